import Checker.Arithmetic.Polynomial
import Proof.Arithmetic.Rational
import Proof.Real.Basic
import Proof.Term.Meaning

/-! The value of a polynomial, which its operations respect. -/

namespace Checker.Arithmetic
noncomputable section
open Spec Lean.Grind

variable {D : Domains} {I : Interpretation D} {p q : Polynomial} {t : Term} {c : Rat}

/-- The value of a numeric term, as a real. -/
def valueOf (I : Interpretation D) (t : Term) : D.Real := (t.value I).number

theorem valueOf_int (h : t.sort = .int) : valueOf I t = ((t.value I).toInt : D.Real) := by
  simp [valueOf, Value.number, h]

theorem valueOf_real (h : t.sort = .real) : valueOf I t = (t.value I).toReal := by
  simp [valueOf, Value.number, h]

def Monomial.value (I : Interpretation D) : Monomial → D.Real
  | [] => 1
  | (x, exponent) :: rest => valueOf I x ^ exponent * value I rest

theorem Monomial.value_mul (m n : Monomial) : (m.mul n).value I = m.value I * n.value I := by
  fun_induction mul m n <;> simp only [value, Semiring.pow_add, *] <;> grind

namespace Polynomial

def value (I : Interpretation D) : Polynomial → D.Real
  | [] => 0
  | s :: rest => ofRat s.coefficient * s.monomial.value I + value I rest

@[simp] theorem value_nil : value I [] = 0 := rfl

@[simp] theorem value_constant : (constant c).value I = ofRat c := by
  unfold constant; split <;> simp_all [value, Monomial.value] <;> grind

@[simp] theorem value_ofVariable : (ofVariable t).value I = valueOf I t := by
  simp [ofVariable, value, Monomial.value]; grind

@[simp] theorem value_add : (p.add q).value I = p.value I + q.value I := by
  fun_induction add p q
  case case4 s _ t _ _ same c zero _ =>
    have : (ofRat c : D.Real) = 0 := by simpa using zero
    simp only [c, plus_eq, ofRat_add] at this
    simp only [value, *]; grind
  all_goals simp +zetaDelta only [value, plus_eq, ofRat_add, *]; grind

theorem sum_addPairs (ps : List Polynomial) :
    ((addPairs ps).map (value I)).sum = (ps.map (value I)).sum := by
  fun_induction addPairs ps <;> simp [Semiring.add_assoc, *]

@[simp] theorem value_sum {ps : List Polynomial} : (sum ps).value I = (ps.map (value I)).sum := by
  fun_induction sum ps <;> simp [sum_addPairs, Semiring.add_assoc, Semiring.add_zero, *]

theorem value_map {f : Summand → Summand} {factor : D.Real}
    (h : ∀ s, ofRat (f s).coefficient * (f s).monomial.value I =
      factor * (ofRat s.coefficient * s.monomial.value I)) :
    value I (p.map f) = factor * p.value I := by
  induction p <;> simp only [List.map, value, *] <;> grind

@[simp] theorem value_scale : (p.scale c).value I = ofRat c * p.value I := by
  unfold scale
  split
  · simp_all [Semiring.zero_mul]
  split
  · simp [Semiring.one_mul, *]
  · exact value_map (by simp [Semiring.mul_assoc])

@[simp] theorem value_neg : p.neg.value I = -p.value I := by simp [neg]; grind

@[simp] theorem value_mul : (p.mul q).value I = p.value I * q.value I := by
  rw [mul, value_sum]
  induction p with
  | nil => simp [Semiring.zero_mul]
  | cons s rest ih =>
    rw [List.map, List.map, List.sum_cons, ih,
      value_map (factor := ofRat s.coefficient * s.monomial.value I), value, Semiring.right_distrib]
    simp only [times_eq, ofRat_mul, Monomial.value_mul]; grind

theorem value_split (p : Polynomial) : p.value I = p.split.2.value I + ofRat p.split.1 := by
  unfold split; split <;> simp only [value, Monomial.value, ofRat_zero] <;> grind

theorem exists_int (variables : p.isOverIntegers) (coefficients : p.all (·.coefficient.den = 1)) :
    ∃ n : Int, p.value I = (n : D.Real) := by
  have monomial (m : Monomial) (h : m.all fun (x, _) => x.sort = .int) :
      ∃ n : Int, m.value I = (n : D.Real) := by
    induction m with
    | nil => exact ⟨1, intCast_one.symm⟩
    | cons power rest ih =>
      simp only [List.all_cons, Bool.and_eq_true, decide_eq_true_eq] at h
      obtain ⟨n, eq⟩ := ih h.2
      exact ⟨(power.1.value I).toInt ^ power.2 * n, by simp [Monomial.value, valueOf_int h.1, eq]⟩
  induction p with
  | nil => exact ⟨0, intCast_zero.symm⟩
  | cons s rest ih =>
    simp only [isOverIntegers, List.all_cons, Bool.and_eq_true, decide_eq_true_eq]
      at variables coefficients
    obtain ⟨m, first⟩ := monomial _ variables.1
    obtain ⟨n, others⟩ := ih variables.2 coefficients.2
    refine ⟨s.coefficient.num * m + n, ?_⟩
    rw [value, first, others, ← intCast_num coefficients.1]
    simp

end Polynomial
end
end Checker.Arithmetic
