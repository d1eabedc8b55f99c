import Checker.Rules.Define
import Proof.Rules.Define.Arithmetic
import Proof.Rules.Define.Array
import Proof.Rules.Define.Binder
import Proof.Rules.Define.BitVec
import Proof.Rules.Define.Connective
import Proof.Rules.Define.Datatype
import Proof.Rules.Define.Float

/-! Define is sound, since each theory's cases are. -/

namespace Checker
open Spec

variable {D : Domains} {I : Interpretation D} {hypotheses : Hypotheses} {datatypes : Datatypes}
  {t : Term} {positions : List Nat} {u : Unit}

theorem defineBySort_sound {sort : Srt}
    (h : defineBySort datatypes hypotheses t positions sort = .ok u)
    (respects : I.Respects datatypes) : ¬hypotheses.Hold I := by
  cases sort <;> simp only [defineBySort] at h
  case int | real => exact defineArithmetic_sound h
  case bitVec => exact defineBitVec_sound h
  case float => exact defineFloat_sound h respects
  all_goals cases h

theorem defineOperator_sound (h : defineOperator datatypes hypotheses t positions = .ok u)
    (respects : I.Respects datatypes) : ¬hypotheses.Hold I := by
  unfold defineOperator at h
  split at h
  iterate 5 exact defineBitVec_sound h
  iterate 3 exact defineFloat_sound h respects
  iterate 3 exact defineDatatype_sound h respects
  iterate 3 exact Hypotheses.refuteOne_sound h (arrayClauses_hold t)
  · exact defineDistinct_sound h
  split at h
  next refuted => exact defineConnective_sound (Bool.and_eq_true_iff.mp refuted).2 (by simp)
  next => exact defineBySort_sound h respects

theorem define_sound {caches caches' : Caches}
    (h : define datatypes caches hypotheses t positions = .ok caches') :
    caches'.polynomials = caches.polynomials ∧
      ∀ (D : Domains) (I : Interpretation D), I.Respects datatypes → ¬hypotheses.Hold I := by
  unfold define at h
  split at h <;> simp at h
  · obtain ⟨_, found, refuted, rfl⟩ := h
    exact ⟨rfl, fun _ _ _ => defineConnective_sound refuted (by simpa using List.mem_of_getElem? found)⟩
  iterate 2
    obtain ⟨_, h, rfl⟩ := h
    exact ⟨rfl, fun _ _ _ => defineBinder_sound h⟩
  · obtain ⟨h, rfl⟩ := h
    exact ⟨rfl, fun _ _ => defineOperator_sound h⟩

end Checker
