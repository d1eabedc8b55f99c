import Checker.Rules.Cut
import Proof.Arithmetic.Read
import Proof.Hypotheses

/-! Each result of a Cut step is true where the hypotheses are, and the last is false. -/

namespace Checker
open Spec Arithmetic Lean.Grind

variable {D : Domains} {I : Interpretation D} {hypotheses : Hypotheses}

namespace Cut
variable {results : Array Constraint}

def OperandsHold (I : Interpretation D) (hypotheses : Hypotheses) (results : Array Constraint) :
    Prop :=
  hypotheses.Hold I ∧ ∀ c ∈ results, c.Holds I

theorem operand_yields {index : Operand} : Yields I (operand hypotheses.list.toArray results index)
    (OperandsHold I hypotheses results → ·.Holds I) := by
  unfold operand
  split
  · exact (rememberConstraint_yields readConstraint_yields).mono fun _ h hold =>
      h.mpr (hold.1 _ (by simp))
  · exact .lift fun _ h hold => hold.2 _ (Array.mem_of_getElem? (expect_eq_ok.mp h))

theorem combine_yields {parts : List Polynomial} {comparison : Comparison}
    {summands : List (Operand × Rat)} :
    Yields I (combine hypotheses.list.toArray results parts comparison summands)
      (OperandsHold I hypotheses results →
        comparison.Holds (parts.map (Polynomial.value I)).sum → ·.Holds I) := by
  induction summands generalizing parts comparison with
  | nil => exact .pure (by simp [Constraint.Holds])
  | cons summand rest ih =>
    exact operand_yields.bind fun c holds => .ensure fun allowed => ih.mono fun _ h hold before =>
      h hold (Comparison.Holds.add ((holds hold).scale allowed) before)

theorem holds_multiply {c d : Constraint} (first : c.Holds I) (second : d.Holds I) :
    Constraint.Holds I ⟨c.polynomial.neg.mul d.polynomial,
      if c.comparison = .less then d.comparison else .atMost⟩ := by
  simp only [Constraint.Holds, Polynomial.value_mul, Polynomial.value_neg] at *
  generalize c.polynomial.value I = x, d.polynomial.value I = y at *
  split
  next h => rw [h] at first; exact (Comparison.holds_mul (by grind [Comparison.Holds])).mpr second
  exact OrderedRing.mul_nonpos_of_nonneg_of_nonpos
    (by unfold Comparison.Holds at first; grind) (by unfold Comparison.Holds at second; grind)

theorem execute_yields {instruction : Instruction} :
    Yields I (execute hypotheses hypotheses.list.toArray results instruction)
      (OperandsHold I hypotheses results → ·.Holds I) := by
  cases instruction with
  | combine => exact .ensure fun _ => combine_yields.mono fun _ h hold => h hold rfl
  | round => exact operand_yields.bind fun _ holds => .ensure fun _ => .pure (by simpa using holds)
  | equate a b =>
    refine .ensure fun h => readDifference_yields.bind fun _ value => .pure fun hold => ?_
    have equal := Term.holds_equal.mp (hold.1.contain h)
    simp only [Constraint.Holds, Comparison.Holds, value, valueOf, equal]; grind
  | multiply =>
    exact operand_yields.bind fun _ first => operand_yields.bind fun _ second => .ensure fun _ =>
      .pure fun hold => holds_multiply (first hold) (second hold)
  | scale =>
    refine operand_yields.bind fun c holds => .ensure fun isEquality =>
      readTerm_yields.bind fun _ _ => .pure fun hold => ?_
    simp_all [Constraint.Holds, Comparison.Holds, Semiring.zero_mul]
  | square =>
    refine readTerm_yields.bind fun p _ => .pure fun _ => ?_
    have := OrderedRing.sq_nonneg (a := p.value I)
    simp only [Constraint.Holds, Comparison.Holds, Polynomial.value_mul, Polynomial.value_neg]
    grind

theorem run_yields {program : List Instruction} :
    Yields I (run hypotheses hypotheses.list.toArray results program)
      fun _ => ¬OperandsHold I hypotheses results := by
  induction program generalizing results with
  | nil =>
    refine .expect fun last isLast => .lift fun _ h hold => ?_
    have isFalse : last.truth? = some false := by simpa using h
    simpa [Constraint.holds_of_truth isFalse] using hold.2 last (Array.mem_of_back? isLast)
  | cons instruction rest ih =>
    exact execute_yields.bind fun _ holds => ih.mono fun _ h hold =>
      h ⟨hold.1, Array.forall_mem_push.mpr ⟨holds hold, hold.2⟩⟩

end Cut

theorem cut_sound {cache cache' : PolynomialCache} {program : List Instruction}
    (h : cut cache hypotheses program = .ok cache') (valid : cache.Valid) :
    cache'.Valid ∧ ∀ (D : Domains) (I : Interpretation D), ¬hypotheses.Hold I :=
  Reading.check_sound h valid fun _ _ => Cut.run_yields.mono (by simp [Cut.OperandsHold])

end Checker
