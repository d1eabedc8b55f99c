import Checker.Float.Exact
import Proof.Float.Round

/-! On rationals, the checker's rounding and exact results are those of the specification. -/

namespace Checker.Floats
open Spec Lean.Grind

variable {R : Type} [CompleteOrderedField R] {format : Format} {mode : Mode} {s : Bool} {x : Rat}
  {a b : Extended Rat}

theorem round_ofRat : mode.round s (ofRat x : R) = mode.roundRat s x := by
  have rest : (ofRat x : R) - (x.floor : R) = ofRat (x - x.floor) := by simp
  have twice (y : Rat) : 2 * (ofRat y : R) = ofRat (2 * y) := by simp
  unfold Mode.round Mode.roundRat
  rw [floor_ofRat]
  refine @ite_congr _ _ _ _ _ _ _ (_) (_) ?_ (fun _ => rfl) fun _ => rfl
  cases mode <;> simp only [rest, twice, ← ofRat_one (R := R), ofRat_lt, ofRat_le, ofRat_inj,
    ofRat_pos, decide_eq_true_eq]

theorem exponentOf_spec (positive : 0 < x) :
    twoTo (Format.exponentOf x) ≤ (ofRat x : R) ∧
      (ofRat x : R) < twoTo (Format.exponentOf x + 1) := by
  have bounds {n : Nat} (h : n ≠ 0) :
      twoTo n.log2 ≤ ((n : Int) : R) ∧ ((n : Int) : R) < twoTo (n.log2 + 1) := by
    rw [← Int.natCast_add_one, twoTo_natCast, twoTo_natCast, intCast_le, intCast_lt]
    exact ⟨Int.ofNat_le.mpr (Nat.log2_self_le h), Int.ofNat_lt.mpr Nat.lt_log2_self⟩
  have : x.num ≠ 0 := fun h => Rat.lt_irrefl (Rat.num_eq_zero.mp h ▸ positive)
  have num := bounds (n := x.num.natAbs) (by omega)
  rw [Int.natAbs_of_nonneg (Rat.num_nonneg.mpr (Rat.le_of_lt positive)), ← ofRat_mul_den] at num
  have den := bounds x.den_nz
  have nonneg : (0 : R) ≤ ofRat x := ofRat_nonneg.mpr (Rat.le_of_lt positive)
  have low : twoTo (x.num.natAbs.log2 - x.den.log2 - 1) ≤ (ofRat x : R) := by
    rw [← mul_twoTo_le (k := x.den.log2 + 1), ← twoTo_add]
    exact Std.le_trans (twoTo_mono (by omega)) <| Std.le_trans num.1 <|
      OrderedRing.mul_le_mul_of_nonneg_left (Std.le_of_lt den.2) nonneg
  have high : (ofRat x : R) < twoTo (x.num.natAbs.log2 - x.den.log2 + 1) := by
    rw [← mul_twoTo_lt (k := x.den.log2), ← twoTo_add]
    exact Std.lt_of_le_of_lt (OrderedRing.mul_le_mul_of_nonneg_left den.1 nonneg) <|
      Std.lt_of_lt_of_le num.2 (twoTo_mono (by omega))
  simp only [Format.exponentOf]
  split
  next h => exact ⟨ofRat_le.mpr h, high⟩
  next h => exact ⟨low, by rw [Int.sub_add_cancel]; exact ofRat_lt.mpr (Rat.not_le.mp h)⟩

theorem rounded_ofRat (nonneg : 0 ≤ x) :
    format.rounded mode s (ofRat x : R) = format.roundSize mode s x := by
  have unit : format.IsUnit (ofRat x : R) (format.unit x) := by
    unfold Format.unit
    split
    next isZero => rw [isZero, ofRat_zero]; exact Format.isUnit_zero
    next => exact Format.isUnit_of_exponent (exponentOf_spec (by grind only))
  rw [Format.rounded_eq (ofRat_nonneg.mpr nonneg) unit, twoTo, ← ofRat_div, round_ofRat]
  rfl

