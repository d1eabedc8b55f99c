"""Bit-vectors."""

from __future__ import annotations

import functools
from collections.abc import Iterable
from typing import TypeAlias

from .._errors import SortError
from .._numerals import digits, integer
from .arithmetic import INT, ArithLike, ArithRef
from .boolean import And, If, Implies, Not
from .core import (
    BOOL,
    BoolRef,
    Const,
    Consts,
    ExprRef,
    SortRef,
    demand,
    flatten,
    intern,
    make,
    mention,
)  # fmt: skip

__all__ = [
    "UGE", "UGT", "ULE", "ULT", "BV2Int", "BVAddNoOverflow", "BVAddNoUnderflow", "BVMulNoOverflow",
    "BVMulNoUnderflow", "BVRedAnd", "BVRedOr", "BVSDivNoOverflow", "BVSNegNoOverflow",
    "BVSubNoOverflow", "BVSubNoUnderflow", "BitVec", "BitVecRef", "BitVecSort", "BitVecSortRef",
    "BitVecVal", "BitVecs", "Concat", "Extract", "Int2BV", "LShR", "RepeatBitVec", "RotateLeft",
    "RotateRight", "SRem", "SignExt", "UDiv", "URem", "ZeroExt",
]  # fmt: skip

BitVecLike: TypeAlias = "BitVecRef | int"


class BitVecRef(ExprRef):
    """A bit-vector. As in z3, `<`, `/`, `%` and `>>` are signed."""

    __slots__ = ()
    _sort: BitVecSortRef

    def size(self) -> int:
        return self._sort.size()

    def __add__(self, other: BitVecLike) -> BitVecRef:
        return _binary("bvadd", self, other)

    def __radd__(self, other: int) -> BitVecRef:
        return _binary("bvadd", other, self)

    def __sub__(self, other: BitVecLike) -> BitVecRef:
        return _binary("bvsub", self, other)

    def __rsub__(self, other: int) -> BitVecRef:
        return _binary("bvsub", other, self)

    def __mul__(self, other: BitVecLike) -> BitVecRef:
        return _binary("bvmul", self, other)

    def __rmul__(self, other: int) -> BitVecRef:
        return _binary("bvmul", other, self)

    def __truediv__(self, other: BitVecLike) -> BitVecRef:
        return _binary("bvsdiv", self, other)

    def __rtruediv__(self, other: int) -> BitVecRef:
        return _binary("bvsdiv", other, self)

    def __mod__(self, other: BitVecLike) -> BitVecRef:
        return _binary("bvsmod", self, other)

    def __rmod__(self, other: int) -> BitVecRef:
        return _binary("bvsmod", other, self)

    def __and__(self, other: BitVecLike) -> BitVecRef:
        return _binary("bvand", self, other)

    def __or__(self, other: BitVecLike) -> BitVecRef:
        return _binary("bvor", self, other)

    def __xor__(self, other: BitVecLike) -> BitVecRef:
        return _binary("bvxor", self, other)

    __rand__, __ror__, __rxor__ = __and__, __or__, __xor__

    def __lshift__(self, other: BitVecLike) -> BitVecRef:
        return _binary("bvshl", self, other)

    def __rlshift__(self, other: int) -> BitVecRef:
        return _binary("bvshl", other, self)

    def __rshift__(self, other: BitVecLike) -> BitVecRef:
        return _binary("bvashr", self, other)

    def __rrshift__(self, other: int) -> BitVecRef:
        return _binary("bvashr", other, self)

    def __neg__(self) -> BitVecRef:
        return make("bvneg", self._sort, self)

    def __pos__(self) -> BitVecRef:
        return self

    def __abs__(self) -> BitVecRef:
        return self._sort.cast(If(self < 0, -self, self))

    def __invert__(self) -> BitVecRef:
        return make("bvnot", self._sort, self)

    def __lt__(self, other: BitVecLike) -> BoolRef:
        return _relation("bvslt", self, other)

    def __le__(self, other: BitVecLike) -> BoolRef:
        return _relation("bvsle", self, other)

    def __gt__(self, other: BitVecLike) -> BoolRef:
        return _relation("bvsgt", self, other)

    def __ge__(self, other: BitVecLike) -> BoolRef:
        return _relation("bvsge", self, other)

    def as_long(self) -> int:
        if not isinstance(self._op, int):
            raise SortError(f"{mention(self)} is not a number: ask a model for its value")
        return self._op

    __int__ = as_long

    def as_signed_long(self) -> int:
        return self.as_long() - (self.as_long() >> self.size() - 1 << self.size())

    def as_string(self) -> str:
        return digits(self.as_long())

    def as_binary_string(self) -> str:
        return format(self.as_long(), "b")


