"""A whole problem in one call."""

from __future__ import annotations

import math
import os
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from typing import Any

from . import _from_z3, _native, _options
from ._errors import OptionError, ScriptError, SortError, StateError
from ._interpretation import function_value, own_values
from ._numerals import describe
from ._solver import Solver
from ._sources import SCRIPT_TYPES, Source, script_of
from ._terms.boolean import Not
from ._terms.core import BoolLike, ExprRef, FuncDeclRef, flatten
from ._values import decode, unquote

__all__ = ["Result", "Values", "prove", "solve"]


class Values(Mapping[Any, Any]):
    """Python's values by name. A constant or a function, ours or z3's, finds its value too."""

    def __init__(self, values: dict[str, Any], renamed: dict[str, str]) -> None:
        self._values = values
        # By `_signature`: the keys of the symbols that could not keep their names.
        self._renamed = renamed

    def __getitem__(self, key: object) -> Any:
        if isinstance(key, str):
            return self._values[key]
        symbol: Any = key
        if hasattr(symbol, "num_args") and symbol.num_args() == 0:
            symbol = symbol.decl()
        if not hasattr(symbol, "arity"):
            raise KeyError(key)
        return self._values[self._renamed.get(_from_z3.signature(symbol), symbol.name())]

    def __iter__(self) -> Iterator[str]:
        return iter(self._values)

    def __len__(self) -> int:
        return len(self._values)

    def __repr__(self) -> str:
        return repr(self._values)


@dataclass(frozen=True)
class Result:
    """What `solve` found. Nothing in it is verified until `check` has taken the certificate."""

    answers: list[str]
    """For each query "sat", "unsat" or "unknown"."""
    model: Values | None
    """If the last answer is "sat"."""
    core: list[str] | None = field(repr=False)
    """If it is "unsat": the named assertions, trackers and assumptions that it needs."""
    reason_unknown: str | None = field(repr=False)
    """If it is "unknown"."""
    certificate: bytes = field(repr=False)
    script: bytes = field(repr=False)
    """The text that was solved, which the certificate holds too."""
    replies: str = field(repr=False)
    """What the program `solve` would print."""
    statistics: dict[str, int] = field(repr=False)

    @property
    def answer(self) -> str:
        """The last one."""
        if not self.answers:
            raise StateError("there is no answer: the script has no (check-sat)")
        return self.answers[-1]


def solve(
    problem: object,
    *more: object,
    timeout: float | None = None,
    label: str | None = None,
    **options: object,
) -> Result:
    """Solves SMT-LIB text, the file at a path, a solver's assertions, or formulas.

    The solver and the formulas may be ours or z3's. Formulas after a solver are its assumptions.
    `timeout` is in seconds, for the whole run. `label` names the obligation in the certificate.
    """
    if timeout is not None and not (isinstance(timeout, int | float) and 0 <= timeout <= math.inf):
        raise OptionError(f"the timeout is a number of seconds, not {timeout!r}")
    settings = _options.defaults | _options.parse((), options)
    source, owners, renamed = _script(problem, more)
    path = source.path and os.fsencode(source.path).decode(errors="replace")
    name = path and os.path.basename(path)
    try:
        findings, rows, replies, certificate, statistics = _native.run_script(
            source.text, path or "script", name, label, list(settings.items()), timeout or None
        )
    except ScriptError as error:
        if isinstance(problem, SCRIPT_TYPES):
            raise
        # The place is in text that the user has never seen.
        raise type(error)(error.cause) from None
    answer, reason, core = findings[-1] if findings else ("", None, [])
    return Result(
        answers=[finding[0] for finding in findings],
        model=rows and Values(_values(rows, owners), renamed),
        core=[unquote(it) for it in core] if answer == "unsat" else None,
        reason_unknown=reason,
        certificate=certificate,
        script=source.text,
        replies=replies,
        statistics=dict(statistics),
    )


def _script(
    problem: object, more: tuple[object, ...]
) -> tuple[Source, dict[str, Any], dict[str, str]]:
    """With the owners of its names if we wrote it, and the symbols that had to be renamed."""
    if isinstance(problem, SCRIPT_TYPES):
        if more:
            raise SortError(f"a script stands alone, but {describe(more[0])} follows it")
        return script_of(problem), {}, {}
    given = flatten([problem, more])
    if any(map(_from_z3.is_z3, given)):
        text, renamed = _from_z3.script(given)
        return Source(text.encode()), {}, renamed
    if isinstance(problem, Solver):
        text, writer = problem._script(given[1:])
    elif isinstance(problem, ExprRef | bool | Iterable):
        solver = Solver()
        solver.add(given)
        text, writer = solver._script(())
    else:
        raise SortError(f"expected a script, a path, a solver or formulas, not {describe(problem)}")
    symbols = {name: it for name, it in writer.owners.items() if type(it) is FuncDeclRef}
    renamed = {_from_z3.signature(it): name for name, it in symbols.items() if name != it._name}
    return Source(text.encode()), writer.owners, renamed


def _values(rows: _native._Model, owners: dict[str, Any]) -> dict[str, Any]:
    parts, symbols, *_ = rows
    values = own_values(parts, owners) if owners else decode(parts)
    symbols = [row for row in symbols if not isinstance(owners.get(row[0]), ExprRef)]
    return {row[0]: function_value(row, values) for row in symbols}


def prove(claim: BoolLike, **options: Any) -> Result:
    """Looks for a counterexample, and prints what it found as z3 does."""
    negation = _from_z3.negation(claim) if _from_z3.is_z3(claim) else Not(claim)
    result = solve(negation, **options)
    print({"unsat": "proved", "sat": "counterexample"}.get(result.answer, "failed to prove"))
    if result.model is not None:
        print(result.model)
    return result
