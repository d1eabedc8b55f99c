import Checker.Rules.Cooper
import Proof.Arithmetic.Read
import Proof.Hypotheses

/-! Each part of Cooper's resolvent follows from the core. -/

namespace Checker
open Spec Arithmetic

variable {D : Domains} {I : Interpretation D} {hypotheses : Hypotheses}

namespace Cooper
variable {t literal : Term}

/-- The dividend is an integer that leaves this remainder. -/
def Remainder.Is (I : Interpretation D) (r : Remainder) (value : D.Real) : Prop :=
  ∃ n : Int, r.dividend.value I = (n : D.Real) ∧ value = ((n % r.divisor : Int) : D.Real)

theorem Remainder.is_zero {r : Remainder} :
    r.Is I 0 ↔ ∃ n : Int, r.dividend.value I = (n : D.Real) ∧ r.divisor ∣ n := by
  simp only [Is, eq_comm (a := (0 : D.Real)), intCast_eq_zero, Int.dvd_iff_emod_eq_zero]

theorem readRemainder_yields :
    Yields I (readRemainder t) fun r => 0 < r.divisor ∧ r.Is I (valueOf I t) := by
  unfold readRemainder
  split
  · refine .ensure fun h => readTerm_yields.bind fun _ value => .pure ?_
    obtain ⟨sort, positive⟩ := of_decide_eq_true h
    exact ⟨positive, _, value.trans (valueOf_int sort),
      by simp [valueOf, Op.apply, Int.ne_of_gt positive]⟩
  · exact .lift (by simp)

theorem readBound_yields :
    Yields I (readBound hypotheses literal) (hypotheses.Hold I → ·.value I ≤ 0) := by
  refine .ensure fun member => readConstraint_yields.bind fun c holds => .ensure fun h =>
    .pure fun hold => ?_
  have := holds.mpr (hold.contain member)
  rwa [Constraint.Holds, (of_decide_eq_true h).1] at this

theorem valueOf_zero : valueOf I (.integer 0) = 0 := by simp [valueOf]

theorem readDivisibility_yields {x : Polynomial} {n : Int} (isInteger : x.value I = (n : D.Real))
    {remainder : Option Term} :
    Yields I (readDivisibility hypotheses x remainder) (hypotheses.Hold I → ·.Is I 0) := by
  cases remainder with
  | none => exact .pure fun _ => ⟨n, isInteger, by simp⟩
  | some t =>
    refine .ensure fun member => readRemainder_yields.mono fun _ h hold => ?_
    simpa [valueOf, Term.holds_equal.mp (hold.contain member)] using h.2

theorem holds_of_equatedToZero (h : equatedToZero? literal = some t) :
    literal.Holds I ↔ valueOf I t = 0 := by
  obtain ⟨⟨a, b⟩, sides, h⟩ := Option.bind_eq_some_iff.mp h
  rw [holds_of_equation sides]
  have := valueOf_zero (I := I)
  grind

theorem conclude_yields {bound : Polynomial} {remainders : List Remainder} :
    Yields I (conclude literal bound remainders) fun _ =>
      bound.value I ≤ 0 → (∀ r ∈ remainders, r.Is I 0) → literal.Holds I := by
  unfold conclude
  dsimp only
  split
  next isZero =>
    refine readRemainder_yields.bind fun r ⟨_, n, dividend, value⟩ => .lift fun _ h _ zero => ?_
    obtain ⟨m, same, zero⟩ := zero r (by simpa using h)
    rw [holds_of_equatedToZero isZero, value, zero, intCast_inj.mp (dividend.symm.trans same)]
  · refine readConstraint_yields.bind fun c holds => .lift fun _ h bounded _ => ?_
    obtain rfl := of_decide_eq_true (ensure_eq_ok.mp h)
    exact holds.mp bounded

theorem dvd_mul_modulus (a c d : Int) : a * d ∣ c * modulus a c d := by
  obtain ⟨k, hk⟩ := Int.gcd_dvd_right (a * d) c
  obtain ⟨l, hl⟩ := Int.dvd_lcm_right a (a * d / (a * d).gcd c)
  have := Int.mul_ediv_cancel' (Int.gcd_dvd_left (a * d) c)
  exact ⟨k * l, by rw [modulus]; grind⟩

