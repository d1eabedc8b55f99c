"""Floats: their sorts, constants and Python's operators."""

from __future__ import annotations

import re
from collections.abc import Iterable
from fractions import Fraction
from typing import TypeAlias

from .._errors import SortError
from .._ieee import FloatValue
from .._numerals import digits, exact, integer
from .arithmetic import Number
from .core import BOOL, BoolRef, Const, Consts, ExprRef, SortRef, demand, intern, make, mention

__all__ = [
    "FP", "RNA", "RNE", "RTN", "RTP", "RTZ", "FPRMRef", "FPRef", "FPSort", "FPSortRef", "FPVal",
    "FPs", "Float16", "Float32", "Float64", "Float128", "FloatDouble", "FloatHalf",
    "FloatQuadruple", "FloatSingle", "RoundNearestTiesToAway", "RoundNearestTiesToEven",
    "RoundTowardNegative", "RoundTowardPositive", "RoundTowardZero", "RoundingModeSort",
    "fpInfinity", "fpMinusInfinity", "fpMinusZero", "fpNaN", "fpPlusInfinity", "fpPlusZero",
    "fpZero",
]  # fmt: skip

FPLike: TypeAlias = "FPRef | Number"

MODES = ("RNE", "RNA", "RTP", "RTN", "RTZ")


class FPRMRef(ExprRef):
    """A rounding mode."""

    __slots__ = ()


class FPRef(ExprRef):
    """A float. Operators round to nearest. As in z3 `==` is identity, and `fpEQ` is IEEE's."""

    __slots__ = ()
    _sort: FPSortRef

    def ebits(self) -> int:
        return self._sort.ebits()

    def sbits(self) -> int:
        return self._sort.sbits()

    def __add__(self, other: FPLike) -> FPRef:
        return rounded("fp.add", RNE(), self, other)

    def __radd__(self, other: Number) -> FPRef:
        return rounded("fp.add", RNE(), other, self)

    def __sub__(self, other: FPLike) -> FPRef:
        return rounded("fp.sub", RNE(), self, other)

    def __rsub__(self, other: Number) -> FPRef:
        return rounded("fp.sub", RNE(), other, self)

    def __mul__(self, other: FPLike) -> FPRef:
        return rounded("fp.mul", RNE(), self, other)

    def __rmul__(self, other: Number) -> FPRef:
        return rounded("fp.mul", RNE(), other, self)

    def __truediv__(self, other: FPLike) -> FPRef:
        return rounded("fp.div", RNE(), self, other)

    def __rtruediv__(self, other: Number) -> FPRef:
        return rounded("fp.div", RNE(), other, self)

    def __mod__(self, other: FPLike) -> FPRef:
        return unrounded("fp.rem", self, other)

    def __rmod__(self, other: Number) -> FPRef:
        return unrounded("fp.rem", other, self)

    def __neg__(self) -> FPRef:
        return unrounded("fp.neg", self)

    def __pos__(self) -> FPRef:
        return self

    def __abs__(self) -> FPRef:
        return unrounded("fp.abs", self)

    def __lt__(self, other: FPLike) -> BoolRef:
        return predicate("fp.lt", self, other)

    def __le__(self, other: FPLike) -> BoolRef:
        return predicate("fp.leq", self, other)

    def __gt__(self, other: FPLike) -> BoolRef:
        return predicate("fp.gt", self, other)

    def __ge__(self, other: FPLike) -> BoolRef:
        return predicate("fp.geq", self, other)

    def _value(self) -> FloatValue:
        if not isinstance(self._op, FloatValue):
            raise SortError(f"{mention(self)} is not a number: ask a model for its value")
        return self._op

    def __float__(self) -> float:
        return float(self._value())

    def as_fraction(self) -> Fraction:
        return self._value().as_fraction()

    def as_string(self) -> str:
        value = self._value()
        if isinstance(value.simplest(), float) or not value.is_finite or not value.scaled()[0]:
            return {"nan": "NaN", "inf": "+oo", "-inf": "-oo"}.get(text := str(float(value)), text)
        significand, power = value.scaled()
        zeros = (significand & -significand).bit_length() - 1
        return f"{'-' * value.is_negative}{digits(significand >> zeros)}*(2**{power + zeros})"

    def sign(self) -> bool:
        return self._value().is_negative

    def exponent_as_long(self, biased: bool = True) -> int:
        exponent = self._value().exponent
        return exponent if biased else max(exponent, 1) + 1 - (1 << self.ebits() - 1)

    def significand_as_long(self) -> int:
        """Without its hidden bit."""
        return self._value().fraction

    def isNaN(self) -> bool:
        return self._value().is_nan

    def isInf(self) -> bool:
        return not self._value().is_finite and not self.isNaN()

    def isZero(self) -> bool:
        return self._value().scaled()[0] == 0

    def isNormal(self) -> bool:
        return self._value().is_finite and self._value().exponent != 0

    def isSubnormal(self) -> bool:
        return self._value().exponent == 0 and not self.isZero()

    def isNegative(self) -> bool:
        return self.sign()

    def isPositive(self) -> bool:
        return not self.sign() and not self.isNaN()


