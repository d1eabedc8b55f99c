"""z3's questions about what a term is. Each takes any object."""

from __future__ import annotations

from fractions import Fraction

from .._ieee import FloatValue
from .._values import Algebraic
from .arithmetic import INT, REAL, ArithRef
from .arrays import ArrayRef
from .bit_vectors import BitVecRef
from .core import Binder, BoolRef, ExprRef, Variable
from .floats import FPRef

__all__ = [
    "eq", "is_algebraic_value", "is_and", "is_app", "is_arith", "is_array", "is_bool", "is_bv",
    "is_bv_value", "is_const", "is_distinct", "is_eq", "is_expr", "is_false", "is_fp",
    "is_fp_value", "is_implies", "is_int", "is_int_value", "is_not", "is_or", "is_quantifier",
    "is_rational_value", "is_real", "is_true",
]  # fmt: skip


def _op(a: object) -> object:
    return a._op if isinstance(a, ExprRef) else None


def eq(a: object, b: object) -> bool:
    """Whether both were built alike."""
    return a is b


def is_expr(a: object) -> bool:
    return isinstance(a, ExprRef)


def is_bool(a: object) -> bool:
    return isinstance(a, BoolRef)


def is_arith(a: object) -> bool:
    return isinstance(a, ArithRef)


def is_bv(a: object) -> bool:
    return isinstance(a, BitVecRef)


def is_array(a: object) -> bool:
    return isinstance(a, ArrayRef)


def is_fp(a: object) -> bool:
    return isinstance(a, FPRef)


def is_int(a: object) -> bool:
    return isinstance(a, ExprRef) and a._sort is INT


def is_real(a: object) -> bool:
    return isinstance(a, ExprRef) and a._sort is REAL


def is_app(a: object) -> bool:
    return is_expr(a) and not isinstance(_op(a), Binder | Variable)


def is_const(a: object) -> bool:
    return isinstance(a, ExprRef) and is_app(a) and not a._args


def is_quantifier(a: object) -> bool:
    return isinstance(_op(a), Binder)


def is_int_value(a: object) -> bool:
    return is_int(a) and isinstance(_op(a), int)


def is_rational_value(a: object) -> bool:
    return isinstance(_op(a), Fraction)


def is_algebraic_value(a: object) -> bool:
    return isinstance(_op(a), Algebraic)


def is_bv_value(a: object) -> bool:
    return is_bv(a) and isinstance(_op(a), int)


def is_fp_value(a: object) -> bool:
    return isinstance(_op(a), FloatValue)


def is_true(a: object) -> bool:
    return _op(a) == "true"


def is_false(a: object) -> bool:
    return _op(a) == "false"


def is_not(a: object) -> bool:
    return _op(a) == "not"


def is_and(a: object) -> bool:
    return _op(a) == "and"


def is_or(a: object) -> bool:
    return _op(a) == "or"


def is_implies(a: object) -> bool:
    return _op(a) == "=>"


def is_eq(a: object) -> bool:
    return _op(a) == "="


def is_distinct(a: object) -> bool:
    return _op(a) == "distinct"
