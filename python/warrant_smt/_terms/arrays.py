"""Arrays. One with several indices is an array of arrays."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any

from .._errors import SortError
from .core import (
    Binder,
    Const,
    ExprRef,
    Sort,
    SortRef,
    demand,
    demand_sort,
    flatten,
    intern,
    make,
    term_of,
)
from .walk import instantiate

__all__ = ["Array", "ArrayRef", "ArraySort", "ArraySortRef", "K", "Select", "Store", "Update"]

CONSTANT_ARRAY = "const"


class ArrayRef(ExprRef):
    __slots__ = ()
    _sort: ArraySortRef

    # Or Python would iterate by indexing, without end.
    __iter__ = None

    def domain(self) -> Sort:
        return self._sort.domain()

    def range(self) -> Sort:
        return self._sort.range()

    def __getitem__(self, index: object) -> Any:
        return Select(self, index)


class ArraySortRef(SortRef[ArrayRef]):
    def __init__(self, domain: Sort, element: Sort) -> None:
        super().__init__(f"Array({domain}, {element})", ArrayRef)
        self._domain, self._range = domain, element

    def domain(self) -> Sort:
        return self._domain

    def range(self) -> Sort:
        return self._range


def ArraySort(*signature: Sort | Iterable[Sort]) -> ArraySortRef:
    """The sorts of the indices, and then that of the elements."""
    sorts = [demand_sort(it) for it in flatten(signature)]
    if len(sorts) < 2:
        raise SortError("an array needs a sort for its index, and one for its elements")
    element = ArraySort(sorts[1:]) if len(sorts) > 2 else sorts[1]
    return intern((ArraySortRef, sorts[0], element), ArraySortRef(sorts[0], element))


def Array(name: str | int, *signature: Sort | Iterable[Sort]) -> ArrayRef:
    return Const(name, ArraySort(*signature))


def K(domain: Sort, element: object) -> ArrayRef:
    """The array that has `element` at every index."""
    term = term_of(element)
    return make(CONSTANT_ARRAY, ArraySort(domain, term._sort), term)


def Select(array: ArrayRef, *indices: object) -> Any:
    for index in flatten(indices):
        sort = demand(array, ArrayRef, "an array")._sort
        index = sort.domain().cast(index)
        # The solver cannot certify a model of a `lambda` whose elements are arrays without end.
        if isinstance(array._op, Binder) and isinstance(sort.range(), ArraySortRef):
            array = instantiate(array, index)
        else:
            array = make("select", sort.range(), array, index)
    return array


def Store(array: ArrayRef, index: object, *rest: object) -> ArrayRef:
    """The array, its indices, and the new element."""
    if not rest:
        raise SortError("Store takes an array, an index and an element")
    sort = demand(array, ArrayRef, "an array")._sort
    element = Store(array[index], *rest) if len(rest) > 1 else rest[0]
    return make("store", sort, array, sort.domain().cast(index), sort.range().cast(element))


Update = Store
