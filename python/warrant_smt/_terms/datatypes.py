"""Datatypes."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Sequence
from typing import Any, TypeAlias

from .._errors import SortError
from .core import BOOL, ExprRef, FuncDeclRef, Sort, SortRef, demand_sort, flatten, intern, name_of

__all__ = ["CreateDatatypes", "Datatype", "DatatypeRef", "DatatypeSortRef", "EnumSort", "TupleSort"]

Field: TypeAlias = "tuple[str, Sort | Datatype]"


class Constructor(FuncDeclRef):
    __slots__ = ("accessors", "recognizer")

    def __init__(self, name: str, fields: list[tuple[str, Sort]], sort: DatatypeSortRef) -> None:
        super().__init__(name, [it for _, it in fields], sort)
        self.accessors = [Accessor(field, [sort], it) for field, it in fields]
        self.recognizer = Recognizer(self)


class Accessor(FuncDeclRef):
    __slots__ = ()


class Recognizer(FuncDeclRef):
    __slots__ = ("constructor",)

    def __init__(self, constructor: Constructor) -> None:
        super().__init__(f"is_{constructor.name()}", [constructor.range()], BOOL)
        self.constructor = constructor


class DatatypeRef(ExprRef):
    __slots__ = ()


class DatatypeSortRef(SortRef[DatatypeRef]):
    """Its constructors, recognizers and accessors are attributes: `cons`, `is_cons`, `head`."""

    def __init__(self, name: str) -> None:
        super().__init__(name, DatatypeRef)
        self._constructors: list[Constructor] = []
        self._group: Sequence[DatatypeSortRef] = ()

    def num_constructors(self) -> int:
        return len(self._constructors)

    def constructor(self, position: int) -> FuncDeclRef:
        return self._constructors[position]

    def recognizer(self, position: int) -> FuncDeclRef:
        return self._constructors[position].recognizer

    def accessor(self, constructor: int, field: int) -> FuncDeclRef:
        return self._constructors[constructor].accessors[field]

    def __getattr__(self, name: str) -> Any:
        raise AttributeError(f"the datatype {self._name} has no member {name!r}")

    def _define(self, constructors: list[Constructor], group: Sequence[DatatypeSortRef]) -> None:
        self._constructors, self._group = constructors, group
        for constructor in constructors:
            for member in [constructor, constructor.recognizer, *constructor.accessors]:
                # As in z3, a field called `name` hides the method. What we need must stay.
                is_needed = member._name.startswith("_") or member._name == "cast"
                if not (is_needed and hasattr(self, member._name)):
                    self.__dict__[member._name] = member if member.arity() else member()


class Datatype:
    """A datatype while it is being declared. A field may have it, or another, as its sort."""

    def __init__(self, name: str) -> None:
        self.name = name_of(name)
        self.constructors: list[tuple[str, tuple[Field, ...]]] = []

    def declare(self, name: str, *fields: Field) -> None:
        """Adds a constructor. Each field is its accessor's name and a sort."""
        if any(name == known for known, _ in self.constructors):
            raise SortError(f"the datatype {self.name} already has a constructor {name}")
        if not all(isinstance(field, tuple | list) and len(field) == 2 for field in fields):
            raise SortError(f"each field of {name} must be a pair of a name and a sort")
        self.constructors.append((name_of(name), tuple((name_of(it), sort) for it, sort in fields)))

    def create(self) -> DatatypeSortRef:
        return CreateDatatypes(self)[0]


def CreateDatatypes(*drafts: Datatype | Iterable[Datatype]) -> tuple[DatatypeSortRef, ...]:
    """Makes datatypes that may mention one another."""
    members: list[Datatype] = flatten(drafts)
    _demand_values(members)
    group = tuple(DatatypeSortRef(member.name) for member in members)
    sorts: dict[object, Sort] = dict(zip(members, group, strict=True))
    for member, sort in zip(members, group, strict=True):
        constructors = [
            Constructor(name, [(it, demand_sort(sorts.get(of, of))) for it, of in fields], sort)
            for name, fields in member.constructors
        ]
        sort._define(constructors, group)
    return tuple(intern((DatatypeSortRef, *_shape(members)), group[0])._group)


def _shape(members: list[Datatype]) -> Iterable[Hashable]:
    """Datatypes that are declared alike are the same."""
    positions: dict[object, int] = {member: position for position, member in enumerate(members)}
    for member in members:
        yield member.name
        for name, fields in member.constructors:
            yield name, *((field, positions.get(sort, sort)) for field, sort in fields)


def _demand_values(members: list[Datatype]) -> None:
    empty = set(members)

    def has_value(member: Datatype) -> bool:
        return any(all(of not in empty for _, of in fields) for _, fields in member.constructors)

    while found := set(filter(has_value, empty)):
        empty -= found
    for member in filter(empty.__contains__, members):
        raise SortError(f"no value of the datatype {member.name} can be built")


def EnumSort(name: str, values: Iterable[str]) -> tuple[DatatypeSortRef, list[DatatypeRef]]:
    draft = Datatype(name)
    for value in values:
        draft.declare(value)
    sort = draft.create()
    return sort, [constructor() for constructor in sort._constructors]


def TupleSort(
    name: str, sorts: Iterable[Sort]
) -> tuple[DatatypeSortRef, FuncDeclRef, list[FuncDeclRef]]:
    """The sort, its constructor and its accessors."""
    draft = Datatype(name)
    draft.declare(name, *((f"project{position}", it) for position, it in enumerate(sorts)))
    sort = draft.create()
    return sort, sort._constructors[0], list(sort._constructors[0].accessors)
