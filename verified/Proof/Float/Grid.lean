import Proof.Float.Pattern
import Proof.Float.Power

/-! The grid of a format: the sizes that its floats would have, were there no greatest exponent. -/

namespace Spec.Format
open Lean.Grind

variable {R : Type} [CompleteOrderedField R] {format : Format} {q r : Int} {size low g : R}

/-- `g` has no more bits than the significand, and none below the least unit. -/
def OnGrid (format : Format) (g : R) : Prop :=
  0 ≤ g ∧ ∃ q, format.leastUnit ≤ q ∧ IsMultiple q g ∧ g ≤ twoTo (q + format.fraction + 1)

/-- Around `size`, the points of the grid are `2^q` apart. -/
structure IsUnit (format : Format) (size : R) (q : Int) : Prop where
  least : format.leastUnit ≤ q
  below : size < twoTo (q + format.fraction + 1)
  above : q = format.leastUnit ∨ twoTo (q + format.fraction) ≤ size

theorem IsUnit.unique (hq : format.IsUnit size q) (hr : format.IsUnit size r) : q = r := by
  have le {q r} (hq : format.IsUnit size q) (hr : format.IsUnit size r) : q ≤ r :=
    hq.above.elim (· ▸ hr.least) fun above => by
      have := lt_of_twoTo_lt (Std.lt_of_le_of_lt above hr.below); omega
  exact Int.le_antisymm (le hq hr) (le hr hq)

theorem isUnit_of_exponent {k : Int} (h : twoTo k ≤ size ∧ size < twoTo (k + 1)) :
    format.IsUnit size (max k format.minExponent - format.fraction) where
  least := by unfold leastUnit; omega
  below := Std.lt_of_lt_of_le h.2 (twoTo_mono (by omega))
  above := by
    by_cases small : k ≤ format.minExponent
    · exact .inl (by unfold leastUnit; omega)
    · exact .inr (Std.le_trans (twoTo_mono (by omega)) h.1)

theorem isUnit_zero : format.IsUnit (0 : R) format.leastUnit :=
  ⟨Int.le_refl _, twoTo_pos _, .inl rfl⟩

theorem exists_unit (format : Format) (nonneg : 0 ≤ size) : ∃ q, format.IsUnit size q := by
  by_cases isZero : size = 0
  · exact ⟨_, isZero ▸ isUnit_zero⟩
  · exact (exists_exponent (x := size) (by grind)).elim fun _ h => ⟨_, isUnit_of_exponent h⟩

theorem onGrid_zero : format.OnGrid (0 : R) :=
  ⟨Std.le_refl _, _, Int.le_refl _, .zero, Std.le_of_lt (twoTo_pos _)⟩

/-- `low` and `low + 2^q` are the points of the grid around `size`. -/
structure Neighbours (format : Format) (size low : R) (q : Int) : Prop where
  unit : format.IsUnit size q
  multiple : IsMultiple q low
  low_le : low ≤ size
  lt_high : size < low + twoTo q

theorem Neighbours.onGrid (h : format.Neighbours size low q) (nonneg : 0 ≤ size) :
    format.OnGrid low ∧ format.OnGrid (low + twoTo q) := by
  obtain ⟨⟨least, below, _⟩, multiple, _, _⟩ := h
  have := multiple.apart .zero
  have := multiple.apart (.power (k := q + format.fraction + 1) (by omega))
  exact ⟨⟨by grind, q, least, multiple, by grind⟩, by grind, q, least, multiple.succ, by grind⟩

theorem Neighbours.apart (h : format.Neighbours size low q) (onGrid : format.OnGrid g) :
    g ≤ low ∨ low + twoTo q ≤ g := by
  obtain ⟨_, r, least, multiple, small⟩ := onGrid
  by_cases coarse : q ≤ r
  · exact h.multiple.apart (multiple.of_le coarse)
  · have := h.unit.above.resolve_left (by omega)
    have := h.multiple.apart (.power (k := q + format.fraction) (by omega))
    have : (twoTo (r + format.fraction + 1) : R) ≤ twoTo (q + format.fraction) :=
      twoTo_mono (by omega)
    have := h.lt_high
    grind

