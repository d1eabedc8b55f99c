import Checker.Hypotheses
import Checker.Term.Rewrite

/-! Instantiate: a `forall` is a hypothesis, and so is the negation of its body at some terms. -/

namespace Checker

def instantiate (store : Store) (hypotheses : Hypotheses) (quantifier : Term) (terms : List Term) :
    Result Store := do
  let ⟨.forall sorts, .bool, [body], _, _⟩ := quantifier
    | reject "the term is not a `forall` without a sign"
  ensure (terms.map (·.sort) = sorts) "ill-sorted: the terms do not fit the variables"
  let (result, store) ← body.substitute terms store
  ensure (hypotheses.refute [quantifier.neg, result]) "the hypotheses do not refute the instance"
  return store

end Checker
