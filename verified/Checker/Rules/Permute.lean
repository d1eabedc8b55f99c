import Checker.Hypotheses
import Checker.Term.Rewrite

/-! Permute: exchanging two declared constants of one sort turns each assertion in scope into a
hypothesis, and each literal of the first premise into the negation of one. -/

namespace Checker
open Spec

def Rewriting.exchange (m n : Nat) : Rewriting where
  stops t _ := match t.head with
    | .op (.function k) => k = m || k = n
    | .variable _ => true
    | _ => false
  replace t _ store := match t with
    | ⟨.op (.function k), sort, [], _, _⟩ =>
      return store.share (.apply (.function (if k = m then n else if k = n then m else k)) sort [])
    | ⟨.variable _, _, _, _, _⟩ => return (t, store)
    | _ => reject "a constant has arguments"

def permute (store : Store) (hypotheses : Hypotheses) (assertions premise : List Term)
    (a b : Term) : Result Store := do
  let (⟨.op (.function m), _, [], _, _⟩, ⟨.op (.function n), _, [], _, _⟩) := (a, b)
    | reject "a term is not a declared constant"
  ensure (a.sort = b.sort) "the constants differ in sort"
  let asserted ← (Rewriting.exchange m n).runEach 0 {} store assertions
  ensure (asserted.result.all hypotheses.contain) "the image of an assertion is not a hypothesis"
  let denied ← (Rewriting.exchange m n).runEach 0 asserted.images asserted.store premise
  ensure (hypotheses.refute denied.result) "the image of a literal is not refuted"
  return denied.store

end Checker
