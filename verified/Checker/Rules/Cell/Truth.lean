import Checker.Algebra.Isolate
import Checker.Rules.Cell.Literal

/-! Where a literal is true, on the line of its variable over the sample. -/

namespace Checker.Cell
open Algebra

/-- One that is zero everywhere has no cuts. -/
def factorLine (oracle : Oracle) (x : Nat) (f : Poly) : Result (Line Int) := do
  let coefficients := f.coefficients x
  ensure (coefficients.all (·.isBelow x)) "a polynomial has a variable above its level"
  let line ← oracle.signs f coefficients
  ensure (line.first ≠ 0 ∨ line.cuts.isEmpty) "a polynomial is zero on an interval only"
  pure line

def productLine (oracle : Oracle) (x : Nat) : Factors → Result (Line Int)
  | [] => pure (.last 1)
  | (base, exponent) :: rest => do
    ensure (exponent ≠ 0) "the exponent of a factor is zero"
    (← factorLine oracle x base).merge oracle (· ^ exponent * ·) (← productLine oracle x rest)

def ensureIncreasing (oracle : Oracle) : List Cut → Result Unit
  | a :: b :: rest => do
    ensure ((← a.number.compare oracle b.number) < 0) "roots are out of order"
    ensureIncreasing oracle (b :: rest)
  | _ => pure ()

/-- The root of a number, from 1, of a polynomial with these signs. -/
def nthRoot (oracle : Oracle) (signs : Line Int) : Nat → Result (Option Cut)
  | 0 => pure none
  | index + 1 =>
    if signs.first = 0 then pure none
    else do
      ensure (signs.between.all (· ≠ 0)) "a polynomial is zero on an interval only"
      ensureIncreasing oracle signs.cuts
      pure signs.cuts[index]?

def Condition.line (oracle : Oracle) (signs : Line Int) : Condition → Result (Line Bool)
  | .atMostZero => pure (signs.map (· ≤ 0))
  | .zero => pure (signs.map (· = 0))
  | .root relation index => do
    match ← nthRoot oracle signs index with
    | some place =>
      pure (.cut (relation = .less) place (relation = .equal) (.last (relation = .greater)))
    | none => pure (.last false)

/-- Where all the literals are true. -/
def truthLine (oracle : Oracle) (x : Nat) : List Literal → Result (Line Bool)
  | [] => pure (.last true)
  | literal :: rest => do
    let line ← literal.condition.line oracle (← productLine oracle x literal.factors)
    line.merge oracle (· = literal.isPositive && ·) (← truthLine oracle x rest)

end Checker.Cell