/-- The resolvent on integers, where `u` is `a x - p` and so `u % M - u` is `k + p - a x`. -/
theorem resolvent {a c d e u x : Int} (nonnegative : 0 ≤ u) (divides : d ∣ e) :
    let gap := u % modulus a c d - u
    gap ≤ 0 ∧ a ∣ gap + a * x ∧ a * d ∣ c * gap + a * e := by
  have multiple : modulus a c d ∣ u % modulus a c d - u := Int.dvd_emod_sub_self
  refine ⟨?_, ?_, ?_⟩
  · have := Int.mul_nonneg (a := modulus a c d) (Int.natCast_nonneg _)
      (Int.ediv_nonneg (b := modulus a c d) nonnegative (Int.natCast_nonneg _))
    rw [Int.emod_def]; omega
  · exact Int.dvd_add (Int.dvd_trans (Int.dvd_lcm_left ..) multiple) (Int.dvd_mul_right ..)
  · exact Int.dvd_add (Int.dvd_trans (dvd_mul_modulus ..) (Int.mul_dvd_mul_left c multiple))
      (Int.mul_dvd_mul_left a divides)

theorem resolve_yields {step : CooperStep} {sign : Int} {lower upper : Term} :
    Yields I (resolve hypotheses step sign lower upper) fun _ => ¬hypotheses.Hold I := by
  refine .ensure fun sort => ?_
  obtain ⟨x, valueX⟩ : ∃ x : Int,
      ((Polynomial.ofVariable step.variable).scale sign).value I = (x : D.Real) :=
    ⟨sign * (step.variable.value I).toInt, by simp [valueOf_int (of_decide_eq_true sort)]⟩
  refine readBound_yields.bind fun lower below => readBound_yields.bind fun upper above =>
    (readDivisibility_yields valueX).bind fun ⟨dividend, d⟩ divides => ?_
  dsimp only
  generalize -sign * coefficient lower _ = a, sign * coefficient upper _ = b,
    sign * coefficient dividend _ = c
  refine .ensure fun positive => readRemainder_yields.bind fun witness ⟨_, u, valueU, valueK⟩ =>
    .ensure fun isWitness => .ensure fun denied => conclude_yields.mono fun _ concluded hold => ?_
  obtain rfl := of_decide_eq_true isWitness
  obtain ⟨positiveA, positiveB⟩ := of_decide_eq_true positive
  obtain ⟨e, valueE, divides⟩ := Remainder.is_zero.mp (divides hold)
  simp only [Polynomial.value_neg] at valueU valueK valueE
  obtain ⟨bound, first, second⟩ := resolvent (a := a) (c := c) (u := u) (x := x)
    ((intCast_nonneg (R := D.Real)).mp (by have := below hold; grind)) divides
  have valueGap : (lower.add (.ofVariable step.witness)).value I =
      ((u % modulus a c d - u : Int) : D.Real) := by
    rw [Polynomial.value_add, Polynomial.value_ofVariable, intCast_sub, ← valueK, ← valueU]; grind
  generalize lower.add _ = gap, u % modulus a c d - u = n at *
  refine Term.holds_neg.mp (hold.contain denied) (concluded ?_ ?_)
  · simp only [Polynomial.value_add, Polynomial.value_scale, valueGap, ofRat_intCast]
    exact Comparison.Holds.add (a := .atMost) (b := .atMost)
      ((Comparison.holds_mul (intCast_pos.mpr positiveB)).mpr (intCast_nonpos.mpr bound))
      ((Comparison.holds_mul (intCast_pos.mpr positiveA)).mpr (above hold))
  · simp only [List.forall_mem_cons, Remainder.is_zero]
    exact
      ⟨⟨_, by rw [Polynomial.value_add, Polynomial.value_scale, valueX]; simp [valueGap], first⟩,
      ⟨_, by simp [valueGap, valueE], second⟩, nofun⟩

end Cooper

theorem cooper_sound {cache cache' : PolynomialCache} {step : CooperStep}
    (h : cooper cache hypotheses step = .ok cache') (valid : cache.Valid) :
    cache'.Valid ∧ ∀ (D : Domains) (I : Interpretation D), ¬hypotheses.Hold I := by
  unfold cooper at h
  split at h <;> exact Reading.check_sound h valid fun _ _ => Cooper.resolve_yields

end Checker
