"""The one walk over terms. It does not recurse, and visits a shared term once."""

from __future__ import annotations

import dataclasses
from collections.abc import Callable, Iterable, Iterator, Mapping
from typing import Any

from .._errors import SortError
from .core import Binder, ExprRef, Variable, demand, flatten, make

__all__ = ["substitute"]


def postorder(
    roots: Iterable[ExprRef], is_leaf: Callable[[ExprRef], object] = lambda term: False
) -> Iterator[ExprRef]:
    """Each term after its arguments, unless it counts as a leaf."""
    seen: set[ExprRef] = set()
    waiting: list[tuple[ExprRef | None, Iterator[ExprRef]]] = [(None, iter(roots))]
    while waiting:
        for term in waiting[-1][1]:
            if term in seen:
                continue
            seen.add(term)
            if term._args and not is_leaf(term):
                waiting.append((term, iter(term._args)))
                break
            yield term
        else:
            done, _ = waiting.pop()
            if done is not None:
                yield done


def replace(roots: list[ExprRef], images: Mapping[ExprRef, ExprRef]) -> list[ExprRef]:
    done = dict(images)
    for term in postorder(roots, images.__contains__):
        if term not in done and any(it in done for it in term._args):
            done[term] = make(term._op, term._sort, *(done.get(it, it) for it in term._args))
    return [done.get(root, root) for root in roots]


def _lift(root: ExprRef, levels: int) -> ExprRef:
    """The same term, with every binder and variable so many levels higher."""

    def lifted(op: Any) -> Any:
        if isinstance(op, Binder):
            return dataclasses.replace(op, variables=tuple(map(lifted, op.variables)))
        return dataclasses.replace(op, level=op.level + levels) if isinstance(op, Variable) else op

    done: dict[ExprRef, ExprRef] = {}
    for term in postorder([root]):
        done[term] = make(lifted(term._op), term._sort, *(done[it] for it in term._args))
    return done[root]


def instantiate(binder: ExprRef, value: ExprRef) -> Any:
    """The body of a binder that has one variable, at this value."""
    binder = _lift(binder, value._level)
    (variable,) = binder._op.variables
    return replace([binder._args[0]], {make(variable, variable.sort): value})[0]


def substitute(term: ExprRef, *pairs: Iterable[object]) -> Any:
    """Replaces the first of each pair by the second, all at once."""
    term, flat = demand(term, ExprRef, "a term"), flatten(pairs)
    if len(flat) % 2:
        raise SortError("substitute takes pairs of a term and its replacement")
    olds = [demand(old, ExprRef, "a term to replace") for old in flat[::2]]
    news = [old._sort.cast(new) for old, new in zip(olds, flat[1::2], strict=True)]
    # A binder has to stay above those that come into its body.
    if term._level and (levels := max((new._level for new in news), default=0)):
        term, olds = _lift(term, levels), [_lift(old, levels) for old in olds]
    return replace([term], dict(zip(olds, news, strict=True)))[0]