class FPSortRef(SortRef[FPRef]):
    def __init__(self, ebits: int, sbits: int) -> None:
        super().__init__(f"FPSort({ebits}, {sbits})", FPRef)
        self._format = ebits, sbits

    def ebits(self) -> int:
        return self._format[0]

    def sbits(self) -> int:
        return self._format[1]

    def _literal(self, value: object) -> FPRef:
        return self._scaled(value, 0)

    def _scaled(self, value: object, power: int) -> FPRef:
        text = "" if isinstance(value, int | Fraction) else str(value).strip().lower()
        if text == "nan":
            return make(FloatValue.nan(*self._format), self)
        if text.lstrip("+-") in ("inf", "infinity", "oo"):
            return make(FloatValue.infinity(text.startswith("-"), *self._format), self)
        if parts := re.fullmatch(r"(.*)\*\(2\*\*(-?\d+)\)", text):
            value, power = parts[1], power + int(parts[2])
        number = exact(value) * Fraction(2) ** power
        is_negative = number < 0 or text.startswith("-")
        return make(FloatValue.nearest(is_negative, abs(number), *self._format), self)


ROUNDING_MODE = SortRef("RoundingMode", FPRMRef)


def alike(*operands: object) -> list[FPRef]:
    first = next((it for it in operands if isinstance(it, ExprRef)), operands[0])
    return list(map(demand(first, FPRef, "a float")._sort.cast, operands))


def unrounded(op: str, *operands: object) -> FPRef:
    floats = alike(*operands)
    return make(op, floats[0]._sort, *floats)


def rounded(op: str, mode: FPRMRef, *operands: object) -> FPRef:
    mode, floats = ROUNDING_MODE.cast(mode), alike(*operands)
    return make(op, floats[0]._sort, mode, *floats)


def predicate(op: str, *operands: object) -> BoolRef:
    return make(op, BOOL, *alike(*operands))


def float_sort(sort: object) -> FPSortRef:
    if not isinstance(sort, FPSortRef):
        raise SortError(f"expected a sort of floats, such as Float32(), not {mention(sort)}")
    return sort


def FPSort(ebits: int, sbits: int) -> FPSortRef:
    """`sbits` counts the hidden bit."""
    ebits, sbits = integer(ebits), integer(sbits)
    if min(ebits, sbits) < 2:
        raise SortError("a float needs at least 2 bits each of exponent and significand")
    return intern((FPSortRef, ebits, sbits), FPSortRef(ebits, sbits))


def Float16() -> FPSortRef:
    return FPSort(5, 11)


def Float32() -> FPSortRef:
    return FPSort(8, 24)


def Float64() -> FPSortRef:
    return FPSort(11, 53)


def Float128() -> FPSortRef:
    return FPSort(15, 113)


FloatHalf, FloatSingle, FloatDouble, FloatQuadruple = Float16, Float32, Float64, Float128


def RoundingModeSort() -> SortRef[FPRMRef]:
    return ROUNDING_MODE


def RNE() -> FPRMRef:
    return make("RNE", ROUNDING_MODE)


def RNA() -> FPRMRef:
    return make("RNA", ROUNDING_MODE)


def RTP() -> FPRMRef:
    return make("RTP", ROUNDING_MODE)


def RTN() -> FPRMRef:
    return make("RTN", ROUNDING_MODE)


def RTZ() -> FPRMRef:
    return make("RTZ", ROUNDING_MODE)


RoundNearestTiesToEven, RoundNearestTiesToAway = RNE, RNA
RoundTowardPositive, RoundTowardNegative, RoundTowardZero = RTP, RTN, RTZ


def FP(name: str | int, fpsort: FPSortRef) -> FPRef:
    return Const(name, float_sort(fpsort))


def FPs(names: str | Iterable[str], fpsort: FPSortRef) -> list[FPRef]:
    return Consts(names, float_sort(fpsort))


def FPVal(sig: Number, exp: int | FPSortRef | None = None, fps: FPSortRef | None = None) -> FPRef:
    """The float nearest to `sig * 2**exp`. The sort may stand for `exp`, and defaults to Float64."""
    if isinstance(exp, FPSortRef):
        exp, fps = None, exp
    return float_sort(fps or Float64())._scaled(sig, integer(exp or 0))


def fpNaN(sort: FPSortRef) -> FPRef:
    return float_sort(sort).cast("nan")


def fpInfinity(sort: FPSortRef, negative: bool) -> FPRef:
    return float_sort(sort).cast("-oo" if negative else "+oo")


def fpZero(sort: FPSortRef, negative: bool) -> FPRef:
    return float_sort(sort).cast("-0" if negative else "+0")


def fpPlusInfinity(sort: FPSortRef) -> FPRef:
    return fpInfinity(sort, False)


def fpMinusInfinity(sort: FPSortRef) -> FPRef:
    return fpInfinity(sort, True)


def fpPlusZero(sort: FPSortRef) -> FPRef:
    return fpZero(sort, False)


def fpMinusZero(sort: FPSortRef) -> FPRef:
    return fpZero(sort, True)
