"""Models, as z3's users read them."""

from __future__ import annotations

import functools
from collections.abc import Iterator
from typing import Any, TypeVar, overload

from ._errors import SortError
from ._evaluator import Evaluator
from ._interpretation import Interpretation
from ._terms.core import ExprRef, FuncDeclRef, Sort, demand_sort, mention, term_of
from ._terms.literals import to_term
from ._values import FunctionValue

__all__ = ["FuncEntry", "FuncInterp", "ModelRef"]

T = TypeVar("T", bound=ExprRef)

# Each holds a thread, and a program may keep any number of models.
_evaluator = functools.lru_cache(maxsize=8)(Evaluator)


class FuncEntry:
    def __init__(self, terms: list[Any]) -> None:
        self._terms = terms

    def num_args(self) -> int:
        return len(self._terms) - 1

    def arg_value(self, position: int) -> Any:
        return self._terms[:-1][position]

    def value(self) -> Any:
        return self._terms[-1]

    def as_list(self) -> list[Any]:
        return list(self._terms)

    def __repr__(self) -> str:
        point = self._terms[0] if self.num_args() == 1 else tuple(self._terms[:-1])
        return f"{point!r} -> {self.value()}"


class FuncInterp:
    """A function in a model: a table, and a value everywhere else."""

    def __init__(self, function: FuncDeclRef, value: FunctionValue) -> None:
        self._function, self._value = function, value

    def arity(self) -> int:
        return self._function.arity()

    def num_entries(self) -> int:
        return len(self._value.entries)

    def entry(self, position: int) -> FuncEntry:
        point, held = self._value.entries[position]
        arguments = map(to_term, point, self._function._domain)
        return FuncEntry([*arguments, to_term(held, self._function._range)])

    def else_value(self) -> Any:
        return to_term(self._value.default, self._function._range)

    def as_list(self) -> list[Any]:
        entries = (self.entry(position).as_list() for position in range(self.num_entries()))
        return [*entries, self.else_value()]

    def py_value(self) -> FunctionValue:
        return self._value

    def __repr__(self) -> str:
        entries = "".join(f"{self.entry(position)}, " for position in range(self.num_entries()))
        return f"[{entries}else -> {self.else_value()}]"


class ModelRef:
    """It stays as it is, whatever its solver does next. Iteration gives the declarations."""

    def __init__(self, interpretation: Interpretation) -> None:
        self._interpretation = interpretation
        self._functions = list(interpretation.functions)

    @overload
    def __getitem__(self, key: int) -> FuncDeclRef: ...
    @overload
    def __getitem__(self, key: T) -> T | Any: ...
    @overload
    def __getitem__(self, key: FuncDeclRef) -> Any: ...

    def __getitem__(self, key: object) -> Any:
        """A constant's value or a function's table. It is None if the problem does not have it."""
        if isinstance(key, int):
            return self._functions[key]
        function = _declaration(key)
        if function is None:
            raise SortError(f"{mention(key)} is not a constant or a function: use eval")
        if function not in self._interpretation.functions:
            return None
        value = self._interpretation.value(function)
        return FuncInterp(function, value) if function.arity() else to_term(value, function._range)

    get_interp = __getitem__

    @overload
    def eval(self, term: T, model_completion: bool = False) -> T: ...
    @overload
    def eval(self, term: object, model_completion: bool = False) -> Any: ...

    def eval(self, term: object, model_completion: bool = False) -> Any:
        """The result is always a value: a symbol that the problem does not have gets one too."""
        if isinstance(term, ExprRef) and term in self:
            return self[term]
        return _evaluator(self._interpretation).value(term_of(term))

    evaluate = eval

    def decls(self) -> list[FuncDeclRef]:
        return list(self._functions)

    def sorts(self) -> list[Sort]:
        """The declared ones."""
        return self._interpretation.declared_sorts()

    def get_universe(self, sort: Sort) -> list[ExprRef]:
        return self._interpretation.universe(demand_sort(sort))

    def __contains__(self, key: object) -> bool:
        return _declaration(key) in self._interpretation.functions

    def __iter__(self) -> Iterator[FuncDeclRef]:
        return iter(self._functions)

    def __len__(self) -> int:
        return len(self._functions)

    def __repr__(self) -> str:
        return f"[{', '.join(f'{it} = {self[it]}' for it in self)}]"


def _declaration(key: object) -> FuncDeclRef | None:
    function = key._op if isinstance(key, ExprRef) and not key._args else key
    return function if isinstance(function, FuncDeclRef) else None
