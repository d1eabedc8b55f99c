"""Connectives, and what holds for terms of every sort."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any, TypeAlias

from .._numerals import digits, integer
from .core import BOOL, BoolLike, BoolRef, Const, Consts, FreshConst, flatten, make, unify

__all__ = [
    "And", "AtLeast", "AtMost", "Bool", "BoolVal", "BoolVector", "Bools", "Distinct", "FreshBool",
    "If", "Implies", "Not", "Or", "PbEq", "PbGe", "PbLe", "Xor",
]  # fmt: skip

Formulas: TypeAlias = "BoolLike | Iterable[Formulas]"


def Bool(name: str | int) -> BoolRef:
    return Const(name, BOOL)


def Bools(names: str | Iterable[str]) -> list[BoolRef]:
    return Consts(names, BOOL)


def BoolVector(prefix: str, size: int) -> list[BoolRef]:
    return [Bool(f"{prefix}__{position}") for position in range(size)]


def FreshBool(prefix: str = "b") -> BoolRef:
    return FreshConst(BOOL, prefix)


def BoolVal(value: object) -> BoolRef:
    return BOOL.cast(bool(value))


def formulas(values: Iterable[object]) -> list[BoolRef]:
    return [BOOL.cast(it) for it in flatten(values)]


def _junction(op: str, neutral: bool, operands: list[BoolRef]) -> BoolRef:
    if len(operands) < 2:
        return operands[0] if operands else BoolVal(neutral)
    return make(op, BOOL, *operands)


def And(*operands: Formulas) -> BoolRef:
    return _junction("and", True, formulas(operands))


def Or(*operands: Formulas) -> BoolRef:
    return _junction("or", False, formulas(operands))


def Not(a: BoolLike) -> BoolRef:
    return ~BOOL.cast(a)


def Xor(a: BoolLike, b: BoolLike) -> BoolRef:
    return BOOL.cast(a) ^ b


def Implies(a: BoolLike, b: BoolLike) -> BoolRef:
    return make("=>", BOOL, BOOL.cast(a), BOOL.cast(b))


def If(condition: BoolLike, then: object, otherwise: object) -> Any:
    branches = unify(then, otherwise)
    return make("ite", branches[0]._sort, BOOL.cast(condition), *branches)


def Distinct(*operands: object) -> BoolRef:
    terms = unify(*flatten(operands))
    return make("distinct", BOOL, *terms) if len(terms) > 1 else BoolVal(True)


def _weighted(relation: str, terms: Iterable[tuple[BoolLike, int]], bound: object) -> BoolRef:
    # SMT-LIB has no empty application.
    pairs = list(terms) or [(False, 0)]
    indices = " ".join(digits(integer(it)) for it in [bound, *(weight for _, weight in pairs)])
    return make(f"(_ {relation} {indices})", BOOL, *(BOOL.cast(term) for term, _ in pairs))


def PbLe(terms: Iterable[tuple[BoolLike, int]], bound: int) -> BoolRef:
    """Whether the weights of the true formulas sum to at most `bound`."""
    return _weighted("pble", terms, bound)


def PbGe(terms: Iterable[tuple[BoolLike, int]], bound: int) -> BoolRef:
    return _weighted("pbge", terms, bound)


def PbEq(terms: Iterable[tuple[BoolLike, int]], bound: int) -> BoolRef:
    return _weighted("pbeq", terms, bound)


def AtMost(*operands: Formulas | int) -> BoolRef:
    """The formulas, and then how many of them may be true."""
    *terms, bound = flatten(operands)
    return PbLe([(term, 1) for term in terms], bound)


def AtLeast(*operands: Formulas | int) -> BoolRef:
    *terms, bound = flatten(operands)
    return PbGe([(term, 1) for term in terms], bound)
