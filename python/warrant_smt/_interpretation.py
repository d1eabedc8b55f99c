"""What a model gives to each function, as a copy that outlives the solver's next query."""

from __future__ import annotations

from functools import cached_property
from typing import Any

from . import _native
from ._terms.core import DeclaredSortRef, ExprRef, FuncDeclRef, Sort, make
from ._terms.literals import ElementDecl, element, to_term
from ._terms.names import quoted
from ._terms.writer import Writer
from ._values import Element, FunctionValue, Value, decode, unquote


def own_values(parts: list[Any], owners: dict[str, Any]) -> list[Value]:
    """With the names that sorts and constructors have in Python, and not those in the script."""

    def renamed(part: Any) -> Any:
        match part:
            case "element", sort, index:
                return "element", quoted(owners[unquote(sort)]._name), index
            case "constructed", name, _ if isinstance(owner := owners.get(name), ElementDecl):
                return "element", quoted(owner._range._name), owner.index
            case "constructed", name, fields if name in owners:
                return "constructed", owners[name]._name, fields
        return part

    return decode(map(renamed, parts))


def function_value(row: _native._Function, values: list[Value]) -> Any:
    """That of a constant is just its value."""
    _, parameters, _, entries, default = row
    if not parameters:
        return values[default]
    points = [(point, value) for point, value in entries if value != default]
    table = tuple((tuple(values[it] for it in point), values[value]) for point, value in points)
    return FunctionValue(table, values[default])


class Interpretation:
    def __init__(self, rows: _native._Model, writer: Writer) -> None:
        self._parts, symbols, self._open_cases, _, self._sizes = rows
        self._owners, self._sorts = dict(writer.owners), dict(writer.sorts)
        owned = ((self._owners[row[0]], row) for row in symbols)
        self.functions = {it: row for it, row in owned if isinstance(it, FuncDeclRef)}

    @cached_property
    def _values(self) -> list[Value]:
        return own_values(self._parts, self._owners)

    def value(self, function: FuncDeclRef) -> Any:
        return function_value(self.functions[function], self._values)

    def declared_sorts(self) -> list[Sort]:
        return [it for it in self._sorts.values() if isinstance(it, DeclaredSortRef)]

    def size(self, sort: Sort) -> int | None:
        """Nothing, if the sort has elements without end."""
        return next((size for text, size in self._sizes if self._sorts.get(text) is sort), None)

    def universe(self, sort: Sort) -> list[ExprRef]:
        """The elements of a declared sort, up to the last that the model mentions."""
        elements = (it for it in self._values if isinstance(it, Element) and it.sort == sort._name)
        count = self.size(sort) or max((it.index + 1 for it in elements), default=1)
        return [element(sort, index) for index in range(count)]

    def open_cases(self) -> list[ExprRef]:
        """Equations such as `7 / 0 == 3`, for what the solver chose where SMT-LIB lets it."""
        equations = []
        for name, parameters, result, entries, _ in self._open_cases:
            # The others are of scopes that have been popped.
            if not all(text in self._sorts for text in [*parameters, result]):
                continue
            domain, sort = [self._sorts[text] for text in parameters], self._sorts[result]
            op = self._owners.get(name, name)
            if name in ("fp.to_ubv", "fp.to_sbv"):
                op = f"(_ {name} {sort.size()})"  # type: ignore[attr-defined]
            for point, value in entries:
                arguments = [
                    to_term(self._values[at], it) for at, it in zip(point, domain, strict=True)
                ]
                if name in ("/", "div", "mod"):
                    arguments.append(sort.cast(0))
                equations.append(make(op, sort, *arguments) == to_term(self._values[value], sort))
        return equations
