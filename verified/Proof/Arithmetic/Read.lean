import Checker.Arithmetic.Read
import Proof.Arithmetic.Cache
import Proof.Arithmetic.Flatten

/-! A term has the value of its polynomial, and a literal says what its constraint says. -/

namespace Checker.Arithmetic
open Spec Lean.Grind

variable {D : Domains} {I : Interpretation D} {t a b literal : Term}

theorem rememberProduct_yields {expand : Reading Polynomial}
    (h : Yields I expand (·.value I = valueOf I t)) :
    Yields I (rememberProduct t expand) (·.value I = valueOf I t) := by
  intro cache p cache' ok valid
  unfold rememberProduct at ok
  split at ok
  next found => cases ok; exact ⟨valid, valid.products found⟩
  obtain ⟨⟨_, _⟩, expanded, ⟨⟩⟩ := bind_eq_ok.mp ok
  obtain ⟨⟨products, constraints⟩, value⟩ := h _ _ _ expanded valid
  exact ⟨⟨by grind, constraints⟩, value⟩

theorem rememberConstraint_yields {read : Reading Constraint}
    (h : Yields I read (·.Holds I ↔ literal.Holds I)) :
    Yields I (rememberConstraint literal read) (·.Holds I ↔ literal.Holds I) := by
  intro cache c cache' ok valid
  unfold rememberConstraint at ok
  split at ok
  next found => cases ok; exact ⟨valid, valid.constraints found⟩
  obtain ⟨⟨_, _⟩, wasRead, ⟨⟩⟩ := bind_eq_ok.mp ok
  obtain ⟨⟨products, constraints⟩, holds⟩ := h _ _ _ wasRead valid
  exact ⟨⟨products, by grind⟩, holds⟩

theorem readWithin_yields (depth : Nat) (sum : Combination) :
    Yields I (readWithin depth sum) (·.value I = sum.value I) := by
  induction depth generalizing sum with
  | zero => exact .lift (by simp)
  | succ depth ih =>
    refine (Yields.mapM (after := Polynomial.value I)
      (before := fun s : Term × Rat => ofRat s.2 * valueOf I s.1) ?_ _).bind fun _ h => .pure ?_
    case refine_2 =>
      rw [Polynomial.value_sum, h, ← value_flatten sum]
      generalize flatten sum = flat
      induction flat <;> simp [*]
    intro (t, weight)
    dsimp only
    split
    next constant => exact .pure (by simp [valueOf_constant constant])
    split
    case isFalse => exact .pure (by simp)
    rename_i isProduct
    refine (rememberProduct_yields ?_).bind fun _ h => .pure (by simp [h])
    refine (Yields.mapM (after := Polynomial.value I) (before := valueOf I)
      (fun _ => (ih _).mono (by simp [Semiring.one_mul, Semiring.add_zero])) _).bind
      fun factors h => .pure ?_
    rw [valueOf_inRing isProduct.1 isProduct.2 (by simp), ← h, Op.inRing]
    clear h
    induction factors <;> simp [*]

theorem readSum_yields {sum : Combination} : Yields I (readSum sum) (·.value I = sum.value I) :=
  .ensure fun _ => readWithin_yields _ _

theorem readTerm_yields : Yields I (readTerm t) (·.value I = valueOf I t) :=
  readSum_yields.mono (by simp [Semiring.one_mul, Semiring.add_zero])

theorem readDifference_yields :
    Yields I (readDifference a b) (·.value I = valueOf I a - valueOf I b) :=
  readSum_yields.mono fun _ h => by simp [h]; grind

theorem holds_splitSign (literal : Term) :
    literal.Holds I ↔ ((splitSign literal).1.Holds I ↔ (splitSign literal).2) := by
  unfold splitSign
  split
  next h => simp [Term.holds_of_negated h]
  · simp

theorem holds_of_inequality (h : inequality? t = some (a, b)) :
    t.Holds I ↔ valueOf I a ≤ valueOf I b := by
  unfold inequality? at h
  split at h <;> cases h
  simp [Term.Holds, Op.apply, Chain, valueOf]

theorem holds_of_equation (h : equation? t = some (a, b)) :
    t.Holds I ↔ valueOf I a = valueOf I b := by
  unfold equation? at h
  repeat' split at h
  all_goals cases h
  rename_i h
  simp [Term.Holds, Op.apply, Chain, value_eq_iff h.1 h.2]

theorem readConstraint_yields :
    Yields I (readConstraint literal) (·.Holds I ↔ literal.Holds I) := by
  unfold readConstraint
  dsimp only
  split <;> refine .expect fun (a, b) sides => readDifference_yields.bind fun p value => .pure ?_
  · simp only [Constraint.Holds, Comparison.Holds, holds_of_inequality sides]; grind
  rename_i negated _
  rw [Term.holds_of_negated negated, holds_of_inequality sides]
  split
  next h =>
    simp only [Constraint.Holds, Comparison.Holds, Polynomial.value_add, Polynomial.value_constant,
      value, valueOf_int h.1, valueOf_int h.2, ofRat_one]
    rw [← intCast_one, ← intCast_sub, ← intCast_add, intCast_nonpos, intCast_le]
    omega
  · simp only [Constraint.Holds, Comparison.Holds]; grind

end Checker.Arithmetic
