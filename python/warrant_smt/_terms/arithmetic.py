"""Integers and reals."""

from __future__ import annotations

import functools
import numbers
import operator
from collections.abc import Callable, Iterable
from decimal import Decimal
from fractions import Fraction
from typing import Any, TypeAlias

from .._errors import SortError, Unsupported
from .._numerals import decimal, exact, integer, ratio
from .._values import Algebraic
from .boolean import If
from .core import (
    BOOL,
    BoolRef,
    Const,
    Consts,
    ExprRef,
    FreshConst,
    Sort,
    SortRef,
    flatten,
    make,
    mention,
    term_of,
    unify,
)  # fmt: skip

__all__ = [
    "Abs", "ArithRef", "ArithSortRef", "FreshInt", "FreshReal", "Int", "IntSort", "IntVal",
    "IntVector", "Ints", "IsInt", "Product", "Q", "RatVal", "Real", "RealSort", "RealVal",
    "RealVector", "Reals", "Sum", "ToInt", "ToReal",
]  # fmt: skip

Number: TypeAlias = int | float | Fraction | Decimal | str
ArithLike: TypeAlias = "ArithRef | BoolRef | Number"


class ArithRef(ExprRef):
    """An Int or a Real. On two Ints, `/` and `%` are SMT-LIB's: the remainder is not negative."""

    __slots__ = ()

    def __add__(self, other: ArithLike) -> ArithRef:
        return _arithmetic("+", self, other)

    def __radd__(self, other: ArithLike) -> ArithRef:
        return _arithmetic("+", other, self)

    def __sub__(self, other: ArithLike) -> ArithRef:
        return _arithmetic("-", self, other)

    def __rsub__(self, other: ArithLike) -> ArithRef:
        return _arithmetic("-", other, self)

    def __mul__(self, other: ArithLike) -> ArithRef:
        return _arithmetic("*", self, other)

    def __rmul__(self, other: ArithLike) -> ArithRef:
        return _arithmetic("*", other, self)

    def __truediv__(self, other: ArithLike) -> ArithRef:
        return _quotient(self, other)

    def __rtruediv__(self, other: ArithLike) -> ArithRef:
        return _quotient(other, self)

    def __mod__(self, other: ArithLike) -> ArithRef:
        return make("mod", INT, INT.cast(self), INT.cast(other))

    def __rmod__(self, other: ArithLike) -> ArithRef:
        return INT.cast(other) % self

    def __pow__(self, exponent: ArithLike) -> ArithRef:
        base, power = unify(self, exponent)
        if not isinstance(power._op, int | Fraction) or power._op.denominator != 1:
            raise Unsupported(f"an exponent must be a constant integer, not {mention(power)}")
        if power._op < 0:
            return 1 / REAL.cast(base) ** -power._op
        result: ArithRef = make("**", base._sort, base, power)
        return result

    def __rpow__(self, base: ArithLike) -> ArithRef:
        result: ArithRef = unify(base, self)[0] ** self
        return result

    def __neg__(self) -> ArithRef:
        result: ArithRef = make("-", self._sort, self)
        return result

    def __pos__(self) -> ArithRef:
        return self

    def __abs__(self) -> ArithRef:
        result: ArithRef = If(self >= 0, self, -self)
        return result

    def __lt__(self, other: ArithLike) -> BoolRef:
        return make("<", BOOL, *unify(self, other))

    def __le__(self, other: ArithLike) -> BoolRef:
        return make("<=", BOOL, *unify(self, other))

    def __gt__(self, other: ArithLike) -> BoolRef:
        return make(">", BOOL, *unify(self, other))

    def __ge__(self, other: ArithLike) -> BoolRef:
        return make(">=", BOOL, *unify(self, other))

    def is_int(self) -> bool:
        return self._sort is INT

    def is_real(self) -> bool:
        return self._sort is REAL

    def as_fraction(self) -> Fraction:
        if isinstance(self._op, Algebraic):
            raise SortError(f"{self} is irrational: use approx, as_decimal or float")
        if not isinstance(self._op, int | Fraction):
            raise SortError(f"{mention(self)} is not a number: ask a model for its value")
        return Fraction(self._op)

    def as_long(self) -> int:
        return integer(self.as_fraction())

    __int__ = as_long

    def __float__(self) -> float:
        return float(self._op if isinstance(self._op, Algebraic) else self.as_fraction())

    def as_string(self) -> str:
        return ratio(self.as_fraction())

    def as_decimal(self, precision: int) -> str:
        """With at most so many places. It ends in a question mark if it is not exact."""
        if isinstance(self._op, Algebraic):
            return self._op.as_decimal(precision)
        return decimal(self.as_fraction(), precision)

    def approx(self, precision: int = 10) -> ArithRef:
        """A rational that is nearer than 10 ** -precision."""
        is_irrational = isinstance(self._op, Algebraic)
        return RealVal(self._op.approx(precision) if is_irrational else self.as_fraction())

    def numerator_as_long(self) -> int:
        return self.as_fraction().numerator

    def denominator_as_long(self) -> int:
        return self.as_fraction().denominator

    def numerator(self) -> ArithRef:
        return IntVal(self.numerator_as_long())

    def denominator(self) -> ArithRef:
        return IntVal(self.denominator_as_long())