class BitVecSortRef(SortRef[BitVecRef]):
    def __init__(self, size: int) -> None:
        super().__init__(f"BitVec({size})", BitVecRef)
        self._size = size

    def size(self) -> int:
        return self._size

    def _literal(self, value: object) -> BitVecRef:
        return make(integer(value) & (1 << self._size) - 1, self)


def _vector(value: object) -> BitVecRef:
    return demand(value, BitVecRef, "a bit-vector")


def _pair(a: object, b: object) -> tuple[BitVecRef, BitVecRef]:
    sort = _vector(a if isinstance(a, ExprRef) else b)._sort
    return sort.cast(a), sort.cast(b)


def _binary(op: str, a: object, b: object) -> BitVecRef:
    a, b = _pair(a, b)
    return make(op, a._sort, a, b)


def _relation(op: str, a: object, b: object) -> BoolRef:
    return make(op, BOOL, *_pair(a, b))


def _at_least(least: int, value: object, what: str) -> int:
    number = integer(value)
    if number < least:
        raise SortError(f"{what} must be at least {least}, not {number}")
    return number


def BitVecSort(size: int) -> BitVecSortRef:
    size = _at_least(1, size, "the size of a bit-vector")
    return intern((BitVecSortRef, size), BitVecSortRef(size))


def _sort_of(size: int | BitVecSortRef) -> BitVecSortRef:
    return size if isinstance(size, BitVecSortRef) else BitVecSort(size)


def BitVec(name: str | int, size: int | BitVecSortRef) -> BitVecRef:
    return Const(name, _sort_of(size))


def BitVecs(names: str | Iterable[str], size: int | BitVecSortRef) -> list[BitVecRef]:
    return Consts(names, _sort_of(size))


def BitVecVal(value: int | str, size: int | BitVecSortRef) -> BitVecRef:
    """Modulo 2 ** size."""
    return _sort_of(size).cast(value)


def ULT(a: BitVecLike, b: BitVecLike) -> BoolRef:
    return _relation("bvult", a, b)


def ULE(a: BitVecLike, b: BitVecLike) -> BoolRef:
    return _relation("bvule", a, b)


def UGT(a: BitVecLike, b: BitVecLike) -> BoolRef:
    return _relation("bvugt", a, b)


def UGE(a: BitVecLike, b: BitVecLike) -> BoolRef:
    return _relation("bvuge", a, b)


def UDiv(a: BitVecLike, b: BitVecLike) -> BitVecRef:
    return _binary("bvudiv", a, b)


def URem(a: BitVecLike, b: BitVecLike) -> BitVecRef:
    return _binary("bvurem", a, b)


def SRem(a: BitVecLike, b: BitVecLike) -> BitVecRef:
    """It has the sign of the dividend, where `%` has that of the divisor."""
    return _binary("bvsrem", a, b)


def LShR(a: BitVecLike, b: BitVecLike) -> BitVecRef:
    return _binary("bvlshr", a, b)


def RotateLeft(a: BitVecLike, b: BitVecLike) -> BitVecRef:
    return _binary("ext_rotate_left", a, b)


