import Checker.Rules.Define.Fields.Unpacked
import Proof.Rules.Define.Fields.Pattern

/-! Unpacking and normalising keep the size of a number. -/

namespace Checker.Fields
open Spec Bits Format

variable {D : Domains} {V : Valuation D} {format : Format} {room w most : Nat} {range : Range}
  {x : Unpacked room w} {E : Int} {a : Pattern format}

/-- Exponents of this width hold a few times the format's range and its number of digits. -/
structure Roomy (format : Format) (room : Nat) : Prop where
  proper : format.IsProper
  wide : format.exponent ≤ room
  exponents : 16 * format.maxExponent + 16 ≤ span room
  digits : 32 * format.fraction + 64 ≤ span room

/-- All that `omega` needs to know of a format. -/
theorem Roomy.bounds (h : Roomy format room) :
    1 ≤ format.fraction ∧ 1 ≤ format.maxExponent ∧
      2 * format.maxExponent + 2 = (2 ^ format.exponent : Nat) ∧
      format.leastUnit = 1 - format.maxExponent - format.fraction ∧
      16 * format.maxExponent + 16 ≤ span room ∧ 32 * format.fraction + 64 ≤ span room :=
  ⟨by have := h.proper; unfold Format.fraction; omega, one_le_maxExponent h.proper,
    two_mul_maxExponent h.proper, rfl, h.exponents, h.digits⟩

theorem is_bias (roomy : Roomy format room) : Is V (bias format room) format.maxExponent := by
  have := Nat.two_pow_pos (format.exponent - 1)
  refine .of_nat ?_
  rw [bias, nat_resize (by have := roomy.wide; omega), nat_allSet, Int.natCast_sub this]
  simp [maxExponent]

/-- The number has the exponent `E` and this size, and it is normalised as far as its range goes. -/
structure Unpacked.Denotes (x : Unpacked room w) (V : Valuation D) (format : Format) (range : Range)
    (E : Int) (size : D.Real) : Prop where
  exponent : Is V x.exponent E
  size_eq : size = scaled (V.nat x.significand) (E - format.maxExponent + 1 - w)
  positive : range = .notTiny → 1 ≤ E
  normal : V.nat x.significand = 0 ∨ 2 ^ w ≤ 2 * V.nat x.significand ∨ range = .notTiny ∧ E ≤ 1

theorem Pattern.power_bounds (V : Valuation D) (a : Pattern format) (roomy : Roomy format room) :
    1 ≤ a.power V ∧ a.power V ≤ 2 * format.maxExponent + 1 := by
  have := roomy.bounds; have := nat_lt V a.exponent
  unfold Pattern.power; omega

theorem Pattern.nat_unpack : V.nat (a.unpack room).significand = a.significand V := by
  rw [unpack, nat_resize (by omega), nat_append, nat_flag, Pattern.significand]
  split <;> simp [isTiny, *]

theorem Pattern.denotes_unpack (V : Valuation D) (a : Pattern format) (roomy : Roomy format room) :
    (a.unpack room).Denotes V format .notTiny (a.power V) (a.size V) where
  exponent := .of_nat <| by
    rw [unpack, nat_resize roomy.wide, nat_or, nat_resize (by have := roomy.proper; omega), power]
    by_cases tiny : V.nat a.exponent = 0 <;> simp [isTiny, tiny]
    omega
  size_eq := by rw [nat_unpack, size]; congr 1; omega
  positive _ := by unfold power; omega
  normal := by
    simp only [nat_unpack, Pattern.significand, power, true_and]
    split <;> omega

theorem Unpacked.shiftOut_sound {step : Nat} (exponent : Is V x.exponent E) (short : step ≤ w)
    (fits : range = .notTiny → 1 ≤ E ∧ 2 * E < span room ∧ 2 * step < span room) :
    ∃ k, (k = step ∧ (range = .notTiny → step < E) ∨
        k = 0 ∧ (2 ^ w ≤ V.nat x.significand * 2 ^ step ∨ range = .notTiny ∧ E ≤ step)) ∧
      Is V (x.shiftOut range step).exponent (E - (k : Nat)) ∧
      V.nat (x.shiftOut range step).significand = V.nat x.significand * 2 ^ k := by
  have clear : V.test (x.significand.top step).isZero ↔ V.nat x.significand < 2 ^ (w - step) := by
    simp [nat_top short]
  simp only [shiftOut]
  generalize isShifts : (if range = .notTiny then _ else _ : Truth) = shifts
  have meaning : V.test shifts ↔
      V.nat x.significand < 2 ^ (w - step) ∧ (range = .notTiny → step < E) := by
    subst isShifts
    split
    next notTiny =>
      have := fits notTiny
      simp only [test_all, List.all, Bool.and_eq_true, clear,
        (Is.number step).slt exponent (by omega)]
      simp [notTiny]
    next any => simp only [clear, any, false_implies, and_true]
  have lowered := exponent.sub (.choose shifts (.number step) (.number 0))
  rw [nat_choose]
  by_cases h : V.test shifts
  · obtain ⟨small, positive⟩ := meaning.mp h
    rw [if_pos h] at lowered ⊢
    exact ⟨step, .inl ⟨rfl, positive⟩, lowered, by
      rw [nat_resize (by omega)]; simp [Nat.mod_eq_of_lt small]⟩
  · rw [if_neg h] at lowered ⊢
    refine ⟨0, .inr ⟨rfl, ?_⟩, lowered, by simp⟩
    rw [← Nat.pow_sub_mul_pow 2 short, Nat.mul_le_mul_right_iff (Nat.two_pow_pos _)]
    grind only

