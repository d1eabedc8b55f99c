"""A project folder with stand-ins for the programs, and Dask workers on loopback."""

import os
import shlex
import signal
import subprocess
import sys
import threading
import time
from dataclasses import dataclass
from itertools import combinations, count
from pathlib import Path

import psutil
import pytest
from distributed import LocalCluster

from warrant_smt.batch import programs
from warrant_smt.batch.cli import main

#: Only turns a test that hangs into one that fails.
WATCHDOG = 120

# The real `solve`, but it logs its calls and obeys a comment in the script.
SOLVE = r"""
printf '%s\0' "${1##*/}" >> "$LOG/solved"
has() { grep -q "^; $1\$" "$script"; }
once() { has "$1" && mkdir "$LOG/$1" 2> /dev/null; }
script=$1
if grep -q '^; ' "$script"; then
  if has hangs || once hangs-once; then
    echo "$$ $PPID $script" >> "$LOG/hanging"
    until [ -e "$LOG/go-on" ]; do sleep 0.1; done
  fi
  has kills-its-worker && kill -s KILL "$PPID"
  once is-killed-once && kill -s KILL $$
  has crashes && kill -s ABRT $$
  has proves-another && { shift; exec "$REAL" "$LOG/another.smt2" "$@"; }
fi
exec "$REAL" "$@"
"""


@dataclass
class Result:
    status: int
    out: str
    err: str


class Project:
    """The folders `goals`, `evidence` and `bin`, in the working folder."""

    def __init__(self, root: Path):
        self.root = root
        self.goals, self.evidence, self.bin = root / "goals", root / "evidence", root / "bin"
        self.log, self.scratch = root / "log", root / "scratch"
        for folder in self.goals, self.bin, self.log, self.scratch:
            folder.mkdir()
        self.children = []
        self.bounds = count(1)
        self.mock("solve", SOLVE)
        for name in "check", "prf":
            (self.bin / name).symlink_to(programs.find(name, None))
        (self.log / "another.smt2").write_text("(assert false)(check-sat)")

    def mock(self, name, body, real=None):
        path = self.bin / name
        path.unlink(missing_ok=True)
        variables = {"LOG": str(self.log), "REAL": programs.find(real or name, None)}
        header = "".join(f"{key}={shlex.quote(value)}\n" for key, value in variables.items())
        path.write_text(f"#!/bin/sh\nulimit -c 0\n{header}{body}")
        path.chmod(0o755)
        return path

    def write(self, name, text):
        path = self.goals / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(text)
        return path

    def goal(self, name, behaviour=None, answer="unsat"):
        """No two goals have the same bytes, so that no certificate can stand in for another."""
        bound = next(self.bounds)
        relation = "<" if answer == "unsat" else ">"
        comment = f"; {behaviour}\n" if behaviour else ""
        facts = f"(assert (> x {bound}))(assert ({relation} x 0))"
        return self.write(name, f"{comment}(declare-const x Int){facts}(check-sat)\n")

    def many(self, amount, prefix="g"):
        return [self.goal(f"{prefix}{number:03}.smt2") for number in range(amount)]

    def files(self):
        paths = (path for path in self.evidence.rglob("*") if path.is_file())
        return {str(path.relative_to(self.evidence)) for path in paths}

    def solved(self):
        """The names that `solve` was given since the last call."""
        path = self.log / "solved"
        names = os.fsdecode(path.read_bytes()).split("\0")[:-1] if path.exists() else []
        path.unlink(missing_ok=True)
        return names

    def gate(self):
        command = [programs.find("check", None), "evidence", "--problem", "goals", "--recursive"]
        return subprocess.run(command, capture_output=True, check=False).returncode

    def start(self, *arguments, **options):
        """The command in a process of its own, and in its own group as under a shell."""
        command = [sys.executable, "-m", "warrant_smt.batch", "goals", "--out", "evidence"]
        defaults = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "text": True}
        environment = {**os.environ, "TMPDIR": str(self.scratch), **options.pop("env", {})}
        child = subprocess.Popen(
            [*command, "--bin", "bin", *arguments],
            env=environment,
            start_new_session=True,
            **defaults | options,
        )
        self.children.append(child)
        return child

    def finish(self, child):
        out, err = child.communicate(timeout=WATCHDOG)
        return Result(child.returncode, out, err)

    def wait_until(self, condition):
        deadline = time.monotonic() + WATCHDOG
        while not (value := condition()):
            assert time.monotonic() < deadline, "the condition never came true"
            time.sleep(0.05)
        return value

    def hanging(self):
        """Waits for a `solve` that hangs. Gives it, its worker and its scratch folder."""
        path = self.log / "hanging"
        line = self.wait_until(lambda: path.exists() and path.read_text()).splitlines()[0]
        solve, worker, script = line.split(" ", 2)
        return psutil.Process(int(solve)), psutil.Process(int(worker)), Path(script).parent

    def go_on(self):
        (self.log / "go-on").touch()

    def wait_for_end(self, *processes):
        def has_ended(process):
            try:
                return not process.is_running() or process.status() == psutil.STATUS_ZOMBIE
            except psutil.NoSuchProcess:
                return True

        self.wait_until(lambda: all(map(has_ended, processes)))


@pytest.fixture
def project(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    project = Project(tmp_path)
    yield project
    project.go_on()
    for child in project.children:
        child.kill()
        child.communicate()


@pytest.fixture(scope="session")
def new_cluster():
    def new(workers, threads=1):
        return LocalCluster(
            n_workers=workers,
            threads_per_worker=threads,
            processes=True,
            host="127.0.0.1",
            dashboard_address=None,
            scheduler_kwargs={"dashboard": False, "dashboard_address": "127.0.0.1:0"},
        )

    return new


@pytest.fixture(scope="session")
def shared_cluster(new_cluster):
    """A user's cluster with Dask's own settings. It is shared, since workers are slow to start."""
    with new_cluster(2) as cluster:
        yield cluster


@pytest.fixture
def scheduler(shared_cluster):
    shared_cluster.wait_for_workers(2, timeout=WATCHDOG)
    return shared_cluster.scheduler_address


@pytest.fixture
def command(capsys):
    def run(*arguments):
        watchdog = threading.Timer(WATCHDOG, os.kill, (os.getpid(), signal.SIGINT))
        watchdog.start()
        try:
            status = main(arguments)
        except SystemExit as stop:
            status = stop.code
        finally:
            watchdog.cancel()
        return Result(status, *capsys.readouterr())

    return run


@pytest.fixture
def batch(project, scheduler, command):
    def run(*arguments, scripts=("goals",)):
        common = ["--out", "evidence", "--bin", "bin", "--scheduler", scheduler]
        return command(*scripts, *common, *arguments)

    return run


@pytest.fixture
def pigeons():
    def script(holes, pigeons=None):
        """One pigeon too many by default, which is exponentially hard for resolution."""
        rows = [[f"p{i}_{j}" for j in range(holes)] for i in range(pigeons or holes + 1)]
        lines = [f"(declare-const {name} Bool)" for row in rows for name in row]
        lines += [f"(assert (or {' '.join(row)}))" for row in rows]
        for column in zip(*rows, strict=True):
            lines += [f"(assert (not (and {a} {b})))" for a, b in combinations(column, 2)]
        return "\n".join([*lines, "(check-sat)", ""])

    return script
