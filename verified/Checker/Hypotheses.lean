import Checker.Flaw
import Checker.Term.Basic
import Std.Data.HashSet

/-! The literals that a step takes to be true. Its rule shows that they cannot all be. -/

namespace Checker

structure Hypotheses where
  /-- The negations of the clause's literals, in order, and then the literals of the premises. -/
  list : List Term
  /-- For a long list that will be searched. -/
  set : Option { set : Std.HashSet Term // set = .ofList list }

namespace Hypotheses

def ofList (list : List Term) (isSearched : Bool := true) : Hypotheses :=
  ⟨list, if isSearched && 32 < list.length then some ⟨.ofList list, rfl⟩ else none⟩

def contain (hypotheses : @& Hypotheses) (literal : @& Term) : Bool :=
  match hypotheses.set with
  | some set => set.val.contains literal
  | none => hypotheses.list.any (· = literal)

/-- Whether the negation of the literal is a hypothesis. In a short list, without building it. -/
def deny (hypotheses : @& Hypotheses) (literal : @& Term) : Bool :=
  if hypotheses.set.isSome || literal.head matches .op .not then hypotheses.contain literal.neg
  else hypotheses.list.any fun hypothesis => hypothesis.negated?.any (· = literal)

/-- Whether each literal of the clause is the negation of a hypothesis. -/
def refute (hypotheses : @& Hypotheses) (clause : @& List Term) : Bool := clause.all hypotheses.deny

/-- For Define: one of the clauses is refuted. -/
def refuteOne (hypotheses : Hypotheses) (clauses : List (List Term)) : Result Unit :=
  ensure (clauses.any hypotheses.refute) "no defining clause is refuted"

end Hypotheses
end Checker
