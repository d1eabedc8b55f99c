import Checker.Model.Float
import Proof.Model.Context

/-! The operators of floating point are evaluated as the standard has them. -/

namespace Checker.Model
open Spec

theorem Context.applyFloat_sound {D : Domains} {I : Interpretation D} {context : Context}
    {W : World context.sorts D} (_agrees : context.Agrees W I) {op : FloatOp} {result : Srt}
    {operands : List Datum} {x : Datum} (_valid : AllValid context.sorts operands)
    (h : context.applyFloat op result operands = .ok x) (_fits : x.sort = result) :
    x.Denotes W (op.apply I result (operands.map (·.value W))) := by
  simp [applyFloat] at h

end Checker.Model
