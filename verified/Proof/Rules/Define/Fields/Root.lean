import Checker.Rules.Define.Fields.Root
import Proof.Float.Exact
import Proof.Rules.Define.Fields.Round

/-! The circuit of `fp.sqrt` rounds the exact root. -/

namespace Checker.Fields
open Spec Bits Format

variable {D : Domains} {V : Valuation D} {format : Format} {room w : Nat} {m : Rounding}
  {mode : Mode} {a : Pattern format}

/-- `root` is the integer part of the root of `n`, and `rest` is what its square leaves. -/
structure IsRoot (n root rest : Nat) : Prop where
  square : root * root + rest = n
  small : rest ≤ 2 * root

theorem digits_sound {radicand : Word w} {pairs done : Nat} (width : w = 2 * pairs)
    (h : done ≤ pairs) : V.nat (digits radicand pairs done).1 < 2 ^ done ∧
      IsRoot (V.nat radicand / 2 ^ (2 * (pairs - done))) (V.nat (digits radicand pairs done).1)
        (V.nat (digits radicand pairs done).2) := by
  induction done with
  | zero =>
    rw [Nat.sub_zero, ← width, Nat.div_eq_of_lt (nat_lt V radicand)]
    refine ⟨?_, ?_, ?_⟩ <;> simp [digits]
  | succ done ih =>
    obtain ⟨short, square, small⟩ := ih (by omega)
    rw [show 2 * (pairs - done) = 2 * (pairs - (done + 1)) + 2 by omega, Nat.pow_add,
      ← Nat.div_div_eq_div_mul] at square
    simp only [digits]
    generalize digits radicand pairs done = state at *
    generalize isNext : state.2 ++ radicand.slice _ 2 = next
    generalize isTrial : state.1 ++ number 1 2 = trial
    have isNext := congrArg V.nat isNext; have isTrial := congrArg V.nat isTrial
    rw [nat_append, nat_slice] at isNext
    rw [nat_append, nat_number] at isTrial
    have := doublings done
    rw [nat_append, nat_slice, nat_choose, nat_flag, test_not, test_ult_nat, Nat.pow_zero,
      Nat.div_one]
    generalize V.nat radicand / 2 ^ _ = top at *
    by_cases less : V.nat next < V.nat trial
    · simp only [less, decide_true, Bool.not_true, Bool.toNat_false, Bool.false_eq_true, if_false]
      rw [Nat.mod_eq_of_lt (by omega)]
      have (n : Nat) : (n * 2 ^ 1 + 0) * (n * 2 ^ 1 + 0) = 4 * (n * n) := by grind only
      exact ⟨by omega, by rw [this]; omega, by omega⟩
    · simp only [less, decide_false, Bool.not_false, Bool.toNat_true, if_true]
      rw [nat_sub (by omega), Nat.mod_eq_of_lt (by omega)]
      have (n : Nat) : (n * 2 ^ 1 + 1) * (n * 2 ^ 1 + 1) = 4 * (n * n) + 4 * n + 1 := by grind only
      exact ⟨by omega, by rw [this]; omega, by omega⟩

theorem stickyRoot_sound (V : Valuation D) (x : Word w) (doubles : Truth) : ∃ root rest,
    IsRoot (V.nat x * 2 ^ ((V.test doubles).toNat + (w + 1))) root rest ∧
      V.nat (stickyRoot x doubles) = root * 2 + (!decide (rest = 0)).toNat := by
  simp only [stickyRoot]
  generalize isRadicand : Word.pad (choose doubles _ _) (w + 1) = radicand
  obtain ⟨short, isRoot⟩ :=
    digits_sound (V := V) (radicand := radicand) (by omega) (Nat.le_refl (w + 1))
  have : V.nat radicand = V.nat x * 2 ^ ((V.test doubles).toNat + (w + 1)) := by
    rw [Nat.pow_add, ← Nat.mul_assoc]
    cases h : V.test doubles <;> simp [← isRadicand, h]
  rw [Nat.sub_self, Nat.pow_zero, Nat.div_one, this] at isRoot
  exact ⟨_, _, isRoot, by simp [Nat.mod_eq_of_lt short]⟩

theorem IsRoot.lt {n root rest : Nat} (h : IsRoot n root rest) : n < (root + 1) * (root + 1) := by
  have := h.square; have := h.small
  simp only [Nat.add_mul, Nat.mul_add]; omega

