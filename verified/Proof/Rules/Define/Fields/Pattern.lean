import Checker.Rules.Define.Fields.Pattern
import Proof.Rules.Define.Fields.Magnitude
import Proof.Rules.Define.Fields.Word
import Spec.Meaning.FloatOp

/-! The float that a pattern spells, by its class, its sign and its size. -/

namespace Checker.Fields
noncomputable section
open Spec Bits Format

variable {D : Domains} {V : Valuation D} {format : Format} {a b : Pattern format} {c sign : Truth}
  {magnitude : Magnitude format}

theorem decode_magnitude {s : Bool} {n : Nat} (h : n < 2 ^ (format.exponent + format.fraction)) :
    format.decode (s.toNat * 2 ^ (format.exponent + format.fraction) + n) =
      ofMagnitude format s n := by
  rw [Nat.pow_add] at *
  rw [ofMagnitude, ← decode_pack ((Nat.div_lt_iff_lt_mul (Nat.two_pow_pos _)).mpr h)
    (Nat.mod_lt _ (Nat.two_pow_pos _)), pack, Nat.add_mul, Nat.add_assoc, Nat.div_add_mod',
    Nat.mul_assoc]

namespace Pattern

def value (V : Valuation D) (a : Pattern format) : Extended Rat := format.decode (V.nat a.bits)

/-- With the hidden bit. -/
def significand (V : Valuation D) (a : Pattern format) : Nat :=
  (if V.nat a.exponent = 0 then 0 else 2 ^ format.fraction) + V.nat a.fraction

def power (V : Valuation D) (a : Pattern format) : Nat := max (V.nat a.exponent) 1

/-- For an infinity, the power of two after the greatest float. -/
def size (V : Valuation D) (a : Pattern format) : D.Real :=
  scaled (a.significand V) (a.power V - format.maxExponent - format.fraction)

theorem has_value : format.Has (a.value V) := ⟨_, rfl⟩

