"""Between Python's values and the terms that stand for them."""

from __future__ import annotations

import math
from collections.abc import Sequence
from fractions import Fraction
from typing import Any

from .._errors import SortError
from .._ieee import FloatValue
from .._values import Algebraic, ArrayValue, DatatypeValue, Element, Value
from .arrays import CONSTANT_ARRAY, ArraySortRef
from .core import BOOL, DeclaredSortRef, ExprRef, FuncDeclRef, Sort, intern, make, mention
from .datatypes import Constructor, DatatypeSortRef
from .floats import MODES, ROUNDING_MODE, FPSortRef
from .walk import postorder


class ElementDecl(FuncDeclRef):
    """A value of a declared sort. A model knows it; in an assertion it is just a constant."""

    __slots__ = ("index",)

    def __init__(self, sort: Sort, index: int) -> None:
        super().__init__(repr(Element(sort._name, index)), [], sort)
        self.index = index


def element(sort: Sort, index: int) -> ExprRef:
    term: ExprRef = make(intern((ElementDecl, sort, index), ElementDecl(sort, index)), sort)
    return term


def is_value(term: ExprRef) -> bool:
    kinds = int | Fraction | FloatValue | Algebraic | ElementDecl | Constructor
    words = ("true", "false", *MODES)
    return all(isinstance(it._op, kinds) or it._op in words for it in postorder([term]))


def some_value(sort: Sort) -> Value:
    """For a symbol that a model does not have. This recurses only over the declarations of sorts."""
    match sort:
        case DatatypeSortRef():
            return _some_values(sort._group)[sort]
        case ArraySortRef():
            return ArrayValue([], some_value(sort.range()))
        case DeclaredSortRef():
            return Element(sort._name, 0)
    return DatatypeValue(MODES[0]) if sort is ROUNDING_MODE else False if sort is BOOL else 0


def _some_values(group: Sequence[DatatypeSortRef]) -> dict[Sort, Value]:
    found: dict[Sort, Value] = {}
    while len(found) < len(group):
        for constructor in (it for member in group for it in member._constructors):
            if all(it in found or it not in group for it in constructor._domain):
                fields = (
                    found[it] if it in found else some_value(it) for it in constructor._domain
                )
                found.setdefault(constructor._range, DatatypeValue(constructor._name, fields))
    return found


def to_term(root: Value, sort: Sort) -> Any:
    # Equal values may be of different sorts, and comparing deep ones is slow.
    done: dict[tuple[int, Sort], ExprRef] = {}
    waiting = [(root, sort)]
    while waiting:
        value, of = waiting[-1]
        parts = _parts(value, of)
        if missing := [(part, it) for part, it in parts if (id(part), it) not in done]:
            waiting += missing
            continue
        done[id(value), of] = _term(value, of, [done[id(part), it] for part, it in parts])
        waiting.pop()
    return done[id(root), sort]


def _constructor(value: DatatypeValue, sort: DatatypeSortRef) -> Constructor:
    return next(it for it in sort._constructors if it._name == value.constructor)


def _parts(value: Value, sort: Sort) -> list[tuple[Value, Sort]]:
    if isinstance(value, DatatypeValue) and isinstance(sort, DatatypeSortRef):
        return list(zip(value.fields, _constructor(value, sort)._domain, strict=True))
    if isinstance(value, ArrayValue) and isinstance(sort, ArraySortRef):
        sorts = sort.domain(), sort.range()
        entries = [part for entry in value.entries for part in zip(entry, sorts, strict=True)]
        return [(value.default, sort.range()), *entries]
    return []


def _term(value: Value, sort: Sort, parts: list[ExprRef]) -> Any:
    match value:
        case DatatypeValue() if isinstance(sort, DatatypeSortRef):
            return make(_constructor(value, sort), sort, *parts)
        case DatatypeValue():
            return make(value.constructor, sort)
        case ArrayValue():
            array = make(CONSTANT_ARRAY, sort, parts[0])
            for index, held in zip(parts[1::2], parts[2::2], strict=True):
                array = make("store", sort, array, index, held)
            return array
        case Element():
            return element(sort, value.index)
        case FloatValue():
            return make(value, sort)
        case float() if isinstance(sort, FPSortRef) and value and math.isfinite(value):
            return sort.cast(Fraction(value))
        case _:
            return sort.cast(value)


def to_value(root: ExprRef) -> Value:
    done: dict[ExprRef, Value] = {}
    # A run of stores becomes one value, and not one for each of them.
    stores: dict[ExprRef, tuple[ExprRef, ...]] = {}

    def value_of(term: ExprRef) -> Value:
        if term not in done:
            entries, base = [], term
            while base in stores:
                base, index, held = stores[base]
                entries.append((index, held))
            default = done[base._args[0]]
            pairs = ((done[index], done[held]) for index, held in dict(reversed(entries)).items())
            done[term] = ArrayValue(pairs, default)
        return done[term]

    for term in postorder([root]):
        if term._op == "store":
            stores[term] = term._args
            value_of(term._args[1]), value_of(term._args[2])
        else:
            done[term] = _value(term, [value_of(it) for it in term._args])
    return value_of(root)


def _value(term: ExprRef, parts: list[Value]) -> Value:
    match op := term._op:
        case int() | Fraction() | Algebraic():
            return op
        case FloatValue():
            return op.simplest()
        case "true" | "false":
            return bool(op == "true")
        case ElementDecl():
            return Element(term._sort._name, op.index)
        case Constructor():
            return DatatypeValue(op._name, parts)
        case str() if op in MODES:
            return DatatypeValue(op)
        case str() if op == CONSTANT_ARRAY:
            return ArrayValue([], parts[0])
    raise SortError(f"{mention(term)} is not a value: ask a model for one")
