import Checker.Rules.Define.Fields.Round
import Proof.Rules.Define.Fields.Unpacked

/-! The circuit that rounds does so as the specification says. -/

namespace Checker.Fields
open Spec Bits Format

variable {D : Domains} {V : Valuation D} {format : Format} {room w : Nat} {m : Rounding}
  {mode : Mode} {sign : Truth} {E : Int}

def Rounding.Means (m : Rounding) (V : Valuation D) (mode : Mode) : Prop :=
  ∀ other, V.test (m.is other) = decide (mode = other)

theorem nat_roundOff {x : Word w} {count : Nat} (means : m.Means V mode) (positive : 0 < count)
    (fits : roundQuotient mode (V.test sign) (V.nat x) 4 < 2 ^ count) :
    V.nat (roundOff m sign x count) = roundQuotient mode (V.test sign) (V.nat x) 4 := by
  have kept : V.nat (x.slice 2 count) = V.nat x / 4 :=
    nat_slice.trans (Nat.mod_eq_of_lt (Nat.lt_of_le_of_lt roundQuotient_bounds.1 fits))
  simp only [roundOff]
  generalize isUp : choose (m.is .nearestEven) _ _ = goesUp
  have : V.nat (x.slice 2 count) + V.nat ((Word.flag goesUp).resize count) =
      roundQuotient mode (V.test sign) (V.nat x) 4 := by
    rw [kept, nat_resize positive, nat_flag, roundQuotient.eq_def, ← isUp]
    refine congrArg (V.nat x / 4 + Bool.toNat ·) ?_
    have guard : V.nat x / 2 % 2 = V.nat x % 4 / 2 := (Nat.mod_mul_right_div_self _ 2 2).symm
    have sticky : V.nat x % 2 = V.nat x % 4 % 2 := by omega
    have := Nat.mod_lt (V.nat x) (show 0 < 4 by decide)
    simp only [test_choose, means _, test_all, test_any, List.all, List.any, test_isSet,
      Nat.reducePow, Nat.div_one, guard, sticky]
    generalize V.nat x % 4 = low, V.test sign = negative at *
    obtain rfl | rfl | rfl | rfl : low = 0 ∨ low = 1 ∨ low = 2 ∨ low = 3 := by omega
    all_goals cases mode <;> cases negative <;> simp [Mode.isInward]
  rw [nat_add (this ▸ fits), this]

theorem roundQuotient_add {s : Bool} {k n : Nat} (even : k % 2 = 0) :
    roundQuotient mode s (k * 4 + n) 4 = k + roundQuotient mode s n 4 := by
  simp only [roundQuotient, show (k * 4 + n) / 4 = k + n / 4 by omega,
    show (k * 4 + n) % 4 = n % 4 by omega, show (k + n / 4) % 2 = n / 4 % 2 by omega, Nat.add_assoc]

