"""The value of a term in a model. A solver of its own works it out, in which every symbol is defined.

So the meaning of the operators is not written a second time, the model outlives its query, and
looking at it leaves no trace in the certificate.
"""

from __future__ import annotations

import threading
from typing import Any

from ._engine import Engine
from ._errors import Unsupported
from ._interpretation import Interpretation, own_values
from ._terms.boolean import BoolVal
from ._terms.core import Binder, ExprRef, FuncDeclRef, Sort, mention, term_of
from ._terms.literals import ElementDecl, element, is_value, some_value, to_term
from ._terms.walk import postorder, replace
from ._terms.writer import Writer
from ._values import FunctionValue

__all__ = ["simplify"]

# For a query about a binder, which may have no end. It is a few seconds of work.
_LIMIT = {"rlimit": "10000000"}


class _Definer(Writer):
    """Where a writer would declare a sort or a symbol, this defines it as the model does."""

    def __init__(self, model: Interpretation) -> None:
        super().__init__()
        self._model = model

    def declare_sort(self, sort: Sort) -> None:
        elements = self._model.universe(sort)
        # One more stands for all the rest, where two arrays may differ.
        if self._model.size(sort) is None:
            elements.append(element(sort, len(elements)))
        name = self._name(sort, sort._name)
        constructors = " ".join(f"({self._name(it._op, it._op._name)})" for it in elements)
        self.commands.append(f"(declare-datatype {name} ({constructors}))")

    def declare_function(self, function: FuncDeclRef, parameters: list[str], result: str) -> None:
        if function not in self._model.functions:
            table = FunctionValue((), some_value(function._range))
        else:
            value = self._model.value(function)
            table = value if parameters else FunctionValue((), value)
        sorts = [*function._domain, function._range]
        rows = [
            [self.term(to_term(it, sort)) for it, sort in zip([*point, held], sorts, strict=True)]
            for point, held in table.entries
        ]
        default = self.term(to_term(table.default, function._range))
        # No name of ours starts with a dot.
        names = [f".{position}" for position in range(len(parameters))]
        cases = (
            f"(ite (and {' '.join(map('(= {} {})'.format, names, point))}) {held} "
            for *point, held in rows
        )
        body = "".join(cases) + default + ")" * len(rows)
        head = " ".join(map("({} {})".format, names, parameters))
        name = self._name(function, function._name)
        self.commands.append(f"(define-fun {name} ({head}) {result} {body})")


class Evaluator:
    def __init__(self, model: Interpretation) -> None:
        self._model = model
        self._engine: Engine | None = None
        self._lock = threading.RLock()

    def value(self, term: ExprRef) -> Any:
        with self._lock:
            if term._level:
                outermost = filter(_is_quantifier, postorder([term], _is_quantifier))
                (term,) = replace([term], {it: self._truth(it) for it in outermost})
            value = self._guess(term)
            # The solver's value for a `lambda` without end is no more than a guess.
            if term._level and self._check(term != value) != "unsat":
                raise Unsupported(f"the value of {mention(term)} is out of reach")
            return value

    def only_value(self, term: ExprRef) -> Any:
        """The value that a term has in every model, or else the term."""
        value = self._guess(term)
        return value if self._check(term != value) == "unsat" else term

    def _truth(self, formula: Any) -> ExprRef:
        for truth in (True, False):
            answer = self._check(~formula if truth else formula)
            if answer != "unknown":
                return BoolVal(truth == (answer == "unsat"))
        raise Unsupported(f"the value of {mention(formula)} is out of reach")

    def _started(self) -> Engine:
        if self._engine is None or not self._engine.is_usable():
            engine = Engine(_Definer(self._model), {})
            writer = engine.begin()
            cases = [f"(assert {writer.term(it)})" for it in self._model.open_cases()]
            engine.run(cases, {})
            self._engine = engine
        return self._engine

    def _check(self, formula: ExprRef) -> str:
        engine = self._started()
        writer = engine.begin()
        # So that no later value is read from this query's model.
        writer.push()
        answer, _, _ = engine.check([writer.term(formula)], _LIMIT)
        writer.pop(1)
        return answer

    def _guess(self, term: ExprRef) -> Any:
        engine = self._started()
        text = engine.begin().term(term)
        finding = engine.run([], {})
        if finding is None or finding[0] != "sat":
            engine.begin()
            finding = engine.check([], {})
        if finding[0] != "sat":
            raise Unsupported(f"the value of {mention(term)} is out of reach: {finding[1]}")
        parts, _, _, (position,), _ = engine.native.value(text)
        return to_term(own_values(parts, engine.writer.owners)[position], term._sort)


def _is_quantifier(term: ExprRef) -> bool:
    return isinstance(term._op, Binder) and term._op.kind != "lambda" and not term._free


def simplify(term: object) -> Any:
    """Puts its value in place of each subterm that has no symbols. It rewrites nothing else."""
    root = term_of(term)
    ground: set[ExprRef] = set()
    for it in postorder([root]):
        is_symbol = type(it._op) in (FuncDeclRef, ElementDecl)
        if not (is_symbol or it._free or it._level) and ground.issuperset(it._args):
            ground.add(it)
    evaluator = Evaluator(Interpretation(([], [], [], [], []), Writer()))
    greatest = (it for it in postorder([root], ground.__contains__) if it in ground)
    return replace([root], {it: evaluator.only_value(it) for it in greatest if not is_value(it)})[0]
