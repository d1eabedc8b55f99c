import Checker.Rules.Define.Fields
import Proof.Rules.Define.Fields.Conversions
import Proof.Rules.Define.Fields.Mode
import Proof.Rules.Define.Fields.Product
import Proof.Rules.Define.Fields.Quotient
import Proof.Rules.Define.Fields.Remainder
import Proof.Rules.Define.Fields.Root
import Proof.Rules.Define.Fields.Tests

/-! The circuit of an operator that gives a float spells the operator's value. -/

namespace Checker.Fields
open Spec Bits Format

variable {D : Domains} {I : Interpretation D} {format : Format} {a p : Pattern format} {t : Term}
  {op : FloatOp} {m : Rounding}

theorem le_span_roomFor {exponent digits n : Nat} (h : n ≤ digits) :
    32 * n + 32 ≤ span (roomFor exponent digits) := by
  have := @Nat.lt_log2_self digits
  have := two_pow_le (w := digits.log2 + 1 + 5) (v := roomFor exponent digits)
    (by unfold roomFor; omega)
  rw [Nat.pow_add _ _ 5] at this
  unfold span; omega

theorem roomy_roomFor {exponent digits : Nat} (proper : format.IsProper)
    (h : format.exponent ≤ exponent ∧ format.significand ≤ digits) :
    Roomy format (roomFor exponent digits) where
  proper := proper
  wide := by unfold roomFor; omega
  exponents := by
    have := two_mul_maxExponent proper
    have := two_pow_le (w := format.exponent + 3) (v := roomFor exponent digits)
      (by unfold roomFor; omega)
    rw [Nat.pow_add] at this
    unfold span; omega
  digits := by have := le_span_roomFor (exponent := exponent) h.2; unfold fraction; omega

theorem Pattern.value_ofBits {hash : UInt64} {reach : Nat} :
    Term.value I ⟨.op (.float .ofBits), .float format, [a.bits.term], hash, reach⟩ =
      .float format (a.value (closed I)) := by
  simp only [Term.value_op, List.map, value_word, Op.apply, FloatOp.apply, Value.toUnsigned_bitVec]
  exact Value.coerce_float a.has_value

theorem Pattern.value_float : a.float.term.value I = .float format (a.value (closed I)) :=
  value_ofBits

theorem Pattern.of?_sound (h : of? format t = some a) :
    t.value I = .float format (a.value (closed I)) := by
  unfold of? at h
  split at h
  · obtain ⟨rfl, bits, rfl, rfl⟩ := by simpa using h
    exact value_ofBits (a := ⟨bits⟩)
  · cases h

theorem Pattern.allOf?_sound {terms : List Term} {patterns : List (Pattern format)}
    (h : allOf? format terms = some patterns) :
    terms.map (·.value I) = patterns.map fun a => .float format (a.value (closed I)) := by
  induction terms generalizing patterns with
  | nil => cases h; rfl
  | cons first rest ih =>
    simp only [allOf?, bind, pure, Option.bind_eq_some_iff] at h
    obtain ⟨_, first, _, rest, ⟨⟩⟩ := h
    rw [List.map_cons, of?_sound first, ih rest, List.map_cons]

variable (proper : format.IsProper) (modes : HasModes I)
include proper modes

theorem rounded?_sound {operands : List (Pattern format)}
    (h : rounded? (roomFor format.exponent format.significand) m op operands = some p) :
    op.apply I (.float format)
        (m.term.value I :: operands.map fun a => .float format (a.value (closed I))) =
      .float format (p.value (closed I)) := by
  have roomy := roomy_roomFor proper ⟨Nat.le_refl _, Nat.le_refl _⟩
  have means := m.means (V := closed I) modes
  unfold rounded? at h
  split at h <;> cases h <;>
    simp only [FloatOp.apply, List.map, FloatOp.exact, Value.exact_float Pattern.has_value,
      value_add roomy means, value_multiply roomy means, value_divide roomy means,
      value_fma roomy means, value_sqrt roomy means, value_roundToIntegral roomy means] <;> rfl

theorem ofWord?_sound {isSigned : Bool} (h : ofWord? format m isSigned t = some p) :
    FloatOp.apply I (.float format) (if isSigned then .convert else .ofUnsigned)
      [m.term.value I, t.value I] = .float format (p.value (closed I)) := by
  obtain ⟨⟨w, x⟩, typed, h⟩ := Option.bind_eq_some_iff.mp h
  obtain ⟨positive, ⟨⟩⟩ := Option.ite_none_right_eq_some.mp h
  have roomy := roomy_roomFor proper ⟨Nat.le_refl _, Nat.le_max_left _ w⟩
  have := le_span_roomFor (exponent := format.exponent) (Nat.le_max_right format.significand w)
  have means := m.means (V := closed I) modes
  rw [Word.term_of? typed, value_word]
  cases isSigned <;> simp only [Bool.false_eq_true, if_false, if_true, FloatOp.apply, FloatOp.exact]
  · rw [value_ofUnsigned roomy means (by omega), Value.toUnsigned_bitVec]; rfl
  · rw [value_ofSigned roomy means (by omega), ← Value.toBitVec_bitVec (D := D) ((closed I).bits x)]
    conv => lhs; rw [Value.toBitVec_bitVec]
    rfl

theorem ofFloat?_sound {source : Format} (h : ofFloat? format m source t = some p) :
    FloatOp.apply I (.float format) .convert [m.term.value I, t.value I] =
      .float format (p.value (closed I)) := by
  obtain ⟨proper', h⟩ := Option.ite_none_right_eq_some.mp h
  obtain ⟨a, found, ⟨⟩⟩ := Option.bind_eq_some_iff.mp h
  rw [value_convert (roomy_roomFor proper' (by omega)) (roomy_roomFor proper (by omega))
    (m.means (V := closed I) modes), Pattern.of?_sound found]
  simp only [FloatOp.apply, FloatOp.exact, Value.source, Value.sort_float a.has_value,
    Value.exact_float a.has_value]
  rfl

theorem circuit?_sound {arguments : List Term} (h : circuit? format op arguments = some p) :
    op.apply I (.float format) (arguments.map (·.value I)) =
      .float format (p.value (closed I)) := by
  unfold circuit? at h
  split at h <;> simp only [bind, pure, Option.bind_eq_some_iff, Typed.of?_eq_some,
    reduceCtorEq] at h
  iterate 2
    obtain ⟨a, found, ⟨⟩⟩ := h
    simp only [List.map, Pattern.of?_sound found, FloatOp.apply, Value.toFloat_float a.has_value,
      Pattern.value_abs, Pattern.value_neg, Srt.format]
  · obtain ⟨a, first, b, second, ⟨⟩⟩ := h
    have means := (Rounding.constant .nearestEven).means (V := closed I) modes
    rw [Rounding.mode_constant (V := closed I) modes] at means
    simp only [List.map, Pattern.of?_sound first, Pattern.of?_sound second, FloatOp.apply,
      Value.exact_float Pattern.has_value, Srt.format,
      value_remainder (roomy_roomFor proper ⟨Nat.le_refl _, Nat.le_refl _⟩) means]
  · obtain ⟨m, rfl, found⟩ := h
    exact ofWord?_sound proper modes found
  · obtain ⟨m, rfl, found⟩ := h
    split at found
    · exact ofFloat?_sound proper modes found
    · exact ofWord?_sound proper modes found
  · obtain ⟨m, rfl, operands, typed, found⟩ := h
    rw [List.map_cons, Pattern.allOf?_sound typed, rounded?_sound proper modes found]

end Checker.Fields
