"""Sorts, functions and terms. Each is made once, so those that are built alike are one object."""

from __future__ import annotations

import itertools
import numbers
import threading
from collections.abc import Hashable, Iterable, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, Generic, TypeAlias, TypeVar
from weakref import WeakValueDictionary

from .._errors import SortError
from .._numerals import describe

if TYPE_CHECKING:
    from typing_extensions import Self

    from .arithmetic import ArithLike, ArithRef

__all__ = [
    "BoolRef", "BoolSort", "BoolSortRef", "Const", "Consts", "DeclareSort", "ExprRef", "FreshConst",
    "FreshFunction", "FuncDeclRef", "Function", "SortRef",
]  # fmt: skip

T = TypeVar("T", bound="ExprRef")
S = TypeVar("S", bound="Unique")
Sort: TypeAlias = "SortRef[Any]"
BoolLike: TypeAlias = "BoolRef | bool"

_made: WeakValueDictionary[Hashable, Any] = WeakValueDictionary()
_making = threading.RLock()
_serials = itertools.count()


class Unique:
    """What is compared by identity, and so must not be copied."""

    __slots__ = ("__weakref__",)

    def __copy__(self) -> Self:
        return self

    def __deepcopy__(self, memo: object) -> Self:
        return self

    def __reduce__(self) -> tuple[Any, ...]:
        raise TypeError(
            f"a {type(self).__name__} cannot be pickled: send its text, or a py_value()"
        )

    def eq(self, other: object) -> bool:
        """Whether both were built alike."""
        return self is other

    def get_id(self) -> int:
        return id(self)


def intern(key: Hashable, new: S) -> S:
    """The first that was given under this key, for as long as anybody holds it."""
    with _making:
        found: S = _made.setdefault(key, new)
    return found


class SortRef(Unique, Generic[T]):
    """A sort whose terms are of the class `T`."""

    _is_numeric = False

    def __init__(self, name: str, term_class: type[T]) -> None:
        self._name, self._term_class = name, term_class

    def name(self) -> str:
        return self._name

    def __repr__(self) -> str:
        return self._name

    def sexpr(self) -> str:
        from .writer import Writer

        return Writer().sort(self)

    def cast(self, value: object) -> T:
        """A term of this sort from a term or a Python value, converted if that loses nothing."""
        if not isinstance(value, ExprRef):
            term = self._literal(value)
        elif value._sort is self:
            return value  # type: ignore[return-value]
        else:
            term = self._convert(value)
        if term is None:
            raise SortError(f"expected a term of sort {self}, not {mention(value)}")
        return term

    def _literal(self, value: object) -> T | None:
        return None

    def _convert(self, term: ExprRef) -> T | None:
        return None

    def _widen(self, value: object) -> Sort:
        """The sort in which a term of this one meets `value`."""
        return self


class DeclaredSortRef(SortRef["ExprRef"]):
    """A sort of which nothing is known."""


class FuncDeclRef(Unique):
    """A function, or the declaration of a constant. Call it to make a term."""

    __slots__ = ("_domain", "_name", "_range")

    def __init__(self, name: str, domain: Sequence[Sort], result: Sort) -> None:
        self._name, self._domain, self._range = name, tuple(domain), result

    def name(self) -> str:
        return self._name

    def arity(self) -> int:
        return len(self._domain)

    def domain(self, position: int) -> Sort:
        return self._domain[position]

    def range(self) -> Sort:
        return self._range

    def __repr__(self) -> str:
        return self._name

    def __call__(self, *arguments: object) -> Any:
        given = flatten(arguments)
        if len(given) != len(self._domain):
            raise SortError(f"{self._name} takes {len(self._domain)} arguments, not {len(given)}")
        return make(self._operator(), self._range, *map(SortRef.cast, self._domain, given))

    def _operator(self) -> Hashable:
        return self


class BuiltIn(FuncDeclRef):
    """What `decl` gives for an operator of SMT-LIB."""

    __slots__ = ()

    def _operator(self) -> Hashable:
        return self._name


@dataclass(frozen=True)
class Variable:
    """Its binder's level is above that of every binder in the body, so nothing is ever captured.

    This is from Axelsson and Claessen, "Using circular programs for higher-order syntax", 2013.
    """

    name: str
    sort: Sort
    level: int
    position: int


