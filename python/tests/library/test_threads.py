"""Threads, processes and Ctrl-C."""

import multiprocessing
import os
import signal
import threading
from concurrent.futures import ThreadPoolExecutor, wait
from contextlib import contextmanager

import pytest

import warrant_smt as w

x = w.Int("x")


@contextmanager
def ctrl_c_inside(function):
    """Has a real SIGINT raise `KeyboardInterrupt` while this function is the innermost."""
    done = threading.Event()

    def handle(number, frame):
        if frame.f_code.co_name == function and not done.is_set():
            done.set()
            raise KeyboardInterrupt

    def press():
        while not done.wait(0.01):
            os.kill(os.getpid(), signal.SIGINT)

    before, thread = signal.signal(signal.SIGINT, handle), threading.Thread(target=press)
    thread.start()
    try:
        with pytest.raises(KeyboardInterrupt):
            yield
    finally:
        done.set()
        thread.join()
        signal.signal(signal.SIGINT, before)


def test_ctrl_c_stops_a_query_and_the_solver_goes_on(hard):
    solver = w.Solver()
    solver.add(x > 0)
    assert solver.check() == w.sat
    with solver, ctrl_c_inside("run"):
        solver.add(hard)
        solver.check()
    assert solver.check(x < 0) == w.unsat
    assert w.check(solver.certificate()).verdicts == ["sat", "unknown", "unsat"]


def test_ctrl_c_while_the_script_is_written_loses_no_assertion():
    solver, term = w.Solver(), x
    solver.add(x > 0)
    assert solver.check() == w.sat
    for step in range(5000):
        term = term + step
    with ctrl_c_inside("_text"):
        while True:
            with solver:
                solver.check(term > 0)
    assert solver.check(x < 0) == w.unsat
    assert w.check(solver.certificate()).verdicts[-1] == "unsat"


def test_ctrl_c_stops_a_script(hard):
    script = w.solve(hard, rlimit=1).script
    with ctrl_c_inside("solve"):
        w.solve(script)


def test_other_threads_run_during_a_query_and_can_stop_it(hard):
    solver = w.Solver()
    with ThreadPoolExecutor() as pool:
        answer = pool.submit(solver.check, hard)
        assert w.solve(x > x + 1).answers == ["unsat"]
        while wait([answer], timeout=0.05).not_done:
            solver.interrupt()
    assert (answer.result(), solver.reason_unknown()) == (w.unknown, "interrupted")
    solver.interrupt()
    assert solver.check() == w.sat


def test_ctrl_c_stops_all_threads_of_a_query(hard):
    solver = w.Solver(threads=2)
    assert b"--threads=2" in w.solve(x > 0, threads=2).certificate
    with ctrl_c_inside("run"):
        solver.check(hard)
    solver.set(threads=3)
    assert solver.check(x > 0, x < 0) == w.unsat
    assert w.check(solver.certificate()).verdicts == ["unknown", "unsat"]


def test_threads_share_terms_and_a_solver():
    shared = w.Solver()
    shared.add(x < 20)

    def work(number):
        own = w.Solver()
        own.add(w.Int("x") * 2 == number * 2)
        own.check()
        return own.model().eval(x + 0).as_long(), shared.check(x == number) == w.sat

    with ThreadPoolExecutor(8) as pool:
        assert list(pool.map(work, range(40))) == [(it, it < 20) for it in range(40)]
    assert len(w.check(shared.certificate()).verdicts) == 40


@pytest.mark.filterwarnings("ignore:.*fork:DeprecationWarning")
def test_a_forked_child_can_go_on():
    solver = w.Solver()
    solver.add(x == 4)
    solver.check()
    model = solver.model()
    model.eval(x + 1)
    receiver, sender = multiprocessing.Pipe()

    def child():
        sender.send((solver.check(x > 4), model.eval(x + 2).as_long(), w.solve(solver)))

    process = multiprocessing.get_context("fork").Process(target=child)
    process.start()
    sender.close()
    answer, value, result = receiver.recv()
    process.join()
    assert (answer, value, result.model[x]) == (w.unsat, 6, 4)
