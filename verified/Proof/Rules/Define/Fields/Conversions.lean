import Checker.Rules.Define.Fields.Conversions
import Proof.Float.Value
import Proof.Rules.Define.Fields.Round

/-! The conversions round as the specification says. -/

namespace Checker.Fields
open Spec Bits Format

variable {D : Domains} {V : Valuation D} {format target : Format} {room w : Nat} {m : Rounding}
  {mode : Mode} {a : Pattern format} {sign : Truth}

theorem value_convert (roomy : Roomy format room) (roomy' : Roomy target room)
    (means : m.Means V mode) :
    (convert target room m a).value V =
      target.round mode ((a.value V).exact : Extended D.Real) := by
  have := roomy.bounds; have := roomy'.bounds
  obtain ⟨E, _, _, x⟩ := a.denotes_normalized V roomy
  have denotes :
    Unpacked.Denotes ⟨(a.normalized room).sign, _, (a.normalized room).significand⟩ V target
      .any _ (a.size V) :=
    ⟨(x.exponent.sub (is_bias roomy)).add (is_bias roomy'), x.size_eq.trans (by congr 1; omega),
      nofun, x.normal.imp_right (.imp_right nofun)⟩
  have rounds := denotes.round roomy' means (by omega)
  rw [convert, Pattern.value_pack roomy'.proper, a.exact_value, ← a.sign_normalized (room := room),
    rounds]
  repeat' first | rfl | split

theorem scaled_integer {n : Nat} : (scaled n 0 : D.Real) = ((n : Int) : D.Real) := by
  rw [scaled, twoTo_zero, Lean.Grind.Semiring.mul_one]

theorem value_ofInteger {size : Word w} (roomy : Roomy format room) (means : m.Means V mode)
    (fits : 0 < w ∧ 4 * w ≤ span room) : (ofInteger format room m sign size).value V =
      format.round mode (.finite (V.test sign) ((V.nat size : Int) : D.Real)) := by
  have := roomy.bounds
  obtain ⟨E, _, _, denotes⟩ :=
    Unpacked.normalize_sound (V := V) format ⟨sign, _, size⟩ (w - 1) .notTiny
    ((is_bias roomy).add (.number (w - 1))) (by omega) (by omega) (.inl (by omega))
  have := denotes.positive rfl
  have rounds := denotes.round roomy means (by omega)
  rw [Unpacked.sign_normalize] at rounds
  simp only [ofInteger, Pattern.value_pack roomy.proper, test_not, test_true, Bool.not_true,
    Bool.false_eq_true, if_false, rounds, ← scaled_integer]
  congr 3; omega

theorem ofReal_intCast {n : Int} :
    Extended.ofReal false (n : D.Real) = .finite (n < 0) ((n.natAbs : Int) : D.Real) := by
  rw [Extended.ofReal]
  congr 1
  · by_cases zero : n = 0 <;> simp [zero]
  · rcases Int.le_total 0 n with h | h
    · rw [absolute_of_nonneg (intCast_nonneg.mpr h), Int.natAbs_of_nonneg h]
    · rw [absolute_of_nonpos (intCast_nonpos.mpr h), Int.ofNat_natAbs_of_nonpos h, intCast_neg]

theorem value_ofUnsigned {x : Word w} (roomy : Roomy format room) (means : m.Means V mode)
    (fits : 0 < w ∧ 4 * w ≤ span room) :
    (ofInteger format room m Truth.true.not (x.negatedIf Truth.true.not)).value V =
      format.round mode (.ofReal false ((V.nat x : Int) : D.Real)) := by
  rw [value_ofInteger roomy means fits, ofReal_intCast, decide_eq_false (by omega)]
  simp [Word.negatedIf]

theorem value_ofSigned {x : Word w} (roomy : Roomy format room) (means : m.Means V mode)
    (fits : 0 < w ∧ 4 * w ≤ span room) :
    (ofInteger format room m x.topBit (x.negatedIf x.topBit)).value V =
      format.round mode (.ofReal false ((V.bits x).toInt : D.Real)) := by
  rw [value_ofInteger roomy means fits, ofReal_intCast, ← BitVec.msb_eq_toInt, Valuation.nat,
    bits_negatedIf, test_topBit_msb]
  congr 4
  have := (V.bits x).isLt
  simp only [BitVec.msb_eq_toInt, decide_eq_true_eq, BitVec.toInt_eq_toNat_cond]
  split
  · rw [if_neg (by omega)]; rfl
  · rw [if_pos (by omega), BitVec.toNat_neg, Nat.mod_eq_of_lt (by omega)]; omega

theorem test_isBeyond (roomy : Roomy format room) (fits : 4 * w ≤ span room) :
    V.test (integerSize room m a w).2 =
      (V.test a.isNaN || V.test a.isInfinite || decide (format.maxExponent + w < a.power V)) := by
  have := roomy.bounds; have := a.power_bounds V roomy
  have distance := ((is_bias roomy).add (.number w)).sub (a.denotes_unpack V roomy).exponent
  simp only [integerSize, test_any, List.any, Pattern.test_isSpecial, distance.topBit (by omega),
    Bool.or_false]
  congr 2; exact propext (by omega)

theorem nat_integerSize (roomy : Roomy format room) (means : m.Means V mode)
    (fits : 4 * w ≤ span room) (within : a.power V ≤ format.maxExponent + w) :
    V.nat (integerSize room m a w).1 = mode.round (V.test a.sign) (a.size V) := by
  have bounds := roomy.bounds; have := a.power_bounds V roomy
  have distance := ((is_bias roomy).add (.number w)).sub (a.denotes_unpack V roomy).exponent
  simp only [integerSize]
  generalize isDigits : Word.abridge _ (w + 2) = digits
  have agree : Agree (0 - 1) (scaled (V.nat digits) (-2)) (a.size V) := by
    rw [← isDigits, nat_abridge (by omega),
      nat_shiftSticky (by omega) (by unfold span at bounds fits; omega), distance.nat (by omega),
      nat_pad, Pattern.nat_unpack, Pattern.size,
      scaled_shift (n := a.significand V)
        (q := a.power V - format.maxExponent - format.fraction - w - 3)
        (w + 3) (by omega)]
    refine .trans (Agree.jam (p := -2) (q := -3 - format.fraction) ?_)
      (.coarsen (Agree.jam ?_) ?_) <;>
      omega
  have whole (x : D.Real) : x / twoTo 0 = x := by rw [twoTo_zero]; grind only
  have value : V.nat (number 0 1 ++ digits) = V.nat digits := by simp
  rw [← whole (a.size V), ← agree.round_div, twoTo_eq_scaled (p := 0) (q := -2) 2 rfl,
    round_scaled (by decide), nat_roundOff means (by omega), value]
  have := (@roundQuotient_bounds mode (V.test a.sign) 4 (V.nat digits)).2.1
  have := nat_lt V digits; have := doublings w
  rw [value]; omega

theorem round_natCast {s : Bool} {n : Nat} : mode.round s ((n : Int) : D.Real) = n := by
  have whole (x : D.Real) : x / scaled 1 0 = x := by rw [scaled_one, twoTo_zero]; grind only
  rw [← scaled_integer, ← whole (scaled n 0), round_scaled (by decide)]
  cases mode <;> simp [roundQuotient, Nat.mod_one]

theorem value_roundToIntegral (roomy : Roomy format room) (means : m.Means V mode) :
    (roundToIntegral room m a).value V =
      format.round mode (.roundToIntegral mode (a.value V).exact : Extended D.Real) := by
  have := roomy.bounds
  simp only [roundToIntegral, Pattern.value_choose,
    test_isBeyond roomy (w := format.fraction) (by omega)]
  split
  next stays =>
    refine (round_exact (R := D.Real) (mode := mode) roomy.proper a.has_value).symm.trans
      (congrArg _ ?_)
    rw [a.exact_value]
    iterate 2 (split; rfl)
    obtain ⟨k, whole⟩ := Int.le.dest (Int.le_of_lt (show _ + (format.fraction : Int) < a.power V by
      simpa [*] using stays))
    rw [Extended.roundToIntegral, Pattern.size, scaled_shift (q := 0) k (by omega), scaled_integer,
      round_natCast]
  next moves =>
    obtain ⟨⟨nan, infinite⟩, within⟩ := by simpa using moves
    rw [value_ofInteger roomy means (by omega), nat_integerSize roomy means (by omega) within,
      a.exact_value, nan, infinite]
    rfl

/-- It is enough that the limits lie within the range of the result. -/
theorem test_isIntegerOf {t least most : Word w} {fits : Int → Prop} {free : Value D}
    (roomy : Roomy format room) (means : m.Means V mode) (narrow : 4 * w ≤ span room)
    (limits : ∀ n : Int, -V.nat least ≤ n → n ≤ V.nat most → fits n)
    (value : V.bits t = (toInteger w fits mode free (.float format (a.value V))).toBitVec w) :
    V.test (isIntegerOf room m a t least most) := by
  simp only [isIntegerOf, test_any, List.any, test_isBeyond roomy narrow, test_ult_nat,
    test_equal_word, Bool.or_false, Bool.or_eq_true, decide_eq_true_eq,
    Classical.or_iff_not_imp_left (b := _ ∨ _)]
  intro within
  refine Classical.or_iff_not_imp_left.mpr fun small => ?_
  obtain ⟨⟨nan, infinite⟩, within⟩ := by simpa using within
  rw [nat_resize (by omega), nat_choose] at small
  have size := nat_integerSize (a := a) roomy means narrow within
  have slice (x : Word (w + 2)) : V.bits (x.slice 0 w) = .ofInt w (V.nat x) :=
    BitVec.eq_of_toNat_eq (by simp [Valuation.nat, -BitVec.ofNat_toNat])
  simp only [value, toInteger, Value.exact_float a.has_value, a.exact_value, nan, infinite,
    Bool.false_eq_true, if_false, bits_negatedIf, slice]
  generalize mode.round (V.test a.sign) (a.size V) = rounded at size ⊢
  subst size
  generalize V.nat (integerSize room m a w).1 = n, V.test a.sign = negative at small ⊢
  rw [if_pos (limits _ (by cases negative <;> simp at small ⊢ <;> omega)
    (by cases negative <;> simp at small ⊢ <;> omega)), Value.toBitVec_bitVec,
    apply_ite (BitVec.ofInt w), BitVec.ofInt_neg]

theorem unsigned_limits (n : Int) (low : -V.nat (number 0 w) ≤ n) (high : n ≤ V.nat (.allSet w)) :
    0 ≤ n ∧ n < 2 ^ w := by
  have : ((2 ^ w : Nat) : Int) = 2 ^ w := by simp
  have := Nat.two_pow_pos w
  rw [nat_number, Nat.zero_mod] at low
  rw [nat_allSet] at high
  omega

theorem signed_limits (positive : 0 < w) (n : Int)
    (low : -V.nat ((Word.allSet w).shift .right (number 1 w) ^^^ Word.allSet w) ≤ n)
    (high : n ≤ V.nat ((Word.allSet w).shift .right (number 1 w))) : IsSigned w n := by
  obtain ⟨w, rfl⟩ := Nat.exists_eq_add_one.mpr positive
  have : ((2 ^ w : Nat) : Int) = 2 ^ w := by simp
  have := Nat.two_pow_pos w
  simp only [Valuation.nat, Word.allSet, bits_xor, bits_shift, bits_not, bits_number,
    BitVec.not_zero, toNat_ofNat_of_le (Nat.le_add_left 1 w), Shift.apply, BitVec.xor_allOnes,
    BitVec.toNat_not,
    BitVec.toNat_ushiftRight, BitVec.toNat_allOnes, Nat.shiftRight_eq_div_pow] at low high
  rw [IsSigned, Nat.add_sub_cancel]
  omega

end Checker.Fields
