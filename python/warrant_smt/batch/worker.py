"""Runs one task on a Dask worker. No other module of the worker's side knows of Dask."""

from collections.abc import Callable
from typing import TypeVar

from distributed import Reschedule, get_worker
from distributed.core import Status

from .settings import Settings
from .workspace import Workspace, open_workspace

#: One topic for all runs, since a scheduler never forgets a topic.
TOPIC = "warrant-batch"

Result = TypeVar("Result")


def execute(task: Callable[[Workspace], Result], settings: Settings) -> Result:
    with open_workspace(settings, _DaskSupervisor()) as workspace:
        return task(workspace)


class _DaskSupervisor:
    def __init__(self) -> None:
        self.slow_position: int | None = None
        self._worker = get_worker()
        self._key = self._worker.get_current_task()

    def stop_if_cancelled(self) -> None:
        # Dask cannot stop a thread. It only marks the task, when the client cancels it or is gone.
        task = self._worker.state.tasks.get(self._key)
        is_closing = self._worker.status in (Status.closing, Status.closed, Status.failed)
        if task is None or task.state == "cancelled" or is_closing:
            raise Reschedule

    def report_slow(self, position: int, is_searching: bool) -> None:
        self.slow_position = position
        self._worker.log_event(TOPIC, {"key": self._key, "at": position, "search": is_searching})
