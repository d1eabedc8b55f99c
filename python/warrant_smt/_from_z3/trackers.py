"""Which constants a z3 solver assumes for `assert_and_track`.

z3 prints a tracked assertion as `(=> p formula)`, just like any implication, and has no call that
lists the `p`. Without them, a problem that is `unsat` would come out as `sat`. So each constant
that guards an assertion is put to the test, in a scope that is then popped.
"""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from .._errors import Unsupported


def trackers(z3: Any, solver: Any) -> list[Any]:
    parameters = solver.param_descrs()
    # Those of `Solver` and `SolverFor` keep their assertions as they were given.
    is_verbatim = parameters.get_kind("solver2_timeout") != z3.Z3_PK_INVALID
    if not is_verbatim and repr(parameters) == repr(z3.SolverFor("QF_FD").param_descrs()):
        raise Unsupported("z3's solver for QF_FD does not keep its assertions: use z3.Solver()")
    guards = (it for formula in solver.assertions() for it in _guards(z3, formula, is_verbatim))
    candidates = {it.get_id(): it for it in guards if _is_symbol(z3, it)}.values()
    if not candidates:
        return []
    probe = z3.FreshBool(ctx=solver.ctx)
    with _scope(solver):
        _is_taken(z3, solver, probe)
        if _is_taken(z3, solver, probe):
            return [it for it in candidates if _is_taken(z3, solver, it)]
        solver.set(unsat_core=True)
        if _core_without(z3, solver, probe):
            found = set().union(*(_core_without(z3, solver, it) for it in candidates))
            return [it for it in candidates if it.get_id() in found]
    raise Unsupported(
        "this kind of z3 solver does not tell which assertions are tracked: use z3.Solver(), or "
        "pass a new one with the same assertions, and then the trackers"
    )


def _guards(z3: Any, formula: Any, is_verbatim: bool) -> list[Any]:
    if z3.is_implies(formula):
        return [formula.arg(0)]
    literals = [] if is_verbatim else formula.children() if z3.is_or(formula) else [formula]
    return [it.arg(0) for it in literals if z3.is_not(it)]


def _is_symbol(z3: Any, term: Any) -> bool:
    return bool(z3.is_const(term) and term.decl().kind() == z3.Z3_OP_UNINTERPRETED)


@contextmanager
def _scope(solver: Any) -> Iterator[None]:
    solver.push()
    try:
        yield
    finally:
        solver.pop()


def _is_taken(z3: Any, solver: Any, name: Any) -> bool:
    """Tracks one more assertion by this name, which z3's usual solver refuses to do twice."""
    try:
        solver.assert_and_track(z3.BoolVal(True, solver.ctx), name)
    except z3.Z3Exception:
        return True
    return False


def _core_without(z3: Any, solver: Any, name: Any) -> set[int]:
    """Trackers that clash once this name is denied: itself if it is one, or some before it.

    A last tracker, of a falsehood, keeps z3 from searching if there are none.
    """
    last = z3.FreshBool(ctx=solver.ctx)
    with _scope(solver):
        solver.add(z3.Not(name))
        solver.assert_and_track(z3.BoolVal(False, solver.ctx), last)
        core = solver.unsat_core() if solver.check() == z3.unsat else []
        return {it.get_id() for it in core} - {last.get_id()}