def RotateRight(a: BitVecLike, b: BitVecLike) -> BitVecRef:
    return _binary("ext_rotate_right", a, b)


def Concat(*operands: BitVecRef | Iterable[BitVecRef]) -> BitVecRef:
    """The first is the most significant."""
    vectors = [_vector(it) for it in flatten(operands)]
    if not vectors:
        raise SortError("Concat needs a bit-vector")
    return functools.reduce(
        lambda a, b: make("concat", BitVecSort(a.size() + b.size()), a, b), vectors
    )


def Extract(high: int, low: int, a: BitVecRef) -> BitVecRef:
    """The bits from `high` down to `low`, both included."""
    high, low = integer(high), integer(low)
    if not 0 <= low <= high < _vector(a).size():
        raise SortError(f"there are no bits from {high} down to {low} in {mention(a)}")
    return make(f"(_ extract {high} {low})", BitVecSort(high - low + 1), a)


def _extend(op: str, count: int, a: BitVecRef) -> BitVecRef:
    count = _at_least(0, count, "the number of new bits")
    return make(f"(_ {op} {count})", BitVecSort(_vector(a).size() + count), a)


def ZeroExt(count: int, a: BitVecRef) -> BitVecRef:
    return _extend("zero_extend", count, a)


def SignExt(count: int, a: BitVecRef) -> BitVecRef:
    return _extend("sign_extend", count, a)


def RepeatBitVec(count: int, a: BitVecRef) -> BitVecRef:
    count = _at_least(1, count, "the number of copies")
    return make(f"(_ repeat {count})", BitVecSort(_vector(a).size() * count), a)


def BVRedAnd(a: BitVecRef) -> BitVecRef:
    return make("bvredand", BitVecSort(1), _vector(a))


def BVRedOr(a: BitVecRef) -> BitVecRef:
    return make("bvredor", BitVecSort(1), _vector(a))


def BV2Int(a: BitVecRef, is_signed: bool = False) -> ArithRef:
    return make("sbv_to_int" if is_signed else "ubv_to_int", INT, _vector(a))


def Int2BV(a: ArithLike, size: int) -> BitVecRef:
    sort = BitVecSort(size)
    return make(f"(_ int_to_bv {sort.size()})", sort, INT.cast(a))


# For z3, an overflow is past the greatest value, and an underflow past the least.


def BVAddNoOverflow(a: BitVecLike, b: BitVecLike, signed: bool) -> BoolRef:
    a, b = _pair(a, b)
    return Implies(And(a > 0, b > 0), a + b > 0) if signed else Not(_relation("bvuaddo", a, b))


def BVAddNoUnderflow(a: BitVecLike, b: BitVecLike) -> BoolRef:
    a, b = _pair(a, b)
    return Implies(And(a < 0, b < 0), a + b < 0)


def BVSubNoOverflow(a: BitVecLike, b: BitVecLike) -> BoolRef:
    a, b = _pair(a, b)
    return Implies(And(a >= 0, b < 0), a - b >= 0)


def BVSubNoUnderflow(a: BitVecLike, b: BitVecLike, signed: bool) -> BoolRef:
    a, b = _pair(a, b)
    return Implies(And(a < 0, b > 0), a - b < 0) if signed else UGE(a, b)


def BVMulNoOverflow(a: BitVecLike, b: BitVecLike, signed: bool) -> BoolRef:
    return _relation("bvsmul_noovfl" if signed else "bvumul_noovfl", a, b)


def BVMulNoUnderflow(a: BitVecLike, b: BitVecLike) -> BoolRef:
    return _relation("bvsmul_noudfl", a, b)


def BVSDivNoOverflow(a: BitVecLike, b: BitVecLike) -> BoolRef:
    return Not(_relation("bvsdivo", a, b))


def BVSNegNoOverflow(a: BitVecRef) -> BoolRef:
    return Not(make("bvnego", BOOL, _vector(a)))
