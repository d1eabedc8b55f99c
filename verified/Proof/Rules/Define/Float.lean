import Checker.Rules.Define.Float
import Proof.Hypotheses

namespace Checker
open Spec

variable {D : Domains} {I : Interpretation D} {hypotheses : Hypotheses}

theorem defineFloat_sound {t : Term} {positions : List Nat} {u : Unit}
    (h : defineFloat hypotheses t positions = .ok u) : ¬hypotheses.Hold I := by
  simp [defineFloat] at h

end Checker
