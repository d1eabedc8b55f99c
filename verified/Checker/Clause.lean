import Checker.Assertions
import Checker.Hypotheses
import Std.Data.HashSet

/-! The derived clauses, whose literals are numbers so that Resolve need look at no term. -/

namespace Checker

/-- Twice the number of an atom, plus one if it is negated. -/
abbrev Literal := Nat

@[inline] def Literal.complement (literal : Literal) : Literal := literal ^^^ 1

/-- The different terms that the certificate has defined. -/
abbrev Atoms := Array Term

def Atoms.term (atoms : @& Atoms) (literal : Literal) : Result Term := do
  let atom ← expect atoms[literal / 2]? "a term is not defined"
  return if literal % 2 = 0 then atom else atom.neg

def Atoms.terms (atoms : @& Atoms) : @& List Literal → Result (List Term)
  | [] => return []
  | literal :: rest => return (← atoms.term literal) :: (← atoms.terms rest)

structure Clause where
  literals : Array Literal
  /-- The assertions that it follows from. -/
  context : Context

/-- A place for one clause. -/
abbrev Slot := Nat

abbrev Clauses := Array Clause

namespace Clauses

@[inline] def get (clauses : Clauses) (slot : Slot) : Result Clause :=
  if h : slot < clauses.size then .ok clauses[slot] else reject "a slot holds no clause"

/-- The highest context among the premises and `highest`. Each premise must be live. -/
def context (clauses : @& Clauses) (stack : @& Assertions) (highest : Context) :
    @& List Slot → Result Context
  | [] => return highest
  | slot :: rest => do
    let context := (← clauses.get slot).context
    ensure (stack.stands context) "a clause rests on a scope that has ended"
    clauses.context stack (if highest.height < context.height then context else highest) rest

/-- The terms of a live clause. -/
def live (clauses : Clauses) (stack : Assertions) (atoms : Atoms) (slot : Slot) : Result (List Term) := do
  let clause ← clauses.get slot
  ensure (stack.stands clause.context) "a clause rests on a scope that has ended"
  atoms.terms clause.literals.toList

/-- The one literal of each premise. -/
def units (clauses : @& Clauses) : @& List Slot → Result (List Literal)
  | [] => return []
  | slot :: rest => do
    let literals := (← clauses.get slot).literals
    if h : literals.size = 1 then return literals[0] :: (← clauses.units rest)
    else reject "a premise does not have exactly one literal"

def store (clauses : Clauses) (slot : Slot) (clause : Clause) : Result Clauses :=
  if h : slot < clauses.size then return clauses.set slot clause
  else if slot = clauses.size then return clauses.push clause
  else reject "the slot is neither old nor the next new one"

end Clauses

def Hypotheses.ofList (list : List Term) : Hypotheses :=
  if list.length ≤ 16 then ⟨list, list.contains, by simp⟩
  else
    let set : Thunk (Std.HashSet Term) := .mk fun _ => .ofList list
    ⟨list, fun literal => set.get.contains literal, by simp [set, Thunk.get]⟩

/-- The hypotheses of a step: the negations of its literals, and then its premises. -/
def hypothesesOf (atoms : Atoms) (clauses : Clauses) (literals : Array Literal)
    (premises : List Slot) : Result Hypotheses := do
  let units ← clauses.units premises
  return .ofList (← atoms.terms (literals.foldr (·.complement :: ·) units))

end Checker
