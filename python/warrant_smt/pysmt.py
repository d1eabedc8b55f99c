"""Warrant as a solver of pySMT. Importing this registers it under the name `warrant`."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from typing import Any

try:
    from pysmt import logics
except ModuleNotFoundError as error:
    raise ModuleNotFoundError("pySMT is missing: pip install 'warrant-smt[pysmt]'") from error
from pysmt.decorators import clear_pending_pop
from pysmt.environment import get_env
from pysmt.exceptions import SolverReturnedUnknownResultError
from pysmt.solvers.options import SolverOptions
from pysmt.solvers.smtlib import SmtLibBasicSolver, SmtLibIgnoreMixin
from pysmt.solvers.solver import IncrementalTrackingSolver, Model, UnsatCoreSolver

from . import BoolRef, FreshBool, ModelRef, Solver, sat, unknown
from ._from_pysmt import Converter

__all__ = ["WarrantModel", "WarrantSolver", "register"]

NAME = "warrant"

_THEORIES = ["arrays", "arrays_const", "bit_vectors", "uninterpreted", "custom_type"]
# pySMT's own logics leave out some mixtures.
_EVERYTHING = logics.Logic(
    name="ALL_BUT_STRINGS",
    description="Any mixture of pySMT's theories without strings",
    quantifier_free=False,
    linear=False,
    integer_arithmetic=True,
    real_arithmetic=True,
    **dict.fromkeys(_THEORIES, True),
)


class WarrantOptions(SolverOptions):
    def __call__(self, solver: WarrantSolver) -> None:
        solver.warrant = Solver(**self.solver_options)


class WarrantModel(Model):
    def __init__(self, converter: Converter, model: ModelRef) -> None:
        super().__init__(converter.environment)
        self.converter, self._model = converter, model

    def get_value(self, formula: Any, model_completion: bool = True) -> Any:
        value = self._model.eval(self.converter.convert(formula))
        return self.converter.back(value)

    def iterator_over(self, language: Iterable[Any]) -> Iterator[tuple[Any, Any]]:
        return ((it, self.get_value(it)) for it in language)

    def __iter__(self) -> Iterator[tuple[Any, Any]]:
        symbols = (self.converter.symbols.get(it) for it in self._model if it.arity() == 0)
        return self.iterator_over([it for it in symbols if it is not None])

    def __contains__(self, symbol: Any) -> bool:
        return bool(symbol.is_symbol()) and self.converter.declaration(symbol) in self._model


class WarrantSolver(
    IncrementalTrackingSolver, UnsatCoreSolver, SmtLibBasicSolver, SmtLibIgnoreMixin
):
    """`solver_options` are those of `warrant_smt.Solver`, which is the attribute `warrant`."""

    LOGICS = frozenset([_EVERYTHING, *(it for it in logics.PYSMT_LOGICS if not it.theory.strings)])
    OptionsClass = WarrantOptions

    warrant: Solver

    def __init__(self, environment: Any = None, logic: Any = _EVERYTHING, **options: Any) -> None:
        super().__init__(environment or get_env(), logic, **options)
        self.converter = Converter(self.environment)
        # By its tracker: the name of an assertion, and the assertion.
        self._tracked: dict[BoolRef, tuple[str | None, Any]] = {}
        self.options(self)

    def certificate(self) -> bytes:
        """The evidence for every answer since the solver was made, or its assertions were reset."""
        return self.warrant.certificate()

    @clear_pending_pop
    def _add_assertion(self, formula: Any, named: str | None = None) -> Any:
        self._assert_is_boolean(formula)
        term, mode = self.converter.convert(formula), self.options.unsat_cores_mode
        if mode == "all" or (mode == "named" and named is not None):
            tracker = FreshBool(named or "assertion")
            self._tracked[tracker] = named, formula
            self.warrant.assert_and_track(term, tracker)
        else:
            self.warrant.add(term)
        return formula

    @clear_pending_pop
    def _solve(self, assumptions: Iterable[Any] | None = None) -> bool:
        answer = self.warrant.check(map(self.converter.convert, assumptions or ()))
        if answer is unknown:
            raise SolverReturnedUnknownResultError(self.warrant.reason_unknown())
        return answer is sat

    @clear_pending_pop
    def _push(self, levels: int = 1) -> None:
        for _ in range(levels):
            self.warrant.push()

    @clear_pending_pop
    def _pop(self, levels: int = 1) -> None:
        self.warrant.pop(levels)

    @clear_pending_pop
    def _reset_assertions(self) -> None:
        self.warrant.reset()
        self._tracked.clear()

    def _exit(self) -> None:
        """The certificate can still be had afterwards."""

    def get_model(self) -> WarrantModel:
        return WarrantModel(self.converter, self.warrant.model())

    def get_value(self, formula: Any) -> Any:
        self._assert_no_function_type(formula)
        return self.get_model().get_value(formula)

    def print_model(self, name_filter: str | None = None) -> None:
        for symbol, value in self.get_model():
            if name_filter is None or not symbol.symbol_name().startswith(name_filter):
                print(f"{symbol} = {value}")

    def get_named_unsat_core(self) -> dict[str, Any]:
        self._check_unsat_core_config()
        members = [self._tracked[it] for it in self.warrant.unsat_core() if it in self._tracked]
        return {name or f"_a_{position}": it for position, (name, it) in enumerate(members)}

    def get_unsat_core(self) -> set[Any]:
        self._check_unsat_core_config()
        return {self._tracked[it][1] for it in self.warrant.unsat_core() if it in self._tracked}


def register(environment: Any = None) -> None:
    """Lets an environment make the solver by its name. It comes last in the order of preference."""
    factory = (environment or get_env()).factory
    # pySMT has no public way to add a class.
    factory._all_solvers[NAME] = factory._all_unsat_core_solvers[NAME] = WarrantSolver
    if NAME not in factory.solver_preference_list:
        factory.solver_preference_list = [*factory.solver_preference_list, NAME]


register()
