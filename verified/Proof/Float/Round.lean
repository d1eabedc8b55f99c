import Checker.Float.Round
import Proof.Float.Finite

/-! What rounding does to a size, before the range is looked at. -/

namespace Spec
open Lean.Grind

variable {R : Type} [CompleteOrderedField R] {format : Format} {mode : Mode} {s : Bool}
  {size size' r r' g : R} {q : Int}

/-- `r` is the one of `low` and `low + step` that the mode picks, ties apart. -/
def Mode.Picks (mode : Mode) (s : Bool) (size low step r : R) : Prop :=
  r = low ∧ (if mode.isNearest then 2 * (size - low) ≤ step else mode.isInward s ∨ size ≤ low) ∨
  r = low + step ∧ low < size ∧
    (if mode.isNearest then step ≤ 2 * (size - low) else ¬mode.isInward s)

theorem Mode.picks_round (mode : Mode) (s : Bool) (size : R) :
    mode.Picks s size (floor size) 1 (mode.round s size) := by
  have pick {up : Prop} [Decidable up] {n : Int}
      (down : ¬up → if mode.isNearest then 2 * (size - n) ≤ 1 else mode.isInward s ∨ size ≤ n)
      (rises : up → n < size ∧ if mode.isNearest then 1 ≤ 2 * (size - n) else ¬mode.isInward s) :
      mode.Picks s size n 1 ((if up then n + 1 else n : Int) : R) := by
    split
    · exact .inr ⟨by simp, rises ‹_›⟩
    · exact .inl ⟨rfl, down ‹_›⟩
  apply @pick _ (_) <;> generalize ((floor size : Int) : R) = low <;> clear pick <;>
    cases mode <;> simp [isNearest] <;> grind only

theorem Mode.Picks.scale {low step : R} (h : mode.Picks s size low step r) (q : Int) :
    mode.Picks s (size * twoTo q) (low * twoTo q) (step * twoTo q) (r * twoTo q) := by
  have twice : 2 * (size * twoTo q - low * twoTo q) = 2 * (size - low) * twoTo q := by grind only
  simp only [Picks, twice, mul_twoTo_le, mul_twoTo_lt, ← Semiring.right_distrib]
  exact h.imp (.imp_left (congrArg (· * _))) (.imp_left (congrArg (· * _)))

theorem Mode.round_zero : mode.round s (0 : R) = 0 := by
  have picks := mode.picks_round s (0 : R)
  rw [← intCast_zero, floor_intCast] at picks
  rw [← intCast_zero, ← intCast_inj (R := R)]
  exact (picks.resolve_right fun h => Std.lt_irrefl h.2.1).1

namespace Format

/-- The size that the specification's rounding gives, before it looks at the range. -/
noncomputable def rounded (format : Format) (mode : Mode) (s : Bool) (size : R) : Rat :=
  mode.round s (size / ofRat (format.ulp size)) * format.ulp size

theorem round_finite :
    format.round mode (.finite s size) = format.cap mode s (format.rounded mode s size) := rfl

theorem rounded_eq (nonneg : 0 ≤ size) (unit : format.IsUnit size q) :
    format.rounded mode s size = mode.round s (size / twoTo q) * 2 ^ q := by
  by_cases isZero : size = 0
  · simp [rounded, isZero, Field.div_eq_mul_inv, Semiring.zero_mul, Mode.round_zero]
  · have := Classical.epsilon_spec (exists_exponent (x := size) (by grind only))
    rw [unit.unique (isUnit_of_exponent this)]
    rfl

/-- `r` is a neighbour of `size` on the grid, and the right one for the mode. -/
def Rounds (format : Format) (mode : Mode) (s : Bool) (size r : R) : Prop :=
  0 ≤ size ∧ ∃ low q, format.Neighbours size low q ∧ mode.Picks s size low (twoTo q) r

theorem rounds_rounded (format : Format) (mode : Mode) (s : Bool) (nonneg : 0 ≤ size) :
    format.Rounds mode s size (ofRat (format.rounded mode s size)) := by
  obtain ⟨q, unit⟩ := format.exists_unit nonneg
  refine ⟨nonneg, _, q, unit.neighbours, ?_⟩
  have := (mode.picks_round s (size / twoTo q)).scale q
  rw [Field.div_mul_cancel (Std.ne_of_lt (twoTo_pos q)).symm, Semiring.one_mul] at this
  simpa [rounded_eq nonneg unit] using this

