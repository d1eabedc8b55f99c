import Checker.Rules.Cut
import Proof.Hypotheses
import Proof.Arithmetic.Cache

namespace Checker
open Spec

variable {D : Domains} {I : Interpretation D} {hypotheses : Hypotheses}

theorem cut_sound {cache cache' : PolynomialCache} {program : List Instruction}
    (h : cut cache hypotheses program = .ok cache') (_valid : cache.Valid) :
    cache'.Valid ∧ ∀ (D : Domains) (I : Interpretation D), ¬hypotheses.Hold I := by
  simp [cut] at h

end Checker
