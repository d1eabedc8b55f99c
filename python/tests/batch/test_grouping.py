"""Small scripts share a task, a slow one holds up no other, and few tasks are in flight."""

from itertools import pairwise

from warrant_smt.batch import backlog, scripts
from warrant_smt.batch.evidence import Evidence
from warrant_smt.batch.outcome import Outcome, Status
from warrant_smt.batch.pool import Pool
from warrant_smt.batch.prove import Progress


def new_backlog(concluded=None):
    def conclude(script, outcome):
        concluded[script.path] = outcome.status

    return backlog.Backlog(scripts.find(["goals"]), Evidence("evidence"), conclude)


def sizes(waiting, seconds_each, slots=2):
    found = []
    while group := waiting.next_group(slots):
        found.append(len(group))
        outcomes = dict.fromkeys(range(len(group)), Outcome(Status.VERIFIED))
        waiting.learn_pace(Progress(outcomes, seconds=seconds_each * len(group)))
    return found


def test_groups_grow_to_their_time_and_shrink_at_the_end(project):
    project.many(300)
    found = sizes(new_backlog(), backlog.GROUP_SECONDS / 32)
    assert found[:7] == [1, 2, 4, 8, 16, 32, 32]
    assert all(size >= following for size, following in pairwise(found[6:]))
    assert (found[-1], sum(found)) == (1, 300)


def test_slow_scripts_and_large_ones_go_alone(project):
    paths = project.many(8)
    assert sizes(new_backlog(), backlog.GROUP_SECONDS) == [1] * 8
    for path in paths:
        path.write_text(" " * backlog.GROUP_BYTES)
    assert sizes(new_backlog(), 0, slots=1) == [1] * 8


def test_a_script_is_lost_only_after_it_died_in_isolation(project):
    project.many(3)
    concluded = {}
    waiting = new_backlog(concluded)
    for _ in range(2):
        waiting.learn_pace(Progress(dict.fromkeys(range(9))))
    waiting.retry([entry for entry, _ in waiting.next_group(1)], "died")
    singles = [waiting.next_group(1) for _ in range(3)]
    assert [len(group) for group in singles] == [1, 1, 1]
    waiting.retry([singles[1][0][0]], "died")
    assert (waiting.next_group(1), concluded) == ([], {})
    waiting.retry([entry for entry, _ in waiting.next_suspect()], "died")
    assert concluded == {"goals/g001.smt2": Status.LOST}


def test_a_slow_script_holds_up_no_other(project, scheduler):
    project.many(100)
    project.goal("g050.smt2", "hangs")
    child = project.start("--scheduler", scheduler)
    project.wait_until(lambda: len(list(project.evidence.glob("*.prf"))) == 99)
    project.go_on()
    result = project.finish(child)
    assert (result.status, project.gate()) == (0, 0)
    assert "100 verified, of 100" in result.out
    assert project.solved().count("g050.smt2") == 1


def test_tasks_in_flight_are_bounded(project, batch, monkeypatch):
    in_flight, start = [], Pool.start

    def counting_start(pool, job):
        start(pool, job)
        in_flight.append(len(pool._running))

    monkeypatch.setattr(Pool, "start", counting_start)
    project.many(60)
    assert batch().status == 0
    assert max(in_flight) == 2
    in_flight.clear()
    assert batch("--workers=1").status == 0
    assert max(in_flight) == 1
