import Checker.Rules.Define.BitVec
import Proof.Rules.Define.BitVec.Atoms
import Proof.Rules.Define.BitVec.Bits
import Proof.Rules.Define.BitVec.Integer
import Proof.Rules.Define.BitVec.Other

/-! Define for bit-vectors is sound. -/

namespace Checker
open Spec

variable {D : Domains} {I : Interpretation D} {hypotheses : Hypotheses} {positions : List Nat}
  {u : Unit}

namespace Bits
variable {w : Nat}

theorem possibleRows_ne_zero {t p q r : Term} {table : Rows}
    (gate : truth I t = table.has (truth I p) (truth I q) (truth I r)) (hold : hypotheses.Hold I) :
    possibleRows t p q r table .all hypotheses.list ≠ 0 := fun none => by
  simpa [none] using has_possibleRows gate.symm hold Rows.has_all

theorem refuteFormula_sound {formula : Truth} (h : refuteFormula hypotheses formula = .ok u)
    (valid : (closed I).test formula) : ¬hypotheses.Hold I := fun hold => by
  simpa [valid] using hold _ (Term.mem_of_isAmong (ensure_eq_ok.mp h))

theorem defineShape_sound {t : Word w} {shape : Shape w}
    (value : (closed I).bits t = shape.value (closed I))
    (h : defineShape hypotheses t shape positions = .ok u) : ¬hypotheses.Hold I := by
  unfold defineShape at h
  split at h
  · split at h
    next equation => exact refuteFormula_sound h (by simp [value, equation?_sound equation])
    next => exact defineBits_sound value h
  next a b =>
    refine Hypotheses.refuteOne_sound h ?_
    have := @Nat.mod_lt ((closed I).bits a).toNat ((closed I).bits b).toNat
    simp [value, Shape.value, ← BitVec.toNat_inj]
    omega
  · cases h

theorem withOperands_eq_ok {a b : Term} {k : {w : Nat} → Word w → Word w → Result Unit}
    (h : withOperands a b k = .ok u) :
    ∃ (w : Nat) (x y : Word w), a = x.term ∧ b = y.term ∧ k x y = .ok u := by
  simp only [withOperands, bind_eq_ok, expect_eq_ok, Typed.of?_eq_some] at h
  obtain ⟨⟨w, x⟩, first, y, second, h⟩ := h
  exact ⟨w, x, y, Word.term_of? first, second, h⟩

end Bits

open Bits in
theorem defineBitVec_sound {t : Term} (h : defineBitVec hypotheses t positions = .ok u) :
    ¬hypotheses.Hold I := by
  unfold defineBitVec at h
  split at h
  · exact fun hold => possibleRows_ne_zero truth_gate hold (of_decide_eq_true (ensure_eq_ok.mp h))
  · exact defineAsBit_sound rfl h
  · obtain ⟨w, a, b, rfl, rfl, found⟩ := withOperands_eq_ok h
    exact defineEqual_sound (by simp [holds_of_equal]) found
  iterate 2
    obtain ⟨w, a, b, rfl, rfl, found⟩ := withOperands_eq_ok h
    exact defineLess_sound (by simp [Op.apply, BitVecOp.binary, Value.truth]) found
  · simp only [bind_eq_ok, expect_eq_ok, Typed.of?_eq_some] at h
    obtain ⟨⟨w, x⟩, operand, t, typed, _, -, h⟩ := h
    have sorted := t.sorted
    have value := value_number (I := I) (n := t)
    rw [← typed] at sorted value
    obtain rfl : _ = Srt.int := sorted
    refine Hypotheses.refuteOne_sound h ?_
    simpa using numberFacts_sound (positions := positions) (t := t) (x := x)
      (by simpa [Word.term_of? operand, Op.apply, BitVecOp.unary] using value.symm)
  · exact defineWord_sound h
  next width arguments _ _ _ =>
    simp only [bind_eq_ok, expect_eq_ok, ensure_eq_ok, decide_eq_true_eq] at h
    obtain ⟨_, few, argument, found, h⟩ := h
    have free := other_not_mem (I := I) (w := width) (values := arguments.map (·.value I))
      (by simpa using Nat.lt_of_lt_of_le Nat.lt_log2_self (Nat.pow_le_pow_right (by decide) few))
    refine Hypotheses.refuteOne_sound h ?_
    simp only [List.forall_mem_singleton, clauseHolds_cons, Term.holds_neg, Term.holds_equal,
      Term.value_of_witness]
    exact .inl fun same => free (same ▸ List.mem_map_of_mem (List.mem_of_getElem? found))
  · simp only [bind_eq_ok, expect_eq_ok] at h
    obtain ⟨⟨w, t⟩, -, shape, found, h⟩ := h
    exact defineShape_sound (bits_of_shape? found) h

end Checker
