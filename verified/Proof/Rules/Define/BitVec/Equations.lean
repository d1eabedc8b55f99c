import Checker.Rules.Define.BitVec.Equations
import Proof.BitVec.Shape

/-! The barrel shifter, long multiplication and long division are right. -/

namespace Checker.Bits
open Spec

variable {D : Domains} {V : Valuation D} {w j : Nat} {a b : Word w} {kind : Shift}

@[simp] theorem test_precedes :
    V.test (a.precedes b) = decide ((V.bits a).toNat < (V.bits b).toNat) := by
  have := (V.bits a).isLt; have := (V.bits b).isLt
  rw [Word.precedes, test_bit, bits_carry, bits_not]
  cases w with
  | zero => simp; omega
  | succ w =>
    rw [getLsbD_carries (by omega), Nat.add_sub_cancel, BitVec.carry_width]
    simp; omega

theorem toNat_ofNat_of_le (h : j ≤ w) : (BitVec.ofNat w j).toNat = j :=
  Nat.mod_eq_of_lt (Nat.lt_of_le_of_lt h Nat.lt_two_pow_self)

theorem mod_two_pow_succ {n : Nat} : n % 2 ^ (j + 1) = n % 2 ^ j + 2 ^ j * (n.testBit j).toNat := by
  rw [Nat.mod_pow_succ, Nat.toNat_testBit]

theorem Shift.apply_add {x : BitVec w} {m n : Nat} :
    kind.apply x (m + n) = kind.apply (kind.apply x m) n := by
  cases kind <;> simp only [apply, BitVec.shiftLeft_add, BitVec.shiftRight_add,
    BitVec.sshiftRight_add]

theorem bits_barrelShift (short : (V.bits b).toNat < w) :
    V.bits (barrelShift kind a b j) = kind.apply (V.bits a) ((V.bits b).toNat % 2 ^ j) := by
  induction j with
  | zero => cases kind <;> simp [barrelShift, Nat.mod_one]
  | succ j ih =>
    rw [barrelShift, mod_two_pow_succ]
    split
    next less =>
      rw [bits_choose, test_bit, bits_shift, bits_number, toNat_ofNat_of_le (by omega), ih,
        BitVec.getLsbD]
      cases (V.bits b).toNat.testBit j <;> simp [Shift.apply_add, -Shift.apply]
    next => simp [ih, Nat.testBit_lt_two_pow (show (V.bits b).toNat < 2 ^ j by omega), -Shift.apply]

theorem bits_longMultiplication (h : j ≤ w) :
    V.bits (longMultiplication a b j) = V.bits a * .ofNat w ((V.bits b).toNat % 2 ^ j) := by
  induction j with
  | zero => simp [longMultiplication, Nat.mod_one]
  | succ j ih =>
    rw [longMultiplication, bits_add, ih (by omega), mod_two_pow_succ, BitVec.ofNat_add,
      BitVec.mul_add, bits_choose, test_bit, bits_shift, bits_number, toNat_ofNat_of_le (by omega),
      BitVec.getLsbD]
    congr 1
    cases (V.bits b).toNat.testBit j <;> apply BitVec.eq_of_toNat_eq <;> simp [Nat.shiftLeft_eq]

theorem toNat_append {v : Nat} {x : BitVec w} {y : BitVec v} :
    (x ++ y).toNat = x.toNat * 2 ^ v + y.toNat := by
  rw [BitVec.toNat_append, ← Nat.shiftLeft_add_eq_or_of_lt y.isLt, Nat.shiftLeft_eq]

