"""The checker."""

from __future__ import annotations

import hashlib
import os
from dataclasses import dataclass, field

from . import _native
from ._errors import OptionError, SortError
from ._numerals import describe
from ._sources import Bytes, read_file, script_of

__all__ = ["Report", "check"]


@dataclass(frozen=True)
class Report:
    """What the checker verified. It is true if the program `check` would exit with 0."""

    verdicts: list[str]
    """For each query "sat" or "unsat" if that was verified, and else "unknown"."""
    reason: str | None
    """What is missing, unless every query of the whole script was verified."""
    script: bytes = field(repr=False)
    """What the verdicts are about."""
    cores: list[list[str | int] | None] = field(repr=False)
    """For each refuted query, the names of assertions and the positions of assumptions it needs."""
    steps: dict[str, int] = field(repr=False)
    """How many there were of each rule."""

    @property
    def verified(self) -> bool:
        return self.reason is None

    @property
    def sha256(self) -> str:
        """Of the script, as the program `check` prints it."""
        return hashlib.sha256(self.script).hexdigest()

    def __bool__(self) -> bool:
        return self.verified


def check(
    certificate: Bytes | str | os.PathLike[str],
    *,
    problem: Bytes | str | os.PathLike[str] | None = None,
    expect: str | None = None,
) -> Report:
    """Checks a certificate, given as bytes or by its path, and raises `Rejected` if it is wrong.

    It is also rejected if its script is not `problem`, byte for byte, or if a query has the
    opposite of `expect`. Without that a verified "sat" passes, though it may be a counterexample.
    """
    if expect not in (None, "sat", "unsat"):
        raise OptionError(f"expect is 'sat' or 'unsat', not {expect!r}")
    if isinstance(certificate, str | os.PathLike):
        certificate = read_file(certificate)
    if not isinstance(certificate, Bytes):
        raise SortError(f"a certificate is bytes or a path, not {describe(certificate)}")
    script = None if problem is None else script_of(problem).text
    return Report(**_native.check(bytes(certificate), script, expect))
