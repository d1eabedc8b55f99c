import Checker.Hypotheses
import Checker.Term.Rewrite

/-! The cases of Define for binders. -/

namespace Checker
open Spec

/-- The tuple that falsifies the body, if one does. -/
def choices (sorts : List Srt) (body : Term) : List Term :=
  sorts.mapIdx fun position sort => .make (.choice sorts position) sort [body]

def defineBinder (store : Store) (hypotheses : Hypotheses) (t : Term) : Result Store := do
  match t with
  | ⟨.forall sorts, .bool, [body], _, _⟩ =>
    let (tuple, store) := store.shareEach (choices sorts body)
    let (result, store) ← body.substitute tuple store
    hypotheses.refuteOne [[t, result.neg]]
    return store
  | ⟨.op .select, sort, [⟨.lambda bound, .array index element, [body], _, _⟩, j], _, _⟩ =>
    ensure (bound = index ∧ j.sort = index ∧ sort = element ∧ body.sort = element) "ill-sorted"
    let (result, store) ← body.substitute [j] store
    hypotheses.refuteOne [[t.equal result]]
    return store
  | _ => reject "no clause defines this term"

end Checker
