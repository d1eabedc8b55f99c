import Checker.Flaw
import Checker.Term.Basic
import Std.Data.HashSet

/-! Normalize on conjunctions: unfolding `s` down to the parts of `t` leaves exactly those parts,
apart from `true`. -/

namespace Checker

def Term.conjuncts : Term → List Term
  | ⟨.op .and, .bool, arguments, _, _⟩ => arguments
  | t => [t]

mutual
/-- Adds all that a term unfolds to, and the term itself. -/
def unfoldConjunction (parts : @& Std.HashSet Term) (reached : Std.HashSet Term) :
    Term → Result (Std.HashSet Term)
  | t@⟨head, sort, arguments, _, _⟩ => do
    if reached.contains t then return reached
    if parts.contains t then return reached.insert t
    ensure (head = .op .and ∧ sort = .bool) "the normal forms differ"
    return (← unfoldConjunctions parts reached arguments).insert t
def unfoldConjunctions (parts : @& Std.HashSet Term) (reached : Std.HashSet Term) :
    List Term → Result (Std.HashSet Term)
  | [] => return reached
  | t :: rest => do unfoldConjunctions parts (← unfoldConjunction parts reached t) rest
end

def normalizeConjunction (s t : Term) : Result Unit := do
  let reached ← unfoldConjunction (.ofList t.conjuncts) (.ofList [.true]) s
  ensure (t.conjuncts.all reached.contains) "the normal forms differ"

end Checker
