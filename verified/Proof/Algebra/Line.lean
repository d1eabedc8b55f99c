import Checker.Algebra.Line
import Proof.Algebra.Number

/-! The function that a line stands for. Its cuts need not be known to be in order. -/

namespace Checker.Algebra
noncomputable section
open Spec Analysis

variable {R : Type} [CompleteOrderedField R] {env : Nat → R} {α β γ : Type} {x : R}

abbrev Cut.value (env : Nat → R) (cut : Cut) : R := cut.number.value env

def Piece.Contains (env : Nat → R) (piece : Piece) (x : R) : Prop :=
  ∀ limit ∈ piece, sign (x - limit.1.value env) = limit.2

namespace Line
variable {line other : Line α}

open Classical in
def eval (env : Nat → R) : Line α → R → α
  | last value, _ => value
  | cut below place on rest, x =>
    if x < place.value env then below else if x = place.value env then on else eval env rest x

@[simp] theorem eval_map {f : α → β} : (line.map f).eval env x = f (line.eval env x) := by
  induction line <;> simp [map, eval, apply_ite f, *]

@[simp] theorem cuts_map {f : α → β} : (line.map f).cuts = line.cuts := by
  induction line <;> simp [map, cuts, *]

@[simp] theorem cuts_append : (line.append other).cuts = line.cuts ++ other.cuts := by
  induction line <;> simp [append, cuts, *]

theorem eval_below (h : ∀ c ∈ line.cuts, x < c.value env) : line.eval env x = line.first := by
  cases line <;> simp_all [eval, cuts, first]

theorem eval_append_above (h : ∀ c ∈ line.cuts, c.value env < x) :
    (line.append other).eval env x = other.eval env x := by
  induction line <;> grind [append, eval, cuts]

theorem eval_append_below (h : other.eval env x = line.final) :
    (line.append other).eval env x = line.eval env x := by
  induction line <;> simp_all [append, eval, final]

theorem exists_eq_first (env : Nat → R) (line : Line α) :
    ∃ a, ∀ x < a, line.eval env x = line.first := by
  cases line with
  | last => exact ⟨0, fun _ _ => rfl⟩
  | cut _ place => exact ⟨place.value env, fun _ h => if_pos h⟩

theorem eval_cases (env : Nat → R) (line : Line α) (x : R) :
    line.eval env x ∈ line.between ∨ ∃ c ∈ line.cuts, c.value env = x := by
  induction line <;> grind [eval, between, cuts]

theorem merge_ensures {oracle : Oracle} (knows : oracle.Knows env) (f : α → β → γ) (a : Line α)
    (b : Line β) (first : ∀ c ∈ a.cuts, c.number.Valid env)
    (second : ∀ c ∈ b.cuts, c.number.Valid env) :
    Ensures (a.merge oracle f b) fun line => (∀ c ∈ line.cuts, c ∈ a.cuts ∨ c ∈ b.cuts) ∧
      ∀ x, line.eval env x = f (a.eval env x) (b.eval env x) := by
  fun_induction merge oracle f a b
  · exact .pure (by simp +contextual [eval])
  · exact .pure (by simp +contextual [eval])
  rename_i less equal greater
  have ⟨validR, restA⟩ := List.forall_mem_cons.mp first
  have ⟨validS, restB⟩ := List.forall_mem_cons.mp second
  refine (Number.compare_ensures knows validR validS).bind fun order h =>
    .ite (fun _ => (less restA second).map ?_) fun _ =>
      .ite (fun _ => (equal restA restB).map ?_) fun _ => (greater first restB).map ?_
  all_goals
    clear less equal greater first second validR validS restA restB
    refine fun line ⟨members, values⟩ => ⟨by clear values h; grind [cuts], fun x => ?_⟩
    simp only [eval, values, Cut.value]
    clear members values; grind

theorem exists_piece {line : Line Bool} {start : Piece} (holds : line.eval env x = true)
    (beyond : start.Contains env x) : ∃ piece ∈ line.pieces start, piece.Contains env x := by
  induction line generalizing start with
  | last => exact ⟨start, by simp_all [pieces, eval], beyond⟩
  | cut below place on rest ih =>
    unfold eval at holds
    split at holds
    · exact ⟨(place, -1) :: start, by simp [pieces, holds],
        List.forall_mem_cons.mpr ⟨by clear ih; grind, beyond⟩⟩
    split at holds
    · exact ⟨[(place, 0)],
        by simp [pieces, holds], List.forall_mem_singleton.mpr (by clear ih; grind)⟩
    · exact
        (ih (start := [(place, 1)]) holds (List.forall_mem_singleton.mpr (by clear ih; grind))).imp
        fun _ => And.imp_left (List.mem_append_right _)

theorem ends_of_pieces {line : Line Bool} {start piece : Piece} {limit : Cut × Int}
    (member : piece ∈ line.pieces start) (h : limit ∈ piece) :
    limit ∈ start ∨ limit.1 ∈ line.cuts := by
  induction line generalizing start <;> grind [pieces, cuts]

end Line
end
end Checker.Algebra
