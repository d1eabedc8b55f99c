import Proof.Real.Family

/-! Delineability along a path: the roots of a function lie on continuous branches, and those of two
functions keep their order. -/

namespace Checker.Analysis
open Spec Lean.Grind

variable {R : Type} [CompleteOrderedField R] {F G : R → R → R} {ρ σ ξ : R → R}

/-- The two keep their order. -/
def Aligned (ρ σ : R → R) : Prop := ∀ t, sign (ρ t - σ t) = sign (ρ 0 - σ 0)

theorem Aligned.symm (h : Aligned ρ σ) : Aligned σ ρ := fun t => by have := h t; grind

theorem Aligned.eq (h : Aligned ρ σ) {t : R} (same : ρ t = σ t) : ρ = σ :=
  funext fun s => by have := h s; have := h t; grind

theorem Aligned.of_locally (first : Continuous ρ) (second : Continuous σ)
    (h : ∀ t, ρ t = σ t → near t fun s => ρ s = σ s) : Aligned ρ σ := fun t =>
  eq_of_locally (f := fun t => sign (ρ t - σ t)) (fun t => by
    by_cases same : ρ t = σ t
    · exact (h t same).mono fun s _ => by clear h; grind
    · exact (first.sub second t).same_sign (by clear h; grind)) t 0

/-- A function that is zero everywhere has none. -/
structure Branch (F : R → R → R) (ρ : R → R) : Prop where
  continuous : Continuous ρ
  root (t : R) : F t (ρ t) = 0
  nonzero : IsNonzero (F 0)

structure Delineable (F : R → R → R) : Prop where
  continuous {ξ : R → R} : Continuous ξ → Continuous fun t => F t (ξ t)
  separated : IsNonzero (F 0) → Separated F
  finite : ∃ branches : List (R → R), ∀ ρ, ρ ∈ branches ↔ Branch F ρ
  covered : (∀ t x, F t x = 0) ∨ ∀ t x, F t x = 0 → ∃ ρ, Branch F ρ ∧ ρ t = x

def Parallel (F G : R → R → R) : Prop := ∀ ρ σ, Branch F ρ → Branch G σ → Aligned ρ σ

theorem Parallel.symm (h : Parallel F G) : Parallel G F := fun ρ σ a b => (h σ ρ b a).symm

theorem Separated.eq_near (h : Separated F) {t : R} (branch : Branch F σ)
    (continuous : Continuous ρ)
    (root : near t fun s => F s (ρ s) = 0) (same : ρ t = σ t) : near t fun s => ρ s = σ s :=
  let ⟨_, close, unique⟩ := h t _ (branch.root t)
  (near t).both (unique.and root)
    ((continuous t _ (same ▸ close)).and (branch.continuous t _ close))
    fun s ⟨unique, root⟩ ⟨first, second⟩ => unique _ _ first second root (branch.root s)

theorem Separated.aligned (h : Separated F) (first : Branch F ρ) (second : Branch F σ) :
    Aligned ρ σ :=
  .of_locally first.continuous second.continuous fun _ =>
    h.eq_near second first.continuous (Filter.always _ first.root)

namespace Delineable

theorem parallel_self (h : Delineable F) : Parallel F F :=
  fun _ _ first => (h.separated first.nonzero).aligned first

theorem of_zero (zero : ∀ t x, F t x = 0) : Delineable F where
  continuous _ := by simpa only [zero] using Continuous.const
  separated := fun ⟨_, h⟩ => absurd (zero ..) h
  finite := ⟨[], fun _ => ⟨nofun, fun ⟨_, _, _, h⟩ => absurd (zero ..) h⟩⟩
  covered := .inl zero

theorem of_stable {p : Family R} (continuous : p.IsContinuous) (nonzero : IsNonzero (p.eval 0))
    (stable : Stable p.eval) : Delineable p.eval := by
  obtain ⟨branches, roots, covered⟩ := stable.exists_branches
  have isBranch (ρ : R → R) (h : ρ ∈ branches) : Branch p.eval ρ :=
    ⟨(roots ρ h).1, (roots ρ h).2, nonzero⟩
  refine ⟨fun h t => continuous.tends .id (h t), fun _ => stable.separated,
    ⟨branches, fun ρ => ⟨isBranch ρ, fun branch => ?_⟩⟩,
    .inr fun t x root => (covered t x root).imp fun ρ => And.imp_left (isBranch ρ)⟩
  obtain ⟨σ, member, same⟩ := covered 0 _ (branch.root 0)
  rwa [← (stable.separated.aligned (isBranch σ member) branch).eq same]

