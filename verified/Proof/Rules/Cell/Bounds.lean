import Checker.Rules.Cell.Bounds
import Proof.Rules.Cell.Truth

/-! If the demands of a level are met along a path, its variable can go from the sample to any value
that the bounds allow, and the polynomials of the level keep their signs. -/

namespace Checker.Cell
open Spec Algebra Analysis

variable {R : Type} [CompleteOrderedField R] {path : Path R} {x : Nat} {oracle : Oracle}
  {piece : Piece}

/-- The first stays on its side of the second, and the third does not come to that side. -/
theorem aligned_of_shield {ζ ρ σ : R → R} (inner : Aligned ζ ρ) (outer : Aligned σ ρ)
    (h : sign (ζ 0 - ρ 0) * sign (σ 0 - ρ 0) ≤ 0) : Aligned ζ σ := fun t => by
  have first := inner t
  have second := outer t
  clear inner outer
  obtain ⟨_, side⟩ | ⟨_, side⟩ | ⟨_, side⟩ := sign_cases (ζ 0 - ρ 0) <;> rw [side] at h first <;>
    grind (splits := 30)

variable (knows : oracle.Knows (path 0))
include knows

theorem shield_ensures {root : Number} (valid : root.Valid (path 0))
    (ends : ∀ limit ∈ piece, limit.1.number.Valid (path 0)) :
    Ensures (shield oracle root piece) fun owner => ∃ limit ∈ piece, limit.1.owner = owner ∧
      limit.2 * sign (root.value (path 0) - limit.1.value (path 0)) ≤ 0 := by
  induction piece with
  | nil => exact .error
  | cons limit rest ih =>
    obtain ⟨first, others⟩ := List.forall_mem_cons.mp ends
    exact .ite (fun zero => .pure ⟨limit, .head _, rfl, by simp [zero]⟩) fun _ =>
      (Number.compare_ensures knows valid first).bind fun _ order =>
      .ite (fun outside => .pure ⟨limit, .head _, rfl, order ▸ outside⟩) fun _ =>
      (ih others).mono fun _ h => h.imp fun _ => And.imp_left (.tail _)

/-- What stays in the piece follows `f`. -/
theorem keepOut_ensures (ends : ∀ limit ∈ piece, limit.1.number.Valid (path 0)) {ζ : R → R}
    (inside : ∀ limit ∈ piece, ∃ ρ, Branch (path.family x limit.1.owner) ρ ∧
      ρ 0 = limit.1.value (path 0) ∧ sign (ζ 0 - ρ 0) = limit.2 ∧ Aligned ζ ρ) (f : Poly) :
    Ensures (keepOut oracle x piece f) fun pairs =>
      (∀ pair ∈ pairs, Parallel (path.family x pair.1) (path.family x pair.2)) →
      Follows ζ (path.family x f) := by
  refine (factorLine_ensures knows f).bind fun line ⟨roots, signs⟩ => .ensure fun nonzero =>
    (collect_ensures (P := fun c : Cut => ∀ σ, Branch (path.family x f) σ → c.value (path 0) = σ 0 →
      Aligned ζ σ) (Q := fun pair :
        Poly × Poly => Parallel (path.family x pair.1) (path.family x pair.2))
      fun c member => (shield_ensures knows (roots c member).valid ends).bind
        fun owner shields => .pure fun parallel σ branch start => ?_).mono
    fun _ h parallel σ branch => ?_
  · obtain ⟨limit, isEnd, rfl, outside⟩ := shields
    obtain ⟨ρ, own, atEnd, side, aligned⟩ := inside limit isEnd
    exact aligned_of_shield aligned (parallel _ (.head _) σ ρ branch own)
      (by rwa [side, atEnd, ← start])
  obtain between | ⟨c, member, start⟩ := line.eval_cases (path 0) (σ 0)
  case inr => exact h parallel c member σ branch start
  rw [signs, show fibre (path 0) x f (σ 0) = 0 from branch.root 0, sign_zero] at between
  obtain ⟨v, differs⟩ := branch.nonzero
  obtain ⟨first, empty⟩ := (decide_eq_true_iff.mp nonzero).resolve_left (· between)
  cases line
  · exact absurd (sign_eq_zero.mp ((signs v).symm.trans first)) differs
  · contradiction

theorem checkBounds_ensures {value : Number} {u v : R} (isValue : value.Is (path 0) u)
    {bounds : List Literal} (hold : ∀ l ∈ bounds, l.Holds (path 1) x v) (polynomials : List Poly) :
    Ensures (checkBounds oracle x value bounds polynomials) fun demands => demands.Met path x →
      ∃ ζ, Continuous ζ ∧ ζ 0 = u ∧ ζ 1 = v ∧
        ∀ f ∈ polynomials, ∀ t, sign (path.family x f t (ζ t)) =
            sign (path.family x f 0 (ζ 0)) := by
  have among : ∀ l ∈ bounds, l.factors.bases ⊆ bounds.flatMap (·.factors.bases) :=
    fun l member _ h => List.mem_flatMap.mpr ⟨l, member, h⟩
  refine (pieces_ensures knows among).bind fun line ⟨ends, contained⟩ => ?_
  split
  case h_2 => exact .error
  rename_i piece one
  simp only [one, List.mem_singleton, forall_eq, exists_eq_left] at ends contained
  refine (Ensures.forM (P := fun limit : Cut × Int => sign (u - limit.1.value (path 0)) = limit.2)
    fun limit member => (Number.compare_ensures knows isValue (ends limit member).valid).bind
      fun _ order _ ok => by simpa [order] using ok).bind fun _ sampled =>
    .bind (P := (_ = Except.ok ·)) (fun _ => id) fun pairs ok => .pure fun met => ?_
  obtain ⟨own, others⟩ := met.split
  obtain ⟨ξ, second, rfl, followsξ, hold⟩ := exists_origin own among hold
  obtain ⟨η, first, rfl, followsη⟩ := exists_follower own.delineable own.all_parallel 0 u
  obtain ⟨ζ, continuous, start, stop, between⟩ := exists_blend first second
  refine ⟨ζ, continuous, start, stop, fun f member =>
    Follows.same_sign ?_ (others.delineable f member)
    continuous⟩
  refine collect_ensures (fun f _ => keepOut_ensures knows (fun limit h => (ends limit h).valid)
    (fun limit isEnd => ?_) f) _ ok others.parallel f member
  obtain ⟨ρ, branch, atEnd⟩ := (ends limit isEnd).exists_branch own
  have sideη (t : R) : sign (η t - ρ t) = limit.2 := by
    rw [followsη _ (ends limit isEnd).member ρ branch t, atEnd, sampled limit isEnd]
  have sideξ (t : R) : sign (ξ t - ρ t) = limit.2 := by
    rw [followsξ _ (ends limit isEnd).member ρ branch t, atEnd, contained _ hold limit isEnd]
  have side (t : R) := (between t (ρ t) ((sideη t).trans (sideξ t).symm)).trans (sideη t)
  exact ⟨ρ, branch, atEnd, side 0, fun t => (side t).trans (side 0).symm⟩

end Checker.Cell
