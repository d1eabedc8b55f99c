import Checker.Term.Rewrite
import Proof.Result
import Proof.Term.Meaning
import Proof.Term.Store

/-! A rewritten term has the value that the original has under other variables, or under another
interpretation. It is enough to show that where the walk stops. -/

namespace Checker
open Spec Value

variable {D : Domains} {I : Interpretation D}

theorem Term.eval_of_isTight {t : Term} {env : Env D} (tight : t.isTight)
    (isOther : ∀ index, t.head ≠ .variable index) :
    t.eval I env = (t.head.apply I env t.sort fun values =>
      t.arguments.map (·.eval I (env.bind values))).coerce t.sort := by
  rw [eval_eq]; congr 1
  refine Head.apply_congr (fun _ h => absurd h (isOther _)) fun _ values length => ?_
  refine List.map_congr_left fun a member => eval_congr fun i below => ?_
  have := (le_reachAll (least := 0)).2 a member
  simp only [isTight, decide_eq_true_eq] at tight
  simp only [Env.bind, Env.take]
  split
  · rfl
  · rw [if_pos (by omega)]

/-- How the setting of an image is related to that of its original. -/
structure Transfer where
  original {D : Domains} : Interpretation D → Interpretation D
  /-- The variables of the image and of the original, under so many binders. -/
  Links {D : Domains} : Interpretation D → Nat → Env D → Env D → Prop
  bind {D : Domains} {I : Interpretation D} {depth : Nat} {env env' : Env D}
    (values : List (Value D)) :
    Links I depth env env' → Links I (depth + values.length) (env.bind values) (env'.bind values)

def Transfer.IsImage (T : Transfer) (depth : Nat) (t image : Term) : Prop :=
  ∀ {D : Domains} (I : Interpretation D) (env env' : Env D), T.Links I depth env env' →
    image.eval I env = t.eval (T.original I) env'

def Transfer.Allows (T : Transfer) (images : Images) : Prop :=
  ∀ (t : Term) (depth : Nat) image, images[(t, depth)]? = some image → T.IsImage depth t image

theorem Transfer.allows_empty (T : Transfer) : T.Allows {} := by simp [Allows]

structure Rewriting.Follows (r : Rewriting) (T : Transfer) : Prop where
  replace {t image : Term} {depth : Nat} {store store' : Store} :
    r.replace t depth store = .ok (image, store') → T.IsImage depth t image
  passes {t : Term} {depth : Nat} : r.stops t depth = false → (∀ index, t.head ≠ .variable index) ∧
    ∀ {D : Domains} (I : Interpretation D) env env' operands,
      t.head.apply (T.original I) env' t.sort operands = t.head.apply I env t.sort operands

variable {r : Rewriting} {T : Transfer}

mutual
theorem Rewriting.Follows.run (follows : r.Follows T) {depth : Nat} {images : Images}
    {store : Store} {out : Rewritten Term} (allowed : T.Allows images) :
    (t : Term) → r.run depth images store t = .ok out →
      T.Allows out.images ∧ T.IsImage depth t out.result
  | ⟨head, sort, arguments, hash, reach⟩, h => by
    simp only [Rewriting.run] at h
    split at h
    next =>
      obtain ⟨_, _, replaced, rfl⟩ := by simpa using h
      exact ⟨allowed, follows.replace replaced⟩
    next goesOn =>
    split at h
    next known => cases h; exact ⟨allowed, allowed _ _ _ known⟩
    obtain ⟨tight, -, parts, walked, rfl⟩ := by simpa using h
    obtain ⟨allowed, each⟩ := follows.runEach allowed arguments walked
    obtain ⟨isOther, sameHead⟩ := follows.passes (by simpa using goesOn)
    have isImage :
        T.IsImage depth ⟨head, sort, arguments, hash, reach⟩ (.build head sort parts.result) := by
      intro D I env env' links
      rw [Term.eval_build, Term.eval_make, Term.eval_of_isTight tight isOther, sameHead I env]
      congr 1
      exact Head.apply_congr (fun _ _ => rfl) fun _ values length =>
        each I _ _ (length ▸ T.bind values links)
    refine ⟨fun t d image found => ?_, isImage⟩
    rw [Std.HashMap.getElem?_insert] at found
    split at found
    next same => cases eq_of_beq same; cases found; exact isImage
    next => exact allowed _ _ _ found
theorem Rewriting.Follows.runEach (follows : r.Follows T) {depth : Nat} {images : Images}
    {store : Store} {out : Rewritten (List Term)} (allowed : T.Allows images) :
    (ts : List Term) → r.runEach depth images store ts = .ok out →
      T.Allows out.images ∧ ∀ {D : Domains} (I : Interpretation D) (env env' : Env D),
        T.Links I depth env env' →
          out.result.map (·.eval I env) = ts.map (·.eval (T.original I) env')
  | [], h => by cases h; exact ⟨allowed, fun _ _ _ _ => rfl⟩
  | t :: rest, h => by
    obtain ⟨_, first, _, others, rfl⟩ := by simpa [Rewriting.runEach] using h
    obtain ⟨allowed, image⟩ := follows.run allowed t first
    obtain ⟨allowed, each⟩ := follows.runEach allowed rest others
    exact ⟨allowed, fun I _ _ links => by simp [image I _ _ links, each I _ _ links]⟩
end

end Checker
