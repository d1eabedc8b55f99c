"""What can go wrong. The native module raises these too."""

from __future__ import annotations

__all__ = [
    "Error", "OptionError", "Rejected", "ScriptError", "SortError", "StateError", "Unsupported",
]  # fmt: skip


class Error(Exception):
    """The base of this package's exceptions."""


class SortError(Error, TypeError):
    """An operand has the wrong sort, or is no term at all."""


class OptionError(Error, ValueError):
    """An option is unknown, or has a wrong value."""


class StateError(Error):
    """The solver has no model, core or scope to give at this point."""


class Rejected(Error):
    """The checker found a certificate wrong, or not the one that was demanded."""


class ScriptError(Error, ValueError):
    """A command is wrong. `file`, `line` and `column` are None if the script is not the user's."""

    file: str | None
    line: int | None
    column: int | None

    def __init__(self, cause: str, place: tuple[str, int, int] | None = None) -> None:
        super().__init__(cause, place)
        self.cause = cause
        self.file, self.line, self.column = place or (None, None, None)

    def __str__(self) -> str:
        if self.file is None:
            return self.cause
        return f"{self.file}:{self.line}:{self.column}: {self.cause}"


class Unsupported(ScriptError):
    """The problem may be well formed, but is beyond the solver's theories or its limits on size."""
