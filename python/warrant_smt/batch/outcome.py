"""What can become of one script, and what stops a whole batch."""

from dataclasses import dataclass
from enum import Enum

#: So many deaths of its task give a script up.
ATTEMPTS = 3


class BatchError(Exception):
    """A fault that is no script's own, such as a missing program. It ends the run."""


class Status(Enum):
    """The word in the summary, and the exit status, which means what it means for `check`."""

    VERIFIED = "verified", 0
    UNEXPECTED = "against --expect", 1
    REJECTED = "rejected", 1
    VCHECK_REJECTED = "rejected by vcheck", 1
    UNREADABLE = "unreadable", 2
    NOT_COVERED = "not covered by vcheck", 3
    VCHECK_FAILED = "not checked by vcheck", 3
    UNKNOWN = "unknown", 3
    ERROR = "in error", 3
    LOST = "lost", 3

    def __init__(self, word: str, exit_status: int) -> None:
        self.word = word
        self.exit_status = exit_status

    @property
    def has_evidence(self) -> bool:
        """Whether `check` has verified every query, and no checker has objected."""
        return self in (
            Status.VERIFIED,
            Status.UNEXPECTED,
            Status.VCHECK_FAILED,
            Status.NOT_COVERED,
        )


@dataclass(frozen=True)
class Outcome:
    status: Status
    reason: str = ""
    #: `sat` or `unsat` for each query, if the status has evidence.
    verdicts: tuple[str, ...] = ()
    #: A new certificate, if it is evidence or was rejected.
    certificate: bytes | None = None
    #: Whether the verdicts are those of the certificate that an earlier run left.
    is_kept: bool = False
    #: How many parts were joined into the certificate.
    parts: int = 0


def lost(cause: str) -> Outcome:
    return Outcome(Status.LOST, f"{cause}, in the last of {ATTEMPTS} attempts")
