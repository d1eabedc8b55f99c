import Checker.Rules.Define.BitVec.Integer
import Proof.Rules.Define.BitVec.Equations

/-! The clauses that tie bit-vectors to integers are true. -/

namespace Checker.Bits
open Spec

variable {D : Domains} {V : Valuation D} {w k : Nat} {n : Number}

theorem or_add_and (a b : Nat) : (a ||| b) + (a &&& b) = a + b := by
  induction a using Nat.strongRecOn generalizing b with | _ a ih
  rcases Nat.eq_zero_or_pos a with rfl | positive
  · simp
  have := ih (a / 2) (by omega) (b / 2)
  rw [← Nat.or_div_two, ← Nat.and_div_two] at this
  have := @Nat.or_mod_two_eq_one a b; have := @Nat.and_mod_two_eq_one a b
  omega

theorem xor_add_and (a b : Nat) : (a ^^^ b) + (a &&& b) = a ||| b := by
  have disjoint : (a ^^^ b) &&& (a &&& b) = 0 := Nat.eq_of_testBit_eq (by simp; grind)
  have union : (a ^^^ b) ||| (a &&& b) = a ||| b := Nat.eq_of_testBit_eq (by simp; grind)
  rw [← or_add_and, disjoint, union, Nat.add_zero]

theorem two_pow_ne_zero : (2 : Int) ^ k ≠ 0 := Int.pow_ne_zero (by decide)

@[simp] theorem int_powerOfTwo : V.int (powerOfTwo k) = 2 ^ k := by simp [powerOfTwo]
@[simp] theorem int_greatest : V.int (greatest k) = 2 ^ k - 1 := by simp [greatest]

theorem natCast_toNat_ofInt {i : Int} : ((BitVec.ofInt w i).toNat : Int) = i % 2 ^ w := by
  simpa using Int.toNat_of_nonneg (Int.emod_nonneg i two_pow_ne_zero)

theorem Shape.unsigned?_sound {shape : Shape w} (h : shape.unsigned? = some n) :
    V.int n = (shape.value V).toNat := by
  have power : ((2 ^ w : Nat) : Int) = 2 ^ w := by simp
  have := Nat.two_pow_pos w
  unfold unsigned? at h
  split at h <;> cases h <;> simp only [value, Shift.apply]
  case h_5 a =>
    rw [← BitVec.ofInt_toInt (x := -V.bits a), natCast_toNat_ofInt]
    simp only [BitVec.toInt_neg, BitVec.toInt_eq_toNat_bmod (V.bits a), Int.bmod_neg_bmod, ← power,
      Int.bmod_emod]
    simp [two_pow_ne_zero]
  case h_6 a => have := (V.bits a).isLt; simp; omega
  case h_7 a b =>
    by_cases zero : (V.bits b).toNat = 0 <;> simp [BitVec.smtUDiv_eq, ← BitVec.toNat_inj, zero]
    omega
  case h_8 a b => by_cases zero : (V.bits b).toNat = 0 <;> simp [zero]
  case h_9 => rw [BitVec.toNat_cast, toNat_append]; simp [Int.mul_comm]
  case h_15 a b => have := or_add_and (V.bits a).toNat (V.bits b).toNat; simp; omega
  case h_16 a b =>
    have := or_add_and (V.bits a).toNat (V.bits b).toNat
    have := xor_add_and (V.bits a).toNat (V.bits b).toNat
    simp; omega
  all_goals
    try simp only [BitVec.signExtend, BitVec.sshiftRight, natCast_toNat_ofInt]
    simp [two_pow_ne_zero, Nat.shiftRight_eq_div_pow, Int.shiftRight_eq_div_pow, Nat.shiftLeft_eq,
      Int.mul_comm]

theorem int_sumOfBits {x : Word w} : V.int x.sumOfBits = (V.bits x).toNat := by
  have lowest (k : Nat) :
      (((List.range k).map fun i => choose (x.bit i) (powerOfTwo i) (integer 0)).map V.int).sum =
        ((V.bits x).toNat % 2 ^ k : Nat) := by
    induction k with
    | zero => simp
    | succ k ih =>
      rw [List.range_succ, List.map_append, List.map_append, List.sum_append, ih, mod_two_pow_succ]
      cases h : (V.bits x).toNat.testBit k <;> simp [BitVec.getLsbD, h]
  rw [← Nat.mod_eq_of_lt (V.bits x).isLt, ← lowest, Word.sumOfBits]
  split
  next only => rw [only]; simp
  next => exact int_sum

theorem numberFacts_sound {I : Interpretation D} {t : Number} {x : Word w} {positions : List Nat}
    (value : (closed I).int t = ((closed I).bits x).toNat) :
    ∀ fact ∈ numberFacts t x positions, (closed I).test fact := by
  have power : ((2 ^ w : Nat) : Int) = 2 ^ w := by simp
  unfold numberFacts
  split
  · have := ((closed I).bits x).isLt; simp [value]; omega
  · simp [value, int_sumOfBits]
  · simp [value]
  · split
    next a b shape =>
      have := Nat.or_lt_two_pow ((closed I).bits a).isLt ((closed I).bits b).isLt
      have := or_add_and ((closed I).bits a).toNat ((closed I).bits b).toNat
      simp [value, bits_of_shape? shape, Shape.value, Nat.and_le_left, Nat.and_le_right]
      omega
    next shape =>
      simp only [List.forall_mem_map, Option.mem_toList]
      intro n found
      simp [value, bits_of_shape? shape, Shape.unsigned?_sound found]
    next => simp
  · simp

end Checker.Bits
