import Checker.Rules.Congruence
import Proof.Hypotheses

/-! Congruence is sound: where the hypotheses hold, the terms of a class have one value. -/

namespace Checker
open Spec Value

variable {D : Domains} {I : Interpretation D} {hypotheses : Hypotheses}

namespace Classes
variable {classes : Classes} {a b s t : Term}

structure Valid (I : Interpretation D) (classes : Classes) : Prop where
  consistent : classes.isContradictory = false
  parents : ∀ t parent : Term, classes.parents[t]? = some parent → parent.value I = t.value I

@[simp] theorem opposite_eq :
    opposite t = t.neg := by unfold opposite; split <;> simp [*, Term.false]

theorem value_of_negated (h : t.negated? = some a) :
    t.value I = bool !(a.value I).toBool ∧ a.value I = bool !(t.value I).toBool := by
  obtain ⟨isBool, value⟩ := Term.eval_of_negated (I := I) (env := .empty) h
  simp only [Term.eval_empty] at value
  exact ⟨value, by simpa [value] using eq_bool (by simpa)⟩

theorem Valid.parent (valid : classes.Valid I) (h : classes.parent t = some a) :
    a.value I = t.value I := by
  unfold Classes.parent at h
  split at h
  next sign =>
    obtain ⟨_, found, rfl⟩ := Option.map_eq_some_iff.mp h
    rw [opposite_eq, Term.value_neg, valid.parents _ _ found, (value_of_negated sign).1]
  next => exact valid.parents _ _ h

theorem Valid.root (valid : classes.Valid I) : (classes.root t).value I = t.value I := by
  unfold Classes.root
  fun_induction climb classes t classes.parents.size <;> grind [Valid.parent]

theorem Valid.same (valid : classes.Valid I) (h : classes.same a b) : a.value I = b.value I := by
  have := valid.consistent; have := valid.root (t := a); have := valid.root (t := b)
  grind [Classes.same]

theorem Valid.link (valid : classes.Valid I) (h : a.value I = b.value I) :
    (classes.link a b).Valid I := by
  have := valid.parents
  simp only [Classes.link, opposite_eq]
  split
  next c sign =>
    have : b.neg.value I = c.value I := by rw [(value_of_negated sign).2, Term.value_neg, h]
    exact ⟨valid.consistent, by grind⟩
  next => exact ⟨valid.consistent, by grind⟩

theorem Valid.merge (valid : classes.Valid I) (h : a.value I = b.value I) :
    (classes.merge a b).Valid I := by
  rw [← valid.root, ← valid.root (t := b)] at h
  simp only [Classes.merge]
  repeat' split
  · exact valid
  · rename_i opposite
    simp only [Bool.or_eq_true, Option.any_eq_true, decide_eq_true_eq, exists_eq_right] at opposite
    rcases opposite with sign | sign <;> simpa [Term.Holds, h] using Term.holds_of_negated (I := I) sign
  · exact valid.link h
  · exact valid.link h.symm

theorem Valid.assume (valid : classes.Valid I) (holds : t.Holds I) :
    (classes.assume t).Valid I := by
  have isTrue (isBool : t.sort = .bool) : t.value I = Term.true.value I := by
    rw [eq_bool (Term.sort_value.trans isBool), holds, Term.value_true]
  unfold Classes.assume
  split
  · exact (valid.merge (isTrue rfl)).merge (by simpa [Term.Holds, Op.apply, Chain] using holds)
  · exact valid.merge (isTrue rfl)
  · exact valid

theorem Valid.agree (valid : classes.Valid I) {as bs : List Term} (h : classes.agree as bs) :
    as.map (Term.value I) = bs.map (Term.value I) := by
  fun_induction Classes.agree classes as bs <;> grind [Valid.same]

theorem Valid.congruent (valid : classes.Valid I) (h : classes.areCongruent s t) :
    s.value I = t.value I := by
  obtain ⟨head, sort, as, _, _⟩ := s
  obtain ⟨_, _, bs, _, _⟩ := t
  simp only [areCongruent, Bool.and_eq_true, decide_eq_true_eq] at h
  obtain ⟨⟨rfl, rfl⟩, h⟩ := h
  split at h
  · cases h
  · rcases Bool.or_eq_true_iff.mp h with h | h <;> simp [valid.agree h, Op.apply, Chain, eq_comm]
  · simp [valid.agree h]
  · simp [valid.agree h]
  · rw [of_decide_eq_true h]

theorem Valid.close {closed : Classes} {pairs : List (Term × Term)} (valid : classes.Valid I)
    (h : classes.close pairs = .ok closed) : closed.Valid I := by
  induction pairs generalizing classes with
  | nil => cases h; exact valid
  | cons pair rest ih =>
    obtain ⟨congruent, h⟩ := by simpa [Classes.close] using h
    exact ih (valid.merge (valid.congruent congruent)) h

theorem Valid.contradict (valid : classes.Valid I) (h : classes.contradict t) : ¬t.Holds I := by
  unfold Classes.contradict at h
  split at h
  next sign =>
    rw [Term.holds_of_negated sign]
    simp [Term.Holds, Op.apply, Chain, valid.same h]
  next => cases h

end Classes

theorem congruence_sound {pairs : List (Term × Term)} {u : Unit}
    (h : congruence hypotheses pairs = .ok u) : ¬hypotheses.Hold I := fun hold => by
  obtain ⟨classes, closed, refuted⟩ := by simpa [congruence] using h
  have valid : classes.Valid I := Classes.Valid.close (h := closed) <|
    List.foldlRecOn _ _ ⟨rfl, by simp⟩ fun _ valid t member => valid.assume (hold t member)
  obtain ⟨t, member, contradicts⟩ := by simpa [valid.consistent] using refuted
  exact valid.contradict contradicts (hold t member)

end Checker