theorem Agree.root {R : Type} [CompleteOrderedField R] {n root rest : Nat} {g : Int} {r : R}
    (h : IsRoot n root rest) (nonneg : 0 ≤ r) (square : r * r = scaled n (g + 1 + (g + 1))) :
    Agree (g + 1) (scaled (root * 2 + (!decide (rest = 0)).toNat) g) r := by
  have := h.square
  have low : scaled root (g + 1) ≤ r :=
    Floats.le_of_squares nonneg (by rw [square, scaled_mul, scaled_le]; omega)
  refine sticky low (Std.not_le.mp fun le => ?_) ?_
  · have := Std.le_trans (Lean.Grind.OrderedRing.mul_le_mul_of_nonneg_left le scaled_nonneg)
      (Lean.Grind.OrderedRing.mul_le_mul_of_nonneg_right le nonneg)
    rw [square, scaled_mul, scaled_le] at this
    exact Nat.not_le.mpr h.lt this
  · rw [Bool.not_eq_true', decide_eq_false_iff_not]
    refine not_congr ⟨fun _ => Std.le_antisymm (Floats.le_of_squares scaled_nonneg ?_) low, ?_⟩
    · rw [square, scaled_mul, scaled_le]; omega
    · rintro rfl
      rw [scaled_mul, scaled_inj] at square; omega

theorem Is.halves {x : Word (w + 1)} {P : Int} (h : Is V x P)
    (fits : -span (w + 1) ≤ 2 * P ∧ 2 * P < span (w + 1)) :
    Is V (x.shift .arithmetic (Bits.number 1 _)) (P / 2) ∧ (V.test (x.isSet 0)).toNat = P % 2 := by
  have value := h.toInt fits
  constructor
  · rw [Is, bits_shift, bits_number, toNat_ofNat_of_le (by omega), Shift.apply, BitVec.sshiftRight,
      value, Int.shiftRight_eq_div_pow]
    rfl
  · rw [BitVec.toInt_eq_toNat_cond, ← Valuation.nat] at value
    by_cases odd : V.nat x % 2 = 1 <;> simp [odd] <;> split at value <;> omega

theorem round_root {r : D.Real} (roomy : Roomy format room) (means : m.Means V mode)
    (nonneg : 0 ≤ r) (square : r * r = a.size V) :
    ofMagnitude format (V.test a.sign) (V.nat ((root room a).round format m .any)) =
      format.round mode (.finite (V.test a.sign) r) := by
  have := roomy.bounds
  obtain ⟨room, rfl⟩ := Nat.exists_eq_add_one.mpr (show 0 < room by
    have := roomy.wide; have := roomy.proper; omega)
  obtain ⟨E, _, _, x⟩ := a.denotes_normalized V roomy
  obtain ⟨half, parity⟩ := (x.exponent.sub (is_bias roomy)).halves (by omega)
  obtain ⟨n, rest, isRoot, digits⟩ := stickyRoot_sound V (a.normalized (room + 1)).significand
    (Word.isSet ((a.normalized (room + 1)).exponent - bias format _) 0)
  generalize Bool.toNat (V.test (Word.isSet _ 0)) = odd at *
  replace digits : V.nat (root (room + 1) a).significand = _ := digits
  have leading : V.nat (root (room + 1) a).significand = 0 ∨
      2 ^ (format.fraction + 1 + 1) ≤ V.nat (root (room + 1) a).significand := by
    refine x.leading.imp (fun zero => ?_) fun normal => ?_
    · obtain ⟨rfl, rfl⟩ : n = 0 ∧ rest = 0 := by simpa [zero, Nat.mul_eq_zero] using isRoot.square
      exact digits
    · have := Nat.lt_of_le_of_lt
        (Nat.mul_le_mul normal (two_pow_le (w := format.fraction + 2) (by omega))) isRoot.lt
      rw [← Nat.pow_add, show format.fraction + (format.fraction + 2) =
        format.fraction + 1 + (format.fraction + 1) by omega, Nat.pow_add 2 (format.fraction + 1),
        Nat.mul_self_lt_mul_self_iff] at this
      rw [Nat.pow_succ]; omega
  have denotes : (root (room + 1) a).Denotes V format .any _
      (scaled (V.nat (root (room + 1) a).significand)
        ((E - format.maxExponent) / 2 - format.fraction - 2)) :=
    ⟨half.add (is_bias roomy), by congr 1; omega, nofun,
      leading.imp_right fun h => .inl (by rw [Nat.pow_succ']; exact Nat.mul_le_mul_left 2 h)⟩
  refine (denotes.round roomy means (by omega)).trans ?_
  refine Agree.round (g := (E - format.maxExponent) / 2 - format.fraction - 2 + 1) ?_ scaled_nonneg
    (leading.imp scaled_eq_zero.mpr fun h => .inr (twoTo_le_scaled h (by omega)))
  rw [digits]
  exact .root isRoot nonneg (square.trans (x.size_eq.trans (scaled_shift _ (by omega))))

theorem value_sqrt (roomy : Roomy format room) (means : m.Means V mode) :
    (sqrt room m a).value V = format.round mode (.sqrt (a.value V).exact : Extended D.Real) := by
  have : Nonempty D.Real := ⟨0⟩
  obtain ⟨nonneg, square⟩ := Classical.epsilon_spec (Floats.exists_root (a.size_nonneg (V := V)))
  rw [sqrt, Pattern.value_pack roomy.proper, a.exact_value, round_root roomy means nonneg square]
  simp only [test_any, test_all, List.any, List.all, test_not]
  cases V.test a.isNaN
  case true => rfl
  cases infinite : V.test a.isInfinite
  · simp only [Bool.false_eq_true, if_false, Extended.sqrt, ne_eq, Pattern.size_eq_zero]
    cases V.test a.sign <;> cases V.test a.isZero <;> simp <;> rfl
  · rw [Pattern.not_isZero roomy.proper infinite]
    cases V.test a.sign <;> rfl

end Checker.Fields
