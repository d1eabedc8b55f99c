"""Workers, coordinators and schedulers that die. No work is lost, and no process is left."""

import os
import signal

import psutil
import pytest


def test_a_worker_is_killed_in_mid_run(project):
    project.many(30)
    project.goal("g015.smt2", "hangs-once")
    child = project.start("--workers=2")
    solve, worker, scratch = project.hanging()
    worker.kill()
    project.wait_for_end(solve)
    assert not scratch.exists()
    result = project.finish(child)
    assert (result.status, result.err, project.gate()) == (0, "", 0)
    assert "30 verified, of 30" in result.out


def test_a_worker_of_the_users_cluster_is_killed(project, scheduler):
    project.many(30)
    project.goal("g015.smt2", "hangs-once")
    child = project.start("--scheduler", scheduler)
    solve, worker, _ = project.hanging()
    worker.kill()
    project.wait_for_end(solve)
    result = project.finish(child)
    assert (result.status, result.err, project.gate()) == (0, "", 0)
    assert "30 verified, of 30" in result.out


def test_a_script_that_kills_every_worker_takes_no_other_with_it(project):
    project.many(30)
    project.goal("g020.smt2", "kills-its-worker")
    result = project.finish(project.start("--workers=1"))
    assert result.status == 3
    assert "29 verified, 1 lost, of 30" in result.out
    assert result.err == (
        "warrant-batch: goals/g020.smt2: lost: its worker died, in the last of 3 attempts\n"
    )
    assert project.solved().count("g020.smt2") == 3


def test_a_solve_that_is_killed_runs_again(project, batch):
    project.many(10)
    project.goal("g005.smt2", "is-killed-once")
    assert (batch().status, project.gate()) == (0, 0)
    assert project.solved().count("g005.smt2") >= 2


@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGTERM, signal.SIGKILL])
def test_a_stopped_run_leaves_no_process_and_is_resumed(project, batch, number):
    project.many(6)
    project.goal("z.smt2", "hangs-once")
    child = project.start("--workers=2")
    solve, _, scratch = project.hanging()
    project.wait_until(lambda: len(list(project.evidence.glob("*.prf"))) == 6)
    family = psutil.Process(child.pid).children(recursive=True)
    assert solve in family
    # A terminal sends Ctrl-C to the workers too.
    (os.killpg if number == signal.SIGINT else os.kill)(child.pid, number)
    result = project.finish(child)
    project.wait_for_end(*family)
    assert not scratch.exists()
    if number != signal.SIGKILL:
        assert result.status == 128 + number
        assert "6 verified, 1 not done, of 7" in result.out
        assert result.err == (
            f"warrant-batch: stopped by {number.name}; the same command goes on from here\n"
        )
    project.solved()
    assert (batch().status, project.gate(), project.solved()) == (0, 0, ["z.smt2"])


@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGKILL])
def test_the_users_workers_stop_solving_when_the_coordinator_ends(project, scheduler, number):
    project.goal("a.smt2", "hangs")
    child = project.start("--scheduler", scheduler)
    solve, worker, scratch = project.hanging()
    child.send_signal(number)
    project.wait_for_end(solve)
    project.wait_until(lambda: not scratch.exists())
    assert worker.is_running()


def test_a_cluster_that_starts_empty_and_then_goes_away(project, new_cluster):
    project.goal("a.smt2", "hangs")
    with new_cluster(0) as cluster:
        child = project.start("--scheduler", cluster.scheduler_address)
        assert "waiting for workers at tcp://127.0.0.1:" in child.stderr.readline()
        cluster.scale(1)
        solve, _, _ = project.hanging()
    project.wait_for_end(solve)
    result = project.finish(child)
    assert result.status == 2
    assert result.err.endswith("warrant-batch: the connection to the scheduler is lost\n")
    assert "Traceback" not in result.err
