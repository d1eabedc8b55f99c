#!/usr/bin/env python3
"""Times `solve --proof` on the clock, with one thread and with several. Use a quiet machine.

The exit status is 1 if answers differ, a certificate is rejected, or two runs write different bytes.
"""

import argparse
import hashlib
import re
import subprocess
import sys
import tempfile
import time
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from statistics import geometric_mean

# In seconds with one thread. A quicker file is easy.
HARD = 1.0
# Several threads may take this many times the limit before their run counts as lost.
PATIENCE = 3


@dataclass(frozen=True)
class Run:
    seconds: float
    work: int
    answers: list[bytes]
    digest: bytes

    @property
    def is_solved(self) -> bool:
        return bool(self.answers) and b"unknown" not in self.answers


@dataclass(frozen=True)
class Comparison:
    alone: Run
    together: Run

    @property
    def speedup(self) -> float:
        return self.alone.seconds / self.together.seconds

    @property
    def speedup_in_work(self) -> float:
        return self.alone.work / self.together.work


@dataclass
class Bench:
    programs: Path
    certificate: Path
    threads: int
    limit: float
    repeats: int
    faults: int = 0

    def solve(self, script: Path, threads: int, limit: float) -> Run:
        flags = [f"--threads={threads}", f"--timeout={limit}", f"--proof={self.certificate}", "--stats"]
        start = time.perf_counter()
        done = subprocess.run([self.programs / "solve", *flags, script], capture_output=True, check=False)
        seconds = time.perf_counter() - start
        work = re.search(rb"^work (\d+)", done.stderr, re.MULTILINE)
        answers = re.findall(rb"^(?:sat|unsat|unknown)$", done.stdout, re.MULTILINE)
        digest = hashlib.sha256(self.certificate.read_bytes()).digest()
        return Run(seconds, max(1, int(work[1]) if work else 0), answers, digest)

    def compare(self, script: Path) -> Comparison | None:
        """The best of the repeats, which alternate. Nothing, if one thread does not solve the file."""
        alone: list[Run] = []
        together: list[Run] = []
        for _ in range(self.repeats):
            alone.append(self.solve(script, 1, self.limit))
            if not alone[0].is_solved:
                return None
            together.append(self.solve(script, self.threads, PATIENCE * self.limit))
        solved = [run for run in together if run.is_solved]
        check = subprocess.run([self.programs / "check", self.certificate], capture_output=True, check=False)
        for is_faulty, fault in [
            (any(run.answers != alone[0].answers for run in solved), "the answers differ"),
            (len({run.digest for run in solved}) > 1, "two runs wrote different certificates"),
            (together[-1].is_solved and check.returncode != 0, "the certificate was not verified"),
        ]:
            if is_faulty:
                print(f"{script}: {fault}", file=sys.stderr)
                self.faults += 1
        return Comparison(*(min(runs, key=lambda run: run.seconds) for runs in (alone, together)))


def summary(title: str, comparisons: Sequence[Comparison]) -> str:
    if not comparisons:
        return f"{title}: no files"
    on_the_clock = geometric_mean(it.speedup for it in comparisons)
    in_work = geometric_mean(it.speedup_in_work for it in comparisons)
    lost = sum(not it.together.is_solved for it in comparisons)
    return (
        f"{title}: {len(comparisons)} files, {on_the_clock:.2f} times as quick on the clock and "
        f"{in_work:.2f} in counted work (geometric means); {lost} not solved"
    )


def main() -> int:
    release = Path(__file__).parent.parent / "target" / "release"
    parser = argparse.ArgumentParser(description=__doc__, fromfile_prefix_chars="@")
    parser.add_argument("paths", nargs="+", type=Path, help="scripts, folders of them, or @LIST")
    parser.add_argument("--bin", type=Path, default=release, help="the folder with solve and check")
    parser.add_argument("--threads", type=int, default=2)
    parser.add_argument("--limit", type=float, default=10, help="the most seconds for one thread")
    parser.add_argument("--repeats", type=int, default=2, choices=range(1, 10))
    arguments = parser.parse_args()
    for path in [*arguments.paths, arguments.bin / "solve", arguments.bin / "check"]:
        if not path.exists():
            parser.error(f"{path} does not exist")
    scripts = [it for path in arguments.paths for it in (path.rglob("*.smt2") if path.is_dir() else [path])]

    easy: list[Comparison] = []
    hard: list[Comparison] = []
    print("one thread", f"{arguments.threads} threads", "speed-up", "in work", "file", sep="\t")
    with tempfile.TemporaryDirectory() as folder:
        programs, certificate = arguments.bin.absolute(), Path(folder) / "out.prf"
        certificate.touch()
        bench = Bench(programs, certificate, arguments.threads, arguments.limit, arguments.repeats)
        for script in sorted(scripts):
            if found := bench.compare(script.absolute()):
                (hard if found.alone.seconds >= HARD else easy).append(found)
                figures = [found.alone.seconds, found.together.seconds, found.speedup, found.speedup_in_work]
                print(*(f"{it:.3f}" for it in figures), script, sep="\t", flush=True)
    print(summary(f"Under {HARD:g} s", easy))
    print(summary(f"From {HARD:g} to {arguments.limit:g} s", hard))
    return 1 if bench.faults else 0


if __name__ == "__main__":
    sys.exit(main())
