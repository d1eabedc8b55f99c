import Checker.Algebra.Poly
import Proof.Arithmetic.Rational
import Proof.Real.Limit

/-! The value of a polynomial in numbered variables, which its operations respect. -/

namespace Checker.Algebra.Poly
open Spec Analysis Lean.Grind

variable {R : Type} [CompleteOrderedField R] {env other : Nat → R} {p q : Poly} {c : Rat} {x : Nat}

@[simp] def eval (env : Nat → R) : Poly → R
  | const c => ofRat c
  | horner x high low => eval env low + env x * eval env high

@[simp] theorem eval_zero : zero.eval env = 0 := ofRat_zero
@[simp] theorem eval_one : one.eval env = 1 := ofRat_one
@[simp] theorem eval_ofVariable : (ofVariable x).eval env = env x := by simp [ofVariable]; grind

theorem eval_of_isZero (h : p.isZero) : p.eval env = 0 := by cases p <;> simp_all [isZero]

theorem eval_of_isConstant (h : p.isConstant) : p.eval env = p.eval other := by
  cases p <;> simp_all [isConstant]

theorem eval_of_isBelow (h : p.isBelow x) (same : ∀ y < x, env y = other y) :
    p.eval env = p.eval other := by
  induction p <;> simp_all [isBelow]

@[simp] theorem eval_make : (make x p q).eval env = q.eval env + env x * p.eval env := by
  unfold make
  split <;> simp [eval_of_isZero, Semiring.mul_zero, Semiring.add_zero, *]

@[simp] theorem eval_add : (p.add q).eval env = p.eval env + q.eval env := by
  fun_induction add p q <;> simp_all <;> grind

@[simp] theorem eval_scale : (p.scale c).eval env = ofRat c * p.eval env := by
  unfold scale
  split
  · simp_all [Semiring.zero_mul]
  split
  · simp [Semiring.one_mul, *]
  induction p with
  | const => simp only [scaleBy]; split <;> simp_all [Semiring.mul_zero]
  | horner _ _ _ high low => simp only [scaleBy, eval, high, low]; grind

@[simp] theorem eval_neg : p.neg.eval env = -p.eval env := by simp [neg]; grind

@[simp] theorem eval_mul : (p.mul q).eval env = p.eval env * q.eval env := by
  fun_induction mul p q
  case case5 x _ _ y _ _ _ _ first second =>
    obtain rfl : x = y := by omega
    simp [first, second]; grind
  all_goals simp [*] <;> grind

@[simp] theorem eval_pow {n : Nat} : (p.pow n).eval env = p.eval env ^ n := by
  induction n <;> simp [pow, Semiring.pow_zero, Semiring.pow_succ, *]

theorem inverseContent_pos (all : List Poly) : 0 < inverseContent all := by
  simp only [inverseContent, Arithmetic.num_pos_iff]
  split
  · assumption
  · decide

theorem continuous_eval {path : R → Nat → R} (h : ∀ x, Continuous (path · x)) (p : Poly) :
    Continuous fun t => p.eval (path t) := by
  induction p with
  | const => exact .const
  | horner x _ _ high low => exact low.add ((h x).mul high)

end Checker.Algebra.Poly
