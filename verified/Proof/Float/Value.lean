import Proof.Float.Pattern
import Proof.Value
import Spec.Meaning.FloatOp

/-! The values that are floats. -/

namespace Spec.Value

variable {D : Domains} {v w : Value D} {format : Format} {x y : Extended Rat}

theorem sort_float (h : format.Has x) : (float format x : Value D).sort = .float format := by
  rw [float, dif_pos h]

theorem toFloat_float (h : format.Has x) : (float format x : Value D).toFloat = x := by
  rw [float, dif_pos h]
  exact congrArg Subtype.val (as_mk (D := D) (s := .float format) ⟨x, h⟩)

theorem exact_float (h : format.Has x) : (float format x : Value D).exact = x.exact := by
  rw [exact, toFloat_float h]

theorem coerce_float (h : format.Has x) :
    (float format x : Value D).coerce (.float format) = float format x := coerce_eq (sort_float h)

theorem has_toFloat (h : v.sort = .float format) : format.Has v.toFloat := by
  have : v.sort.format.Has v.toFloat := (v.as (.float v.sort.format)).property
  rwa [h] at this

theorem eq_float (h : v.sort = .float format) : v = float format v.toFloat := by
  obtain ⟨sort, element⟩ := v
  obtain rfl : sort = _ := h
  rw [float, dif_pos (has_toFloat rfl)]
  exact congrArg _ (as_mk (D := D) (s := .float format) element).symm

theorem exists_float (h : v.sort = .float format) : ∃ x, format.Has x ∧ v = float format x :=
  ⟨_, has_toFloat h, eq_float h⟩

theorem float_inj (hx : format.Has x) (hy : format.Has y) :
    (float format x : Value D) = float format y ↔ x = y :=
  ⟨fun h => by rw [← toFloat_float (D := D) hx, h, toFloat_float hy], congrArg _⟩

@[simp] theorem toUnsigned_bitVec {n : Nat} (bits : BitVec n) :
    (bitVec bits : Value D).toUnsigned = bits.toNat :=
  congrArg BitVec.toNat (toBitVec_bitVec bits)

theorem bool_eq_truth_iff {b : Bool} {p : Prop} : (bool b : Value D) = truth p ↔ (b ↔ p) := by
  cases b <;> simp [truth]

theorem exact_withSign (sign : Bool → Bool) :
    ((x.withSign sign).exact : Extended D.Real) = x.exact.withSign sign := by cases x <;> rfl

end Spec.Value
