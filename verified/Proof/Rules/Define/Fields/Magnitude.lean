import Proof.Rules.Define.Fields.Sticky

/-! Rounding on natural numbers. The exponent and the fraction of a pattern count the floats of one
sign in order, so adding 1 to both together gives the next. -/

namespace Checker.Fields
open Spec Format

variable {R : Type} [CompleteOrderedField R] {format : Format} {mode : Mode} {s : Bool}
  {d n e m : Nat}

/-- The float with a sign, and with an exponent and a fraction that are read as one number. -/
def ofMagnitude (format : Format) (negative : Bool) (magnitude : Nat) : Extended Rat :=
  format.ofFields negative (magnitude / 2 ^ format.fraction) (magnitude % 2 ^ format.fraction)

theorem ofMagnitude_fields (h : m < 2 ^ format.fraction) :
    ofMagnitude format s (e * 2 ^ format.fraction + m) = format.ofFields s e m := by
  rw [ofMagnitude, Nat.mul_add_mod_of_lt h, Nat.add_comm, Nat.add_mul_div_right _ _ (by omega),
    Nat.div_eq_of_lt h, Nat.zero_add]

theorem leastUnit_eq (format : Format) :
    format.leastUnit = 1 - format.maxExponent - format.fraction :=
  rfl

def infiniteMagnitude (format : Format) : Nat := (2 ^ format.exponent - 1) * 2 ^ format.fraction

theorem ofMagnitude_infinite : ofMagnitude format s (infiniteMagnitude format) = .infinity s := by
  simpa [ofFields, infiniteMagnitude] using
    ofMagnitude_fields (s := s) (e := 2 ^ format.exponent - 1) (Nat.two_pow_pos format.fraction)

/-- The leading bit of a normal number adds 1 to the field. -/
theorem ofMagnitude_finite (inRange : d + 2 < 2 ^ format.exponent)
    (normal : d = 0 ∨ 2 ^ format.fraction ≤ n) (short : n < 2 * 2 ^ format.fraction) :
    ofMagnitude format s (d * 2 ^ format.fraction + n) =
      .finite s (n * 2 ^ (format.leastUnit + d)) := by
  have := leastUnit_eq format
  by_cases small : n < 2 ^ format.fraction
  · obtain rfl : d = 0 := by omega
    rw [ofMagnitude_fields small, ofFields, if_neg (by omega)]; simp
  · obtain ⟨m, rfl⟩ := Nat.exists_eq_add_of_le (Nat.le_of_not_lt small)
    rw [← Nat.add_assoc, ← Nat.succ_mul, ofMagnitude_fields (by omega), ofFields, if_neg (by omega),
      if_neg (by omega)]
    congr 3; omega

theorem ofMagnitude_zero (R : Type) [CompleteOrderedField R] (proper : format.IsProper) :
    ofMagnitude format s 0 = format.round mode (.finite s (0 : R)) := by
  have := four_le proper
  have zero := ofMagnitude_finite (format := format) (s := s) (d := 0) (n := 0) (by omega)
    (.inl rfl)
    (Nat.mul_pos (by decide) (Nat.two_pow_pos _))
  have own := round_exact (R := R) (mode := mode) proper ⟨_, (spells_zero (s := s) proper).1⟩
  rw [Extended.exact, ofRat_zero] at own
  simpa [own] using zero

theorem ofMagnitude_greatest (R : Type) [CompleteOrderedField R] (proper : format.IsProper) :
    ofMagnitude format s (infiniteMagnitude format - 1) = .finite s format.greatest := by
  have := two_mul_maxExponent proper; have := leastUnit_eq format
  have := Nat.two_pow_pos format.fraction
  obtain ⟨d, fields⟩ : ∃ d, 2 ^ format.exponent = d + 3 := ⟨2 ^ format.exponent - 3, by
    have := four_le proper; omega⟩
  rw [show infiniteMagnitude format - 1 =
    d * 2 ^ format.fraction + (2 ^ (format.fraction + 1) - 1) by
    simp only [infiniteMagnitude, fields, Nat.add_one_sub_one, Nat.add_mul]; omega,
    ofMagnitude_finite (by omega) (by omega) (by omega)]
  congr 1
  rw [← ofRat_inj (R := R), ofRat_scaled, scaled_sub (by omega), scaled_one, greatest, ofRat_sub,
    ofRat_two_zpow, ofRat_two_zpow, ← twoTo_eq_scaled (p := format.maxExponent + 1) _ (by omega)]
  congr 2; omega

