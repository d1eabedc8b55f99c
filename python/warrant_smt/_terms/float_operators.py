"""The operators of floats by name, and the conversions."""

from __future__ import annotations

from .._errors import SortError
from .arithmetic import REAL, ArithLike, ArithRef
from .bit_vectors import BitVecRef, BitVecSort, BitVecSortRef
from .core import BoolRef, ExprRef, demand, make, mention
from .floats import (
    ROUNDING_MODE,
    FPLike,
    FPRef,
    FPRMRef,
    FPSort,
    FPSortRef,
    alike,
    float_sort,
    predicate,
    rounded,
    unrounded,
)  # fmt: skip

__all__ = [
    "fpAbs", "fpAdd", "fpBVToFP", "fpDiv", "fpEQ", "fpFMA", "fpFP", "fpFPToFP", "fpGEQ", "fpGT",
    "fpIsInf", "fpIsNaN", "fpIsNegative", "fpIsNormal", "fpIsPositive", "fpIsSubnormal", "fpIsZero",
    "fpLEQ", "fpLT", "fpMax", "fpMin", "fpMul", "fpNEQ", "fpNeg", "fpRealToFP", "fpRem",
    "fpRoundToIntegral", "fpSignedToFP", "fpSqrt", "fpSub", "fpToFP", "fpToFPUnsigned",
    "fpToIEEEBV", "fpToReal", "fpToSBV", "fpToUBV", "fpUnsignedToFP",
]  # fmt: skip


def fpAdd(rm: FPRMRef, a: FPLike, b: FPLike) -> FPRef:
    return rounded("fp.add", rm, a, b)


def fpSub(rm: FPRMRef, a: FPLike, b: FPLike) -> FPRef:
    return rounded("fp.sub", rm, a, b)


def fpMul(rm: FPRMRef, a: FPLike, b: FPLike) -> FPRef:
    return rounded("fp.mul", rm, a, b)


def fpDiv(rm: FPRMRef, a: FPLike, b: FPLike) -> FPRef:
    return rounded("fp.div", rm, a, b)


def fpFMA(rm: FPRMRef, a: FPLike, b: FPLike, c: FPLike) -> FPRef:
    return rounded("fp.fma", rm, a, b, c)


def fpSqrt(rm: FPRMRef, a: FPLike) -> FPRef:
    return rounded("fp.sqrt", rm, a)


def fpRoundToIntegral(rm: FPRMRef, a: FPLike) -> FPRef:
    return rounded("fp.roundToIntegral", rm, a)


def fpAbs(a: FPLike) -> FPRef:
    return unrounded("fp.abs", a)


def fpNeg(a: FPLike) -> FPRef:
    return unrounded("fp.neg", a)


def fpRem(a: FPLike, b: FPLike) -> FPRef:
    return unrounded("fp.rem", a, b)


def fpMin(a: FPLike, b: FPLike) -> FPRef:
    return unrounded("fp.min", a, b)


def fpMax(a: FPLike, b: FPLike) -> FPRef:
    return unrounded("fp.max", a, b)


def fpLT(a: FPLike, b: FPLike) -> BoolRef:
    return predicate("fp.lt", a, b)


def fpLEQ(a: FPLike, b: FPLike) -> BoolRef:
    return predicate("fp.leq", a, b)


def fpGT(a: FPLike, b: FPLike) -> BoolRef:
    return predicate("fp.gt", a, b)


def fpGEQ(a: FPLike, b: FPLike) -> BoolRef:
    return predicate("fp.geq", a, b)


def fpEQ(a: FPLike, b: FPLike) -> BoolRef:
    return predicate("fp.eq", a, b)


def fpNEQ(a: FPLike, b: FPLike) -> BoolRef:
    return ~fpEQ(a, b)


def fpIsNaN(a: FPRef) -> BoolRef:
    return predicate("fp.isNaN", a)


def fpIsInf(a: FPRef) -> BoolRef:
    return predicate("fp.isInfinite", a)


