import Checker.Model.Binder
import Proof.Model.Evaluation
import Proof.Model.Guard

/-! Where a `forall` or a `lambda` is decided, its value is right. -/

namespace Checker.Model
open Spec Evaluation

variable {sorts : Sorts} {D : Domains} {W : World sorts D} {I : Interpretation D} {env : Env D}
  {invariant : Memory → Prop}

theorem freeIn_yields {t : Term} : Yields (Memory.Sound W I env) (freeIn t) fun _ => True :=
  .modifyGet fun _ kept => ⟨kept, trivial⟩

section Ranges

-- `Falsifies` stands for the values of all variables under which the body is false.
variable {Falsifies : Env D → Prop} {limitOf : Term → Evaluation Datum} {guards : List Guard}
  (limits : ∀ limit, Yields invariant (limitOf limit) fun x =>
    ∀ env, Falsifies env → x.value W = limit.eval I env)
  (hold : ∀ guard ∈ guards, ∀ env, Falsifies env → guard.Holds I env)

include limits hold in
theorem tightest_yields (index : Nat) (isLower : Bool) :
    Yields invariant (tightest limitOf index isLower guards) fun best => ∀ bound ∈ best,
      ∀ env, Falsifies env →
        if isLower then bound ≤ (env index).toInt else (env index).toInt ≤ bound := by
  induction guards with
  | nil => exact .pure nofun
  | cons guard rest ih =>
    obtain ⟨first, others⟩ := List.forall_mem_cons.mp hold
    refine (ih others).bind fun best bounds => ?_
    dsimp only
    split
    case isFalse => exact .pure bounds
    rename_i isOwn
    refine (attempt_yields (limits _)).bind fun result value => ?_
    split
    case h_2 => exact .pure bounds
    refine .pure fun bound found env falsifies => ?_
    have own := first env falsifies _ ((value _ rfl env falsifies).symm.trans Datum.value_int)
    rw [isOwn.1, isOwn.2] at own
    cases found
    cases best with
    | none => exact own
    | some best =>
      have := bounds best rfl env falsifies
      cases isLower <;> simp at own this ⊢ <;> omega

/-- The values are of the sort, and among them is each that the variable has in a counterexample. -/
def IsRange (W : World sorts D) (Falsifies : Env D → Prop) (index : Nat) (sort : Srt)
    (values : Listing Datum) : Prop :=
  (∀ x ∈ values, x.Fits sorts sort) ∧
    ∀ env, Falsifies env → (env index).sort = sort → ∃ x ∈ values, x.value W = env index

include limits hold in
theorem rangeOf_yields (index : Nat) (sort : Srt) :
    Yields invariant (rangeOf sorts limitOf guards index sort) fun range =>
      ∀ values ∈ range, IsRange W Falsifies index sort values := by
  unfold rangeOf
  split
  case isFalse =>
    refine .pure fun values found => ?_
    have stock := Sorts.enumerate_sound (W := W) found
    exact ⟨stock.fits, fun env _ => stock.complete rfl _⟩
  subst sort
  refine (tightest_yields limits hold index true).bind fun low above => ?_
  rcases low with _ | low
  · exact .pure nofun
  refine (tightest_yields limits hold index false).bind fun high below => ?_
  rcases high with _ | high
  · exact .pure nofun
  refine .pure fun values found => ?_
  obtain ⟨_, ⟨⟩⟩ := Option.ite_none_right_eq_some.mp found
  refine ⟨Listing.forall_mem.mpr fun _ _ => ⟨Datum.valid_int, rfl⟩, fun env falsifies isInt => ?_⟩
  have above : low ≤ (env index).toInt := above low rfl env falsifies
  have below : (env index).toInt ≤ high := below high rfl env falsifies
  refine ⟨.int (env index).toInt, ⟨((env index).toInt - low).toNat, ?_, congrArg Datum.int ?_⟩,
    Datum.value_int.trans (Value.eq_int isInt).symm⟩
  · dsimp only; omega
  · omega