theorem roundRat_sound (proper : format.IsProper) (h : format.roundRat mode a = some b) :
    format.round mode (a.exact : Extended R) = b ∧ format.Has b := by
  suffices format.round mode (a.exact : Extended R) = b ∧
      ∀ s size, (a.exact : Extended R) = .finite s size → 0 ≤ size from
    ⟨this.1, this.1 ▸ Format.has_round proper this.2⟩
  cases a <;> simp [Format.roundRat] at h
  case finite => simp [Extended.exact, Format.round_finite, rounded_ofRat h.1, h]
  all_goals simp [← h, Extended.exact, Format.round]

@[simp] theorem ofRat_signed : (ofRat (signed s x) : R) = Extended.signed s (ofRat x) := by
  cases s <;> simp [signed, Extended.signed]

@[simp] theorem exact_nan : (Extended.nan.exact : Extended R) = .nan := rfl
@[simp] theorem exact_infinity : ((Extended.infinity s).exact : Extended R) = .infinity s := rfl
@[simp] theorem exact_finite :
    ((Extended.finite s x).exact : Extended R) = .finite s (ofRat x) := rfl

theorem exact_ofNumber : ((ofNumber s x).exact : Extended R) = .ofReal s (ofRat x) := by
  simp [ofNumber, Extended.ofReal, absolute_ofRat]

theorem exact_add : ((add mode a b).exact : Extended R) = .add mode a.exact b.exact := by
  cases a <;> cases b <;> simp [add, Extended.add, exact_ofNumber, apply_ite Extended.exact]

theorem exact_mul : ((mul a b).exact : Extended R) = .mul a.exact b.exact := by
  cases a <;> cases b <;> simp [mul, Extended.mul, apply_ite Extended.exact]

theorem exact_div : ((div a b).exact : Extended R) = .div a.exact b.exact := by
  cases a <;> cases b <;> simp [div, Extended.div, apply_ite Extended.exact]

theorem exact_rem : ((rem a b).exact : Extended R) = .rem a.exact b.exact := by
  cases a <;> cases b <;>
    simp [rem, Extended.rem, exact_ofNumber, apply_ite Extended.exact, ← round_ofRat (R := R)]

theorem exact_roundToIntegral :
    ((roundToIntegral mode a).exact : Extended R) = .roundToIntegral mode a.exact := by
  cases a <;> simp [roundToIntegral, Extended.roundToIntegral, round_ofRat]

theorem lessEqual_exact : (a.exact : Extended R).LessEqual b.exact ↔ lessEqual a b := by
  rcases a with _ | ⟨_ | _⟩ | _ <;> rcases b with _ | ⟨_ | _⟩ | _ <;>
    simp [lessEqual, Extended.LessEqual, ← ofRat_signed]

theorem less_exact : (a.exact : Extended R).Less b.exact ↔ less a b := by
  simp [Extended.Less, less, lessEqual_exact]

/-! ### Square roots -/

theorem le_of_squares {y z : R} (nonneg : 0 ≤ z) (h : y * y ≤ z * z) : y ≤ z :=
  Std.not_lt.mp fun lt => by
    have := OrderedRing.mul_pos (a := y - z) (b := y + z) (by grind only) (by grind only)
    grind only