theorem nat_finish {exponent : Word room} {bits : Word (format.fraction + 2 + 1)} {d : Nat}
    (roomy : Roomy format room) (means : m.Means V mode) (is : Is V exponent E)
    (fits : -span room ≤ 2 * E ∧ 2 * E < span room)
    (field : if 2 ^ (format.fraction + 2) ≤ V.nat bits then E = d + 1 else d = 0) :
    V.nat (finish format m sign exponent bits) =
      roundedMagnitude format mode (V.test sign) d (V.nat bits) := by
  have bounds := roomy.bounds; have short := nat_lt V bits; have := doublings format.fraction
  have limit : Is V ((Word.allSet format.exponent).resize room) (2 * format.maxExponent + 1) :=
    .of_nat (by rw [nat_resize roomy.wide, nat_allSet]; omega)
  have isNormal : V.test bits.topBit = decide (2 ^ (format.fraction + 2) ≤ V.nat bits) :=
    test_topBit
  have overflows :
    V.test (all [bits.topBit, (exponent.slt ((Word.allSet format.exponent).resize room)).not])
      ↔ 2 ^ format.exponent ≤ d + 2 := by
    simp only [test_all, List.all, test_not, isNormal, is.slt limit (by omega), Bool.and_true,
      Bool.and_eq_true, decide_eq_true_eq, Bool.not_eq_true', decide_eq_false_iff_not]
    split at field <;> omega
  simp only [finish, roundedMagnitude]
  rw [nat_choose]
  simp only [overflows]
  split
  · have : 0 < infiniteMagnitude format := Nat.mul_pos (by omega) (Nat.two_pow_pos _)
    have one : V.nat (number 1 (format.exponent + format.fraction)) = 1 :=
      nat_number.trans (Nat.one_mod_two_pow (by omega))
    rw [nat_choose, nat_sub (by rw [one, Pattern.nat_infinite]; omega), one, Pattern.nat_infinite]
    cases mode <;> cases negative : V.test sign <;> simp [means _, Mode.isInward, negative]
  next inRange =>
    generalize isJoined :
      Word.slice (choose bits.topBit exponent (number 0 room)) 0 format.exponent ++
      bits.slice 0 (format.fraction + 2) = joined
    have value : V.nat joined = d * 2 ^ format.fraction * 4 + V.nat bits := by
      simp only [← isJoined, nat_append, nat_slice, nat_choose, isNormal, decide_eq_true_eq,
        Nat.pow_zero, Nat.div_one]
      split at field
      next normal =>
        rw [if_pos normal, is.nat (by omega), show E.toNat = d + 1 by omega,
          Nat.mod_eq_of_lt (a := d + 1) (by omega), Nat.mod_eq_sub_mod normal,
          Nat.mod_eq_of_lt (by omega), Nat.succ_mul, Nat.mul_assoc, ← Nat.pow_add 2 _ 2]
        omega
      next tiny => simp [tiny, field, Nat.mod_eq_of_lt (Nat.lt_of_not_le tiny)]
    have rounded : roundQuotient mode (V.test sign) (V.nat joined) 4 =
        d * 2 ^ format.fraction + roundQuotient mode (V.test sign) (V.nat bits) 4 := by
      rw [value, roundQuotient_add]
      simp [Nat.mul_mod, Nat.two_pow_mod_two_eq_zero.mpr bounds.1]
    rw [nat_roundOff means (by omega), rounded]
    have := (@roundQuotient_bounds mode (V.test sign) 4 (V.nat bits)).2.1
    have := Nat.mul_le_mul_right (2 ^ format.fraction) (show d + 3 ≤ 2 ^ format.exponent by omega)
    have := Nat.two_pow_pos format.fraction
    rw [rounded, Nat.pow_add]
    rw [Nat.add_mul] at *
    omega

/-- The significand is cut or padded to two bits more than the format has. -/
theorem abridged {x : Word w} {bits : Nat} (q : Int)
    (h : V.nat ((x.pad (format.fraction + 3 - w)).abridge (format.fraction + 2)) = bits) :
    Agree (q - format.fraction - 2) (scaled bits (q - format.fraction - 3) : D.Real)
        (scaled (V.nat x) (q - w)) ∧
      (V.nat x = 0 → bits = 0) ∧ (2 ^ w ≤ 2 * V.nat x → 2 ^ (format.fraction + 2) ≤ bits) := by
  generalize padding : format.fraction + 3 - w = k at h
  rw [nat_abridge (by omega), nat_pad] at h
  subst h
  refine ⟨?_, by simp +contextual, fun normal => ?_⟩
  · rw [scaled_shift (p := q - w) (q := q - w - k) k (by omega)]
    exact (Agree.jam (by omega)).coarsen (by omega)
  · have := Nat.mul_le_mul_right (2 ^ k) normal
    rw [← Nat.pow_add, Nat.mul_assoc,
      show w + k = format.fraction + 1 + 1 + (w + k - (format.fraction + 2) - 1) + 1 by omega,
      Nat.pow_succ'] at this
    rw [← Nat.not_lt, jam_lt_two_pow]
    omega

theorem Unpacked.Denotes.round {x : Unpacked room w} {range : Range} {size : D.Real}
    (h : x.Denotes V format range E size) (roomy : Roomy format room) (means : m.Means V mode)
    (fits : -span room ≤ 2 * E ∧ 2 * E < span room) :
    ofMagnitude format (V.test x.sign) (V.nat (x.round format m range)) =
      format.round mode (.finite (V.test x.sign) size) := by
  have bounds := roomy.bounds
  have last {bits : Word (format.fraction + 2 + 1)} (d : Nat)
      (field : if 2 ^ (format.fraction + 2) ≤ V.nat bits then E = d + 1 else d = 0)
      (agree : Agree (format.leastUnit + d - 1)
        (scaled (V.nat bits) (format.leastUnit + d - 2)) size) :
      ofMagnitude format (V.test x.sign) (V.nat (finish format m x.sign x.exponent bits)) =
        format.round mode (.finite (V.test x.sign) size) := by
    have normal : d = 0 ∨ 2 ^ (format.fraction + 2) ≤ V.nat bits := by split at field <;> omega
    rw [nat_finish roomy means h.exponent fits field,
      ofMagnitude_rounded (R := D.Real) roomy.proper (nat_lt V bits) normal]
    exact agree.round scaled_nonneg (.inr (normal.imp (by omega) (twoTo_le_scaled · (by omega))))
  simp only [Unpacked.round]
  generalize isBits : Word.abridge _ (format.fraction + 2) = bits
  obtain ⟨agree, zero, leading⟩ := abridged (E - format.maxExponent + 1) (congrArg V.nat isBits)
  rw [← h.size_eq] at agree
  have plain {same : Word (format.fraction + 2 + 1)} (positive : 1 ≤ E)
      (equal : V.nat same = V.nat bits) :
      ofMagnitude format (V.test x.sign) (V.nat (finish format m x.sign x.exponent same)) =
        format.round mode (.finite (V.test x.sign) size) := by
    refine last (bits := same) (if V.nat x.significand = 0 then 0 else (E - 1).toNat) ?_ ?_
    · have := h.normal; have := Nat.two_pow_pos (format.fraction + 2)
      rw [equal]; split <;> split <;> omega
    · rw [equal]; split
      next isZero => rw [h.size_eq, zero isZero, isZero, scaled_zero, scaled_zero]; exact .refl
      next =>
        rw [show format.leastUnit + _ - 2 =
          E - format.maxExponent + 1 - format.fraction - 3 by omega]
        exact agree.coarsen (by omega)
  cases range with
  | notTiny => exact plain (h.positive rfl) rfl
  | any =>
    have one : Is V (number 1 room) 1 := .number 1
    have distance := Is.choose (x.exponent.slt (number 1 room)) (one.sub h.exponent) (.number 0)
    simp only [h.exponent.slt one (by omega), decide_eq_true_eq] at distance
    have shifted :=
      nat_shiftSticky (V := V) (a := bits) (distance := choose (x.exponent.slt (number 1 room))
      (number 1 room - x.exponent) (number 0 room)) (by omega) (by unfold span at bounds; omega)
    split at distance <;> rw [distance.nat (by omega)] at shifted
    · refine last 0 ?_ ?_ <;> rw [shifted]
      · rw [if_neg (Nat.not_le.mpr (jam_lt_two_pow.mpr
          (Nat.lt_of_lt_of_le (nat_lt V bits) (two_pow_le (by omega)))))]
      · exact ((Agree.jam (by omega)).coarsen (by omega)).trans (agree.coarsen (by omega))
    · exact plain (by omega) (shifted.trans (by simpa using @jam_mul_two_pow (V.nat bits) 0))

end Checker.Fields
