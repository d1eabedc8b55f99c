import Checker.Rules.Interpolant
import Proof.Hypotheses
import Proof.Model.Evaluate

/-! What an Interpolant record shows. -/

namespace Checker
open Spec Model

/-- Each declared function in the term, even under a binder, is allowed. -/
inductive Term.UsesOnly (Allowed : Nat → Prop) : Term → Prop
  | intro {t : Term} : (∀ number, t.head = .op (.function number) → Allowed number) →
    (∀ a ∈ t.arguments, UsesOnly Allowed a) → UsesOnly Allowed t

/-- The clause follows from the assertions, is false under the assumptions, and has no symbol but
the constants to which those give values. -/
structure IsInterpolant (datatypes : Datatypes) (assertions assumptions literals : List Term) :
    Prop where
  follows {D : Domains} (I : Interpretation D) :
    I.Respects datatypes → (∀ t ∈ assertions, t.Holds I) → ClauseHolds I literals
  refutes {D : Domains} (I : Interpretation D) :
    I.Respects datatypes → (∀ t ∈ assumptions, t.Holds I) → ¬ClauseHolds I literals
  shares : ∀ t ∈ literals,
    t.UsesOnly fun number => ∃ a ∈ assumptions, ∃ value, a.assignment? = some (number, value)

variable {D : Domains} {I : Interpretation D} {datatypes : Datatypes} {assumptions : List Term}

section
variable {isAllowed : Nat → Bool} {Allowed : Nat → Prop}

mutual
theorem Term.vet_sound (allowed : ∀ number, isAllowed number → Allowed number) :
    ∀ (t : Term) {seen after}, (∀ s ∈ seen, s.UsesOnly Allowed) → t.vet isAllowed seen = .ok after →
    t.UsesOnly Allowed ∧ ∀ s ∈ after, s.UsesOnly Allowed
  | ⟨head, sort, arguments, hash, reach⟩, seen, after, earlier, h => by
    unfold vet at h
    split at h
    next isSeen => cases h; exact ⟨earlier _ isSeen, earlier⟩
    obtain ⟨own, inner, vetted, rfl⟩ := by simpa using h
    obtain ⟨parts, others⟩ := vetAll_sound allowed arguments earlier vetted
    have whole : UsesOnly Allowed ⟨head, sort, arguments, hash, reach⟩ :=
      .intro (by rintro number ⟨⟩; exact allowed number own) parts
    exact ⟨whole, by simpa [or_imp, forall_and] using ⟨whole, others⟩⟩
theorem Term.vetAll_sound (allowed : ∀ number, isAllowed number → Allowed number) :
    ∀ (terms : List Term) {seen after}, (∀ s ∈ seen, s.UsesOnly Allowed) →
    vetAll isAllowed seen terms = .ok after →
    (∀ t ∈ terms, t.UsesOnly Allowed) ∧ ∀ s ∈ after, s.UsesOnly Allowed
  | [], _, _, earlier, h => by cases h; exact ⟨by simp, earlier⟩
  | t :: rest, _, _, earlier, h => by
    obtain ⟨_, first, others⟩ := bind_eq_ok.mp h
    have first := vet_sound allowed t earlier first
    have others := vetAll_sound allowed rest first.2 others
    exact ⟨List.forall_mem_cons.mpr ⟨first.1, others.1⟩, others.2⟩
end

end

theorem Term.function_of_assignment {t value : Term} {number : Nat}
    (h : t.assignment? = some (number, value)) (holds : t.Holds I) :
    I.function number (value.value I).sort [] = (value.value I).as _ := by
  obtain ⟨sort, same⟩ : ∃ sort, value.value I = ⟨sort, I.function number sort []⟩ := by
    unfold assignment? at h
    split at h <;> cases h <;> simp [Holds, Op.apply, Chain] at holds
    · exact ⟨_, holds.symm⟩
    · exact ⟨_, holds⟩
  rw [same, Value.as_mk]

/-- Each graph is the value that one of the assumptions gives to a constant. -/
def AreAssigned (sorts : Sorts) (assumptions : List Term) (graphs : Std.HashMap Interpreted Graph) :
    Prop :=
  ∀ (function : Interpreted) graph, graphs[function]? = some graph →
    ∃ a ∈ assumptions, ∃ number value x rest, a.assignment? = some (number, value) ∧
      Context.evaluate ⟨sorts, ∅⟩ ∅ [value] = .ok (x :: rest) ∧
      function = .declared number ∧ graph = ⟨0, x, []⟩

