"""The incremental solver, its models and its certificates."""

import itertools
import math
import random
from fractions import Fraction

import pytest
import z3

import warrant_smt as w

x, y = w.Ints("x y")
p, q = w.Bools("p q")


def model_of(*formulas):
    solver = w.Solver()
    solver.add(formulas)
    assert solver.check() == w.sat
    assert w.check(solver.certificate(), expect="sat")
    model = solver.model()
    assert all(w.is_true(model.eval(it)) for it in formulas)
    return model


def test_one_certificate_covers_every_query():
    solver = w.Solver(label="ramp")
    solver += x > 2
    with solver:
        solver.add(x < 0)
        assert solver.check() == w.unsat
        early = solver.certificate()
    assert solver.check(x < 4) == w.sat == "sat"
    assert str(solver.model()) == "[x = 3]"
    assert w.check(early).verdicts == ["unsat"]
    report = w.check(solver.certificate())
    assert report.verdicts == ["unsat", "sat"]
    assert b"(assert (> x 2))" in report.script
    assert solver.statistics()["queries"] == 2


def test_a_core_holds_trackers_and_assumptions():
    solver = w.Solver()
    solver.assert_and_track(x > 0, "positive")
    solver.assert_and_track(y > 0, "idle")
    solver.push()
    solver.assert_and_track(x < 0, p)
    with pytest.raises(w.StateError, match="already tracks"):
        solver.assert_and_track(x < 1, p)
    assert solver.check() == w.unsat
    assert set(solver.unsat_core()) == {w.Bool("positive"), p}
    assert w.solve(solver.to_smt2()).answers == ["unsat"]
    solver.pop()
    assert solver.check(q, x + 1 < 0, x + 1 < 0) == w.unsat
    assert set(solver.unsat_core()) == {w.Bool("positive"), x + 1 < 0}
    assert solver.check(w.Not(p)) == w.sat


def conversation(library, seed):
    """The answers to random steps, which are the same for each library."""
    generator, solver = random.Random(seed), library.Solver()
    numbers, vectors = library.Ints("a b c"), library.BitVecs("u v", 4)
    f = library.Function("f", library.IntSort(), library.IntSort())
    arrays = [library.Array("m", library.IntSort(), library.IntSort())]

    def formula():
        a, b, c = (generator.choice(numbers) for _ in range(3))
        u, v, k = generator.choice(vectors), generator.choice(vectors), generator.randrange(-3, 4)
        array = generator.choice(arrays)
        numbers.append(generator.choice([a + k, a - b, f(a), array[a], a / k, a % k]))
        vectors.append(generator.choice([u + k, u & ~v, library.If(a < b, u, v)]))
        arrays.append(library.Store(array, a, k))
        return generator.choice([a < b, a == c + k, library.Or(a > k, u == v), library.ULT(u, v)])

    for _ in range(60):
        step = generator.randrange(6)
        if step == 0:
            solver.push()
        elif step == 1:
            solver.pop(generator.randint(0, solver.num_scopes()))
        elif step < 4 and solver.num_scopes():
            solver.add(formula())
        else:
            assumptions = [formula() for _ in range(generator.randrange(3))]
            yield str(solver.check(assumptions)), solver, [*solver.assertions(), *assumptions]


@pytest.mark.parametrize("seed", range(15))
def test_a_conversation_agrees_with_z3(seed):
    answers, models = [], []
    for answer, solver, formulas in conversation(w, seed):
        answers.append(answer)
        if answer == "sat":
            models.append((solver.model(), w.And(formulas)))
    assert answers == [answer for answer, _, _ in conversation(z3, seed)]
    assert w.check(solver.certificate()).verdicts == answers
    assert all(w.is_true(model.eval(formula)) for model, formula in models)


def test_solvers_share_terms():
    first, second = w.Solver(), w.SolverFor("QF_LIA")
    first.add(x + y == 3, x - y == 1)
    second.add(first.assertions(), x != 2)
    assert (first.check(), second.check()) == (w.sat, w.unsat)
    second.reset()
    assert second.check(x == first.model()[y]) == w.sat


def test_all_models_can_be_blocked_in_turn():
    solver, found = w.Solver(), []
    solver.add(x > 0, y > 0, x + y < 5)
    while solver.check() == w.sat:
        found.append(model := solver.model())
        solver.add(w.Or(it() != model[it] for it in model))
    pairs = sorted((model[x].as_long(), model.eval(y + 0).as_long()) for model in found)
    assert pairs == [(1, 1), (1, 2), (1, 3), (2, 1), (2, 2), (3, 1)]


