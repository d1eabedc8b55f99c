import Checker.Rules.Instantiate
import Proof.Hypotheses
import Proof.Term.Substitute

/-! Instantiate is sound: the instance has the value of the body at the values of the terms. -/

namespace Checker
open Spec Value

variable {D : Domains} {I : Interpretation D} {hypotheses : Hypotheses}

theorem Term.holds_forall {sorts : List Srt} {body : Term} {hash : UInt64} {reach : Nat} :
    Holds I ⟨.forall sorts, .bool, [body], hash, reach⟩ ↔
      ∀ values, Fit values sorts → (body.eval I (Env.empty.bind values)).toBool := by
  rw [Holds, value, eval]; simp [Head.apply]

theorem instantiate_sound {store store' : Store} {quantifier : Term} {terms : List Term}
    (h : instantiate store hypotheses quantifier terms = .ok store') : ¬hypotheses.Hold I := by
  unfold instantiate at h
  split at h <;> simp at h
  obtain ⟨rfl, result, substituted, refuted⟩ := h
  intro hold
  obtain ⟨all, fails⟩ := by simpa using hold.refute refuted
  rw [Term.Holds, Term.value_substitute substituted] at fails
  exact fails (Term.holds_forall.mp all _ (by simp [Fit]))

end Checker
