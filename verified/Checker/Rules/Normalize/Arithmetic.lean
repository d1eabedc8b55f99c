import Checker.Arithmetic.Read

/-! Normalize on numbers and comparisons. -/

namespace Checker
open Spec Arithmetic

namespace Arithmetic

inductive NormalForm where
  | constant (truth : Bool)
  /-- The constraint is rounded or primitive, and an equality starts with a positive coefficient. -/
  | comparison (isPositive : Bool) (constraint : Constraint)
  deriving DecidableEq

def Constraint.oriented (c : Constraint) : Constraint :=
  if c.comparison = .equal ∧ c.polynomial.head?.any (·.coefficient.num < 0) then c.scale (-1) else c

def Constraint.normalForm (c : Constraint) (isPositive : Bool) : NormalForm :=
  let c := c.rounded
  match c.truth? with
  | some truth => .constant (truth = isPositive)
  | none => .comparison isPositive c.oriented

def readNormalForm (literal : Term) : Reading NormalForm := do
  let (atom, isPositive) := splitSign literal
  if atom = .true then pure (.constant isPositive)
  else match equation? atom with
    | some (a, b) => pure (Constraint.normalForm ⟨← readDifference a b, .equal⟩ isPositive)
    | none => pure ((← readConstraint literal).normalForm true)

def normalize (s t : Term) : Reading Unit := do
  if s.sort = .bool then
    ensure ((← readNormalForm s) = (← readNormalForm t)) "the normal forms differ"
  else
    ensure (isNumeric s) "the terms have no normal form"
    ensure (← readDifference s t).isEmpty "the polynomials differ"

end Arithmetic

def normalizeArithmetic (cache : PolynomialCache) (s t : Term) : Result PolynomialCache :=
  (Arithmetic.normalize s t).check cache

end Checker