/-- Each tuple stands for some values of the sorts, and each counterexample has a tuple. -/
def Covers (W : World sorts D) (Falsifies : Env D → Prop) (bound : List Srt)
    (tuples : Listing Variables) : Prop :=
  (∀ tuple ∈ tuples, ∃ values, Value.Fit values bound ∧ Matches W tuple values) ∧
    ∀ (env : Env D) values, Value.Fit values bound → Falsifies (env.bind values) →
      ∃ tuple ∈ tuples, Matches W tuple values

variable {sort : Srt} {rest : List Srt} {tuples : Listing Variables}

theorem Covers.unknown (h : Covers W Falsifies rest tuples) :
    Covers W Falsifies (sort :: rest) (tuples.map (none :: ·)) := by
  constructor
  · simp only [Listing.mem_map]
    rintro _ ⟨tuple, member, rfl⟩
    obtain ⟨values, rfl, matched⟩ := h.1 tuple member
    exact ⟨⟨sort, Classical.ofNonempty⟩ :: values, rfl, .cons nofun matched⟩
  · rintro env (_ | ⟨v, values⟩) ⟨⟩ falsifies
    obtain ⟨tuple, member, matched⟩ := h.2 _ values rfl (bind_cons ▸ falsifies)
    exact ⟨_, Listing.mem_map.mpr ⟨tuple, member, rfl⟩, .cons nofun matched⟩

theorem Covers.ranged (h : Covers W Falsifies rest tuples) {range : Listing Datum}
    (isRange : IsRange W Falsifies rest.length sort range) :
    Covers W Falsifies (sort :: rest) (.product (fun tuple x => some x :: tuple) tuples range) := by
  constructor
  · simp only [Listing.mem_product]
    rintro _ ⟨tuple, member, x, inRange, rfl⟩
    obtain ⟨values, rfl, matched⟩ := h.1 tuple member
    have fits := isRange.1 x inRange
    exact ⟨x.value W :: values, congrArg (· :: _) fits.sort_value,
      .cons (by simp [Datum.Denotes, fits.1]) matched⟩
  · rintro env (_ | ⟨v, values⟩) ⟨⟩ falsifies
    obtain ⟨tuple, member, matched⟩ := h.2 _ values rfl (bind_cons ▸ falsifies)
    have := isRange.2 _ falsifies
    rw [List.length_map, bind_cons_length] at this
    obtain ⟨x, inRange, value⟩ := this rfl
    exact ⟨_, Listing.mem_product.mpr ⟨tuple, member, x, inRange, rfl⟩,
      .cons (fun _ h => Option.some.inj h ▸ ⟨(isRange.1 x inRange).1, value⟩) matched⟩

theorem tuplesOf_yields {range : Nat → Srt → Evaluation (Option (Listing Datum))} {free : Nat}
    (ranges : ∀ index sort, Yields invariant (range index sort) fun range =>
      ∀ values ∈ range, IsRange W Falsifies index sort values) (bound : List Srt) :
    Yields invariant (tuplesOf range free bound) fun result =>
      Covers W Falsifies bound result.1 := by
  induction bound with
  | nil => exact .pure (by simp [Covers, Matches.nil])
  | cons sort rest ih =>
    refine ih.bind fun ⟨tuples, _⟩ covers => ?_
    dsimp only
    split
    case isFalse => exact .pure covers.unknown
    refine (ranges _ _).bind fun range isRange => ?_
    cases range
    · exact .pure covers.unknown
    · exact .pure (covers.ranged (isRange _ rfl))

end Ranges

theorem matches_none (values : List (Value D)) :
    Matches W ((values.map (·.sort)).map fun _ => none) values := by
  induction values with
  | nil => exact .nil
  | cons _ _ ih => exact .cons nofun ih

theorem matches_some {tuple : List Datum} (valid : AllValid sorts tuple) :
    Matches W (tuple.map some) (tuple.map (·.value W)) := by
  induction tuple with
  | nil => exact .nil
  | cons x _ ih =>
    obtain ⟨first, others⟩ := List.forall_mem_cons.mp valid
    exact .cons (by simp [Datum.Denotes, first]) (ih others)

