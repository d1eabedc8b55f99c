import Proof.Float.Exact

/-! The place of a float on the line of the reals, and where rounding puts it. -/

namespace Checker.Floats
open Spec Lean.Grind

variable {R : Type} [CompleteOrderedField R] {format : Format} {mode : Mode} {s : Bool} {x : Rat}
  {a : Extended Rat} {e e' v v' size : R}

def placeOf (format : Format) (a : Extended Rat) : R := ofRat (place format a)

@[simp] theorem placeOf_nan : (placeOf format .nan : R) = 0 := ofRat_zero
@[simp] theorem placeOf_infinity :
    (placeOf format (.infinity s) : R) = Extended.signed s format.top := ofRat_signed
@[simp] theorem placeOf_finite :
    (placeOf format (.finite s x) : R) = Extended.signed s (ofRat x) := ofRat_signed

@[simp] theorem signed_true : Extended.signed true size = -size := rfl
@[simp] theorem signed_false : Extended.signed false size = size := rfl

theorem exists_size (proper : format.IsProper) (has : format.Has a) :
    ∃ (s : Bool) (size : R), placeOf format a = Extended.signed s size ∧ format.OnGrid size ∧
      size ≤ format.top ∧ (size ≤ ofRat format.greatest ∨ ∃ s, a = .infinity s) := by
  have positive := Format.greatest_pos (R := R) (format := format)
  have below := Format.greatest_lt_top (R := R) (format := format)
  cases a with
  | nan => exact ⟨false, 0, placeOf_nan, Format.onGrid_zero, by grind only, by grind only⟩
  | infinity s =>
    exact ⟨s, _, placeOf_infinity, (Format.onGrid_ends proper).2, Std.le_refl _, .inr ⟨s, rfl⟩⟩
  | finite s x =>
    obtain ⟨onGrid, small⟩ := has.onGrid R proper
    exact ⟨s, _, placeOf_finite, onGrid, by grind only, .inl small⟩

/-- `v` is the place of the rounding of `e`. -/
def RoundsTo (format : Format) (mode : Mode) (e v : R) : Prop :=
  ∃ s size, 0 ≤ size ∧ e = Extended.signed s size ∧
    v = placeOf format (format.round mode (.finite s size))

theorem RoundsTo.elim (h : RoundsTo format mode e v) (proper : format.IsProper) :
    ∃ s size r capped, e = Extended.signed s size ∧ v = Extended.signed s capped ∧
      r = ofRat (format.rounded mode s size) ∧ format.Rounds mode s size r ∧
      (r ≤ ofRat format.greatest ∧ capped = r ∨
        format.top ≤ r ∧
          capped = if mode.isInward s then ofRat format.greatest else format.top) := by
  obtain ⟨s, size, nonneg, rfl, rfl⟩ := h
  have rounds := format.rounds_rounded mode s nonneg
  rw [Format.round_finite, Format.cap]
  split
  next small =>
    exact ⟨s, size, _, _, rfl, placeOf_finite, rfl, rounds, .inl ⟨ofRat_le.mpr small, rfl⟩⟩
  next large =>
    refine ⟨s, size, _, _, rfl, ?_, rfl, rounds, .inr ⟨?_, rfl⟩⟩
    · split <;> simp
    · exact (rounds.onGrid.le_greatest_or proper).resolve_left (mt ofRat_le.mp large)

/-- Every mode fixes each float that is not infinite. -/
theorem roundsTo_self (proper : format.IsProper) (has : format.Has a) (h : ∀ s, a ≠ .infinity s) :
    RoundsTo format mode (placeOf format a : R) (placeOf format a) := by
  obtain ⟨s, size, value, onGrid, _, small⟩ := exists_size (R := R) proper has
  have between := (format.rounds_rounded mode s onGrid.1).between onGrid
  have same := Std.le_antisymm (between.2 (Std.le_refl _)) (between.1 (Std.le_refl _))
  refine ⟨s, size, onGrid.1, value, ?_⟩
  rw [Format.round_finite, Format.cap, if_pos, placeOf_finite, same, value]
  rw [← ofRat_le (R := R), same]
  exact small.resolve_right fun ⟨s, isInfinite⟩ => h s isInfinite

