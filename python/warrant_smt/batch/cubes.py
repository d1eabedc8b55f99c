"""Cube and conquer on one hard script (Heule, Kullmann, Wieringa and Biere, 2011).

The script is the root of a tree of parts. A part is refuted by its own search or by those of all
its children, whichever ends first, and a model of any part is one of the script. Splitting does
not always pay, so the rules lean towards letting a search go on:

- An idle worker splits the part that has been searched longest. That search goes on.
- A search that has used up its time slice gives way to parts that wait. If it has been split, it
  is stopped once a child is refuted, which shows that the children are easier. If not, it is
  stopped and split, so that a hard cube cannot hide an easy model for ever.
- If a part has no answer, the nearest search above it that was stopped starts again, to its end.
  So does that on the whole script, if the parts cannot be joined.
"""

import math
import time
from collections import deque
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field, replace
from enum import Enum, auto
from functools import partial
from typing import Any

from .job import Job, Result, Runner
from .outcome import ATTEMPTS, Outcome, Status, lost
from .parts import Answer, Edit, Join, SolvePart, Split
from .prove import Obligation, Progress, Prove
from .solver import TIMED_OUT
from .workspace import PATIENCE, Workspace

#: The root's time slice, in seconds. It doubles with each level, so that splitting comes to an end.
FIRST_SLICE = 4.0
#: Where splitting is useless, each part costs as much as the script. So once the tree has this
#: many parts for each worker or cube, no search is stopped in order to split it.
PARTS_PER_WORKER = 8


class Search(Enum):
    WAITING = auto()
    RUNNING = auto()
    STOPPED = auto()
    FAILED = auto()
    NEEDLESS = auto()


@dataclass(eq=False)
class Part:
    edit: Edit
    parent: "Part | None"
    depth: int
    #: The age at which its search has used up its time.
    slice: float
    state: Search = Search.WAITING
    search: Job[Any] | None = None
    split: Job[Any] | None = None
    #: `None` until it has been split, and empty if it cannot be.
    children: "list[Part] | None" = None
    #: Certificates that together refute the part.
    refutation: list[bytes] = field(default_factory=list)
    deaths: int = 0

    @property
    def may_be_split(self) -> bool:
        return self.children is None and self.split is None

    def subtree(self) -> Iterator["Part"]:
        pending = [self]
        while pending:
            part = pending.pop()
            yield part
            pending.extend(part.children or ())


