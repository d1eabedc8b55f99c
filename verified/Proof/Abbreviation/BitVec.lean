import Checker.Abbreviation.BitVec
import Proof.Abbreviation.BitVec.Overflow
import Proof.BitVec.Typed
import Proof.Result

/-! Each abbreviation means what the specification says of its operator. -/

namespace Checker
open Spec

variable {D : Domains}

namespace Bits
variable {V : Valuation D} {w count : Nat} {a b : Word w} {op : BitVecOp} {t : Term} {sort : Srt}

@[simp] theorem test_isNegative : V.test a.isNegative = (V.bits a).msb := by
  simp [Word.isNegative, BitVec.msb_eq_toInt]

@[simp] theorem bits_negatedIf {c : Truth} :
    V.bits (a.negatedIf c) = if V.test c then -V.bits a else V.bits a := by simp [Word.negatedIf]

@[simp] theorem test_alike : V.test (a.alike b) = ((V.bits a).msb == (V.bits b).msb) := by
  simp [Word.alike]

theorem replicate_append {x : BitVec w} {m n i : Nat} :
    (x.replicate m ++ x.replicate n).getLsbD i = (x.replicate (m + n)).getLsbD i := by
  simp only [BitVec.getLsbD_append, BitVec.getLsbD_replicate, Nat.mul_add]
  split
  · grind
  · rw [Nat.sub_mul_mod (by omega)]; grind

@[simp] theorem bits_replicate : V.bits (a.replicate count) = (V.bits a).replicate count := by
  induction count using Nat.strongRecOn with | _ count ih
  apply BitVec.eq_of_getLsbD_eq
  intro i within
  unfold Word.replicate
  split
  · obtain rfl | rfl : count = 0 ∨ count = 1 := by omega
    · omega
    · rw [bits_resize, BitVec.getLsbD_setWidth, BitVec.getLsbD_replicate,
        Nat.mod_eq_of_lt (by omega)]
  simp only
  split <;> simp only [bits_resize, bits_append, ih (count / 2) (by omega), BitVec.getLsbD_setWidth,
    within, decide_true, Bool.true_and]
  · rw [replicate_append, show count / 2 + count / 2 = count by omega]
  · obtain ⟨half, rfl⟩ : ∃ half, count = half + half + 1 := ⟨count / 2, by omega⟩
    rw [BitVec.getLsbD_append, replicate_append, show (half + half + 1) / 2 = half by omega,
      ← Nat.mul_add, BitVec.getLsbD_replicate, BitVec.getLsbD_replicate]
    rw [Nat.mul_succ] at within
    split
    · simp [*, Nat.mul_succ]
    · rw [← Nat.sub_mul_mod (k := half + half) (by omega), Nat.mod_eq_of_lt (by omega)]
      simp [within, Nat.mul_succ]

