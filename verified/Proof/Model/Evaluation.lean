import Checker.Model.Evaluation
import Proof.Model.Context
import Proof.Model.Yields
import Proof.Term.Meaning

/-! The invariant of an evaluation: what it remembers is right. -/

namespace Checker.Model
open Spec

variable {sorts : Sorts} {D : Domains} {W : World sorts D} {I : Interpretation D} {env : Env D}

@[simp] theorem share_fst {shared : Std.HashSet Datum} {x : Datum} : (share shared x).1 = x := by
  unfold share
  have same (y : Datum) := Std.HashSet.get?_beq (m := shared) (k := y)
  repeat' split
  next found => simpa using (Option.all_eq_true _ _).mp (same _) _ found
  all_goals rfl

def Results.Sound (W : World sorts D) (I : Interpretation D) (env : Env D) (results : Results) :
    Prop :=
  ∀ (t : Term) x, results[t]? = some (some x) → x.Denotes W (t.eval I env)

theorem Results.sound_empty : Results.Sound W I env ∅ := by simp [Sound]

theorem Results.Sound.insert {results : Results} (h : results.Sound W I env) {t : Term}
    {result : Option Datum} (denotes : ∀ x ∈ result, x.Denotes W (t.eval I env)) :
    Results.Sound W I env (results.insert t result) := by
  intro s x
  rw [Std.HashMap.getElem?_insert]
  split
  next same => exact fun found => beq_iff_eq.mp same ▸ denotes x (Option.some.inj found)
  next => exact h s x

def Memory.Sound (W : World sorts D) (I : Interpretation D) (env : Env D) (memory : Memory) :
    Prop :=
  memory.closed.Sound W I .empty ∧ memory.bound.Sound W I env

def Variables.Agree (W : World sorts D) (variables : Variables) (env : Env D) : Prop :=
  ∀ (index : Nat) (x : Datum), variables[index]? = some (some x) → x.Denotes W (env index)

def Evaluator.Sound (W : World sorts D) (I : Interpretation D) (evaluate : Evaluator) : Prop :=
  ∀ {variables : Variables} {env : Env D}, variables.Agree W env → ∀ t,
    Yields (Memory.Sound W I env) (evaluate variables t) (·.Denotes W (t.eval I env))

/-- The tuple has these values, as far as it has any. -/
inductive Matches (W : World sorts D) : Variables → List (Value D) → Prop
  | nil : Matches W [] []
  | cons {entry : Option Datum} {v : Value D} {tuple : Variables} {values : List (Value D)} :
    (∀ x ∈ entry, x.Denotes W v) → Matches W tuple values → Matches W (entry :: tuple) (v :: values)

theorem bind_cons {v : Value D} {values : List (Value D)} :
    env.bind (v :: values) = (env.bind [v]).bind values := by
  funext i
  simp only [Env.bind, List.reverse_cons, List.getD_eq_getElem?_getD, List.getElem?_append]
  grind

theorem bind_cons_length {v : Value D} {values : List (Value D)} :
    env.bind (v :: values) values.length = v := by simp [Env.bind]

theorem Matches.agree {tuple variables : Variables} {values : List (Value D)}
    (h : Matches W tuple values) (agree : variables.Agree W env) :
    Variables.Agree W (tuple.reverse ++ variables) (env.bind values) := by
  induction h generalizing variables env with
  | nil => simpa
  | cons first _ ih =>
    rw [bind_cons, List.reverse_cons, List.append_assoc]
    refine ih fun index x found => ?_
    cases index with
    | zero => exact first x (Option.some.inj found)
    | succ index => exact agree index x found

theorem Matches.single {x : Datum} (valid : x.Valid sorts) : Matches W [some x] [x.value W] :=
  .cons (fun _ h => Option.some.inj h ▸ ⟨valid, rfl⟩) .nil

