import Checker.Rules.Define.Binder
import Proof.Rules.Instantiate

/-! Skolemisation, and the reading of a `lambda`, are sound. -/

namespace Checker
open Spec Value

variable {D : Domains} {I : Interpretation D} {hypotheses : Hypotheses}

theorem choices_falsify {sorts : List Srt} {body : Term}
    (h : ∃ values, Fit values sorts ∧ ¬(body.eval I (Env.empty.bind values)).toBool) :
    ¬(body.eval I (Env.empty.bind ((choices sorts body).map (Term.value I)))).toBool := by
  obtain ⟨values, chosen, fit, fails⟩ : ∃ values : List (Value D), _ = values ∧ Fit values sorts ∧
      ¬(body.eval I (Env.empty.bind values)).toBool := ⟨_, rfl, Classical.epsilon_spec h⟩
  suffices (choices sorts body).map (Term.value I) = values from this ▸ fails
  refine List.ext_getElem (by simp [choices, ← fit]) fun i _ below => ?_
  simp only [choices, List.getElem_map, List.getElem_mapIdx, Term.value, Term.eval_make, Head.apply,
    List.map, List.all_cons, List.all_nil, Bool.and_true, chosen]
  simpa [below] using coerce_eq (by simp [← fit])

theorem defineBinder_sound {store store' : Store} {t : Term}
    (h : defineBinder store hypotheses t = .ok store') : ¬hypotheses.Hold I := by
  unfold defineBinder at h
  split at h <;> simp [Store.shareEach_eq] at h
  next sorts body _ _ =>
    obtain ⟨result, substituted, refuted⟩ := h
    refine Hypotheses.refuteOne_sound refuted ?_
    have := choices_falsify (I := I) (sorts := sorts) (body := body)
    rw [← Term.value_substitute substituted] at this
    simp only [List.mem_singleton, forall_eq, clauseHolds_cons, Term.holds_forall, Term.holds_neg]
    grind [Term.Holds]
  next body _ _ j _ _ =>
    obtain ⟨⟨rfl, fits, rfl, isElement⟩, result, substituted, refuted⟩ := h
    refine Hypotheses.refuteOne_sound refuted ?_
    have fits := (Term.sort_value (I := I)).trans fits
    simp [Term.value_substitute substituted, Op.apply]
    rw [Term.value, Term.eval]
    simp [Head.apply, coerce_eq sort_array, select_array fits, coerce_eq fits]
    exact coerce_eq (by simpa)

end Checker
