"""The rules of splitting, on a clock and a cluster that the test moves by hand."""

import random

import pytest

from warrant_smt.batch.cubes import FIRST_SLICE, CubeTree
from warrant_smt.batch.job import Job
from warrant_smt.batch.outcome import ATTEMPTS, Outcome, Status
from warrant_smt.batch.parts import Answer, Edit, Join, SolvePart, Split
from warrant_smt.batch.prove import Obligation

UNKNOWN = Outcome(Status.UNKNOWN, "a part has no answer")


class World:
    """A part's text is its path in the tree, such as `r10`. So is its certificate."""

    def __init__(self, slots=2, cubes=2, timeout=None):
        self.slots, self.now, self.outcomes = slots, 0.0, []
        root = Job(SolvePart(b"r", Edit(1, b"", 0), None), self.root_ends, self.root_dies)
        self.jobs = [root]
        script = Obligation("r.smt2", b"r", None)
        self.tree = CubeTree(
            script, root, self, cubes, timeout, self.outcomes.append, lambda: self.now
        )
        self.wait(0)

    def root_ends(self, answer):
        self.tree.close()
        self.outcomes.append(answer)

    def root_dies(self, cause):
        if self.tree.has_parts:
            self.tree.on_root_death(cause)
        else:
            self.root_ends(cause)

    def start(self, job):
        self.jobs.append(job)
        assert len(self.jobs) <= self.slots

    def cancel(self, job):
        self.jobs = [other for other in self.jobs if other is not job]

    def wait(self, seconds):
        self.now += seconds
        self.tree.tick()
        while len(self.jobs) < self.slots and (
            self.tree.start_waiting_job() or self.tree.split_hardest_part()
        ):
            pass

    def running(self):
        return {name(job) for job in self.jobs}

    def job(self, wanted):
        return next(job for job in self.jobs if name(job) == wanted)

    def end(self, wanted, result):
        job = self.job(wanted)
        self.cancel(job)
        job.on_result(result)
        self.wait(0)

    def kill(self, wanted):
        job = self.job(wanted)
        self.cancel(job)
        job.on_death("its worker died")
        self.wait(0)

    def split(self, part, count=2):
        texts = [f"{part}{number}".encode() for number in range(count)]
        self.end(f"split {part}", [Edit.between(b"r", text) for text in texts])

    def answer(self, part, is_sat=False):
        self.end(part, Answer(is_sat, part.encode()))

    def slow(self, part):
        job = self.job(part)
        job.on_slow(job, 0, True)
        self.wait(0)


def name(job):
    task = job.task
    if isinstance(task, Join):
        return "join " + b" ".join(task.certificates).decode()
    return "split " * isinstance(task, Split) + task.part.apply(task.script).decode()


def test_refuted_parts_of_any_depth_are_joined():
    world = World(slots=4)
    world.split("r")
    world.slow("r1")
    world.split("r1")
    world.answer("r0")
    assert world.running() == {"r", "r1", "r10", "r11"}
    world.answer("r11")
    world.answer("r10")
    assert (world.running(), world.outcomes) == ({"join r0 r10 r11"}, [])
    world.end("join r0 r10 r11", Outcome(Status.VERIFIED))
    assert world.outcomes == [Outcome(Status.VERIFIED)]


def test_a_part_that_ends_first_cancels_its_children():
    world = World(slots=4)
    world.split("r")
    world.slow("r1")
    world.split("r1")
    world.answer("r1")
    assert world.running() == {"r", "r0"}
    world.answer("r0")
    assert world.running() == {"join r0 r1"}


def test_a_model_cancels_the_rest():
    world = World(slots=3, cubes=4)
    world.split("r", 4)
    world.answer("r1", is_sat=True)
    assert world.running() == {"join r1"}


def test_the_whole_script_goes_on_until_its_slice_is_over_and_a_part_is_refuted():
    for first_seconds in 0, FIRST_SLICE:
        world = World(cubes=4)
        world.split("r", 4)
        world.wait(first_seconds)
        assert world.running() == {"r", "r0"}
        world.answer("r0")
        assert ("r" in world.running()) == (first_seconds == 0)
        world.wait(FIRST_SLICE)
        assert world.running() == {"r1", "r2"}


