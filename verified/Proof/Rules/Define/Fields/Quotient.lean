import Checker.Rules.Define.Fields.Quotient
import Proof.Rules.Define.Fields.Round

/-! The circuit of `fp.div` rounds the exact quotient. -/

namespace Checker.Fields
open Spec Bits Format Lean.Grind

variable {D : Domains} {V : Valuation D} {format : Format} {room w : Nat} {m : Rounding}
  {mode : Mode} {a b : Pattern format}

theorem Agree.quotient {R : Type} [CompleteOrderedField R] {n d : Nat} {p q g : Int}
    (positive : 0 < d) (h : p = g + 1 + q) :
    Agree (g + 1) (scaled (n / d * 2 + (!decide (n % d = 0)).toNat) g : R)
      (scaled n p / scaled d q) := by
  have pos : (0 : R) < scaled d q := scaled_zero (R := R) ▸ scaled_lt.mpr positive
  have cancel := Field.div_mul_cancel (x := (scaled n p : R)) (Std.ne_of_lt pos).symm
  have := Nat.div_add_mod' n d; have := Nat.mod_lt n positive
  apply sticky
  · rw [← Field.IsOrdered.mul_le_mul_iff_of_pos_right pos, cancel, scaled_mul, h, scaled_le]; omega
  · rw [← Field.IsOrdered.mul_lt_mul_iff_of_pos_right pos, cancel, scaled_mul, h, scaled_lt,
      Nat.add_mul]
    omega
  · have same {x y : R} : x = y ↔ x * scaled d q = y * scaled d q :=
      ⟨(· ▸ rfl), eq_of_mul_eq (Std.ne_of_lt pos).symm⟩
    rw [Ne, same, cancel, scaled_mul, h, scaled_inj, Bool.not_eq_true', decide_eq_false_iff_not]
    omega

theorem nat_stickyQuotient {x y : Word (w + 1)} (normal : 2 ^ w ≤ V.nat y) :
    V.nat (stickyQuotient x y) = V.nat x * 2 ^ (w + 3) / V.nat y * 2 +
      (!decide (V.nat x * 2 ^ (w + 3) % V.nat y = 0)).toNat := by
  have := Nat.two_pow_pos w; have := nat_lt V x
  have divisor : V.nat (y.resize (w + 1 + (w + 1 + 2))) = V.nat y := nat_resize (by omega)
  have short : V.nat x * 2 ^ (w + 3) / V.nat y < 2 ^ (w + 1 + 3) := Nat.div_lt_of_lt_mul <| by
    rw [Nat.pow_succ' (n := w + 3), ← Nat.mul_assoc]
    exact Nat.mul_lt_mul_of_pos_right (by omega) (Nat.two_pow_pos _)
  rw [stickyQuotient, nat_append, nat_slice, nat_div (by omega), nat_flag, test_not,
    test_isZero_nat, nat_mod, divisor, nat_pad, Nat.pow_zero, Nat.div_one, Nat.mod_eq_of_lt short]

theorem round_quotient (roomy : Roomy format room) (means : m.Means V mode)
    (nonzero : b.size V ≠ 0) :
    ofMagnitude format (V.test (quotient room a b).sign)
      (V.nat ((quotient room a b).round format m .any)) =
      format.round mode (.finite (V.test (quotient room a b).sign) (a.size V / b.size V)) := by
  have := roomy.bounds; have := Nat.two_pow_pos format.fraction
  obtain ⟨E, _, _, x⟩ := a.denotes_normalized V roomy
  obtain ⟨F, _, _, y⟩ := b.denotes_normalized V roomy
  have normal := y.leading.resolve_left (by rwa [y.size_eq, Ne, scaled_eq_zero] at nonzero)
  have digits := nat_stickyQuotient (x := (a.normalized room).significand) normal
  simp only [quotient]
  generalize stickyQuotient (a.normalized room).significand _ = significand at *
  have leading : V.nat significand = 0 ∨ 2 ^ (format.fraction + 2 + 1) ≤ V.nat significand := by
    refine x.leading.imp (fun zero => by simp [digits, zero]) fun first => ?_
    have short := nat_lt V (b.normalized room).significand
    have : 2 ^ (format.fraction + 2) ≤ V.nat (a.normalized room).significand *
        2 ^ (format.fraction + 3) / V.nat (b.normalized room).significand := by
      rw [Nat.le_div_iff_mul_le (by omega), Nat.pow_succ' (n := format.fraction + 2),
        ← Nat.mul_assoc, Nat.mul_comm]
      exact Nat.mul_le_mul_right _ (by omega)
    omega
  obtain ⟨G, _, _, denotes⟩ := Unpacked.normalize_sound (V := V) format
    ⟨a.sign.xor b.sign, _, significand⟩ 1 .any ((x.exponent.sub y.exponent).add (is_bias roomy))
    (by omega) nofun (.inr (leading.imp_right fun h => by
      rw [Nat.pow_add 2 (format.fraction + 2 + 1) 2]; exact Nat.mul_le_mul_right _ h))
  rw [denotes.round roomy means (by omega)]
  refine Agree.round (g := E - F + format.maxExponent - format.maxExponent + 1 -
    (format.fraction + 1 + 3 + 1 : Nat) + 1) ?_ scaled_nonneg
    (leading.imp scaled_eq_zero.mpr fun h => .inr (twoTo_le_scaled h (by omega)))
  rw [digits, y.size_eq, x.size_eq.trans
    (scaled_shift (q := E - format.maxExponent - 2 * format.fraction - 3) (format.fraction + 3)
      (by omega))]
  exact .quotient (by omega) (by omega)

theorem value_divide (roomy : Roomy format room) (means : m.Means V mode) :
    (divide room m a b).value V =
      format.round mode (.div (a.value V).exact (b.value V).exact : Extended D.Real) := by
  have rounds := round_quotient (a := a) (b := b) roomy means
  rw [divide, Pattern.value_pack roomy.proper, a.exact_value, b.exact_value, nat_choose]
  generalize V.nat (Unpacked.round ..) = magnitude at *
  simp only [quotient, Unpacked.sign_normalize, test_any, test_all, List.any, List.all, test_xor,
    ne_eq, Pattern.size_eq_zero] at rounds ⊢
  cases V.test a.isNaN
  case true => rfl
  cases V.test b.isNaN
  case true => cases V.test a.isInfinite <;> rfl
  cases first : V.test a.isInfinite <;> cases second : V.test b.isInfinite
  · cases zero : V.test b.isZero
    · simpa [Extended.div, Pattern.size_eq_zero, zero] using rounds
    · cases zero' : V.test a.isZero <;> simp [Extended.div, Pattern.size_eq_zero, zero, zero',
        Format.round]
  · simp [Extended.div, Pattern.not_isZero roomy.proper second,
      ofMagnitude_zero (mode := mode) D.Real roomy.proper]
  · simp [Extended.div, Pattern.not_isZero roomy.proper first, Format.round]
  · rfl

end Checker.Fields
