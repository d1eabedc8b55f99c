"""The three tasks of `--split`: split a script, solve one part, and join the parts' certificates."""

import os
from dataclasses import dataclass, replace
from pathlib import Path

from . import checkers
from .outcome import Outcome, Status
from .solver import TIMED_OUT, Solved, script_file, solve
from .workspace import Workspace


@dataclass(frozen=True)
class Edit:
    """A part, as its difference from the whole script. A script can have thousands of parts."""

    #: How many bytes of the script come before `middle`, and how many after it.
    head: int
    middle: bytes
    tail: int

    @staticmethod
    def between(script: bytes, part: bytes) -> "Edit":
        head = _common_prefix(script, part)
        tail = _common_prefix(script[head:][::-1], part[head:][::-1])
        return Edit(head, part[head : len(part) - tail], tail)

    def apply(self, script: bytes) -> bytes:
        return script[: self.head] + self.middle + script[len(script) - self.tail :]


@dataclass(frozen=True)
class Answer:
    """The solver's word on a part. It is checked only after the join."""

    is_sat: bool
    certificate: bytes


@dataclass(frozen=True)
class Split:
    script: bytes
    part: Edit
    cubes: int

    def __call__(self, workspace: Workspace) -> list[Edit]:
        """Empty if the part cannot be split."""
        path = workspace.write("whole.smt2", self.part.apply(self.script))
        folder = workspace.path("parts")
        end = workspace.run("prf", ["split", path, "--cubes", str(self.cubes), "-o", folder])
        number = len(os.listdir(folder)) if end.status == 0 else 0
        paths = [Path(folder, f"part-{index}.smt2") for index in range(number)]
        return [Edit.between(self.script, it.read_bytes()) for it in paths] if number > 1 else []


@dataclass(frozen=True)
class SolvePart:
    script: bytes
    part: Edit
    seconds: float | None

    def __call__(self, workspace: Workspace) -> Answer | Outcome:
        result = solve(workspace, "part.smt2", self.part.apply(self.script), self.seconds)
        if not isinstance(result, Solved):
            return result
        if result.answer == "unknown":
            return Outcome(Status.UNKNOWN, "a part has no answer")
        return Answer(result.answer == "sat", Path(result.certificate).read_bytes())


@dataclass(frozen=True)
class Join:
    name: str
    script: bytes
    certificates: tuple[bytes, ...]
    seconds: float | None

    def __call__(self, workspace: Workspace) -> Outcome:
        path = workspace.write(script_file(self.name), self.script)
        parts = [workspace.write(f"{at}.prf", it) for at, it in enumerate(self.certificates)]
        joined = workspace.path("joined.prf")
        end = workspace.run("prf", ["join", path, *parts, "-o", joined], seconds=self.seconds)
        if end.status is None:
            return TIMED_OUT
        if end.status != 0:
            return Outcome(Status.ERROR, f"its parts cannot be joined: {end.complaint('prf')}")
        outcome = checkers.check(workspace, joined, self.script)
        outcome = checkers.vcheck(workspace, joined, self.script, outcome)
        return replace(checkers.with_certificate(outcome, joined), parts=len(parts))


def _common_prefix(one: bytes, other: bytes) -> int:
    """By bisection, since a loop over megabytes is slow in Python."""
    low, high = 0, min(len(one), len(other))
    while low < high:
        middle = (low + high + 1) // 2
        if one[low:middle] == other[low:middle]:
            low = middle
        else:
            high = middle - 1
    return low
