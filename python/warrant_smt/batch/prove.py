"""The main task: for each of a group of scripts, keep its certificate or make and check a new one.

A group is meant to be quick. The task hands back what it has not begun when its time is used up,
and once one script turns out slow, it gives up all the others at once.
"""

import time
from dataclasses import dataclass, field, replace
from functools import partial

from . import checkers
from .outcome import Outcome
from .solver import Solved, solve
from .workspace import PATIENCE, Workspace

#: No `solve` is started in a task that is older than this.
BUDGET = PATIENCE / 2


@dataclass(frozen=True)
class Obligation:
    #: The script's file name, without a folder.
    name: str
    script: bytes
    #: From an earlier run.
    certificate: bytes | None


@dataclass
class Progress:
    """What a task did, by position in its group. The other positions are handed back."""

    outcomes: dict[int, Outcome] = field(default_factory=dict)
    #: Handed back because their certificates need a `check` of their own.
    too_large: set[int] = field(default_factory=set)
    seconds: float = 0.0


@dataclass(frozen=True)
class Prove:
    obligations: tuple[Obligation, ...]
    #: For the search on each.
    seconds: float | None

    def __call__(self, workspace: Workspace) -> Progress:
        return _Group(workspace, self).prove()


class _Group:
    def __init__(self, workspace: Workspace, task: Prove) -> None:
        self._workspace = workspace
        self._obligations = task.obligations
        self._seconds = task.seconds
        self._progress = Progress()
        self._start = time.monotonic()

    def prove(self) -> Progress:
        self._keep_old_certificates()
        new = self._solve_the_rest()
        for position, outcome in self._verify(new).items():
            self._progress.outcomes[position] = checkers.with_certificate(outcome, new[position])
        self._progress.seconds = time.monotonic() - self._start
        return self._progress

    def _keep_old_certificates(self) -> None:
        old = {
            position: self._workspace.write(f"old-{position}.prf", obligation.certificate)
            for position, obligation in enumerate(self._obligations)
            if obligation.certificate is not None
        }
        for position, outcome in self._verify(old).items():
            if outcome.status.has_evidence:
                self._progress.outcomes[position] = replace(outcome, is_kept=True)

    def _solve_the_rest(self) -> dict[int, str]:
        new: dict[int, str] = {}
        settled = {*self._progress.outcomes, *self._progress.too_large}
        has_begun = False
        for position, obligation in enumerate(self._obligations):
            if position in settled or not self._owes(position):
                continue
            if has_begun and time.monotonic() - self._start > BUDGET:
                break
            has_begun = True
            result = solve(
                self._workspace, obligation.name, obligation.script, self._seconds, position
            )
            if isinstance(result, Solved):
                new[position] = result.certificate
            else:
                self._progress.outcomes[position] = result
        return new

    def _verify(self, certificates: dict[int, str]) -> dict[int, Outcome]:
        outcomes = self._check({at: path for at, path in certificates.items() if self._owes(at)})
        return {
            position: checkers.vcheck(
                self._workspace,
                certificates[position],
                self._obligations[position].script,
                outcome,
                partial(self._report_slow, position),
            )
            for position, outcome in outcomes.items()
            if self._owes(position)
        }

    def _check(self, certificates: dict[int, str]) -> dict[int, Outcome]:
        scripts = {path: self._obligations[at].script for at, path in certificates.items()}
        if len(certificates) <= 1:
            return {
                at: checkers.check(
                    self._workspace, path, scripts[path], partial(self._report_slow, at)
                )
                for at, path in certificates.items()
            }
        found = checkers.check_together(self._workspace, scripts)
        self._progress.too_large.update(at for at in certificates if certificates[at] not in found)
        return {at: found[path] for at, path in certificates.items() if path in found}

    def _report_slow(self, position: int) -> None:
        self._workspace.supervisor.report_slow(position, is_searching=False)

    def _owes(self, position: int) -> bool:
        return self._workspace.supervisor.slow_position in (None, position)