class CubeTree:
    """`search` is on the whole script, and has just turned out slow.

    If it ends first, its owner closes the tree. Otherwise the tree cancels it and calls `conclude`.
    """

    def __init__(
        self,
        obligation: Obligation,
        search: Job[Any],
        runner: Runner,
        cubes: int,
        timeout: float | None,
        conclude: Callable[[Outcome], None],
        clock: Callable[[], float] = time.monotonic,
    ) -> None:
        self._name, self._script = obligation.name, obligation.script
        self._runner = runner
        self._cubes = cubes
        self._conclude = conclude
        self._clock = clock
        start = clock() - PATIENCE
        self._deadline = math.inf if timeout is None else start + timeout
        self._root = Part(Edit(len(self._script), b"", 0), None, 0, FIRST_SLICE, Search.RUNNING)
        self._root.search = search
        #: How many parts have been asked for.
        self._size = 0
        #: When each slow search began, the oldest first.
        self._hard = {self._root: start}
        self._waiting: deque[Part] = deque()
        #: Of the part that failed last.
        self._failure: Outcome | None = None
        self.is_closed = False

    def start_waiting_job(self) -> bool:
        if not self._waiting:
            return False
        part = self._waiting.popleft()
        part.state = Search.RUNNING
        part.search = Job(
            SolvePart(self._script, part.edit, self._seconds_left()),
            partial(self._on_answer, part),
            partial(self._on_death, part),
            partial(self._on_slow, part),
        )
        self._runner.start(part.search)
        return True

    def split_hardest_part(self) -> bool:
        part = next((part for part in self._hard if part.may_be_split), None)
        if part is not None:
            self._split(part)
        return part is not None

    def tick(self) -> None:
        """Applies the time limit and the time slices, and gives up when nothing is left to try."""
        if self.is_closed:
            return
        now = self._clock()
        if now >= self._deadline:
            self._finish(TIMED_OUT)
        elif self._waiting:
            self._give_way([part for part, start in self._hard.items() if now - start > part.slice])
        elif self._failure and not any(part.search or part.split for part in self._root.subtree()):
            self._finish(self._failure)

    def close(self) -> None:
        """Leaves the script to the search on the whole of it."""
        self._root.search = None
        self._discard(self._root)
        self.is_closed = True

    def on_root_death(self, cause: str) -> None:
        self._on_death(self._root, cause)

    @property
    def has_parts(self) -> bool:
        return bool(self._root.children)

    def _give_way(self, overdue: list[Part]) -> None:
        for part in overdue:
            if any(child.refutation for child in part.children or ()):
                self._end_search(part, Search.STOPPED)
            elif part.may_be_split and self._size < self._budget:
                self._end_search(part, Search.STOPPED)
                self._split(part)

    @property
    def _budget(self) -> int:
        return PARTS_PER_WORKER * max(self._cubes, self._runner.slots)

    def _split(self, part: Part) -> None:
        self._size += self._cubes
        task = Split(self._script, part.edit, self._cubes)
        part.split = Job(task, partial(self._on_parts, part), partial(self._on_split_death, part))
        self._runner.start(part.split)

    def _on_parts(self, part: Part, edits: list[Edit]) -> None:
        part.split = None
        depth = part.depth + 1
        part.children = [Part(edit, part, depth, FIRST_SLICE * 2**depth) for edit in edits]
        self._waiting.extend(part.children)
        if not edits:
            self._rely_on(part)
        elif part in self._hard:
            # The more a search has cost, the more is lost by stopping it.
            part.slice = max(part.slice, 2 * (self._clock() - self._hard[part]))

    def _on_split_death(self, part: Part, cause: str) -> None:
        part.deaths += 1
        if part.deaths < ATTEMPTS:
            self._split(part)
        else:
            self._on_parts(part, [])

    def _on_slow(self, part: Part, job: Job[Any], position: int, is_searching: bool) -> None:
        self._hard.pop(part, None)
        if is_searching:
            self._hard[part] = self._clock() - PATIENCE

    def _on_death(self, part: Part, cause: str) -> None:
        part.deaths += 1
        if part.deaths >= ATTEMPTS:
            self._fail(part, lost(cause))
        else:
            self._end_search(part, Search.STOPPED)
            if not part.children or part.slice == math.inf:
                self._enqueue(part)

    def _on_answer(self, part: Part, answer: Answer | Outcome) -> None:
        if isinstance(answer, Outcome):
            self._fail(part, answer)
        elif answer.is_sat:
            self._discard(self._root)
            self._join([answer.certificate])
        else:
            self._refute(part, [answer.certificate])

    def _refute(self, part: Part, certificates: list[bytes]) -> None:
        while True:
            self._discard(part)
            part.refutation = certificates
            if part.parent is None:
                self._join(certificates)
                return
            part = part.parent
            siblings = part.children or []
            if not all(sibling.refutation for sibling in siblings):
                return
            certificates = [it for sibling in siblings for it in sibling.refutation]

    def _fail(self, part: Part, failure: Outcome) -> None:
        self._end_search(part, Search.FAILED)
        self._failure = failure
        if not part.children and part.split is None:
            self._rely_on(part)

    def _rely_on(self, part: Part | None) -> None:
        """No child will refute this part, so its own search must, or else one above it."""
        while part is not None and part.state is Search.FAILED:
            part = part.parent
        if part is not None:
            part.slice = math.inf
            if part.state is Search.STOPPED:
                self._enqueue(part)

    def _join(self, certificates: list[bytes]) -> None:
        def on_outcome(outcome: Outcome) -> None:
            if outcome.status is Status.ERROR:
                self._solve_whole(outcome.reason)
            else:
                self._conclude(outcome)

        self.is_closed = True
        join = partial(Join, self._name, self._script, tuple(certificates))
        self._persist(lambda: join(self._seconds_left()), on_outcome)

    def _solve_whole(self, cause: str) -> None:
        def on_progress(progress: Progress) -> None:
            outcome = progress.outcomes[0]
            reason = "; ".join(filter(None, [outcome.reason, f"searched whole, as {cause}"]))
            self._conclude(replace(outcome, reason=reason))

        whole = (Obligation(self._name, self._script, None),)
        self._persist(lambda: Prove(whole, self._seconds_left()), on_progress)

    def _persist(
        self,
        new_task: Callable[[], Callable[[Workspace], Result]],
        on_result: Callable[[Result], None],
        attempt: int = 1,
    ) -> None:
        """Starts the script's only job, and starts it again if it dies."""

        def on_death(cause: str) -> None:
            if attempt < ATTEMPTS:
                self._persist(new_task, on_result, attempt + 1)
            else:
                self._conclude(lost(cause))

        self._runner.start(Job(new_task(), on_result, on_death))

    def _finish(self, outcome: Outcome) -> None:
        self._discard(self._root)
        self.is_closed = True
        self._conclude(outcome)

    def _enqueue(self, part: Part) -> None:
        part.state = Search.WAITING
        self._waiting.append(part)

    def _end_search(self, part: Part, state: Search) -> None:
        if part.search is not None:
            self._runner.cancel(part.search)
        self._hard.pop(part, None)
        part.search, part.state = None, state

    def _discard(self, top: Part) -> None:
        """Ends all work on a part and below it."""
        for part in list(top.subtree()):
            self._end_search(part, Search.NEEDLESS)
            if part.split is not None:
                self._runner.cancel(part.split)
            part.split, part.children = None, []
        self._waiting = deque(part for part in self._waiting if part.state is Search.WAITING)

    def _seconds_left(self) -> float | None:
        return None if self._deadline == math.inf else self._deadline - self._clock()