def test_a_script_that_cannot_be_split_loses_nothing():
    world = World()
    root = world.job("r")
    world.split("r", 0)
    world.wait(1000)
    assert (world.jobs, world.outcomes) == ([root], [])


def test_a_hard_part_is_split_again_when_others_wait():
    world = World()
    world.split("r")
    world.slow("r0")
    world.wait(FIRST_SLICE)
    assert world.running() == {"r", "r0"}
    world.wait(FIRST_SLICE)
    assert world.running() == {"r", "split r0"}
    world.split("r0")
    assert world.running() == {"r", "r1"}


def test_useless_splitting_comes_to_an_end():
    world, splits = World(), 0
    for _ in range(200):
        for job in world.running() - {"r"}:
            if job.startswith("split "):
                splits += 1
                world.split(job.removeprefix("split "))
            else:
                world.slow(job)
        world.wait(10**6)
    assert splits == 8


def test_a_part_without_an_answer_starts_the_search_above_it_again():
    world = World(cubes=4)
    world.split("r", 4)
    world.answer("r0")
    world.wait(FIRST_SLICE)
    world.end("r1", UNKNOWN)
    world.answer("r2")
    world.answer("r3")
    assert (world.running(), world.outcomes) == ({"r"}, [])
    world.end("r", UNKNOWN)
    assert world.outcomes == [UNKNOWN]


def test_the_time_limit_is_for_the_whole_script():
    world = World(timeout=10)
    world.split("r")
    world.wait(2)
    world.answer("r0")
    assert world.job("r1").task.seconds == pytest.approx(7)
    world.wait(7)
    assert world.jobs == []
    assert world.outcomes == [Outcome(Status.UNKNOWN, "the time limit was reached")]


def test_tasks_that_die_run_again():
    world = World()
    world.kill("split r")
    world.split("r")
    world.kill("r0")
    world.kill("r")
    world.answer("r0")
    world.answer("r1")
    for _ in range(ATTEMPTS):
        world.kill("join r0 r1")
    assert [outcome.status for outcome in world.outcomes] == [Status.LOST]


def covers(parts, top, fan):
    is_below = any(part.startswith(top) for part in parts)
    return top in parts or (is_below and all(covers(parts, f"{top}{n}", fan) for n in range(fan)))


def test_any_history_ends_in_one_outcome_and_joins_only_a_cover():
    for seed in range(2000):
        play(random.Random(seed))


def play(chance):
    world = World(slots=chance.randint(2, 6), cubes=3, timeout=chance.choice([None, 200]))
    for _ in range(10_000):
        if world.outcomes:
            break
        # With no job in flight and no outcome, the batch would wait for ever.
        job, roll = chance.choice(sorted(world.running())), chance.random()
        if roll < 0.05:
            world.kill(job)
        elif job.startswith("join "):
            assert covers(job.split()[1:], "r", 3)
            world.end(job, Outcome(Status.VERIFIED))
        elif job.startswith("split "):
            world.split(job.removeprefix("split "), 3 if roll < 0.9 else 0)
        elif roll < 0.4:
            world.wait(chance.uniform(0, 10))
        elif world.job(job).on_slow is None and roll < 0.97:
            continue
        elif roll < 0.5 and world.job(job).on_slow:
            world.slow(job)
        elif roll < 0.55:
            world.end(job, UNKNOWN)
        else:
            world.answer(job)
    world.wait(1000)
    assert (len(world.outcomes), world.jobs) == (1, [])


def test_an_edit_gives_back_the_part():
    chance = random.Random(1)
    for _ in range(2000):
        script, part = (bytes(chance.choices(b"ab", k=chance.randrange(8))) for _ in range(2))
        assert Edit.between(script, part).apply(script) == part
    assert Edit.between(b"(a)\n(c)", b"(a)\n[b](c)") == Edit(4, b"[b]", 3)