theorem toNat_push {digit : Word 1} :
    (V.bits (a.push digit)).toNat = ((V.bits a).toNat * 2 + (V.bits digit).toNat) % 2 ^ w := by
  rw [Word.push, bits_slice, bits_append, BitVec.extractLsb'_toNat, toNat_append]
  rfl

theorem toNat_and_mask {x : BitVec w} :
    (x &&& BitVec.allOnes w >>> j).toNat = x.toNat % 2 ^ (w - j) := by
  apply Nat.eq_of_testBit_eq
  simp only [BitVec.testBit_toNat, Nat.testBit_mod_two_pow, BitVec.getLsbD_and,
    BitVec.getLsbD_ushiftRight, BitVec.getLsbD_allOnes]
  grind

/-- One round on numbers, in which `top` is followed by one more digit. -/
theorem division_round {top next divisor s : Nat} (halves : next / 2 = top)
    (pushed : s = top % divisor * 2 + next % 2) :
    next % divisor = (if s < divisor then s else s - divisor) ∧
      (0 < divisor → next / divisor = top / divisor * 2 + if s < divisor then 0 else 1) := by
  rcases Nat.eq_zero_or_pos divisor with rfl | positive
  · simp at *; omega
  have := Nat.mod_lt top positive; have := Nat.div_add_mod top divisor
  simp only [positive, true_implies]
  rw [and_comm, Nat.div_mod_unique positive, Nat.mul_add, ← Nat.mul_assoc]
  split <;> omega

theorem toNat_longDivision {zeros rounds : Nat} (h : rounds ≤ w) (few : zeros ≤ w)
    (leading : zeros = 0 ∨ 0 < (V.bits b).toNat ∧ (V.bits b).toNat < 2 ^ (w - zeros)) :
    let top := (V.bits a).toNat / 2 ^ (w - rounds)
    (V.bits (longDivision a b (.ones w) zeros rounds).1).toNat =
        (if (V.bits b).toNat = 0 then 2 ^ rounds - 1 else top / (V.bits b).toNat) ∧
      (V.bits (longDivision a b (.ones w) zeros rounds).2).toNat = top % (V.bits b).toNat := by
  induction rounds with
  | zero => simp [longDivision, Nat.div_eq_of_lt (V.bits a).isLt]
  | succ rounds ih =>
    obtain ⟨quotient, remainder⟩ := ih (by omega)
    simp only [longDivision]
    generalize longDivision a b (.ones w) zeros rounds = state at *
    generalize position : w - (rounds + 1) = j
    generalize isNext : (V.bits a).toNat / 2 ^ j = next
    generalize isTop : (V.bits a).toNat / 2 ^ (w - rounds) = top at *
    have halves : next / 2 = top := by
      rw [← isNext, ← isTop, Nat.div_div_eq_div_mul, ← Nat.pow_succ]; congr 2; omega
    have small : next < 2 ^ (rounds + 1) := isNext ▸ Nat.div_lt_of_lt_mul (by
      rw [← Nat.pow_add, show j + (rounds + 1) = w by omega]; exact (V.bits a).isLt)
    have : 2 ^ (rounds + 1) ≤ 2 ^ w := Nat.pow_le_pow_right (by decide) h
    have := Nat.mod_le top (V.bits b).toNat
    have pushed : (V.bits (state.2.push (a.slice j 1))).toNat =
        top % (V.bits b).toNat * 2 + next % 2 := by
      rw [toNat_push, remainder, bits_slice, BitVec.extractLsb'_toNat, Nat.shiftRight_eq_div_pow,
        isNext, Nat.mod_eq_of_lt (by omega)]
    generalize state.2.push (a.slice j 1) = s at *
    obtain ⟨rest, digit⟩ := division_round halves pushed
    constructor
    · have := Nat.div_le_self next (V.bits b).toNat; have := Nat.two_pow_pos rounds
      rw [toNat_push, quotient, bits_choose, test_precedes, apply_ite BitVec.toNat]
      simp only [decide_eq_true_eq, bits_number, BitVec.toNat_ofNat]
      by_cases zero : (V.bits b).toNat = 0
      · simp only [zero, if_true, Nat.not_lt_zero, if_false]
        rw [Nat.mod_eq_of_lt] <;> omega
      · rw [if_neg zero, if_neg zero]
        exact (congrArg (· % 2 ^ w) (digit (by omega)).symm).trans (Nat.mod_eq_of_lt (by omega))
    · have difference : (V.bits (choose (s.precedes b) s (~~~(~~~s + b)))).toNat =
          next % (V.bits b).toNat := by
        have := (V.bits s).isLt
        simp only [rest, bits_choose, test_precedes, decide_eq_true_eq, bits_not, bits_add]
        split
        · rfl
        · rw [BitVec.toNat_not, BitVec.toNat_add, BitVec.toNat_not, Nat.mod_eq_of_lt] <;> omega
      rw [bits_and, bits_shift, bits_ones, bits_number, toNat_ofNat_of_le (by omega), Shift.apply,
        toNat_and_mask, difference]
      apply Nat.mod_eq_of_lt
      by_cases later : zeros ≤ j
      · rw [show w - max j zeros = rounds + 1 by omega]
        exact Nat.lt_of_le_of_lt (Nat.mod_le ..) small
      · rw [Nat.max_eq_right (by omega)]
        have := @Nat.mod_lt next (V.bits b).toNat
        omega

theorem leadingZeros_sound : b.leadingZeros ≤ w ∧
    (b.leadingZeros = 0 ∨ 0 < (V.bits b).toNat ∧ (V.bits b).toNat < 2 ^ (w - b.leadingZeros)) := by
  unfold Word.leadingZeros
  split
  case h_2 => simp
  next value constant =>
  rw [bits_of_value? constant]
  split
  · simp
  next nonzero =>
  have := (Nat.log2_lt nonzero).mpr value.isLt
  exact ⟨by omega, .inr ⟨by omega, (Nat.log2_lt nonzero).mp (by omega)⟩⟩

theorem equation?_sound {shape : Shape w} {e : Word w} (h : equation? shape = some e) :
    V.bits e = shape.value V := by
  have division (a b : Word w) := toNat_longDivision (V := V) (a := a) (b := b) (Nat.le_refl w)
    (leadingZeros_sound (V := V)).1 leadingZeros_sound.2
  unfold equation? at h
  split at h <;> cases h <;> simp only [Shape.value]
  next kind a b =>
    simp only [bits_choose, test_precedes, bits_shift, bits_number,
      toNat_ofNat_of_le (Nat.le_refl w), decide_eq_true_eq]
    split
    next short =>
      rw [bits_barrelShift short, Nat.mod_eq_of_lt (Nat.lt_trans short Nat.lt_log2_self)]
    next => rw [← Shift.apply_min (n := (V.bits b).toNat), Nat.min_eq_right (by omega)]
  next => simp [bits_longMultiplication]
  next a b =>
    apply BitVec.eq_of_toNat_eq
    simp [(division a b).1, BitVec.smtUDiv_eq, apply_ite BitVec.toNat, ← BitVec.toNat_inj]
  next a b => exact BitVec.eq_of_toNat_eq (by simp [(division a b).2])

end Checker.Bits
