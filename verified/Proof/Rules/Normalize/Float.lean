import Checker.Rules.Normalize.Float
import Proof.Float.Fold

/-! Normalize is sound for floating point, since a constant stands for one value. -/

namespace Checker
open Spec Floats

theorem normalizeFloat_sound {D : Domains} {I : Interpretation D} {datatypes : Datatypes}
    {s t : Term} {u : Unit} (h : normalizeFloat datatypes s t = .ok u)
    (respects : I.Respects datatypes) : s.value I = t.value I := by
  obtain ⟨expected, found, h⟩ := bind_eq_ok.mp h
  obtain ⟨denotes, isMode⟩ := constantOf_sound found respects
  split at h <;> simp at h
  next negated =>
    have atom := (fold_sound h respects).unique (.bool _) respects nofun
    have sign := (Term.eval_of_negated (I := I) (env := .empty) negated).2
    rw [denotes.unique (.bool _) respects nofun]
    simpa [atom] using sign
  next => exact (fold_sound h respects).unique denotes respects isMode

end Checker
