import Checker.Algebra.Poly

/-! The factors of a polynomial, by the hints of a Cell step. -/

namespace Checker.Cell
open Algebra

/-- Bases with their exponents. -/
abbrev Factors := List (Poly × Nat)

def Factors.product : Factors → Poly
  | [] => .one
  | (base, exponent) :: rest => (base.pow exponent).mul (product rest)

structure Hint where
  factors : Factors
  product : Poly
  multipliedOut : product = factors.product

def Hint.make (factors : Factors) : Hint :=
  let factors : Factors := factors.filterMap fun (base, exponent) =>
    if base.isConstant then none else some (base.normalize, exponent)
  ⟨factors, factors.product, rfl⟩

/-- The factors of a multiple of the hint's product, with the constant as the first. -/
def Hint.apply (hint : Hint) (p : Poly) : Option Factors :=
  let unit := p.leadingNumber / hint.product.leadingNumber
  if p.level = hint.product.level ∧ p = hint.product.scale unit then
    some ((.const unit, 1) :: hint.factors)
  else none

def factorize (hints : List Hint) (p : Poly) : Factors :=
  match hints.findSome? (·.apply p) with
  | some factors => factors
  | none => ((Hint.make [(p, 1)]).apply p).getD [(p, 1)]

def Factors.bases (factors : Factors) : List Poly := factors.map (·.1)

end Checker.Cell
