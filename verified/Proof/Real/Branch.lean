import Proof.Real.Limit

/-! The roots of a function that changes with time. If they are simple and stay away from infinity,
they lie on continuous branches. -/

namespace Checker.Analysis
open Spec Lean.Grind

variable {R : Type} [CompleteOrderedField R] {F : R → R → R}

/-- No root splits in two. -/
def Separated (F : R → R → R) : Prop :=
  ∀ t r, F t r = 0 → ∃ Close, near r Close ∧
    near t fun s => ∀ x y, Close x → Close y → F s x = 0 → F s y = 0 → x = y

/-- Roots neither appear nor vanish. -/
structure Stable (F : R → R → R) : Prop where
  finite (t : R) : ∃ roots, Lists roots (F t · = 0)
  separated : Separated F
  persist {t r low high : R} : F t r = 0 → low < r → r < high →
    near t fun s => ∃ x, low < x ∧ x < high ∧ F s x = 0
  absent {t x : R} : F t x ≠ 0 → (near t).prod (near x) fun (s, y) => F s y ≠ 0
  bounded (t : R) : ∃ bound, near t fun s => ∀ x, F s x = 0 → absolute x ≤ bound

namespace Stable

theorem roots_above (stable : Stable F) {t ε : R} (positive : 0 < ε) (roots : List R) (a : R)
    (h : Lists roots fun x => F t x = 0 ∧ a ≤ x) (start : F t a ≠ 0) :
    near t fun s => ∃ moved, Lists moved (fun x => F s x = 0 ∧ a ≤ x) ∧
      moved.length = roots.length ∧ ∀ k, absolute (moved.getD k 0 - roots.getD k 0) < ε := by
  have free (b : R) (below : ∀ x ∈ roots, b < x) : near t fun s => ∀ x, a ≤ x → x ≤ b → F s x ≠ 0 :=
    eventually_on_interval fun x low high => stable.absent fun zero =>
      Std.not_le.mpr (below x ((h.mem x).mpr ⟨zero, low⟩)) high
  induction roots generalizing a with
  | nil =>
    obtain ⟨bound, bounded⟩ := stable.bounded t
    refine (near t).both bounded (free bound nofun) fun s bounded free =>
      ⟨[], ⟨.nil, fun x => ⟨nofun, fun ⟨zero, low⟩ => ?_⟩⟩, rfl, by simp; grind⟩
    exact absurd zero (free x low (by have := bounded x zero; grind))
  | cons r rest ih =>
    obtain ⟨later, sorted⟩ := List.pairwise_cons.mp h.sorted
    obtain ⟨root, after⟩ := (h.mem r).mp (.head _)
    obtain ⟨Close, close, unique⟩ := stable.separated t r root
    obtain ⟨low, high, below, above, around⟩ := near_interval <|
      (close.and (near_gt (a := a) (by grind))).and <|
        (Tends.id.close positive).and (Filter.forall_mem fun x member => near_lt (later x member))
    have isLow : a < low := (around low (Std.le_refl _) (by clear around; grind)).1.2
    have isHigh := (around high (by clear around; grind) (Std.le_refl _)).2.2
    have others : Lists rest fun x => F t x = 0 ∧ high ≤ x :=
      ⟨sorted, fun x => by have := h.mem x; have := isHigh x; clear around ih free; grind⟩
    have nonzero : F t high ≠ 0 := fun zero =>
      Std.lt_irrefl (isHigh high ((others.mem high).mpr ⟨zero, Std.le_refl _⟩))
    have before := free low (List.forall_mem_cons.mpr
      ⟨below, fun x member => Std.lt_trans below (later x member)⟩)
    have beyond := ih high others nonzero fun b below => eventually_on_interval fun x low high =>
      stable.absent fun zero => Std.not_le.mpr (below x ((others.mem x).mpr ⟨zero, low⟩)) high
    refine ((before.and beyond).and (unique.and (stable.persist root below above))).mono ?_
    intro s ⟨⟨before, moved, lists, length, closeness⟩, unique, y, first, second, zero⟩
    have isClose := around y (Std.le_of_lt first) (Std.le_of_lt second)
    refine ⟨y :: moved,
      ⟨.cons (fun x member => Std.lt_of_lt_of_le second ((lists.mem x).mp member).2)
      lists.sorted, fun x => ?_⟩, by simpa, fun | 0 => isClose.2.1 | k + 1 => closeness k⟩
    have := before x
    have : low ≤ x → x ≤ high → F s x = 0 → x = y := fun low high root =>
      unique x y (around x low high).1.1 isClose.1.1 root zero
    rw [List.mem_cons, lists.mem]
    clear around ih free before unique closeness isClose isHigh later; grind

theorem exists_branches (stable : Stable F) :
    ∃ branches : List (R → R), (∀ ρ ∈ branches, Continuous ρ ∧ ∀ t, F t (ρ t) = 0) ∧
      ∀ t x, F t x = 0 → ∃ ρ ∈ branches, ρ t = x := by
  obtain ⟨roots, lists⟩ := Classical.axiomOfChoice stable.finite
  have close (t ε : R) (positive : 0 < ε) : near t fun s => (roots s).length = (roots t).length ∧
      ∀ k, absolute ((roots s).getD k 0 - (roots t).getD k 0) < ε := by
    obtain ⟨bound, bounded⟩ := stable.bounded t
    have same (s : R) (h : ∀ x, F s x = 0 → absolute x ≤ bound) :
        Lists (roots s) fun x => F s x = 0 ∧ -bound - 1 ≤ x :=
      ⟨(lists s).sorted, fun x => by rw [(lists s).mem]; have := h x; grind⟩
    refine (near t).both bounded (stable.roots_above positive _ _ (same t (near_self bounded))
      fun zero => by have := near_self bounded _ zero; grind) fun s h ⟨moved, lists, close⟩ => ?_
    rwa [(same s h).unique lists]
  have length := eq_of_locally (f := fun t => (roots t).length) fun t =>
    (close t 1 (by grind)).mono fun _ h => h.1
  refine ⟨(List.range (roots 0).length).map fun k t => (roots t).getD k 0, ?_, fun t x zero => ?_⟩
  · simp only [List.forall_mem_map, List.mem_range]
    refine fun k within => ⟨fun t => .of_close fun ε h => (close t ε h).mono fun _ h => h.2 k,
      fun t => ((lists t).mem _).mp ?_⟩
    rw [length 0 t] at within
    simp [within]
  · obtain ⟨k, within, rfl⟩ := List.getElem_of_mem (((lists t).mem x).mpr zero)
    exact ⟨_, List.mem_map_of_mem (List.mem_range.mpr (length t 0 ▸ within)), by simp [within]⟩

end Stable
end Checker.Analysis
