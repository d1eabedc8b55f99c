import Checker.Rules.Normalize
import Proof.Hypotheses
import Proof.Rules.Normalize.Arithmetic
import Proof.Rules.Normalize.BitVec
import Proof.Rules.Normalize.Conjunction
import Proof.Rules.Normalize.Float

/-! Normalize is sound, since terms with one normal form have one value. -/

namespace Checker
open Spec

theorem normalize_sound {cache cache' : PolynomialCache} {hypotheses : Hypotheses} {s t : Term}
    {datatypes : Datatypes} (h : normalize datatypes cache hypotheses s t = .ok cache')
    (valid : cache.Valid) : cache'.Valid ∧
      ∀ (D : Domains) (I : Interpretation D), I.Respects datatypes → ¬hypotheses.Hold I := by
  obtain ⟨sorts, refuted, h⟩ := by simpa [normalize] using h
  suffices cache'.Valid ∧ ∀ (D : Domains) (I : Interpretation D), I.Respects datatypes →
      s.value I = t.value I from
    ⟨this.1, fun D I respects hold => hold.refute refuted (by simpa using this.2 D I respects)⟩
  split at h <;> try simp only [bind_eq_ok, map_eq_ok, ensure_eq_ok, exists_unit, decide_eq_true_eq] at h
  · exact (normalizeArithmetic_sound h valid sorts).imp_right fun all D I _ => all D I
  · exact ⟨h.2 ▸ valid, fun _ _ _ => normalizeBitVec_sound h.1 sorts⟩
  · exact ⟨h.2 ▸ valid, fun _ _ => normalizeFloat_sound h.1⟩
  · exact ⟨h.2.2 ▸ valid, fun _ _ _ => normalizeConjunction_sound h.2.1 h.1 sorts⟩

end Checker
