"""Each kind of script gets the right outcome, and its evidence the right name."""

import os
import shlex
import subprocess

import pytest

from warrant_smt.batch import programs


def test_every_script_is_verified_and_the_gate_agrees(project, batch):
    project.many(40)
    project.goal("model.smt2", answer="sat")
    project.write("two.smt2", "(check-sat)(assert false)(check-sat)")
    result = batch()
    assert (result.status, result.err) == (0, "")
    scripts, certificates, queries, gate = result.out.splitlines()
    assert scripts.startswith("scripts: 42 verified, of 42 in ")
    assert certificates == "certificates: 42 new, 0 kept"
    assert queries == "queries: 41 unsat, 2 sat"
    assert gate == "gate: check evidence --problem goals"
    assert project.files() == {f"{path.stem}.prf" for path in project.goals.iterdir()}
    assert project.gate() == 0


def test_the_certificate_is_the_one_that_solve_writes(project, batch):
    script = project.goal("deep/ramp.smt2")
    assert batch().status == 0
    subprocess.run([programs.find("solve", None), script, "--proof", "own.prf"], check=True)
    own = (project.root / "own.prf").read_bytes()
    assert (project.evidence / "deep/ramp.prf").read_bytes() == own


def test_subfolders_are_mirrored_and_equal_stems_stay_apart(project, batch):
    for name in "a/x.smt2", "b/x.smt2", "b/x.SMT2", "y.smt2", "y.prf/z.smt2", "v1.2.smt2":
        project.goal(name)
    project.write("notes.txt", "no script")
    (project.goals / "b/loop").symlink_to(project.goals)
    result = batch()
    assert result.status == 0
    assert project.files() == {
        *("a/x.prf", "b/x.prf", "b/x-2.prf"),
        *("y-2.prf", "y.prf/z.prf", "v1.2.prf"),
    }
    assert result.out.endswith("gate: check evidence --problem goals --recursive\n")
    assert project.gate() == 0


def test_odd_names(project, batch):
    stems = [
        "a b",
        "line\nbreak",
        "-n",
        "--timeout=1",
        "rlimit=1",
        "$(touch x);'\"",
        "größe",
        "...",
    ]
    stems += [os.fsdecode(b"\xff\xfe"), "x" * 250, "problem", "new-0.prf"]
    for stem in stems:
        project.goal(f"{stem}.smt2")
    assert batch().status == 0
    assert project.files() == {f"{stem}.prf" for stem in stems}
    assert project.gate() == 0
    assert f"0 new, {len(stems)} kept" in batch().out


def test_a_name_cannot_forge_a_line_of_the_report(project, batch):
    project.write(os.fsdecode(b"a\n\x1b[2K\xff.smt2"), "")
    expected = r"warrant-batch: goals/a\n\x1b[2K\xff.smt2: in error: the script has no query"
    assert batch().err == expected + "\n"


def test_scripts_that_fail_are_reported_and_do_not_stop_the_rest(project, batch):
    good = project.many(10)
    project.write("empty.smt2", "")
    project.write("no-query.smt2", "(assert true)")
    project.write("mistake.smt2", "(check-sat)\n(assert y)")
    project.write("gives-up.smt2", "(set-option :rlimit 1)" + good[0].read_text())
    project.goal("crash.smt2", "crashes")
    result = batch()
    assert result.status == 3
    assert "10 verified, 1 unknown, 4 in error, of 15" in result.out
    for line in [
        "goals/empty.smt2: in error: the script has no query",
        "goals/no-query.smt2: in error: the script has no query",
        "goals/mistake.smt2: in error: mistake.smt2:2:9: unknown symbol 'y'",
        "goals/gives-up.smt2: unknown: query 1 has no verified answer",
        "goals/crash.smt2: in error: solve crashed",
    ]:
        assert f"warrant-batch: {line}" in result.err
    assert project.files() == {f"{path.stem}.prf" for path in good}
    assert project.gate() == 3


def test_unreadable_scripts(project, batch):
    project.goal("good.smt2")
    (project.goals / "dangling.smt2").symlink_to("nowhere")
    os.mkfifo(project.goals / "pipe.smt2")
    result = batch()
    assert result.status == 2
    assert "goals/dangling.smt2: unreadable: No such file or directory" in result.err
    assert "goals/pipe.smt2: unreadable: Not a regular file" in result.err
    assert project.files() == {"good.prf"}


@pytest.mark.parametrize(("flag", "limit"), [("--timeout=0.2", "time"), ("--memory=1", "memory")])
def test_limits(project, batch, pigeons, flag, limit):
    project.write("hard.smt2", pigeons(16))
    result = batch(flag)
    assert result.status == 3
    assert f"goals/hard.smt2: unknown: the {limit} limit was reached" in result.err
    assert project.files() == set()


def test_a_solve_that_ignores_its_limit_is_killed(project, batch):
    project.goal("stuck.smt2", "hangs")
    result = batch("--timeout=0.1")
    assert (result.status, project.files()) == (3, set())
    assert "unknown: the time limit was reached" in result.err
    solve, _, scratch = (project.log / "hanging").read_text().split()
    assert not os.path.exists(os.path.dirname(scratch))
    with pytest.raises(ProcessLookupError):
        os.kill(int(solve), 0)


def test_a_proof_of_another_script_is_rejected(project, batch):
    project.many(5)
    project.goal("false.smt2", "proves-another", answer="sat")
    project.write("empty.smt2", "")
    result = batch()
    assert result.status == 1
    assert "goals/false.smt2: rejected: the certificate is for another script" in result.err
    assert "false.prf" not in project.files()
    assert "false.prf.unverified" in project.files()


def test_expect_fails_on_a_counterexample_and_keeps_it(project, batch):
    project.goal("holds.smt2")
    project.goal("fails.smt2", answer="sat")
    for _ in range(2):
        result = batch("--expect", "unsat")
        assert result.status == 1
        assert result.err == "warrant-batch: goals/fails.smt2: against --expect: query 1 is sat\n"
        assert project.files() == {"holds.prf", "fails.prf"}


def test_single_files_and_the_gate_that_is_printed(project, batch):
    for name in "a/x.smt2", "b/x.smt2", "it's.smt":
        project.goal(name)
    assert batch(scripts=["goals/a/x.smt2", "goals/b/x.smt2", "goals/a/x.smt2"]).status == 0
    result = batch(scripts=["goals/it's.smt"])
    assert project.files() == {"x.prf", "x-2.prf", "it's.prf"}
    gate = shlex.split(result.out.splitlines()[-1])
    assert gate == ["gate:", "check", "evidence/it's.prf", "--problem", "goals/it's.smt"]


def test_much_output_and_a_large_script(project, batch):
    echoes = f'(echo "{"x" * 1000}")' * 3000
    project.write("loud.smt2", f"(check-sat){echoes}")
    project.write("loud-mistake.smt2", f"(check-sat){echoes}\n(assert y)")
    result = batch()
    assert "loud-mistake.smt2:2:9: unknown symbol 'y'" in result.err
    assert project.files() == {"loud.prf"}
