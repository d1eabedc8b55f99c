import Checker.Model.Float
import Proof.Float.Evaluate
import Proof.Model.Context

/-! The operators of floating point are evaluated as the standard has them. -/

namespace Checker.Model
open Spec

variable {D : Domains} {I : Interpretation D} {context : Context} {W : World context.sorts D}
  {operands : List Datum} {x : Datum} {c : Floats.Constant}

theorem Datum.toOperand_sound (agrees : context.Agrees W I) (valid : x.Valid context.sorts)
    (h : x.toOperand = .ok c) : Floats.Denotes I c (x.value W) := by
  unfold toOperand at h
  split at h <;> cases h
  · exact value_atom (W := W) ▸ .real _
  · exact value_atom (W := W) ▸ .bitVec _
  · exact value_atom (W := W) ▸ .float (valid_atom.mp valid)
  · have := Floats.Denotes.mode (I := I) _ (sort_value (W := W) valid)
    rwa [agrees.constructor, (constructed_spec valid).2.1] at this

theorem Datum.ofResult_sound {v : Value D} (denotes : Floats.Denotes I c v)
    (h : ofResult c = .ok x) : x.Denotes W v := by
  cases denotes <;> cases h <;> exact ⟨valid_atom.mpr (by trivial), value_atom⟩

theorem Context.applyFloat_sound (agrees : context.Agrees W I) {op : FloatOp} {result : Srt}
    (valid : AllValid context.sorts operands) (h : context.applyFloat op result operands = .ok x) :
    x.Denotes W (op.apply I result (operands.map (·.value W))) := by
  simp only [applyFloat, bind_eq_ok] at h
  obtain ⟨constants, all, c, evaluated, h⟩ := h
  refine Datum.ofResult_sound (Floats.evaluate_sound evaluated ?_ fun c h => ?_) h
  · exact Floats.denoteAll_of_mapM all fun y member _ =>
    Datum.toOperand_sound agrees (valid y member)
  · obtain ⟨chosen, found, fits, h⟩ := by simpa using h
    obtain ⟨valid, value⟩ := unspecified_sound agrees valid found fits
    exact value ▸ Datum.toOperand_sound agrees valid h

end Checker.Model
