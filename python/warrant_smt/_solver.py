"""The incremental solver."""

from __future__ import annotations

import threading
from collections.abc import Iterable
from dataclasses import dataclass
from enum import Enum
from typing import TYPE_CHECKING

from . import _options
from ._engine import Engine, query
from ._errors import OptionError, SortError, StateError
from ._interpretation import Interpretation
from ._model import ModelRef
from ._terms.boolean import Bool, Formulas, Implies, formulas
from ._terms.core import BOOL, BoolLike, BoolRef, FuncDeclRef, mention
from ._terms.writer import Writer

if TYPE_CHECKING:
    from typing_extensions import Self

__all__ = ["CheckSatResult", "SimpleSolver", "Solver", "SolverFor", "sat", "unknown", "unsat"]

# These decide how the certificate is written, from its first byte.
_FIXED = ("check", "all_steps")


class CheckSatResult(str, Enum):
    """Each also equals its name, as text."""

    sat = "sat"
    unsat = "unsat"
    unknown = "unknown"

    def __repr__(self) -> str:
        return self.value

    __str__ = __repr__


sat, unsat, unknown = CheckSatResult.sat, CheckSatResult.unsat, CheckSatResult.unknown


@dataclass(frozen=True, eq=False)
class _Assertion:
    formula: BoolRef
    tracker: BoolRef | None = None
    """What each query assumes for it."""


@dataclass
class _Outcome:
    answer: CheckSatResult
    reason: str
    core: list[BoolRef]
    model: ModelRef | None = None