theorem exists_branch (h : Delineable F) (nonzero : IsNonzero (F 0)) {x : R} (root : F 0 x = 0) :
    ∃ ρ, Branch F ρ ∧ ρ 0 = x :=
  h.covered.elim (fun zero => nonzero.elim fun _ h => absurd (zero ..) h) (· 0 x root)

/-- `G / F` is `b / a` in lowest terms. So where `a` is not zero, a root of `F` is one of `G`. -/
theorem parallel (first : Delineable F) (second : Delineable G) {a b : Family R}
    (continuousA : a.IsContinuous) (continuousB : b.IsContinuous)
    (coprime : ∀ t x, a.eval t x = 0 → b.eval t x ≠ 0)
    (h : ∀ t x, a.eval t x * G t x = b.eval t x * F t x) : Parallel F G := by
  refine fun ρ σ f g => .of_locally f.continuous g.continuous fun t same => ?_
  by_cases zero : a.eval t (ρ t) = 0
  · refine ((first.separated f.nonzero).eq_near f g.continuous ?_ same.symm).mono fun _ => .symm
    refine ((continuousB.tends .id (g.continuous t)).ne_zero (same ▸ coprime _ _ zero)).mono
      fun s nonzero => ?_
    have := h s (σ s); have := g.root s; clear h coprime; grind
  · refine (second.separated g.nonzero).eq_near g f.continuous ?_ same
    refine ((continuousA.tends .id (f.continuous t)).ne_zero zero).mono fun s nonzero => ?_
    have := h s (ρ s); have := f.root s; clear h coprime; grind

theorem parallel_of_constant (first : Delineable F) (second : Delineable G)
    (constantF : ∀ t, F t = F 0) (constantG : ∀ t, G t = G 0) : Parallel F G := by
  have {F : R → R → R} {ρ : R → R} (h : Delineable F) (constant : ∀ t, F t = F 0)
      (branch : Branch F ρ) (t : R) : ρ t = ρ 0 :=
    congrFun ((h.parallel_self ρ (fun _ => ρ 0) branch
      ⟨.const, fun t => constant t ▸ branch.root 0, branch.nonzero⟩).eq (t := 0) rfl) t
  intro ρ σ f g t
  rw [this first constantF f t, this second constantG g t]

end Delineable

theorem Family.stable_of_constant {p : Family R} (continuous : p.IsContinuous) {lead : R → R}
    (isLead : p.getLast? = some lead) (nonzero : ∀ t, lead t ≠ 0)
    (constant : ∀ t, p.eval t = p.eval 0) : Stable p.eval where
  finite t := exists_roots _ (continuous.isNonzero isLead (nonzero t))
  separated t r _ := by
    obtain ⟨roots, lists⟩ := exists_roots _ (continuous.isNonzero isLead (nonzero 0))
    refine ⟨fun x => ∀ root ∈ roots, x = root → x = r, Filter.forall_mem fun root _ => ?_,
      Filter.always _ fun s x y first second rootX rootY => ?_⟩
    · by_cases same : root = r
      · exact Filter.always _ fun _ h => h.trans same
      · exact ((Tends.id.sub (.const (a := root))).ne_zero (by grind)).mono (by grind)
    · rw [constant] at rootX rootY
      rw [first x ((lists.mem x).mpr rootX) rfl, second y ((lists.mem y).mpr rootY) rfl]
  persist {t r _ _} root below above :=
    Filter.always _ fun s => ⟨r, below, above, by rwa [constant, ← constant t]⟩
  absent := (continuous.tends Tends.id.first Tends.id.second).ne_zero
  bounded t := continuous.bounded isLead (nonzero t)

end Checker.Analysis
