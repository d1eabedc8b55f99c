import Proof.Float.Real

/-! The class, the sign and the order of floats can be read from their places. -/

namespace Checker.Floats
open Spec

variable {D : Domains} {format : Format} {a b : Extended Rat}

/-- What a float's place `p` says about it. -/
structure Classifies (format : Format) (a : Extended Rat) (p : D.Real) : Prop where
  range : -format.top ≤ p ∧ p ≤ format.top
  nan : a = .nan → p = 0
  zero : isOfClass format .isZero a ↔ a ≠ .nan ∧ p = 0
  subnormal : isOfClass format .isSubnormal a ↔
    (-twoTo format.minExponent < p ∧ p < twoTo format.minExponent) ∧ p ≠ 0
  normal : isOfClass format .isNormal a ↔
    (-format.top < p ∧ p < format.top) ∧
      ¬(-twoTo format.minExponent < p ∧ p < twoTo format.minExponent)
  infinite : isOfClass format .isInfinite a ↔ ¬(-format.top < p ∧ p < format.top)
  negative : a.isNegative → a ≠ .nan ∧ p ≤ 0
  positive : ¬a.isNegative → 0 ≤ p

theorem classifies (proper : format.IsProper) (has : format.Has a) :
    Classifies format a (placeOf format a : D.Real) := by
  have positive := twoTo_pos (R := D.Real) format.minExponent
  have small : (twoTo format.minExponent : D.Real) ≤ format.top :=
    twoTo_mono (by have := Format.one_le_maxExponent proper; unfold Format.minExponent; omega)
  rcases a with _ | s | ⟨s, x⟩
  · constructor <;> simp [isOfClass, Extended.isNegative] <;> grind only
  · cases s <;> constructor <;> simp [isOfClass, Extended.isNegative] <;> grind only
  · have bounds := finite_bounds D proper has
    cases s <;> constructor <;>
      simp only [isOfClass, Extended.isNegative, placeOf_finite, signed_true, signed_false,
        decide_eq_true_eq, ← ofRat_le (R := D.Real), ← ofRat_lt (R := D.Real),
        ← ofRat_inj (R := D.Real), ofRat_zero, ofRat_two_zpow] <;>
      generalize (ofRat x : D.Real) = size at bounds <;> grind only

theorem lessEqual_iff (proper : format.IsProper) (ha : format.Has a) (hb : format.Has b) :
    (a.exact : Extended D.Real).LessEqual b.exact ↔
      a ≠ .nan ∧ b ≠ .nan ∧ (placeOf format a : D.Real) ≤ placeOf format b := by
  have positive : (0 : D.Real) < format.top := twoTo_pos _
  rcases a with _ | ⟨_ | _⟩ | ⟨s, x⟩ <;> rcases b with _ | ⟨_ | _⟩ | ⟨t, y⟩ <;>
    simp [Extended.LessEqual] <;> (try have := finite_bounds D proper ha) <;>
    (try have := finite_bounds D proper hb) <;> grind only [Extended.signed]

theorem less_iff (proper : format.IsProper) (ha : format.Has a) (hb : format.Has b) :
    (a.exact : Extended D.Real).Less b.exact ↔
      a ≠ .nan ∧ b ≠ .nan ∧ (placeOf format a : D.Real) < placeOf format b := by
  rw [Extended.Less, lessEqual_iff proper ha hb, lessEqual_iff proper hb ha]
  grind only

theorem withSign_eq_nan {sign : Bool → Bool} : a.withSign sign = .nan ↔ a = .nan := by
  cases a <;> simp [Extended.withSign]

theorem placeOf_neg : (placeOf format (a.withSign not) : D.Real) = -placeOf format a := by
  rcases a with _ | ⟨_ | _⟩ | ⟨_ | _, _⟩ <;> simp [Extended.withSign] <;> grind only

theorem placeOf_abs (proper : format.IsProper) (has : format.Has a) :
    (placeOf format (a.withSign fun _ => false) : D.Real) = absolute (placeOf format a) := by
  have ⟨_, _, _, _, _, _, negative, positive⟩ := classifies (D := D) proper has
  cases sign : a.isNegative
  · rw [absolute_of_nonneg (positive (by simp [sign]))]
    cases a <;> cases sign <;> rfl
  · rw [absolute_of_nonpos (negative sign).2, ← placeOf_neg]
    cases a <;> cases sign <;> rfl

end Checker.Floats