@[simp] theorem bits_rotateLeft : V.bits (a.rotateLeft count) = (V.bits a).rotateLeft count := by
  apply BitVec.eq_of_getLsbD_eq
  intro i within
  have := Nat.mod_lt count (show 0 < w by omega)
  rw [Word.rotateLeft, BitVec.getLsbD_rotateLeft]
  generalize count % w = k at *
  split
  · simp [*]
  · simp only [bits_resize, bits_append, bits_slice, BitVec.getLsbD_setWidth, BitVec.getLsbD_append,
      BitVec.getLsbD_extractLsb']
    grind

@[simp] theorem bits_rotateRight (positive : 0 < w) :
    V.bits (a.rotateRight count) = (V.bits a).rotateRight count := by
  have := Nat.mod_lt count positive
  rw [Word.rotateRight, bits_rotateLeft, BitVec.rotateLeft_def, BitVec.rotateRight_def]
  generalize count % w = k at *
  by_cases zero : k = 0
  · simp [zero, BitVec.ushiftRight_eq_zero]
  · rw [Nat.mod_eq_of_lt (by omega), Nat.sub_sub_self (by omega), BitVec.or_comm]

theorem bits_rotateBy (positive : 0 < w) {forth back : Shift} :
    V.bits (Word.rotateBy forth back a b) = forth.apply (V.bits a) ((V.bits b).toNat % w) |||
      back.apply (V.bits a) (w - (V.bits b).toNat % w) := by
  have width : (BitVec.ofNat w w).toNat = w := Nat.mod_eq_of_lt Nat.lt_two_pow_self
  have := Nat.mod_lt (V.bits b).toNat positive
  simp only [Word.rotateBy, bits_or, bits_shift, bits_sub, bits_mod, bits_number]
  rw [BitVec.toNat_sub_of_le (by rw [BitVec.le_def, BitVec.toNat_umod, width]; omega),
    BitVec.toNat_umod, width]

@[simp] theorem bits_sdiv : V.bits (a.sdiv b) = (V.bits a).smtSDiv (V.bits b) := by
  cases x : (V.bits a).msb <;> cases y : (V.bits b).msb <;>
    simp [Word.sdiv, Word.abs, BitVec.smtSDiv, x, y]

@[simp] theorem bits_srem : V.bits (a.srem b) = (V.bits a).srem (V.bits b) := by
  cases x : (V.bits a).msb <;> cases y : (V.bits b).msb <;>
    simp [Word.srem, Word.abs, BitVec.srem, x, y]

@[simp] theorem bits_smod : V.bits (a.smod b) = (V.bits a).smod (V.bits b) := by
  cases x : (V.bits a).msb <;> cases y : (V.bits b).msb <;>
    simp [Word.smod, Word.abs, BitVec.smod, BitVec.srem, x, y]
  grind

@[simp] theorem test_umulo :
    V.test (a.umulo b) = decide (2 ^ w ≤ (V.bits a).toNat * (V.bits b).toNat) := by
  simp only [Word.umulo, test_not, test_isZero, bits_slice, bits_mul, bits_resize,
    upper_mul_eq_zero_iff, ← decide_not, Nat.not_lt]

@[simp] theorem test_smulo (positive : 0 < w) :
    V.test (a.smulo b) = decide ¬IsSigned w ((V.bits a).toInt * (V.bits b).toInt) := by
  simp only [Word.smulo, test_not, test_equal_word, bits_slice, bits_mul, bits_signExtend,
    eq_signExtend_lower_iff positive, toInt_wide_mul positive, decide_not]

theorem bool_eq_truth {c : Bool} {p : Prop} : (.bool c : Value D) = .truth p ↔ (c ↔ p) := by
  cases c <;> simp [Value.truth]

theorem unfoldUnary_sound (positive : 0 < w) (h : a.unfoldUnary op = some t) :
    t.eval V.I V.env = op.apply sort [.bitVec (V.bits a)] := by
  unfold Word.unfoldUnary at h
  split at h <;> cases h <;> rw [BitVecOp.apply_unary (by simp)] <;>
    simp only [BitVecOp.unary, eval_word, eval_truth, eval_number, bool_eq_truth,
      isSigned_neg_iff positive] <;>
    try simp [positive]
  split <;> simp [*]

theorem unfoldBinary_sound (positive : 0 < w) (h : a.unfoldBinary b op = some t) :
    t.eval V.I V.env = op.apply sort [.bitVec (V.bits a), .bitVec (V.bits b)] := by
  have sign := @sign_mul w (V.bits a) (V.bits b)
  have : (0 : Int) < 2 ^ (w - 1) := Int.pow_pos (by decide)
  unfold Word.unfoldBinary at h
  split at h <;> cases h <;> rw [BitVecOp.apply_binary (by simp)] <;>
    simp only [BitVecOp.binary, eval_word, eval_truth, bool_eq_truth, not_isSigned_add_iff,
      not_isSigned_sub_iff, test_ult, bits_add, add_lt_left_iff]
  -- The two rotations, and the two halves of `bvsmulo`.
  case h_22 | h_23 =>
    split
    next constant => simp [bits_of_value? constant, positive]
    next => simp [bits_rotateBy positive, BitVec.rotateLeft_def, BitVec.rotateRight_def]
  case h_25 | h_26 => split at sign <;> simp [*, IsSigned] <;> omega
  all_goals simp [positive, -not_and, -Bool.decide_and]

theorem unfold_sound {arguments : List Term} (h : unfold op arguments = some t) :
    t.eval V.I V.env = op.apply sort (arguments.map (·.eval V.I V.env)) := by
  unfold unfold at h
  split at h
  case h_2 => cases h
  obtain ⟨⟨w, a⟩, first, h⟩ := Option.bind_eq_some_iff.mp h
  obtain ⟨_, positive, h⟩ := Option.bind_eq_some_iff.mp h
  rw [Word.term_of? first]
  replace positive : 0 < w := Nat.pos_of_ne_zero (by simpa [guard] using positive)
  split at h
  · simpa using unfoldUnary_sound positive h
  · obtain ⟨b, second, h⟩ := Option.bind_eq_some_iff.mp h
    simpa [Typed.of?_eq_some.mp second] using unfoldBinary_sound positive h
  · cases h

end Bits

theorem unfoldBitVec_sound {I : Interpretation D} {op : BitVecOp} {sort : Srt}
    {arguments : List Term} {t : Term} (h : unfoldBitVec op sort arguments = .ok t) (env : Env D) :
    t.eval I env = ((Op.bitVec op).apply I sort (arguments.map (·.eval I env))).coerce sort := by
  unfold unfoldBitVec at h
  split at h
  next unfolded =>
    obtain ⟨sorted, rfl⟩ : _ ∧ _ = t := by simpa using h
    rw [Op.apply, ← Bits.unfold_sound (V := ⟨I, env⟩) unfolded, Value.coerce_eq (by simpa)]
  next => cases h; exact Term.eval_apply

end Checker
