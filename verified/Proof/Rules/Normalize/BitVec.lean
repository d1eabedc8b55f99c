import Checker.Rules.Normalize.BitVec
import Proof.Hypotheses

namespace Checker
open Spec

variable {D : Domains} {I : Interpretation D} {hypotheses : Hypotheses}

theorem normalizeBitVec_sound {s t : Term} {u : Unit}
    (h : normalizeBitVec s t = .ok u) (_sorts : s.sort = t.sort) : s.value I = t.value I := by
  simp [normalizeBitVec] at h

end Checker
