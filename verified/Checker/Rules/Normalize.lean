import Checker.Hypotheses
import Checker.Rules.Normalize.Arithmetic
import Checker.Rules.Normalize.BitVec
import Checker.Rules.Normalize.Conjunction
import Checker.Rules.Normalize.Float

/-! Normalize: two terms have the same normal form, so the hypothesis that they differ is false. -/

namespace Checker
open Spec

inductive NormalForm where
  | arithmetic | bitVec | float | conjunction

def NormalForm.of : Term → NormalForm
  | ⟨.op (.float _), _, _, _, _⟩ | ⟨.witness .extended, _, _, _, _⟩ => .float
  | ⟨.op (.bitVec _), _, _, _, _⟩ | ⟨_, .bitVec _, _, _, _⟩ => .bitVec
  | ⟨.op .and, _, _, _, _⟩ => .conjunction
  | ⟨.op .equal, _, a :: _, _, _⟩ => match a.sort with
    | .bitVec _ => .bitVec
    | .int | .real => .arithmetic
    | _ => .float
  | _ => .arithmetic

/-- A conversion such as `(ubv_to_int x)` is a variable of a polynomial, unless it is folded. -/
def NormalForm.between (s t : Term) : NormalForm :=
  if (s.sort matches .int | .real) && !t.head matches .op (.integer _) | .op (.rational _) then
    .arithmetic
  else .of (s.negated?.getD s)

def normalize (datatypes : Datatypes) (cache : PolynomialCache) (hypotheses : Hypotheses)
    (s t : Term) : Result PolynomialCache := do
  ensure (s.sort = t.sort) "ill-sorted: the terms differ in sort"
  ensure (hypotheses.refute [s.equal t]) "the disequality is not a hypothesis"
  match NormalForm.between s t with
  | .arithmetic => normalizeArithmetic cache s t
  | .bitVec => normalizeBitVec s t; return cache
  | .float => normalizeFloat datatypes s t; return cache
  | .conjunction =>
    ensure (s.sort = .bool) "ill-sorted: a conjunction is not Boolean"
    normalizeConjunction s t; return cache

end Checker
