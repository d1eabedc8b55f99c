import Proof.Float.Grid

/-! The finite floats are the points of the grid up to the greatest, and each has one pattern. -/

namespace Spec.Format

variable {R : Type} [CompleteOrderedField R] {format : Format} {s : Bool} {x : Rat} {bits : Nat}

theorem isUnit_iff {n : Nat} {q : Int} : format.IsUnit (((n : Int) : R) * twoTo q) q ↔
    format.leastUnit ≤ q ∧ n < 2 * 2 ^ format.fraction ∧
      (q = format.leastUnit ∨ 2 ^ format.fraction ≤ n) := by
  have below : ((n : Int) : R) * twoTo q < twoTo (q + format.fraction + 1) ↔
      n < 2 * 2 ^ format.fraction := by
    rw [show q + format.fraction + 1 = (format.fraction + 1 : Nat) + q by omega, twoTo_add,
      mul_twoTo_lt, twoTo_natCast, intCast_lt, Int.ofNat_lt, Nat.pow_succ']
  have above : twoTo (q + format.fraction) ≤ ((n : Int) : R) * twoTo q ↔
      2 ^ format.fraction ≤ n := by
    rw [Int.add_comm, twoTo_add, mul_twoTo_le, twoTo_natCast, intCast_le, Int.ofNat_le]
  rw [← below, ← above]
  exact ⟨fun ⟨a, b, c⟩ => ⟨a, b, c⟩, fun ⟨a, b, c⟩ => ⟨a, b, c⟩⟩

variable (R) in
/-- The pattern follows from the unit and the multiple. The leading bit of a normal number adds the
1 that its exponent's field lacks. -/
theorem exists_multiple (proper : format.IsProper) (h : format.decode bits = .finite s x) :
    ∃ (n : Nat) (q : Int), (ofRat x : R) = ((n : Int) : R) * twoTo q ∧
      format.IsUnit (((n : Int) : R) * twoTo q) q ∧ q + format.fraction ≤ format.maxExponent ∧
      (bits < 2 ^ format.width → bits = format.pack s (q - format.leastUnit).toNat n) := by
  obtain ⟨s, e, m, he, hm, decodes, packs⟩ := exists_fields format bits
  have := two_mul_maxExponent proper
  have := one_le_maxExponent proper
  have least : format.leastUnit = 1 - format.maxExponent - format.fraction := rfl
  rw [decodes, ofFields] at h
  split at h
  · split at h <;> cases h
  split at h <;> cases h
  · refine ⟨m, format.leastUnit, by simp, isUnit_iff.mpr (by omega), by omega, fun fits => ?_⟩
    simpa [‹e = 0›] using packs proper fits
  · refine ⟨2 ^ format.fraction + m, e - format.maxExponent - format.fraction,
      by rw [ofRat_mul, ofRat_natCast]; rfl, isUnit_iff.mpr (by omega), by omega, fun fits => ?_⟩
    obtain ⟨d, rfl⟩ := Nat.exists_eq_add_one_of_ne_zero ‹e ≠ 0›
    rw [packs proper fits, show Int.toNat _ = d by omega]
    simp only [pack, Nat.add_mul]; omega

variable (R) in
theorem Has.onGrid (h : format.Has (.finite s x)) (proper : format.IsProper) :
    format.OnGrid (ofRat x : R) ∧ (ofRat x : R) ≤ ofRat format.greatest := by
  obtain ⟨n, q, value, unit, small, _⟩ := exists_multiple R proper h.choose_spec
  have nonneg : (0 : R) ≤ ((n : Int) : R) * twoTo q :=
    Lean.Grind.OrderedRing.mul_nonneg (intCast_nonneg.mpr (by omega)) (Std.le_of_lt (twoTo_pos q))
  have onGrid : format.OnGrid _ := ⟨nonneg, q, unit.least, ⟨n, rfl⟩, Std.le_of_lt unit.below⟩
  rw [value]
  exact ⟨onGrid, (onGrid.le_greatest_or proper).resolve_right <|
    Std.not_le.mpr (Std.lt_of_lt_of_le unit.below (twoTo_mono (by omega)))⟩

theorem has_of_onGrid (proper : format.IsProper) (onGrid : format.OnGrid (ofRat x : R))
    (small : (ofRat x : R) ≤ ofRat format.greatest) : format.Has (.finite s x) := by
  obtain ⟨q, unit⟩ := format.exists_unit onGrid.1
  obtain ⟨n, value⟩ := onGrid.isMultiple unit
  obtain ⟨n, rfl⟩ := Int.eq_ofNat_of_zero_le (a := n) <| by
    rw [← intCast_nonneg (R := R), ← mul_twoTo_le (k := q), Lean.Grind.Semiring.zero_mul, ← value]
    exact onGrid.1
  have inRange := unit.above.imp_right fun above =>
    lt_of_twoTo_lt (Std.lt_of_le_of_lt (Std.le_trans above small) greatest_lt_top)
  have bounds := isUnit_iff.mp (value ▸ unit)
  obtain rfl : x = n * 2 ^ q := (ofRat_inj (R := R)).mp (by simpa using value)
  have := two_mul_maxExponent proper
  have := one_le_maxExponent proper
  have least : format.leastUnit = 1 - format.maxExponent - format.fraction := rfl
  by_cases isSubnormal : n < 2 ^ format.fraction
  · refine ⟨format.pack s 0 n, ?_⟩
    rw [decode_pack (by omega) isSubnormal, ofFields, if_neg (by omega), if_pos rfl,
      show q = format.leastUnit by omega]
  · refine ⟨format.pack s (q - format.leastUnit + 1).toNat (n - 2 ^ format.fraction), ?_⟩
    rw [decode_pack (by omega) (by omega), ofFields, if_neg (by omega), if_neg (by omega)]
    congr 3 <;> omega

/-- Only NaN has several patterns. -/
theorem Spells.unique (R : Type) [CompleteOrderedField R] {x : Extended Rat} {bits' : Nat}
    (proper : format.IsProper) (h : format.Spells bits x) (h' : format.Spells bits' x)
    (isNumber : x ≠ .nan) : bits = bits' := by
  cases x with
  | nan => contradiction
  | infinity s =>
    have only {bits} (h : format.Spells bits (.infinity s)) : bits = format.infinityBits s := by
      obtain ⟨s, e, m, _, _, decodes, packs⟩ := exists_fields format bits
      have := decodes ▸ h.1
      rw [packs proper h.2, infinityBits]
      unfold ofFields at this
      grind only
    rw [only h, only h']
  | finite s x =>
    obtain ⟨n, q, value, unit, _, packs⟩ := exists_multiple R proper h.1
    obtain ⟨n', q', value', unit', _, packs'⟩ := exists_multiple R proper h'.1
    obtain rfl := (value ▸ unit).unique (value' ▸ unit')
    have := eq_of_mul_eq (Std.ne_of_lt (twoTo_pos q)).symm (value.symm.trans value')
    rw [packs h.2, packs' h'.2, Int.ofNat_inj.mp (intCast_inj.mp this)]

end Spec.Format
