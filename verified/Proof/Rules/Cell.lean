import Checker.Rules.Cell
import Proof.Algebra.Point
import Proof.Rules.Cell.Bounds
import Proof.Rules.Cell.Cover
import Proof.Rules.Cell.Projection
import Proof.Rules.Cell.Read

/-! Cell is sound. From the lowest level up, the bounds give a path from the sample to the values
that make the hypotheses true, along which the projection keeps its signs. So the cover holds there
too. -/

namespace Checker
open Spec Algebra Analysis Arithmetic

variable {D : Domains} {I : Interpretation D} {hypotheses : Hypotheses}

theorem ValueDefinition.toNumber_ensures {R : Type} [CompleteOrderedField R]
    (value : ValueDefinition) :
    Ensures value.toNumber (·.IsAbsolute R) := by
  unfold toNumber
  split
  · exact .pure ⟨_, fun _ => rfl⟩
  · exact Number.ofRoot_ensures
  · exact .error

namespace Cell
variable {sample target : Nat → D.Real}

/-- The variables below `count` can go from the sample to the target while these keep their
signs. -/
def Joined (sample target : Nat → D.Real) (count : Nat) (polynomials : List Poly) : Prop :=
  ∃ path : Path D.Real, path 0 = sample ∧ (∀ y < count, path 1 y = target y) ∧
    ∀ f ∈ polynomials, path.Keeps f

theorem keeps_of_factors {path : Path D.Real} {hints : List Hint} {p : Poly}
    (h : ∀ f ∈ if p.isConstant then [] else (factorize hints p).bases, path.Keeps f) :
    path.Keeps p := by
  intro t
  split at h
  · rw [Poly.eval_of_isConstant ‹_›]
  · simpa only [eval_factorize] using Factors.same_sign fun f member => h f member t

theorem descend_yields {point : Point} {hints : List Hint} {bounds : Nat → Reading (List Literal)}
    (isSample : point.Is sample)
    (areTrue : ∀ x, Yields I (bounds x) (∀ l ∈ ·, hypotheses.Hold I → l.IsTrue target x))
    (count : Nat) (added handed : List Poly) :
    Yields I (descend point hints bounds count added handed) fun _ =>
      hypotheses.Hold I → Joined sample target count (added ++ handed) := by
  induction count generalizing added handed with
  | zero => exact .pure fun _ => ⟨⟨fun _ => sample, fun _ => .const⟩, rfl, nofun, fun _ _ _ => rfl⟩
  | succ x ih =>
    simp only [descend, List.partition_eq_filter_filter]
    refine (areTrue x).bind fun literals areTrue => .result fun demands checked =>
      .result fun projection projected => (ih _ _).mono fun _ joined hold => ?_
    obtain ⟨path, rfl, arrives, keeps⟩ := joined hold
    rw [List.forall_mem_append] at keeps
    obtain ⟨ζ, continuous, start, stop, signs⟩ := checkBounds_ensures isSample.knows (isSample x)
      (fun l member => areTrue l member hold _ arrives) _ _ checked
      (project_ensures isSample.knows _ _ projected keeps.1)
    let lifted : Path D.Real := ⟨fun t => update (path t) x (ζ t), fun y => by
      by_cases same : y = x <;> simp only [update, same, ↓reduceIte]
      · exact continuous
      · exact path.continuous y⟩
    have all (f : Poly) (member : f ∈ (factorsOf hints added ++ handed).eraseDups) :
      lifted.Keeps f := fun t =>
      if below : f.isBelow x then by
        simpa only [lifted, eval_update below] using keeps.2 f
          (List.mem_filter.mpr ⟨member, below⟩) t
      else signs f (List.mem_filter.mpr ⟨member, by simpa using below⟩) t
    simp only [factorsOf, List.mem_eraseDups, List.forall_mem_append,
      List.forall_mem_flatMap] at all
    refine ⟨lifted, by simp [lifted, start], fun y _ => ?_,
      List.forall_mem_append.mpr ⟨fun p member => keeps_of_factors (all.1 p member), all.2⟩⟩
    have := arrives y
    simp only [lifted, update, stop]; grind only

theorem check_yields {step : CellStep} : Yields I (check hypotheses step) fun _ =>
    ¬hypotheses.Hold I := by
  refine (Yields.mapM_all (fun _ => readVariable_yields) _).bind fun variables _ => .ensure fun _ =>
    .result fun values wereRead => (Yields.mapM_all (fun _ => readHint_yields) _).bind
      fun hints _ => ?_
  obtain ⟨sample, isSample⟩ :=
    Point.exists_is (R := D.Real) (point := values.toArray) fun number member =>
    Ensures.mapM_all (fun level : Level => level.value.toNumber_ensures) _ _ wereRead number
      (by simpa using member)
  refine (Yields.mapM_all readLiteral_yields _).bind fun cover areTrue =>
    .result fun demands checked =>
    .result fun projection projected =>
    (descend_yields isSample (fun _ => .mapM_all readLiteral_yields _) _ _ _).mono
    fun _ joined hold => ?_
  obtain ⟨path, rfl, arrives, keeps⟩ := joined hold
  exact checkCover_ensures isSample.knows cover (reached := none) nofun _ checked
    (project_ensures isSample.knows _ _ projected (by simpa using keeps)) nofun
    fun l member => areTrue l member hold _ arrives

end Cell

theorem cell_sound {cache cache' : PolynomialCache} {step : CellStep}
    (h : cell cache hypotheses step = .ok cache') (valid : cache.Valid) :
    cache'.Valid ∧ ∀ (D : Domains) (I : Interpretation D), ¬hypotheses.Hold I :=
  Reading.check_sound h valid fun _ _ => Cell.check_yields

end Checker
