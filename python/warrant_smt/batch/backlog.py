"""The scripts that no task has yet: how they are grouped, and when they are tried again.

Dask spends milliseconds on a task, which is as long as a small script takes. So scripts go in
groups, sized by how long the last group took.

When a task dies, any of its scripts may be the cause, or none. Each is tried again in a task of its
own. If that dies too, the script waits until the cluster is idle, where no other can take its
worker or its memory. Only a third death gives it up.
"""

import math
import os
from collections import deque
from collections.abc import Callable, Iterable
from dataclasses import dataclass

from .evidence import Evidence
from .outcome import ATTEMPTS, Outcome, Status, lost
from .prove import BUDGET, Obligation, Progress
from .scripts import Script

#: Seconds that a group should take. Few then meet the task's budget.
GROUP_SECONDS = BUDGET / 2
#: These bound the coordinator's memory for each task, and the command line of `check`.
GROUP_SCRIPTS = 256
GROUP_BYTES = 1 << 21


@dataclass(slots=True)
class Entry:
    script: Script
    deaths: int = 0
    needs_own_task: bool = False

    @property
    def is_suspect(self) -> bool:
        return self.deaths == ATTEMPTS - 1


Group = list[tuple[Entry, Obligation]]


class Backlog:
    def __init__(
        self,
        scripts: Iterable[Script],
        evidence: Evidence,
        conclude: Callable[[Script, Outcome], None],
    ) -> None:
        self._waiting = deque(map(Entry, scripts))
        self._suspects: deque[Entry] = deque()
        self._evidence = evidence
        self._conclude = conclude
        self._group_size = 1

    def next_group(self, slots: int) -> Group:
        """Empty if nothing waits but suspects."""
        # Towards the end groups shrink, so that all workers finish together.
        size = min(self._group_size, math.ceil(len(self._waiting) / slots))
        group: Group = []
        weight = 0
        while self._waiting and len(group) < size and weight < GROUP_BYTES:
            if group and (self._waiting[0].needs_own_task or group[0][0].needs_own_task):
                break
            for entry, obligation in self._load(self._waiting.popleft()):
                group.append((entry, obligation))
                weight += len(obligation.script) + len(obligation.certificate or b"")
        return group

    def next_suspect(self) -> Group:
        group: Group = []
        while self._suspects and not group:
            group = self._load(self._suspects.popleft())
        return group

    def learn_pace(self, progress: Progress) -> None:
        fitting = len(progress.outcomes) * GROUP_SECONDS / max(progress.seconds, 1e-6)
        self._group_size = max(1, min(int(fitting), 2 * self._group_size, GROUP_SCRIPTS))

    def hand_back(self, entries: list[Entry]) -> None:
        self._waiting.extendleft(reversed(entries))

    def retry(self, entries: list[Entry], cause: str) -> None:
        """For the scripts of a task that died."""
        for entry in entries:
            if entry.is_suspect:
                self._conclude(entry.script, lost(cause))
                continue
            entry.deaths += 1
            entry.needs_own_task = True
            (self._suspects if entry.is_suspect else self._waiting).append(entry)

    def _load(self, entry: Entry) -> Group:
        """Empty if the script cannot be read."""
        script = entry.script
        try:
            text = script.read()
        except OSError as error:
            self._conclude(script, Outcome(Status.UNREADABLE, error.strerror or str(error)))
            return []
        return [
            (entry, Obligation(os.path.basename(script.path), text, self._evidence.read(script)))
        ]
