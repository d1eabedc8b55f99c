import Checker.Arithmetic.Read
import Checker.Hypotheses
import Checker.Rules.Cell.Factors

/-! Reads the terms of a Cell step. Its variables are numbered from the lowest. -/

namespace Checker.Cell
open Spec Algebra Arithmetic

inductive Condition where
  | atMostZero
  | zero
  /-- The variable compares like this with the polynomial's root of this number, from 1. -/
  | root (relation : Relation) (index : Nat)

/-- A condition on a product. -/
structure Literal where
  factors : Factors
  condition : Condition
  isPositive : Bool

def maxDegree : Nat := 10000

def convertMonomial (variables : List Term) (coefficient : Rat) : Monomial → Result Poly
  | [] => pure (.const coefficient)
  | (t, exponent) :: rest => do
    let x ← expect (variables.idxOf? t) "a polynomial has a variable that the step does not name"
    ensure (exponent ≤ maxDegree) "a degree is too high"
    pure (((Poly.ofVariable x).pow exponent).mul (← convertMonomial variables coefficient rest))

def convert (variables : List Term) : Polynomial → Result Poly
  | [] => pure .zero
  | s :: rest => do
    pure ((← convertMonomial variables s.coefficient s.monomial).add (← convert variables rest))

def readPoly (variables : List Term) (sum : Combination) : Reading Poly := do
  convert variables (← readSum sum)

def readVariable (t : Term) : Reading Term := do
  match ← readTerm t with
  | [⟨_, coefficient, [(x, 1)]⟩] => do
    ensure (coefficient = 1) "a term does not read as one variable"
    pure x
  | _ => (reject "a term does not read as one variable" : Result _)

/-- The polynomial in `x` that has these coefficients. -/
def readCoefficients (variables : List Term) (x : Nat) : List Term → Reading Poly
  | [] => pure .zero
  | t :: rest => do
    let c ← readPoly variables [(t, 1)]
    ensure (t.sort = .real ∧ c.isBelow x) "a coefficient of a root atom is not below its variable"
    pure (.make x (← readCoefficients variables x rest) c)

def readAtom (variables : List Term) (x : Nat) (atom : Term) : Reading (Poly × Condition) :=
  match inequality? atom, equation? atom, atom with
  | some (a, b), _, _ => do pure (← readPoly variables [(a, 1), (b, -1)], .atMostZero)
  | _, some (a, b), _ => do pure (← readPoly variables [(a, 1), (b, -1)], .zero)
  | _, _, ⟨.witness (.root relation index), .bool, t :: coefficients, _, _⟩ => do
    let subject ← readPoly variables [(t, 1)]
    ensure (t.sort = .real ∧ subject = .ofVariable x)
      "a root atom is not about its level's variable"
    pure (← readCoefficients variables x coefficients, .root relation index)
  | _, _, _ => (reject "a literal is neither a comparison nor a root atom" : Result _)

/-- A hypothesis that is named at the level of `x`. -/
def readLiteral (hypotheses : Hypotheses) (variables : List Term) (hints : List Hint) (x : Nat)
    (literal : Term) : Reading Literal := do
  ensure (hypotheses.contain literal) "a named literal is not a hypothesis"
  let (p, condition) ← readAtom variables x (splitSign literal).1
  let factors := factorize hints p
  ensure (factors.bases.all (·.isBelow (x + 1))) "a literal has a variable above its level"
  pure ⟨factors, condition, (splitSign literal).2⟩

/-- One that mentions other variables matches nothing, and is left empty. -/
def readHint (variables : List Term) (powers : List (Term × Nat)) : Reading Hint := do
  let factors ← powers.mapM fun (base, exponent) => do
    ensure (0 < exponent ∧ exponent ≤ maxDegree) "the exponent of a hint is out of range"
    pure ((·, exponent) <$> convert variables (← readTerm base))
  pure (.make ((factors.mapM Except.toOption).getD []))

end Checker.Cell
