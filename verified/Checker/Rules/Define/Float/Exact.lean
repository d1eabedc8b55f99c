import Checker.Float.Real

/-! Position 100 of `docs/floats.md`: the operators that do not round, in terms of the reals. -/

namespace Checker.Floats
open Spec

/-- For a test `t` of the float `a`. -/
def classFormula (format : Format) (t a va : Term) : FloatOp → Option Term
  | .isNaN => implies t (va.equal zero)
  | .isZero => t.equal (both [(isNaN a).neg, va.equal zero])
  | .isSubnormal => t.equal (both [inside (power format.minExponent) va, (va.equal zero).neg])
  | .isNormal => t.equal (both [inside (top format) va, (inside (power format.minExponent) va).neg])
  | .isInfinite => t.equal (inside (top format) va).neg
  | .isNegative => t.ite (both [(isNaN a).neg, va.le zero]) (zero.le va)
  | _ => none

def signFormula (datatypes : Datatypes) (t a : Term) (signed : Term → Term) : Result Term := do
  ensure (t.sort = a.sort) "an operator of floating point is ill sorted"
  let (_, va) ← realOf datatypes a
  let (_, vt) ← realOf datatypes t
  return both [(isNaN t).equal (isNaN a), vt.equal (signed va)]

def orderFormula (datatypes : Datatypes) (t a b : Term) (compare : Term → Term → Term) :
    Result Term := do
  ensure (a.sort = b.sort) "an operator of floating point is ill sorted"
  let (_, va) ← realOf datatypes a
  let (_, vb) ← realOf datatypes b
  return t.equal (both [(isNaN a).neg, (isNaN b).neg, compare va vb])

def extremumFormula (t a b firstWins : Term) : Result Term := do
  ensure (a.sort = t.sort ∧ b.sort = t.sort) "an operator of floating point is ill sorted"
  return (either [isNaN b, firstWins]).ite (t.equal a) ((isEqual a b).ite (isEqual t a) (t.equal b))

def exactFormula (datatypes : Datatypes) (t : Term) : Result Term :=
  match t.head, t.sort, t.arguments with
  | .witness .extended, _, [a] => do
    let (format, va) ← realOf datatypes a
    return ascending (negation (top format)) va (top format)
  | .op (.float .toReal), .real, [a] =>
    return either [isNaN a, isInfinite a, t.equal (← realOf datatypes a).2]
  | .op (.float .leq), .bool, [a, b] => orderFormula datatypes t a b .le
  | .op (.float .lt), .bool, [a, b] => orderFormula datatypes t a b below
  | .op (.float .neg), _, [a] => signFormula datatypes t a negation
  | .op (.float .abs), _, [a] =>
    signFormula datatypes t a fun va => (zero.le va).ite va (negation va)
  | .op (.float .min), _, [a, b] => extremumFormula t a b (test .lt [a, b])
  | .op (.float .max), _, [a, b] => extremumFormula t a b (test .lt [b, a])
  | .op (.float .convert), .float format, [_, a] => do
    ensure (format.IsProper ∧ a.sort = .real) "the operand is not a Real"
    return (test .isNegative [t]).equal (below a zero)
  | .op (.float op), .bool, [a] => do
    let (format, va) ← realOf datatypes a
    expect (classFormula format t a va op) "the term has no such clause"
  | _, _, _ => reject "the term has no such clause"

end Checker.Floats
