import Checker.Algebra.Point
import Proof.Algebra.Isolate

/-! The oracle of a point knows the values of its coordinates. -/

namespace Checker.Algebra
open Spec Analysis Lean.Grind

variable {R : Type} [CompleteOrderedField R] {env : Nat → R} {x y z : R}

/-- It stands for one real, whatever the values of the variables. -/
def Number.IsAbsolute (R : Type) [CompleteOrderedField R] (number : Number) : Prop :=
  ∃ r : R, ∀ env, number.Is env r

theorem Number.ofRoot_ensures {coefficients : List Rat} {low high : Rat} :
    Ensures (ofRoot coefficients low high) (·.IsAbsolute R) := by
  have knows := Oracle.rational_knows (env := fun _ => (0 : R))
  refine .ensure fun _ => (knows.signsWithin _ _).bind fun line signs => ?_
  split
  case h_2 => exact .error
  rename_i owner number one
  refine (refine_ensures knows (signs.cuts ⟨owner, number⟩ (by simp [one])).1 _).bind
    fun refined h =>
    .ensure fun rational => .pure ⟨number.value fun _ => 0, fun env => ?_⟩
  cases refined with
  | exact => exact h
  | root p =>
    rwa [Is, Univariate.eval_congr fun c member =>
      Poly.eval_of_isConstant (other := fun _ => 0) (List.all_eq_true.mp rational c member)]

def Ball.Contains (ball : Ball) (x : R) : Prop :=
  absolute (x - ofRat ball.center) ≤ ofRat ball.radius

theorem ofRat_magnitude (q : Rat) : (ofRat (magnitude q) : R) = absolute (ofRat q) := by
  simp [magnitude, absolute_ofRat]

theorem Ball.Contains.addProduct {a b c : Ball} (first : a.Contains x) (second : b.Contains y)
    (third : c.Contains z) : (a.addProduct b c).Contains (x + y * z) := by
  have near := mul_le_mul (absolute_nonneg (ofRat b.center : R)) (absolute_nonneg _)
    (Std.le_refl _) third
  have far := mul_le_mul (y := absolute z) (b := absolute (ofRat c.center) + ofRat c.radius)
    (absolute_nonneg _) (absolute_nonneg _) second (by clear near; grind [Contains])
  rw [← absolute_mul (y := z - _)] at near
  rw [← absolute_mul] at far
  simp only [Contains, Ball.addProduct, ofRat_add, ofRat_mul, ofRat_magnitude] at first ⊢
  rw [show x + y * z - (ofRat a.center + ofRat b.center * ofRat c.center) =
    x - ofRat a.center + ofRat b.center * (z - ofRat c.center) + (y - ofRat b.center) * z by
      clear near far first; grind]
  have triangle {u v s t : R} (_ : absolute u ≤ s) (_ : absolute v ≤ t) :
      absolute (u + v) ≤ s + t := by
    clear near far first; grind
  exact triangle (triangle first near) far

theorem Number.Is.ball {number : Number} (h : number.Is env x) : number.ball.Contains x := by
  cases number <;> simp only [Is, Number.ball, Ball.Contains, ofRat_div, ofRat_add, ofRat_sub,
    ofRat_two, ofRat_zero] at * <;> grind

namespace Point
variable {point : Point}

def Is (point : Point) (env : Nat → R) : Prop := ∀ x, (point.coordinate x).Is env (env x)

theorem exists_is (h : ∀ number ∈ point, number.IsAbsolute R) : ∃ env : Nat → R, point.Is env := by
  have (x : Nat) : (point.coordinate x).IsAbsolute R := by
    unfold coordinate Array.getD
    split
    · exact h _ (Array.getElem_mem _)
    · exact ⟨_, fun _ => rfl⟩
  exact (Classical.axiomOfChoice this).imp fun env h x => h x env

theorem eval_ofUnivariate (x : Nat) (p : Univariate) :
    (ofUnivariate x p).eval env = p.eval env (env x) := by
  induction p <;> simp [ofUnivariate, *]

