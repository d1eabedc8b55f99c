import Checker.Hypotheses

/-! Arrange: both `(= a b)` and its negation are hypotheses. The step derives the case split, and
never the value that was decided. -/

namespace Checker

def arrange (hypotheses : Hypotheses) (a b : Term) : Result Unit :=
  ensure (hypotheses.refute [a.equal b, (a.equal b).neg]) "the clause is not the case split"

end Checker
