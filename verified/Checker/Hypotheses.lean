import Checker.Flaw
import Checker.Term.Basic

/-! The literals that a step takes to be true. Its rule shows that they cannot all be. -/

namespace Checker

structure Hypotheses where
  /-- The negations of the clause's literals, in order, and then the literals of the premises. -/
  list : List Term
  /-- In constant time, however long the list is. -/
  contain : Term → Bool
  mem_of_contain {literal : Term} : contain literal → literal ∈ list

/-- Whether each literal of the clause is the negation of a hypothesis. -/
def Hypotheses.refute (hypotheses : Hypotheses) (clause : List Term) : Bool :=
  clause.all fun literal => hypotheses.contain literal.neg

/-- For Define: one of the clauses is refuted. -/
def Hypotheses.refuteOne (hypotheses : Hypotheses) (clauses : List (List Term)) : Result Unit :=
  ensure (clauses.any hypotheses.refute) "no defining clause is refuted"

end Checker
