import Checker.Rules.Define.Float.Rounded
import Proof.Float.Unrounded

/-! The clauses about operators that round hold. -/

namespace Checker.Floats
open Spec

variable {D : Domains} {I : Interpretation D} {datatypes : Datatypes} {format : Format}
  {s t y vt : Term} {clause : List Term} {mode : Mode}

theorem constantMode_sound (h : constantMode? datatypes t = some mode)
    (respects : I.Respects datatypes) : modeOf I t = mode := by
  simp only [constantMode?, Option.map_eq_some_iff, Option.bind_eq_some_iff] at h
  obtain ⟨_, ⟨_, first, found⟩, rfl⟩ := h
  rw [modeOf, first, Option.getD_some, (modeOf_sound found respects).2.1]

theorem numberClause_holds (h : numberClause datatypes t = .ok clause)
    (respects : I.Respects datatypes) : ClauseHolds I clause := by
  simp only [numberClause, bind_eq_ok, pure_eq_ok] at h
  obtain ⟨⟨_, _⟩, real, e, found, rfl⟩ := h
  obtain holds | ⟨_, _, isNumber, _⟩ := e.roundsTo found respects (realOf_sound real respects) <;>
    simp [*]

theorem exceptionClause_holds {position : Nat}
    (h : exceptionClause datatypes t position = .ok clause)
    (respects : I.Respects datatypes) : ClauseHolds I clause := by
  simp only [exceptionClause, bind_eq_ok] at h
  obtain ⟨⟨_, _⟩, real, e, found, h⟩ := h
  obtain ⟨X, describes, rounds⟩ := e.of_sound found respects (realOf_sound real respects)
  split at h <;> cases h
  all_goals
    rw [clauseHolds_cons, Term.holds_neg, Classical.or_iff_not_imp_left, Classical.not_not]
    intro holds
    obtain rfl | ⟨_, rfl⟩ := describes.exceptional _ (List.mem_of_getElem? ‹_›) holds <;>
      simp [rounds nofun, Format.round]

theorem errorClause_holds (h : errorClause datatypes t = .ok clause)
    (respects : I.Respects datatypes) : ClauseHolds I clause := by
  simp only [errorClause, bind_eq_ok, pure_eq_ok] at h
  obtain ⟨⟨format, vt⟩, real, e, found, rfl⟩ := h
  have place := realOf_sound real respects
  refine clauseHolds_append.mpr <| (e.roundsTo found respects place).imp_right ?_
  rintro ⟨_, value, _, rounds⟩
  have error :=
    rounds.error place.proper ((constantMode? datatypes t).any (·.isNearest)) fun h => by
      obtain ⟨_, found, _⟩ := (Option.any_eq_true ..).mp h
      rwa [constantMode_sound found respects]
  simpa [value, place.value] using error

theorem side_sound {isRounded : Bool} {e : Unrounded} (h : side datatypes t vt isRounded = .ok e)
    (respects : I.Respects datatypes) (place : IsPlace I format t vt)
    (hasMode : isRounded → modeOf I t = mode) : ClauseHolds I e.literals ∨ ∃ exact,
      e.value.value I = .real exact ∧
      RoundsTo format mode exact (placeOf format (t.value I).toFloat) := by
  cases isRounded
  · cases h
    by_cases infinite : (isInfinite t).Holds I
    · exact .inl (clauseHolds_cons.mpr (.inl infinite))
    · exact .inr ⟨_, place.value,
        roundsTo_self place.proper place.has fun s h => infinite (holds_isInfinite.mpr ⟨s, h⟩)⟩
  · exact (e.roundsTo h respects place).imp_right fun ⟨_, value, _, rounds⟩ =>
      ⟨_, value, hasMode rfl ▸ rounds⟩

theorem monotoneClause_holds {first second : Bool}
    (h : monotoneClause datatypes s t first second = .ok clause)
    (respects : I.Respects datatypes) : ClauseHolds I clause := by
  simp only [monotoneClause, bind_eq_ok, pure_eq_ok, ensure_eq_ok, decide_eq_true_eq] at h
  obtain ⟨⟨format, vs⟩, left, ⟨_, vt⟩, right, _, ⟨⟩, _, sameMode, es, hs, et, ht, rfl⟩ := h
  have left := realOf_sound left respects
  have right := realOf_sound right respects
  obtain ⟨mode, ms, mt⟩ : ∃ mode, (first → modeOf I s = mode) ∧ (second → modeOf I t = mode) := by
    cases first
    · exact ⟨_, nofun, fun _ => rfl⟩
    · exact ⟨_, fun _ => rfl, fun h => by rw [modeOf, modeOf, sameMode rfl h]⟩
  simp only [clauseHolds_append]
  obtain holds | ⟨_, vs, rs⟩ := side_sound hs respects left ms; exact .inl (.inl holds)
  obtain holds | ⟨_, vt, rt⟩ := side_sound ht respects right mt; exact .inl (.inr holds)
  right
  simpa [vs, vt, left.value, right.value, Classical.or_iff_not_imp_left]
    using rs.mono rt left.proper

theorem directionClause_holds (h : directionClause datatypes t y = .ok clause)
    (respects : I.Respects datatypes) : ClauseHolds I clause := by
  simp only [directionClause, bind_eq_ok, pure_eq_ok, ensure_eq_ok, expect_eq_ok,
    decide_eq_true_eq] at h
  obtain ⟨⟨format, vt⟩, place, ⟨_, vy⟩, rival, _, ⟨⟩, e, found, mode, isMode, rfl⟩ := h
  have place := realOf_sound place respects
  have rival := realOf_sound rival respects
  refine clauseHolds_append.mpr <| (e.roundsTo found respects place).imp_right ?_
  rintro ⟨_, value, _, rounds⟩
  rw [constantMode_sound isMode respects] at rounds
  cases mode
  case nearestEven | nearestAway =>
    simpa [direction, value, place.value, rival.value]
      using rounds.nearest place.proper rfl rival.has
  all_goals simpa [direction, value, place.value] using rounds.directed place.proper

end Checker.Floats
