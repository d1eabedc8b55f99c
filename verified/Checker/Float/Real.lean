import Checker.Abbreviation.Float
import Checker.Float.Fold

/-! The terms in which the clauses about floats and reals are written. Each is built as a reader
builds its text, and so folds constants where that does. -/

namespace Checker.Floats
open Spec

def both (parts : List Term) : Term := .apply .and .bool parts
def either (parts : List Term) : Term := (both (parts.map (·.neg))).neg
def implies (premise conclusion : Term) : Term := (both [premise, conclusion.neg]).neg
def below (a b : Term) : Term := (b.le a).neg

/-- `(<= a b c)`. -/
def ascending (a b c : Term) : Term := both [a.le b, b.le c]

def zero : Term := .rational 0
def power (exponent : Int) : Term := .rational (2 ^ exponent)
def sum (a b : Term) : Term := .apply .add .real [a, b]
def difference (a b : Term) : Term := .apply .sub .real [a, b]
def product (a b : Term) : Term := .apply .mul .real [a, b]

def negation : Term → Term
  | ⟨.op (.rational x), .real, _, _, _⟩ => .rational (-x)
  | a => .apply .sub .real [a]

def quotient (a b : Term) : Term :=
  match a, b with
  | ⟨.op (.rational x), .real, _, _, _⟩, ⟨.op (.rational y), .real, _, _, _⟩ =>
    if y = 0 then .apply .divide .real [a, b] else .rational (x / y)
  | _, _ => .apply .divide .real [a, b]

/-- `(< (- bound) x bound)`. -/
def inside (bound x : Term) : Term := both [below (negation bound) x, below x bound]

def top (format : Format) : Term := power (format.maxExponent + 1)

def isNaN (x : Term) : Term := test .isNaN [x]
def isInfinite (x : Term) : Term := test .isInfinite [x]

/-- The format of a float `x`, and `vx`, which is a constant if `x` is an operator on constants. -/
def realOf (datatypes : Datatypes) (x : Term) : Result (Format × Term) := do
  let .float format := x.sort | reject "a term is not a float"
  ensureNarrow format
  match fold datatypes x with
  | .ok (.float _ value) => return (format, .rational (place format value))
  | _ => return (format, .witness .extended .real [x])

end Checker.Floats