/-- The least upper bound of the numbers with smaller squares is a fixed point of Newton's step. -/
theorem exists_root {y : R} (nonneg : 0 ≤ y) : ∃ root : R, 0 ≤ root ∧ root * root = y := by
  by_cases isZero : y = 0
  · exact ⟨0, by grind only⟩
  have step (z : R) (positive : 0 < z) : ∃ above below : R, 2 * z * above = z * z + y ∧
      0 < above ∧ 0 < below ∧ below * above = y ∧ below * below ≤ y ∧ y ≤ above * above := by
    have square (w : R) : 0 ≤ w * w := by
      simpa [Semiring.pow_two] using OrderedRing.sq_nonneg (a := w)
    have quotient {u v : R} (hu : 0 < u) (hv : 0 < v) : ∃ w, 0 < w ∧ w * v = u :=
      ⟨u * v⁻¹, OrderedRing.mul_pos hu (Field.IsOrdered.inv_pos_iff.mpr hv), by grind only⟩
    have := square z
    obtain ⟨above, pos, newton⟩ := quotient (u := z * z + y) (v := 2 * z) (by grind) (by grind)
    obtain ⟨below, pos', product⟩ := quotient (u := y) (by grind) pos
    have large : y ≤ above * above := by
      rw [show y = above * above - (above - z) * (above - z) by grind only]
      have := square (above - z)
      grind only
    have le : below ≤ above :=
      (Field.IsOrdered.mul_le_mul_iff_of_pos_right pos).mp (product ▸ large)
    exact ⟨above, below, by grind only, pos, pos', product,
      product ▸ OrderedRing.mul_le_mul_of_nonneg_left le (Std.le_of_lt pos'), large⟩
  have bounds {above : R} (pos : 0 < above) (large : y ≤ above * above) (z : R) (h : z * z ≤ y) :=
    le_of_squares (y := z) (Std.le_of_lt pos) (Std.le_trans h large)
  obtain ⟨above, below, _, pos, pos', _, small, large⟩ := step 1 OrderedRing.zero_lt_one
  obtain ⟨root, isLeast⟩ :=
    CompleteOrderedField.complete (fun z : R => z * z ≤ y) ⟨below, small⟩ ⟨above, bounds pos large⟩
  have isBound := (isLeast root).mp (Std.le_refl _)
  have positive := Std.lt_of_lt_of_le pos' (isBound _ small)
  obtain ⟨above, below, newton, pos, _, product, small, large⟩ := step root positive
  have upper := OrderedRing.mul_le_mul_of_nonneg_left ((isLeast _).mpr (bounds pos large))
    (Std.le_of_lt positive)
  have lower := OrderedRing.mul_le_mul_of_nonneg_right (isBound _ small) (Std.le_of_lt pos)
  rw [product] at lower
  rw [Semiring.mul_assoc] at newton
  refine ⟨root, Std.le_of_lt positive, ?_⟩
  generalize root * root = square, root * above = mixed at newton upper lower
  clear step bounds isLeast isBound
  grind only

theorem sqrt_sound (h : sqrt format mode a = some b) :
    format.round mode (a.exact : Extended R).sqrt = format.round mode (b.exact : Extended R) := by
  rcases a with _ | ⟨_ | _⟩ | ⟨s, x⟩
  iterate 3 cases h; rfl
  simp only [sqrt] at h
  simp only [exact_finite, Extended.sqrt, ne_eq, ofRat_eq_zero]
  split at h
  next negative => cases h; rw [if_pos negative]; rfl
  next isNonneg =>
    generalize rootBounds format x = bounds at h
    obtain ⟨low, high⟩ := bounds
    simp only [Option.ite_none_right_eq_some, Option.some.injEq] at h
    obtain ⟨⟨hl, hh, below, above, same⟩, rfl⟩ := h
    have : Nonempty R := ⟨0⟩
    obtain ⟨nonneg, square⟩ := Classical.epsilon_spec <| exists_root (R := R) <|
      ofRat_nonneg.mpr (Rat.le_trans (Rat.mul_nonneg hl hl) below)
    rw [← ofRat_le (R := R), ofRat_mul, ← square] at below above
    have below := format.rounded_mono (mode := mode) (s := s) (ofRat_nonneg.mpr hl)
      (le_of_squares nonneg below)
    have above := format.rounded_mono (mode := mode) (s := s) nonneg
      (le_of_squares (ofRat_nonneg.mpr hh) above)
    rw [rounded_ofRat hh, ← same, ← rounded_ofRat (R := R) hl] at above
    rw [if_neg isNonneg, exact_finite, Format.round_finite, Format.round_finite,
      Rat.le_antisymm above below]

end Checker.Floats
