import Proof.Float.Round
import Proof.Rules.Define.Fields.Jam

/-! Why a sticky bit is enough. Two numbers *agree* at a grain if they compare alike with each of
its multiples. They then round alike to any coarser grain. -/

namespace Checker.Fields
open Spec Lean.Grind

variable {R : Type} [CompleteOrderedField R] {m n k : Nat} {p q g : Int} {x y z : R}
  {format : Format} {mode : Mode} {s : Bool}

/-- `n · 2^q`. -/
def scaled (n : Nat) (q : Int) : R := ((n : Int) : R) * twoTo q

theorem scaled_le : (scaled m q : R) ≤ scaled n q ↔ m ≤ n := by simp [scaled, mul_twoTo_le]
theorem scaled_lt : (scaled m q : R) < scaled n q ↔ m < n := by simp [scaled, mul_twoTo_lt]

theorem scaled_inj : (scaled m q : R) = scaled n q ↔ m = n :=
  ⟨fun h => Nat.le_antisymm (scaled_le.mp (Std.le_of_eq h)) (scaled_le.mp (Std.le_of_eq h.symm)),
    (· ▸ rfl)⟩

theorem scaled_zero : (scaled 0 q : R) = 0 := by simp [scaled, Semiring.zero_mul]
theorem scaled_one : (scaled 1 q : R) = twoTo q := by simp [scaled, Semiring.one_mul]

theorem scaled_nonneg : (0 : R) ≤ scaled n q := scaled_zero (R := R) ▸ scaled_le.mpr (Nat.zero_le n)

theorem scaled_eq_zero : (scaled n q : R) = 0 ↔ n = 0 := by rw [← scaled_zero, scaled_inj]

theorem scaled_add : (scaled (m + n) q : R) = scaled m q + scaled n q := by
  simp [scaled, Semiring.right_distrib]

theorem scaled_sub (h : n ≤ m) : (scaled (m - n) q : R) = scaled m q - scaled n q := by
  obtain ⟨d, rfl⟩ := Nat.exists_eq_add_of_le h
  rw [Nat.add_sub_cancel_left, scaled_add]; grind only

theorem scaled_mul : (scaled m p : R) * scaled n q = scaled (m * n) (p + q) := by
  simp only [scaled, Int.natCast_mul, intCast_mul, twoTo_add]; grind only

theorem scaled_shift (k : Nat) (h : p = q + k) : (scaled n p : R) = scaled (n * 2 ^ k) q := by
  simp only [scaled, h, Int.natCast_mul, intCast_mul, twoTo_add, twoTo_natCast]; grind only

theorem twoTo_eq_scaled (k : Nat) (h : p = q + k) : (twoTo p : R) = scaled (2 ^ k) q := by
  rw [← scaled_one, scaled_shift k h, Nat.one_mul]

theorem twoTo_le_scaled (large : 2 ^ k ≤ n) (h : p ≤ q + k) : (twoTo p : R) ≤ scaled n q :=
  Std.le_trans (twoTo_mono h) (twoTo_eq_scaled (R := R) k rfl ▸ scaled_le.mpr large)

theorem scaled_lt_twoTo (small : n < 2 ^ k) (h : q + k ≤ p) : (scaled n q : R) < twoTo p :=
  Std.lt_of_lt_of_le (twoTo_eq_scaled (R := R) k rfl ▸ scaled_lt.mpr small) (twoTo_mono h)

theorem ofRat_scaled : (ofRat (n * 2 ^ q) : R) = scaled n q := by simp [scaled]

theorem isMultiple_scaled : IsMultiple q (scaled n q : R) := ⟨n, rfl⟩

theorem le_floor_iff : g ≤ floor x ↔ ((g + g : Int) : R) ≤ 2 * x := by
  have (u c : R) : c ≤ u ↔ c + c ≤ 2 * u := by grind only
  rw [le_floor, intCast_add, this]

/-- Whether a size is rounded up, by where it lies after its integer part. -/
def GoesUp (mode : Mode) (negative : Bool) (isOdd isWhole reachesHalf withinHalf : Prop) : Prop :=
  match mode with
  | .nearestEven => ¬withinHalf ∨ reachesHalf ∧ withinHalf ∧ isOdd
  | .nearestAway => reachesHalf
  | _ => ¬isWhole ∧ ¬mode.isInward negative

open Classical in
/-- Rounding looks only at how a size compares with the halves of integers. -/
theorem round_eq {isWhole reachesHalf withinHalf : Prop} (below : floor x = g)
    (whole : 2 * x ≤ ((g + g : Int) : R) ↔ isWhole)
    (reaches : ((g + g + 1 : Int) : R) ≤ 2 * x ↔ reachesHalf)
    (within : 2 * x ≤ ((g + g + 1 : Int) : R) ↔ withinHalf) :
    mode.round s x = if GoesUp mode s (g % 2 = 1) isWhole reachesHalf withinHalf then
      g + 1 else g := by
  have rest (u c : R) : (0 < u - c ↔ ¬2 * u ≤ c + c) ∧ (1 ≤ 2 * (u - c) ↔ c + c + 1 ≤ 2 * u) ∧
      (1 < 2 * (u - c) ↔ ¬2 * u ≤ c + c + 1) := by
    refine ⟨?_, ?_, ?_⟩ <;> grind only
  have tie (u : R) : u = 1 ↔ 1 ≤ u ∧ ¬1 < u := by grind only
  simp only [intCast_add, intCast_one] at whole reaches within
  subst below
  refine ite_congr (propext ?_) (fun _ => rfl) fun _ => rfl
  cases mode <;>
    simp only [GoesUp, tie, rest x _, whole, reaches, within, Classical.not_not, and_assoc]

