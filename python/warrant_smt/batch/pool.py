"""The jobs in flight on a Dask cluster.

There is one for each thread of the cluster and no more. So a job starts when it is submitted, none
waits behind a slow one, and what the coordinator holds does not grow with the batch.
"""

import asyncio
import time
import uuid
from collections import deque
from collections.abc import Callable
from concurrent.futures import CancelledError
from functools import partial
from itertools import count
from typing import Any

from distributed import Client, Future, KilledWorker

from .job import Job
from .outcome import BatchError
from .settings import Settings
from .worker import TOPIC, execute
from .workspace import Killed

#: Seconds between two counts of the cluster's threads.
CENSUS_INTERVAL = 1.0
#: The longest that `step` waits for news.
TICK = 0.1

Key = tuple[str, int]
Delivery = Callable[[Job[Any]], None]


class Pool:
    def __init__(self, client: Client, settings: Settings, slots: int | None) -> None:
        """With `slots`, that many jobs are in flight, whatever the size of the cluster."""
        self._client = client
        self._settings = settings
        self._fixed_slots = slots
        self._name = f"warrant-{uuid.uuid4().hex}"
        self._numbers = count()
        self._running: dict[Key, tuple[Job[Any], asyncio.Task[Any]]] = {}
        self._news: deque[tuple[Key, Delivery]] = deque()
        self._wakeup = asyncio.Event()
        self._next_census = 0.0
        self.threads = 0
        client.subscribe_topic(TOPIC, self._hear)

    @property
    def slots(self) -> int:
        return self._fixed_slots or max(self.threads, 1)

    @property
    def has_room(self) -> bool:
        return len(self._running) < self.slots

    @property
    def is_empty(self) -> bool:
        return not self._running

    def start(self, job: Job[Any]) -> None:
        key = (self._name, next(self._numbers))
        future = self._client.submit(execute, job.task, self._settings, key=key)
        watcher = asyncio.create_task(_result_of(future))
        watcher.add_done_callback(partial(self._on_end, key, future))
        self._running[key] = (job, watcher)

    def cancel(self, job: Job[Any]) -> None:
        for key in [key for key, (running, _) in self._running.items() if running is job]:
            self._running.pop(key)[1].cancel()

    def cancel_all(self) -> None:
        while self._running:
            self._running.popitem()[1][1].cancel()

    async def count_threads(self) -> None:
        if time.monotonic() < self._next_census:
            return
        self._demand_scheduler()
        try:
            self.threads = sum((await self._client.nthreads()).values())
        except OSError:
            raise BatchError("the connection to the scheduler is lost") from None
        self._next_census = time.monotonic() + CENSUS_INTERVAL

    async def step(self) -> None:
        """Passes one piece of news to its job, if any comes soon."""
        if not self._news:
            # Before Python 3.12, `asyncio.wait_for` can swallow the cancellation of a Ctrl-C.
            self._wakeup.clear()
            timer = asyncio.get_running_loop().call_later(TICK, self._wakeup.set)
            await self._wakeup.wait()
            timer.cancel()
        if self._news:
            key, deliver = self._news.popleft()
            if key in self._running:
                deliver(self._running[key][0])
        self._demand_scheduler()

    def _demand_scheduler(self) -> None:
        if self._client.status != "running":
            raise BatchError("the connection to the scheduler is lost")

    def _on_end(self, key: Key, future: "Future[Any]", watcher: asyncio.Task[Any]) -> None:
        # If the task is not over, this cancels it.
        future.release()
        error = CancelledError() if watcher.cancelled() else watcher.exception()
        if error is None:
            self._post(key, partial(self._succeed, key, watcher.result()))
        else:
            self._post(key, partial(self._fail, key, error))

    def _succeed(self, key: Key, result: object, job: Job[Any]) -> None:
        del self._running[key]
        job.on_result(result)

    def _fail(self, key: Key, error: BaseException, job: Job[Any]) -> None:
        del self._running[key]
        self._demand_scheduler()
        if isinstance(error, KilledWorker):
            job.on_death("its worker died")
        elif isinstance(error, CancelledError):
            job.on_death("the cluster cancelled its task")
        elif isinstance(error, Killed | OSError | MemoryError):
            job.on_death(str(error) or "its worker ran out of memory")
        elif isinstance(error, BatchError):
            raise error
        else:
            raise BatchError(
                f"a task failed with {error!r}; "
                "the scheduler and all workers need this version of warrant-smt"
            )

    def _hear(self, event: tuple[float, dict[str, Any]]) -> None:
        message = event[1]

        def deliver(job: Job[Any]) -> None:
            if job.on_slow is not None:
                job.on_slow(job, message["at"], message["search"])

        name, number = message["key"]
        self._post((name, number), deliver)

    def _post(self, key: Key, deliver: Delivery) -> None:
        self._news.append((key, deliver))
        self._wakeup.set()


async def _result_of(future: "Future[Any]") -> Any:
    return await future
