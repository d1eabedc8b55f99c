import Checker.Rules.Define.Fields.Word
import Proof.Abbreviation.BitVec
import Proof.Rules.Define.BitVec.Equations
import Proof.Rules.Define.Fields.Jam

/-! Words as natural numbers, so that no proof about floats has a width in a type. -/

namespace Checker
open Spec Bits

variable {D : Domains} {V : Valuation D} {w v n low count : Nat} {a b : Word w} {c p q : Truth}

noncomputable def Bits.Valuation.nat (V : Valuation D) (a : Word w) : Nat := (V.bits a).toNat

namespace Fields

theorem two_pow_le (h : w ≤ v) : 2 ^ w ≤ 2 ^ v := Nat.pow_le_pow_right (by decide) h

theorem nat_lt (V : Valuation D) (a : Word w) : V.nat a < 2 ^ w := (V.bits a).isLt

@[simp] theorem test_xor : V.test (p.xor q) = (V.test p ^^ V.test q) := by simp [Truth.xor, bne]

@[scoped simp high] theorem test_equal_nat : V.test (equal a b) = decide (V.nat a = V.nat b) := by
  simp [Valuation.nat, BitVec.toNat_inj]

@[scoped simp high] theorem test_ult_nat : V.test (a.ult b) = decide (V.nat a < V.nat b) := test_ult

@[simp] theorem nat_number : V.nat (number n w) = n % 2 ^ w := by simp [Valuation.nat]

@[scoped simp high] theorem test_isZero_nat : V.test a.isZero = decide (V.nat a = 0) := by
  simp [Word.isZero]

@[simp] theorem nat_choose : V.nat (choose c a b) = if V.test c then V.nat a else V.nat b := by
  simp [Valuation.nat, apply_ite BitVec.toNat]

@[simp] theorem nat_flag : V.nat (.flag c) = (V.test c).toNat := by simp [Valuation.nat]

@[simp] theorem nat_slice : V.nat (a.slice low count) = V.nat a / 2 ^ low % 2 ^ count := by
  simp [Valuation.nat, Nat.shiftRight_eq_div_pow]

@[simp] theorem nat_append {b : Word v} : V.nat (a ++ b) = V.nat a * 2 ^ v + V.nat b := by
  rw [Valuation.nat, bits_append, toNat_append]; rfl

@[simp] theorem nat_resize (h : w ≤ v) : V.nat (a.resize v) = V.nat a := by
  rw [Valuation.nat, bits_resize, BitVec.toNat_setWidth_of_le h]; rfl

@[simp] theorem nat_allSet : V.nat (.allSet w) = 2 ^ w - 1 := by simp [Valuation.nat, Word.allSet]

@[simp] theorem nat_pad : V.nat (a.pad count) = V.nat a * 2 ^ count := by
  unfold Word.pad
  split <;> simp [*]

theorem nat_or : V.nat (a ||| b) = V.nat a ||| V.nat b := by simp [Valuation.nat]

theorem nat_add (h : V.nat a + V.nat b < 2 ^ w) : V.nat (a + b) = V.nat a + V.nat b := by
  rw [Valuation.nat, bits_add, BitVec.toNat_add_of_lt h]; rfl

theorem nat_sub (h : V.nat b ≤ V.nat a) : V.nat (a - b) = V.nat a - V.nat b := by
  rw [Valuation.nat, bits_sub, BitVec.toNat_sub_of_le h]; rfl

theorem nat_mod : V.nat (a % b) = V.nat a % V.nat b := by simp [Valuation.nat]

theorem nat_div (h : V.nat b ≠ 0) : V.nat (a / b) = V.nat a / V.nat b := by
  simpa [Valuation.nat, BitVec.smtUDiv_eq, ← BitVec.toNat_inj, apply_ite BitVec.toNat] using
    fun zero => absurd zero h

theorem nat_wide_mul {u : Nat} {b : Word v} (h : w + v ≤ u) :
    V.nat (a.resize u * b.resize u) = V.nat a * V.nat b := by
  have fits := Nat.mul_lt_mul'' (nat_lt V a) (nat_lt V b)
  rw [← Nat.pow_add] at fits
  rw [Valuation.nat, bits_mul, BitVec.toNat_mul, ← Valuation.nat, ← Valuation.nat,
    nat_resize (by omega), nat_resize (by omega)]
  exact Nat.mod_eq_of_lt (Nat.lt_of_lt_of_le fits (two_pow_le h))

theorem nat_top (h : count ≤ w) : V.nat (a.top count) = V.nat a / 2 ^ (w - count) := by
  rw [Word.top, nat_slice]
  refine Nat.mod_eq_of_lt (Nat.div_lt_of_lt_mul ?_)
  rw [← Nat.pow_add, Nat.sub_add_cancel h]
  exact nat_lt V a

@[simp] theorem test_isSet : V.test (a.isSet n) = decide (V.nat a / 2 ^ n % 2 = 1) := by
  simp [Word.isSet]

theorem test_topBit_msb : V.test a.topBit = (V.bits a).msb := by
  rw [Word.topBit, test_isSet, BitVec.msb_eq_getLsbD_last, BitVec.getLsbD,
    Nat.testBit_eq_decide_div_mod_eq]
  rfl

