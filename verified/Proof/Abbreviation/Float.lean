import Checker.Abbreviation.Float
import Proof.Hypotheses

namespace Checker
open Spec

variable {D : Domains} {I : Interpretation D} {hypotheses : Hypotheses}

theorem unfoldFloat_sound {op : FloatOp} {sort : Srt} {arguments : List Term} {t : Term}
    (h : unfoldFloat op sort arguments = .ok t) (env : Env D) :
    t.eval I env = ((Op.float op).apply I sort (arguments.map (·.eval I env))).coerce sort := by
  simp [unfoldFloat] at h

end Checker
