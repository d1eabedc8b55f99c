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
  ∀ (number : Nat) (t : Term), atoms.positive[number]? = some t → atom number = t

theorem Atoms.exists_start (atoms : Atoms) : ∃ atom, atoms.Start atom :=
  ⟨fun number => atoms.positive[number]?.getD .true, fun _ _ found => by simp [found]⟩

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
  simp only [Atoms.term, expect_eq_ok, term?, atoms.negates, Array.getElem?_map] at h
  unfold Literal.term
  split at h
  next even => rw [if_pos even, start _ _ h]
  next odd =>
    obtain ⟨_, found, rfl⟩ := Option.map_eq_some_iff.mp h
    rw [if_neg odd, start _ _ found]

theorem Atoms.Start.prepend (start : atoms.Start atom) {sign : Literal → Literal}
    {literals : Array Literal} {rest terms : List Term}
    (h : atoms.prepend sign literals rest = .ok terms) :
    terms = literals.toList.map (fun literal => (sign literal).term atom) ++ rest := by
  rw [Atoms.prepend, ← Array.foldrM_toList] at h
  generalize literals.toList = literals at h
  induction literals generalizing terms with
  | nil => cases h; rfl
  | cons literal more ih =>
    obtain ⟨_, others, _, first, rfl⟩ := by
      simpa only [List.foldrM_cons, bind_eq_ok, pure_eq_ok] using h
    rw [start.term first, ih others]; rfl

def Clause.Holds (I : Interpretation D) (atom : Nat → Term) (clause : Clause) : Prop :=
  ∃ literal ∈ clause.literals, (literal.term atom).Holds I

def Clause.Follows (datatypes : Datatypes) (atom : Nat → Term) (clause : Clause) : Prop :=
  ∀ (D : Domains) (I : Interpretation D), I.Respects datatypes →
    (∀ t ∈ clause.context.assertions, t.Holds I) → clause.Holds I atom

namespace Clauses
variable {slot : Slot} {slots : Array Slot} {clause : Clause}

@[simp] theorem get_eq_ok : clauses.get slot = .ok clause ↔ clauses[slot]? = some clause := by
  unfold get; split <;> simp [*]

def Follow (clauses : Clauses) (datatypes : Datatypes) (atom : Nat → Term) : Prop :=
  ∀ clause ∈ clauses, clause.Follows datatypes atom

/-- The clauses in these slots hold. -/
def HoldAt (clauses : Clauses) (I : Interpretation D) (atom : Nat → Term) (slots : Array Slot) :
    Prop :=
  ∀ slot ∈ slots, ∀ clause, clauses[slot]? = some clause → clause.Holds I atom

theorem context_covers {context : Context} (nested : stack.Nested)
    (h : clauses.context stack slots = .ok context) :
    stack.stands context ∧ ∀ slot ∈ slots, ∀ clause : Clause,
      clauses[slot]? = some clause → clause.context.assertions ⊆ context.assertions := by
  have below {low high : Context} (first : stack.stands low) (second : stack.stands high) le :=
    nested.ordered _ _ _ _ le (Assertions.stands_iff.mp first) (Assertions.stands_iff.mp second)
  rw [Clauses.context, ← Array.foldlM_toList, ← slots.toList.reverse_reverse, List.foldlM_reverse] at h
  simp only [← Array.mem_toList_iff, ← List.mem_reverse (as := slots.toList)]
  generalize slots.toList.reverse = slots at h
  induction slots generalizing context with
  | nil => cases h; exact ⟨Assertions.stands_iff.mpr nested.empty, nofun⟩
  | cons slot rest ih =>
    obtain ⟨highest, others, clause, found, -, live, rfl⟩ := by
      simpa only [List.foldrM_cons, bind_eq_ok, pure_eq_ok, get_eq_ok, ensure_eq_ok] using h
    obtain ⟨stands, covers⟩ := ih others
    split
    · exact ⟨live, List.forall_mem_cons.mpr ⟨by simp [found], fun slot member clause found =>
        (covers slot member clause found).trans (below stands live (by omega))⟩⟩
    · exact ⟨stands, List.forall_mem_cons.mpr ⟨by simpa [found] using below live stands (by omega), covers⟩⟩

