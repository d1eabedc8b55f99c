"""The same Python expression, built with z3 and with Warrant, means the same."""

import itertools
import math
import random
import struct
from fractions import Fraction

import pytest
import z3

import warrant_smt as w

ARITHMETIC = """
a + b; a - b; a * b; a / b; -a; +a; 3 + a; 3 - a; 3 * a; 7 / b; a / 2; a < b; a <= b; a > b; a >= b
1 < a; a == b; a != b; 2 == a; a + 1.5; 0.1 * a; a + Q(1, 3); a ** 2; a ** 3; Abs(a); Sum(a, b, 1)
Sum([a]); Product(a, b, 2); If(a < b, a, 0); If(a < b, 1, 2.5); Distinct(a, b, 1); (a < b) * 3
Sum(a < b, a == b, a > 0); (a < b) + (b < 0); a + (a < b); a == "3"
"""
INTEGERS = """
a % b; 7 % b; a % -3; ToReal(a) / 2; a + RealVal("1/2"); Int2BV(a, 3); K(IntSort(), a)[b]
Store(K(IntSort(), a), b, 5)[1]; Select(Store(K(IntSort(), 0 * a), a, b), b)
Lambda(Int("i"), Int("i") + a)[b]; Lambda(Ints("i j"), Int("i") - Int("j"))[a, b]
substitute(Int("i") - Int("j"), (Int("i"), a), (Int("j"), b))
"""
REALS = "ToInt(a); IsInt(a); a + IntVal(1); fpRealToFP(RTP(), a, Float16()); fpToFP(RNE(), a, Float32())"
BOOLEANS = """
And(a, b); Or(a, b); Not(a); Xor(a, b); Implies(a, b); a & b; a | b; a ^ b; ~a; a == b; a != b
And([a, True]); Or(a, False, b); And([]); Or([]); If(a, b, False); a == True; Distinct(a, b)
AtMost(a, b, a, 1); AtLeast(a, b, 2); PbEq([(a, 2), (b, 3)], 3); PbLe([(a, 2), (b, -3)], -1)
PbGe([(a, 2), (b, 3)], 3)
"""
VECTORS = """
a + b; a - b; a * b; a / b; a % b; a & b; a | b; a ^ b; a << b; a >> b; -a; ~a; 1 + a; 1 - a; 3 * a
5 / b; 5 % b; 5 & a; 5 | a; 5 ^ a; 1 << a; -4 >> a; a + 1000; a + -1; a < b; a <= b; a > b; a >= b
0 < a; a == -1; ULT(a, b); ULE(a, b); UGT(a, b); UGE(a, b); ULT(2, a); UDiv(a, b); URem(a, b)
SRem(a, b); LShR(a, b); LShR(a, 1); RotateLeft(a, b); RotateRight(a, b); RotateLeft(a, 1)
Concat(a, b, a); Extract(2, 1, a); ZeroExt(2, a); SignExt(2, a); ZeroExt(0, a); RepeatBitVec(3, a)
BVRedAnd(a); BVRedOr(a); BV2Int(a); BV2Int(a, is_signed=True); Sum(a, b, 1); Product([a, b]); Abs(a)
BVAddNoOverflow(a, b, True); BVAddNoOverflow(a, b, False); BVAddNoUnderflow(a, b)
BVSubNoOverflow(a, b); BVSubNoUnderflow(a, b, True); BVSubNoUnderflow(a, b, False)
BVMulNoOverflow(a, b, True); BVMulNoOverflow(a, b, False); BVMulNoUnderflow(a, b)
BVSDivNoOverflow(a, b); BVSNegNoOverflow(a); fpSignedToFP(RNE(), a, Float16())
fpUnsignedToFP(RTZ(), a, Float16()); fpBVToFP(Concat(a, b), FPSort(3, 3))
fpFP(Extract(0, 0, a), a, b); fpToFP(RNE(), a, Float16()); fpToFP(Concat(a, b), FPSort(3, 3))
"""
FLOATS = """
a + b; a - b; a * b; a / b; -a; 1 + a; 1.5 - a; a * 0.1; 2 / a; a < b; a <= b; a > b; a >= 1; a == b
a != b; fpEQ(a, b); fpNEQ(a, b); fpLT(a, b); fpLEQ(a, b); fpGT(a, b); fpGEQ(a, b); fpAbs(a); fpNeg(a)
fpAdd(RTZ(), a, b); fpSub(RTP(), a, b); fpMul(RTN(), a, b); fpDiv(RNA(), a, b); fpSqrt(RNE(), a)
fpFMA(RNE(), a, b, a); fpRoundToIntegral(RTP(), a); fpMin(a, 1.0); fpMax(a, 1.0); fpRem(a, 2.0)
a % 2.0; fpIsNaN(a); fpIsInf(a); fpIsZero(a); fpIsNormal(a); fpIsSubnormal(a); fpIsNegative(a)
fpIsPositive(a); fpFPToFP(RNE(), a, Float16()); fpToFP(RTZ(), a, Float64())
fpToIEEEBV(If(fpIsNaN(a), fpPlusZero(a.sort()), a)); fpToReal(fpMin(fpAbs(a), 9.0))
fpToUBV(RTP(), fpMin(fpAbs(a), 9.0), BitVecSort(8)); fpToSBV(RNE(), -fpMin(fpAbs(a), 9.0), BitVecSort(8))
"""
FLOAT_VALUES = [0.0, -0.0, 0.1, -2.5, 1e-40, 3e38, math.inf, math.nan]

