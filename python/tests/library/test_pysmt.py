"""The solver class for pySMT."""

from fractions import Fraction

import pytest
from pysmt import shortcuts as s
from pysmt.exceptions import ConvertExpressionError, SolverReturnedUnknownResultError
from pysmt.test.examples import get_example_formulae
from pysmt.typing import STRING

import warrant_smt as w
from warrant_smt.pysmt import WarrantSolver

EXAMPLES = [it for it in get_example_formulae() if not it.logic.theory.strings]

level, limit = s.Symbol("the level", s.REAL), s.Symbol("the limit", s.REAL)


@pytest.mark.filterwarnings("ignore:.*Division by 0")
@pytest.mark.parametrize("example", EXAMPLES, ids=lambda it: str(it.expr)[:40])
def test_pysmts_own_examples(example):
    with s.Solver(name="warrant", logic=example.logic) as solver:
        for formula, is_sat in (
            (example.expr, example.is_sat),
            (s.Not(example.expr), not example.is_valid),
        ):
            try:
                assert solver.is_sat(formula) == is_sat
                assert not is_sat or solver.get_py_value(formula) is True
            except SolverReturnedUnknownResultError:
                # No model is certified in which a quantifier ranges over all the reals.
                assert is_sat and not example.logic.quantifier_free
    assert len(w.check(solver.certificate()).verdicts) == 2


def test_scopes_assumptions_and_models():
    with s.Solver(name="warrant") as solver:
        solver.add_assertion((level * 2).Equals(limit))
        solver.push()
        solver.add_assertion(limit.Equals(1))
        assert solver.solve()
        model = solver.get_model()
        assert not solver.solve([level > 1])
        solver.pop()
        assert solver.is_sat(level > 1)
        assert len(solver.assertions) == 1
    assert dict(model) == {level: s.Real(Fraction(1, 2)), limit: s.Real(1)}
    assert level in model
    assert model.satisfies(level < limit)


def test_values_of_arrays_and_declared_sorts():
    memory = s.Symbol("the memory", s.ArrayType(s.BVType(8), s.INT))
    thing = s.Symbol("the thing", s.Type("Thing"))
    formula = s.And(memory.Select(s.BV(1, 8)).Equals(7), s.Equals(thing, thing))
    model = s.get_model(formula, solver_name="warrant")
    assert model[memory].array_value_get(s.BV(1, 8)) == s.Int(7)
    assert model[thing].get_type() == thing.get_type()


def test_cores():
    low, high, idle = level < 0, level > 1, limit > 0
    assert s.get_unsat_core([low, high, idle], solver_name="warrant") == {low, high}
    with s.UnsatCoreSolver(name="warrant", unsat_cores_mode="named") as solver:
        solver.add_assertion(low)
        solver.add_assertion(high, named="high")
        assert not solver.solve()
        assert solver.get_named_unsat_core() == {"high": high}


def test_failures_are_pysmts():
    solver = WarrantSolver(solver_options={"rlimit": 1})
    with pytest.raises(SolverReturnedUnknownResultError):
        solver.is_sat(level > 1)
    with pytest.raises(ConvertExpressionError, match="strings"):
        solver.add_assertion(s.StrLength(s.Symbol("the text", STRING)) > 0)