class ArithSortRef(SortRef[ArithRef]):
    _is_numeric = True

    def _literal(self, value: object) -> ArithRef | None:
        if self is INT:
            return make(integer(value), self)
        return make(value if isinstance(value, Algebraic) else Fraction(exact(value)), self)

    def _convert(self, term: ExprRef) -> ArithRef | None:
        if term._sort is BOOL:
            return make("ite", self, term, self.cast(1), self.cast(0))
        if term._sort is not INT:
            return None
        return self.cast(term._op) if isinstance(term._op, int) else make("to_real", self, term)

    def _widen(self, value: object) -> Sort:
        if isinstance(value, ExprRef):
            return REAL if value._sort is REAL else self
        if isinstance(value, str):
            return self if exact(value).denominator == 1 else REAL
        return self if isinstance(value, int | numbers.Integral) else REAL


INT = ArithSortRef("Int", ArithRef)
REAL = ArithSortRef("Real", ArithRef)


def _arithmetic(op: str, *operands: object) -> ArithRef:
    terms = unify(*operands)
    result: ArithRef = make(op, terms[0]._sort, *terms)
    return result


def _quotient(dividend: object, divisor: object) -> ArithRef:
    terms = unify(dividend, divisor)
    return make("div", INT, *terms) if terms[0]._sort is INT else make("/", REAL, *terms)


def IntSort() -> ArithSortRef:
    return INT


def RealSort() -> ArithSortRef:
    return REAL


def Int(name: str | int) -> ArithRef:
    return Const(name, INT)


def Real(name: str | int) -> ArithRef:
    return Const(name, REAL)


def Ints(names: str | Iterable[str]) -> list[ArithRef]:
    return Consts(names, INT)


def Reals(names: str | Iterable[str]) -> list[ArithRef]:
    return Consts(names, REAL)


def IntVector(prefix: str, size: int) -> list[ArithRef]:
    return [Int(f"{prefix}__{position}") for position in range(size)]


def RealVector(prefix: str, size: int) -> list[ArithRef]:
    return [Real(f"{prefix}__{position}") for position in range(size)]


def FreshInt(prefix: str = "x") -> ArithRef:
    return FreshConst(INT, prefix)


def FreshReal(prefix: str = "x") -> ArithRef:
    return FreshConst(REAL, prefix)


def IntVal(value: Number) -> ArithRef:
    return INT.cast(value)


def RealVal(value: Number) -> ArithRef:
    """Also from text such as "1/3". A float counts as the decimal that it prints as."""
    return REAL.cast(value)


def RatVal(numerator: int | str, denominator: int | str) -> ArithRef:
    return RealVal(Fraction(integer(numerator), integer(denominator)))


Q = RatVal


def ToReal(a: ArithLike) -> ArithRef:
    return REAL.cast(a)


def ToInt(a: ArithLike) -> ArithRef:
    """Rounds down."""
    return make("to_int", INT, REAL.cast(a))


def IsInt(a: ArithLike) -> BoolRef:
    return make("is_int", BOOL, REAL.cast(a))


def Abs(a: object) -> Any:
    return abs(term_of(a))


def _total(op: str, join: Callable[[Any, Any], Any], neutral: int, operands: list[Any]) -> Any:
    terms = unify(*operands or [neutral])
    if terms[0]._sort is BOOL:
        terms = [INT.cast(term) for term in terms]
    if len(terms) > 1 and isinstance(terms[0], ArithRef):
        return make(op, terms[0]._sort, *terms)
    return functools.reduce(join, terms)


def Sum(*operands: object) -> Any:
    """Of numbers, bit-vectors or floats."""
    return _total("+", operator.add, 0, flatten(operands))


def Product(*operands: object) -> Any:
    return _total("*", operator.mul, 1, flatten(operands))
