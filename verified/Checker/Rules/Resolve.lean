import Checker.Clause

/-! Resolve: with the clause's literals false, each premise but the last has exactly one literal
that is not false, which is made true, and the last has none. -/

namespace Checker

/-- By literal, the number of the last step in which it was false. So nothing is ever cleared. -/
abbrev Stamps := Array Nat

@[inline] def Stamps.isFalse (stamps : Stamps) (step : Nat) (literal : Literal) : Bool :=
  if h : literal < stamps.size then stamps[literal] = step else false

/-- 0 if all the literals are false, the only other one plus 2, or else 1. A number needs no
memory. -/
def Stamps.onlyOpen (stamps : @& Stamps) (step : Nat) (literals : @& Array Literal) : Nat :=
  literals.foldl (init := 0) fun found literal =>
    if stamps.isFalse step literal then found else if found = 0 ∨ found = literal + 2 then literal + 2 else 1

def propagate (clauses : @& Clauses) (step : Nat) (premises : @& Array Slot) (stamps : Stamps)
    (position : Nat) : Result Stamps :=
  if h : position < premises.size then do
    let found := stamps.onlyOpen step (← clauses.get premises[position]).literals
    if position + 1 = premises.size then
      ensure (found = 0) "the last premise is not a conflict"
      return stamps
    else
      ensure (2 ≤ found) "a premise does not have exactly one literal that is not false"
      propagate clauses step premises (stamps.setIfInBounds (Literal.complement (found - 2)) step) (position + 1)
  else reject "there is no premise"
termination_by premises.size - position

def resolve (clauses : Clauses) (step : Nat) (stamps : Stamps) (literals : Array Literal)
    (premises : Array Slot) : Result Stamps :=
  propagate clauses step premises (literals.foldl (·.setIfInBounds · step) stamps) 0

end Checker
