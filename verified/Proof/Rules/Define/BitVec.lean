import Checker.Rules.Define.BitVec
import Proof.Hypotheses

namespace Checker
open Spec

variable {D : Domains} {I : Interpretation D} {hypotheses : Hypotheses}

theorem defineBitVec_sound {t : Term} {positions : List Nat} {u : Unit}
    (h : defineBitVec hypotheses t positions = .ok u) : ¬hypotheses.Hold I := by
  simp [defineBitVec] at h

end Checker