/-- At a tuple, `evaluate` finds what `meaning` is at all values that match it. -/
def EvaluatesAt (W : World sorts D) (invariant : Memory → Prop)
    (evaluate : Variables → Evaluation Datum) (meaning : List (Value D) → Value D) : Prop :=
  ∀ {tuple some}, Matches W tuple some → Yields invariant (evaluate tuple) fun x =>
    ∀ values, Matches W tuple values → x.Denotes W (meaning values)

namespace Evaluation
variable {α : Type} {invariant : Memory → Prop} {P : α → Prop}

theorem ofResult_yields {result : Result α} :
    Yields invariant (ofResult result) (result = .ok ·) := by
  cases result
  · exact .throw
  · exact .pure rfl

theorem decided_yields {option : Option α} (h : ∀ a ∈ option, P a) :
    Yields invariant (decided option) P := by
  cases option
  · exact .throw
  · exact .pure (h _ rfl)

theorem attempt_yields {evaluation : Evaluation α} (h : Yields invariant evaluation P) :
    Yields invariant (attempt evaluation) fun result => ∀ a ∈ result, P a := by
  intro memory kept
  have := h memory kept
  unfold attempt
  generalize evaluation memory = outcome at this
  rcases outcome with _ | ⟨_ | _, _⟩ <;> simpa using this

theorem toBool_yields {evaluation : Evaluation Datum} {P : Datum → Prop}
    (h : Yields invariant evaluation P) :
    Yields invariant (toBool evaluation) fun b => P (.bool b) :=
  h.bind fun x holds => by
    split
    · exact .pure holds
    · exact .throw

theorem allFrom_yields {test : Nat → Evaluation Bool} {Q : Nat → Bool → Prop} {size : Nat}
    (sound : ∀ k < size, Yields invariant (test k) (Q k)) {position count : Nat} {isDecided : Bool}
    (ends : position + count = size) (earlier : isDecided → ∀ k < position, Q k true) :
    Yields invariant (allFrom test position isDecided count) fun answer =>
      if answer then ∀ k < size, Q k true else ∃ k < size, Q k false := by
  induction count generalizing position isDecided with
  | zero => exact decided_yields (by grind)
  | succ count ih =>
    refine (attempt_yields (sound position (by omega))).bind fun result holds => ?_
    split
    · exact .pure ⟨position, by omega, holds _ rfl⟩
    · have := holds _ rfl
      exact ih (by omega) (by grind)
    · exact ih (by omega) nofun

theorem all_yields {members : Listing α} {test : α → Evaluation Bool} {Q : α → Bool → Prop}
    (sound : ∀ a ∈ members, Yields invariant (test a) (Q a)) :
    Yields invariant (all members test) fun answer =>
      if answer then ∀ a ∈ members, Q a true else ∃ a ∈ members, Q a false := by
  refine (allFrom_yields (Q := fun k => Q (members.nth k))
    (fun _ below => sound _ (Listing.nth_mem below)) (Nat.zero_add _) nofun).weaken ?_
  rintro (_ | _) h
  · obtain ⟨k, below, h⟩ := h
    exact ⟨_, Listing.nth_mem below, h⟩
  · exact Listing.forall_mem.mpr h

/-- One run serves for all the values that match the tuple. -/
theorem under_sound {evaluate : Evaluator} (sound : evaluate.Sound W I) {variables : Variables}
    (agree : variables.Agree W env) (t : Term) :
    EvaluatesAt W (Memory.Sound W I env) (under evaluate variables t)
      fun values => t.eval I (env.bind values) := by
  intro tuple some matched memory kept
  have run values (matched : Matches W tuple values) :=
    sound (matched.agree agree) t { memory with bound := ∅ } ⟨kept.1, Results.sound_empty⟩
  simp only [under]
  generalize evaluate _ t _ = outcome at run
  cases outcome with
  | ok => exact ⟨⟨(run some matched).1.1, kept.2⟩, fun values matched => (run values matched).2⟩
  | error => exact ⟨(run some matched).1, kept.2⟩

end Evaluation
end Checker.Model