/-- Where the context of a step holds, its premises do. -/
theorem Follow.holdAt (follow : clauses.Follow datatypes atom) {context : Context}
    (nested : stack.Nested)
    (h : clauses.context stack slots = .ok context) (respects : I.Respects datatypes)
    (asserted : ∀ t ∈ context.assertions, t.Holds I) : clauses.HoldAt I atom slots :=
  fun slot member clause found => follow clause (Array.mem_of_getElem? found) D I respects fun t within =>
    asserted t ((context_covers nested h).2 slot member _ found within)

theorem Follow.live (follow : clauses.Follow datatypes atom) {terms : List Term}
    (nested : stack.Nested)
    (start : atoms.Start atom) (h : clauses.live stack atoms slot = .ok terms)
    (respects : I.Respects datatypes) (asserted : ∀ t ∈ stack.current.assertions, t.Holds I) :
    ClauseHolds I terms := by
  obtain ⟨clause, found, stands, read⟩ := by simpa [Clauses.live, Assertions.stands_iff] using h
  obtain ⟨literal, member, holds⟩ := follow clause (Array.mem_of_getElem? found) D I respects
    fun t within => asserted t (nested.current _ _ stands within)
  exact ⟨_, by simpa [start.prepend read] using ⟨literal, member, rfl⟩, holds⟩

theorem HoldAt.units (hold : clauses.HoldAt I atom slots) (start : atoms.Start atom)
    {units : List Term}
    (h : clauses.units atoms slots = .ok units) : ∀ unit ∈ units, unit.Holds I := by
  rw [Clauses.units, ← Array.foldrM_toList] at h
  simp only [HoldAt, ← Array.mem_toList_iff] at hold
  generalize slots.toList = slots at h hold
  induction slots generalizing units with
  | nil => cases h; simp
  | cons slot rest ih =>
    obtain ⟨_, others, clause, found, h⟩ := by
      simpa only [List.foldrM_cons, bind_eq_ok, get_eq_ok] using h
    split at h <;> simp at h
    obtain ⟨_, read, rfl⟩ := h
    obtain ⟨literal, member, holds⟩ := hold slot (by simp) _ found
    obtain ⟨i, _, rfl⟩ := Array.mem_iff_getElem.mp member
    obtain rfl : i = 0 := by omega
    exact List.forall_mem_cons.mpr ⟨start.term read ▸ holds, ih others fun slot member => hold slot (.tail _ member)⟩

theorem Follow.store (follow : clauses.Follow datatypes atom) {stored : Clauses}
    (h : clauses.store slot clause = .ok stored) (follows : clause.Follows datatypes atom) :
    stored.Follow datatypes atom := by
  unfold Clauses.store at h
  repeat' split at h
  all_goals cases h
  · exact fun _ member => (Array.mem_or_eq_of_mem_set member).elim (follow _) (· ▸ follows)
  · exact fun _ member => (Array.mem_push.mp member).elim (follow _) (· ▸ follows)

end Clauses

/-- If the premises hold and the hypotheses do not, the clause does. -/
theorem holds_of_not_hold {clause : Clause} {premises : Array Slot} {hypotheses : Hypotheses}
    {isSearched : Bool} (h : hypothesesOf atoms clauses clause.literals premises isSearched = .ok hypotheses) (start : atoms.Start atom)
    (hold : clauses.HoldAt I atom premises) (refuted : ¬hypotheses.Hold I) :
    clause.Holds I atom := by
  obtain ⟨_, units, _, read, rfl⟩ := by simpa only [hypothesesOf, bind_eq_ok, pure_eq_ok] using h
  have := hold.units start units
  simp [Hypotheses.Hold, start.prepend read] at refuted
  grind [Clause.Holds, Literal.holds_complement]

end Checker
