import Checker.Algebra.Univariate
import Proof.Algebra.Poly
import Proof.Real.Polynomial

/-! The value of a polynomial in one variable, which its operations respect. -/

namespace Checker.Algebra.Univariate
open Spec Analysis Lean.Grind

variable {R : Type} [CompleteOrderedField R] {env : Nat → R} {p q : Univariate} {c : Poly} {x : R}

def eval (env : Nat → R) (p : Univariate) (x : R) : R := horner (p.map (·.eval env)) x

@[simp] theorem eval_nil : eval env [] x = 0 := rfl
@[simp] theorem eval_list_cons : eval env (c :: p) x = c.eval env + x * p.eval env x := rfl

theorem eval_congr {other : Nat → R} (h : ∀ c ∈ p, c.eval env = c.eval other) :
    p.eval env = p.eval other := by
  funext x; rw [eval, eval, List.map_congr_left h]

@[simp] theorem eval_cons : (cons c p).eval env x = c.eval env + x * p.eval env x := by
  unfold cons
  split <;> simp_all [Poly.eval_of_isZero, Semiring.mul_zero, Semiring.add_zero]

@[simp] theorem eval_add : (p.add q).eval env x = p.eval env x + q.eval env x := by
  fun_induction add p q <;> simp [*] <;> grind

@[simp] theorem eval_scale : (p.scale c).eval env x = c.eval env * p.eval env x := by
  unfold scale
  split
  · simp [Poly.eval_of_isZero, Semiring.zero_mul, *]
  · induction p <;> simp [*] <;> grind

@[simp] theorem eval_neg : p.neg.eval env x = -p.eval env x := by simp [neg]; grind

@[simp] theorem eval_mul : (p.mul q).eval env x = p.eval env x * q.eval env x := by
  induction p <;> simp [mul, *] <;> grind

@[simp] theorem eval_atRational {r : Rat} : (p.atRational r).eval env = p.eval env (ofRat r) := by
  induction p <;> simp [atRational, *]

theorem eval_derivative : p.derivative.eval env x = Analysis.derivative (p.map (·.eval env)) x := by
  have (p : Univariate) (k : Nat) : (weighted k p).eval env x =
      ofRat k * p.eval env x + x * Analysis.derivative (p.map (·.eval env)) x := by
    induction p generalizing k with
    | nil => simp [weighted]; grind
    | cons c p ih =>
      simp only [weighted, eval_list_cons, ih, Poly.eval_scale, Rat.natCast_add, ofRat_add]
      simp [eval]; grind
  cases p
  · rfl
  · rw [derivative, this]; simp [eval, Semiring.one_mul]

theorem eval_pseudoDivide (g f : Univariate) : let division := pseudoDivide g f
    division.multiplier.eval env * f.eval env x =
      division.quotient.eval env x * g.eval env x + division.remainder.eval env x := by
  induction f with
  | nil => simp [pseudoDivide]; grind
  | cons c f ih => simp only [pseudoDivide] at *; split <;> simp <;> grind

theorem eval_coefficients (p : Poly) (y : Nat) :
    eval env (p.coefficients y) (env y) = p.eval env := by
  induction p <;> simp only [Poly.coefficients] <;> (try split) <;>
    simp [Semiring.mul_zero, Semiring.add_zero, *]

end Checker.Algebra.Univariate