@dataclass(frozen=True)
class Binder:
    """Its term's arguments are the body, and then the terms of each hint in turn."""

    kind: str
    variables: tuple[Variable, ...]
    hints: tuple[tuple[str, int], ...] = ()
    """`:pattern` or `:no-pattern`, and the number of terms."""
    weight: int = 1
    qid: str = ""


class ExprRef(Unique):
    """A term. `==` makes a formula; `is`, `eq` and the keys of a dict go by how it was built."""

    __slots__ = ("_args", "_free", "_level", "_op", "_sort")

    _op: Any
    """An operator's text, a number, an `Algebraic`, a `FuncDeclRef`, a `Variable` or a `Binder`."""
    _args: tuple[ExprRef, ...]
    _sort: Sort
    _free: frozenset[Variable]
    _level: int
    """The highest of any binder in it."""

    __hash__ = object.__hash__
    # NumPy's numbers then leave the operation to us.
    __array_priority__ = 100

    def __eq__(self, other: object) -> BoolRef:  # type: ignore[override]
        if not _is_operand(other):
            return NotImplemented
        return make("=", BOOL, *unify(self, other))

    def __ne__(self, other: object) -> BoolRef:  # type: ignore[override]
        if not _is_operand(other):
            return NotImplemented
        return make("distinct", BOOL, *unify(self, other))

    def __bool__(self) -> bool:
        """As in z3, `a == b` is true if both were built alike. That lets `in` search a list."""
        from .literals import is_value

        if self._op in ("true", "false"):
            return bool(self._op == "true")
        if self._op == "=":
            return self._args[0] is self._args[1]
        if self._op == "distinct" and all(map(is_value, self._args)):
            return len(set(self._args)) == len(self._args)
        raise SortError(
            f"{mention(self)} has no truth value: use And, Or, Not and If in place of Python's "
            "and, or, not, if and chained comparisons, or ask a model"
        )

    def __repr__(self) -> str:
        from .display import display

        return display(self)

    def sexpr(self) -> str:
        from .writer import Writer

        return Writer().expression(self)

    def py_value(self) -> Any:
        """The Python value of a term that is a value, as those of a model are."""
        from .literals import to_value

        return to_value(self)

    def sort(self) -> Sort:
        return self._sort

    def decl(self) -> FuncDeclRef:
        if isinstance(self._op, FuncDeclRef):
            return self._op
        if not isinstance(self._op, str):
            raise SortError(f"{mention(self)} is not the application of a function")
        domain = tuple(it._sort for it in self._args)
        return intern(
            (BuiltIn, self._op, domain, self._sort), BuiltIn(self._op, domain, self._sort)
        )

    def children(self) -> list[Any]:
        return list(self._args)

    def num_args(self) -> int:
        return len(self._args)

    def arg(self, position: int) -> Any:
        return self._args[position]


class BoolRef(ExprRef):
    """A formula. In arithmetic it counts as 1 or 0."""

    __slots__ = ()

    def __and__(self, other: BoolLike) -> BoolRef:
        return make("and", BOOL, self, BOOL.cast(other))

    def __or__(self, other: BoolLike) -> BoolRef:
        return make("or", BOOL, self, BOOL.cast(other))

    def __xor__(self, other: BoolLike) -> BoolRef:
        return make("xor", BOOL, self, BOOL.cast(other))

    __rand__, __ror__, __rxor__ = __and__, __or__, __xor__

    def __invert__(self) -> BoolRef:
        return make("not", BOOL, self)

    def __add__(self, other: ArithLike) -> ArithRef:
        return _integers().cast(self) + other

    def __mul__(self, other: ArithLike) -> ArithRef:
        return _integers().cast(self) * other

    __radd__, __rmul__ = __add__, __mul__

    def __sub__(self, other: ArithLike) -> ArithRef:
        return _integers().cast(self) - other

    def __rsub__(self, other: ArithLike) -> ArithRef:
        return other - _integers().cast(self)


class BoolSortRef(SortRef[BoolRef]):
    def _literal(self, value: object) -> BoolRef | None:
        return make(str(value).lower(), self) if isinstance(value, bool) else None

    def _widen(self, value: object) -> Sort:
        if isinstance(value, ExprRef):
            return value._sort if value._sort._is_numeric else self
        return self if isinstance(value, bool) else _integers()._widen(value)


