import Proof.Float.Value
import Proof.Rules.Define.Fields.Pattern

/-! The operators that need no rounding: signs, classes, comparisons and `=`. -/

namespace Checker.Fields.Pattern
open Spec Bits Format

variable {D : Domains} {V : Valuation D} {format : Format} {a b : Pattern format}

theorem withSign_ofMagnitude {s : Bool} {n : Nat} {sign : Bool → Bool} :
    (ofMagnitude format s n).withSign sign = ofMagnitude format (sign s) n := by
  unfold ofMagnitude ofFields
  repeat' first | rfl | split

theorem value_abs : a.abs.value V = (a.value V).withSign fun _ => false := by
  rw [value_eq (a := a), withSign_ofMagnitude, ← decode_magnitude (nat_lt V _), value, abs,
    nat_append, nat_number]
  rfl

theorem value_neg : a.neg.value V = (a.value V).withSign not := by
  rw [value_eq (a := a), withSign_ofMagnitude, neg, value_of, test_not]

/-- The three classes, as `exact_value` has them but with a rational size. -/
theorem value_cases (V : Valuation D) (a : Pattern format) :
    V.test a.isNaN = true ∧ V.test a.isInfinite = false ∧ a.value V = .nan ∨
    V.test a.isNaN = false ∧ V.test a.isInfinite = true ∧ a.value V = .infinity (V.test a.sign) ∨
    V.test a.isNaN = false ∧ V.test a.isInfinite = false ∧
      ∃ x, a.value V = .finite (V.test a.sign) x ∧ ofRat x = a.size V := by
  have exact := exact_value V a
  have : V.test a.isNaN → V.test a.isInfinite = false := by simp +contextual [isNaN, isInfinite]
  revert exact this
  cases V.test a.isNaN <;> cases V.test a.isInfinite <;> cases a.value V <;>
    simp +contextual [Extended.exact]

theorem value_eq_nan : a.value V = .nan ↔ V.test a.isNaN := by
  obtain ⟨_, _, h⟩ | ⟨_, _, h⟩ | ⟨_, _, _, h, _⟩ := value_cases V a <;> simp [*]

theorem test_same (proper : format.IsProper) : V.test (a.same b) ↔ a.value V = b.value V := by
  have canonical (a : Pattern format) : (choose a.isNaN nan a).value V = a.value V := by
    rw [value_choose]; split
    next h => rw [value_nan proper, value_eq_nan.mpr h]
    next => rfl
  have spells (a : Pattern format) : format.Spells (V.nat a.bits) (a.value V) :=
    ⟨rfl, Nat.lt_of_lt_of_le (nat_lt V _)
      (two_pow_le (by unfold Format.width Format.fraction; omega))⟩
  rw [same, test_equal_nat, decide_eq_true_eq]
  refine ⟨fun h => by rw [← canonical a, value, h, ← value, canonical], fun h => ?_⟩
  have both : V.test b.isNaN = V.test a.isNaN :=
    Bool.eq_iff_iff.mpr (by rw [← value_eq_nan, ← value_eq_nan, h])
  simp only [choose, nat_choose, both]
  split
  · rfl
  next isNumber =>
    exact (spells a).unique D.Real proper (h ▸ spells b) (mt value_eq_nan.mp isNumber)

/-- Its place on the line. -/
noncomputable def place (V : Valuation D) (a : Pattern format) : D.Real :=
  Extended.signed (V.test a.sign) (a.size V)

theorem test_below : V.test (a.below b) ↔ a.place V < b.place V := by
  have := a.size_nonneg (V := V); have := b.size_nonneg (V := V)
  have := a.size_eq_zero (V := V); have := b.size_eq_zero (V := V)
  have := size_lt_iff (V := V) (a := a) (b := b); have := size_lt_iff (V := V) (a := b) (b := a)
  simp only [below, place, Extended.signed, test_choose, test_ult_nat, test_not, test_all, List.all]
  generalize a.size V = x, b.size V = y, V.test a.isZero = p, V.test b.isZero = q at *
  cases V.test a.sign <;> cases V.test b.sign <;> simp <;> grind only

theorem lessEqual_iff (proper : format.IsProper) :
    ((a.value V).exact : Extended D.Real).LessEqual (b.value V).exact ↔
      V.test a.isNaN = false ∧ V.test b.isNaN = false ∧ a.place V ≤ b.place V := by
  rw [exact_value, exact_value]
  cases first : V.test a.isNaN
  case true => simp [Extended.LessEqual]
  cases second : V.test b.isNaN
  case true => cases V.test a.isInfinite <;> simp [Extended.LessEqual]
  have := a.size_nonneg (V := V); have := b.size_nonneg (V := V)
  have := fun h => And.intro (size_pos proper h) (size_infinite (b := a) h second)
  have := fun h => And.intro (size_pos proper h) (size_infinite (b := b) h first)
  unfold place
  generalize a.size V = x, b.size V = y, V.test a.isInfinite = p, V.test b.isInfinite = q at *
  clear first second proper
  cases p <;> cases q
  · simp [Extended.LessEqual]
  all_goals cases V.test a.sign <;> cases V.test b.sign <;>
    simp [Extended.LessEqual, Extended.signed] at * <;> grind only

theorem isTiny_iff : V.test a.isTiny ↔ a.size V < ofRat (2 ^ format.minExponent) := by
  have := nat_lt V a.fraction
  simp only [isTiny, test_isZero_nat, decide_eq_true_eq, size, significand, power, minExponent,
    ofRat_two_zpow]
  split
  next tiny => exact iff_of_true tiny (scaled_lt_twoTo (k := format.fraction) (by omega) (by omega))
  next normal =>
    exact iff_of_false normal
      (Std.not_lt.mpr (twoTo_le_scaled (k := format.fraction) (by omega) (by omega)))

theorem formula?_sound {op : FloatOp} {operands : List (Pattern format)} {formula : Truth}
    (proper : format.IsProper) (h : formula? op operands = some formula) :
    .bool (V.test formula) = op.apply V.I .bool (operands.map fun a =>
      .float format (a.value V)) := by
  unfold formula? at h
  split at h <;> cases h <;>
    simp only [FloatOp.apply, List.map, Value.toFloat_float has_value, Value.exact_float has_value,
      Value.sort_float has_value, Srt.format, Chain, bool_eq_truth,
      Value.bool_inj]
  case h_7 a b | h_8 a b =>
    simp [Extended.Less, lessEqual_iff proper, test_below, ← Bool.not_eq_true, Std.not_lt] <;>
      grind only
  all_goals
    rename_i a
    have plain : V.test a.isTiny → V.test a.isSpecial = false := by
      have := four_le proper
      simp [isTiny, isSpecial]; omega
    have tiny : V.test a.isZero → V.test a.isTiny := by simp +contextual [isZero]
    rw [test_isSpecial] at plain
    obtain ⟨nan, infinite, h⟩ | ⟨nan, infinite, h⟩ | ⟨nan, infinite, x, h, size⟩ := value_cases V a
    iterate 2 simp_all [Extended.isNegative, test_isSpecial]
    have zero := a.size_eq_zero (V := V)
    have nonneg := a.size_nonneg (V := V)
    have small := a.isTiny_iff (V := V)
    simp only [← size, ofRat_eq_zero, ofRat_nonneg, ofRat_lt] at zero nonneg small
    simp [h, nan, infinite, test_isSpecial, Extended.isNegative, and_assoc] <;> grind only

end Checker.Fields.Pattern
