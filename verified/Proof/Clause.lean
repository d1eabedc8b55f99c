import Checker.Clause
import Proof.Assertions
import Proof.Hypotheses

/-! What it is for a stored clause to be right: it follows from its context. -/

namespace Checker
open Spec

variable {D : Domains} {I : Interpretation D} {atoms : Atoms} {atom : Nat → Term}
  {clauses : Clauses} {stack : Assertions} {datatypes : Datatypes}

/-- `atom` has the atoms so far, and any after them. So what is shown for all such stays true as
more are defined. -/
def Atoms.Start (atoms : Atoms) (atom : Nat → Term) : Prop :=
  ∀ (number : Nat) (t : Term), atoms[number]? = some t → atom number = t

theorem Atoms.exists_start (atoms : Atoms) : ∃ atom, atoms.Start atom :=
  ⟨fun number => atoms[number]?.getD .true, fun _ _ found => by simp [found]⟩

def Literal.term (atom : Nat → Term) (literal : Literal) : Term :=
  if literal % 2 = 0 then atom (literal / 2) else (atom (literal / 2)).neg

@[simp] theorem Literal.holds_complement {literal : Literal} :
    (literal.complement.term atom).Holds I ↔ ¬(literal.term atom).Holds I := by
  have same : (literal ^^^ 1) / 2 = literal / 2 := by simp [Nat.xor_div_two]
  have other : (literal ^^^ 1) % 2 = 0 ↔ ¬literal % 2 = 0 := by
    have := @Nat.xor_mod_two_eq_one literal 1; grind
  by_cases even : literal % 2 = 0 <;> simp only [term, complement, same, other, even] <;> simp

theorem Atoms.Start.term (start : atoms.Start atom) {literal : Literal} {t : Term}
    (h : atoms.term literal = .ok t) : t = literal.term atom := by
  obtain ⟨_, found, rfl⟩ := by simpa [Atoms.term] using h
  rw [Literal.term, start _ _ found]

theorem Atoms.Start.terms (start : atoms.Start atom) {literals : List Literal} {terms : List Term}
    (h : atoms.terms literals = .ok terms) : terms = literals.map (·.term atom) := by
  induction literals generalizing terms with
  | nil => cases h; rfl
  | cons literal rest ih =>
    obtain ⟨_, first, _, others, rfl⟩ := by simpa [Atoms.terms] using h
    rw [start.term first, ih others, List.map]

def Clause.Holds (I : Interpretation D) (atom : Nat → Term) (clause : Clause) : Prop :=
  ∃ literal ∈ clause.literals, (literal.term atom).Holds I

def Clause.Follows (datatypes : Datatypes) (atom : Nat → Term) (clause : Clause) : Prop :=
  ∀ (D : Domains) (I : Interpretation D), I.Respects datatypes →
    (∀ t ∈ clause.context.assertions, t.Holds I) → clause.Holds I atom

namespace Clauses
variable {slot : Slot} {slots : List Slot} {clause : Clause}

@[simp] theorem get_eq_ok : clauses.get slot = .ok clause ↔ clauses[slot]? = some clause := by
  unfold get; split <;> simp [*]

def Follow (clauses : Clauses) (datatypes : Datatypes) (atom : Nat → Term) : Prop :=
  ∀ clause ∈ clauses, clause.Follows datatypes atom

/-- The clauses in these slots hold. -/
def HoldAt (clauses : Clauses) (I : Interpretation D) (atom : Nat → Term) (slots : List Slot) : Prop :=
  ∀ slot ∈ slots, ∀ clause, clauses[slot]? = some clause → clause.Holds I atom