theorem assign_sound {sorts : Sorts} {ranks : Array Rank} {rest : List Term}
    {graphs after : Std.HashMap Interpreted Graph} (earlier : AreAssigned sorts assumptions graphs)
    (within : ∀ a ∈ rest, a ∈ assumptions) (h : assign sorts ranks graphs rest = .ok after) :
    AreAssigned sorts assumptions after := by
  induction rest generalizing graphs with
  | nil => cases h; exact earlier
  | cons a rest ih =>
    obtain ⟨first, others⟩ := List.forall_mem_cons.mp within
    obtain ⟨number, value, isAssignment, _, _, data, evaluated, x, head, h⟩ := by
      simpa [assign] using h
    obtain ⟨_, rfl⟩ := List.head?_eq_some_iff.mp head
    refine ih (fun function graph => ?_) others h
    rw [Std.HashMap.getElem?_insert]
    split
    next same =>
      exact fun found => ⟨a, first, _, _, _, _, isAssignment, evaluated, (beq_iff_eq.mp same).symm,
        (Option.some.inj found).symm⟩
    next => exact earlier function graph

/-- Any interpretation is a world for sorts of which nothing is known. -/
noncomputable def Model.World.unknown (respects : I.Respects datatypes) :
    World (.unknown datatypes) D where
  base := I
  respects := respects
  element _ _ := Classical.ofNonempty
  number _ := 0
  number_element _ below := (Nat.lt_one_iff.mp below).symm
  exhausted := nofun

theorem AreAssigned.agrees {graphs : Std.HashMap Interpreted Graph}
    (assigned : AreAssigned (.unknown datatypes) assumptions graphs)
    (respects : I.Respects datatypes)
    (hold : ∀ t ∈ assumptions, t.Holds I) :
    Context.Agrees ⟨.unknown datatypes, graphs⟩ (.unknown respects) I := by
  have bare : Context.Agrees ⟨.unknown datatypes, ∅⟩ (.unknown respects) I :=
    ⟨rfl, rfl, by simp, by simp, by simp⟩
  refine ⟨rfl, rfl, fun found => ?_, fun found arity fits => ?_, fun isOpen found => ?_⟩ <;>
    obtain ⟨a, member, number, value, x, _, isAssignment, evaluated, same, rfl⟩ :=
      assigned _ _ found
  · exact ⟨(Context.evaluate_sound bare evaluated).1 x (.head _), by simp⟩
  · cases same
    cases List.length_eq_zero_iff.mp arity
    have same := (List.cons.inj (Context.evaluate_sound bare evaluated).2).1
    simp only [Graph.apply, List.foldl_nil, same] at fits ⊢
    exact fits ▸ Term.function_of_assignment isAssignment (hold a member)
  · unfold openCase at isOpen
    split at isOpen <;> simp [same] at isOpen

theorem interpolant_sound {ranks : Array Rank} {clause tracked assertions : List Term} {u : Unit}
    (h : interpolant datatypes ranks clause tracked assumptions = .ok u)
    (follows : ∀ D (I : Interpretation D), I.Respects datatypes →
      (∀ t ∈ assertions, t.Holds I) → ClauseHolds I clause) :
    IsInterpolant datatypes (tracked ++ assertions) assumptions (interpolantOf clause tracked) := by
  obtain ⟨graphs, assigned, data, evaluated, areFalse, _, vetted⟩ := by simpa [interpolant] using h
  replace assigned :=
    assign_sound (assumptions := assumptions) (by simp [AreAssigned]) (fun _ h => h) assigned
  constructor
  · intro D I respects hold
    obtain ⟨named, others⟩ := List.forall_mem_append.mp hold
    obtain ⟨literal, member, holds⟩ := follows D I respects others
    refine ⟨literal, List.mem_filter.mpr ⟨member, ?_⟩, holds⟩
    simpa using fun t isNamed (same : t.neg = literal) =>
      Term.holds_neg.mp (same ▸ holds) (named t isNamed)
  · rintro D I respects hold ⟨literal, member, holds⟩
    have agrees := assigned.agrees respects hold
    cases (Context.evaluate_truth agrees evaluated areFalse literal member).mp holds
  · refine (Term.vetAll_sound (fun number isGiven => ?_) _ (by simp) vetted).1
    obtain ⟨a, member, _, value, _, _, isAssignment, _, ⟨⟩, _⟩ :=
      assigned _ _ (Std.HashMap.getElem?_eq_some_getElem isGiven)
    exact ⟨a, member, value, isAssignment⟩

end Checker
