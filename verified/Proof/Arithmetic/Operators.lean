import Checker.Arithmetic.Flatten
import Proof.Arithmetic.Polynomial

/-! The value of a term of arithmetic, from the values of its arguments as reals. -/

namespace Checker.Arithmetic
noncomputable section
open Spec Lean.Grind

variable {D : Domains} {I : Interpretation D} {t a b : Term}

theorem isNumeric_iff : isNumeric t ↔ t.sort = .int ∨ t.sort = .real := by simp [isNumeric]

theorem isUniform_iff : isUniform t ↔ isNumeric t ∧ ∀ a ∈ t.arguments, a.sort = t.sort := by
  simp [isUniform]

theorem value_eq_iff (numeric : isNumeric a) (sorts : a.sort = b.sort) :
    a.value I = b.value I ↔ valueOf I a = valueOf I b := by
  refine ⟨congrArg _, fun h => ?_⟩
  obtain sort | sort := isNumeric_iff.mp numeric
  · rw [valueOf_int sort, valueOf_int (sorts ▸ sort), intCast_inj] at h
    exact Value.eq_of_as (s := .int) (by simpa) (by simpa [← sorts]) h
  · rw [valueOf_real sort, valueOf_real (sorts ▸ sort)] at h
    exact Value.eq_of_as (s := .real) (by simpa) (by simpa [← sorts]) h

theorem valueOf_constant {c : Rat} (h : constant? t = some c) : valueOf I t = ofRat c := by
  unfold constant? at h
  split at h <;> cases h <;> simp [valueOf, Op.apply]

theorem intCast_inRing (op : Op) (values : List Int) :
    ((op.inRing values : Int) : D.Real) = op.inRing (values.map fun n : Int => (n : D.Real)) := by
  have sum (values : List Int) :
      ((values.sum : Int) : D.Real) = (values.map fun n : Int => (n : D.Real)).sum := by
    induction values <;> simp [*]
  cases op
  case add => exact sum values
  case mul => simp only [Op.inRing]; induction values <;> simp [*]
  case sub => rcases values with _ | ⟨_, _ | _⟩ <;> simp [Op.inRing, sum]
  all_goals exact intCast_zero

theorem valueOf_inRing {op : Op} (head : t.head = .op op) (uniform : isUniform t)
    (isRing : op = .add ∨ op = .sub ∨ op = .mul) :
    valueOf I t = op.inRing (t.arguments.map (valueOf I)) := by
  obtain ⟨_, sort, arguments, _, _⟩ := t
  obtain ⟨numeric, sorts⟩ := isUniform_iff.mp uniform
  subst head
  obtain rfl | rfl : sort = _ ∨ sort = _ := isNumeric_iff.mp numeric
  · rw [List.map_congr_left fun a member => valueOf_int (sorts a member)]
    obtain rfl | rfl | rfl := isRing <;> simp [valueOf, Op.apply, intCast_inRing, Function.comp_def]
  · rw [List.map_congr_left fun a member => valueOf_real (sorts a member)]
    obtain rfl | rfl | rfl := isRing <;> simp [valueOf, Op.apply, Function.comp_def]

theorem valueOf_divide (head : t.head = .op .divide) (arguments : t.arguments = [a, b])
    (sort : t.sort = .real) (uniform : isUniform t) (nonzero : valueOf I b ≠ 0) :
    valueOf I t = valueOf I a / valueOf I b := by
  cases t; subst head arguments sort
  obtain ⟨_, first, second⟩ := by simpa using isUniform_iff.mp uniform
  rw [valueOf_real second] at nonzero
  simp [valueOf_real, Op.apply, *]

theorem valueOf_toReal (head : t.head = .op .toReal) (arguments : t.arguments = [a])
    (sort : t.sort = .real) : valueOf I t = valueOf I a := by
  cases t; subst head arguments sort
  simp [valueOf, Op.apply]

end
end Checker.Arithmetic
