"""Runs each program on one file, and records its processor time, peak memory and answers."""

import contextlib
import os
import re
import resource
import shutil
import signal
import subprocess
import sys
import tempfile
import threading
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from math import ceil
from pathlib import Path

from results import CHECK, PROOF, SOLVE, Run

# For each peer: its program, and the flags for a script with several queries.
PEERS: dict[str, tuple[str, list[str]]] = {
    "z3": ("z3", []),
    "Yices": ("yices-smt2", ["--incremental"]),
    "cvc5": ("cvc5", ["--incremental"]),
    "Bitwuzla": ("bitwuzla", []),
}
LETTERS = {b"sat": "s", b"unsat": "u", b"unknown": "?"}
# Comments, strings and quoted names are matched only so that their insides are skipped.
LANDMARK = re.compile(rb';[^\r\n]*|"[^"]*"|\|[^|]*\||:status\s+(\w+)|\(\s*(check-sat)')
# A program that waits, and so uses no processor time, is stopped after this many limits.
PATIENCE = 5


@dataclass(frozen=True)
class Problem:
    family: str
    name: str
    path: Path


@dataclass(frozen=True)
class Usage:
    status: int
    output: bytes
    seconds: float
    megabytes: float


def find(program: str, folders: Sequence[Path]) -> str | None:
    return shutil.which(program, path=os.pathsep.join([*map(str, folders), *os.get_exec_path()]))


def expected_answers(script: bytes) -> str:
    """One letter for each query, from the `:status` before it."""
    letters, status = [], "?"
    for word, query in LANDMARK.findall(script):
        status = LETTERS.get(word, status)
        if query:
            letters.append(status)
            status = "?"
    return "".join(letters)


def contradict(one: str, other: str) -> bool:
    return any({a, b} == {"s", "u"} for a, b in zip(one, other, strict=False))


class Bench:
    def __init__(self, solve: str, check: str, peers: dict[str, str], limit: float) -> None:
        self.solve, self.check, self.peers, self.limit = solve, check, peers, limit
        # A child's peak memory starts at its parent's. GNU time is a far smaller parent than we are.
        timer = shutil.which("time")
        is_gnu = (
            timer and b"GNU" in subprocess.run([timer, "--version"], capture_output=True, check=False).stdout
        )
        self.timer = timer if is_gnu else None

    def runs(self, problem: Problem) -> Iterator[Run]:
        expected, script = expected_answers(problem.path.read_bytes()), str(problem.path.absolute())
        with tempfile.TemporaryDirectory() as name:
            folder = Path(name)
            certificate = folder / "out.prf"

            def run(program: str, *command: str) -> Run:
                return self.judge(problem, program, self.execute(command, folder), expected)

            yield run(SOLVE, self.solve, script)
            proof = run(PROOF, self.solve, script, "--proof", str(certificate))
            size = certificate.stat().st_size if certificate.exists() else 0
            yield replace(proof, certificate_bytes=size)
            if proof.is_solved:
                check = run(CHECK, self.check, str(certificate), "--problem", script)
                yield replace(check, outcome="wrong") if contradict(check.answers, proof.answers) else check
                # A verified answer also judges the peers on a file that states none.
                expected = check.answers if check.is_solved else expected
            for peer, path in self.peers.items():
                yield run(peer, path, *(PEERS[peer][1] if len(expected) > 1 else []), script)

    def judge(self, problem: Problem, program: str, usage: Usage, expected: str) -> Run:
        lines = (line.strip().removeprefix(b"verified ") for line in usage.output.splitlines())
        answers = "".join(LETTERS.get(line, "") for line in lines)
        # A peer that refuses a command goes on to answer for another problem.
        has_refused = usage.output.lstrip().startswith(b"(error")
        if contradict(answers, expected) and not has_refused:
            outcome = "wrong"
        elif usage.seconds > self.limit or usage.status in (-signal.SIGKILL, 128 + signal.SIGKILL):
            outcome = "timeout"
        elif program == CHECK and usage.status == 1:
            outcome = "rejected"
        elif "?" in answers:
            outcome = "unknown"
        elif has_refused or not 0 < len(answers) == len(expected) or (program == CHECK and usage.status):
            outcome = "error"
        else:
            outcome = "solved"
        seconds, megabytes = round(usage.seconds, 4), round(usage.megabytes, 1)
        return Run(problem.family, problem.name, program, outcome, answers, seconds, megabytes, 0, self.limit)

    def execute(self, command: Sequence[str], folder: Path) -> Usage:
        output, peak = folder / "output", folder / "peak"
        peak.write_text("")
        timer = [self.timer, "--quiet", "--format=%M", f"--output={peak}"] if self.timer else []
        # Setting the limit from Python would need a full fork, whose cost would be charged to the child.
        limiter = ["/bin/sh", "-c", f'ulimit -t {ceil(self.limit)} && exec "$@"', "sh"]
        with output.open("wb") as sink:
            child = subprocess.Popen(
                [*limiter, *timer, *command],
                stdin=subprocess.DEVNULL,
                stdout=sink,
                stderr=subprocess.DEVNULL,
                env={name: value for name, value in os.environ.items() if not name.startswith("WARRANT_")},
                start_new_session=True,
            )
        status, usage = wait(child, PATIENCE * self.limit)
        kilobytes = int(peak.read_text() or usage.ru_maxrss / (1024 if sys.platform == "darwin" else 1))
        return Usage(status, output.read_bytes(), usage.ru_utime + usage.ru_stime, kilobytes / 1024)


def wait(child: subprocess.Popen[bytes], seconds: float) -> tuple[int, resource.struct_rusage]:
    """Ends the child's process group when the time is up, or when we are interrupted."""

    def stop() -> None:
        with contextlib.suppress(ProcessLookupError):
            os.killpg(child.pid, signal.SIGKILL)

    alarm = threading.Timer(seconds, stop)
    alarm.start()
    try:
        _, status, usage = os.wait4(child.pid, 0)
    except KeyboardInterrupt:
        stop()
        raise
    finally:
        alarm.cancel()
        alarm.join()
    child.returncode = os.waitstatus_to_exitcode(status)
    return child.returncode, usage
