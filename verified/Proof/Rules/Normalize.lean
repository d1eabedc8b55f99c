import Checker.Rules.Normalize
import Proof.Rules.Normalize.Arithmetic
import Proof.Rules.Normalize.BitVec
import Proof.Rules.Normalize.Conjunction
import Proof.Rules.Normalize.Float

/-! Normalize is sound, since terms with one normal form have one value. -/

namespace Checker
open Spec

theorem normalize_sound {cache cache' : PolynomialCache} {hypotheses : Hypotheses} {s t : Term}
    (h : normalize cache hypotheses s t = .ok cache') (valid : cache.Valid) :
    cache'.Valid ∧ ∀ (D : Domains) (I : Interpretation D), ¬hypotheses.Hold I := by
  obtain ⟨sorts, refuted, h⟩ := by simpa [normalize] using h
  suffices cache'.Valid ∧ ∀ (D : Domains) (I : Interpretation D), s.value I = t.value I from
    ⟨this.1, fun D I hold => hold.refute refuted (by simpa using this.2 D I)⟩
  split at h <;> try simp only [bind_eq_ok, map_eq_ok, ensure_eq_ok, exists_unit, decide_eq_true_eq] at h
  · exact normalizeArithmetic_sound h valid sorts
  · exact ⟨h.2 ▸ valid, fun _ _ => normalizeBitVec_sound h.1 sorts⟩
  · exact ⟨h.2 ▸ valid, fun _ _ => normalizeFloat_sound h.1 sorts⟩
  · exact ⟨h.2.2 ▸ valid, fun _ _ => normalizeConjunction_sound h.2.1 h.1 sorts⟩

end Checker
