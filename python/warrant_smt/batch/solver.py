"""Calls `solve` on one script."""

import os
import re
from contextlib import suppress
from dataclasses import dataclass

from .outcome import Outcome, Status
from .workspace import Exit, Workspace

#: `solve` ends by itself within 3 seconds of its limit. After this many it is killed.
GRACE = 5.0
#: A script can ask for any amount of output. The answer is at its start, and an error at its end.
KEPT_BYTES = 1 << 15
#: What `-st` has `solve` print when a limit stopped the last query.
LIMIT_LINES = {
    "Warrant was interrupted by timeout.": "the time limit was reached",
    "Cannot allocate memory within the limit.": "the memory limit was reached",
}
TIMED_OUT = Outcome(Status.UNKNOWN, "the time limit was reached")
ERROR_REPLY = re.compile(r'\(error "(.*)"\)')


@dataclass(frozen=True)
class Solved:
    """A run to the script's end. Nothing of it is checked yet."""

    certificate: str
    #: The first reply that reads like an answer.
    answer: str


def solve(
    workspace: Workspace, name: str, script: bytes, seconds: float | None, position: int = 0
) -> Solved | Outcome:
    """The file is called `name`, since the certificate's provenance records that."""
    was_slow = False

    def report_slow() -> None:
        nonlocal was_slow
        was_slow = True
        workspace.supervisor.report_slow(position, is_searching=True)

    path = workspace.write(script_file(name), script)
    certificate = workspace.path(f"new-{position}.prf")
    arguments = [path, "--proof", certificate, "-st", *workspace.settings.memory_arguments]
    if seconds is not None:
        # To `solve`, 0 is no limit.
        arguments.append(f"--timeout={max(seconds, 0.001):.3f}")
    end = workspace.run(
        "solve",
        arguments,
        seconds=None if seconds is None else seconds + GRACE,
        on_slow=report_slow,
        kept_bytes=KEPT_BYTES,
    )
    if was_slow:
        workspace.supervisor.report_slow(position, is_searching=False)
    with suppress(FileNotFoundError):
        os.unlink(path)
    answers = (line for line in end.lines if line in ("sat", "unsat", "unknown"))
    return _failure(end) or Solved(certificate, next(answers, "unknown"))


def script_file(name: str) -> str:
    """A name that no other file of a workspace has."""
    return name if name.lower().endswith(".smt2") else name[:60] + ".smt2"


def _failure(end: Exit) -> Outcome | None:
    if end.status is None:
        return TIMED_OUT
    if end.status == 0:
        limit = next((LIMIT_LINES[line] for line in end.lines if line in LIMIT_LINES), None)
        return Outcome(Status.UNKNOWN, limit) if limit else None
    replies = [match[1] for line in end.lines if (match := ERROR_REPLY.fullmatch(line))]
    if replies and end.status > 0:
        return Outcome(Status.ERROR, replies[-1].replace('""', '"'))
    return Outcome(Status.ERROR, end.complaint("solve"))