namespace Context
variable {context : Context} {W : World context.sorts D} {bound : List Srt} {quantifier body : Term}

theorem counterexamples_fit (agrees : context.Agrees W I) :
    ∀ tuple ∈ context.counterexamples quantifier bound,
      ∃ values, Value.Fit values bound ∧ Matches W tuple values := by
  unfold counterexamples
  split
  next graph found =>
    simp only [List.forall_mem_map, List.mem_filter, decide_eq_true_eq]
    rintro tuple ⟨member, rfl⟩
    have valid := (agrees.valid found).2 tuple member
    exact ⟨_, Datum.sorts_values valid, matches_some valid⟩
  next => nofun

theorem forall_yields (agrees : context.Agrees W I) {under : Term → Variables → Evaluation Datum}
    (sound : ∀ t, EvaluatesAt W (Memory.Sound W I env) (under t) fun values =>
      t.eval I (env.bind values)) :
    Yields (Memory.Sound W I env) (context.forall under quantifier bound body) fun answer =>
      answer = true ↔
        ∀ values, Value.Fit values bound → (body.eval I (env.bind values)).toBool := by
  have test {tuples : Listing Variables}
      (fit : ∀ tuple ∈ tuples, ∃ values, Value.Fit values bound ∧ Matches W tuple values) :
      Yields (Memory.Sound W I env) (all tuples fun tuple => toBool (under body tuple))
        fun answer =>
        if answer then
          ∀ tuple ∈ tuples, ∀ values, Matches W tuple values →
            (body.eval I (env.bind values)).toBool
        else ∃ values, Value.Fit values bound ∧ (body.eval I (env.bind values)).toBool = false := by
    refine (all_yields fun tuple member =>
      (fit tuple member).elim fun _ h => toBool_yields (sound body h.2)).weaken ?_
    rintro (_ | _) h
    · obtain ⟨tuple, member, h⟩ := h
      obtain ⟨values, fits, matched⟩ := fit tuple member
      exact ⟨values, fits, by simp [← (h values matched).2]⟩
    · exact fun tuple member values matched => by simp [← (h tuple member values matched).2]
  let Falsifies (inner : Env D) :=
    (∃ values, Value.Fit values bound ∧ inner = env.bind values) ∧
      (body.eval I inner).toBool = false
  have limits (limit : Term) : Yields (Memory.Sound W I env) (under limit (bound.map fun _ => none))
      fun x => ∀ inner, Falsifies inner → x.value W = limit.eval I inner := by
    have some := matches_none (W := W) (bound.map (⟨·, Classical.ofNonempty⟩))
    rw [List.map_map (g := Value.sort), show Value.sort ∘ _ = id from rfl, List.map_id] at some
    refine (sound limit some).weaken ?_
    rintro x h _ ⟨⟨values, rfl, rfl⟩, _⟩
    exact (h values (matches_none values)).2
  refine (attempt_yields (test (by simpa using counterexamples_fit agrees))).bind fun result h => ?_
  dsimp only
  split
  next isFalse => exact .pure (by simpa using h false isFalse)
  refine freeIn_yields.bind fun free _ => ?_
  refine (tuplesOf_yields (rangeOf_yields limits fun guard member _ falsifies =>
    guardsOf_sound falsifies.2 guard member) bound).bind fun ⟨tuples, _⟩ covers => ?_
  dsimp only
  split
  case isFalse => exact .throw
  refine (test covers.1).weaken ?_
  rintro (_ | _) h
  · simpa using h
  · refine iff_of_true rfl fun values fits => Decidable.byContradiction fun isFalse => ?_
    obtain ⟨tuple, member, matched⟩ :=
      covers.2 env values fits ⟨⟨values, fits, rfl⟩, by simpa using isFalse⟩
    exact isFalse (h tuple member values matched)

end Context
end Checker.Model
