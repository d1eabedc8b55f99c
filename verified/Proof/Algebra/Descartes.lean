import Checker.Algebra.Isolate
import Proof.Algebra.Univariate

/-! Descartes' rule of signs for no change of sign and for one, on any interval. -/

namespace Checker.Algebra
open Spec Analysis Lean.Grind

variable {R : Type} [CompleteOrderedField R] {env : Nat → R} {p : List R} {x y z : R}

theorem horner_of_arePositive (h : arePositive (p.map sign)) (positive : 0 < y) (less : y ≤ z) :
    0 < horner p y ∧ horner p y ≤ horner p z := by
  induction p with
  | nil => contradiction
  | cons c rest ih =>
    obtain ⟨_, h | ⟨_, zero⟩⟩ := by simpa [arePositive] using h
    · have := OrderedRing.mul_pos positive (ih h).1
      have := mul_le_mul (Std.le_of_lt positive) (Std.le_of_lt (ih h).1) less (ih h).2
      simp only [horner]; clear ih; grind
    · have (x : R) : horner rest x = 0 := by
        clear ih h
        induction rest <;> simp_all [Semiring.mul_zero, Semiring.add_zero]
      simp only [horner, this]; clear ih; grind

theorem horner_of_rise (h : rise (p.map sign)) (positive : 0 < y) (less : y < z)
    (reached : 0 ≤ horner p y) : horner p y < horner p z := by
  induction p with
  | nil => contradiction
  | cons c rest ih =>
    obtain h | ⟨_, h⟩ := by simpa [rise] using h
    · have signs := horner_of_arePositive h positive (Std.le_of_lt less)
      have := OrderedRing.mul_lt_mul_of_pos_right less signs.1
      have := OrderedRing.mul_le_mul_of_nonneg_left (c := z) signs.2 (by clear ih; grind)
      simp only [horner]; clear ih; grind
    · have nonnegative : 0 ≤ horner rest y := Std.not_lt.mp fun negative => by
        have := OrderedRing.mul_neg_of_pos_of_neg positive negative
        simp only [horner] at reached; clear ih; grind
      have := OrderedRing.mul_le_mul_of_nonneg_right (Std.le_of_lt less) nonnegative
      have := OrderedRing.mul_lt_mul_of_pos_left (ih h nonnegative) (Std.lt_trans positive less)
      simp only [horner]; clear ih; grind

theorem root_unique_of_rise (h : rise (p.map sign)) (first : 0 < y) (second : 0 < z)
    (rootY : horner p y = 0) (rootZ : horner p z = 0) : y = z := by
  have := horner_of_rise (z := z) h first
  have := horner_of_rise (z := y) h second
  grind

/-- The positive `y` is taken to `x`. -/
structure Moebius.Takes (m : Moebius) (y x : R) : Prop where
  positive : 0 < y
  denominator : 0 < ofRat m.c + ofRat m.d * y
  quotient : ofRat m.a + ofRat m.b * y = x * (ofRat m.c + ofRat m.d * y)

theorem Moebius.Takes.unique {m : Moebius} (first : m.Takes y x) (second : m.Takes y z) : x = z :=
  eq_of_mul_eq (Std.ne_of_lt first.denominator).symm (first.quotient.symm.trans second.quotient)

theorem Moebius.Takes.sign_eq {m : Moebius} (h : m.Takes y x) (f : Univariate) :
    sign ((m.substitute f).1.eval env y) = sign (f.eval env x) := by
  have linear (p : Univariate) (a b : Rat) :
      (p.timesLinear a b).eval env y = (ofRat a + ofRat b * y) * p.eval env y := by
    simp [Univariate.timesLinear]; grind
  have : 0 < (m.substitute f).2.eval env y ∧ (ofRat m.c + ofRat m.d * y) *
      (m.substitute f).1.eval env y = (m.substitute f).2.eval env y * f.eval env x := by
    induction f with
    | nil => simp [substitute]; clear linear; grind
    | cons c f ih =>
      simp only [substitute, linear, Univariate.eval_add, Univariate.eval_scale, h.quotient,
        Univariate.eval_list_cons]
      exact ⟨OrderedRing.mul_pos h.denominator ih.1, by clear linear; grind⟩
  rw [← sign_mul_pos h.denominator, this.2, sign_mul_pos this.1]

def Interval.Contains (interval : Interval) (x : R) : Prop :=
  (∀ low ∈ interval.low, ofRat low < x) ∧ ∀ high ∈ interval.high, x < ofRat high

theorem Interval.exists_preimage {interval : Interval} (h : interval.Contains x)
    (proper : ¬(interval.low.isNone ∧ interval.high.isNone)) : ∃ y, interval.moebius.Takes y x := by
  have scaled (q : Rat) := (ofRat_mul_den (R := R) q).symm
  obtain ⟨lowGap, highGap, c, d, either⟩ : let m := interval.moebius
      0 < x * ofRat m.c - ofRat m.a ∧ 0 < ofRat m.b - x * ofRat m.d ∧ 0 ≤ m.c ∧ 0 ≤ m.d ∧
        (0 < m.c ∨ 0 < m.d) := by
    obtain ⟨low, high⟩ := interval
    refine ⟨?_, ?_, ?_, ?_, ?_⟩
    · cases low with
      | none => simp [moebius]; grind
      | some q =>
        have := OrderedRing.mul_lt_mul_of_pos_right (h.1 q rfl) (den_pos q)
        simp only [moebius, Option.elim, ofRat_intCast, scaled q]; clear scaled; grind
    · cases high with
      | none => simp [moebius]; grind
      | some q =>
        have := OrderedRing.mul_lt_mul_of_pos_right (h.2 q rfl) (den_pos q)
        simp only [moebius, Option.elim, ofRat_intCast, scaled q]; clear scaled; grind
    all_goals cases low <;> cases high <;>
      simp [moebius, Rat.den_pos, Rat.intCast_natCast, Rat.natCast_nonneg,
        Rat.natCast_pos] at proper ⊢
  generalize interval.moebius = m at *
  obtain ⟨y, product, signs⟩ := exists_quotient (x * ofRat m.c - ofRat m.a) highGap
  clear scaled proper h
  have positive : 0 < y := by clear product highGap; grind
  refine ⟨y, positive, ?_, by clear signs lowGap highGap; grind⟩
  rw [← ofRat_nonneg (R := R)] at c d
  rw [← ofRat_pos (R := R), ← ofRat_pos (R := R)] at either
  have := OrderedRing.mul_nonneg d (Std.le_of_lt positive)
  have := fun h => OrderedRing.mul_pos (a := ofRat m.d) h positive
  clear product signs lowGap highGap; grind

end Checker.Algebra
