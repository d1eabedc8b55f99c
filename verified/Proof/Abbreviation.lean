import Checker.Abbreviation
import Proof.Abbreviation.Arithmetic
import Proof.Abbreviation.BitVec
import Proof.Abbreviation.Core
import Proof.Abbreviation.Float

/-! Each operator of a script has the value of the core term that it is unfolded to. -/

namespace Checker
open Spec Value

theorem unfoldOperator_sound {D : Domains} {I : Interpretation D} {op : Op} {sort : Srt}
    {arguments : List Term} {t : Term} (h : unfoldOperator op sort arguments = .ok t)
    (env : Env D) :
    t.eval I env = (op.apply I sort (arguments.map (·.eval I env))).coerce sort := by
  unfold unfoldOperator at h
  split at h
  · exact unfoldBitVec_sound h env
  · exact unfoldFloat_sound h env
  split at h
  next found => cases h; exact unfoldMixed_sound found
  next =>
    cases h
    generalize found : unfoldCore op _ = core
    cases core with
    | none => simp
    | some t =>
      have isBool : t.sort = .bool := sort_unfoldCore found
      rw [Option.getD_some, ← unfoldCore_sound found, coerce_eq (by simpa)]
  next =>
    split at h
    next numeric => obtain ⟨rfl, numeric⟩ := numeric; exact unfoldNumeric_sound h numeric
    next => cases h; simp
  next => cases h; simp

end Checker
