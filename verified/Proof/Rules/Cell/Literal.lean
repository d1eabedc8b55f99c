import Checker.Rules.Cell.Literal
import Proof.Rules.Cell.Path

/-! What a literal of a Cell step says. A point that follows its factors keeps its truth. -/

namespace Checker.Cell
open Spec Algebra Analysis Lean.Grind

variable {R : Type} [CompleteOrderedField R] {env other : Nat → R} {x : Nat}

theorem eval_factorize (hints : List Hint) (p : Poly) :
    (factorize hints p).product.eval env = p.eval env := by
  have apply (hint : Hint) {factors : Factors} (h : hint.apply p = some factors) :
      factors.product.eval env = p.eval env := by
    obtain ⟨⟨_, multiple⟩, ⟨⟩⟩ := Option.ite_none_right_eq_some.mp h
    rw [congrArg (Poly.eval env) multiple]
    simp [Factors.product, hint.multipliedOut, Semiring.pow_one]
  unfold factorize
  split
  next h => exact (List.exists_of_findSome?_eq_some h).elim fun hint h => apply hint h.2
  cases h : (Hint.make [(p, 1)]).apply p
  · simp [Factors.product, Semiring.pow_one, Semiring.mul_one]
  · exact apply _ h

theorem Factors.same_sign {factors : Factors}
    (h : ∀ f ∈ factors.bases, sign (f.eval env) = sign (f.eval other)) :
    sign (factors.product.eval env) = sign (factors.product.eval other) := by
  induction factors <;> simp_all [product, bases]

theorem Factors.eval_congr {factors : Factors}
    (h : ∀ f ∈ factors.bases, f.eval env = f.eval other) :
    factors.product.eval env = factors.product.eval other := by
  induction factors <;> simp_all [product, bases]

theorem Factors.eval_eq_zero {factors : Factors} :
    factors.product.eval env = 0 ↔ ∃ power ∈ factors, power.2 ≠ 0 ∧ power.1.eval env = 0 := by
  induction factors with
  | nil => simpa [product] using Field.zero_ne_one.symm
  | cons power rest ih =>
    simp only [List.mem_cons, exists_eq_or_imp, ← ih]
    simp only [← sign_eq_zero, product, Poly.eval_mul, Poly.eval_pow, sign_mul, sign_pow,
      Int.mul_eq_zero]
    obtain ⟨_, _ | n⟩ := power
    · simp
    · have := @Int.pow_ne_zero (sign (Poly.eval env ‹_›)) (n + 1)
      have := Int.zero_pow n.succ_ne_zero
      clear ih; grind only

/-- The sign of the variable less the root. -/
def side : Relation → Int
  | .less => -1
  | .equal => 0
  | .greater => 1

def Condition.Holds (f : R → R) (v : R) : Condition → Prop
  | .atMostZero => sign (f v) ≤ 0
  | .zero => sign (f v) = 0
  | .root relation index => ∃ r, IsNth f index r ∧ sign (v - r) = side relation

def Literal.Holds (env : Nat → R) (x : Nat) (v : R) (literal : Literal) : Prop :=
  literal.condition.Holds (fibre env x literal.factors.product) v ↔ literal.isPositive

variable {path : Path R} {ξ : R → R}

theorem Condition.Holds.along {condition : Condition} {factors : Factors} {s t : R}
    (h : condition.Holds (path.family x factors.product s) (ξ s)) (continuous : Continuous ξ)
    (delineable : ∀ f ∈ factors.bases, Delineable (path.family x f))
    (parallel : ∀ f ∈ factors.bases, ∀ g ∈ factors.bases,
    Parallel (path.family x f) (path.family x g))
    (follows : ∀ f ∈ factors.bases, Follows ξ (path.family x f)) :
    condition.Holds (path.family x factors.product t) (ξ t) := by
  have same : sign (path.family x factors.product s (ξ s)) =
    sign (path.family x factors.product t (ξ t)) :=
    Factors.same_sign fun f member =>
      have := (follows f member).same_sign (delineable f member) continuous
      (this s).trans (this t).symm
  cases condition with
  | atMostZero | zero => rwa [Holds, ← same]
  | root relation index =>
    obtain ⟨r, isNth, order⟩ := h
    have isBase {power : Poly × Nat} (h : power ∈ factors) : power.1 ∈ factors.bases :=
      List.mem_map_of_mem h
    obtain ⟨ρ, ⟨power, member, _, branch⟩, rfl, always⟩ :=
      isNth.follow (F := path.family x factors.product)
      (IsBranch := fun ρ => ∃ power ∈ factors, power.2 ≠ 0 ∧ Branch (path.family x power.1) ρ)
      (fun t v => Factors.eval_eq_zero.trans
        ⟨fun ⟨power, member, counts, isRoot⟩ => (delineable _ (isBase member)).covered.elim
          (fun zero => absurd isNth <| not_isNth (a := 0) fun z _ =>
            Factors.eval_eq_zero.mpr ⟨power, member, counts, zero s z⟩)
          fun covered => (covered t v isRoot).imp fun _ h => ⟨⟨power, member, counts, h.1⟩, h.2⟩,
        fun ⟨_, ⟨power, member, counts, branch⟩, same⟩ =>
          ⟨power, member, counts, same ▸ branch.root t⟩⟩)
      fun ρ σ ⟨_, first, _, f⟩ ⟨_, second, _, g⟩ =>
        parallel _ (isBase first) _ (isBase second) ρ σ f g
    have aligned := follows _ (isBase member) ρ branch
    exact ⟨ρ t, always t, by rw [aligned t, ← aligned s, order]⟩

/-- Where literals are true at the end of the path, they are at the start of a follower. -/
theorem exists_origin {all : List Poly} {literals : List Literal} {v : R}
    (met : (Demands.together all).Met path x) (among : ∀ l ∈ literals, l.factors.bases ⊆ all)
    (hold : ∀ l ∈ literals, l.Holds (path 1) x v) :
    ∃ ξ, Continuous ξ ∧ ξ 1 = v ∧ (∀ f ∈ all, Follows ξ (path.family x f)) ∧
      ∀ l ∈ literals, l.Holds (path 0) x (ξ 0) := by
  obtain ⟨ξ, continuous, rfl, follows⟩ := exists_follower met.delineable met.all_parallel 1 v
  refine ⟨ξ, continuous, rfl, follows, fun l member => Iff.trans ?_ (hold l member)⟩
  have among := among l member
  constructor <;> exact fun h =>
    Condition.Holds.along h continuous (fun f h => met.delineable f (among h))
    (fun f h g k => met.all_parallel f (among h) g (among k)) fun f h => follows f (among h)

end Checker.Cell
