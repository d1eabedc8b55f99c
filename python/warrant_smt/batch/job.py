"""A task as the coordinator sees it, and what its owners may ask of the pool that runs it."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, Generic, Protocol, TypeVar

from .workspace import Workspace

Result = TypeVar("Result")


@dataclass(eq=False)
class Job(Generic[Result]):
    """Unless it is cancelled, it ends with one call of `on_result` or of `on_death`."""

    task: Callable[[Workspace], Result]
    on_result: Callable[[Result], None]
    #: Is told what killed the task.
    on_death: Callable[[str], None]
    #: Is told the job, and what its task gave to `Supervisor.report_slow`.
    on_slow: "Callable[[Job[Result], int, bool], None] | None" = None


class Runner(Protocol):
    @property
    def slots(self) -> int:
        """How many jobs may be in flight."""

    def start(self, job: Job[Any]) -> None: ...

    def cancel(self, job: Job[Any]) -> None:
        """Does nothing if the job has ended."""
