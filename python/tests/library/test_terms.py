"""Terms as Python objects, and the mistakes that can be made with them."""

import copy
import re
from decimal import Decimal
from fractions import Fraction

import pytest

import warrant_smt as w

x, y = w.Ints("x y")
p = w.Bool("p")
byte = w.BitVec("byte", 8)


def test_terms_that_are_built_alike_are_one():
    assert w.Int("x") + 1 is x + 1
    assert w.Int("x") is not w.Real("x")
    assert w.FreshInt() is not w.FreshInt()
    assert copy.deepcopy([x + y])[0] is x + y
    assert {x: 1, x + y: 2, byte: 3, "x": 4}[w.Int("x") + y] == 2
    assert y in [x, y]
    assert y + 1 not in [x, y, None]


def test_pythons_numbers_are_exact():
    real = w.Real("r")
    assert real + 0.1 is real + Fraction(1, 10) is real + Decimal("0.1") is real + "1/10"
    assert w.RealVal(1e-7).as_fraction() == Fraction(1, 10**7)
    assert w.simplify(w.RealVal(2) ** -2).py_value() == Fraction(1, 4)


def test_simplify_leaves_what_smtlib_leaves_open():
    assert w.simplify(x + (w.IntVal(2) * 3) + w.IntVal(1) / 0) is x + 6 + w.IntVal(1) / 0


def test_datatypes_that_are_declared_alike_are_one():
    assert w.EnumSort("E", ["a", "b"]) == w.EnumSort("E", ["a", "b"])
    assert w.EnumSort("E", ["a", "b"])[0] is not w.EnumSort("E", ["b", "a"])[0]


def test_substitution_captures_nothing():
    f = w.Function("f", w.IntSort(), w.IntSort())
    shared = f(f(x)) + 1
    outer = w.Exists(x, w.And(p, shared > 0, shared < 5))
    inner = w.ForAll(x, w.And(shared != 2, shared != 3))
    assert w.solve(w.substitute(outer, (p, inner)), f(f(7)) == 1).answer == "unsat"
    free = w.substitute(w.ForAll(x, x <= y), (y, x))
    assert w.solve(free).answer == "unsat"


def test_text_is_linear_in_a_shared_term():
    term = x
    for _ in range(200):
        term = w.If(term > 0, term - 1, term + y)
    solver = w.Solver()
    solver.add(term > 0, w.ForAll(x, w.Exists(y, term > x)), w.ForAll(y, term != y))
    assert len(solver.sexpr()) < 100_000
    assert len(term.sexpr()) < 20_000
    assert str(term).endswith("...")
    assert w.solve(solver, rlimit=1).answers == ["unknown"]


def test_text_is_linear_in_assertions_that_grow():
    solver, term = w.Solver(), x
    for step in range(500):
        term = term * 2 + step
        solver.add(term > 0)
    assert len(solver.sexpr()) < 200 * 500


@pytest.mark.parametrize(
    ("mistake", "cause"),
    [
        (lambda: x + byte, "sort Int, not byte of sort BitVec(8)"),
        (lambda: byte + w.BitVec("wide", 9), "sort BitVec(8), not wide of sort BitVec(9)"),
        (lambda: byte + 0.5, "an integer, not 1/2"),
        (lambda: x + None, "not the NoneType None"),
        (lambda: x + float("nan"), "finite number"),
        (lambda: w.Real("r") % 2, "sort Int, not r of sort Real"),
        (lambda: w.And(p, x), "sort Bool, not x of sort Int"),
        (lambda: w.Solver().add(1), "sort Bool, not the int 1"),
        (lambda: 0 < x < 5, "x > 0 of sort Bool has no truth value"),
        (lambda: p and p, "use And"),
        (lambda: w.Extract(8, 0, byte), "no bits from 8 down to 0"),
        (lambda: w.BitVec("b", 0), "at least 1, not 0"),
        (lambda: w.ULT(x, y), "a bit-vector, not x"),
        (lambda: w.Select(x, 0), "an array, not x"),
        (lambda: w.Function("f", w.IntSort(), w.IntSort())(x, y), "f takes 1 arguments, not 2"),
        (lambda: w.Const("c", w.IntSort), "expected a sort"),
        (lambda: w.Int(None), "a name is a str"),
        (lambda: w.ForAll(x + 1, p), "only a constant can be bound"),
        (lambda: w.ForAll([x, y], p, patterns=[x + 1]), "does not mention y"),
        (lambda: w.solve(w.ForAll(x, x > 0).arg(0)), "outside its binder"),
        (lambda: w.fpAdd(w.FP("f", w.Float32()), 1, 2), "sort RoundingMode"),
        (lambda: w.EnumSort("E", []), "no value of the datatype E"),
        (lambda: w.EnumSort("E", ["a", "a"]), "already has a constructor a"),
        (lambda: x.as_long(), "ask a model"),
        (lambda: (x + 1).py_value(), "not a value"),
        (lambda: x**y, "constant integer"),
    ],
)
def test_a_mistake_names_its_cause(mistake, cause):
    with pytest.raises(w.Error, match=re.escape(cause)):
        mistake()
