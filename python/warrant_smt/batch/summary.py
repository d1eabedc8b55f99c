"""What the user sees: a progress bar, a line for each script that fails, and the totals."""

import shlex
import sys
from collections import Counter
from collections.abc import Sequence
from contextlib import suppress

from tqdm import tqdm

from .outcome import Outcome, Status
from .scripts import Script
from .text import printable


class Summary:
    def __init__(self, scripts: int) -> None:
        self._scripts = scripts
        self._statuses: Counter[Status] = Counter()
        self._verdicts: Counter[str] = Counter()
        self._kept = self._new = self._joined = self._parts = 0
        # With `disable=None` there is a bar only on a terminal.
        self._bar = tqdm(total=scripts, unit=" scripts", disable=None, leave=False, miniters=0)

    def add(self, script: Script, outcome: Outcome) -> None:
        self._statuses[outcome.status] += 1
        self._verdicts.update(outcome.verdicts)
        if outcome.status.has_evidence:
            self._kept += outcome.is_kept
            self._new += not outcome.is_kept
            self._joined += outcome.parts > 0
            self._parts += outcome.parts
        if outcome.reason:
            self.say(f"{script.path}: {outcome.status.word}: {outcome.reason}")
        if outcome.status is not Status.VERIFIED:
            failed = self._statuses.total() - self._statuses[Status.VERIFIED]
            self._bar.set_postfix_str(f"{failed} not verified", refresh=False)
        self._bar.update()

    def say(self, message: str) -> None:
        with suppress(OSError):
            tqdm.write(f"warrant-batch: {printable(message)}", file=sys.stderr)

    def tick(self) -> None:
        """Keeps the bar's clock running while no script ends."""
        self._bar.update(0)

    def close(self) -> None:
        self._bar.close()

    @property
    def exit_status(self) -> int:
        """The worst, in the order of `check`: 1, 2, 3, 0."""
        return min({status.exit_status for status in self._statuses} - {0}, default=0)

    def lines(self, seconds: float, gate: Sequence[str]) -> list[str]:
        counts = [
            f"{self._statuses[status]} {status.word}"
            for status in Status
            if self._statuses[status] or status is Status.VERIFIED
        ]
        if undone := self._scripts - self._statuses.total():
            counts.append(f"{undone} not done")
        parts = f"{self._parts} part{'s' if self._parts > 1 else ''}"
        joined = f"; {self._joined} joined from {parts}" if self._joined else ""
        return [
            f"scripts: {', '.join(counts)}, of {self._scripts} in {seconds:.1f} s",
            f"certificates: {self._new} new, {self._kept} kept{joined}",
            f"queries: {self._verdicts['unsat']} unsat, {self._verdicts['sat']} sat",
            f"gate: {printable(shlex.join(gate))}",
        ]
