import Checker.Arithmetic.Rational

/-! The quick operations are the usual ones, and the numerator has the sign. -/

namespace Checker.Arithmetic
variable {a b : Rat}

theorem intCast_num (h : a.den = 1) : (a.num : Rat) = a := Rat.ext rfl h.symm

@[simp] theorem plus_eq : plus a b = a + b := by
  unfold plus; split <;> simp [intCast_num, *]

@[simp] theorem times_eq : times a b = a * b := by
  unfold times; split <;> simp [intCast_num, *]

@[simp] theorem num_neg_iff : a.num < 0 ↔ a < 0 := by
  rw [← Int.not_le, Rat.num_nonneg, Rat.not_le]

@[simp] theorem num_nonpos_iff : a.num ≤ 0 ↔ a ≤ 0 := by
  rw [Int.le_iff_lt_or_eq, num_neg_iff, Rat.num_eq_zero, Rat.le_iff_lt_or_eq]

@[simp] theorem num_pos_iff : 0 < a.num ↔ 0 < a := by
  rw [← Int.not_le, num_nonpos_iff, Rat.not_le]

end Checker.Arithmetic
