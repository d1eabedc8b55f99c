import Checker.Rules.Define.Fields.Product
import Proof.Rules.Define.Fields.Sum

/-! The circuits of `fp.mul` and `fp.fma` round the exact results. -/

namespace Checker.Fields
open Spec Bits Format

variable {D : Domains} {V : Valuation D} {format : Format} {room : Nat} {m : Rounding} {mode : Mode}
  {a b c : Pattern format}

theorem denotes_product (V : Valuation D) (a b : Pattern format) (roomy : Roomy format room) :
    ∃ E, -format.maxExponent - 4 * format.fraction ≤ E ∧ E ≤ 3 * format.maxExponent + 3 ∧
      (product room a b).Denotes V format .any E (a.size V * b.size V) := by
  obtain ⟨E, _, _, x⟩ := a.denotes_normalized V roomy
  obtain ⟨F, _, _, y⟩ := b.denotes_normalized V roomy
  obtain ⟨G, _, _, denotes⟩ :=
    Unpacked.normalize_sound (V := V) (w := format.fraction + 1 + (format.fraction + 1))
    format ⟨a.sign.xor b.sign, _, (a.normalized room).significand.resize _ *
      (b.normalized room).significand.resize _⟩ 1 .any
    (((x.exponent.add y.exponent).sub (is_bias roomy)).add (.number 1))
      (by omega) nofun <| .inr <| by
      rw [nat_wide_mul (Nat.le_refl _), Nat.mul_eq_zero, or_assoc]
      refine x.leading.imp_right fun first => y.leading.imp_right fun second => ?_
      rw [show format.fraction + 1 + (format.fraction + 1) =
        format.fraction + format.fraction + 2 by omega, Nat.pow_add, Nat.pow_add]
      exact Nat.mul_le_mul_right _ (Nat.mul_le_mul first second)
  refine ⟨G, by omega, by omega, denotes.cast ?_⟩
  rw [nat_wide_mul (Nat.le_refl _), x.size_eq, y.size_eq, scaled_mul]
  congr 1; omega

theorem exact_product (proper : format.IsProper) :
    (Extended.mul (a.value V).exact (b.value V).exact : Extended D.Real) =
      if V.test (productIsNaN a b) then .nan
      else if V.test (productIsInfinite a b) then .infinity (V.test (product room a b).sign)
      else .finite (V.test (product room a b).sign) (a.size V * b.size V) := by
  simp only [Pattern.exact_value, productIsNaN, productIsInfinite, product, Unpacked.sign_normalize,
    test_any, test_all, List.any, List.all, test_xor]
  cases V.test a.isNaN
  case true => rfl
  cases V.test b.isNaN
  case true => cases V.test a.isInfinite <;> rfl
  cases first : V.test a.isInfinite <;> cases second : V.test b.isInfinite <;>
    simp [Extended.mul, Pattern.size_eq_zero, Pattern.not_isZero proper, first, second]

theorem value_multiply (roomy : Roomy format room) (means : m.Means V mode) :
    (multiply room m a b).value V =
      format.round mode (.mul (a.value V).exact (b.value V).exact : Extended D.Real) := by
  have := roomy.bounds
  obtain ⟨E, _, _, denotes⟩ := denotes_product V a b roomy
  rw [multiply, Pattern.value_pack roomy.proper, exact_product (room := room) roomy.proper,
    denotes.round roomy means (by omega)]
  repeat' first | rfl | split

theorem Unpacked.Denotes.pad {w : Nat} {x : Unpacked room w} {E : Int} {size : D.Real}
    (h : x.Denotes V format .any E size) (count : Nat) :
    Denotes ⟨x.sign, x.exponent, x.significand.pad count⟩ V format .any E size where
  exponent := h.exponent
  size_eq := by rw [nat_pad, h.size_eq]; exact scaled_shift count (by omega)
  positive := nofun
  normal := by
    rw [nat_pad, Nat.pow_add, ← Nat.mul_assoc]
    exact h.normal.imp (by simp +contextual) (.imp_left (Nat.mul_le_mul_right _))

theorem value_fma (roomy : Roomy format room) (means : m.Means V mode) :
    (fma room m a b c).value V = format.round mode
      (.add mode (.mul (a.value V).exact (b.value V).exact)
        (c.value V).exact : Extended D.Real) := by
  have := roomy.bounds
  obtain ⟨E, _, _, x⟩ := denotes_product V a b roomy
  obtain ⟨F, _, _, z⟩ := c.denotes_normalized V roomy
  have rounds := (x.add (z.pad _) roomy means (by omega) (by omega) (by omega)).2
  rw [fma, Pattern.value_pack roomy.proper, exact_product (room := room) roomy.proper,
    c.exact_value]
  simp only [test_any, test_all, List.any, List.all, test_xor, test_choose]
  cases V.test (productIsNaN a b)
  case true => rfl
  cases V.test c.isNaN
  case true => cases V.test (productIsInfinite a b) <;> rfl
  cases V.test (productIsInfinite a b) <;> cases V.test c.isInfinite
  · exact rounds.trans (by rw [Pattern.sign_normalized]; rfl)
  · rfl
  · rfl
  · cases V.test (product room a b).sign <;> cases V.test c.sign <;> rfl

end Checker.Fields
