import Checker.Algebra.Oracle
import Proof.Algebra.Ensures
import Proof.Algebra.Univariate

/-! An oracle that is right about some values finds only roots that are common there. -/

namespace Checker.Algebra
open Spec Analysis Lean.Grind

variable {R : Type} [CompleteOrderedField R] {env : Nat → R} {oracle : Oracle}

structure Oracle.Knows (oracle : Oracle) (env : Nat → R) : Prop where
  sign (p : Poly) : Ensures (oracle.sign p) (· = Analysis.sign (p.eval env))
  reduce (p : Poly) : (oracle.reduce p).eval env = p.eval env

theorem Oracle.rational_knows : Oracle.rational.Knows env where
  sign
    | .const _ => .pure sign_ofRat.symm
    | .horner .. => .error
  reduce _ := rfl

theorem Univariate.multiplier_ne_zero {g : Univariate} (h : g.lead.eval env ≠ 0) (f : Univariate) :
    (pseudoDivide g f).multiplier.eval env ≠ 0 := by
  induction f <;> simp only [pseudoDivide] <;> (try split) <;> simp <;> grind

namespace Oracle.Knows
variable (knows : oracle.Knows env)
include knows

theorem signAt (p : Univariate) (q : Rat) :
    Ensures (oracle.sign (p.atRational q)) (· = Analysis.sign (p.eval env (ofRat q))) := by
  simpa using knows.sign (p.atRational q)

theorem trim (p : Univariate) : Ensures (oracle.trim p) fun q =>
    (∀ x, q.eval env x = p.eval env x) ∧ (q ≠ [] → q.lead.eval env ≠ 0) := by
  induction p with
  | nil => exact .pure (by simp)
  | cons c p ih =>
    refine ih.bind fun q ⟨same, lead⟩ => ?_
    cases q with
    | nil =>
      refine (knows.sign c).bind fun s h => .pure ?_
      subst h
      have zero (x : R) : Univariate.eval env p x = 0 := (same x).symm
      clear same ih
      split <;> simp_all [Univariate.lead, Semiring.mul_zero, Semiring.add_zero]
    | cons => exact .pure (by simpa [← same, Univariate.lead] using lead)

theorem tidy (p : Univariate) : Ensures (oracle.tidy p) fun q =>
    (∀ x, Analysis.sign (q.eval env x) = Analysis.sign (p.eval env x)) ∧
      (q ≠ [] → q.lead.eval env ≠ 0) := by
  refine (knows.trim _).mono fun q h => ⟨fun x => ?_, h.2⟩
  rw [h.1, Univariate.eval_scale, Poly.eval,
    sign_mul_pos (ofRat_pos.mpr (Poly.inverseContent_pos _))]
  simp [Univariate.eval, Function.comp_def, knows.reduce]

theorem euclid (fuel : Nat) (f g : Univariate) : Ensures (oracle.euclid fuel f g) fun common =>
    ∀ x, common.eval env x = 0 → f.eval env x = 0 ∧ g.eval env x = 0 := by
  induction fuel generalizing f g with
  | zero => exact .error
  | succ fuel ih =>
    refine (knows.tidy g).bind fun tidied ⟨signs, lead⟩ => ?_
    have roots (x : R) : tidied.eval env x = 0 → g.eval env x = 0 := by
      rw [← sign_eq_zero, signs, sign_eq_zero]; exact id
    split
    · exact .pure fun x root => ⟨root, roots x rfl⟩
    · exact .pure fun x root => by simp at root; clear ih roots signs lead; grind
    next nonempty _ =>
      refine (ih _ _).mono fun common h x root => ⟨?_, roots x (h x root).1⟩
      have identity := Univariate.eval_pseudoDivide (env := env) (x := x) tidied f
      have := Univariate.multiplier_ne_zero (lead nonempty) f
      simp only [h x root, Semiring.mul_zero, Semiring.add_zero] at identity
      exact (Field.of_mul_eq_zero identity).resolve_left this

theorem haveCommonRoot (f g : Univariate) (low high : Rat) :
    Ensures (oracle.haveCommonRoot f g low high) fun found => found →
      ∃ x, ofRat low ≤ x ∧ x ≤ ofRat high ∧ f.eval env x = 0 ∧ g.eval env x = 0 := by
  refine (knows.euclid _ f g).bind fun common roots => (knows.signAt _ _).bind fun _ first =>
    (knows.signAt _ _).bind fun _ second => .pure fun h => ?_
  subst first second
  obtain ⟨less, differ⟩ := decide_eq_true_iff.mp h
  obtain ⟨x, above, below, root⟩ := (continuous_horner _).exists_root (ofRat_le.mpr less) differ
  exact ⟨x, above, below, roots x root⟩

end Oracle.Knows
end Checker.Algebra
