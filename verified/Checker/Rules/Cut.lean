import Checker.Arithmetic.Read
import Checker.Certificate
import Checker.Hypotheses

/-! Cut: a program over the hypotheses, read as constraints, ends in a false constraint without
variables. -/

namespace Checker
open Spec Arithmetic

namespace Cut

/-- A hypothesis is read only if an instruction uses it, so the others may be any literals. -/
def operand (literals : @& Array Term) (results : @& Array Constraint) (index : Operand) :
    Reading Constraint :=
  if h : index < literals.size then
    rememberConstraint literals[index] (readConstraint literals[index])
  else expect results[index - literals.size]? "an operand does not exist yet"

/-- Adds multiples of operands to `parts`, whose sum has the `comparison`. -/
def combine (literals : @& Array Term) (results : @& Array Constraint) (parts : List Polynomial)
    (comparison : Comparison) : @& List (Operand × Rat) → Reading Constraint
  | [] => pure ⟨.sum parts, comparison⟩
  | (index, factor) :: rest => do
    let c ← operand literals results index
    ensure (c.allows factor) "the multiplier of an inequality is not positive"
    combine literals results (c.polynomial.scale factor :: parts) (c.comparison.add comparison) rest

def execute (hypotheses : Hypotheses) (literals : @& Array Term) (results : @& Array Constraint) :
    Instruction → Reading Constraint
  | .combine summands => do
    ensure (!summands.isEmpty) "there is no operand"
    combine literals results [] .equal summands
  | .round index => do
    let c ← operand literals results index
    ensure c.polynomial.isOverIntegers "a variable is not an integer"
    pure c.rounded
  | .equate a b => do
    ensure (hypotheses.contain (a.equal b)) "the equality is not a hypothesis"
    pure ⟨← readDifference a b, .equal⟩
  | .multiply first second => do
    let c ← operand literals results first
    let d ← operand literals results second
    ensure (c.comparison ≠ .equal ∧ d.comparison ≠ .equal) "an operand is not an inequality"
    let comparison := if c.comparison = .less then d.comparison else .atMost
    pure ⟨c.polynomial.neg.mul d.polynomial, comparison⟩
  | .scale index factor => do
    let c ← operand literals results index
    ensure (c.comparison = .equal) "the operand is not an equality"
    pure ⟨c.polynomial.mul (← readTerm factor), .equal⟩
  | .square t => do
    let p ← readTerm t
    pure ⟨p.neg.mul p, .atMost⟩

def run (hypotheses : Hypotheses) (literals : @& Array Term) (results : Array Constraint) :
    List Instruction → Reading Unit
  | [] => do
    let last ← expect results.back? "the program is empty"
    ensure (last.truth? = some false) "the last result is not a contradiction"
  | instruction :: rest => do
    let result ← execute hypotheses literals results instruction
    run hypotheses literals (results.push result) rest

end Cut

def cut (cache : PolynomialCache) (hypotheses : Hypotheses) (program : List Instruction) :
    Result PolynomialCache :=
  (Cut.run hypotheses hypotheses.list.toArray #[] program).check cache

end Checker
