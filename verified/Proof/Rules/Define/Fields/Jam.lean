/-! Shifting a number right, with a lowest bit that also says whether any bit was lost. -/

namespace Checker.Fields

variable {n d k : Nat}

/-- `omega` sees only one doubling. -/
theorem doublings (n : Nat) : 2 ^ (n + 2) = 4 * 2 ^ n ∧ 2 ^ (n + 3) = 8 * 2 ^ n := by
  simp [Nat.pow_add, Nat.mul_comm]

def jam (n distance : Nat) : Nat :=
  2 * (n / 2 ^ (distance + 1)) + (decide (n % 2 ^ (distance + 1) ≠ 0)).toNat

theorem jam_lt_iff : jam n d < 2 * k ↔ n < k * 2 ^ (d + 1) := by
  have := Bool.toNat_le (decide (n % 2 ^ (d + 1) ≠ 0))
  rw [← Nat.div_lt_iff_lt_mul (Nat.two_pow_pos _), jam]
  omega

theorem jam_lt_two_pow : jam n d < 2 ^ (k + 1) ↔ n < 2 ^ (k + 1 + d) := by
  rw [Nat.pow_succ', jam_lt_iff, ← Nat.pow_add, show k + (d + 1) = k + 1 + d by omega]

@[simp] theorem zero_jam : jam 0 d = 0 := by simp [jam]

theorem jam_eq_or : jam n d = n / 2 ^ d ||| (decide (n % 2 ^ d ≠ 0)).toNat := by
  have or_one (m : Nat) : m ||| 1 = 2 * (m / 2) + 1 := by
    have : (m ||| 1) / 2 = m / 2 := by simp [Nat.or_div_two]
    have : (m ||| 1) % 2 = 1 := by simp
    omega
  rw [jam, Nat.mod_pow_succ, Nat.pow_succ, ← Nat.div_div_eq_div_mul]
  by_cases exact : n % 2 ^ d = 0
  · rcases Nat.mod_two_eq_zero_or_one (n / 2 ^ d) with last | last <;> simp [exact, last] <;> omega
  · simp [exact, or_one]

@[simp] theorem jam_mul_two_pow : jam (n * 2 ^ d) d = n := by
  simp [jam_eq_or, Nat.two_pow_pos]

/-- All distances beyond the width are the same. -/
theorem jam_of_lt (small : n < 2 ^ k) (far : k ≤ d) : jam n d = (decide (n ≠ 0)).toNat := by
  have : n < 2 ^ d := Nat.lt_of_lt_of_le small (Nat.pow_le_pow_right (by decide) far)
  simp [jam_eq_or, Nat.div_eq_of_lt this, Nat.mod_eq_of_lt this]

end Checker.Fields