theorem Is.reduce (h : point.Is env) (p : Poly) : (point.reduce p).eval env = p.eval env := by
  induction p with
  | const => rfl
  | horner x high low first second =>
    have coordinate := h x
    rw [Point.reduce]
    split <;> rename_i eq <;> rw [eq] at coordinate
    · simp [first, second, show env x = _ from coordinate]
    · dsimp only
      split <;> simp [first, second, eval_ofUnivariate, coordinate.isRoot, Semiring.mul_zero,
        Semiring.add_zero]

theorem Is.enclose (h : point.Is env) (p : Poly) :
    (p.enclose (point.map (·.ball))).Contains (p.eval env) := by
  induction p with
  | const c => exact Number.Is.ball (env := env) (number := .exact c) rfl
  | horner x _ _ high low =>
    refine low.addProduct ?_ high
    have := (h x).ball
    simp only [coordinate, Array.getD_eq_getD_getElem?, Array.getElem?_map] at *
    generalize point[x]? = found at this
    cases found <;> exact this

theorem Is.clearSign (h : point.Is env) {p : Poly} {s : Int} (clear : point.clearSign p = some s) :
    s = Analysis.sign (p.eval env) := by
  obtain ⟨small, ⟨⟩⟩ := Option.ite_none_right_eq_some.mp clear
  have contains := h.enclose p
  rw [← ofRat_lt (R := R), ← ofRat_eq_zero (R := R), ofRat_magnitude] at small
  rw [← sign_ofRat (R := R)]
  clear clear; grind [Ball.Contains]

theorem Is.refine (h : point.Is env) (times : Nat) :
    Ensures (point.mapM (·.refine .rational times)) (Is · env) := by
  rw [Array.mapM_eq_mapM_toList]
  refine (Ensures.mapM (P := fun (a b : Number) => ∀ r, a.Is env r → b.Is env r)
    (fun _ b ok _ h => Number.refine_ensures Oracle.rational_knows h _ b ok) _).map
    fun refined ⟨length, each⟩ x => ?_
  have := h x
  have := each x
  simp only [coordinate, Array.getD_eq_getD_getElem?] at *
  clear each; grind

theorem Is.narrow (h : point.Is env) (p : Poly) (fuel halvings : Nat) :
    Ensures (narrow p fuel halvings point) (· = Analysis.sign (p.eval env)) := by
  induction fuel generalizing point halvings with
  | zero => exact .error
  | succ fuel ih =>
    refine (h.refine _).bind fun _ h => ?_
    split
    · exact .pure (h.clearSign ‹_›)
    · exact ih h _

theorem Is.sign (h : point.Is env) (depth : Nat) (p : Poly) :
    Ensures (point.sign depth p) (· = Analysis.sign (p.eval env)) := by
  induction depth generalizing p with
  | zero => exact Oracle.rational_knows.sign p
  | succ depth ih =>
    rw [Point.sign, ← h.reduce p]
    generalize point.reduce p = p
    split
    · exact .pure sign_ofRat.symm
    split
    · exact .pure (h.clearSign ‹_›)
    dsimp only
    generalize p.level - 1 = x
    have coordinate := h x
    split
    case h_2 => exact .error
    rename_i eq
    rw [eq] at coordinate
    refine (Oracle.Knows.haveCommonRoot (oracle := ⟨_, _⟩) ⟨ih, h.reduce⟩ _ _ _ _).bind
      fun _ common =>
      .ite (fun found => .pure ?_) fun _ => h.narrow _ _ _
    obtain ⟨r, above, below, own, root⟩ := common found
    rw [coordinate.eq_of_root above below own, Univariate.eval_coefficients] at root
    rw [root, sign_zero]

theorem Is.knows (h : point.Is env) : point.oracle.Knows env := ⟨h.sign _, h.reduce⟩

end Point
end Checker.Algebra