BOOL = BoolSortRef("Bool", BoolRef)
_CLOSED: frozenset[Variable] = frozenset()


def _integers() -> SortRef[ArithRef]:
    from .arithmetic import INT

    return INT


def _is_operand(value: object) -> bool:
    # Another library's term is a mistake to report, and not just unequal.
    return isinstance(value, ExprRef | int | numbers.Number | str) or hasattr(value, "sexpr")


def make(op: Hashable, sort: SortRef[T], *arguments: ExprRef) -> T:
    """A term whose arguments have the right sorts."""
    # The term keeps its arguments alive, and so their ids taken.
    key = (op, sort, *map(id, arguments))
    term: T | None = _made.get(key)
    if term is not None:
        return term
    free, level = _CLOSED, 0
    for argument in arguments:
        if argument._free:
            free = free | argument._free if not argument._free <= free else free
        level = max(level, argument._level)
    if type(op) is Variable:
        free = frozenset([op])
    elif type(op) is Binder:
        free, level = free.difference(op.variables), max(level, op.variables[0].level)
    term = sort._term_class()
    term._op, term._sort, term._args, term._free, term._level = op, sort, arguments, free, level
    return intern(key, term)


def unify(*values: object) -> list[Any]:
    """Terms of one sort: that of the terms among the values, or the widest of Bool, Int and Real."""
    sort: Sort = next((it._sort for it in values if isinstance(it, ExprRef)), BOOL)
    for value in values:
        sort = sort._widen(value)
    return [sort.cast(value) for value in values]


def term_of(value: object) -> Any:
    return value if isinstance(value, ExprRef) else unify(value)[0]


def flatten(values: Iterable[object]) -> list[Any]:
    """So that `And(a, b)`, `And([a, b])` and `And(generator)` are the same."""
    flat: list[Any] = []
    for value in values:
        if isinstance(value, ExprRef | str) or not isinstance(value, Iterable):
            flat.append(value)
        else:
            flat += flatten(value)
    return flat


def mention(value: object) -> str:
    if not isinstance(value, ExprRef):
        return describe(value)
    text = repr(value)
    return f"{text[:80]}{'...' * (len(text) > 80)} of sort {value._sort}"


def demand(value: object, kind: type[T], wanted: str) -> T:
    if not isinstance(value, kind):
        raise SortError(f"expected {wanted}, not {mention(value)}")
    return value


def demand_sort(value: object) -> Sort:
    if not isinstance(value, SortRef):
        raise SortError(f"expected a sort, such as IntSort(), not {mention(value)}")
    return value


def name_of(name: object) -> str:
    if isinstance(name, int):
        return f"k!{name}"
    if not isinstance(name, str):
        raise SortError(f"a name is a str, not {mention(name)}")
    return name


def split(names: str | Iterable[str]) -> list[str]:
    return names.split() if isinstance(names, str) else list(names)


def BoolSort() -> BoolSortRef:
    return BOOL


def DeclareSort(name: str) -> SortRef[ExprRef]:
    return intern((DeclaredSortRef, name_of(name)), DeclaredSortRef(name_of(name), ExprRef))


def _declaration(name: str, signature: Iterable[object]) -> FuncDeclRef:
    sorts = [demand_sort(it) for it in flatten(signature)]
    if not sorts:
        raise SortError(f"the function {name} needs a sort for its result")
    return FuncDeclRef(name, sorts[:-1], sorts[-1])


def Function(name: str | int, *signature: Sort | Iterable[Sort]) -> FuncDeclRef:
    """The sorts of the parameters, and then that of the result."""
    new = _declaration(name_of(name), signature)
    return intern((FuncDeclRef, new._name, new._domain, new._range), new)


def FreshFunction(*signature: Sort | Iterable[Sort]) -> FuncDeclRef:
    return _declaration(f"f!{next(_serials)}", signature)


def Const(name: str | int, sort: SortRef[T]) -> T:
    return make(Function(name, sort), sort)


def Consts(names: str | Iterable[str], sort: SortRef[T]) -> list[T]:
    return [Const(name, sort) for name in split(names)]


def FreshConst(sort: SortRef[T], prefix: str = "c") -> T:
    """A constant that is none of the others, whatever their names."""
    return make(_declaration(f"{prefix}!{next(_serials)}", [sort]), sort)
