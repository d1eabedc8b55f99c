"""Quantifiers and lambdas. As in z3, they bind what was made as a constant."""

from __future__ import annotations

from collections.abc import Iterable
from typing import TypeAlias

from .._errors import SortError
from .._numerals import integer
from .arrays import ArrayRef, ArraySort
from .core import (
    BOOL,
    Binder,
    BoolLike,
    BoolRef,
    ExprRef,
    FuncDeclRef,
    Variable,
    demand,
    flatten,
    make,
    mention,
    name_of,
    term_of,
)  # fmt: skip
from .walk import postorder, replace

__all__ = ["Exists", "ForAll", "Lambda", "MultiPattern"]

Constants: TypeAlias = ExprRef | Iterable[ExprRef]


def _constants(given: Constants) -> list[ExprRef]:
    constants = flatten([given])
    for it in constants:
        if not isinstance(it, ExprRef) or type(it._op) is not FuncDeclRef or it._args:
            raise SortError(f"only a constant can be bound, not {mention(it)}")
    return list(dict.fromkeys(constants))


def _bind(
    constants: list[ExprRef], terms: list[ExprRef]
) -> tuple[tuple[Variable, ...], list[ExprRef]]:
    for term in (it for it in terms if it._free):
        raise SortError(f"{mention(term)} has a variable that is outside its binder")
    level = max(term._level for term in terms) + 1
    variables = [Variable(it._op._name, it._sort, level, at) for at, it in enumerate(constants)]
    images = {it: make(new, new.sort) for it, new in zip(constants, variables, strict=True)}
    return tuple(variables), replace(terms, images)


def _quantifier(
    kind: str,
    given: Constants,
    body: BoolLike,
    weight: int,
    qid: str,
    patterns: Iterable[Constants],
    no_patterns: Iterable[ExprRef],
) -> BoolRef:
    constants, body = _constants(given), BOOL.cast(body)
    if not constants:
        return body
    hints = [(":pattern", MultiPattern(it)) for it in patterns]
    for _, pattern in hints:
        mentioned = set(postorder(pattern))
        for missing in (it for it in constants if it not in mentioned):
            raise SortError(f"the pattern {pattern} does not mention {missing}")
    hints += [(":no-pattern", MultiPattern(it)) for it in no_patterns]
    variables, terms = _bind(constants, [body, *(term for _, hint in hints for term in hint)])
    counts = tuple((keyword, len(hint)) for keyword, hint in hints)
    binder = Binder(kind, variables, counts, max(integer(weight), 0), name_of(qid))
    return make(binder, BOOL, *terms)


def ForAll(
    vs: Constants,
    body: BoolLike,
    weight: int = 1,
    qid: str = "",
    skid: str = "",
    patterns: Iterable[Constants] = (),
    no_patterns: Iterable[ExprRef] = (),
) -> BoolRef:
    """`skid` has no effect: witnesses have no names."""
    return _quantifier("forall", vs, body, weight, qid, patterns, no_patterns)


def Exists(
    vs: Constants,
    body: BoolLike,
    weight: int = 1,
    qid: str = "",
    skid: str = "",
    patterns: Iterable[Constants] = (),
    no_patterns: Iterable[ExprRef] = (),
) -> BoolRef:
    return _quantifier("exists", vs, body, weight, qid, patterns, no_patterns)


def MultiPattern(*terms: Constants) -> list[ExprRef]:
    """Terms that must all be matched."""
    return [demand(it, ExprRef, "a term in a pattern") for it in flatten(terms)]


def Lambda(vs: Constants, body: object) -> ArrayRef:
    """The array that has `body` at each index."""
    term = term_of(body)
    for constant in reversed(_constants(vs)):
        variables, (term,) = _bind([constant], [term])
        term = make(Binder("lambda", variables), ArraySort(constant._sort, term._sort), term)
    return demand(term, ArrayRef, "a constant to bind")
