import Checker.Term.Basic
import Std.Data.HashMap.Basic

/-! Equality with a term that was just built. Its parts are not the objects of the other term, so
the plain test would compare a shared part once for each path to it. This one remembers, by their
addresses, the parts that it has found equal. The memory is squashed, so no result can depend on an
address (Selsam, Hudon and de Moura, 2020). -/

namespace Checker.Term

abbrev Matches := Squash (Std.HashMap USize { pair : Term × Term // pair.1 = pair.2 })

mutual
def matchShared (built given : Term) (known : Matches) : Decidable (built = given) × Matches :=
  withPtrAddr built (h := fun _ _ => Subsingleton.elim ..) fun address =>
  withPtrAddr given (h := fun _ _ => Subsingleton.elim ..) fun other =>
  known.lift fun known =>
    if address == other || built.hash != given.hash then (inferInstance, .mk known)
    else if let some ⟨(a, b), same⟩ := known[address]? then
      (if h : a = built ∧ b = given then isTrue (h.1 ▸ h.2 ▸ same) else inferInstance, .mk known)
    else
      match isBuilt : built, isGiven : given with
      | ⟨f, s, as, h, r⟩, ⟨g, t, bs, k, q⟩ =>
        if heads : h = k ∧ r = q ∧ f = g ∧ s = t then
          match matchAllShared as bs (.mk known) with
          | (isTrue parts, known) =>
            (isTrue (by simp [*]), known.lift fun known =>
              .mk (known.insert address ⟨(built, given), by simp [*]⟩))
          | (isFalse _, known) => (isFalse (by simp [*]), known)
        else (isFalse (by rintro ⟨⟩; simp at heads), .mk known)
termination_by sizeOf built
def matchAllShared (built given : List Term) (known : Matches) :
    Decidable (built = given) × Matches :=
  match built, given with
  | [], [] => (isTrue rfl, known)
  | [], _ :: _ | _ :: _, [] => (isFalse nofun, known)
  | a :: as, b :: bs =>
    match matchShared a b known with
    | (isFalse _, known) => (isFalse (by simp [*]), known)
    | (isTrue _, known) =>
      match matchAllShared as bs known with
      | (isTrue _, known) => (isTrue (by simp [*]), known)
      | (isFalse _, known) => (isFalse (by simp [*]), known)
termination_by sizeOf built
end

/-- Whether the term is in the list, in time linear in the objects that were built. -/
def isAmong (built : Term) (terms : List Term) : Bool :=
  terms.any fun given => built.hash == given.hash && @decide _ (matchShared built given (.mk {})).1

theorem mem_of_isAmong {built : Term} {terms : List Term} (h : built.isAmong terms) :
    built ∈ terms := by
  obtain ⟨given, member, h⟩ := List.any_eq_true.mp h
  exact @of_decide_eq_true _ (matchShared ..).1 (Bool.and_eq_true_iff.mp h).2 ▸ member

end Checker.Term