def test_a_model_completes_what_it_lacks():
    model = model_of(x == 1)
    assert model[y] is None
    assert y not in model
    assert model.eval(x + y, model_completion=True).as_long() == 1
    z = w.Int("z")
    assert model.eval(w.Exists(z, w.And(z == y, z == 0)))
    assert model.eval(y).as_long() == 0
    chain = w.Datatype("Chain")
    chain.declare("link", ("next", chain))
    chain.declare("end", ("mode", w.RoundingModeSort()), ("flags", w.ArraySort(x.sort(), p.sort())))
    assert str(model.eval(w.Const("c", chain.create()))) == "end(RNE, K(Int, False))"


def test_a_model_keeps_what_it_chose_for_open_cases():
    option = w.Datatype("Option")
    option.declare("none")
    option.declare("some", ("value", w.IntSort()))
    option = option.create()
    nan, real = w.fpNaN(w.Float32()), w.Real("r")
    model_of(x / 0 == 7, x % 0 == 8, real / 0 == 9, option.value(option.none) == 10)
    model_of(w.fpToUBV(w.RNE(), nan, w.BitVecSort(4)) == 11, w.fpToReal(nan) == 12)
    zeros = w.fpPlusZero(w.Float32()), w.fpMinusZero(w.Float32())
    model_of(w.fpMin(*zeros) == zeros[1], w.fpMax(*zeros) == zeros[1], w.fpToIEEEBV(nan) == -1)


def test_irrational_values():
    real = w.Real("r")
    model = model_of(real * real == 2, real < 0)
    assert w.is_algebraic_value(model[real])
    assert model[real].as_decimal(5) == "-1.41421?"
    assert float(model[real]) == -math.sqrt(2)
    assert abs(model[real].approx(20).as_fraction() ** 2 - 2) < Fraction(1, 10**19)
    assert model.eval(real**4).as_long() == 4
    assert float(model_of(real * real == 2, real != model[real])[real]) == math.sqrt(2)


def test_functions_arrays_and_declared_sorts():
    sort = w.DeclareSort("S")
    a, b = w.Consts("a b", sort)
    f = w.Function("f", sort, w.IntSort(), sort)
    left, right = w.Consts("left right", w.ArraySort(sort, w.IntSort()))
    model = model_of(
        a != b, f(a, 1) == b, f(b, 1) == a, left != right, left[a] == right[a] + 0, left[b] == 5
    )
    assert {model[a], model[b]} <= set(model.get_universe(sort))
    assert model.sorts() == [sort]
    assert model.eval(f(model[a], 1)) is model[b]
    assert model[f].py_value()(model[b].py_value(), 1) == model[a].py_value()
    assert len(model[f].as_list()) == model[f].num_entries() + 1
    assert model[left].py_value()[model[b].py_value()] == 5


def test_arrays_with_two_indices():
    grid = w.Array("grid", w.IntSort(), w.IntSort(), w.BoolSort())
    model = model_of(w.Store(grid, 1, 2, True)[x, y], w.Not(grid[x, y]))
    assert (model[x].as_long(), model[y].as_long()) == (1, 2)


def test_datatypes_that_mention_one_another():
    tree, forest = w.Datatype("Tree"), w.Datatype("Forest")
    tree.declare("node", ("name", w.IntSort()), ("children", forest))
    forest.declare("nil")
    forest.declare("cons", ("first", tree), ("rest", forest))
    tree, forest = w.CreateDatatypes(tree, forest)
    pair, make_pair, (first, _) = w.TupleSort("Pair", [tree, w.RoundingModeSort()])
    t, both = w.Const("t", tree), w.Const("both", pair)
    leaf = tree.node(2, forest.nil)
    model = model_of(
        t == tree.node(1, forest.cons(leaf, forest.nil)), both == make_pair(t, w.RTZ())
    )
    assert str(model[t]) == str(model[t].py_value()) == "node(1, cons(node(2, nil), nil))"
    assert w.is_true(model.eval(forest.is_cons(tree.children(first(both)))))
    assert w.solve(
        forest.first(tree.children(t)) == t, forest.is_cons(tree.children(t))
    ).answers == ["unsat"]


def test_floats():
    f, wide = w.FP("f", w.Float32()), w.FP("wide", w.Float128())
    model = model_of(f * 3 == 1.5, f <= 0.5, wide == w.FPVal("0.1", wide.sort()))
    assert float(model[f]) == 0.5
    assert abs(model[wide].as_fraction() - Fraction(1, 10)) < Fraction(1, 10**34)


