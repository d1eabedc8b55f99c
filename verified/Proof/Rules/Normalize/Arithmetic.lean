import Checker.Rules.Normalize.Arithmetic
import Proof.Arithmetic.Read

/-! A comparison says what its normal form says, so two with one normal form are equal. -/

namespace Checker
open Spec Arithmetic

variable {D : Domains} {I : Interpretation D}

namespace Arithmetic
variable {c : Constraint} {literal s t : Term}

def NormalForm.Holds (I : Interpretation D) : NormalForm → Prop
  | .constant truth => truth
  | .comparison isPositive c => c.Holds I ↔ isPositive

theorem Constraint.holds_oriented : c.oriented.Holds I ↔ c.Holds I := by
  unfold oriented
  split
  next h => simp [Holds, scale, h.1, Comparison.Holds]; grind
  · rfl

theorem Constraint.holds_normalForm {isPositive : Bool} :
    (c.normalForm isPositive).Holds I ↔ (c.Holds I ↔ isPositive) := by
  rw [normalForm, ← holds_rounded (c := c)]
  split
  next h => rw [holds_of_truth h]; simp [NormalForm.Holds]
  · rw [NormalForm.Holds, holds_oriented]

theorem readNormalForm_yields :
    Yields I (readNormalForm literal) (·.Holds I ↔ literal.Holds I) := by
  have sign := holds_splitSign (I := I) literal
  unfold readNormalForm
  dsimp only
  split
  next h => exact .pure (by simp [sign, h, NormalForm.Holds])
  split
  next sides =>
    refine readDifference_yields.bind fun _ value => .pure ?_
    simp only [Constraint.holds_normalForm, sign, holds_of_equation sides, Constraint.Holds,
      Comparison.Holds, value]
    grind
  · exact readConstraint_yields.bind fun _ h => .pure (by simpa [Constraint.holds_normalForm])

theorem normalize_yields (sorts : s.sort = t.sort) :
    Yields I (normalize s t) fun _ => s.value I = t.value I := by
  unfold normalize
  split
  next isBool =>
    refine readNormalForm_yields.bind fun _ first => readNormalForm_yields.bind fun _ second =>
      .lift fun _ h => ?_
    obtain rfl := of_decide_eq_true (ensure_eq_ok.mp h)
    exact Value.eq_of_as (s := .bool) (by simpa) (by simpa [← sorts])
      (Bool.eq_iff_iff.mpr (first.symm.trans second))
  · refine .ensure fun numeric => readDifference_yields.bind fun p value => .lift fun _ h => ?_
    obtain rfl : p = [] := by simpa using h
    rw [value_eq_iff numeric sorts]
    grind [Polynomial.value_nil]

end Arithmetic

theorem normalizeArithmetic_sound {cache cache' : PolynomialCache} {s t : Term}
    (h : normalizeArithmetic cache s t = .ok cache') (valid : cache.Valid)
    (sorts : s.sort = t.sort) :
    cache'.Valid ∧ ∀ (D : Domains) (I : Interpretation D), s.value I = t.value I :=
  Reading.check_sound h valid fun _ _ => normalize_yields sorts

end Checker
