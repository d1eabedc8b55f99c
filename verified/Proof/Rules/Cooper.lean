import Checker.Rules.Cooper
import Proof.Hypotheses
import Proof.Arithmetic.Cache

namespace Checker
open Spec

variable {D : Domains} {I : Interpretation D} {hypotheses : Hypotheses}

theorem cooper_sound {cache cache' : PolynomialCache} {step : CooperStep}
    (h : cooper cache hypotheses step = .ok cache') (_valid : cache.Valid) :
    cache'.Valid ∧ ∀ (D : Domains) (I : Interpretation D), ¬hypotheses.Hold I := by
  simp [cooper] at h

end Checker
