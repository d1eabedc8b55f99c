import Checker.Derivation
import Checker.Problem

/-! The answer `unsat`: a live clause whose every literal is the negation of an assumption. -/

namespace Checker

def refute (problem : Problem) (d : Derivation) (slot : Slot) : Result Unit := do
  let clause ← d.clauses.live problem.stack d.atoms slot
  ensure ((Hypotheses.ofList (problem.assumptions ++ problem.tracked)).refute clause)
    "a literal is not the negation of an assumption"

end Checker
