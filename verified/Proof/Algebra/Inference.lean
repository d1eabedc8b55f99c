import Checker.Algebra.Inference
import Proof.Algebra.Poly

/-! What is inferred from polynomials that vanish, vanishes. -/

namespace Checker.Algebra
open Spec Lean.Grind

variable {R : Type} [CompleteOrderedField R] {env : Nat → R}

theorem eval_sumOfProducts {combination : List (Poly × Poly)}
    (h : ∀ summand ∈ combination, summand.2.eval env = 0) :
    (sumOfProducts combination).eval env = 0 := by
  induction combination with
  | nil => exact Poly.eval_zero
  | cons summand rest ih =>
    rw [List.forall_mem_cons] at h
    simp [sumOfProducts, h.1, ih h.2, Semiring.mul_zero, Semiring.add_zero]

theorem Inference.draw_sound {unit : Poly} {known : List Poly} (nonzero : unit.eval env ≠ 0)
    (vanish : ∀ p ∈ known, p.eval env = 0) (inference : Inference) :
    ∀ p ∈ draw unit known inference, p.eval env = 0 := by
  simp only [draw]
  split
  case isFalse => exact vanish
  rename_i h
  have := eval_sumOfProducts fun summand member => vanish _ (h.1 summand member)
  rw [← h.2, Poly.eval_mul, Poly.eval_pow, Poly.eval_pow] at this
  exact List.forall_mem_cons.mpr ⟨Field.of_pow_eq_zero _ _
    ((Field.of_mul_eq_zero this).resolve_left (mt (Field.of_pow_eq_zero _ _) nonzero)), vanish⟩

end Checker.Algebra
