import Checker.Abbreviation.BitVec
import Proof.Hypotheses

namespace Checker
open Spec

variable {D : Domains} {I : Interpretation D} {hypotheses : Hypotheses}

theorem unfoldBitVec_sound {op : BitVecOp} {sort : Srt} {arguments : List Term} {t : Term}
    (h : unfoldBitVec op sort arguments = .ok t) (env : Env D) :
    t.eval I env = ((Op.bitVec op).apply I sort (arguments.map (·.eval I env))).coerce sort := by
  simp [unfoldBitVec] at h

end Checker
