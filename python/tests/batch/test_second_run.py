"""A second run does only what is new or changed, and leaves no stale evidence."""

import errno
import io
import os
import resource
import subprocess

import pytest

from warrant_smt.batch import certificate, programs
from warrant_smt.batch.evidence import Evidence


def test_only_new_and_changed_scripts_are_solved(project, batch):
    scripts = project.many(50)
    assert batch().status == 0
    project.solved()
    untouched = (project.evidence / "g000.prf").stat()

    project.goal("g007.smt2", answer="sat")
    scripts[8].write_text(scripts[8].read_text() + "; only a comment\n")
    os.utime(scripts[9], (0, 0))
    project.goal("new.smt2")
    result = batch()
    assert set(project.solved()) == {"g007.smt2", "g008.smt2", "new.smt2"}
    assert (result.status, project.gate()) == (0, 0)
    assert "certificates: 3 new, 48 kept" in result.out
    assert (project.evidence / "g000.prf").stat().st_mtime_ns == untouched.st_mtime_ns


def test_a_certificate_that_does_not_check_is_made_anew(project, batch):
    project.many(12)
    assert batch().status == 0
    project.solved()
    paths = sorted(project.evidence.iterdir())
    paths[5].write_bytes(paths[5].read_bytes()[:-1])
    paths[6].write_bytes(paths[6].read_bytes()[:-30] + bytes(30))
    paths[7].write_bytes(paths[0].read_bytes())
    paths[8].write_bytes(b"")
    paths[9].write_text("no certificate")
    assert (batch().status, project.gate()) == (0, 0)
    assert set(project.solved()) == {f"{path.stem}.smt2" for path in paths[5:10]}


def test_a_script_that_now_fails_has_no_certificate(project, batch):
    project.goal("changed.smt2")
    project.goal("damaged.smt2")
    assert batch().status == 0
    project.write("changed.smt2", "(assert")
    damaged = project.evidence / "damaged.prf"
    damaged.write_bytes(damaged.read_bytes()[:-1])
    solve = (project.bin / "solve").read_text()
    project.mock("solve", "exit 2")
    assert batch().status == 3
    assert project.files() == {"damaged.prf.unverified"}

    (project.bin / "solve").write_text(solve)
    batch()
    assert project.files() == {"damaged.prf"}


def test_stale_evidence_is_gone_before_any_work(project, batch):
    project.goal("changed.smt2")
    project.goal("same.smt2")
    assert batch().status == 0
    project.goal("changed.smt2")
    assert batch("--bin", "nowhere").status == 2
    assert project.files() == {"same.prf"}


def test_the_certificate_of_a_deleted_script_is_set_aside(project, batch):
    project.goal("stays.smt2")
    gone = project.goal("old/gone.smt2")
    assert batch().status == 0
    gone.unlink()
    (project.evidence / "old/.warrant-batch.partial").write_text("of a run that was killed")
    (project.evidence / "report.html").write_text("the user's")
    result = batch()
    assert (result.status, project.gate()) == (0, 0)
    assert "certificates without a script, now named *.unverified: 1" in result.err
    assert project.files() == {"stays.prf", "old/gone.prf.unverified", "report.html"}


def test_no_old_certificate_stays_under_a_name_that_several_folders_gave_up(project, batch):
    first = project.goal("m/a.smt2")
    project.goal("n/a.smt2")
    folders = ["goals/m", "goals/n"]
    assert batch(scripts=folders).status == 0
    first.rename(first.with_name("b.smt2"))
    project.goal("n/a.smt2", answer="sat")
    assert batch(scripts=folders).status == 0
    assert project.files() == {"a.prf", "b.prf", "a-2.prf.unverified"}


def test_scripts_and_evidence_may_share_a_folder(project, batch):
    project.goal("a.smt2")
    project.write("other.prf", "of another tool")
    assert batch("--out", "goals").status == 0
    assert {path.name for path in project.goals.iterdir()} == {"a.smt2", "a.prf", "other.prf"}


def test_a_certificate_that_cannot_be_written_whole_is_not_written(project, scheduler):
    project.write("large.smt2", f";{'x' * 100_000}\n(check-sat)")

    def limit_files():
        resource.setrlimit(resource.RLIMIT_FSIZE, (50_000, 50_000))

    child = project.start("--scheduler", scheduler, preexec_fn=limit_files)
    result = project.finish(child)
    assert result.status == 2
    assert result.err == f"warrant-batch: evidence/large.prf: {os.strerror(errno.EFBIG)}\n"
    assert project.files() == set()


def test_two_runs_do_not_share_a_folder(project, batch):
    project.goal("a.smt2")
    with Evidence("evidence").locked():
        result = batch()
    assert result.status == 2
    assert "another warrant-batch is writing here" in result.err


@pytest.mark.parametrize("padding", [0, 300, 70_000, 3_000_000])
@pytest.mark.parametrize("source", ["goals/a.smt2", "-"])
def test_staleness_is_read_from_the_certificate(project, padding, source):
    script = f'(set-info :notes "{"x" * padding}")\n(check-sat)\n(assert false)\n(check-sat)\n'
    path = project.write("a.smt2", script)
    command = [programs.find("solve", None), source, "--proof", "a.prf"]
    subprocess.run(command, input=path.read_bytes(), check=True)
    content = (project.root / "a.prf").read_bytes()

    def is_stale(text):
        return certificate.is_stale(io.BytesIO(content), text.encode())

    assert not is_stale(script)
    assert is_stale(script + " ")
    assert is_stale(script[:-3])
    assert is_stale(script.replace("false", "true "))
    assert is_stale("")
