"""Writes terms as SMT-LIB commands, whose length is linear in the number of different subterms."""

from __future__ import annotations

import itertools
from collections import Counter
from collections.abc import Callable, Container
from fractions import Fraction
from functools import partial
from typing import Any, TypeAlias

from .._errors import SortError
from .._ieee import FloatValue
from .._numerals import digits
from .._values import Algebraic, unquote
from .arithmetic import INT, REAL
from .arrays import CONSTANT_ARRAY, ArraySortRef
from .bit_vectors import BitVecSortRef
from .core import Binder, DeclaredSortRef, ExprRef, FuncDeclRef, Sort, Variable, mention
from .datatypes import Constructor, DatatypeSortRef, Recognizer
from .floats import FPSortRef
from .names import escaped, is_reserved, quoted
from .walk import postorder

# Text, a term, or something to do when the writing has come this far.
Piece: TypeAlias = str | ExprRef | Callable[[], object]


class Writer:
    """Appends to `commands` what a term needs before its text can be used."""

    def __init__(self) -> None:
        self.commands: list[str] = []
        self.owners: dict[str, Any] = {}
        """By each name in scope, without bars: the sort, function or term that has it."""
        self.sorts: dict[str, Sort] = {}
        """By their text."""
        self._texts: dict[object, str] = {}
        self._written: dict[ExprRef, None] = {}
        self._scopes: list[list[int]] = []
        self._suffixes = itertools.count(1)
        # The names of the variables and `let`s that are open in the term that is being written.
        self._locals: dict[object, str] = {}
        self._local_names: set[str] = set()

    def _tables(self) -> list[dict[Any, Any]]:
        return [self.owners, self.sorts, self._texts, self._written]

    def push(self) -> None:
        self.commands.append("(push 1)")
        self._scopes.append([len(table) for table in self._tables()])

    def pop(self, count: int) -> None:
        self.commands.append(f"(pop {count})")
        for table, length in zip(self._tables(), self._scopes[-count], strict=True):
            while len(table) > length:
                table.popitem()
        del self._scopes[-count:]

    def term(self, root: ExprRef) -> str:
        """Its text. A subterm that is met again, here or in a later call, gets a definition."""
        if root._free:
            raise SortError(f"{mention(root)} has a variable that is outside its binder")
        terms, shared = self._survey(root)
        for term in terms:
            if _is_worth_a_name(term) and not term._free:
                if term in shared or term in self._written:
                    sort, text = self.sort(term._sort), self._text([term], shared)
                    self.commands.append(f"(define-fun {self._name(term, '')} () {sort} {text})")
                self._written[term] = None
        return self._text([root], shared)

    def expression(self, root: ExprRef) -> str:
        """Its text with no definitions, to be read by a person."""
        terms, shared = self._survey(root)
        lets = [it for it in terms if it in shared and it._free <= root._free]
        for variable in root._free:
            self._locals[variable] = quoted(escaped(variable.name))
        return self._text(self._let(lets, root), shared)

    def _survey(self, root: ExprRef) -> tuple[list[ExprRef], set[ExprRef]]:
        """Declares what is new. Gives the subterms without a name, and which of them recur."""
        terms = [it for it in postorder([root], self._texts.__contains__) if it not in self._texts]
        for term in terms:
            self._introduce(term)
        uses = Counter(itertools.chain.from_iterable(term._args for term in terms))
        return terms, {it for it in terms if uses[it] > 1 and _is_worth_a_name(it)}

    def _introduce(self, term: ExprRef) -> None:
        op = term._op
        if isinstance(op, FuncDeclRef):
            if op not in self._texts:
                self._function(op)
        elif isinstance(op, Binder):
            for variable in op.variables:
                self.sort(variable.sort)
        elif isinstance(op, Algebraic):
            self._root(term, op)
        # A model speaks of the sorts of open operators by their text.
        self.sort(term._sort)

    def _function(self, function: FuncDeclRef) -> None:
        parameters, result = list(map(self.sort, function._domain)), self.sort(function._range)
        if function not in self._texts:
            self.declare_function(function, parameters, result)

    def declare_function(self, function: FuncDeclRef, parameters: list[str], result: str) -> None:
        name = self._name(function, function._name)
        self.commands.append(f"(declare-fun {name} ({' '.join(parameters)}) {result})")

    def declare_sort(self, sort: Sort) -> None:
        self.commands.append(f"(declare-sort {self._name(sort, sort._name)} 0)")

    def _root(self, term: ExprRef, number: Algebraic) -> None:
        """SMT-LIB has no irrational numerals, so this is a constant that can have only one value."""
        name = self._name(term, "root")
        monomials = [
            f"(* {_number(Fraction(coefficient), REAL)}{f' {name}' * degree})"
            for degree, coefficient in enumerate(number.coefficients)
        ]
        low, high = (_number(bound, REAL) for bound in number.bounds)
        self.commands.append(f"(declare-fun {name} () Real)")
        self.commands.append(
            f"(assert (and (= (+ {' '.join(monomials)}) 0.0) (< {low} {name} {high})))"
        )

    def sort(self, sort: Sort) -> str:
        """This recurses, as the solver does: it refuses sorts that nest deeply."""
        if sort in self._texts:
            return self._texts[sort]
        match sort:
            case DeclaredSortRef():
                self.declare_sort(sort)
            case DatatypeSortRef():
                self._declare_datatypes(sort)
            case ArraySortRef():
                self._texts[sort] = f"(Array {self.sort(sort.domain())} {self.sort(sort.range())})"
            case BitVecSortRef():
                self._texts[sort] = f"(_ BitVec {sort.size()})"
            case FPSortRef():
                self._texts[sort] = f"(_ FloatingPoint {sort.ebits()} {sort.sbits()})"
            case _:
                self._texts[sort] = sort._name
        self.sorts[self._texts[sort]] = sort
        return self._texts[sort]

    def _declare_datatypes(self, sort: DatatypeSortRef) -> None:
        heads = " ".join(f"({self._name(it, it._name)} 0)" for it in sort._group)
        self.sorts.update({self._texts[it]: it for it in sort._group})
        bodies = [f"({' '.join(map(self._constructor, it._constructors))})" for it in sort._group]
        self.commands.append(f"(declare-datatypes ({heads}) ({' '.join(bodies)}))")

    def _constructor(self, constructor: Constructor) -> str:
        name = self._name(constructor, constructor._name)
        recognizer: Recognizer = constructor.recognizer
        self._texts[recognizer] = f"(_ is {name})"
        fields = [
            f" ({self._name(it, it._name)} {self.sort(it._range)})" for it in constructor.accessors
        ]
        return f"({name}{''.join(fields)})"

    def _unused(self, wish: str) -> str:
        name = base = escaped(wish)
        while is_reserved(name) or name in self.owners or name in self._local_names:
            name = f"{base if base and not is_reserved(base + '!') else 't'}!{next(self._suffixes)}"
        return name

    def _name(self, owner: object, wish: str) -> str:
        """Two things may have one name in Python, but not in a script."""
        name = self._unused(wish)
        self.owners[name], self._texts[owner] = owner, quoted(name)
        return self._texts[owner]

    def _text(self, pieces: list[Piece], shared: Container[ExprRef]) -> str:
        text: list[str] = []
        waiting = pieces[::-1]
        while waiting:
            piece = waiting.pop()
            if isinstance(piece, str):
                text.append(piece)
            elif not isinstance(piece, ExprRef):
                piece()
            elif name := self._texts.get(piece) or self._locals.get(piece):
                text.append(name)
            elif isinstance(piece._op, Binder):
                waiting += reversed(self._binder(piece, piece._op, shared))
            elif piece._args:
                text.append(f"({self._operator(piece)}")
                waiting.append(")")
                for argument in reversed(piece._args):
                    waiting += argument, " "
            else:
                text.append(self._operator(piece))
        return "".join(text)

    def _operator(self, term: ExprRef) -> str:
        match op := term._op:
            case str():
                return f"(as const {self._texts[term._sort]})" if op == CONSTANT_ARRAY else op
            case FuncDeclRef():
                return self._texts[op]
            case Variable():
                return self._locals[op]
            case FloatValue():
                fields = f"#b{op.exponent:0{op.ebits}b} #b{op.fraction:0{op.sbits - 1}b}"
                return f"(fp #b{op.is_negative:d} {fields})"
        return _number(op, term._sort)

    def _binder(self, term: ExprRef, binder: Binder, shared: Container[ExprRef]) -> list[Piece]:
        """A subterm that recurs is bound by `let` inside the innermost binder that it needs."""
        level, (body, *patterns) = binder.variables[0].level, term._args

        def innermost(term: ExprRef) -> int:
            return min((it.level for it in term._free), default=level + 1)

        inside = postorder([body], lambda it: innermost(it) > level)
        lets = [it for it in inside if it in shared and innermost(it) == level]
        names = [self._local(it.name) for it in binder.variables]
        self._locals.update(zip(binder.variables, names, strict=True))
        declared = " ".join(f"({self._locals[it]} {self.sort(it.sort)})" for it in binder.variables)
        pieces, attributes = self._let(lets, body), _attributes(binder, patterns)
        pieces = ["(! ", *pieces, *attributes, ")"] if attributes else pieces
        close = partial(self._close, list(binder.variables))
        return [f"({binder.kind} ({declared}) ", *pieces, ")", close]

    def _let(self, terms: list[ExprRef], body: ExprRef) -> list[Piece]:
        pieces: list[Piece] = []
        for term in terms:
            name = self._local("")
            pieces += f"(let (({name} ", term, ")) ", partial(self._locals.__setitem__, term, name)
        return [*pieces, body, ")" * len(terms), partial(self._close, list(terms))]

    def _local(self, wish: str) -> str:
        name = self._unused(wish)
        self._local_names.add(name)
        return quoted(name)

    def _close(self, owners: list[object]) -> None:
        for owner in owners:
            self._local_names.remove(unquote(self._locals.pop(owner)))


def _is_worth_a_name(term: ExprRef) -> bool:
    return len(term._args) > 3 or any(argument._args for argument in term._args)


def _attributes(binder: Binder, patterns: list[ExprRef]) -> list[Piece]:
    pieces: list[Piece] = []
    rest = iter(patterns)
    for keyword, count in binder.hints:
        terms = [piece for it in itertools.islice(rest, count) for piece in (" ", it)][1:]
        pieces += (
            [" :pattern (", *terms, ")"] if keyword == ":pattern" else [" :no-pattern ", *terms]
        )
    if binder.weight != 1:
        pieces.append(f" :weight {binder.weight}")
    if binder.qid:
        pieces.append(f" :qid {quoted(escaped(binder.qid))}")
    return pieces


def _number(number: int | Fraction, sort: Sort) -> str:
    if isinstance(sort, BitVecSortRef):
        size = sort.size()
        return f"#b{number:0{size}b}" if size % 4 else f"#x{number:0{size // 4}x}"
    text = digits(abs(number.numerator)) + ("" if sort is INT else ".0")
    if number.denominator != 1:
        text = f"(/ {text} {digits(number.denominator)}.0)"
    return f"(- {text})" if number < 0 else text
