"""The command line, the terminal, the network, and where programs are found."""

import fcntl
import json
import os
import shutil
import socket
import struct
import subprocess
import sys
import sysconfig
import termios
from contextlib import suppress

import dask
import pytest

from warrant_smt.batch import programs
from warrant_smt.batch.outcome import BatchError

# Logs each address that a Python process uses, and lets none but loopback through.
WATCH_SOCKETS = """
import os, sys

def watch(event, arguments):
    if event in ("socket.bind", "socket.connect", "socket.sendto"):
        with open(os.environ["SOCKET_LOG"], "a") as log:
            print(os.getpid(), arguments[1][0], file=log)
        if arguments[1][0] not in ("127.0.0.1", "::1"):
            raise OSError("not loopback")

sys.addaudithook(watch)
"""


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["--workers=0"], "expected a whole number from 1, not '0'"),
        (["--split=two"], "expected a whole number from 1, not 'two'"),
        (["--timeout=nan"], "expected seconds"),
        (["--timeout=-1"], "expected seconds"),
        (["--bin=nowhere"], "has no program solve in "),
        (["--vcheck=./nowhere"], "has no program /"),
        (["--out=goals/a.smt2"], "goals/a.smt2: "),
        (["--scheduler=carrier://pigeon"], "cannot connect to carrier://pigeon"),
    ],
)
def test_mistakes_in_the_arguments(project, command, arguments, message):
    project.goal("a.smt2")
    result = command("goals", "--out=evidence", *arguments)
    assert (result.status, result.out) == (2, "")
    assert message in result.err


def test_no_scripts_are_no_success(project, command):
    for path, message in ("goals", "the folder has no *.smt2 file"), ("gaols", "no such file"):
        result = command(path, "--out=evidence")
        assert result.status == 2
        assert result.err.startswith(f"warrant-batch: {path}: {message}")
    assert not project.evidence.exists()


def test_a_scheduler_that_is_not_there(project, command):
    project.goal("a.smt2")
    with socket.socket() as unused, dask.config.set({"distributed.comm.timeouts.connect": "0.2s"}):
        unused.bind(("127.0.0.1", 0))
        address = f"tcp://127.0.0.1:{unused.getsockname()[1]}"
        result = command("goals", "--out=evidence", "--scheduler", address)
    assert result.status == 2
    assert result.err.startswith(f"warrant-batch: cannot connect to {address}")


def test_a_worker_without_a_program_stops_the_run(project, batch):
    project.many(3)
    result = batch("--vcheck=no-such-checker")
    assert result.status == 2
    assert f"{socket.gethostname()} has no program no-such-checker" in result.err


def test_without_the_extra_it_says_what_to_install(project):
    hide = "import sys; sys.modules['distributed'] = sys.modules['dask'] = None"
    code = f"{hide}; from warrant_smt.batch.cli import main; sys.exit(main())"

    def run(*arguments):
        command = [sys.executable, "-c", code, *arguments]
        return subprocess.run(command, capture_output=True, text=True, check=False)

    result = run("goals", "--out=evidence")
    assert (result.returncode, result.stderr.count("\n")) == (2, 1)
    assert "pip install 'warrant-smt[cluster]'" in result.stderr
    assert "--scheduler ADDRESS" in run("--help").stdout


def test_the_environments_programs_come_before_path(project, monkeypatch):
    monkeypatch.setenv("PATH", str(project.bin))
    assert programs.find("solve", None) == os.path.join(sysconfig.get_path("scripts"), "solve")
    assert programs.find("solve", "bin") == str(project.bin / "solve")
    project.mock("only-on-path", "", real="check")
    assert programs.find("only-on-path", None) == str(project.bin / "only-on-path")
    with pytest.raises(BatchError):
        programs.find("only-on-path", "goals")


def test_its_own_workers_stay_on_loopback_and_ignore_the_solvers_variables(project):
    project.many(4)
    (project.log / "sitecustomize.py").write_text(WATCH_SOCKETS)
    log = project.log / "sockets"
    environment = {"PYTHONPATH": str(project.log), "SOCKET_LOG": str(log), "WARRANT_LABEL": "stray"}
    result = project.finish(project.start("--workers=2", env=environment))
    assert (result.status, result.err) == (0, "")
    processes, hosts = zip(*map(str.split, log.read_text().splitlines()), strict=True)
    assert len(set(processes)) == 3
    assert set(hosts) <= {"127.0.0.1", "::1"}
    assert b"stray" not in (project.evidence / "g000.prf").read_bytes()
    assert not list(project.scratch.glob("warrant-batch-*"))


def test_a_terminal_gets_a_progress_bar(project, scheduler):
    project.many(3)
    screen, terminal = os.openpty()
    fcntl.ioctl(terminal, termios.TIOCSWINSZ, struct.pack("4H", 24, 80, 0, 0))
    child = project.start("--scheduler", scheduler, stderr=terminal)
    os.close(terminal)
    shown = b""
    with suppress(OSError):
        while chunk := os.read(screen, 4096):
            shown += chunk
    os.close(screen)
    assert project.finish(child).status == 0
    assert b"0/3" in shown


def test_a_closed_pipe_does_not_change_the_status(project, scheduler):
    project.goal("a.smt2")
    project.write("empty.smt2", "")
    reader, writer = os.pipe()
    os.close(reader)
    child = project.start("--scheduler", scheduler, stdout=writer, stderr=writer)
    os.close(writer)
    assert (project.finish(child).status, project.files()) == (3, {"a.prf"})


@pytest.mark.skipif(shutil.which("openssl") is None, reason="needs openssl to make a key")
def test_tls_as_the_manual_sets_it_up(project, new_cluster):
    project.many(3)
    request = "openssl req -x509 -newkey rsa:3072 -nodes -days 1 -subj /CN=dask"
    files = "-keyout key.pem -out cert.pem"
    subprocess.run(f"{request} {files}".split(), capture_output=True, check=True)
    pair = {"cert": os.path.abspath("cert.pem"), "key": os.path.abspath("key.pem")}
    tls = {"ca-file": pair["cert"], "scheduler": pair, "worker": pair, "client": pair}
    config = project.root / "tls.yaml"
    config.write_text(
        json.dumps({"distributed": {"comm": {"require-encryption": True, "tls": tls}}})
    )
    with_key = {"DASK_CONFIG": str(config)}
    assert project.finish(project.start("--workers=1", env=with_key)).status == 0

    settings = {f"distributed.comm.tls.{name}": value for name, value in tls.items()}
    settings["distributed.comm.require-encryption"] = True
    with dask.config.set(settings), new_cluster(1) as cluster:
        assert cluster.scheduler_address.startswith("tls://")
        arguments = ["--scheduler", cluster.scheduler_address]
        accepted = project.finish(project.start(*arguments, env=with_key))
        refused = project.finish(project.start(*arguments))
    assert (accepted.status, refused.status) == (0, 2)
    assert refused.err.startswith("warrant-batch: cannot connect to tls://127.0.0.1:")
