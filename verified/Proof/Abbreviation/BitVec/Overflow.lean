import Spec.Meaning.BitVecOp

/-! When sums and products of bit-vectors leave their range. -/

namespace Checker.Bits
open Spec

variable {w : Nat} {x y : BitVec w}

theorem add_lt_left_iff : (x + y).toNat < x.toNat ↔ 2 ^ w ≤ x.toNat + y.toNat := by
  have := x.isLt; have := y.isLt
  rw [BitVec.toNat_add, Nat.add_mod_eq_ite]
  simp only [BitVec.toNat_mod_cancel]
  split <;> omega

theorem isSigned_neg_iff (positive : 0 < w) : IsSigned w (-x.toInt) ↔ x ≠ .intMin w := by
  have := x.toInt_lt; have := x.le_toInt
  rw [Ne, ← BitVec.toInt_inj, BitVec.toInt_intMin_of_pos positive]
  omega

theorem not_isSigned_add_iff :
    ¬IsSigned w (x.toInt + y.toInt) ↔ x.msb = y.msb ∧ (x + y).msb ≠ x.msb := by
  have := congrArg (· = true) (BitVec.saddOverflow_eq x y)
  simp [BitVec.saddOverflow] at this
  rw [← this]; omega

theorem not_isSigned_sub_iff :
    ¬IsSigned w (x.toInt - y.toInt) ↔ x.msb ≠ y.msb ∧ (x - y).msb ≠ x.msb := by
  have : ¬IsSigned w (x.toInt - y.toInt) ↔ x.ssubOverflow y := by
    simp only [BitVec.ssubOverflow, Bool.or_eq_true, decide_eq_true_eq]; omega
  rw [this, BitVec.ssubOverflow_eq]
  cases x.msb <;> cases y.msb <;> simp

/-- The upper half of the whole unsigned product. -/
theorem upper_mul_eq_zero_iff :
    (x.setWidth (w + w) * y.setWidth (w + w)).extractLsb' w w = 0#w ↔
      x.toNat * y.toNat < 2 ^ w := by
  have fits : x.toNat * y.toNat < 2 ^ w * 2 ^ w := Nat.mul_lt_mul'' x.isLt y.isLt
  rw [← BitVec.toNat_inj, BitVec.extractLsb'_toNat, BitVec.toNat_mul, BitVec.toNat_setWidth,
    BitVec.toNat_setWidth, ← Nat.mul_mod, Nat.pow_add, Nat.mod_eq_of_lt fits,
    Nat.shiftRight_eq_div_pow, Nat.mod_eq_of_lt (Nat.div_lt_of_lt_mul fits)]
  simp

theorem bmod_eq_iff (positive : 0 < w) {n : Int} : n.bmod (2 ^ w) = n ↔ IsSigned w n := by
  constructor
  · intro same
    rw [← same, ← BitVec.toInt_ofInt]
    exact ⟨BitVec.le_toInt _, BitVec.toInt_lt⟩
  · obtain ⟨w, rfl⟩ := Nat.exists_eq_add_one.mpr positive
    rintro ⟨lower, upper⟩
    apply Int.bmod_eq_of_le_mul_two <;> simp [Nat.pow_succ] at * <;> omega

theorem toInt_wide_mul (positive : 0 < w) :
    (x.signExtend (w + w) * y.signExtend (w + w)).toInt = x.toInt * y.toInt := by
  rw [BitVec.toInt_mul, BitVec.toInt_signExtend_of_le (by omega),
    BitVec.toInt_signExtend_of_le (by omega), bmod_eq_iff (by omega)]
  have := @BitVec.toInt_mul_toInt_le w x y; have := @BitVec.le_toInt_mul_toInt w x y
  have : (0 : Int) < 2 ^ (w * 2 - 2) := Int.pow_pos (by decide)
  rw [IsSigned, show w + w - 1 = w * 2 - 2 + 1 by omega, Int.pow_succ]
  omega

theorem eq_signExtend_lower_iff (positive : 0 < w) {p : BitVec (w + w)} :
    p = (p.extractLsb' 0 w).signExtend (w + w) ↔ IsSigned w p.toInt := by
  rw [← BitVec.setWidth_eq_extractLsb' (by omega),
    ← BitVec.signExtend_eq_setWidth_of_le _ (by omega), ← BitVec.toInt_inj,
    BitVec.toInt_signExtend_of_le (by omega), BitVec.toInt_signExtend,
    Nat.min_eq_left (by omega), eq_comm, bmod_eq_iff positive]

theorem sign_mul : if x.msb = y.msb then 0 ≤ x.toInt * y.toInt else x.toInt * y.toInt ≤ 0 := by
  simp only [BitVec.msb_eq_toInt, decide_eq_decide]
  by_cases a : x.toInt < 0 <;> by_cases b : y.toInt < 0 <;> simp [a, b]
  · exact Int.mul_nonneg_of_nonpos_of_nonpos (by omega) (by omega)
  · exact Int.mul_nonpos_of_nonpos_of_nonneg (by omega) (by omega)
  · exact Int.mul_nonpos_of_nonneg_of_nonpos (by omega) (by omega)
  · exact Int.mul_nonneg (by omega) (by omega)

end Checker.Bits
