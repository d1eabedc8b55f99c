import Checker.Rules.Normalize.BitVec.Polynomial
import Proof.BitVec.Shape

/-! Each step on a polynomial keeps its value, since bit-vectors of one width form a ring. -/

namespace Checker.Bits
noncomputable section
open Spec

variable {D : Domains} {I : Interpretation D} {w : Nat} {places : Places} {p q : Polynomial w}
  {s : Summand w} {factors others : List (Factor w)}

@[simp] def product (I : Interpretation D) : List (Factor w) → BitVec w
  | [] => 1#w
  | first :: rest => (closed I).bits first.word * product I rest

def Summand.value (I : Interpretation D) (s : Summand w) : BitVec w :=
  s.coefficient * product I s.factors

@[simp] def Polynomial.value (I : Interpretation D) : Polynomial w → BitVec w
  | .zero => 0#w
  | .node top left right => top.value I + (left.value I + right.value I)

theorem product_insertFactor {new : Factor w} :
    product I (insertFactor new factors) = (closed I).bits new.word * product I factors := by
  fun_induction insertFactor new factors <;> simp only [product, *]
  ac_rfl

@[simp] theorem Summand.value_times {x : Word w} :
    (s.times places x).value I = s.value I * (closed I).bits x := by
  unfold times
  split
  next constant => simp only [value, bits_of_value? constant]; ac_rfl
  next => simp only [value, product_insertFactor]; ac_rfl

@[simp] theorem Summand.value_negated : s.negated.value I = -s.value I := by
  simp [negated, value]

theorem areSame_sound (h : areSame factors others) : product I factors = product I others := by
  fun_induction areSame factors others
  case case1 => rfl
  case case2 ih =>
    obtain ⟨first, rest⟩ := by simpa using h
    simp only [product, Valuation.bits, first, ih rest]
  case case3 => cases h

@[simp] theorem Polynomial.value_merge : (p.merge q).value I = p.value I + q.value I := by
  fun_induction merge p q <;> simp only [value, BitVec.zero_add, BitVec.add_zero, *] <;> ac_rfl

@[simp] theorem Polynomial.value_add : (p.add s).value I = p.value I + s.value I := by
  simp [add]

theorem takeFactor_sound {test : Factor w → Bool} {x : Factor w}
    (h : takeFactor test factors = some (x, others)) :
    product I factors = product I others * (closed I).bits x.word := by
  fun_induction takeFactor test factors generalizing others
  case case1 => cases h
  case case2 => cases h; exact BitVec.mul_comm ..
  case case3 ih =>
    obtain ⟨⟨_, _⟩, found, ⟨⟩⟩ := Option.map_eq_some_iff.mp h
    simp only [product, ih found, BitVec.mul_assoc]

theorem Polynomial.addUnfolded_sound {shape : Shape w} (h : p.addUnfolded places s shape = some q) :
    q.value I = p.value I + s.value I * shape.value (closed I) := by
  unfold addUnfolded at h
  split at h <;> cases h <;>
    simp only [value_add, Summand.value_times, Summand.value_negated, Shape.value, Shift.apply,
      BitVec.not_eq_neg_add, BitVec.shiftLeft_eq_mul_twoPow] <;>
    simp only [Summand.value] <;> grind

theorem Polynomial.addStep_sound (h : p.addStep places s = some q) :
    q.value I = p.value I + s.value I := by
  simp only [addStep, bind, Option.bind_eq_some_iff] at h
  obtain ⟨⟨x, others⟩, taken, shape, found, h⟩ := h
  have : product I s.factors = product I others * (closed I).bits x.word := by
    rw [Option.orElse_eq_orElse, Option.orElse_eq_or, Option.or_eq_some_iff] at taken
    obtain taken | ⟨-, taken⟩ := taken <;> exact takeFactor_sound taken
  simp only [addUnfolded_sound h, ← bits_of_shape? found, Summand.value, this, BitVec.mul_assoc]

theorem Polynomial.constant?_sound {fuel : Nat} {c : BitVec w}
    (h : p.constant? places fuel = some c) : p.value I = c := by
  induction fuel generalizing p with
  | zero => simp [constant?] at h
  | succ fuel ih =>
    cases p with
    | zero => simpa [constant?] using h
    | node s left right =>
      have step {rest : Polynomial w}
          (h : rest.addStep places s >>= constant? places fuel = some c) :
          s.value I + rest.value I = c := by
        obtain ⟨next, stepped, h⟩ := Option.bind_eq_some_iff.mp h
        rw [← ih h, addStep_sound stepped, BitVec.add_comm]
      rw [value, ← value_merge]
      rw [constant?] at h
      generalize left.merge right = rest at *
      cases rest <;> simp only at h <;> split at h
      next done =>
        cases h
        obtain done | done := by simpa using done
        all_goals simp [Summand.value, done]
      next => exact step h
      next same =>
        simp only [← ih h, value, Summand.value, areSame_sound same, BitVec.add_mul,
          BitVec.add_assoc]
      split at h
      next zero => rw [← ih h, Summand.value, zero, BitVec.zero_mul, BitVec.zero_add]
      next => exact step h

theorem difference?_sound {plus minus : List (Word w)} {c : BitVec w}
    (h : difference? places plus minus = some c) :
    (plus.map (closed I).bits).sum - (minus.map (closed I).bits).sum = c := by
  have addAll (coefficient : BitVec w) (terms : List (Word w)) (p : Polynomial w) :
      (terms.foldr (fun x p => p.add (Summand.times places { coefficient } x)) p).value I =
        p.value I + coefficient * (terms.map (closed I).bits).sum := by
    induction terms with
    | nil => simp
    | cons x rest ih =>
      simp only [List.foldr, Polynomial.value_add, ih, Summand.value_times, List.map, List.sum_cons]
      simp only [Summand.value, product]; grind
  rw [← Polynomial.constant?_sound (I := I) h, addAll, addAll, Polynomial.value]
  grind

end
end Checker.Bits