namespace Rounds

theorem onGrid (h : format.Rounds mode s size r) : format.OnGrid r := by
  obtain ⟨nonneg, low, q, around, ⟨rfl, _⟩ | ⟨rfl, _⟩⟩ := h
  · exact (around.onGrid nonneg).1
  · exact (around.onGrid nonneg).2

/-- It passes no point of the grid. -/
theorem between (h : format.Rounds mode s size r) (onGrid : format.OnGrid g) :
    (g ≤ size → g ≤ r) ∧ (size ≤ g → r ≤ g) := by
  obtain ⟨_, low, q, around, picks⟩ := h
  have := around.apart onGrid
  have := around.low_le
  have := around.lt_high
  obtain ⟨rfl, -⟩ | ⟨rfl, _, -⟩ := picks <;> grind only

theorem nearest (h : format.Rounds mode s size r) (isNearest : mode.isNearest)
    (onGrid : format.OnGrid g) : (g < r → g + r ≤ 2 * size) ∧ (r < g → 2 * size ≤ g + r) := by
  obtain ⟨_, low, q, around, picks⟩ := h
  have := around.apart onGrid
  have := around.low_le
  have := around.lt_high
  simp only [Mode.Picks, if_pos isNearest] at picks
  grind only

theorem directed (h : format.Rounds mode s size r) (isDirected : ¬mode.isNearest) :
    if mode.isInward s then r ≤ size else size ≤ r := by
  obtain ⟨_, low, q, ⟨_, _, _, _⟩, picks⟩ := h
  simp only [Mode.Picks, if_neg isDirected] at picks
  grind only

theorem mono (h : format.Rounds mode s size r) (h' : format.Rounds mode s size' r')
    (lt : size < size') : r ≤ r' := by
  by_cases isNearest : mode.isNearest
  · have := h.nearest isNearest h'.onGrid
    have := h'.nearest isNearest h.onGrid
    grind only
  · have := h.directed isNearest
    have := h'.directed isNearest
    have := h.between h'.onGrid
    have := h'.between h.onGrid
    grind only

/-- The error is at most a unit, and half of one in a mode that rounds to the nearest. -/
theorem error (h : format.Rounds mode s size r) (halves : Bool) (may : halves → mode.isNearest) :
    ∃ bound, -bound ≤ r - size ∧ r - size ≤ bound ∧
      (bound = twoTo (format.leastUnit - halves.toNat) ∨
        bound ≤ twoTo (-format.fraction - halves.toNat) * size) := by
  obtain ⟨_, low, q, ⟨unit, _, _, _⟩, picks⟩ := h
  refine ⟨twoTo (q - halves.toNat), ?_⟩
  rw [← and_assoc]
  constructor
  · have := twoTo_pred (R := R) q
    unfold Mode.Picks at picks
    cases halves <;> simp <;> grind only
  · refine unit.above.imp (by rintro rfl; rfl) fun above => ?_
    rw [CommSemiring.mul_comm]
    refine Std.le_trans ?_ (mul_twoTo_le.mpr above)
    rw [← twoTo_add]
    exact twoTo_mono (by omega)

end Rounds

theorem rounded_mono (nonneg : 0 ≤ size) (le : size ≤ size') :
    format.rounded mode s size ≤ format.rounded mode s size' := by
  by_cases same : size = size'
  · rw [same]; exact Rat.le_refl
  · exact ofRat_le.mp <| (format.rounds_rounded mode s nonneg).mono
      (format.rounds_rounded mode s (Std.le_trans nonneg le)) (by grind only)

theorem has_round (proper : format.IsProper) {x : Extended R}
    (nonneg : ∀ s size, x = .finite s size → 0 ≤ size) : format.Has (format.round mode x) := by
  cases x with
  | nan => exact ⟨_, (spells_nan proper).1⟩
  | infinity => exact ⟨_, (spells_infinity proper).1⟩
  | finite s size =>
    rw [round_finite, cap]
    split
    next small =>
      exact has_of_onGrid proper (format.rounds_rounded mode s (nonneg _ _ rfl)).onGrid
        (ofRat_le.mpr small)
    split
    · exact has_of_onGrid (R := R) proper (onGrid_ends proper).1 (Std.le_refl _)
    · exact ⟨_, (spells_infinity proper).1⟩

end Format
end Spec
