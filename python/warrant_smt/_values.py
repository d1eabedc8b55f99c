"""The values of a model in plain Python. They nest to any depth, so nothing here recurses."""

from __future__ import annotations

import math
from collections.abc import Hashable, Iterable
from dataclasses import dataclass, field
from fractions import Fraction
from typing import Any, TypeAlias

from ._ieee import FloatValue
from ._numerals import decimal, digits

__all__ = ["Algebraic", "ArrayValue", "DatatypeValue", "Element", "FunctionValue"]

Value: TypeAlias = (
    "bool | int | Fraction | float | FloatValue | Algebraic | Element | DatatypeValue | ArrayValue"
)

# Shared parts can make the text of a value exponentially long.
MAX_PIECES = 10_000


@dataclass(frozen=True, eq=False, repr=False)
class Algebraic:
    """An irrational number: the only root of its minimal polynomial between two bounds."""

    coefficients: tuple[int, ...]
    """From the constant one upwards."""
    bounds: tuple[Fraction, Fraction]

    def approx(self, precision: int = 10) -> Fraction:
        """A rational that is nearer than 10 ** -precision."""
        low, high = self.bounds
        while high - low >= Fraction(1, 10**precision):
            low, high = self._halve(low, high)
        return high

    def as_decimal(self, precision: int) -> str:
        (low, high), scale = self.bounds, 10**precision
        while math.floor(low * scale) != math.floor(high * scale):
            low, high = self._halve(low, high)
        return decimal((low + high) / 2, precision, is_exact=False)

    def __float__(self) -> float:
        low, high = self.bounds
        while (high - low) * 2**64 > abs(low):
            low, high = self._halve(low, high)
        return float(low)

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Algebraic) or self.coefficients != other.coefficients:
            return False
        low, high = max(self.bounds[0], other.bounds[0]), min(self.bounds[1], other.bounds[1])
        return low < high and self._is_positive_at(low) != self._is_positive_at(high)

    def __hash__(self) -> int:
        return hash(self.coefficients)

    def __repr__(self) -> str:
        return self.as_decimal(10)

    def _halve(self, low: Fraction, high: Fraction) -> tuple[Fraction, Fraction]:
        middle = (low + high) / 2
        is_above = self._is_positive_at(middle) == self._is_positive_at(low)
        return (middle, high) if is_above else (low, middle)

    def _is_positive_at(self, point: Fraction) -> bool:
        total = Fraction(0)
        for coefficient in reversed(self.coefficients):
            total = total * point + coefficient
        return total > 0


@dataclass(frozen=True, repr=False)
class Element:
    """A value of a declared sort. They are counted from 0."""

    sort: str
    index: int

    def __repr__(self) -> str:
        return f"{self.sort}!val!{self.index}"


def _key(value: Any) -> Hashable:
    """In SMT-LIB NaN equals itself, and the two zeros differ."""
    return value.hex() if isinstance(value, float) else value


class _Compound:
    """A value that is made of others."""

    def __init__(self, head: str | None, parts: Iterable[Value]) -> None:
        self._head, self._parts = head, tuple(parts)
        self._hash = hash((head, *map(_key, self._parts)))

    def _pieces(self) -> list[Value | str]:
        """Its text, with the parts still to be written."""
        raise NotImplementedError

    def __hash__(self) -> int:
        return self._hash

    def __eq__(self, other: object) -> bool:
        waiting: list[tuple[object, object]] = [(self, other)]
        compared = set()
        while waiting:
            left, right = waiting.pop()
            if not isinstance(left, _Compound):
                if _key(left) != _key(right):
                    return False
            elif left is not right and (id(left), id(right)) not in compared:
                if not isinstance(right, _Compound) or left._shape() != right._shape():
                    return False
                compared.add((id(left), id(right)))
                waiting += zip(left._parts, right._parts, strict=True)
        return True

    def _shape(self) -> tuple[int, str | None, int]:
        return self._hash, self._head, len(self._parts)

    def __repr__(self) -> str:
        text: list[str] = []
        waiting: list[object] = [self]
        while waiting and len(text) < MAX_PIECES:
            piece = waiting.pop()
            if isinstance(piece, _Compound):
                waiting += reversed(piece._pieces())
            else:
                text.append(digits(piece) if type(piece) is int else str(piece))
        return "".join(text) + "..." * bool(waiting)


class DatatypeValue(_Compound):
    """A constructor's name with its fields. A rounding mode is one too."""

    def __init__(self, constructor: str, fields: Iterable[Value] = ()) -> None:
        super().__init__(constructor, fields)
        self.constructor, self.fields = constructor, self._parts

    def _pieces(self) -> list[Value | str]:
        fields = [piece for part in self.fields for piece in (", ", part)][1:]
        return [self.constructor, "(", *fields, ")"] if fields else [self.constructor]

    def __reduce__(self) -> tuple[Any, ...]:
        return DatatypeValue, (self.constructor, self.fields)


class ArrayValue(_Compound):
    """Index it. It has `entries`, as pairs, and its `default` at every other index."""

    # Or Python would iterate by indexing, without end.
    __iter__ = None

    def __init__(self, entries: Iterable[tuple[Value, Value]], default: Value) -> None:
        self.entries, self.default = tuple(entries), default
        self._elements = {_key(index): element for index, element in self.entries}
        ordered = sorted(self.entries, key=lambda entry: hash(_key(entry[0])))
        super().__init__(None, [default, *(part for entry in ordered for part in entry)])

    def __getitem__(self, index: Value) -> Any:
        return self._elements.get(_key(index), self.default)

    def _pieces(self) -> list[Value | str]:
        entries = [piece for at, held in self.entries for piece in (at, ": ", held, ", ")]
        return ["{", *entries, "else: ", self.default, "}"]

    def __reduce__(self) -> tuple[Any, ...]:
        return ArrayValue, (self.entries, self.default)


@dataclass(frozen=True)
class FunctionValue:
    """Call it. It has `entries`, each arguments and a value, and its `default` elsewhere."""

    entries: tuple[tuple[tuple[Value, ...], Value], ...]
    default: Value
    _table: dict[Hashable, Value] = field(init=False, repr=False, compare=False)

    def __post_init__(self) -> None:
        table = {tuple(map(_key, point)): value for point, value in self.entries}
        object.__setattr__(self, "_table", table)

    def __call__(self, *arguments: Value) -> Any:
        return self._table.get(tuple(map(_key, arguments)), self.default)


def decode(parts: Iterable[Any]) -> list[Value]:
    """The native module's table of parts."""
    values: list[Value] = []
    for part in parts:
        match part:
            case int():
                values.append(part)
            case "real", (numerator, denominator):
                values.append(Fraction(numerator, denominator))
            case "algebraic", coefficients, (low, high):
                values.append(Algebraic(tuple(coefficients), (Fraction(*low), Fraction(*high))))
            case "float", bits, ebits, sbits:
                values.append(FloatValue(bits, ebits, sbits).simplest())
            case "element", sort, index:
                values.append(Element(unquote(sort), index))
            case "constructed", name, fields:
                values.append(DatatypeValue(name, [values[it] for it in fields]))
            case "array", entries, default:
                pairs = [(values[at], values[held]) for at, held in entries]
                values.append(ArrayValue(pairs, values[default]))
    return values


def unquote(text: str) -> str:
    """A symbol without its bars."""
    return text[1:-1] if text.startswith("|") else text
