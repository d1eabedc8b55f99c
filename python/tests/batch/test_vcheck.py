"""`--vcheck`, and checkers that are slow or fail. `check` stands in for the second checker."""

import pytest

# Obeys a comment in the script, which is its third argument.
VCHECK = r"""
echo "$2" >> "$LOG/vchecked"
case $(head -n 1 "$3") in
  "; gap") echo "vcheck: $1: not covered: rule Cell" >&2; echo unknown; exit 3 ;;
  "; limit") echo "vcheck: a limit was reached" >&2; exit 3 ;;
  "; wrong") echo "vcheck: $1: rejected: step 7" >&2; exit 1 ;;
  "; silent") exit 0 ;;
  "; opposite") echo "verified sat"; exit 0 ;;
  "; broken") kill -s SEGV $$ ;;
  "; endless") exec sleep 1000 ;;
esac
exec "$REAL" "$@"
"""


@pytest.fixture
def vcheck(project):
    project.mock("vcheck", VCHECK, real="check")
    return "--vcheck=bin/vcheck"


def test_both_checkers_see_new_and_kept_certificates(project, batch, vcheck):
    project.many(6)
    assert batch().status == 0
    assert not (project.log / "vchecked").exists()
    project.many(2, prefix="new")
    result = batch(vcheck)
    assert (result.status, result.err) == (0, "")
    assert "2 new, 6 kept" in result.out
    calls = (project.log / "vchecked").read_text().split()
    assert len(calls) >= 8
    assert set(calls) == {"--problem"}


@pytest.mark.parametrize(
    ("behaviour", "status", "word", "reason", "file"),
    [
        ("gap", 3, "not covered by vcheck", "vcheck: rule Cell", "a.prf"),
        ("limit", 3, "not checked by vcheck", "a limit was reached", "a.prf"),
        ("broken", 3, "not checked by vcheck", "crashed", "a.prf"),
        ("wrong", 1, "rejected by vcheck", "vcheck: step 7", "a.prf.unverified"),
        ("silent", 1, "rejected by vcheck", "not those of check", "a.prf.unverified"),
        ("opposite", 1, "rejected by vcheck", "not those of check", "a.prf.unverified"),
    ],
)
@pytest.mark.parametrize("is_second_run", [False, True])
def test_what_vcheck_says(
    project, batch, vcheck, is_second_run, behaviour, status, word, reason, file
):
    project.goal("a.smt2", behaviour)
    project.goal("b.smt2")
    if is_second_run:
        assert batch().status == 0
    result = batch(vcheck)
    assert result.status == status
    assert f"scripts: 1 verified, 1 {word}, of 2" in result.out
    assert result.err.startswith(f"warrant-batch: goals/a.smt2: {word}: ")
    assert reason in result.err
    assert project.files() == {file, "b.prf"}


def test_check_timeout_ends_a_checker(project, batch, vcheck):
    project.goal("a.smt2", "endless")
    assert (
        "not checked by vcheck: vcheck reached the time limit"
        in batch(vcheck, "--check-timeout=3").err
    )
    project.mock("check", "exec sleep 1000")
    result = batch("--check-timeout=0.2")
    assert "goals/a.smt2: unknown: check reached the time limit" in result.err
    assert (result.status, project.files()) == (3, {"a.prf.unverified"})


def test_a_group_that_cannot_be_checked_together_is_checked_one_by_one(project, batch):
    project.many(20)
    project.mock("check", '[ "$2" = --json ] || exit 101\nexec "$REAL" "$@"')
    assert (batch().status, project.gate()) == (0, 0)
    assert "0 new, 20 kept" in batch().out


def test_a_check_that_says_nothing_verifies_nothing(project, batch):
    project.many(5)
    project.mock("check", "exit 0")
    assert (batch().status, project.files()) == (3, set())
