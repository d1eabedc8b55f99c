import Proof.Real.Basic

/-! Powers of two and their multiples, in the reals. -/

namespace Spec
open Lean.Grind

variable {R : Type} [CompleteOrderedField R] {j k : Int} {x y : R}

def twoTo (k : Int) : R := ofRat (2 ^ k)

@[simp] theorem ofRat_two_zpow : (ofRat (2 ^ k) : R) = twoTo k := rfl

theorem twoTo_pos (k : Int) : 0 < (twoTo k : R) := ofRat_pos.mpr (Rat.zpow_pos (by decide))

theorem twoTo_add (j k : Int) : (twoTo (j + k) : R) = twoTo j * twoTo k := by
  rw [twoTo, Rat.zpow_add (by decide), ofRat_mul]; rfl

theorem twoTo_natCast (n : Nat) : (twoTo n : R) = (((2 ^ n : Nat) : Int) : R) := by
  rw [twoTo, Rat.zpow_natCast, ← ofRat_natCast, Rat.natCast_pow]; rfl

theorem twoTo_zero : (twoTo 0 : R) = 1 := by rw [twoTo, Rat.zpow_zero, ofRat_one]

theorem twoTo_succ (k : Int) : (twoTo (k + 1) : R) = 2 * twoTo k := by
  rw [twoTo_add, twoTo.eq_1 1, Rat.zpow_one, ofRat_two, CommSemiring.mul_comm]

theorem twoTo_pred (k : Int) : (twoTo k : R) = 2 * twoTo (k - 1) := by
  rw [← twoTo_succ, Int.sub_add_cancel]

theorem twoTo_mono (h : j ≤ k) : (twoTo j : R) ≤ twoTo k := by
  obtain ⟨n, rfl⟩ := Int.le.dest h
  induction n with
  | zero => simp
  | succ n ih =>
    have := twoTo_pos (R := R) (j + n)
    rw [Int.natCast_succ, ← Int.add_assoc, twoTo_succ]
    grind

theorem lt_of_twoTo_lt (h : (twoTo j : R) < twoTo k) : j < k :=
  Int.not_le.mp fun le => Std.not_le.mpr h (twoTo_mono le)

theorem intCast_lt_twoTo (k : Int) : (k : R) < twoTo k := by
  by_cases h : k < 0
  · exact Std.lt_trans (intCast_lt_zero.mpr h) (twoTo_pos k)
  · obtain ⟨n, rfl⟩ := Int.eq_ofNat_of_zero_le (Int.not_lt.mp h)
    rw [twoTo_natCast, intCast_lt]
    exact Int.ofNat_lt.mpr Nat.lt_two_pow_self

theorem mul_twoTo_le : x * twoTo k ≤ y * twoTo k ↔ x ≤ y :=
  Field.IsOrdered.mul_le_mul_iff_of_pos_right (twoTo_pos k)

theorem mul_twoTo_lt : x * twoTo k < y * twoTo k ↔ x < y :=
  Field.IsOrdered.mul_lt_mul_iff_of_pos_right (twoTo_pos k)

theorem exists_exponent (positive : 0 < x) : ∃ k, twoTo k ≤ x ∧ x < twoTo (k + 1) := by
  obtain ⟨n, above⟩ := exists_int_gt x⁻¹
  have small : twoTo (-n) ≤ x := by
    have := (Field.IsOrdered.mul_lt_mul_iff_of_pos_left positive).mpr
      (Std.lt_trans above (intCast_lt_twoTo n))
    rw [Field.mul_inv_cancel (by grind)] at this
    rw [← mul_twoTo_le (k := n), ← twoTo_add, Int.add_left_neg, twoTo_zero]
    exact Std.le_of_lt this
  simpa [Std.not_le] using exists_last (x := x) (fun k => twoTo k ≤ x) small
    fun k h => Std.le_trans (Std.le_of_lt (intCast_lt_twoTo k)) h

/-- `x` is an integer times `2^k`. -/
def IsMultiple (k : Int) (x : R) : Prop := ∃ n : Int, x = (n : R) * twoTo k

namespace IsMultiple

theorem zero : IsMultiple k (0 : R) := ⟨0, by rw [intCast_zero, Semiring.zero_mul]⟩

theorem of_le (h : IsMultiple k x) (le : j ≤ k) : IsMultiple j x := by
  obtain ⟨n, rfl⟩ := h
  obtain ⟨d, rfl⟩ := Int.le.dest le
  exact ⟨n * (2 ^ d : Nat), by rw [twoTo_add, twoTo_natCast, intCast_mul]; grind only⟩

theorem power (le : j ≤ k) : IsMultiple j (twoTo k : R) :=
  of_le ⟨1, by rw [intCast_one, Semiring.one_mul]⟩ le

theorem succ (h : IsMultiple k x) : IsMultiple k (x + twoTo k) :=
  h.elim fun n h => ⟨n + 1, by rw [h, intCast_add, intCast_one]; grind only⟩

theorem pred (h : IsMultiple k x) : IsMultiple k (x - twoTo k) :=
  h.elim fun n h => ⟨n - 1, by rw [h, intCast_sub, intCast_one]; grind only⟩

/-- No multiple lies between two that follow each other. -/
theorem apart (hx : IsMultiple k x) (hy : IsMultiple k y) : y ≤ x ∨ x + twoTo k ≤ y := by
  obtain ⟨m, rfl⟩ := hx
  obtain ⟨n, rfl⟩ := hy
  have : (m : R) * twoTo k + twoTo k = ((m + 1 : Int) : R) * twoTo k := by
    rw [intCast_add, intCast_one]; grind only
  simp only [this, mul_twoTo_le, intCast_le]
  omega

end IsMultiple
end Spec