theorem context_covers {highest context : Context} (nested : stack.Nested)
    (h : clauses.context stack highest slots = .ok context) (stands : stack.stands highest) :
    stack.stands context ∧ highest.assertions ⊆ context.assertions ∧ ∀ slot ∈ slots, ∀ clause : Clause,
      clauses[slot]? = some clause → clause.context.assertions ⊆ context.assertions := by
  induction slots generalizing highest with
  | nil => cases h; simpa
  | cons slot rest ih =>
    obtain ⟨clause, found, live, h⟩ := by simpa [Clauses.context] using h
    have below {low high : Context} (first : stack.stands low) (second : stack.stands high) le :=
      nested.ordered _ _ _ _ le (Assertions.stands_iff.mp first) (Assertions.stands_iff.mp second)
    split at h
    next higher =>
      obtain ⟨result, covers, others⟩ := ih h live
      exact ⟨result, (below stands live (by omega)).trans covers, by simpa [found, covers]⟩
    next lower =>
      obtain ⟨result, covers, others⟩ := ih h stands
      exact ⟨result, covers, by simpa [found, (below live stands (by omega)).trans covers]⟩

/-- Where the context of a step holds, its premises do. -/
theorem Follow.holdAt (follow : clauses.Follow datatypes atom) {context : Context} (nested : stack.Nested)
    (h : clauses.context stack .empty slots = .ok context) (respects : I.Respects datatypes)
    (asserted : ∀ t ∈ context.assertions, t.Holds I) : clauses.HoldAt I atom slots :=
  fun slot member clause found => follow clause (Array.mem_of_getElem? found) D I respects fun t within =>
    asserted t <| (context_covers nested h (Assertions.stands_iff.mpr nested.empty)).2.2 slot member _
      found within

theorem Follow.live (follow : clauses.Follow datatypes atom) {terms : List Term} (nested : stack.Nested)
    (start : atoms.Start atom) (h : clauses.live stack atoms slot = .ok terms)
    (respects : I.Respects datatypes) (asserted : ∀ t ∈ stack.current.assertions, t.Holds I) :
    ClauseHolds I terms := by
  obtain ⟨clause, found, stands, read⟩ := by simpa [Clauses.live, Assertions.stands_iff] using h
  obtain ⟨literal, member, holds⟩ := follow clause (Array.mem_of_getElem? found) D I respects
    fun t within => asserted t (nested.current _ _ stands within)
  exact ⟨_, start.terms read ▸ List.mem_map_of_mem (by simpa), holds⟩

theorem HoldAt.units (hold : clauses.HoldAt I atom slots) {units : List Literal}
    (h : clauses.units slots = .ok units) : ∀ unit ∈ units, (unit.term atom).Holds I := by
  induction slots generalizing units with
  | nil => cases h; simp
  | cons slot rest ih =>
    obtain ⟨clause, found, h⟩ := by simpa only [Clauses.units, bind_eq_ok, get_eq_ok] using h
    split at h <;> simp at h
    obtain ⟨_, others, rfl⟩ := h
    obtain ⟨literal, member, holds⟩ := hold slot (by simp) _ found
    have := ih (fun slot member => hold slot (by simp [member])) others
    grind [Array.mem_iff_getElem]

theorem Follow.store (follow : clauses.Follow datatypes atom) {stored : Clauses}
    (h : clauses.store slot clause = .ok stored) (follows : clause.Follows datatypes atom) :
    stored.Follow datatypes atom := by
  unfold Clauses.store at h
  repeat' split at h
  all_goals cases h
  · exact fun _ member => (Array.mem_or_eq_of_mem_set member).elim (follow _) (· ▸ follows)
  · exact fun _ member => (Array.mem_push.mp member).elim (follow _) (· ▸ follows)

end Clauses

@[simp] theorem Hypotheses.list_ofList (list : List Term) : (ofList list).list = list := by
  unfold ofList; split <;> rfl

/-- If the premises hold and the hypotheses do not, the clause does. -/
theorem holds_of_not_hold {clause : Clause} {premises : List Slot} {hypotheses : Hypotheses}
    (h : hypothesesOf atoms clauses clause.literals premises = .ok hypotheses) (start : atoms.Start atom)
    (hold : clauses.HoldAt I atom premises) (refuted : ¬hypotheses.Hold I) : clause.Holds I atom := by
  obtain ⟨_, units, _, read, rfl⟩ := by simpa only [hypothesesOf, bind_eq_ok, pure_eq_ok] using h
  have := hold.units units
  simp [Hypotheses.Hold, start.terms read] at refuted
  grind [Clause.Holds, Literal.holds_complement]

end Checker