def Agree (grain : Int) (x y : R) : Prop :=
  ∀ z, IsMultiple grain z → (z ≤ x ↔ z ≤ y) ∧ (x ≤ z ↔ y ≤ z)

namespace Agree

theorem refl : Agree g x x := fun _ _ => ⟨.rfl, .rfl⟩

theorem trans (h : Agree g x y) (h' : Agree g y z) : Agree g x z := fun w multiple =>
  ⟨(h w multiple).1.trans (h' w multiple).1, (h w multiple).2.trans (h' w multiple).2⟩

theorem coarsen (h : Agree p x y) (le : p ≤ g) : Agree g x y := fun z multiple =>
  h z (multiple.of_le le)

theorem eq_zero (h : Agree g x y) : x = 0 ↔ y = 0 := by
  have := h 0 .zero
  clear h; grind only

theorem add_left (h : Agree g x y) (multiple : IsMultiple g z) :
    Agree g (z + x) (z + y) ∧ Agree g (z - x) (z - y) := by
  obtain ⟨a, rfl⟩ := multiple
  constructor <;> rintro _ ⟨b, rfl⟩
  · have := h _ ⟨b - a, rfl⟩
    rw [intCast_sub] at this
    rw [show (b : R) * twoTo g = a * twoTo g + (b - a) * twoTo g by grind only]
    generalize ((b : R) - a) * twoTo g = u, (a : R) * twoTo g = v at *
    grind only
  · have := h _ ⟨a - b, rfl⟩
    rw [intCast_sub] at this
    rw [show (b : R) * twoTo g = a * twoTo g - (a - b) * twoTo g by grind only]
    generalize ((a : R) - b) * twoTo g = u, (a : R) * twoTo g = v at *
    grind only

/-- The integer part of `x`, and then a bit that says whether there is more. -/
theorem sticky {isInexact : Bool} (low : scaled n (q + 1) ≤ x) (high : x < scaled (n + 1) (q + 1))
    (exact : isInexact ↔ x ≠ scaled n (q + 1)) :
    Agree (q + 1) (scaled (n * 2 + isInexact.toNat) q) x := fun z multiple => by
  have apart := (isMultiple_scaled (n := n)).apart multiple
  have := twoTo_pos (R := R) q
  rw [scaled_add, scaled_one] at high
  rw [twoTo_succ] at high apart
  rw [scaled_add, ← scaled_shift (n := n) (p := q + 1) 1 rfl]
  cases isInexact <;> simp only [Bool.toNat_false, Bool.toNat_true, scaled_zero, scaled_one] <;>
    grind only

theorem jam (h : p = q + k) : Agree (p + 1) (scaled (jam n k) p : R) (scaled n q) := by
  have shift {m : Nat} : (scaled m (p + 1) : R) = scaled (m * 2 ^ (k + 1)) q :=
    scaled_shift _ (by omega)
  have := Nat.div_add_mod' n (2 ^ (k + 1))
  have := Nat.mod_lt n (Nat.two_pow_pos (k + 1))
  rw [Fields.jam, Nat.mul_comm]
  apply sticky <;> rw [shift]
  · exact scaled_le.mpr (by omega)
  · exact scaled_lt.mpr (by rw [Nat.add_mul]; omega)
  · simp only [ne_eq, scaled_inj, decide_eq_true_eq]; omega

theorem round_div (h : Agree (q - 1) x y) :
    mode.round s (x / twoTo q) = mode.round s (y / twoTo q) := by
  have twice (w : R) : 2 * (w / twoTo q) * twoTo (q - 1) = w := by
    rw [CommSemiring.mul_comm 2, Semiring.mul_assoc, ← twoTo_pred,
      Field.div_mul_cancel (Std.ne_of_lt (twoTo_pos q)).symm]
  have halves (k : Int) := h _ ⟨k, rfl⟩
  rw [← twice x, ← twice y] at halves
  simp only [mul_twoTo_le] at halves
  have same (k : Int) : k ≤ floor (x / twoTo q) ↔ k ≤ floor (y / twoTo q) := by
    rw [le_floor_iff, le_floor_iff, (halves _).1]
  have same := Int.le_antisymm ((same _).mp (Int.le_refl _)) ((same _).mpr (Int.le_refl _))
  rw [round_eq same (halves _).2 (halves _).1 (halves _).2, round_eq rfl .rfl .rfl .rfl]

/-- The grain is finer than the floats around `x`, or `x` is zero. -/
theorem round (h : Agree g x y) (nonneg : 0 ≤ x)
    (fine : x = 0 ∨ g < format.leastUnit ∨ twoTo (g + 1 + format.fraction) ≤ x) :
    format.round mode (.finite s x) = format.round mode (.finite s y) := by
  have zero := h 0 .zero
  obtain rfl | fine := fine
  · rw [h.eq_zero.mp rfl]
  obtain ⟨q, unit⟩ := format.exists_unit nonneg
  have finer : g < q := fine.elim (Int.lt_of_lt_of_le · unit.least) fun large => by
    have := lt_of_twoTo_lt (Std.lt_of_le_of_lt large unit.below); omega
  have unit' : format.IsUnit y q := {
    least := unit.least
    below := Std.not_le.mp (mt (h _ (.power (by omega))).1.mpr (Std.not_le.mpr unit.below))
    above := unit.above.imp_right (h _ (.power (by omega))).1.mp }
  rw [Format.round_finite, Format.round_finite, Format.rounded_eq nonneg unit,
    Format.rounded_eq (zero.1.mp nonneg) unit', (h.coarsen (by omega)).round_div]

end Agree

/-- Rounds the quotient of two natural numbers. -/
def roundQuotient (mode : Mode) (negative : Bool) (n d : Nat) : Nat :=
  n / d + Bool.toNat (match mode with
    | .nearestEven => d < 2 * (n % d) ∨ (2 * (n % d) = d ∧ n / d % 2 = 1)
    | .nearestAway => d ≤ 2 * (n % d)
    | _ => 0 < n % d ∧ ¬mode.isInward negative)

theorem round_scaled {d : Nat} (positive : 0 < d) :
    mode.round s ((scaled n q : R) / scaled d q) = roundQuotient mode s n d := by
  have pos : (0 : R) < scaled d q := scaled_zero (R := R) ▸ scaled_lt.mpr positive
  have le (a b : R) := (Field.IsOrdered.mul_le_mul_iff_of_pos_right (a := a) (b := b) pos).symm
  have twice : 2 * ((scaled n q : R) / scaled d q) * scaled d q =
      (((2 * n : Nat) : Int) : R) * twoTo q := by
    have (u : R) : 2 * u = u + u := by grind only
    rw [Semiring.mul_assoc, Field.div_mul_cancel (Std.ne_of_lt pos).symm, this, ← scaled_add,
      ← Nat.two_mul, scaled]
  generalize (scaled n q : R) / scaled d q = u at *
  have halves (k : Int) : ((k : R) ≤ 2 * u ↔ k * d ≤ (2 * n : Nat)) ∧
      (2 * u ≤ (k : R) ↔ (2 * n : Nat) ≤ k * d) := by
    rw [le, le (2 * u), twice, scaled, ← Semiring.mul_assoc, ← intCast_mul, mul_twoTo_le,
      mul_twoTo_le, intCast_le, intCast_le]
    exact ⟨.rfl, .rfl⟩
  have parts := congrArg (Nat.cast (R := Int)) (Nat.div_add_mod' n d)
  have := Nat.mod_lt n positive
  rw [Int.natCast_add, Int.natCast_mul] at parts
  unfold roundQuotient
  generalize n / d = whole, n % d = part at *
  have below : floor u = whole := Int.le_antisymm
    (Int.not_lt.mp fun h => by
      have := (halves _).1.mp (le_floor_iff.mp (Int.add_one_le_of_lt h))
      simp only [Int.add_mul] at this; omega)
    (le_floor_iff.mpr ((halves _).1.mpr (by rw [Int.add_mul]; omega)))
  rw [round_eq (isWhole := part = 0) (reachesHalf := d ≤ 2 * part)
    (withinHalf := 2 * part ≤ d) below
    ((halves _).2.trans (by simp only [Int.add_mul]; omega))
    ((halves _).1.trans (by simp only [Int.add_mul]; omega))
    ((halves _).2.trans (by simp only [Int.add_mul]; omega))]
  have finish {P : Prop} [Decidable P] {b : Bool} (h : P ↔ b) :
      (if P then (whole : Int) + 1 else whole) = (whole + b.toNat : Nat) := by
    cases b <;> simp [h]
  apply @finish _ (Classical.propDecidable _)
  cases mode <;> simp only [GoesUp, decide_eq_true_eq, Nat.pos_iff_ne_zero, ne_eq]
  omega

/-- A float rounds to itself. -/
theorem round_exact {x : Extended Rat} (proper : format.IsProper) (has : format.Has x) :
    format.round mode (x.exact : Extended R) = x := by
  rcases x with _ | _ | ⟨s, x⟩
  iterate 2 rfl
  obtain ⟨onGrid, small⟩ := Format.Has.onGrid R has proper
  obtain ⟨low, high⟩ := (format.rounds_rounded mode s onGrid.1).between onGrid
  rw [Extended.exact, Format.round_finite,
    ofRat_inj.mp (Std.le_antisymm (high (Std.le_refl _)) (low (Std.le_refl _))), Format.cap,
    if_pos (ofRat_le.mp small)]

end Checker.Fields
