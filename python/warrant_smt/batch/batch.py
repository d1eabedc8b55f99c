"""The coordinator's main loop: keeps every worker busy until each script has an outcome."""

import time
from collections.abc import Sequence
from dataclasses import dataclass, replace

from dask.system import CPU_COUNT

from . import cluster
from .backlog import Backlog, Group
from .cubes import CubeTree
from .evidence import Evidence
from .job import Job
from .outcome import BatchError, Outcome, Status
from .pool import Pool
from .prove import Progress, Prove
from .scripts import Script
from .settings import Settings
from .summary import Summary

#: Seconds in which a worker of our own is sure to have started again, if it ever will.
RESTART = 120.0


@dataclass(frozen=True)
class Plan:
    settings: Settings
    scheduler: str | None
    workers: int | None
    #: Seconds for the search on one script.
    timeout: float | None
    #: How many parts one split makes at most.
    cubes: int
    expect: str | None


async def run(plan: Plan, scripts: Sequence[Script], evidence: Evidence, summary: Summary) -> None:
    workers = plan.workers or CPU_COUNT
    if plan.cubes == 1:
        workers = min(workers, len(scripts))
    async with cluster.connect(plan.scheduler, workers) as client:
        pool = Pool(client, plan.settings, plan.workers if plan.scheduler else None)
        try:
            await Batch(plan, scripts, evidence, summary, pool).run()
        finally:
            pool.cancel_all()


class Batch:
    def __init__(
        self,
        plan: Plan,
        scripts: Sequence[Script],
        evidence: Evidence,
        summary: Summary,
        pool: Pool,
    ) -> None:
        self.plan = plan
        self.pool = pool
        self.backlog = Backlog(scripts, evidence, self.conclude)
        #: One for each script whose search is slow, under `--split`.
        self.trees: list[CubeTree] = []
        self._evidence = evidence
        self._summary = summary
        self._open_scripts = len(scripts)
        self._without_workers_since: float | None = None

    async def run(self) -> None:
        while self._open_scripts:
            await self._look_for_workers()
            for tree in self.trees:
                tree.tick()
            self.trees = [tree for tree in self.trees if not tree.is_closed]
            while self.pool.has_room and self._start_job():
                pass
            await self.pool.step()
            self._summary.tick()

    def conclude(self, script: Script, outcome: Outcome) -> None:
        expect = self.plan.expect
        for number, verdict in enumerate(outcome.verdicts, start=1):
            if expect not in (None, verdict):
                reason = f"query {number} is {verdict}"
                outcome = replace(outcome, status=Status.UNEXPECTED, reason=reason)
                break
        self._evidence.record(script, outcome)
        self._summary.add(script, outcome)
        self._open_scripts -= 1

    async def _look_for_workers(self) -> None:
        """The user's cluster may wait in a queue for hours. Dask restarts our own workers at once."""
        await self.pool.count_threads()
        if self.pool.threads:
            self._without_workers_since = None
        elif self._without_workers_since is None:
            self._without_workers_since = time.monotonic()
            if self.plan.scheduler:
                self._summary.say(f"waiting for workers at {self.plan.scheduler}")
        elif not self.plan.scheduler and time.monotonic() > self._without_workers_since + RESTART:
            raise BatchError("all workers have died, and none has started again")

    def _start_job(self) -> bool:
        """Parts come first, since their script's time is running. Only idle workers split."""
        if any(tree.start_waiting_job() for tree in self.trees):
            return True
        group = self.backlog.next_group(self.pool.slots)
        if not group and self.pool.is_empty:
            group = self.backlog.next_suspect()
        if group:
            self.pool.start(_Assignment(self, group).job())
            return True
        return any(tree.split_hardest_part() for tree in self.trees)


class _Assignment:
    """A group of scripts in flight."""

    def __init__(self, batch: Batch, group: Group) -> None:
        self._batch = batch
        self._task = Prove(tuple(obligation for _, obligation in group), batch.plan.timeout)
        #: By position, the scripts that the task still answers for.
        self._owed = {position: entry for position, (entry, _) in enumerate(group)}
        self._tree: CubeTree | None = None

    def job(self) -> Job[Progress]:
        # It is not stored here, since a cycle would hold the scripts until a garbage collection.
        return Job(self._task, self._on_result, self._on_death, self._on_slow)

    def _on_result(self, progress: Progress) -> None:
        self._close_tree()
        self._batch.backlog.learn_pace(progress)
        unfinished = []
        for position, entry in self._owed.items():
            if position in progress.outcomes:
                self._batch.conclude(entry.script, progress.outcomes[position])
            else:
                entry.needs_own_task |= position in progress.too_large
                unfinished.append(entry)
        self._batch.backlog.hand_back(unfinished)

    def _on_death(self, cause: str) -> None:
        if self._tree is not None and self._tree.has_parts:
            self._tree.on_root_death(cause)
        else:
            self._close_tree()
            self._batch.backlog.retry(list(self._owed.values()), cause)

    def _on_slow(self, job: Job[Progress], position: int, is_searching: bool) -> None:
        batch = self._batch
        # When Dask runs a task again after a death, another of its scripts may be the slow one.
        entry = self._owed.pop(position, None)
        batch.backlog.hand_back(list(self._owed.values()))
        self._owed = {} if entry is None else {position: entry}
        if entry is None:
            batch.pool.cancel(job)
        if entry is None or not is_searching:
            self._close_tree()
        elif self._tree is None and batch.plan.cubes > 1 and not entry.is_suspect:
            self._tree = CubeTree(
                self._task.obligations[position],
                job,
                batch.pool,
                batch.plan.cubes,
                batch.plan.timeout,
                conclude=lambda outcome: batch.conclude(entry.script, outcome),
            )
            batch.trees.append(self._tree)

    def _close_tree(self) -> None:
        if self._tree is not None:
            self._tree.close()
            self._tree = None
