import Spec.Meaning.Real

/-! The integers and the rationals inside the reals, and `floor` and `absolute`. `grind` does ring
and linear reasoning in any `CompleteOrderedField`. -/

namespace Spec
open Lean.Grind

variable {R : Type} [CompleteOrderedField R] {m n : Int} {p q : Rat} {x y : R}

/-! ### Integers -/

@[simp] theorem intCast_zero : ((0 : Int) : R) = 0 := Ring.intCast_zero
@[simp] theorem intCast_one : ((1 : Int) : R) = 1 := Ring.intCast_one
@[simp] theorem intCast_add : ((m + n : Int) : R) = (m : R) + (n : R) := Ring.intCast_add ..
@[simp] theorem intCast_sub : ((m - n : Int) : R) = (m : R) - (n : R) := Ring.intCast_sub ..
@[simp] theorem intCast_neg : ((-n : Int) : R) = -(n : R) := Ring.intCast_neg ..
@[simp] theorem intCast_mul : ((m * n : Int) : R) = (m : R) * (n : R) := Ring.intCast_mul ..
@[simp] theorem intCast_pow {k : Nat} : ((n ^ k : Int) : R) = (n : R) ^ k := Ring.intCast_pow ..

@[simp] theorem intCast_le : (m : R) ≤ (n : R) ↔ m ≤ n := by
  refine ⟨OrderedRing.le_of_intCast_le_intCast m n, fun h => ?_⟩
  have : 0 ≤ ((n - m : Int) : R) := OrderedRing.nonneg_intCast_of_nonneg _ (by omega)
  rw [intCast_sub] at this
  grind

@[simp] theorem intCast_lt : (m : R) < (n : R) ↔ m < n := by
  rw [← Std.not_le, intCast_le, Int.not_le]

@[simp] theorem intCast_inj : (m : R) = (n : R) ↔ m = n :=
  ⟨fun h => Int.le_antisymm (intCast_le.mp (Std.le_of_eq h)) (intCast_le.mp (Std.le_of_eq h.symm)),
    congrArg _⟩

@[simp] theorem intCast_eq_zero : (n : R) = 0 ↔ n = 0 := by rw [← intCast_zero, intCast_inj]
@[simp] theorem intCast_pos : 0 < (n : R) ↔ 0 < n := by rw [← intCast_zero, intCast_lt]
@[simp] theorem intCast_nonneg : 0 ≤ (n : R) ↔ 0 ≤ n := by rw [← intCast_zero, intCast_le]
@[simp] theorem intCast_nonpos : (n : R) ≤ 0 ↔ n ≤ 0 := by rw [← intCast_zero, intCast_le]
@[simp] theorem intCast_lt_zero : (n : R) < 0 ↔ n < 0 := by rw [← intCast_zero, intCast_lt]

/-! ### Rationals -/

theorem den_pos (q : Rat) : 0 < ((q.den : Int) : R) := intCast_pos.mpr (by simpa using q.den_pos)

theorem ofRat_mul_den (q : Rat) : ofRat q * ((q.den : Int) : R) = (q.num : R) :=
  Field.div_mul_cancel (Std.ne_of_lt (den_pos q)).symm

theorem eq_of_mul_eq {z : R} (nonzero : z ≠ 0) (h : x * z = y * z) : x = y := by grind

theorem ofRat_mkRat_mul {d : Nat} (h : d ≠ 0) : ofRat (mkRat n d) * ((d : Int) : R) = (n : R) := by
  generalize eq : mkRat n d = q
  obtain ⟨k, _, num, den⟩ := Rat.mkRat_num_den (n' := q.num) (d' := q.den) h eq
  rw [num, den, Int.natCast_mul, intCast_mul, intCast_mul, ← Semiring.mul_assoc, ofRat_mul_den]

@[simp] theorem ofRat_intCast : (ofRat (n : Rat) : R) = (n : R) := by
  simpa [Semiring.mul_one] using ofRat_mul_den (R := R) n

@[simp] theorem ofRat_natCast {k : Nat} : (ofRat (k : Rat) : R) = ((k : Int) : R) :=
  ofRat_intCast (n := k)