theorem cap_finite (R : Type) [CompleteOrderedField R] (proper : format.IsProper)
    (inRange : d + 2 < 2 ^ format.exponent) (short : n < 2 * 2 ^ format.fraction) :
    format.cap mode s (n * 2 ^ (format.leastUnit + d)) =
      .finite s (n * 2 ^ (format.leastUnit + d)) := by
  have := two_mul_maxExponent proper; have := leastUnit_eq format
  have small (p : Int) (h : format.leastUnit + d + format.fraction + 1 ≤ p) :=
    scaled_lt_twoTo (R := R) (n := n) (k := format.fraction + 1) (q := format.leastUnit + d)
      (p := p)
      (by omega) (by omega)
  have onGrid : format.OnGrid (scaled n (format.leastUnit + d) : R) :=
    ⟨scaled_nonneg, _, by omega, isMultiple_scaled, Std.le_of_lt (small _ (Int.le_refl _))⟩
  refine if_pos ((ofRat_le (R := R)).mp ?_)
  rw [ofRat_scaled]
  exact (onGrid.le_greatest_or proper).resolve_right (Std.not_le.mpr (small _ (by omega)))

theorem cap_overflow (R : Type) [CompleteOrderedField R] {k : Nat} (proper : format.IsProper)
    (beyond : 2 ^ format.exponent ≤ d + 2 + k) (large : 2 ^ (format.fraction + k) ≤ n) :
    format.cap mode s (n * 2 ^ (format.leastUnit + d)) =
      if mode.isInward s then .finite s format.greatest else .infinity s := by
  have := two_mul_maxExponent proper; have := leastUnit_eq format
  refine if_neg (Rat.not_le.mpr ((ofRat_lt (R := R)).mp ?_))
  rw [ofRat_scaled]
  exact Std.lt_of_lt_of_le greatest_lt_top (twoTo_le_scaled large (by omega))

theorem roundQuotient_bounds : n / d ≤ roundQuotient mode s n d ∧
    roundQuotient mode s n d ≤ n / d + 1 ∧
      (mode.isInward s → roundQuotient mode s n d = n / d) := by
  refine ⟨Nat.le_add_right .., Nat.add_le_add_left (Bool.toNat_le _) _, ?_⟩
  cases mode <;> cases s <;> simp [roundQuotient, Mode.isInward]

/-- The magnitude for `quarters` of the unit that is `2^d` times the least. -/
def roundedMagnitude (format : Format) (mode : Mode) (negative : Bool) (d quarters : Nat) : Nat :=
  if 2 ^ format.exponent ≤ d + 2 then
    if mode.isInward negative then infiniteMagnitude format - 1 else infiniteMagnitude format
  else d * 2 ^ format.fraction + roundQuotient mode negative quarters 4

theorem ofMagnitude_rounded {quarters : Nat} (proper : format.IsProper)
    (short : quarters < 2 ^ (format.fraction + 3))
    (normal : d = 0 ∨ 2 ^ (format.fraction + 2) ≤ quarters) :
    ofMagnitude format s (roundedMagnitude format mode s d quarters) =
      format.round mode (.finite s (scaled quarters (format.leastUnit + d - 2) : R)) := by
  have := four_le proper; have := doublings format.fraction; have := Nat.two_pow_pos format.fraction
  have unit : format.IsUnit (scaled quarters (format.leastUnit + d - 2) : R)
      (format.leastUnit + d) :=
    ⟨by omega, scaled_lt_twoTo short (by omega),
      normal.imp (by omega) (twoTo_le_scaled · (by omega))⟩
  rw [round_finite, rounded_eq scaled_nonneg unit,
    twoTo_eq_scaled (q := format.leastUnit + d - 2) 2 (by omega), round_scaled (by decide),
    Rat.intCast_natCast, roundedMagnitude]
  obtain ⟨low, high, inward⟩ := @roundQuotient_bounds mode s 4 quarters
  generalize roundQuotient mode s quarters 4 = n at *
  split
  next beyond =>
    rw [cap_overflow R (k := 0) proper beyond (by rw [Nat.add_zero]; omega)]
    split
    · exact ofMagnitude_greatest R proper
    · exact ofMagnitude_infinite
  by_cases fits : n < 2 * 2 ^ format.fraction
  · rw [cap_finite R proper (by omega) fits, ofMagnitude_finite (by omega) (by omega) fits]
  obtain rfl : n = 2 * 2 ^ format.fraction := by omega
  by_cases last : 2 ^ format.exponent = d + 3
  · rw [cap_overflow R (k := 1) proper (by omega) (by omega),
      if_neg fun h => by have := inward h; omega, ← ofMagnitude_infinite (format := format),
      infiniteMagnitude, last, ← Nat.add_mul]
    rfl
  · have carried : ((2 * 2 ^ format.fraction : Nat) : Rat) * 2 ^ (format.leastUnit + d) =
        (2 ^ format.fraction : Nat) * 2 ^ (format.leastUnit + (d + 1 : Nat)) := by
      rw [← ofRat_inj (R := R), ofRat_scaled, ofRat_scaled, Nat.mul_comm]
      exact (scaled_shift 1 (by omega)).symm
    rw [carried, cap_finite R proper (by omega) (by omega),
      ← ofMagnitude_finite (by omega) (by omega) (by omega), Nat.add_mul]
    congr 1; omega

end Checker.Fields