theorem IsUnit.neighbours (h : format.IsUnit size q) :
    format.Neighbours size ((floor (size / twoTo q) : R) * twoTo q) q := by
  have cancel : size / twoTo q * twoTo q = size :=
    Field.div_mul_cancel (Std.ne_of_lt (twoTo_pos q)).symm
  have low := (mul_twoTo_le (k := q)).mpr (floor_le (size / twoTo q))
  have high := (mul_twoTo_lt (k := q)).mpr (lt_floor_add_one (size / twoTo q))
  rw [cancel] at low high
  exact ⟨h, ⟨_, rfl⟩, low, by rwa [Semiring.right_distrib, Semiring.one_mul] at high⟩

theorem OnGrid.isMultiple (onGrid : format.OnGrid g) (h : format.IsUnit g q) : IsMultiple q g := by
  have around := h.neighbours
  have isLow := (around.apart onGrid).resolve_right (Std.not_le.mpr around.lt_high)
  exact Std.le_antisymm around.low_le isLow ▸ around.multiple

/-! ### The end of the range -/

/-- The point of the grid after the greatest float. -/
def top (format : Format) : R := twoTo (format.maxExponent + 1)

theorem two_mul_maxExponent (proper : format.IsProper) :
    2 * format.maxExponent + 2 = (2 ^ format.exponent : Nat) := by
  obtain ⟨n, h⟩ := Nat.exists_eq_add_of_le' proper.1
  simp [maxExponent, h, Int.pow_succ]; omega

theorem one_le_maxExponent (proper : format.IsProper) : 1 ≤ format.maxExponent := by
  have := two_mul_maxExponent proper
  have := four_le proper
  omega

theorem greatest_add : (ofRat format.greatest : R) + twoTo (format.maxExponent - format.fraction) =
    format.top := by
  simp only [greatest, ofRat_sub, ofRat_two_zpow, top]; grind only

theorem greatest_lt_top : (ofRat format.greatest : R) < format.top := by
  have := twoTo_pos (R := R) (format.maxExponent - format.fraction)
  rw [← greatest_add]; grind

theorem normal_le_greatest : twoTo format.maxExponent ≤ (ofRat format.greatest : R) := by
  have := greatest_add (R := R) (format := format)
  have : (twoTo (format.maxExponent - format.fraction) : R) ≤ twoTo format.maxExponent :=
    twoTo_mono (by omega)
  grind [top, twoTo_succ format.maxExponent]

theorem greatest_pos : 0 < (ofRat format.greatest : R) :=
  Std.lt_of_lt_of_le (twoTo_pos _) normal_le_greatest

theorem neighbours_greatest (proper : format.IsProper) : format.Neighbours
    (ofRat format.greatest : R) (ofRat format.greatest) (format.maxExponent - format.fraction) where
  unit := ⟨by have := one_le_maxExponent proper; unfold leastUnit minExponent; omega,
    by rw [Int.sub_add_cancel]; exact greatest_lt_top,
    .inr (by rw [Int.sub_add_cancel]; exact normal_le_greatest)⟩
  multiple := by
    simp only [greatest, ofRat_sub, ofRat_two_zpow]
    exact .pred (.power (by omega))
  low_le := Std.le_refl _
  lt_high := greatest_add (R := R) ▸ greatest_lt_top

theorem onGrid_ends (proper : format.IsProper) :
    format.OnGrid (ofRat format.greatest : R) ∧ format.OnGrid (format.top : R) :=
  greatest_add (R := R) ▸ (neighbours_greatest proper).onGrid (Std.le_of_lt greatest_pos)

theorem OnGrid.le_greatest_or (onGrid : format.OnGrid g) (proper : format.IsProper) :
    g ≤ ofRat format.greatest ∨ format.top ≤ g :=
  greatest_add (R := R) ▸ (neighbours_greatest proper).apart onGrid

end Spec.Format