def fpIsZero(a: FPRef) -> BoolRef:
    return predicate("fp.isZero", a)


def fpIsNormal(a: FPRef) -> BoolRef:
    return predicate("fp.isNormal", a)


def fpIsSubnormal(a: FPRef) -> BoolRef:
    return predicate("fp.isSubnormal", a)


def fpIsNegative(a: FPRef) -> BoolRef:
    return predicate("fp.isNegative", a)


def fpIsPositive(a: FPRef) -> BoolRef:
    return predicate("fp.isPositive", a)


def _vector(value: object) -> BitVecRef:
    return demand(value, BitVecRef, "a bit-vector")


def fpFP(sgn: BitVecRef, exp: BitVecRef, sig: BitVecRef) -> FPRef:
    """From its sign, its biased exponent, and its significand without the hidden bit."""
    sort = FPSort(_vector(exp).size(), _vector(sig).size() + 1)
    return make("fp", sort, BitVecSort(1).cast(sgn), exp, sig)


def _to_float(op: str, sort: object, *operands: ExprRef) -> FPRef:
    sort = float_sort(sort)
    return make(f"(_ {op} {sort.ebits()} {sort.sbits()})", sort, *operands)


def fpBVToFP(v: BitVecRef, sort: FPSortRef) -> FPRef:
    """The float that has these bits."""
    return _to_float("to_fp", sort, BitVecSort(float_sort(sort).ebits() + sort.sbits()).cast(v))


def fpFPToFP(rm: FPRMRef, v: FPRef, sort: FPSortRef) -> FPRef:
    return _to_float("to_fp", sort, ROUNDING_MODE.cast(rm), *alike(v))


def fpRealToFP(rm: FPRMRef, v: ArithLike, sort: FPSortRef) -> FPRef:
    return _to_float("to_fp", sort, ROUNDING_MODE.cast(rm), REAL.cast(v))


def fpSignedToFP(rm: FPRMRef, v: BitVecRef, sort: FPSortRef) -> FPRef:
    return _to_float("to_fp", sort, ROUNDING_MODE.cast(rm), _vector(v))


def fpUnsignedToFP(rm: FPRMRef, v: BitVecRef, sort: FPSortRef) -> FPRef:
    return _to_float("to_fp_unsigned", sort, ROUNDING_MODE.cast(rm), _vector(v))


fpToFPUnsigned = fpUnsignedToFP


def fpToFP(a1: ExprRef, a2: object, a3: FPSortRef | None = None) -> FPRef:
    """Bits and a sort; or a rounding mode, then a float, a real or a signed vector, and a sort."""
    if a3 is None:
        return fpBVToFP(_vector(a1), float_sort(a2))
    operand = a2 if isinstance(a2, FPRef | BitVecRef) else REAL.cast(a2)
    return _to_float("to_fp", a3, ROUNDING_MODE.cast(a1), operand)


def _to_vector(op: str, rm: FPRMRef, x: FPRef, sort: object) -> BitVecRef:
    if not isinstance(sort, BitVecSortRef):
        raise SortError(f"expected a sort of bit-vectors, not {mention(sort)}")
    return make(f"(_ {op} {sort.size()})", sort, ROUNDING_MODE.cast(rm), *alike(x))


def fpToSBV(rm: FPRMRef, x: FPRef, s: BitVecSortRef) -> BitVecRef:
    return _to_vector("fp.to_sbv", rm, x, s)


def fpToUBV(rm: FPRMRef, x: FPRef, s: BitVecSortRef) -> BitVecRef:
    return _to_vector("fp.to_ubv", rm, x, s)


def fpToReal(x: FPRef) -> ArithRef:
    return make("fp.to_real", REAL, *alike(x))


def fpToIEEEBV(x: FPRef) -> BitVecRef:
    (x,) = alike(x)
    return make("fp.to_ieee_bv", BitVecSort(x.ebits() + x.sbits()), x)
