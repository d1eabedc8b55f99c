import Checker.Rules.Normalize.Arithmetic
import Proof.Hypotheses
import Proof.Arithmetic.Cache

namespace Checker
open Spec

variable {D : Domains} {I : Interpretation D} {hypotheses : Hypotheses}

theorem normalizeArithmetic_sound {cache cache' : PolynomialCache} {s t : Term}
    (h : normalizeArithmetic cache s t = .ok cache') (_valid : cache.Valid) (_sorts : s.sort = t.sort) :
    cache'.Valid ∧ ∀ (D : Domains) (I : Interpretation D), s.value I = t.value I := by
  simp [normalizeArithmetic] at h

end Checker
