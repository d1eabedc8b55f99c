"""A native solver, with the writer that knows what it has been told."""

from __future__ import annotations

import os
from collections.abc import Iterable

from . import _native
from ._options import Options
from ._terms.writer import Writer


class Engine:
    def __init__(
        self, writer: Writer, options: Options, certify: bool = False, label: str | None = None
    ) -> None:
        self.writer = writer
        self.native = _native.Dialogue(list(options.items()), certify, label)
        self._process = os.getpid()
        self._runs = 0

    def is_usable(self) -> bool:
        """Not if an exception came between writing and running, nor in the child of a `fork`."""
        return self._process == os.getpid() and self.native.runs() == self._runs

    def begin(self) -> Writer:
        """From here until `run` has succeeded, the writer is ahead of the solver."""
        self._runs += 1
        self.native.resume()
        return self.writer

    def run(self, commands: list[str], options: Options) -> _native._Finding | None:
        """Sends what has been written, and then these. Gives the finding of the last query."""
        written, self.writer.commands = self.writer.commands, []
        return self.native.run(written + commands, list(options.items()))

    def check(self, assumptions: Iterable[str], options: Options) -> _native._Finding:
        finding = self.run([query(assumptions)], options)
        assert finding is not None, "a query has a finding"
        return finding


def query(assumptions: Iterable[str]) -> str:
    listed = " ".join(assumptions)
    return f"(check-sat-assuming ({listed}))" if listed else "(check-sat)"
