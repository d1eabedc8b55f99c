import Checker.Model.Guard
import Proof.Real.Basic
import Proof.Term.Rewrite

/-! Wherever the body of a `forall` is false, its guards hold. -/

namespace Checker.Model
open Spec

variable {D : Domains} {I : Interpretation D} {env : Env D}

/-- As `Term.eval_of_isTight`, for variables too. -/
theorem eval_tight {t : Term} (h : t.isTight) : t.eval I env =
    (t.head.apply I (env.take t.reach) t.sort fun values =>
      t.arguments.map (·.eval I (env.bind values))).coerce t.sort := by
  by_cases isOther : ∀ index, t.head ≠ .variable index
  · rw [Term.eval_of_isTight h isOther]; congr 1
    exact Head.apply_congr (fun _ h => absurd h (isOther _)) fun _ _ _ => rfl
  · rw [Term.eval_eq]; congr 1
    exact Head.apply_congr (fun _ _ => rfl) (absurd · isOther)

def Guard.Holds (I : Interpretation D) (env : Env D) (guard : Guard) : Prop :=
  ∀ limit, guard.limit.eval I env = .int limit →
    if guard.isLower then limit + guard.offset ≤ (env guard.index).toInt
    else (env guard.index).toInt ≤ limit + guard.offset

namespace Guard

theorem of_sound {isLower : Bool} {x limit : Term} {offset : Int}
    (h : ∀ m n, x.eval I env = .int m → limit.eval I env = .int n →
      if isLower then n + offset ≤ m else m ≤ n + offset) :
    ∀ guard ∈ of isLower x limit offset, guard.Holds I env := by
  intro guard member
  unfold of at member
  split at member <;> simp at member
  obtain ⟨isSeen, rfl⟩ := member
  exact fun n => h _ n (by rw [Term.eval]; simp [Head.apply, Env.take, isSeen])

theorem ofComparison_sound {a b : Term} {gap : Int}
    (h : ∀ m n, a.eval I env = .int m → b.eval I env = .int n → m + gap ≤ n) :
    ∀ guard ∈ ofComparison a b gap, guard.Holds I env :=
  List.forall_mem_append.mpr ⟨of_sound fun m n hb ha => h n m ha hb,
    of_sound fun m n ha hb => by have := h m n ha hb; simp; omega⟩

theorem collect_sound {fuel : Nat} {truth : Bool} {found : Std.HashSet Term × List Guard} {t : Term}
    (earlier : ∀ guard ∈ found.2, guard.Holds I env) (value : (t.eval I env).toBool = truth) :
    ∀ guard ∈ (collect fuel truth found t).2, guard.Holds I env := by
  induction fuel generalizing truth found t with
  | zero => exact earlier
  | succ fuel ih =>
    obtain ⟨seen, guards⟩ := found
    unfold collect
    split
    case isFalse => exact earlier
    rename_i isPlain
    rw [eval_tight isPlain.2, isPlain.1] at value
    generalize t.head = head, t.arguments = arguments at value ⊢
    split
    case h_5 => exact earlier
    all_goals simp [Head.apply, Op.apply, Chain] at value
    · exact ih earlier value
    iterate 2
      refine List.forall_mem_append.mpr ⟨ofComparison_sound fun m n ha hb => ?_, earlier⟩
      simp [ha, hb] at value
      omega
    split
    · exact earlier
    · exact List.foldlRecOn
        (motive := fun found : _ × List Guard => ∀ guard ∈ found.2, guard.Holds I env) _ _ earlier
        fun _ earlier part member => ih earlier (value part member)

end Guard

theorem guardsOf_sound {body : Term} (h : (body.eval I env).toBool = false) :
    ∀ guard ∈ guardsOf body, guard.Holds I env :=
  Guard.collect_sound nofun h

end Checker.Model