theorem Unpacked.halvings_sound {count : Nat} (exponent : Is V x.exponent E)
    (short : 2 ^ count ≤ 2 * w)
    (fits : range = .notTiny → 1 ≤ E ∧ 2 * E < span room ∧ 2 * w < span room)
    (few : V.nat x.significand = 0 ∨ 2 ^ w ≤ V.nat x.significand * 2 ^ 2 ^ count ∨
      range = .notTiny ∧ E ≤ (2 ^ count : Nat)) :
    ∃ k < 2 ^ count, (x.halvings range count).Denotes V format range (E - (k : Nat))
      (scaled (V.nat x.significand) (E - format.maxExponent + 1 - w)) := by
  induction count generalizing x E with
  | zero =>
    refine ⟨0, by decide, by simpa [halvings] using exponent, by simp [halvings], ?_, ?_⟩
    · intro h; have := fits h; omega
    · simpa [halvings, Nat.mul_comm] using few
  | succ count ih =>
    obtain ⟨k, cases, lowered, shifted⟩ :=
      shiftOut_sound (range := range) (step := 2 ^ count) exponent
      (by omega) fun h => by have := fits h; omega
    rw [Nat.pow_succ 2 count, Nat.mul_two, Nat.pow_add, ← Nat.mul_assoc] at few
    obtain ⟨rest, less, denotes⟩ := ih lowered (by omega)
      (fun h => by have := fits h; simp only [h, true_implies, true_and] at cases; omega) (by
        rw [shifted]
        obtain ⟨rfl, -⟩ | ⟨rfl, stuck⟩ := cases
        · exact few.imp (by simp +contextual) (.imp_right (.imp_right (by omega)))
        · exact .inr (by simpa using stuck))
    refine ⟨k + rest, by omega, ?_⟩
    rw [shifted, ← scaled_shift (p := E - format.maxExponent + 1 - w) k (by omega)] at denotes
    rwa [Int.natCast_add, ← Int.sub_sub]

@[simp] theorem Unpacked.sign_normalize : (x.normalize most range).sign = x.sign := by
  rw [normalize]
  generalize (if most = 0 then _ else _) = count
  induction count generalizing x with
  | zero => rfl
  | succ count ih => exact ih

theorem Unpacked.normalize_sound (format : Format) (x : Unpacked room w) (most : Nat)
    (range : Range) (exponent : Is V x.exponent E) (short : most < w)
    (fits : range = .notTiny → 1 ≤ E ∧ 2 * E < span room ∧ 2 * w < span room)
    (few : most + 1 = w ∨ V.nat x.significand = 0 ∨ 2 ^ w ≤ V.nat x.significand * 2 ^ (most + 1)) :
    ∃ F, E - 2 * most ≤ F ∧ F ≤ E ∧ (x.normalize most range).Denotes V format range F
      (scaled (V.nat x.significand) (E - format.maxExponent + 1 - w)) := by
  rw [normalize]
  generalize steps : (if most = 0 then _ else _) = count
  have reach : most < 2 ^ count ∧ 2 ^ count ≤ 2 * most + 1 := by
    subst steps; split
    · omega
    next nonzero => have := Nat.log2_self_le nonzero; have := @Nat.lt_log2_self most; omega
  obtain ⟨k, less, denotes⟩ :=
    halvings_sound (format := format) (count := count) exponent (by omega)
    fits <| by
      refine (Nat.eq_zero_or_pos _).imp_right fun positive => .inl ?_
      refine Nat.le_trans ?_ (Nat.mul_le_mul_left _ (two_pow_le (w := most + 1) reach.1))
      obtain rfl | zero | enough := few
      · exact Nat.le_mul_of_pos_left _ positive
      · omega
      · exact enough
  exact ⟨_, by omega, by omega, denotes⟩

@[simp] theorem Pattern.sign_normalized : (a.normalized room).sign = a.sign :=
  Unpacked.sign_normalize

theorem Pattern.denotes_normalized (V : Valuation D) (a : Pattern format)
    (roomy : Roomy format room) :
    ∃ E : Int, 1 - 2 * format.fraction ≤ E ∧ E ≤ 2 * format.maxExponent + 1 ∧
      (a.normalized room).Denotes V format .any E (a.size V) := by
  have unpacked := a.denotes_unpack V roomy
  have := a.power_bounds V roomy
  obtain ⟨E, _, _, denotes⟩ := (a.unpack room).normalize_sound format format.fraction .any
    unpacked.exponent (by omega) nofun (.inl rfl)
  exact ⟨E, by omega, by omega, unpacked.size_eq ▸ denotes⟩

theorem Unpacked.Denotes.cast {size size' : D.Real} (h : x.Denotes V format range E size)
    (same : size = size') : x.Denotes V format range E size' := same ▸ h

theorem Unpacked.Denotes.leading {size : D.Real} {x : Unpacked room (w + 1)}
    (h : x.Denotes V format .any E size) :
    V.nat x.significand = 0 ∨ 2 ^ w ≤ V.nat x.significand := by
  have := h.normal
  simp only [reduceCtorEq, false_and, or_false] at this
  omega

end Checker.Fields
