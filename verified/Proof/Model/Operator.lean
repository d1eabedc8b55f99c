import Checker.Model.Operator
import Proof.BitVec.Evaluate
import Proof.Model.Algebraic
import Proof.Model.Arithmetic
import Proof.Model.Float

/-! Each operator is evaluated as the standard has it. -/

namespace Checker.Model
open Spec Classical

variable {D : Domains} {I : Interpretation D} {context : Context} {W : World context.sorts D}
  {x : Datum}

theorem Datum.eq_of_constant? (x : Datum) (c : Bits.Constant) (h : x.constant? = some c) :
    x = ofConstant c := by
  unfold constant? at h; split at h <;> cases h <;> rfl

theorem Datum.denotes_ofConstant (c : Bits.Constant) : (ofConstant c).Denotes W c.value := by
  cases c <;> simp [Denotes, ofConstant, Atom.Valid, Atom.value]

theorem Datum.denotes_truth {answer : Bool} {p : Prop} (h : answer = true ↔ p) :
    (bool answer).Denotes W (.truth p) := by
  simp [Denotes, Value.truth, ← h]

theorem Datum.denotes_store {array index element : Datum}
    (valid : AllValid context.sorts [array, index, element])
    (h : array.store context.sorts.same index element = some x) :
    x.Denotes W (.array x.sort fun j =>
      if j = index.value W then element.value W else (array.value W).select j) := by
  simp only [AllValid, List.forall_mem_cons] at valid
  obtain ⟨fits, shape, values⟩ := store_sound (Sorts.same_sound W) valid.1 valid.2.1 valid.2.2.1 h
  have hasSort := (fits.sort_value (W := W)).trans shape
  rw [fits.2, shape]
  refine ⟨fits.1, Value.eq_of_select hasSort rfl fun i isIndex => ?_⟩
  rw [Value.select_array isIndex, ← values i isIndex, Value.coerce_eq (Value.sort_select hasSort)]

theorem Context.apply_sound (agrees : context.Agrees W I) {op : Op} {result : Srt}
    {operands : List Datum} (valid : AllValid context.sorts operands)
    (h : context.apply op result operands = .ok x) (fits : x.sort = result) :
    x.Denotes W (op.apply I result (operands.map (·.value W))) := by
  have sound : Equality.Sound W _ := Sorts.same_sound W
  unfold apply at h
  split at h
  next => subst fits; exact function_sound agrees valid h
  next => cases h; simp [Datum.Denotes, Op.apply]
  next => cases h; simp [Datum.Denotes, Atom.value, Op.apply]
  next =>
    obtain ⟨answer, found, rfl⟩ := map_eq_ok.mp h
    refine Datum.denotes_truth ?_
    simpa [Chain] using sound (valid _ (by simp)) (valid _ (by simp)) (computed_eq_ok.mp found)
  next =>
    obtain ⟨answer, found, rfl⟩ := map_eq_ok.mp h
    refine Datum.denotes_truth ?_
    rw [areDistinct_sound sound (earlier := []) ⟨Datum.valid_constantArray Datum.valid_bool, rfl⟩
      (by simp [Datum.select_constantArray]) valid (computed_eq_ok.mp found)]
    exact and_iff_left fun _ _ => List.not_mem_nil
  iterate 2 cases h; simp [Datum.Denotes, Op.apply]
  next =>
    exact Datum.select_sound sound (valid _ (by simp)) (valid _ (by simp)) (computed_eq_ok.mp h)
  next => subst fits; exact Datum.denotes_store valid (computed_eq_ok.mp h)
  next =>
    split at h <;> cases h
    exact fits ▸ ⟨Datum.valid_constantArray (valid _ (by simp)), Datum.value_constantArray⟩
  next =>
    simpa [Op.apply, World.construct, agrees.constructor, agrees.fields] using
      Datum.construct?_sound (W := W) valid (computed_eq_ok.mp h)
  next =>
    obtain ⟨parts, constructor, fields⟩ := Datum.constructed_spec (W := W) (valid _ (.head _))
    simp only [List.map, Op.apply, agrees.constructor, agrees.fields, constructor, fields]
    split at h
    next isOwn =>
      rw [computed_eq_ok] at h
      exact ⟨parts _ (List.mem_of_getElem? h), by simp [isOwn, h]⟩
    next isOther => rw [if_neg isOther]; exact unspecified_sound agrees valid h fits
  next =>
    cases h
    exact Datum.denotes_truth
      (by simp [agrees.constructor, (Datum.constructed_spec (W := W) (valid _ (.head _))).2.1])
  next =>
    obtain ⟨constants, viewed, h⟩ := Option.bind_eq_some_iff.mp (computed_eq_ok.mp h)
    obtain ⟨constant, computed, ⟨⟩⟩ := Option.bind_eq_some_iff.mp h
    have := Datum.denotes_ofConstant (W := W) constant
    rw [← Bits.evaluate_sound computed] at this
    simpa only [Op.apply, eq_map_of_mapM Datum.eq_of_constant? viewed, List.map_map,
      Function.comp_def, (Datum.denotes_ofConstant _).2] using this
  next => exact applyFloat_sound agrees valid h
  split at h
  · exact applyAlgebraic_sound agrees valid h fits
  · exact applyArithmetic_sound agrees valid h fits

end Checker.Model
