import Checker.Rules.Define.BitVec.Atoms
import Proof.Rules.Define.BitVec.Equations
import Proof.Rules.Define.BitVec.Wires

/-! The clauses of the atoms are true. -/

namespace Checker.Bits
open Spec

variable {D : Domains} {I : Interpretation D} {hypotheses : Hypotheses} {w : Nat} {a b : Word w}
  {t : Term} {positions : List Nat} {u : Unit}

theorem defineAsBit_sound {bit : Term} (same : truth I t = truth I bit)
    (h : defineAsBit hypotheses t bit = .ok u) : ¬hypotheses.Hold I := fun hold => by
  obtain ⟨literal, found, h⟩ := bind_eq_ok.mp h
  refine Hypotheses.refuteOne_sound h ?_ hold
  simp [holds_iff_truth, same, condition_sound hold found]

/-- Flipping the top bit adds half the range to the signed value. -/
theorem toNat_xor_intMin (positive : 0 < w) (x : BitVec w) :
    ((x ^^^ .intMin w).toNat : Int) = x.toInt + (2 ^ (w - 1) : Nat) := by
  obtain ⟨w, rfl⟩ := Nat.exists_eq_add_one.mpr positive
  have lower : (x ^^^ .intMin (w + 1)).toNat % 2 ^ w = x.toNat % 2 ^ w := by
    rw [BitVec.toNat_xor, Nat.xor_mod_two_pow, BitVec.toNat_intMin_of_pos positive]; simp
  have split (y : BitVec (w + 1)) : y.toNat = y.toNat % 2 ^ w + 2 ^ w * y.msb.toNat := by
    rw [BitVec.msb_eq_getLsbD_last, BitVec.getLsbD, Nat.add_sub_cancel, ← mod_two_pow_succ,
      Nat.mod_eq_of_lt y.isLt]
  have flipped := split (x ^^^ .intMin (w + 1))
  have plain := split x
  rw [lower, BitVec.msb_xor, BitVec.msb_intMin, decide_eq_true positive] at flipped
  rw [BitVec.toInt_eq_msb_cond, Nat.add_sub_cancel]
  generalize x.msb = sign at *
  cases sign <;> simp [-BitVec.toNat_xor, -Int.natCast_pow] at flipped plain ⊢ <;> omega

theorem xor_intMin_lt_iff {x y : BitVec w} :
    (x ^^^ .intMin w).toNat < (y ^^^ .intMin w).toNat ↔ x.toInt < y.toInt := by
  rcases Nat.eq_zero_or_pos w with rfl | positive
  · simp [Subsingleton.elim x y]
  · have := toNat_xor_intMin positive x; have := toNat_xor_intMin positive y
    omega

theorem defineLess_sound {isSigned : Bool}
    (value : t.value I = .bool ((closed I).test (if isSigned then a.slt b else a.ult b)))
    (h : defineLess hypotheses t isSigned a b positions = .ok u) : ¬hypotheses.Hold I := by
  unfold defineLess at h
  split at h
  · refine defineAsBit_sound ?_ h
    cases isSigned <;> simp [truth, value, xor_intMin_lt_iff, -BitVec.toNat_xor]
  · refine Hypotheses.refuteOne_sound h ?_
    cases isSigned <;> simp [value, ← decide_not]
  · cases h

theorem agree_sound {as bs literals : List Term} (hold : ∀ literal ∈ literals, literal.Holds I)
    (h : agree as bs literals) : as.map (truth I) = bs.map (truth I) := by
  fun_induction agree as bs literals
  case case1 => rfl
  case case2 ih => simp [ih hold h]
  case case3 ih =>
    obtain ⟨first, rest⟩ := Bool.and_eq_true_iff.mp h
    obtain ⟨holds, hold⟩ := List.forall_mem_cons.mp hold
    simpa [ih hold rest] using (computes_sound first).symm.trans holds
  all_goals cases h

theorem defineEqual_sound (value : t.Holds I ↔ (closed I).bits a = (closed I).bits b)
    (h : defineEqual hypotheses t a b positions = .ok u) : ¬hypotheses.Hold I := fun hold => by
  unfold defineEqual at h
  split at h <;> simp at h
  · obtain ⟨denied, _, first, _, second, agreed⟩ := h
    refine Term.holds_neg.mp (hold.contain denied) (value.mpr ?_)
    rw [spelling_sound hold first, spelling_sound hold second, spelled, agree_sound hold agreed,
      spelled]
  · obtain ⟨asserted, _, first, _, second, literal, member, differs⟩ := h
    have := (computes_sound differs).symm.trans (hold literal member)
    simp [wire_sound hold first, wire_sound hold second, value.mp (hold.contain asserted)] at this

end Checker.Bits