theorem ofRat_ofNat {k : Nat} : (ofRat (OfNat.ofNat k) : R) = OfNat.ofNat k :=
  ofRat_natCast.trans (Ring.intCast_ofNat k)

@[simp] theorem ofRat_zero : (ofRat 0 : R) = 0 := ofRat_ofNat
@[simp] theorem ofRat_one : (ofRat 1 : R) = 1 := ofRat_ofNat
@[simp] theorem ofRat_two : (ofRat 2 : R) = 2 := ofRat_ofNat

@[simp] theorem ofRat_add : (ofRat (p + q) : R) = ofRat p + ofRat q := by
  have nonzero := Nat.mul_ne_zero p.den_nz q.den_nz
  apply eq_of_mul_eq (mt intCast_eq_zero.mp (Int.natCast_ne_zero.mpr nonzero))
  rw [Rat.add_def', ofRat_mkRat_mul nonzero]
  simp only [Int.natCast_mul, intCast_add, intCast_mul, ← ofRat_mul_den]
  grind

@[simp] theorem ofRat_mul : (ofRat (p * q) : R) = ofRat p * ofRat q := by
  have nonzero := Nat.mul_ne_zero p.den_nz q.den_nz
  apply eq_of_mul_eq (mt intCast_eq_zero.mp (Int.natCast_ne_zero.mpr nonzero))
  rw [Rat.mul_def', ofRat_mkRat_mul nonzero]
  simp only [Int.natCast_mul, intCast_mul, ← ofRat_mul_den]
  grind

@[simp] theorem ofRat_neg : (ofRat (-q) : R) = -ofRat q := by
  have := ofRat_add (R := R) (p := -q) (q := q)
  rw [Rat.neg_add_cancel, ofRat_zero] at this
  grind

@[simp] theorem ofRat_sub : (ofRat (p - q) : R) = ofRat p - ofRat q := by
  rw [Rat.sub_eq_add_neg, ofRat_add, ofRat_neg, Ring.sub_eq_add_neg]

@[simp] theorem ofRat_inv : (ofRat q⁻¹ : R) = (ofRat q)⁻¹ := by
  by_cases h : q = 0
  · simp [h, Field.inv_zero]
  · exact Field.eq_inv_of_mul_eq_one (by rw [← ofRat_mul, Rat.inv_mul_cancel q h, ofRat_one])

@[simp] theorem ofRat_div : (ofRat (p / q) : R) = ofRat p / ofRat q := by
  rw [Rat.div_def, ofRat_mul, ofRat_inv, Field.div_eq_mul_inv]

@[simp] theorem ofRat_pow {k : Nat} : (ofRat (q ^ k) : R) = ofRat q ^ k := by
  induction k <;> simp [Semiring.pow_zero, Semiring.pow_succ, *]

@[simp] theorem ofRat_nonneg : 0 ≤ (ofRat q : R) ↔ 0 ≤ q := by
  rw [← Field.IsOrdered.mul_le_mul_iff_of_pos_right (den_pos q), ofRat_mul_den, Semiring.zero_mul,
    intCast_nonneg, Rat.num_nonneg]

@[simp] theorem ofRat_le : (ofRat p : R) ≤ ofRat q ↔ p ≤ q := by
  rw [Rat.le_iff_sub_nonneg, ← ofRat_nonneg (R := R), ofRat_sub]; grind

@[simp] theorem ofRat_lt : (ofRat p : R) < ofRat q ↔ p < q := by
  rw [← Std.not_le, ofRat_le, Rat.not_le]

@[simp] theorem ofRat_inj : (ofRat p : R) = ofRat q ↔ p = q :=
  ⟨fun h => Rat.le_antisymm (ofRat_le.mp (Std.le_of_eq h)) (ofRat_le.mp (Std.le_of_eq h.symm)),
    congrArg _⟩

@[simp] theorem ofRat_eq_zero : (ofRat q : R) = 0 ↔ q = 0 := by rw [← ofRat_zero, ofRat_inj]
@[simp] theorem ofRat_pos : 0 < (ofRat q : R) ↔ 0 < q := by rw [← ofRat_zero, ofRat_lt]
@[simp] theorem ofRat_nonpos : (ofRat q : R) ≤ 0 ↔ q ≤ 0 := by rw [← ofRat_zero, ofRat_le]
@[simp] theorem ofRat_lt_zero : (ofRat q : R) < 0 ↔ q < 0 := by rw [← ofRat_zero, ofRat_lt]

/-! ### The floor -/

/-- A bounded set of integers with a member has one whose successor is not in it. -/
theorem exists_last (set : Int → Prop) (member : set m) (bounded : ∀ n, set n → (n : R) ≤ x) :
    ∃ n, set n ∧ ¬set (n + 1) := Classical.byContradiction fun none => by
  obtain ⟨least, isLeast⟩ := CompleteOrderedField.complete (fun y : R => ∃ n, set n ∧ y = (n : R))
    ⟨_, m, member, rfl⟩ ⟨x, fun _ ⟨n, h, eq⟩ => eq ▸ bounded n h⟩
  have : least ≤ least - 1 := (isLeast _).mpr fun _ ⟨n, h, eq⟩ => by
    have := (isLeast least).mp (Std.le_refl _) _ ⟨n + 1, by grind, rfl⟩
    rw [intCast_add, intCast_one] at this
    grind
  grind

/-- The field is Archimedean. -/
theorem exists_int_gt (x : R) : ∃ n : Int, x < (n : R) := Classical.byContradiction fun none => by
  simpa using exists_last (m := 0) (x := x) (fun _ => True) trivial
    fun n _ => Std.not_lt.mp fun h => none ⟨n, h⟩

theorem floor_spec (x : R) : (floor x : R) ≤ x ∧ x < (floor x : R) + 1 := by
  apply Classical.epsilon_spec (p := fun n : Int => (n : R) ≤ x ∧ x < (n : R) + 1)
  obtain ⟨m, above⟩ := exists_int_gt (-x)
  obtain ⟨n, low, high⟩ := exists_last (m := -m) (fun n => (n : R) ≤ x)
    (by rw [intCast_neg]; grind) fun _ h => h
  exact ⟨n, low, by simpa [Std.not_le] using high⟩

theorem floor_le (x : R) : (floor x : R) ≤ x := (floor_spec x).1
theorem lt_floor_add_one (x : R) : x < (floor x : R) + 1 := (floor_spec x).2

theorem le_floor : n ≤ floor x ↔ (n : R) ≤ x := by
  refine ⟨fun h => Std.le_trans (intCast_le.mpr h) (floor_le x), fun h => ?_⟩
  rw [← Int.lt_add_one_iff, ← intCast_lt (R := R), intCast_add, intCast_one]
  exact Std.lt_of_le_of_lt h (lt_floor_add_one x)

theorem floor_lt : floor x < n ↔ x < (n : R) := by rw [← Int.not_le, le_floor, Std.not_le]

theorem floor_eq (low : (n : R) ≤ x) (high : x < (n : R) + 1) : floor x = n := by
  have := le_floor.mpr low
  have := (floor_lt (n := n + 1) (x := x)).mpr (by simpa)
  omega

@[simp] theorem floor_ofRat : floor (ofRat q : R) = q.floor := by
  apply floor_eq
  · rw [← ofRat_intCast, ofRat_le]; exact q.floor_le
  · rw [← intCast_one, ← intCast_add, ← ofRat_intCast, ofRat_lt]; exact q.lt_floor_add_one

@[simp] theorem floor_intCast : floor (n : R) = n := by
  rw [← ofRat_intCast, floor_ofRat, Rat.floor_intCast]

/-! ### The absolute value -/

theorem absolute_of_nonneg (h : 0 ≤ x) : absolute x = x := if_neg (Std.not_lt.mpr h)
theorem absolute_of_nonpos (h : x ≤ 0) : absolute x = -x := by unfold absolute; grind
theorem absolute_nonneg (x : R) : 0 ≤ absolute x := by unfold absolute; grind
@[simp] theorem absolute_neg : absolute (-x) = absolute x := by unfold absolute; grind

theorem absolute_ofRat : absolute (ofRat q : R) = ofRat (if q < 0 then -q else q) := by
  by_cases h : q < 0 <;> simp [absolute, h]

end Spec