class Solver:
    """A stack of assertions, with z3's methods. Any thread may call it; calls take turns.

    With `certify=False` it keeps no certificate. `label` names the obligation in the certificate.
    """

    def __init__(
        self, *, certify: bool = True, label: str | None = None, **options: object
    ) -> None:
        self._certify, self._label = certify, label
        self._options = _options.defaults | _options.parse((), options)
        self._lock = threading.RLock()
        self.reset()

    def reset(self) -> None:
        """Forgets the assertions, the scopes and the certificate."""
        with self._lock:
            # None is the start of a scope.
            self._stack: list[_Assertion | None] = []
            self._scopes: list[int] = []
            self._trackers: dict[BoolRef, None] = {}
            self._engine: Engine | None = None
            # The engine is brought up to date at each query: it pops so many of its scopes, and
            # then has so much of the stack.
            self._stale_scopes, self._sent = 0, 0
            self._outcome: _Outcome | None = None

    def set(self, *pairs: object, **named: object) -> None:
        """Sets options for the queries to come. As in z3, `timeout` is in milliseconds."""
        options = _options.parse(pairs, named)
        with self._lock:
            for name in _FIXED:
                is_changed = name in options and options[name] != self._options.get(name, "false")
                if is_changed and self._engine is not None:
                    raise OptionError(f"the option '{name}' must be set before the first query")
            self._options |= options

    def add(self, *assertions: Formulas) -> None:
        new = [_Assertion(it) for it in formulas(assertions)]
        with self._lock:
            self._stack += new

    append = insert = assert_exprs = add

    def __iadd__(self, assertion: Formulas) -> Self:
        self.add(assertion)
        return self

    def assert_and_track(self, assertion: BoolLike, tracker: BoolRef | str) -> None:
        """Asserts a formula that `tracker` stands for in a core."""
        tracker = Bool(tracker) if isinstance(tracker, str) else BOOL.cast(tracker)
        if type(tracker._op) is not FuncDeclRef or tracker._args:
            raise SortError(f"a tracker is a name or a Boolean constant, not {mention(tracker)}")
        formula = Implies(tracker, assertion)
        with self._lock:
            if tracker in self._trackers:
                raise StateError(f"{tracker} already tracks an assertion")
            self._stack.append(_Assertion(formula, tracker))
            self._trackers[tracker] = None

    def assertions(self) -> list[BoolRef]:
        with self._lock:
            return [it.formula for it in self._stack if it]

    def push(self) -> None:
        with self._lock:
            self._scopes.append(len(self._stack))
            self._stack.append(None)

    def pop(self, num: int = 1) -> None:
        with self._lock:
            if not 0 <= num <= len(self._scopes):
                raise StateError(
                    f"cannot pop {num}: the number of open scopes is {len(self._scopes)}"
                )
            for _ in range(num):
                start = self._scopes.pop()
                for it in self._stack[start:]:
                    if it and it.tracker is not None:
                        del self._trackers[it.tracker]
                del self._stack[start:]
                if start < self._sent:
                    self._stale_scopes, self._sent = self._stale_scopes + 1, start

    def num_scopes(self) -> int:
        return len(self._scopes)

    def __enter__(self) -> Self:
        self.push()
        return self

    def __exit__(self, *exception: object) -> None:
        self.pop()

    def check(self, *assumptions: Formulas) -> CheckSatResult:
        """Other threads run meanwhile. After Ctrl-C, the solver can be used again."""
        given = formulas(assumptions)
        with self._lock:
            self._outcome = None
            if self._engine is None or not self._engine.is_usable():
                self._stale_scopes, self._sent = 0, 0
                self._engine = Engine(Writer(), self._options, self._certify, self._label)
            writer = self._engine.begin()
            if self._stale_scopes:
                writer.pop(self._stale_scopes)
            _write(writer, self._stack[self._sent :])
            self._stale_scopes, self._sent = 0, len(self._stack)
            assumed = {writer.term(it): it for it in dict.fromkeys([*self._trackers, *given])}
            answer, reason, core = self._engine.check(assumed, self._options)
            self._outcome = _Outcome(
                CheckSatResult(answer), reason or "", [assumed[it] for it in core]
            )
            return self._outcome.answer

    def interrupt(self) -> None:
        """From another thread: makes the query in progress answer `unknown`."""
        if engine := self._engine:
            engine.native.interrupt()

    def model(self) -> ModelRef:
        """That of the last query. After `unknown` it is a candidate, which may be no model."""
        with self._lock:
            outcome = self._outcome
            if outcome is None:
                raise StateError("there is no model: call check first")
            if outcome.answer is CheckSatResult.unsat:
                raise StateError("there is no model: the last answer was unsat")
            if outcome.model is None:
                engine = self._usable_engine("model")
                outcome.model = ModelRef(Interpretation(engine.native.model(), engine.writer))
            return outcome.model

    def unsat_core(self) -> list[BoolRef]:
        """The trackers and assumptions that the last refutation used. It need not be minimal."""
        return list(self._outcome.core) if self._outcome else []

    def reason_unknown(self) -> str:
        return self._outcome.reason if self._outcome else ""

    def statistics(self) -> dict[str, int]:
        with self._lock:
            return (
                dict(self._usable_engine("statistics").native.statistics()) if self._engine else {}
            )

    def certificate(self) -> bytes:
        """The evidence for every query so far, with the script that the assertions became."""
        with self._lock:
            if not self._certify:
                raise StateError("there is no certificate: the solver has certify=False")
            return self._usable_engine("certificate").native.certificate()

    def _usable_engine(self, wanted: str) -> Engine:
        if self._engine is None or not self._engine.is_usable():
            raise StateError(f"there is no {wanted}: call check first")
        return self._engine

    def sexpr(self) -> str:
        """The declarations and assertions in SMT-LIB."""
        return self._script(None)[0]

    def to_smt2(self) -> str:
        """The same and a query, which assumes the trackers."""
        return self._script(())[0]

    def _script(self, assumptions: Iterable[object] | None) -> tuple[str, Writer]:
        writer = Writer()
        with self._lock:
            _write(writer, [it for it in self._stack if it])
            if assumptions is not None:
                assumed = [writer.term(it) for it in [*self._trackers, *formulas(assumptions)]]
                writer.commands.append(query(assumed))
        return "".join(f"{command}\n" for command in writer.commands), writer

    def __repr__(self) -> str:
        return repr(self.assertions())


def _write(writer: Writer, stack: list[_Assertion | None]) -> None:
    for entry in stack:
        if entry is None:
            writer.push()
        else:
            text = writer.term(entry.formula)
            writer.commands.append(f"(assert {text})")


def SolverFor(logic: str) -> Solver:
    """The logic has no effect: the assertions decide which engines run."""
    return Solver()


def SimpleSolver() -> Solver:
    return Solver()
