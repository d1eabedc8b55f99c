import Checker.Rules.Define.Arithmetic
import Proof.Hypotheses

namespace Checker
open Spec

variable {D : Domains} {I : Interpretation D} {hypotheses : Hypotheses}

theorem defineArithmetic_sound {t : Term} {positions : List Nat} {u : Unit}
    (h : defineArithmetic hypotheses t positions = .ok u) : ¬hypotheses.Hold I := by
  simp [defineArithmetic] at h

end Checker
