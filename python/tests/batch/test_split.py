"""`--split`, with the real `prf`. A search is made hard by a `solve` that hangs."""

import psutil
import pytest

# Hangs if a CONDITION holds of the script, or of the number of assertions that splitting added.
SOLVE = r"""
added=$(($(grep -c '^(assert' "$1") - $(grep -c '^(assert' "$LOG/../goals/hard.smt2")))
if CONDITION; then
  echo "$$ $PPID $1" >> "$LOG/hanging"
  until [ -e "$LOG/go-on" ]; do sleep 0.1; done
fi
exec "$REAL" "$@"
"""
# The search that chooses cubes must be too short to answer these small scripts.
PRF = r"""
echo "$1" >> "$LOG/prf"
[ "$1" = split ] && exec "$REAL" "$@" --work 100000
exec "$REAL" "$@"
"""
# Splits on `a`, and a part of that on `b`, whatever the script.
PRF_ON_CONSTANTS = r"""
[ "$1" = join ] && exec "$REAL" "$@"
atom=a
grep -qF -e '(assert a)' -e '(assert (not a))' "$2" && atom=b
mkdir "$6"
awk "/check-sat/ { print \"(assert $atom)\" } 1" "$2" > "$6/part-0.smt2"
awk "/check-sat/ { print \"(assert (not $atom))\" } 1" "$2" > "$6/part-1.smt2"
"""
CONSTANTS = "(declare-const a Bool)(declare-const b Bool)\n"


@pytest.fixture(scope="module")
def four_threads(new_cluster):
    with new_cluster(1, threads=4) as cluster:
        yield cluster.scheduler_address


@pytest.fixture
def split(project, command, four_threads):
    project.mock("prf", PRF)

    def run(*arguments, hangs_if="[ $added = 0 ]"):
        project.mock("solve", SOLVE.replace("CONDITION", hangs_if))
        common = ["goals", "--out=evidence", "--bin=bin", "--scheduler", four_threads]
        return command(*common, *arguments)

    return run


def wait_for_hanging_searches(project):
    ids = [int(line.split()[0]) for line in (project.log / "hanging").read_text().splitlines()]
    project.wait_until(lambda: not any(map(psutil.pid_exists, ids)))
    return len(ids)


def test_parts_are_joined_into_a_certificate_that_passes_the_gate(project, split, pigeons):
    project.write("hard.smt2", pigeons(8))
    project.mock("vcheck", 'touch "$LOG/vchecked"; exec "$REAL" "$@"', real="check")
    result = split("--split=4", "--vcheck=bin/vcheck")
    assert (result.status, result.err, project.gate()) == (0, "", 0)
    assert "certificates: 1 new, 0 kept; 1 joined from " in result.out
    assert (project.log / "vchecked").exists()
    assert wait_for_hanging_searches(project) == 1
    assert "certificates: 0 new, 1 kept\n" in split("--split=4").out


def test_hard_parts_are_split_again(project, split, pigeons):
    project.write("hard.smt2", CONSTANTS + pigeons(4))
    project.mock("prf", PRF_ON_CONSTANTS)
    result = split("--split=2", hangs_if="[ $added -lt 2 ]")
    assert (result.status, result.err, project.gate()) == (0, "", 0)
    assert "1 joined from 4 parts" in result.out
    assert wait_for_hanging_searches(project) == 3


def test_a_model_in_one_cube_cancels_the_rest(project, split, pigeons):
    project.write("hard.smt2", CONSTANTS + pigeons(4, pigeons=4))
    project.mock("prf", PRF_ON_CONSTANTS)
    result = split("--split=2", hangs_if="""! grep -qF '(assert (not a))' "$1" """)
    assert (result.status, result.err, project.gate()) == (0, "", 0)
    assert "1 joined from 1 part\nqueries: 0 unsat, 1 sat" in result.out
    wait_for_hanging_searches(project)


def test_the_time_limit_ends_all_parts(project, split, pigeons):
    project.write("hard.smt2", pigeons(8))
    result = split("--split=2", "--timeout=3", hangs_if="true")
    assert (result.status, project.files()) == (3, set())
    assert result.err == "warrant-batch: goals/hard.smt2: unknown: the time limit was reached\n"
    wait_for_hanging_searches(project)


def test_a_script_that_cannot_be_split_is_solved_whole(project, split, pigeons):
    project.write("hard.smt2", pigeons(4) + "(check-sat)")
    project.mock("prf", '"$REAL" "$@"; touch "$LOG/go-on"')
    result = split("--split=4")
    assert (result.status, project.gate()) == (0, 0)
    assert "certificates: 1 new, 0 kept\n" in result.out
    assert wait_for_hanging_searches(project) == 1


def test_easy_scripts_are_not_split(project, batch):
    project.many(10)
    project.mock("prf", PRF)
    assert (batch("--split=8", "--workers=1").status, project.gate()) == (0, 0)
    assert not (project.log / "prf").exists()


def test_a_wrong_join_is_rejected(project, split, pigeons):
    project.write("hard.smt2", pigeons(8))
    project.mock("prf", f'[ "$1" = join ] && for out; do :; done && exec cp "$3" "$out"\n{PRF}')
    result = split("--split=2")
    assert (result.status, project.files()) == (1, {"hard.prf.unverified"})
    assert "rejected: the certificate is for another script" in result.err


def test_a_script_whose_parts_cannot_be_joined_is_searched_whole(project, split, pigeons):
    project.write("hard.smt2", pigeons(8))
    refuse = 'touch "$LOG/go-on"; echo "prf: no cover" >&2; exit 1'
    project.mock("prf", f'if [ "$1" = join ]; then {refuse}; fi\n{PRF}')
    result = split("--split=2")
    assert (result.status, project.gate()) == (0, 0)
    assert result.err == (
        "warrant-batch: goals/hard.smt2: verified: "
        "searched whole, as its parts cannot be joined: prf: no cover\n"
    )
