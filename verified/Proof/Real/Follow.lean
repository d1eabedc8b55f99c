import Proof.Real.Delineable

/-! A point that moves among the branches and crosses none. It keeps each sign, and its place among
the roots. -/

namespace Checker.Analysis
open Spec Lean.Grind

variable {R : Type} [CompleteOrderedField R] {F : R → R → R} {ξ η : R → R}

def Follows (ξ : R → R) (F : R → R → R) : Prop := ∀ ρ, Branch F ρ → Aligned ξ ρ

theorem Follows.same_sign (follows : Follows ξ F) (delineable : Delineable F)
    (continuous : Continuous ξ) (t : R) : sign (F t (ξ t)) = sign (F 0 (ξ 0)) := by
  obtain zero | covered := delineable.covered
  · rw [zero, zero]
  by_cases h : ∃ s, F s (ξ s) = 0
  · obtain ⟨s, root⟩ := h
    obtain ⟨ρ, branch, same⟩ := covered _ _ root
    rw [(follows ρ branch).eq same.symm, branch.root, branch.root]
  · exact (delineable.continuous continuous).same_sign (by simpa using h) t 0

theorem exists_greatest {α : Type} (key : α → R) (P : α → Prop) (list : List α) :
    (∀ a ∈ list, ¬P a) ∨ ∃ a ∈ list, P a ∧ ∀ b ∈ list, P b → key b ≤ key a := by
  induction list with
  | nil => exact .inl nofun
  | cons a rest ih =>
    obtain none | ⟨b, _⟩ := ih
    · by_cases P a
      · exact .inr ⟨a, by grind⟩
      · exact .inl (by grind)
    · by_cases P a ∧ key b ≤ key a
      · exact .inr ⟨a, by grind⟩
      · exact .inr ⟨b, by grind⟩

theorem exists_between {low high : R → R} (first : Continuous low) (second : Continuous high)
    (aligned : Aligned low high) {t x : R} (below : low t < x) (above : x < high t) :
    ∃ ξ, Continuous ξ ∧ ξ t = x ∧ ∀ s, low s < ξ s ∧ ξ s < high s := by
  have gap (s : R) : 0 < high s - low s := by have := aligned s; have := aligned t; grind
  obtain ⟨w, product, _⟩ := exists_quotient (x - low t) (gap t)
  refine ⟨fun s => low s + (high s - low s) * w, first.add ((second.sub first).mul .const),
    by clear gap; grind, fun s => ?_⟩
  have lower := (sign_mul_pos (y := w) (gap s)).trans (sign_mul_pos (gap t)).symm
  have upper := (sign_mul_pos (y := 1 - w) (gap s)).trans (sign_mul_pos (gap t)).symm
  rw [show (high t - low t) * w = x - low t by clear lower upper gap; grind] at lower
  rw [show (high t - low t) * (1 - w) = high t - x by clear lower upper gap; grind,
    show (high s - low s) * (1 - w) = high s - low s - (high s - low s) * w by
      clear lower upper gap; grind] at upper
  dsimp only
  generalize (high s - low s) * w = y at *
  clear product gap; grind

