import Proof.Arithmetic.Read
import Proof.Hypotheses
import Proof.Rules.Cell.Literal

/-! The literals of a Cell step say what its hypotheses say. -/

namespace Checker.Cell
open Spec Algebra Analysis Arithmetic Lean.Grind

variable {D : Domains} {I : Interpretation D} {variables : List Term} {x : Nat}

/-- The values of the step's variables. -/
noncomputable def target (I : Interpretation D) (variables : List Term) (x : Nat) : D.Real :=
  valueOf I (variables.getD x default)

theorem convertMonomial_ensures (c : Rat) (m : Monomial) :
    Ensures (convertMonomial variables c m)
        (·.eval (target I variables) = ofRat c * m.value I) := by
  induction m with
  | nil => exact .pure (Semiring.mul_one _).symm
  | cons power rest ih =>
    refine .expect fun x found => .ensure fun _ => ih.bind fun _ h => .pure ?_
    obtain ⟨within, same, _⟩ := List.idxOf?_eq_some_iff.mp found
    simp [h, Monomial.value, target, within, same]; grind only

theorem convert_ensures (p : Polynomial) :
    Ensures (convert variables p) (·.eval (target I variables) = p.value I) := by
  induction p with
  | nil => exact .pure Poly.eval_zero
  | cons s rest ih =>
    exact (convertMonomial_ensures (I := I) _ _).bind fun _ first => ih.bind fun _ others =>
      .pure (by rw [Poly.eval_add, first, others, Polynomial.value])

theorem readPoly_yields {sum : Combination} :
    Yields I (readPoly variables sum) (·.eval (target I variables) = sum.value I) :=
  readSum_yields.bind fun p h => .lift (h ▸ convert_ensures p)

theorem readVariable_yields {t : Term} : Yields I (readVariable t) fun _ => True :=
  readTerm_yields.bind fun _ _ => by
    split
    · exact .ensure fun _ => .pure trivial
    · exact .lift (by simp)

theorem readHint_yields {powers : List (Term × Nat)} :
    Yields I (readHint variables powers) fun _ => True :=
  (Yields.mapM_all (Q := fun _ => True)
    (fun _ => .ensure fun _ => readTerm_yields.bind fun _ _ => .pure trivial) _).bind
    fun _ _ => .pure trivial

theorem readCoefficients_yields (terms : List Term) :
    Yields I (readCoefficients variables x terms) fun p => fibre (target I variables) x p =
      fun z => (terms.map fun t => (t.value I).toReal).foldr (fun c rest => c + z * rest) 0 := by
  induction terms with
  | nil => exact .pure (funext fun _ => Poly.eval_zero)
  | cons t rest ih =>
    refine readPoly_yields.bind fun c value => .ensure fun h => ih.bind fun p others =>
      .pure (funext fun z => ?_)
    obtain ⟨sort, below⟩ := decide_eq_true_iff.mp h
    rw [fibre, Poly.eval_make, eval_update below, value, ← fibre, others]
    simp [update, valueOf_real sort, Semiring.one_mul, Semiring.add_zero]

theorem readAtom_yields {atom : Term} : Yields I (readAtom variables x atom) fun (p, condition) =>
    (atom.Holds I ↔ condition.Holds (fibre (target I variables) x p) (target I variables x)) := by
  unfold readAtom
  split
  next sides =>
    refine readPoly_yields.bind fun _ value => .pure ?_
    simp [holds_of_inequality sides, Condition.Holds, fibre, value]; grind
  next sides _ =>
    refine readPoly_yields.bind fun _ value => .pure ?_
    simp [holds_of_equation sides, Condition.Holds, fibre, value]; grind
  case h_4 => exact .lift (by simp)
  refine readPoly_yields.bind fun _ value => .ensure fun h => (readCoefficients_yields _).bind
    fun p coefficients => .pure ?_
  obtain ⟨sort, rfl⟩ := decide_eq_true_iff.mp h
  have sides (relation : Relation) (a b : D.Real) :
      relation.Holds a b ↔ sign (a - b) = side relation := by
    have := sign_cases (a - b)
    cases relation <;> simp only [Relation.Holds, side] <;> grind only
  simp [valueOf_real sort, Semiring.one_mul, Semiring.add_zero] at value
  simp only [Condition.Holds, coefficients, value]
  simp [Term.Holds, Witness.apply, sides, IsNthRoot, IsNth, Function.comp_def]

/-- It is true for the `target` values, and the variables above `x` do not matter. -/
def Literal.IsTrue (target : Nat → D.Real) (x : Nat) (literal : Literal) : Prop :=
  ∀ env, (∀ y < x, env y = target y) → literal.Holds env x (target x)

theorem readLiteral_yields {hypotheses : Hypotheses} {hints : List Hint} (literal : Term) :
    Yields I (readLiteral hypotheses variables hints x literal)
      (hypotheses.Hold I → ·.IsTrue (target I variables) x) := by
  refine .ensure fun member => readAtom_yields.bind fun (p, condition) says => .ensure fun below =>
    .pure fun hold env agree => ?_
  have : fibre env x (factorize hints p).product = fibre (target I variables) x p := funext fun v =>
    (Factors.eval_congr fun f member => Poly.eval_of_isBelow (List.all_eq_true.mp below f member)
      fun y _ => by have := agree y; grind only [update]).trans (eval_factorize hints p)
  rw [Literal.Holds, this]
  exact says.symm.trans ((holds_splitSign literal).mp (hold.contain member))

end Checker.Cell
