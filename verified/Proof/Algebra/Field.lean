import Checker.Algebra.Field
import Proof.Algebra.Point

/-! The value of a fraction, which its operations respect. -/

namespace Checker.Algebra
noncomputable section
open Spec Analysis Lean.Grind

variable {R : Type} [CompleteOrderedField R]

theorem Extension.exists_is (extension : Extension) : ∃ env : Nat → R, extension.point.Is env :=
  Point.exists_is fun number member =>
    Ensures.mapM_all (fun _ => Number.ofRoot_ensures) _ _ extension.isolated number (by simpa)

/-- The values of the generators. -/
def Extension.env (extension : Extension) (R : Type) [CompleteOrderedField R] : Nat → R :=
  extension.exists_is.choose

theorem Extension.is_env (extension : Extension) : extension.point.Is (extension.env R) :=
  extension.exists_is.choose_spec

namespace Fraction
variable {env : Nat → R} {point : Point} {a b : Fraction} {x y : R}

structure Is (env : Nat → R) (a : Fraction) (x : R) : Prop where
  nonzero : a.denominator.eval env ≠ 0
  eq : a.numerator.eval env = x * a.denominator.eval env

def value (env : Nat → R) (a : Fraction) : R := a.numerator.eval env / a.denominator.eval env

theorem is_value (nonzero : a.denominator.eval env ≠ 0) : a.Is env (a.value env) :=
  ⟨nonzero, (Field.div_mul_cancel nonzero).symm⟩

theorem Is.value_eq (h : a.Is env x) : a.value env = x :=
  eq_of_mul_eq h.nonzero ((is_value h.nonzero).eq.symm.trans h.eq)

theorem is_ofRational (q : Rat) : (ofRational q).Is env (ofRat q) :=
  ⟨by simpa [ofRational] using Field.zero_ne_one.symm, by simp [ofRational, Semiring.mul_one]⟩

theorem Is.add (first : a.Is env x) (second : b.Is env y) : (a.add b).Is env (x + y) := by
  unfold Fraction.add
  split
  next same => exact ⟨first.nonzero, by simp [first.eq, second.eq, same, Semiring.right_distrib]⟩
  · exact ⟨fun h =>
      (Field.of_mul_eq_zero (Poly.eval_mul.symm.trans h)).elim first.nonzero second.nonzero,
      by simp [first.eq, second.eq]; grind only⟩

theorem Is.neg (h : a.Is env x) : a.neg.Is env (-x) :=
  ⟨h.nonzero, by simp [Fraction.neg, h.eq, Ring.neg_mul]⟩

theorem Is.mul (first : a.Is env x) (second : b.Is env y) : (a.mul b).Is env (x * y) :=
  ⟨fun h => (Field.of_mul_eq_zero (Poly.eval_mul.symm.trans h)).elim first.nonzero second.nonzero,
    by simp [Fraction.mul, first.eq, second.eq]; grind only⟩

theorem Is.inverse (h : a.Is env x) (nonzero : x ≠ 0) : a.inverse.Is env x⁻¹ :=
  ⟨fun zero => (Field.of_mul_eq_zero (h.eq.symm.trans zero)).elim nonzero h.nonzero, by
    simp [Fraction.inverse, h.eq, ← Semiring.mul_assoc, Field.inv_mul_cancel nonzero,
      Semiring.one_mul]⟩

variable (isPoint : point.Is env)
include isPoint

theorem Is.reduce (h : a.Is env x) : (a.reduce point).Is env x := by
  obtain ⟨nonzero, eq⟩ := h
  rw [← isPoint.reduce] at nonzero
  rw [← isPoint.reduce a.numerator, ← isPoint.reduce a.denominator] at eq
  unfold Fraction.reduce
  split
  next c constant =>
    rw [constant, Poly.eval] at nonzero eq
    refine ⟨(is_ofRational 0).nonzero, ?_⟩
    simp only [Poly.eval_scale, eq, ofRat_inv, Poly.eval_one]
    rw [CommSemiring.mul_comm, Semiring.mul_assoc, Field.mul_inv_cancel nonzero]
  · exact ⟨nonzero, eq⟩

theorem sign_ensures (a : Fraction) : Ensures (a.sign point) fun s =>
    a.Is env (a.value env) ∧ s = Analysis.sign (a.value env) := by
  refine (isPoint.knows.sign _).bind fun below first => .ensure fun h =>
    (isPoint.knows.sign _).bind fun above second => .pure ?_
  subst first second
  have nonzero := decide_eq_true_iff.mp h
  have isValue := is_value (mt sign_eq_zero.mpr nonzero)
  refine ⟨isValue, ?_⟩
  rw [isValue.eq, sign_mul]
  obtain ⟨_, h⟩ | ⟨_, h⟩ | ⟨_, h⟩ := sign_cases (a.denominator.eval env) <;>
    rw [h] at nonzero ⊢ <;> omega

theorem Is.sign (h : a.Is env x) : Ensures (a.sign point) (· = Analysis.sign x) :=
  (sign_ensures isPoint a).mono fun _ found => h.value_eq ▸ found.2

theorem Is.compare (first : a.Is env x) (second : b.Is env y) :
    Ensures (a.compare point b) (· = Analysis.sign (x - y)) :=
  Ring.sub_eq_add_neg x y ▸ (first.add second.neg).sign isPoint

theorem Is.floorFrom (h : a.Is env x) (fuel halvings : Nat) (narrowed : Point) :
    Ensures (floorFrom point a fuel halvings narrowed) (· = Spec.floor x) := by
  have isBelow (n : Int) : Ensures ((fun s => decide (s < 0)) <$> a.compare point (ofRational n))
      (· = true ↔ Spec.floor x < n) :=
    (h.compare isPoint (is_ofRational n)).map fun _ found => by
      rw [floor_lt, found, ofRat_intCast]
      generalize (n : R) = y
      clear found; grind
  induction fuel generalizing halvings narrowed with
  | zero => exact .error
  | succ fuel ih =>
    refine (isBelow _).bind fun first nearest => (isBelow _).bind fun second other =>
      .ite (fun differ => .pure ?_) fun _ => Ensures.anything.bind fun _ _ => ih _ _
    generalize Rat.floor _ = n at nearest other ⊢
    cases first <;> cases second <;> simp at differ nearest other ⊢ <;> omega

theorem Is.floor (h : a.Is env x) : Ensures (a.floor point) (· = Spec.floor x) :=
  h.floorFrom isPoint _ _ _

end Fraction
end
end Checker.Algebra
