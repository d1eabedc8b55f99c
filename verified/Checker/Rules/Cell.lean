import Checker.Algebra.Point
import Checker.Certificate
import Checker.Rules.Cell.Bounds
import Checker.Rules.Cell.Cover

/-! Cell: over the sample, the hypotheses of the cover leave the top variable no value, and the
projection shows that this holds over the whole cell. -/

namespace Checker
open Spec Algebra Arithmetic

def ValueDefinition.toNumber : ValueDefinition → Result Number
  | .number value => pure (.exact value)
  | .algebraic coefficients low high => Number.ofRoot coefficients low high
  | _ => reject "a value of the sample is not a number"

namespace Cell

def factorsOf (hints : List Hint) (polynomials : List Poly) : List Poly :=
  polynomials.flatMap fun p => if p.isConstant then [] else (factorize hints p).bases

/-- Goes down through the levels below `count`, where the `added` polynomials must keep their signs,
and so must the factors that were `handed` down. -/
def descend (point : Point) (hints : List Hint) (bounds : Nat → Reading (List Literal)) :
    (count : Nat) → (added handed : List Poly) → Reading Unit
  | 0, _, _ => pure ()
  | x + 1, added, handed => do
    let (lower, own) := (factorsOf hints added ++ handed).eraseDups.partition (·.isBelow x)
    let demands ← checkBounds point.oracle x (point.coordinate x) (← bounds x) own
    descend point hints bounds x (← project point.oracle x demands) lower

def check (hypotheses : Hypotheses) (step : CellStep) : Reading Unit := do
  let variables ← (step.levels.map (·.variable) ++ [step.variable]).mapM readVariable
  ensure (variables.length ≤ 500 ∧ variables.Nodup) "the variables are too many, or repeat"
  let point : Point := (← step.levels.mapM (m := Result) (·.value.toNumber)).toArray
  let hints ← step.factorizations.mapM (readHint variables)
  let read (x : Nat) (literals : List Term) :=
    literals.mapM (readLiteral hypotheses variables hints x)
  let top := step.levels.length
  let demands ← checkCover point.oracle top none (← read top step.cover)
  descend point hints (fun x => read x (step.levels[x]?.elim [] (·.bounds))) top
    (← project point.oracle top demands) []

end Cell

def cell (cache : PolynomialCache) (hypotheses : Hypotheses) (step : CellStep) :
    Result PolynomialCache :=
  (Cell.check hypotheses step).check cache

end Checker
