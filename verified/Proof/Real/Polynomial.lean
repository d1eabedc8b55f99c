import Proof.Real.Limit

/-! Real polynomials in one variable, as lists of coefficients with the constant first. -/

namespace Checker.Analysis
open Spec Lean.Grind

variable {R : Type} [CompleteOrderedField R] {p : List R} {r : R}

@[simp] def horner : List R → R → R
  | [], _ => 0
  | c :: rest, x => c + x * horner rest x

@[simp] def derivative : List R → R → R
  | [], _ => 0
  | _ :: rest, x => horner rest x + x * derivative rest x

/-- The values at `r` of all the tails. -/
@[simp] def tails : List R → R → List R
  | [], _ => []
  | c :: rest, r => horner (c :: rest) r :: tails rest r

/-- The quotient by `x - r`. -/
def deflate (p : List R) (r : R) : List R := tails p.tail r

theorem horner_deflate (p : List R) (r x : R) :
    horner p x = horner p r + (x - r) * horner (deflate p r) x := by
  have (p : List R) : x * horner p x = r * horner p r + (x - r) * horner (tails p r) x := by
    induction p <;> simp <;> grind
  cases p <;> simp [deflate, this] <;> grind

theorem derivative_deflate (p : List R) (r x : R) :
    derivative p x = horner (deflate p r) x + (x - r) * derivative (deflate p r) x := by
  induction p with
  | nil => simp [deflate]; grind
  | cons c rest ih =>
    have := horner_deflate rest r x
    cases rest <;> simp [deflate] at * <;> grind

theorem continuous_horner (p : List R) : Continuous (horner p) := by
  induction p with
  | nil => exact .const
  | cons _ _ ih => exact .add .const (.mul .id ih)

theorem continuous_derivative (p : List R) : Continuous (derivative p) := by
  induction p with
  | nil => exact .const
  | cons _ rest ih => exact (continuous_horner rest).add (.mul .id ih)

def IsNonzero (f : R → R) : Prop := ∃ x, f x ≠ 0

theorem IsNonzero.deflate (nonzero : IsNonzero (horner p)) (root : horner p r = 0) :
    IsNonzero (horner (deflate p r)) ∧ (deflate p r).length < p.length := by
  obtain ⟨x, h⟩ := nonzero
  have length (p : List R) : (tails p r).length = p.length := by induction p <;> simp [*]
  refine ⟨⟨x, by have := horner_deflate p r x; grind⟩, ?_⟩
  cases p
  · exact absurd rfl h
  · simp [Analysis.deflate, length]

theorem exists_roots (p : List R) (nonzero : IsNonzero (horner p)) :
    ∃ roots, Lists roots (horner p · = 0) := by
  by_cases h : ∃ r, horner p r = 0
  case neg => exact ⟨[], .nil, by simpa using h⟩
  obtain ⟨r, root⟩ := h
  obtain ⟨nonzero, _⟩ := nonzero.deflate root
  obtain ⟨_, others⟩ := exists_roots (deflate p r) nonzero
  obtain ⟨roots, sorted, mem⟩ := others.insert r
  exact ⟨roots, sorted, fun x => by rw [mem, horner_deflate p r x, root]; clear mem; grind⟩
termination_by p.length

/-- The step of `simple_root`, after `k` factors `x - r` were taken out and left `p`. -/
theorem simple_root_step {a b : List R} (p : List R) (k : R) (nonzero : IsNonzero (horner p))
    (nonnegative : 0 ≤ k) (root : horner p r ≠ 0 → 0 < k)
    (coprime : horner a r = 0 → horner b r ≠ 0)
    (h : ∀ x, x ≠ r → horner a x * (k * horner p x + (x - r) * derivative p x) =
      horner b x * ((x - r) * horner p x)) :
    horner a r = 0 ∧ horner (deflate a r) r ≠ 0 := by
  by_cases again : horner p r = 0
  · obtain ⟨nonzero, _⟩ := nonzero.deflate again
    refine simple_root_step (deflate p r) (k + 1) nonzero (by clear h; grind) (by clear h; grind)
      coprime fun x other => eq_of_mul_eq (z := x - r) (by clear h; grind) ?_
    have identity := h x other
    rw [horner_deflate p r x, derivative_deflate p r x, again] at identity
    clear h coprime root; grind
  have shift : Continuous fun x : R => x - r := .sub .id .const
  have factor := (Continuous.mul (.const (a := k)) (continuous_horner p)).add
    (shift.mul (continuous_derivative p))
  have first := ((continuous_horner a).mul factor).eq_at
    ((continuous_horner b).mul (shift.mul (continuous_horner p))) h
  have : k ≠ 0 := (Std.ne_of_lt (root again)).symm
  have zero : horner a r = 0 := by clear h root coprime nonnegative; grind
  have second := ((continuous_horner (deflate a r)).mul factor).eq_at (a := r)
    ((continuous_horner b).mul (continuous_horner p)) fun x other => by
      have identity := h x other
      rw [horner_deflate a r x, zero] at identity
      exact eq_of_mul_eq (z := x - r) (by clear h first identity; grind) (by clear h first; grind)
  have := coprime zero
  exact ⟨zero, by clear h root coprime nonnegative first; grind⟩
termination_by p.length

/-- If `p' / p` is `b / a` in lowest terms, each root of `p` is a simple root of `a`. -/
theorem simple_root {a b : List R} (nonzero : IsNonzero (horner p)) (root : horner p r = 0)
    (coprime : horner a r = 0 → horner b r ≠ 0)
    (h : ∀ x, horner a x * derivative p x = horner b x * horner p x) :
    horner a r = 0 ∧ horner (deflate a r) r ≠ 0 :=
  simple_root_step p 0 nonzero (Std.le_refl 0) (absurd root) coprime fun x _ => by
    have := h x; clear h coprime; grind

end Checker.Analysis
