import Checker.Assertions
import Checker.Hypotheses

/-! The derived clauses, whose literals are numbers so that Resolve need look at no term. -/

namespace Checker

/-- Twice the number of an atom, plus one if it is negated. -/
abbrev Literal := Nat

@[inline] def Literal.complement (literal : Literal) : Literal := literal ^^^ 1

/-- The different terms that the certificate has defined, each with its negation ready. -/
structure Atoms where
  positive : Array Term
  negative : Array Term
  negates : negative = positive.map (·.neg)

namespace Atoms

def empty : Atoms := ⟨#[], #[], by simp⟩

def push (atoms : Atoms) (t : Term) : Atoms :=
  ⟨atoms.positive.push t, atoms.negative.push t.neg, by simp [atoms.negates]⟩

@[inline] def term? (atoms : Atoms) (literal : Literal) : Option Term :=
  if literal % 2 = 0 then atoms.positive[literal / 2]? else atoms.negative[literal / 2]?

@[inline] def term (atoms : Atoms) (literal : Literal) : Result Term :=
  expect (atoms.term? literal) "a term is not defined"

/-- The terms of the literals, or of their complements, and then the rest. -/
@[inline] def prepend (atoms : Atoms) (sign : Literal → Literal) (literals : Array Literal)
    (rest : List Term) : Result (List Term) :=
  literals.foldrM (init := rest) fun literal rest => return (← atoms.term (sign literal)) :: rest

end Atoms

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

/-- The highest context among the premises, each of which must be live. -/
def context (clauses : @& Clauses) (stack : @& Assertions) (premises : @& Array Slot) :
    Result Context :=
  premises.foldlM (init := .empty) fun highest slot => do
    let context := (← clauses.get slot).context
    ensure (stack.stands context) "a clause rests on a scope that has ended"
    return if highest.height < context.height then context else highest

/-- The terms of a live clause. -/
def live (clauses : Clauses) (stack : Assertions) (atoms : Atoms) (slot : Slot) :
    Result (List Term) := do
  let clause ← clauses.get slot
  ensure (stack.stands clause.context) "a clause rests on a scope that has ended"
  atoms.prepend id clause.literals []

/-- The one literal of each premise. -/
def units (clauses : @& Clauses) (atoms : @& Atoms) (premises : @& Array Slot) :
    Result (List Term) :=
  premises.foldrM (init := []) fun slot rest => do
    let literals := (← clauses.get slot).literals
    if h : literals.size = 1 then return (← atoms.term literals[0]) :: rest
    else reject "a premise does not have exactly one literal"

@[inline] def store (clauses : Clauses) (slot : Slot) (clause : Clause) : Result Clauses :=
  if h : slot < clauses.size then return clauses.set slot clause
  else if slot = clauses.size then return clauses.push clause
  else reject "the slot is neither old nor the next new one"

end Clauses

/-- The hypotheses of a step: the negations of its literals, and then its premises. -/
@[inline] def hypothesesOf (atoms : Atoms) (clauses : Clauses) (literals : Array Literal)
    (premises : Array Slot) (isSearched : Bool) : Result Hypotheses := do
  let units ← clauses.units atoms premises
  return .ofList (← atoms.prepend (·.complement) literals units) isSearched

end Checker
