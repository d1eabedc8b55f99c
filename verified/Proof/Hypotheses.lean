import Checker.Hypotheses
import Proof.Result
import Proof.Term.Meaning

/-! A rule is sound if it succeeds only on hypotheses that do not all hold. -/

namespace Checker
open Spec

variable {D : Domains} {I : Interpretation D} {hypotheses : Hypotheses}

def Hypotheses.Hold (I : Interpretation D) (hypotheses : Hypotheses) : Prop :=
  ∀ literal ∈ hypotheses.list, literal.Holds I

def ClauseHolds (I : Interpretation D) (clause : List Term) : Prop :=
  ∃ literal ∈ clause, literal.Holds I

@[simp] theorem clauseHolds_nil : ¬ClauseHolds I [] := by simp [ClauseHolds]

@[simp] theorem clauseHolds_cons {literal : Term} {rest : List Term} :
    ClauseHolds I (literal :: rest) ↔ literal.Holds I ∨ ClauseHolds I rest := by simp [ClauseHolds]

@[simp] theorem Hypotheses.list_ofList (list : List Term) (isSearched : Bool) :
    (ofList list isSearched).list = list := rfl

theorem Hypotheses.mem_of_contain (hypotheses : Hypotheses) {literal : Term}
    (h : hypotheses.contain literal) : literal ∈ hypotheses.list := by
  unfold contain at h
  split at h
  next set _ => rw [set.property] at h; simpa using h
  next => simpa using h

theorem Hypotheses.Hold.contain (hold : hypotheses.Hold I) {literal : Term}
    (h : hypotheses.contain literal) : literal.Holds I :=
  hold _ (hypotheses.mem_of_contain h)

theorem Hypotheses.Hold.deny (hold : hypotheses.Hold I) {literal : Term}
    (h : hypotheses.deny literal) : ¬literal.Holds I := by
  have either : hypotheses.contain literal.neg ∨ ∃ t ∈ hypotheses.list, t.negated? = some literal := by
    simp only [Hypotheses.deny, Bool.ite_eq_true_distrib, List.any_eq_true, Option.any_eq_true] at h
    grind
  rcases either with listed | ⟨t, member, sign⟩
  · exact Term.holds_neg.mp (hold.contain listed)
  · exact (Term.holds_of_negated sign).mp (hold t member)

theorem Hypotheses.Hold.refute (hold : hypotheses.Hold I) {clause : List Term}
    (h : hypotheses.refute clause) : ¬ClauseHolds I clause := fun ⟨literal, member, holds⟩ =>
  hold.deny (List.all_eq_true.mp h literal member) holds

theorem Hypotheses.refuteOne_sound {clauses : List (List Term)} {u : Unit}
    (h : hypotheses.refuteOne clauses = .ok u) (valid : ∀ clause ∈ clauses, ClauseHolds I clause) :
    ¬hypotheses.Hold I := fun hold => by
  obtain ⟨clause, member, refuted⟩ := by simpa [refuteOne] using h
  exact hold.refute refuted (valid clause member)

end Checker
