import Checker.Rule
import Proof.Rules.Arrange
import Proof.Rules.Cell
import Proof.Rules.Congruence
import Proof.Rules.Cooper
import Proof.Rules.Cut
import Proof.Rules.Define
import Proof.Rules.Instantiate
import Proof.Rules.Normalize

/-! Every rule is sound, and leaves the caches true. -/

namespace Checker
open Spec

theorem Rule.refute_sound {datatypes : Datatypes} {caches caches' : Caches}
    {hypotheses : Hypotheses}
    {rule : Rule} (h : rule.refute datatypes caches hypotheses = .ok caches')
    (valid : caches.polynomials.Valid) : caches'.polynomials.Valid ∧
      ∀ (D : Domains) (I : Interpretation D), I.Respects datatypes → ¬hypotheses.Hold I := by
  cases rule <;> simp [Rule.refute] at h
  case define => exact ⟨(define_sound h).1 ▸ valid, (define_sound h).2⟩
  case congruence => exact ⟨h.2 ▸ valid, fun _ _ _ => congruence_sound h.1⟩
  case arrange => exact ⟨h.2 ▸ valid, fun _ _ _ => arrange_sound h.1⟩
  all_goals obtain ⟨_, h, rfl⟩ := h
  case normalize => exact normalize_sound h valid
  case cut => exact (cut_sound h valid).imp_right fun all D I _ => all D I
  case cooper => exact (cooper_sound h valid).imp_right fun all D I _ => all D I
  case cell => exact (cell_sound h valid).imp_right fun all D I _ => all D I
  case instantiate => exact ⟨valid, fun _ _ _ => instantiate_sound h⟩

end Checker
