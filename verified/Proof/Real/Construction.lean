import Proof.Real.Cauchy
import Spec.Meaning.Real

/-! A complete ordered field exists: Cantor's, of Cauchy sequences. Without one, every script would
be unsatisfiable. -/

namespace Checker
noncomputable section
open Cauchy Lean.Grind

def Real : Type := Quotient Sequence.setoid

namespace Real

def limit (f : Sequence) : Real := Quotient.mk _ f

def rational (q : Rat) : Real := limit (.constant q)

theorem exists_limit (x : Real) : ∃ f, limit f = x := Quotient.exists_rep x

theorem limit_congr {f g : Sequence} (h : ∀ n, f n = g n) : limit f = limit g :=
  Quotient.sound (Vanishes.of_zero (by grind))

/-! ### The ring -/

def add : Real → Real → Real :=
  Quotient.lift₂ (fun f g => limit (f.add g)) fun _ _ _ _ first second =>
    Quotient.sound ((Vanishes.add first second).congr (.always (by grind [Sequence.add])))

def mul : Real → Real → Real :=
  Quotient.lift₂ (fun f g => limit (f.mul g)) fun _ g f' _ first second =>
    Quotient.sound (((Vanishes.mul first g.bounded).add (Vanishes.mul second f'.bounded)).congr
      (.always (by grind [Sequence.mul])))

/-- Proves a law of the ring term by term. -/
local macro "termwise" : tactic => `(tactic| (
  repeat first | (refine Quotient.ind ?_; intro _) | intro _
  apply limit_congr
  simp only [Sequence.add, Sequence.mul, Sequence.constant]
  grind))

@[instance_reducible] def commRing : CommRing Real where
  add := add
  mul := mul
  neg := mul (rational (-1))
  sub x y := add x (mul (rational (-1)) y)
  natCast := ⟨fun n => rational n⟩
  intCast := ⟨fun n => rational n⟩
  ofNat n := ⟨rational n⟩
  nsmul := ⟨fun n => mul (rational n)⟩
  zsmul := ⟨fun n => mul (rational n)⟩
  npow := ⟨fun x n => n.repeat (mul · x) (rational 1)⟩
  add_zero := by termwise
  add_comm := by termwise
  add_assoc := by termwise
  mul_comm := by termwise
  mul_assoc := by termwise
  mul_one := by termwise
  one_mul := by termwise
  left_distrib := by termwise
  right_distrib := by termwise
  zero_mul := by termwise
  mul_zero := by termwise
  ofNat_succ := by termwise
  neg_add_cancel := by termwise
  neg_zsmul := by termwise
  intCast_neg := by termwise
  sub_eq_add_neg _ _ := rfl
  pow_zero _ := rfl
  pow_succ _ _ := rfl

attribute [local instance] commRing

/-! ### The order -/

def Less : Real → Real → Prop :=
  Quotient.lift₂ Sequence.Below fun _ _ _ _ first second =>
    propext ⟨.congr first second, .congr (Setoid.symm first) (Setoid.symm second)⟩

variable {x y z : Real}

theorem less_irrefl (x : Real) : ¬x.Less x := by
  obtain ⟨f, rfl⟩ := exists_limit x
  exact fun ⟨_, _, h⟩ => by have := h.exists; grind

theorem Less.trans : x.Less y → y.Less z → x.Less z :=
  Quotient.inductionOn₃ x y z fun _ _ _ ⟨gap, positive, first⟩ ⟨_, _, second⟩ =>
    ⟨gap, positive, (first.and second).mono (by grind)⟩

theorem eq_of_not_less : ¬x.Less y → ¬y.Less x → x = y :=
  Quotient.inductionOn₂ x y fun _ _ first second =>
    Quotient.sound (Sequence.equivalent_of_not_below first second)

theorem Less.add (z : Real) : x.Less y → (x + z).Less (y + z) :=
  Quotient.inductionOn₃ x y z fun _ _ _ ⟨gap, positive, h⟩ =>
    ⟨gap, positive, h.mono (by grind [Sequence.add])⟩

theorem Less.mul : x.Less y → Less 0 z → (x * z).Less (y * z) :=
  Quotient.inductionOn₃ x y z fun f g h ⟨a, positiveA, first⟩ ⟨b, positiveB, second⟩ =>
    ⟨a * b, Rat.mul_pos positiveA positiveB, (first.and second).mono fun _ n bounds => by
      simp only [Sequence.mul, Sequence.constant] at *
      have := Rat.mul_nonneg (a := g n - f n - a) (b := h n) (by grind) (by grind)
      have := Rat.mul_nonneg (a := a) (b := h n - b) (by grind) (by grind)
      grind⟩

theorem rational_less {p q : Rat} (h : p < q) : (rational p).Less (rational q) :=
  ⟨q - p, by grind, .always (by grind [Sequence.constant])⟩

theorem zero_less_one : Less 0 1 := rational_less (by decide)

theorem Less.exists_between : x.Less y → ∃ q, x.Less (rational q) ∧ (rational q).Less y :=
  Quotient.inductionOn₂ x y fun _ _ => Sequence.Below.exists_between

/-! ### Inverses and least upper bounds -/

theorem exists_inverse (nonzero : x ≠ 0) : ∃ y, x * y = 1 := by
  have positive (x : Real) : Less 0 x → ∃ y, x * y = 1 := Quotient.inductionOn x fun _ h =>
    let ⟨g, inverse⟩ := Sequence.Below.exists_inverse h
    ⟨limit g, Quotient.sound inverse⟩
  by_cases negative : x.Less 0
  · obtain ⟨y, _⟩ := positive (-x) <| by
      simpa only [AddCommGroup.add_neg_cancel, AddCommMonoid.zero_add] using negative.add (-x)
    exact ⟨-y, by grind⟩
  · exact positive x (Classical.byContradiction fun h => nonzero (eq_of_not_less negative h))

open Classical in
def inverse (x : Real) : Real := if h : x = 0 then 0 else (exists_inverse h).choose

theorem zero_ne_one : (0 : Real) ≠ 1 := fun h => less_irrefl 1 (h ▸ zero_less_one)

theorem inverse_zero : inverse 0 = 0 := dif_pos rfl

theorem mul_inverse (nonzero : x ≠ 0) : x * inverse x = 1 := by
  rw [inverse, dif_neg nonzero]; exact (exists_inverse nonzero).choose_spec

theorem inverse_eq (h : x * y = 1) : inverse x = y := by
  have := mul_inverse (x := x) fun zero => zero_ne_one (by rwa [zero, Semiring.zero_mul] at h)
  grind

theorem inverse_inverse (x : Real) : inverse (inverse x) = x := by
  by_cases zero : x = 0
  · rw [zero, inverse_zero, inverse_zero]
  · exact inverse_eq (by rw [CommSemiring.mul_comm, mul_inverse zero])

theorem exists_least (set : Real → Prop) (member : set x) (bounded : ∀ x, set x → ¬y.Less x) :
    ∃ least, ∀ bound : Real, ¬bound.Less least ↔ ∀ x, set x → ¬bound.Less x := by
  obtain ⟨low, _, below⟩ := (zero_less_one.add (x - 1)).exists_between
  obtain ⟨high, above, _⟩ := (zero_less_one.add y).exists_between
  rw [show 1 + (x - 1) = x by grind] at below
  rw [AddCommMonoid.zero_add] at above
  let Upper (q : Rat) := ∀ x, set x → ¬(rational q).Less x
  have upward (p q : Rat) (inside : Upper p) (outside : ¬Upper q) : q < p :=
    Rat.not_le.mp fun h => outside fun x member less => by
      obtain h | rfl := Rat.le_iff_lt_or_eq.mp h
      · exact inside x member ((rational_less h).trans less)
      · exact inside x member less
  obtain ⟨f, inside, near⟩ := exists_edge (low := low) (high := high) (fun h => h x member below)
    (fun x member less => bounded x member (above.trans less)) upward
  refine ⟨limit f, fun bound => ⟨fun isAbove x member less => ?_, fun isUpper less => ?_⟩⟩
  · have : (limit f).Less x := Classical.byContradiction fun h => by
      by_cases k : x.Less (limit f)
      · exact isAbove (less.trans k)
      · exact isAbove (eq_of_not_less k h ▸ less)
    obtain ⟨q, ⟨_, _, h⟩, less⟩ := this.exists_between
    obtain ⟨n, h⟩ := h.exists
    have := upward _ q (inside n) fun upper => upper x member less
    grind [Sequence.constant]
  · obtain ⟨q, less, gap, positive, h⟩ := less.exists_between
    obtain ⟨n, h, outside⟩ := (h.and (near gap positive)).exists
    have := upward q _ (fun x member k => isUpper x member (less.trans k)) outside
    grind [Sequence.constant]

instance : Spec.CompleteOrderedField Real where
  toCommRing := commRing
  inv := inverse
  div x y := x * inverse y
  zpow := ⟨fun x n => if 0 ≤ n then x ^ n.natAbs else inverse (x ^ n.natAbs)⟩
  div_eq_mul_inv _ _ := rfl
  zero_ne_one := zero_ne_one
  inv_zero := inverse_zero
  mul_inv_cancel := mul_inverse
  zpow_zero _ := rfl
  zpow_succ _ _ := rfl
  zpow_neg x n := by
    show ite _ _ _ = inverse (ite _ _ _)
    have := inverse_inverse (x ^ n.natAbs)
    by_cases zero : n = 0
    · subst zero; exact (inverse_eq (Semiring.mul_one 1)).symm
    · rw [Int.natAbs_neg]; split <;> split <;> first | omega | rfl | exact this.symm
  le x y := ¬y.Less x
  lt := Less
  le_refl := less_irrefl
  le_trans x y z first second less := by
    by_cases h : x.Less y
    · exact second (less.trans h)
    · exact second (eq_of_not_less h first ▸ less)
  le_antisymm _ _ first second := eq_of_not_less second first
  le_total x y := Classical.not_and_iff_not_or_not.mp fun h => less_irrefl y (h.1.trans h.2)
  lt_iff x y := ⟨fun h => ⟨fun k => less_irrefl x (h.trans k), (· h)⟩, (Classical.not_not.mp ·.2)⟩
  add_le_left_iff {x y} z := not_congr ⟨.add z, fun h => by
    have := h.add (-z)
    rwa [show y + z + -z = y by grind, show x + z + -z = x by grind] at this⟩
  zero_lt_one := zero_less_one
  mul_lt_mul_of_pos_left {x y z} less positive := by
    rw [CommSemiring.mul_comm z, CommSemiring.mul_comm z]; exact Less.mul less positive
  mul_lt_mul_of_pos_right := Less.mul
  complete set := fun ⟨_, member⟩ ⟨_, bounded⟩ => exists_least set member bounded

end Real
end
end Checker