theorem RoundsTo.mono (h : RoundsTo format mode e v) (h' : RoundsTo format mode e' v')
    (proper : format.IsProper) (le : e ≤ e') : v ≤ v' := by
  obtain ⟨s, size, r, c, rfl, rfl, isRounded, rounds, caps⟩ := h.elim proper
  obtain ⟨s', size', r', c', rfl, rfl, isRounded', rounds', caps'⟩ := h'.elim proper
  have := Format.greatest_pos (R := R) (format := format)
  have := Format.greatest_lt_top (R := R) (format := format)
  have nonneg := rounds.1
  have nonneg' := rounds'.1
  by_cases same : s = s'
  · subst same
    have up (le : size ≤ size') : r ≤ r' :=
      isRounded ▸ isRounded' ▸ ofRat_le.mpr (Format.rounded_mono nonneg le)
    have down (le : size' ≤ size) : r' ≤ r :=
      isRounded ▸ isRounded' ▸ ofRat_le.mpr (Format.rounded_mono nonneg' le)
    clear isRounded isRounded' h h'
    cases s <;> simp only [signed_true, signed_false] at le ⊢ <;> grind only
  · have := rounds.between Format.onGrid_zero
    have := rounds'.between Format.onGrid_zero
    clear isRounded isRounded' h h'
    cases s <;> cases s' <;> simp only [signed_true, signed_false] at le ⊢ <;> grind only

theorem not_isNearest (h : mode.isInward s) : ¬mode.isNearest := by
  revert h; cases mode <;> cases s <;> decide

/-- Short of overflow, the error is absolute among the subnormal numbers, and relative elsewhere. -/
theorem RoundsTo.error (h : RoundsTo format mode e v) (proper : format.IsProper) (halves : Bool)
    (may : halves → mode.isNearest) (above : -format.top < e) (below : e < format.top) :
    let absolute : R := twoTo (format.leastUnit - halves.toNat)
    let relative : R := twoTo (-format.fraction - halves.toNat)
    (-absolute ≤ v - e ∧ v - e ≤ absolute) ∨ (-relative * e ≤ v - e ∧ v - e ≤ relative * e) ∨
      (relative * e ≤ v - e ∧ v - e ≤ -relative * e) := by
  obtain ⟨s, size, r, c, rfl, rfl, -, rounds, caps⟩ := h.elim proper
  have inRange : size < format.top := by
    cases s <;> simp only [signed_true, signed_false] at above below <;> grind only
  obtain rfl : c = r := by
    have := (rounds.between (Format.onGrid_ends proper).2).2
    have := fun inward => rounds.directed (not_isNearest (s := s) inward)
    grind only
  obtain ⟨bound, error⟩ := rounds.error halves may
  clear caps h above below
  cases s <;> simp only [signed_true, signed_false, Ring.neg_mul, Ring.mul_neg] <;> grind only

/-- No float is nearer. -/
theorem RoundsTo.nearest (h : RoundsTo format mode e v) (proper : format.IsProper)
    (isNearest : mode.isNearest) (has : format.Has a) :
    let rival : R := placeOf format a
    (rival < v → rival + v ≤ 2 * e) ∧ (v < rival → 2 * e ≤ rival + v) := by
  obtain ⟨s, size, r, c, rfl, rfl, -, rounds, caps⟩ := h.elim proper
  obtain ⟨t, g, value, onGrid, _, -⟩ := exists_size (R := R) proper has
  rw [if_neg fun inward => not_isNearest inward isNearest] at caps
  have := Format.greatest_pos (R := R) (format := format)
  have := Format.greatest_lt_top (R := R) (format := format)
  have := rounds.nearest isNearest onGrid
  have := rounds.nearest isNearest Format.onGrid_zero
  have := And.intro rounds.1 (And.intro onGrid.1 rounds.onGrid.1)
  rw [value]
  clear h value
  cases s <;> cases t <;> simp only [signed_true, signed_false] <;> grind only

theorem RoundsTo.directed (h : RoundsTo format mode e v) (proper : format.IsProper) :
    (mode = .towardPositive → e ≤ v ∨ format.top ≤ v) ∧
      (mode = .towardNegative → v ≤ e ∨ v ≤ -format.top) ∧
      (mode = .towardZero → 0 ≤ v ∧ v ≤ e ∨ e ≤ v ∧ v ≤ 0) := by
  obtain ⟨s, size, r, c, rfl, rfl, -, rounds, caps⟩ := h.elim proper
  have := Format.greatest_pos (R := R) (format := format)
  have := Format.greatest_lt_top (R := R) (format := format)
  have := rounds.onGrid.1
  clear h
  refine ⟨?_, ?_, ?_⟩ <;> rintro rfl <;> have directed := rounds.directed (by decide) <;>
    cases s <;> simp [Mode.isInward] at caps directed ⊢ <;> grind only

end Checker.Floats
