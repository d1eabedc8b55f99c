import Checker.Rules.Define.BitVec.Wires
import Proof.BitVec.Shape
import Proof.Rules.Define.BitVec.Gate

/-! Where the hypotheses hold, each wire is true just if its bit is set. -/

namespace Checker.Bits
open Spec

variable {D : Domains} {I : Interpretation D} {hypotheses : Hypotheses} {w i : Nat} {x : Word w}
  {bits : List Term} {literal c : Term}

/-- The value of `word`. -/
noncomputable def spelled (I : Interpretation D) (w : Nat) (bits : List Term) : BitVec w :=
  (BitVec.ofBoolListLE (bits.map (truth I))).setWidth w

theorem getLsbD_spelled (h : i < w) :
    (spelled I w bits).getLsbD i = truth I (bits[i]?.getD .false) := by
  rw [spelled, BitVec.getLsbD_setWidth, BitVec.getLsbD_ofBoolListLE]
  cases found : bits[i]? <;> simp [h, found]

theorem value_spelled {hash : UInt64} {reach : Nat} :
    Term.value I ⟨.witness .word, .bitVec w, bits, hash, reach⟩ = .bitVec (spelled I w bits) := by
  have apply (values : List (Value D)) : Witness.word.apply I (.bitVec w) values =
    .bitVec ((BitVec.ofBoolListLE (values.map (·.toBool))).setWidth w) := rfl
  rw [Term.value_of_witness, apply, List.map_map]
  exact Value.coerce_eq rfl

theorem holds_of_equal {a b : Term} {hash : UInt64} {reach : Nat} :
    Term.Holds I ⟨.op .equal, .bool, [a, b], hash, reach⟩ ↔ a.value I = b.value I := by
  simp [Term.Holds, Op.apply, Chain]

theorem spelling?_sound (h : spelling? x literal = some bits) :
    literal.Holds I ↔ (closed I).bits x = spelled I w bits := by
  simp only [spelling?] at h
  (repeat' split at h) <;> cases h <;> subst_vars <;>
    rw [holds_of_equal, value_spelled, value_word, Value.bitVec_inj]
  exact eq_comm

variable (hold : hypotheses.Hold I)
include hold

theorem spelling_sound (h : spelling hypotheses x = .ok bits) :
    (closed I).bits x = spelled I w bits := by
  obtain ⟨literal, member, found⟩ := List.exists_of_findSome?_eq_some (expect_eq_ok.mp h)
  exact (spelling?_sound found).mp (hold literal member)

theorem wire_sound (h : wire hypotheses x i = .ok literal) :
    truth I literal = ((closed I).bits x).getLsbD i := by
  simp [wire] at h
  obtain ⟨within, bits, found, entry⟩ := h
  rw [spelling_sound hold found, getLsbD_spelled within, entry, Option.getD_some]

omit hold in
theorem truth_bit {hash : UInt64} {reach : Nat} :
    truth I ⟨.witness (.bit i), .bool, [x.term], hash, reach⟩ = ((closed I).bits x).getLsbD i := by
  simp [truth, apply_bit (V := ⟨I, .empty⟩)]

theorem condition_sound (h : condition hypotheses c = .ok literal) :
    truth I literal = truth I c := by
  unfold condition at h
  split at h
  · obtain ⟨⟨w, x⟩, typed, found⟩ := bind_eq_ok.mp h
    rw [Word.term_of? (expect_eq_ok.mp typed), truth_bit, wire_sound hold found]
  · cases h; rfl

theorem wires_sound {found : Wires} (h : wires hypotheses x = .ok found) (i : Nat) :
    truth I (found.at i) = ((closed I).bits x).getLsbD i := by
  simp [wires] at h
  obtain ⟨bits, spells, length, rfl⟩ := h
  by_cases within : i < w
  · rw [spelling_sound hold spells, getLsbD_spelled within]; simp [Wires.at]
  · simp [Wires.at, length, within, BitVec.getLsbD_of_ge _ _ (Nat.le_of_not_lt within)]

end Checker.Bits