theorem test_topBit : V.test a.topBit = decide (2 ^ (w - 1) ≤ V.nat a) := by
  rw [test_topBit_msb, BitVec.msb_eq_decide]; rfl

theorem nat_abridge (h : count < w) : V.nat (a.abridge count) = jam (V.nat a) (w - count - 1) := by
  rw [Word.abridge, nat_append, nat_top (by omega), jam, Nat.sub_add_cancel (by omega)]
  simp [Nat.mul_comm]

theorem eq_and_mask_iff {x : BitVec w} :
    x = x &&& BitVec.allOnes w <<< n ↔ x.toNat % 2 ^ n = 0 := by
  simp only [BitVec.eq_of_getLsbD_eq_iff, Nat.eq_iff_testBit_eq, Nat.testBit_mod_two_pow,
    BitVec.testBit_toNat, BitVec.getLsbD_and, BitVec.getLsbD_shiftLeft, BitVec.getLsbD_allOnes,
    Nat.zero_testBit]
  refine forall_congr' fun i => ?_
  have := BitVec.getLsbD_of_ge x i
  generalize x.getLsbD i = bit at *
  cases bit <;> simp at * <;> omega

theorem nat_shiftSticky {room : Nat} {distance : Word room} (positive : 0 < w)
    (fits : w < 2 ^ room) :
    V.nat (a.shiftSticky distance) = jam (V.nat a) (V.nat distance) := by
  have capped :
    V.nat ((Word.slice (choose (distance.ult (number w room)) distance (number w room)) 0
      (w.log2 + 1)).resize w) = min (V.nat distance) w := by
    have := @Nat.lt_log2_self w
    rw [nat_resize ((Nat.log2_lt (by omega)).mpr Nat.lt_two_pow_self)]
    simp only [nat_slice, nat_choose, test_ult_nat, nat_number, Nat.mod_eq_of_lt fits, Nat.pow_zero,
      Nat.div_one, decide_eq_true_eq]
    rw [Nat.mod_eq_of_lt] <;> split <;> omega
  have far : jam (V.nat a) (V.nat distance) = jam (V.nat a) (min (V.nat distance) w) := by
    rcases Nat.le_total (V.nat distance) w with h | h
    · rw [Nat.min_eq_left h]
    · rw [jam_of_lt (nat_lt V a) h, jam_of_lt (nat_lt V a) (by omega)]
  rw [far, ← capped, jam_eq_or]
  simp only [Word.shiftSticky]
  generalize Word.resize (Word.slice ..) w = distance
  rw [nat_or, nat_resize positive, nat_flag, test_not, test_equal_word]
  simp [Valuation.nat, Word.allSet, eq_and_mask_iff, Nat.shiftRight_eq_div_pow]
  by_cases exact : (V.bits a).toNat % 2 ^ (V.bits distance).toNat = 0 <;> simp [exact]

/-! ### Exponents -/

/-- How many values a width has. -/
def span (width : Nat) : Int := (2 ^ width : Nat)

/-- The word is the integer, modulo its span. -/
def Is (V : Valuation D) (a : Word w) (value : Int) : Prop := V.bits a = .ofInt w value

namespace Is
variable {x y : Int}

theorem of_nat (h : V.nat a = x) : Is V a x := by simp [Is, ← h, Valuation.nat]

theorem number (n : Nat) : Is V (number n w) n := bits_number

theorem cast (h : Is V a x) (same : x = y) : Is V a y := same ▸ h

theorem add (ha : Is V a x) (hb : Is V b y) : Is V (a + b) (x + y) := by
  rw [Is, bits_add, ha, hb, BitVec.ofInt_add]

theorem sub (ha : Is V a x) (hb : Is V b y) : Is V (a - b) (x - y) := by
  rw [Is, bits_sub, ha, hb, Int.sub_eq_add_neg, BitVec.ofInt_add, BitVec.ofInt_neg,
    BitVec.sub_eq_add_neg]

theorem choose (c : Truth) (ha : Is V a x) (hb : Is V b y) :
    Is V (choose c a b) (if V.test c then x else y) := by
  rw [Is, bits_choose]; split <;> assumption

theorem toInt (h : Is V a x) (fits : -span w ≤ 2 * x ∧ 2 * x < span w) : (V.bits a).toInt = x := by
  unfold span at fits
  rw [h, BitVec.toInt_ofInt, Int.bmod_eq_of_le_mul_two] <;> omega

theorem nat (h : Is V a x) (fits : 0 ≤ x ∧ x < span w) : V.nat a = x.toNat := by
  rw [Valuation.nat, h, BitVec.toNat_ofInt, ← span, Int.emod_eq_of_lt fits.1 fits.2]

theorem slt (ha : Is V a x) (hb : Is V b y)
    (fits : (-span w ≤ 2 * x ∧ 2 * x < span w) ∧ -span w ≤ 2 * y ∧ 2 * y < span w) :
    V.test (a.slt b) = decide (x < y) := by
  rw [test_slt, ha.toInt fits.1, hb.toInt fits.2]

theorem topBit (h : Is V a x) (fits : -span w ≤ 2 * x ∧ 2 * x < span w) :
    V.test a.topBit = decide (x < 0) := by
  rw [test_topBit_msb, BitVec.msb_eq_toInt, h.toInt fits]

end Is
end Fields
end Checker