theorem exists_aligned (branches : List (R → R)) (continuous : ∀ ρ ∈ branches, Continuous ρ)
    (aligned : ∀ ρ ∈ branches, ∀ σ ∈ branches, Aligned ρ σ) (t x : R) :
    ∃ ξ, Continuous ξ ∧ ξ t = x ∧ ∀ ρ ∈ branches, Aligned ξ ρ := by
  by_cases on : ∃ ρ ∈ branches, ρ t = x
  · obtain ⟨ρ, member, same⟩ := on
    exact ⟨ρ, continuous ρ member, same, aligned ρ member⟩
  suffices ∃ ξ, Continuous ξ ∧ ξ t = x ∧ (∀ ρ ∈ branches, ρ t < x → ∀ s, ρ s < ξ s) ∧
      ∀ ρ ∈ branches, x < ρ t → ∀ s, ξ s < ρ s by
    obtain ⟨ξ, continuous, through, above, below⟩ := this
    refine ⟨ξ, continuous, through, fun ρ member s => ?_⟩
    have : ρ t ≠ x := fun same => on ⟨ρ, member, same⟩
    obtain h | h : ρ t < x ∨ x < ρ t := by clear above below on; grind
    · have := above ρ member h s; have := above ρ member h 0; clear above below on; grind
    · have := below ρ member h s; have := below ρ member h 0; clear above below on; grind
  have keeps {ρ σ : R → R} (first : ρ ∈ branches) (second : σ ∈ branches) (h : ρ t ≤ σ t) (s : R) :
      ρ s ≤ σ s := by
    have := aligned ρ first σ second s; have := aligned ρ first σ second t
    clear aligned on continuous; grind
  clear on
  obtain none | ⟨low, isLow, below, greatest⟩ := exists_greatest (· t) (· t < x) branches <;>
    obtain none' | ⟨high, isHigh, above, least⟩ := exists_greatest (-· t) (x < · t) branches
  · exact ⟨_, .const, rfl, fun ρ member h => absurd h (none ρ member),
      fun ρ member h => absurd h (none' ρ member)⟩
  · refine ⟨_, (continuous high isHigh).add (.const (a := x - high t)), by grind,
      fun ρ member h => absurd h (none ρ member), fun ρ member h s => ?_⟩
    have := keeps isHigh member (by have := least ρ member h; grind) s
    clear keeps aligned; grind
  · refine ⟨_, (continuous low isLow).add (.const (a := x - low t)), by grind,
      fun ρ member h s => ?_, fun ρ member h => absurd h (none' ρ member)⟩
    have := keeps member isLow (greatest ρ member h) s
    clear keeps aligned; grind
  · obtain ⟨ξ, continuous, through, between⟩ := exists_between (continuous low isLow)
      (continuous high isHigh) (aligned _ isLow _ isHigh) below above
    exact ⟨ξ, continuous, through,
      fun ρ member h s => Std.lt_of_le_of_lt (keeps member isLow (greatest ρ member h) s)
        (between s).1,
      fun ρ member h s => Std.lt_of_lt_of_le (between s).2
        (keeps isHigh member (by have := least ρ member h; clear keeps aligned; grind) s)⟩

/-- Through any point at any time goes one that follows all the functions. -/
theorem exists_follower {α : Type} {F : α → R → R → R} {list : List α}
    (delineable : ∀ a ∈ list, Delineable (F a))
    (parallel : ∀ a ∈ list, ∀ b ∈ list, Parallel (F a) (F b)) (t x : R) :
    ∃ ξ, Continuous ξ ∧ ξ t = x ∧ ∀ a ∈ list, Follows ξ (F a) := by
  obtain ⟨branches, mem⟩ : ∃ all : List (R → R), ∀ ρ, ρ ∈ all ↔ ∃ a ∈ list, Branch (F a) ρ := by
    clear parallel
    induction list with
    | nil => exact ⟨[], by simp⟩
    | cons a rest ih =>
      obtain ⟨first, h⟩ := (delineable a (.head _)).finite
      obtain ⟨others, k⟩ := ih fun a member => delineable a (.tail _ member)
      exact ⟨first ++ others, by simp [h, k]⟩
  obtain ⟨ξ, continuous, through, aligned⟩ := exists_aligned branches
    (fun ρ member => let ⟨_, _, branch⟩ := (mem ρ).mp member; branch.continuous)
    (fun ρ first σ second => let ⟨a, ha, f⟩ := (mem ρ).mp first; let ⟨b, hb, g⟩ := (mem σ).mp second
      parallel a ha b hb ρ σ f g) t x
  exact ⟨ξ, continuous, through, fun a member ρ branch =>
    aligned ρ ((mem ρ).mpr ⟨a, member, branch⟩)⟩

/-- A point that starts with `η` and ends with `ξ`, and is between the two. -/
theorem exists_blend (first : Continuous η) (second : Continuous ξ) :
    ∃ ζ, Continuous ζ ∧ ζ 0 = η 0 ∧ ζ 1 = ξ 1 ∧
      ∀ t y, sign (η t - y) = sign (ξ t - y) → sign (ζ t - y) = sign (η t - y) := by
  obtain ⟨w, continuous, start, stop, within⟩ := exists_clamp (a := (0 : R)) OrderedRing.zero_le_one
  refine ⟨fun t => η t + w t * (ξ t - η t), first.add (continuous.mul (second.sub first)),
    by clear within; grind, by clear within; grind, fun t y same => ?_⟩
  obtain ⟨low, high⟩ := within t
  have rising := fun h => OrderedRing.mul_le_mul_of_nonneg_right (c := ξ t - η t) high h
  have falling := fun h => OrderedRing.mul_le_mul_of_nonpos_right (c := ξ t - η t) high h
  have := OrderedRing.mul_nonneg (b := ξ t - η t) low
  have := OrderedRing.mul_nonpos_of_nonneg_of_nonpos (b := ξ t - η t) low
  rw [Semiring.one_mul] at rising falling
  dsimp only
  generalize w t * (ξ t - η t) = d at *
  clear within low high start stop; grind (splits := 30)

/-- `x` is the `index`-th root, from 1. -/
def IsNth (f : R → R) (index : Nat) (x : R) : Prop :=
  f x = 0 ∧ ∃ lower : List R,
    lower.Nodup ∧ lower.length + 1 = index ∧ ∀ z, z ∈ lower ↔ f z = 0 ∧ z < x

theorem not_isNth {f : R → R} {a x : R} {index : Nat} (zero : ∀ z < a, f z = 0) :
    ¬IsNth f index x :=
  fun ⟨_, lower, _, _, mem⟩ => by
    obtain ⟨z, small, below⟩ := exists_below (x :: lower) a
    exact Std.lt_irrefl (below z (.tail _ ((mem z).mpr ⟨zero z small, below x (.head _)⟩)))

theorem Lists.isNth {f : R → R} {roots : List R} (lists : Lists roots (f · = 0)) {k : Nat} {x : R} :
    IsNth f (k + 1) x ↔ roots[k]? = some x := by
  have lower (i : Nat) (within : i < roots.length) (z : R) :
      z ∈ roots.take i ↔ f z = 0 ∧ z < roots[i] := by
    have sorted := List.pairwise_iff_getElem.mp lists.sorted
    rw [← lists.mem, List.mem_take_iff_getElem, List.mem_iff_getElem]
    refine ⟨fun ⟨j, h, eq⟩ => ⟨⟨j, by omega, eq⟩, eq ▸ sorted j i _ _ (by omega)⟩,
      fun ⟨⟨j, h, eq⟩, less⟩ => ⟨j, ?_, eq⟩⟩
    have := sorted i j within h
    clear sorted; grind
  have nodup (i : Nat) := lists.nodup.sublist (List.take_sublist i _)
  constructor
  · intro ⟨root, others, distinct, length, mem⟩
    obtain ⟨i, within, rfl⟩ := List.getElem_of_mem ((lists.mem x).mpr root)
    have := ((List.perm_ext_iff_of_nodup distinct (nodup i)).mpr
      (by simp [mem, lower i within])).length_eq
    obtain rfl : i = k := by simp at this; omega
    simp
  · intro found
    obtain ⟨within, rfl⟩ := List.getElem?_eq_some_iff.mp found
    exact ⟨(lists.mem _).mp (by simp), _, nodup k, by simp; omega, lower k within⟩

/-- The `index`-th root stays on one branch. -/
theorem IsNth.follow {IsBranch : (R → R) → Prop} {index : Nat} {s x : R} (h : IsNth (F s) index x)
    (roots : ∀ t x, F t x = 0 ↔ ∃ ρ, IsBranch ρ ∧ ρ t = x)
    (aligned : ∀ ρ σ, IsBranch ρ → IsBranch σ → Aligned ρ σ) :
    ∃ ρ, IsBranch ρ ∧ ρ s = x ∧ ∀ t, IsNth (F t) index (ρ t) := by
  obtain ⟨root, lower, distinct, length, mem⟩ := h
  have : Nonempty (R → R) := ⟨id⟩
  obtain ⟨through, spec⟩ : ∃ through : R → R → R,
      ∀ z, F s z = 0 → IsBranch (through z) ∧ through z s = z :=
    ⟨fun z => Classical.epsilon fun ρ => IsBranch ρ ∧ ρ s = z,
      fun z root => Classical.epsilon_spec ((roots s z).mp root)⟩
  obtain ⟨branch, start⟩ := spec x root
  refine ⟨_, branch, start, fun t => ⟨(roots ..).mpr ⟨_, branch, rfl⟩, lower.map (through · t), ?_,
    by simpa, fun y => ?_⟩⟩
  · refine List.pairwise_map.mpr (distinct.imp_of_mem fun {y z} first second differ same => ?_)
    obtain ⟨f, startY⟩ := spec y ((mem y).mp first).1
    obtain ⟨g, startZ⟩ := spec z ((mem z).mp second).1
    exact differ (by rw [← startY, (aligned _ _ f g).eq same, startZ])
  have less {ρ : R → R} (h : IsBranch ρ) : ρ t < through x t ↔ ρ s < x := by
    have := aligned _ _ h branch s; have := aligned _ _ h branch t
    clear roots aligned mem spec; grind
  simp only [List.mem_map, mem]
  constructor
  · rintro ⟨z, ⟨root, below⟩, rfl⟩
    obtain ⟨f, start⟩ := spec z root
    exact ⟨(roots ..).mpr ⟨_, f, rfl⟩, (less f).mpr (by rwa [start])⟩
  · intro ⟨root, below⟩
    obtain ⟨ρ, f, rfl⟩ := (roots ..).mp root
    have root := (roots s _).mpr ⟨ρ, f, rfl⟩
    obtain ⟨g, start⟩ := spec _ root
    exact ⟨_, ⟨root, (less f).mp below⟩, congrFun ((aligned _ _ g f).eq start) t⟩

end Checker.Analysis
