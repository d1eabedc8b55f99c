import Checker.Rules.Define.BitVec.Bits
import Proof.Rules.Define.BitVec.Wires

/-! Each row of the table of bits is the meaning of its operator. -/

namespace Checker.Bits
open Spec

variable {D : Domains} {I : Interpretation D} {hypotheses : Hypotheses} {w i : Nat}
  {claimed : Wires} {shape : Shape w} {u : Unit}

theorem allBelow_iff {test : Nat → Bool} : allBelow test w ↔ ∀ i < w, test i := by
  induction w <;> simp [allBelow, Nat.forall_lt_succ_right, and_comm, *]

theorem Wires.are_iff {source : Nat → Term} :
    claimed.are w source ↔ ∀ i < w, claimed.at i = source i := by
  simp [Wires.are, allBelow_iff]

theorem gates_sound (hold : hypotheses.Hold I) {function : Rows} {a b : Word w}
    {third : Nat → Term} (h : gates hypotheses claimed function a b third = .ok true)
    (within : i < w) : truth I (claimed.at i) = function.has (((closed I).bits a).getLsbD i)
      (((closed I).bits b).getLsbD i) (truth I (third i)) := by
  simp [gates, allBelow_iff] at h
  obtain ⟨_, a, _, b, all⟩ := h
  rw [computes_sound (all i within), wires_sound hold a, wires_sound hold b]

theorem getLsbD_min_top {x : BitVec w} :
    x.getLsbD (min i (w - 1)) = if i < w then x.getLsbD i else x.msb := by
  rw [BitVec.msb_eq_getLsbD_last]
  split <;> congr 1 <;> omega

theorem truth_carryInto {x y : BitVec w} (within : i < w)
    (lower : ∀ j < i, truth I (claimed.at j) = (carries x y).getLsbD j) :
    truth I (claimed.carryInto i) = BitVec.carry i x y false := by
  cases i with
  | zero => simp [Wires.carryInto]
  | succ i => rw [Wires.carryInto, lower i (by omega), getLsbD_carries (by omega)]

attribute [-simp] BitVec.getLsbD_eq_getElem in
theorem areBits_sound (hold : hypotheses.Hold I) (h : areBits hypotheses claimed shape = .ok true)
    (within : i < w) : truth I (claimed.at i) = (shape.value (closed I)).getLsbD i := by
  cases shape <;> simp only [areBits, bind_eq_ok, pure_eq_ok, Wires.are_iff,
    Bool.false_eq_true] at h
    <;> simp only [Shape.value]
  case constant => rw [h i within]; split <;> simp [*]
  case not | extract =>
    obtain ⟨_, a, same⟩ := h
    simp [same i within, wires_sound hold a, within]
  case signExtend =>
    obtain ⟨_, a, same⟩ := h
    simp [same i within, wires_sound hold a, within, getLsbD_min_top, BitVec.getLsbD_signExtend]
  case move kind _ _ =>
    obtain ⟨_, a, same⟩ := h
    cases kind <;> simp [same i within, Wires.moved, apply_ite (truth I), wires_sound hold a,
      within, getLsbD_min_top, BitVec.getLsbD_sshiftRight, Nat.not_le.mpr within]
  case concat =>
    obtain ⟨_, a, _, b, same⟩ := h
    simp [same i within, apply_ite (truth I), wires_sound hold a, wires_sound hold b,
      BitVec.getLsbD_append]
  case and | or | xor => simp [gates_sound hold h within]
  case ite c _ _ =>
    obtain ⟨literal, found, h⟩ := h
    have : truth I literal = (closed I).test c := condition_sound hold found
    split <;> simp [gates_sound hold h within, *]
  case add =>
    obtain ⟨_, found, h⟩ := h
    rw [gates_sound hold h within, BitVec.getLsbD_add within,
      truth_carryInto within fun j _ => by rw [wires_sound hold found, bits_carry]]
    simp
  case carry a b =>
    induction i using Nat.strongRecOn with | _ i ih
    rw [gates_sound hold h within, getLsbD_carries within, BitVec.carry_succ,
      truth_carryInto within fun j less => ih j less (by omega)]
    generalize BitVec.carry .. = z, ((closed I).bits a).getLsbD i = x,
      ((closed I).bits b).getLsbD i = y
    revert x y z; decide

theorem defineBits_sound {t : Word w} (value : (closed I).bits t = shape.value (closed I))
    (h : defineBits hypotheses t shape = .ok u) : ¬hypotheses.Hold I := fun hold => by
  simp only [defineBits, bind_eq_ok, expect_eq_ok, ensure_eq_ok] at h
  obtain ⟨first, isFirst, claimed, spells, _, right, rfl⟩ := h
  refine Term.holds_neg.mp ((spelling?_sound spells).mpr ?_)
    (hold first (List.mem_of_head? isFirst))
  refine BitVec.eq_of_getLsbD_eq fun i within => ?_
  rw [value, ← areBits_sound hold right within, getLsbD_spelled within]
  simp [Wires.at]

theorem areOwnBits_sound {x : Word w} {position : Nat} {bits : List Term}
    (h : areOwnBits x.term position bits) (i : Nat) :
    truth I (bits[i]?.getD .false) = ((closed I).bits x).getLsbD (position + i) := by
  fun_induction areOwnBits x.term position bits generalizing i
  case case1 => simp_all [Srt.width]
  case case2 ih =>
    obtain ⟨⟨rfl, rfl⟩, rest⟩ := by simpa using h
    cases i with
    | zero => exact truth_bit
    | succ i => rw [List.getElem?_cons_succ, ih rest, Nat.add_assoc, Nat.add_comm 1]
  case case3 => cases h

theorem defineWord_sound {bits : List Term} {hash : UInt64} {reach : Nat}
    (h : defineWord hypotheses ⟨.witness .word, .bitVec w, bits, hash, reach⟩ bits = .ok u) :
    ¬hypotheses.Hold I := by
  simp only [defineWord, bind_eq_ok, ensure_eq_ok, Bool.and_eq_true, decide_eq_true_eq] at h
  obtain ⟨x, -, _, ⟨sorted, own⟩, h⟩ := h
  obtain ⟨x, rfl⟩ : ∃ typed : Word w, typed.term = x := ⟨⟨x, sorted⟩, rfl⟩
  refine Hypotheses.refuteOne_sound h ?_
  simp only [List.forall_mem_singleton, clauseHolds_cons, Term.holds_equal, value_spelled,
    value_word]
  refine .inl (congrArg _ (BitVec.eq_of_getLsbD_eq fun i within => ?_))
  rw [getLsbD_spelled within, areOwnBits_sound own, Nat.zero_add]

end Checker.Bits
