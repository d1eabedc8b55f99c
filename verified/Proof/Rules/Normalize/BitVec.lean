import Checker.Rules.Normalize.BitVec
import Proof.Result
import Proof.Rules.Normalize.BitVec.Polynomial

/-! Normalize for bit-vectors is sound. -/

namespace Checker
open Spec

variable {D : Domains} {I : Interpretation D} {s t : Term}

namespace Bits
variable {w : Nat} {c : Constant}

theorem Constant.of?_sound (h : Constant.of? t = some c) : t.value I = c.value := by
  unfold of? at h
  split at h <;> cases h
  simp [Op.apply]

theorem Constant.value_term : c.term.value I = c.value := by
  rcases c with (_ | _) | _ | _ <;> simp [term]

theorem fold?_sound (h : fold? s = some c) : s.value I = (c.value : Value D).coerce s.sort := by
  unfold fold? at h
  split at h <;> simp only [bind, Option.bind_eq_some_iff, reduceCtorEq] at h
  · obtain ⟨_, a, h⟩ := h
    simp only [Term.value_op, Op.apply, ← evaluate_sound h, List.map, Constant.of?_sound a]
  · obtain ⟨_, a, _, b, h⟩ := h
    simp only [Term.value_op, Op.apply, ← evaluate_sound h, List.map, Constant.of?_sound a,
      Constant.of?_sound b]

theorem exists_of_deepen {roots : List (Word w)} {test : Places → Bool} {depth fuel : Nat}
    (h : deepen roots test depth fuel) : ∃ places, test places := by
  induction fuel generalizing depth with
  | zero => cases h
  | succ fuel ih =>
    obtain here | later := Bool.or_eq_true_iff.mp h
    · exact ⟨_, here⟩
    · exact ih (Bool.and_eq_true_iff.mp later).2

theorem isEquivalent_sound {a b : Word w} (h : isEquivalent a b t) :
    t.value I = .truth ((closed I).bits a = (closed I).bits b) := by
  unfold isEquivalent at h
  split at h
  · split at h
    case h_2 => cases h
    next c d first second =>
    obtain ⟨places, found⟩ := exists_of_deepen h
    suffices (closed I).bits c = (closed I).bits d ↔ (closed I).bits a = (closed I).bits b by
      simp [Typed.of?_eq_some.mp first, Typed.of?_eq_some.mp second, Op.apply, Chain, this]
    obtain zero | zero := by simpa using found
    all_goals
      have := difference?_sound (I := I) zero
      simp only [List.map, List.sum_cons, List.sum_nil] at this
      grind
  · obtain ⟨places, found⟩ := exists_of_deepen h
    obtain ⟨c, constant, same⟩ := (Option.any_eq_true ..).mp found
    have := difference?_sound (I := I) constant
    simp only [List.map, List.sum_cons, List.sum_nil] at this
    have : (closed I).bits a = (closed I).bits b ↔ c = 0#w := by grind
    rw [of_decide_eq_true same, this]
    split <;> simp [Value.truth, *]

theorem haveSamePolynomial_sound (h : haveSamePolynomial s t = some true) :
    s.value I = t.value I := by
  unfold haveSamePolynomial at h
  split at h <;>
    simp only [bind, pure, Option.bind_eq_some_iff, Typed.of?_eq_some, Option.some.injEq] at h <;>
    obtain ⟨⟨w, a⟩, first, b, second, h⟩ := h <;> rw [Word.term_of? first, second]
  · simp [isEquivalent_sound h, Op.apply, Chain]
  · obtain ⟨places, found⟩ := exists_of_deepen h
    have := difference?_sound (I := I) (of_decide_eq_true found)
    simp only [List.map, List.sum_cons, List.sum_nil] at this
    rw [value_word, value_word, Value.bitVec_inj]
    grind

end Bits

open Bits in
theorem normalizeBitVec_sound {u : Unit} (h : normalizeBitVec s t = .ok u)
    (sorts : s.sort = t.sort) : s.value I = t.value I := by
  simp only [normalizeBitVec, ensure_eq_ok, Bool.or_eq_true, Option.any_eq_true,
    decide_eq_true_eq] at h
  obtain ⟨c, folded, rfl⟩ | h := h
  · rw [fold?_sound folded, ← Constant.value_term (I := I), Value.coerce_eq (by simp [sorts])]
  · exact haveSamePolynomial_sound h

end Checker
