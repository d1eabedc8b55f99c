import Checker.Arithmetic.Constraint
import Proof.Arithmetic.Polynomial

/-! What a constraint says. Scaling and rounding give an equivalent one. -/

namespace Checker.Arithmetic
open Spec Lean.Grind

variable {D : Domains} {I : Interpretation D}

def Comparison.Holds (x : D.Real) : Comparison → Prop
  | .equal => x = 0
  | .atMost => x ≤ 0
  | .less => x < 0

theorem Comparison.Holds.add {a b : Comparison} {x y : D.Real} (hx : a.Holds x) (hy : b.Holds y) :
    (a.add b).Holds (x + y) := by
  cases a <;> cases b <;> simp only [Comparison.add, Holds] at * <;> grind

theorem Comparison.holds_mul {a : Comparison} {x factor : D.Real} (positive : 0 < factor) :
    a.Holds (factor * x) ↔ a.Holds x := by
  have := Field.IsOrdered.mul_le_mul_iff_of_pos_left (a := x) (b := 0) positive
  have := Field.IsOrdered.mul_lt_mul_iff_of_pos_left (a := x) (b := 0) positive
  cases a <;> simp only [Holds, Semiring.mul_zero] at * <;> grind

namespace Constraint
variable {c : Constraint} {factor : Rat}

def Holds (I : Interpretation D) (c : Constraint) : Prop :=
  c.comparison.Holds (c.polynomial.value I)

theorem holds_of_truth {truth : Bool} (h : c.truth? = some truth) : c.Holds I ↔ truth := by
  simp only [truth?, List.isEmpty_iff, Option.ite_none_right_eq_some, Option.some.injEq] at h
  rw [Holds, Polynomial.value_split, h.1, ← h.2, Polynomial.value_nil, AddCommMonoid.zero_add]
  cases c.comparison <;> simp [Comparison.Holds]

theorem holds_scale (positive : 0 < factor) : (c.scale factor).Holds I ↔ c.Holds I := by
  simpa [Holds, scale] using Comparison.holds_mul (ofRat_pos.mpr positive)

theorem Holds.scale (holds : c.Holds I) (h : c.allows factor) : (c.scale factor).Holds I := by
  obtain isEquality | positive := by simpa [allows] using h
  · simp_all [Holds, Constraint.scale, Comparison.Holds, Semiring.mul_zero]
  · exact (holds_scale positive).mpr holds

theorem holds_primitive : c.primitive.Holds I ↔ c.Holds I := by
  simp only [primitive, num_pos_iff]
  split <;> simp [holds_scale, *]

theorem holds_roundConstant : c.roundConstant.Holds I ↔ c.Holds I := by
  have value := c.polynomial.value_split (I := I)
  unfold roundConstant
  generalize c.polynomial.split = parts at value
  obtain ⟨constant, rest⟩ := parts
  dsimp only at *
  split
  case isFalse => rfl
  rename_i h
  simp only [Bool.and_eq_true] at h
  obtain ⟨n, isInteger⟩ := Polynomial.exists_int (I := I) h.1.2 h.2
  rw [← ofRat_intCast] at isInteger
  split
  · split
    · rfl
    rename_i comparison fraction
    simp only [Holds, comparison, Comparison.Holds, value, isInteger, Polynomial.value_constant,
      ← ofRat_add, ofRat_eq_zero]
    have : constant ≠ (-n : Int) := fun eq => fraction (by rw [eq]; rfl)
    grind
  all_goals
    rename_i comparison
    simp only [Holds, comparison, Comparison.Holds, value, isInteger, Polynomial.value_constant,
      Polynomial.value_add, ← ofRat_add, ofRat_nonpos, ofRat_lt_zero, ← Rat.intCast_add,
      Rat.intCast_nonpos]
  · have := Rat.ceil_le_iff (x := constant) (y := -n)
    grind
  · have := Rat.floor_lt_iff (a := constant) (x := -n)
    grind

@[simp] theorem holds_rounded : c.rounded.Holds I ↔ c.Holds I :=
  holds_roundConstant.trans holds_primitive

end Constraint
end Checker.Arithmetic