theorem nat_magnitude :
    V.nat a.magnitude = V.nat a.exponent * 2 ^ format.fraction + V.nat a.fraction := by
  rw [exponent, fraction, nat_top (by omega), nat_slice (a := a.magnitude), Nat.add_sub_cancel_left,
    Nat.pow_zero, Nat.div_one, Nat.div_add_mod']

theorem value_eq : a.value V = ofMagnitude format (V.test a.sign) (V.nat a.magnitude) := by
  have := nat_lt V a.bits
  rw [Nat.pow_add 2 1] at this
  rw [← decode_magnitude (nat_lt V _), value, Pattern.sign, test_topBit, Pattern.magnitude,
    nat_slice, Nat.add_sub_cancel_left, Nat.pow_zero, Nat.div_one]
  congr 1
  by_cases h : 2 ^ (format.exponent + format.fraction) ≤ V.nat a.bits
  · rw [Nat.mod_eq_sub_mod h, Nat.mod_eq_of_lt (by omega)]; simp [h]
  · rw [Nat.mod_eq_of_lt (by omega)]; simp [h]

theorem value_fields :
    a.value V = format.ofFields (V.test a.sign) (V.nat a.exponent) (V.nat a.fraction) := by
  rw [value_eq, nat_magnitude, ofMagnitude_fields (nat_lt V _)]

theorem value_of :
    (of sign magnitude).value V = ofMagnitude format (V.test sign) (V.nat magnitude) := by
  rw [value, of, nat_append, nat_flag, decode_magnitude (nat_lt V _)]

theorem value_choose : (choose c a b).value V = if V.test c then a.value V else b.value V := by
  rw [value, choose, nat_choose]; split <;> rfl

theorem value_nan (proper : format.IsProper) : (nan : Pattern format).value V = .nan := by
  have := Nat.two_pow_pos format.exponent
  have : 2 ^ 1 ≤ 2 ^ format.fraction := two_pow_le (by unfold Format.fraction; omega)
  have : V.nat (nan : Pattern format).bits =
      format.pack true (2 ^ format.exponent - 1) (2 ^ format.fraction - 1) := by
    have := Nat.le_mul_of_pos_left (2 ^ format.fraction) (Nat.two_pow_pos format.exponent)
    simp only [nan, nat_allSet, Format.pack, Nat.pow_add, Nat.add_mul, Nat.sub_mul, Bool.toNat_true,
      Nat.one_mul]
    omega
  rw [value, this, decode_pack (by omega) (by omega), ofFields, if_pos rfl, if_neg (by omega)]

theorem nat_infinite : V.nat (infinite format) = infiniteMagnitude format := by
  simp [infinite, infiniteMagnitude]

theorem value_pack (proper : format.IsProper) {isNaN isInfinite : Truth} :
    (pack isNaN isInfinite sign magnitude).value V =
      if V.test isNaN then .nan
      else if V.test isInfinite then .infinity (V.test sign)
      else ofMagnitude format (V.test sign) (V.nat magnitude) := by
  simp only [pack, value_choose, value_nan proper, value_of, nat_choose, nat_infinite,
    apply_ite (ofMagnitude format _), ofMagnitude_infinite]

theorem test_isSpecial : V.test a.isSpecial = (V.test a.isNaN || V.test a.isInfinite) := by
  simp only [isNaN, isInfinite, test_all, List.all, test_not]
  cases V.test a.isSpecial <;> cases V.test a.fraction.isZero <;> rfl

theorem size_nonneg : 0 ≤ a.size V := scaled_nonneg

theorem size_eq_zero : a.size V = 0 ↔ V.test a.isZero := by
  simp [size, scaled_eq_zero, significand, isZero, isTiny]

theorem not_isZero (proper : format.IsProper) (h : V.test a.isInfinite) :
    V.test a.isZero = false := by
  have := four_le proper
  simp [isInfinite, isSpecial, isZero, isTiny] at *
  omega

theorem exact_value (V : Valuation D) (a : Pattern format) : (a.value V).exact =
    if V.test a.isNaN then .nan
    else if V.test a.isInfinite then .infinity (V.test a.sign)
    else .finite (V.test a.sign) (a.size V) := by
  rw [value_fields, ofFields]
  split
  next special => split <;> simp [isNaN, isInfinite, isSpecial, Extended.exact, *]
  next plain =>
    simp only [isNaN, isInfinite, isSpecial, test_all, List.all, test_equal_nat, nat_allSet, plain,
      decide_false, Bool.false_and, Bool.false_eq_true, if_false, size, significand, power]
    have := leastUnit_eq format
    split <;> rw [Extended.exact, ofRat_scaled] <;> congr 2 <;> omega

theorem significand_lt : a.significand V < 2 ^ (format.fraction + 1) := by
  have := nat_lt V a.fraction
  unfold significand; split <;> omega

/-- The order of sizes is that of the patterns. -/
theorem size_lt_iff : a.size V < b.size V ↔ V.nat a.magnitude < V.nat b.magnitude := by
  have less {a b : Pattern format} (h : V.nat a.magnitude < V.nat b.magnitude) :
      a.size V < b.size V := by
    have := nat_lt V a.fraction; have := nat_lt V b.fraction
    rw [nat_magnitude, nat_magnitude] at h
    have : V.nat a.exponent ≤ V.nat b.exponent := Nat.le_of_not_lt fun greater => by
      have := Nat.mul_le_mul_right (2 ^ format.fraction) (Nat.succ_le_of_lt greater)
      rw [Nat.succ_mul] at this; omega
    by_cases same : a.power V = b.power V
    · rw [size, size, same, scaled_lt]
      unfold power at same
      unfold significand
      by_cases equal : V.nat a.exponent = V.nat b.exponent
      · rw [equal] at h ⊢; omega
      · rw [if_pos (by omega), if_neg (by omega)]; omega
    · unfold power at same
      refine Std.lt_of_lt_of_le (scaled_lt_twoTo significand_lt (Int.le_refl _))
        (twoTo_le_scaled (k := format.fraction) ?_ (by unfold power; omega))
      rw [significand, if_neg (by omega)]; omega
  refine ⟨fun h => Nat.lt_of_not_le fun le => ?_, less⟩
  rcases Nat.lt_or_eq_of_le le with greater | equal
  · exact Std.lt_irrefl (Std.lt_trans h (less greater))
  · simp only [size, significand, power, exponent, fraction, Word.top, nat_slice (a := a.magnitude),
      nat_slice (a := b.magnitude), equal] at h
    exact Std.lt_irrefl h

/-- No number is larger than an infinity, and only an infinity is as large. -/
theorem size_infinite (infinite : V.test b.isInfinite) (isNumber : V.test a.isNaN = false) :
    if V.test a.isInfinite then a.size V = b.size V else a.size V < b.size V := by
  simp [isInfinite, isNaN, isSpecial] at infinite isNumber
  split
  next also =>
    simp [isInfinite, isSpecial] at also
    simp only [size, significand, power, also, infinite]
  next finite =>
    simp [isInfinite, isSpecial] at finite
    have := nat_lt V a.exponent; have := nat_lt V a.fraction
    have := Nat.mul_le_mul_right (2 ^ format.fraction)
      (show (V.nat a.exponent).succ ≤ V.nat b.exponent by omega)
    rw [Nat.succ_mul] at this
    rw [size_lt_iff, nat_magnitude, nat_magnitude]; omega

theorem size_pos (proper : format.IsProper) (infinite : V.test a.isInfinite) : 0 < a.size V :=
  Std.lt_of_le_of_ne size_nonneg fun zero => by
    simpa [not_isZero proper infinite] using size_eq_zero.mp zero.symm

end Pattern
end
end Checker.Fields