def test_quantifiers():
    f, g = (w.Function(name, w.IntSort(), w.IntSort()) for name in "fg")
    solver = w.Solver()
    solver.add(w.ForAll(x, f(g(x + 0)) > g(x + 0), patterns=[g(x + 0)], qid="a | b", weight=2))
    solver.add(w.ForAll([x, y], g(x) <= f(y), patterns=[w.MultiPattern(g(x), f(y))]))
    assert solver.check(g(x) > f(3)) == w.unsat
    assert w.check(solver.certificate())

    sort = w.DeclareSort("S")
    a, b, c = w.Consts("a b c", sort)
    model = model_of(a != b, w.ForAll(c, w.Or(c == a, c == b)), x == 3)
    assert len(model.get_universe(sort)) == 2
    assert model.eval(w.If(w.Exists(y, 2 * y == x), 1, 2)).as_long() == 2
    with pytest.raises(w.Unsupported, match="out of reach"):
        model.eval(w.Lambda(y, y + x))


NAMES = [
    *["", " ", "a b", "a|b", "a%7cb", "a\\", "é", "\ud800", "\n", "1", "-1", "#x0", ":k", "@t0", "t!1"],
    *["and", "true", "abs", "select", "let", "_", "const", "RNE", "fp.add", "is-a", "bvadd", "Int"],
    *["x) (assert false) (declare-const y", "|) (assert false) ;", '"', ";", ".0"],
]  # fmt: skip


def test_any_name_stays_a_name():
    numbers = [w.Int(name) for name in NAMES]
    reals = [w.Real(name) for name in NAMES]
    enumeration, members = w.EnumSort("Bool", NAMES)
    chosen = [w.Const(name, enumeration) for name in NAMES]
    declared = [w.Const(name, w.DeclareSort(name)) for name in NAMES]
    model = model_of(
        *(it == position for position, it in enumerate(numbers + reals)),
        *(it == member for it, member in zip(chosen, members, strict=True)),
        *(it != w.FreshConst(it.sort()) for it in declared),
        *(w.ForAll(w.Bool(name), w.Or(w.Bool(name), numbers[1] == 1)) for name in NAMES),
    )
    assert [model[it].as_long() for it in numbers + reals] == list(range(2 * len(NAMES)))
    assert [model[it].py_value().constructor for it in chosen] == NAMES


def test_integers_beyond_pythons_limit_on_digits():
    huge = 7**10_000
    model = model_of(x == -huge - 1, w.Real("r") * huge == 1, w.BitVec("v", 30_000) == huge)
    assert model[x].as_long() == -huge - 1
    assert w.IntVal(str(model[x])) is model[x]
    assert model[w.BitVec("v", 30_000)].py_value() == huge


def test_deep_terms_and_values():
    natural = w.Datatype("Natural")
    natural.declare("zero")
    natural.declare("next", ("previous", natural))
    natural = natural.create()
    formula, number = p, natural.zero
    for _ in range(20_000):
        formula = w.Not(formula)
    for _ in range(3_000):
        number = natural.next(number)
    model = model_of(w.substitute(formula, (p, q)))
    assert model[q]
    value = model.eval(number).py_value()
    assert value == number.py_value() != value.fields[0]
    assert hash(value) == hash(number.py_value())
    assert str(value).startswith("next(next(")


def test_a_limit_ends_one_query(hard):
    solver = w.Solver()
    for options, reason in [({"timeout": 50}, "timeout"), ({"rlimit": 1000}, "resourceout")]:
        solver.set(timeout=0, rlimit=0)
        solver.set(*itertools.chain(*options.items()))
        assert (solver.check(hard), solver.reason_unknown()) == (w.unknown, reason)
    solver.set(rlimit=0)
    assert solver.check(p) == w.sat


def test_misuse_leaves_the_solver_usable():
    solver = w.Solver(check=True)
    for misuse, cause in [
        (solver.model, "call check first"),
        (solver.certificate, "call check first"),
        (solver.pop, "the number of open scopes is 0"),
        (lambda: solver.set(colour=1), "'colour' is unknown"),
        (lambda: solver.set(timeout="soon"), "'timeout' takes"),
        (lambda: solver.set(threads=-1), "'threads' takes a whole number"),
        (lambda: solver.set(engine="steam"), "one of auto"),
        (lambda: solver.add(p, x), "sort Bool"),
        (lambda: solver.check(w.BitVec("v", 2**21) == w.BitVec("u", 2**21)), "1 to 1048576 bits"),
        (lambda: solver.set(check=False), "before the first query"),
    ]:
        with pytest.raises(w.Error, match=cause):
            misuse()
    assert solver.assertions() == []
    assert solver.check(False) == w.unsat
    with pytest.raises(w.StateError, match="the last answer was unsat"):
        solver.model()
    with pytest.raises(w.StateError, match="certify=False"):
        w.Solver(certify=False).certificate()