THEORIES = {
    "Int": (ARITHMETIC + INTEGERS, "IntVal({})", [-7, -2, 1, 3]),
    "Real": (ARITHMETIC + REALS, "RealVal({!r})", ["-7/2", "-2", "1/3", "3"]),
    "Bool": (BOOLEANS, "BoolVal({})", [False, True]),
    "BitVec": (VECTORS, "BitVecVal({}, 3)", range(8)),
    "Float": (FLOATS, "FPVal(float('{}'), Float32())", FLOAT_VALUES),
}
CASES = [
    (theory, expression.strip())
    for theory, (expressions, _, _) in THEORIES.items()
    for expression in expressions.strip().replace("\n", ";").split(";")
    if expression.strip()
]


def table(library, theory, expression):
    _, literal, values = THEORIES[theory]
    names = dict(vars(library))
    terms = [eval(literal.format(value), names) for value in values]
    return [eval(expression, names, {"a": a, "b": b}) for a, b in itertools.product(terms, terms)]


@pytest.fixture(scope="module")
def model():
    solver = w.Solver()
    solver.check()
    return solver.model()


@pytest.mark.parametrize(("theory", "expression"), CASES)
def test_an_operator_agrees_with_z3(theory, expression, model):
    ours = [model.eval(term).sexpr() for term in table(w, theory, expression)]
    theirs = table(z3, theory, expression)
    sort = theirs[0].sort().sexpr()
    text = "".join(f"(assert (= (as {{}} {sort}) {value}))".format("x") for value in ours)
    read = z3.parse_smt2_string(f"(declare-const x {sort}){text}")
    assert [str(z3.simplify(it.arg(1))) for it in read] == [str(z3.simplify(it)) for it in theirs]


@pytest.mark.parametrize("theory", THEORIES)
def test_every_operator_is_certified(theory):
    solver = w.Solver()
    for expression in (expression for of, expression in CASES if of == theory):
        term = table(w, theory, expression)[-2]
        solver.add(w.FreshConst(term.sort()) == term)
    assert solver.check() == w.sat
    assert w.check(solver.certificate()).verdicts == ["sat"]


def test_floats_are_rounded_as_the_machine_rounds():
    generator = random.Random(1)
    for _ in range(2000):
        (double,) = struct.unpack("d", generator.randbytes(8))
        assert w.FPVal(double, w.Float64()).py_value().hex() == double.hex()
        near = generator.randrange(-(2**13), 2**13) * 2.0 ** generator.randrange(-40, 3)
        (half,) = struct.unpack("e", struct.pack("e", near))
        assert w.FPVal(Fraction(near), w.Float16()).py_value().hex() == half.hex()
    assert w.FPVal(65520, w.Float16()).isInf()
    assert w.FPVal(1.25, 3, w.Float16()).py_value() == 10
    wide = w.FPVal("-0.1", w.Float128())
    assert w.FPVal(wide.as_string(), w.Float128()) is wide


@pytest.mark.parametrize(
    "expression",
    [
        "x + y * 2 > x - (y - 1)",
        "And(p, Not(p), x == 1)",
        "If(p, x, -y) % 3",
        "Array('a', IntSort(), IntSort())[x + 1]",
        "ForAll([x, y], Function('f', IntSort(), IntSort())(x) <= y)",
        "Extract(3, 0, BitVec('v', 8) + 1)",
        "Q(-1, 3)",
        "RealVal('1/3').as_decimal(4)",
        "RealVal('-5/4').as_decimal(4)",
        "BitVecVal(-2, 8).as_signed_long()",
        "Q(6, 4).numerator_as_long()",
        "FPVal(-2.5, Float32()).exponent_as_long()",
        "FPVal(-2.5, Float32()).significand_as_long()",
        "ArraySort(IntSort(), BitVecSort(8))",
        "simplify(BitVecVal(200, 8) + 100)",
        "(x + y).decl().name(), (x + y).children(), x.decl().arity()",
        "is_int_value(IntVal(1)), is_const(x), is_app(x + y), is_true(p), is_eq(x == y)",
    ],
)
def test_it_prints_as_in_z3(expression):
    def text(library):
        x, y = library.Ints("x y")
        return str(eval(expression, dict(vars(library), x=x, y=y, p=library.Bool("p"))))

    assert text(w) == text(z3)
