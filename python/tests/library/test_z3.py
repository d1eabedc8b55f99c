"""z3's own objects as problems."""

import pytest
import z3

import warrant_smt as w

x, y = z3.Ints("x y")
p, q = z3.Bools("p q")


def solver_of(*formulas):
    solver = z3.Solver()
    solver.add(*formulas)
    return solver


def certified(*problem):
    result = w.solve(*problem)
    assert w.check(result.certificate, problem=result.script).verdicts == result.answers
    return result


def test_one_line_gives_evidence():
    solver = solver_of(x + y == 3, x - y == 1)
    assert solver.check() == z3.sat
    model = certified(solver).model
    assert (model[x], model[y.decl()], model["x"]) == (2, 1, 2)
    assert solver.model()[x] == 2
    solver.push()
    solver.add(x > 2)
    assert certified(solver).answers == ["unsat"]
    solver.pop()
    assert certified(solver, p, x * 2 > 7).core == ["(> (* x 2) 7)"]
    assert certified([x > 0, x < 2]).model == {"x": 1}
    assert certified(z3.Solver()).answers == certified(solver.assertions(), True).answers == ["sat"]


@pytest.mark.parametrize(
    "make",
    [z3.Solver, z3.SimpleSolver, lambda: z3.SolverFor("QF_BV"), z3.Then("simplify", "smt").solver],
)
def test_trackers_are_assumed_and_other_guards_are_not(make):
    v, solver = z3.BitVec("v", 4), make()
    solver.add(z3.Implies(q, v == 7))
    solver.assert_and_track(v > 2, "large one")
    solver.assert_and_track(v != 7, p)
    assert certified(solver).model["q"] is False
    solver.push()
    solver.assert_and_track(v < 0, "negative")
    assert sorted(certified(solver).core) == ["large one", "negative"]
    assert (solver.check(), solver.num_scopes(), len(solver.assertions())) == (z3.unsat, 1, 4)
    solver.pop()
    assert certified(solver).answers == ["sat"]
    solver.assert_and_track(z3.BoolVal(False), "absurd")
    assert certified(solver).core == ["absurd"]


def test_every_theory_as_z3_prints_it():
    sort, v, f = z3.DeclareSort("my sort"), z3.BitVec("v", 8), z3.FP("f", z3.Float32())
    sequence = z3.Datatype("List")
    sequence.declare("nil")
    sequence.declare("cons", ("the head", sort), ("tail", sequence))
    sequence = sequence.create()
    items, array = z3.Const("items", sequence), z3.Array("a", z3.IntSort(), z3.RealSort())
    solver = solver_of(
        sequence.is_cons(items),
        z3.And(sequence.tail(items) != sequence.nil),
        z3.Store(array, x, 0.5) != z3.K(z3.IntSort(), z3.Q(-1, 3)),
        z3.BV2Int(z3.RotateLeft(v, 3), is_signed=True) == -2,
        z3.BVMulNoOverflow(v, 1, False),
        z3.ZeroExt(0, v) != z3.Int2BV(y, 8),
        f + 1.5 == 4,
        x**2 == 9,
        z3.PbEq([(p, 1), (q, 2)], 2),
        z3.Lambda(x, x + 1)[y] == 2,
        z3.And([]),
        z3.Not(z3.Or([])),
        z3.Distinct(x + 1),
    )
    assert certified(solver).model[y] == 1
    solver.add(z3.ForAll(x, array[x] > x, patterns=[array[x]]), array[1] == 0)
    assert certified(solver).answers == ["unsat"]


def test_a_recursive_function():
    context = z3.Context()
    n, integers = z3.Int("n", context), z3.IntSort(context)
    total = z3.RecFunction("total", integers, integers)
    z3.RecAddDefinition(total, n, z3.If(n <= 0, 0, n + total(n - 1)))
    assert certified(total(3) != 6).answers == ["unsat"]


def test_names_that_z3_prints_wrongly():
    names = ["x", "and", "abs", "let", "a|b", "a\\", "é", "1", "x'", "\n(assert false)", "(", ";"]
    numbers = [*map(z3.Int, names), *map(z3.Real, names), z3.FreshInt()]
    select = z3.Function("select", z3.IntSort(), z3.RealSort(), z3.IntSort())
    solver = solver_of(*[it == at for at, it in enumerate(numbers)], select(1, 2) == 3)
    solver.assert_and_track(select(2, 1) == 4, "or")
    model = certified(solver).model
    assert [model[it] for it in numbers] == list(range(len(numbers)))
    assert (model[select](1, 2), model[select](2, 1)) == (3, 4)


def test_what_cannot_be_taken_is_refused_by_name():
    finite = z3.SolverFor("QF_FD")
    finite.add(p, z3.Not(p))
    for problem, cause in [
        (z3.Optimize(), "objectives"),
        (finite, "does not keep its assertions"),
        (solver_of(z3.String("s") == "a"), "^[^:]*String.*strings"),
        (z3.ForAll(z3.Bool("and"), z3.Bool("and")), "bound variable 'and'"),
        (x + 1, "expected a formula"),
    ]:
        with pytest.raises(w.Error, match=cause):
            w.solve(problem)
    with pytest.raises(w.SortError, match=r"z3\.BoolRef"):
        w.Solver().add(x > 0)
    with pytest.raises(w.SortError, match=r"z3\.ArithRef"):
        _ = w.Int("x") == x
