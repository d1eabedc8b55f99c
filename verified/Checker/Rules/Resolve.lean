import Checker.Clause

/-! Resolve: with the clause's literals false, each premise but the last has exactly one literal
that is not false, which is made true, and the last has none. -/

namespace Checker

/-- By literal, the number of the last step in which it was false. So nothing is ever cleared. -/
abbrev Stamps := Array Nat

@[inline] def Stamps.isFalse (stamps : Stamps) (step : Nat) (literal : Literal) : Bool :=
  if h : literal < stamps.size then stamps[literal] = step else false

def propagate (clauses : @& Clauses) (step : Nat) (stamps : Stamps) : @& List Slot → Result Stamps
  | [] => reject "there is no premise"
  | [last] => do
    ensure ((← clauses.get last).literals.all (stamps.isFalse step)) "the last premise is not a conflict"
    return stamps
  | slot :: rest => do
    let literals := (← clauses.get slot).literals
    let unit ← expect (literals.find? (!stamps.isFalse step ·)) "a premise has no literal that is not false"
    ensure (literals.all fun literal => literal = unit || stamps.isFalse step literal)
      "a premise has more than one literal that is not false"
    propagate clauses step (stamps.setIfInBounds unit.complement step) rest

def resolve (clauses : Clauses) (step : Nat) (stamps : Stamps) (literals : Array Literal)
    (premises : List Slot) : Result Stamps :=
  propagate clauses step (literals.foldl (·.setIfInBounds · step) stamps) premises

end Checker
