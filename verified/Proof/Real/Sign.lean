import Proof.Real.Basic

/-! The sign of a real, as -1, 0 or 1, and finite sets of reals as sorted lists. -/

namespace Checker.Analysis
open Spec Lean.Grind

variable {R : Type} [CompleteOrderedField R] {x y : R}

open Classical in
noncomputable def sign (x : R) : Int := if x < 0 then -1 else if x = 0 then 0 else 1

theorem sign_cases (x : R) : x < 0 ∧ sign x = -1 ∨ x = 0 ∧ sign x = 0 ∨ 0 < x ∧ sign x = 1 := by
  unfold sign; grind

grind_pattern sign_cases => sign x

@[simp] theorem sign_eq_zero : sign x = 0 ↔ x = 0 := by grind
@[simp] theorem sign_zero : sign (0 : R) = 0 := sign_eq_zero.mpr rfl
@[simp] theorem sign_one : sign (1 : R) = 1 := by grind
@[simp] theorem sign_neg : sign (-x) = -sign x := by grind

@[simp] theorem sign_mul : sign (x * y) = sign x * sign y := by
  obtain ⟨hx, sx⟩ | ⟨rfl, _⟩ | ⟨hx, sx⟩ := sign_cases x <;>
    obtain ⟨hy, sy⟩ | ⟨rfl, _⟩ | ⟨hy, sy⟩ := sign_cases y <;>
    try simp only [Semiring.zero_mul, Semiring.mul_zero, sign_zero]
  all_goals rw [sx, sy]
  · have := OrderedRing.mul_pos_of_neg_of_neg hx hy; grind
  · have := OrderedRing.mul_neg_of_neg_of_pos hx hy; grind
  · have := OrderedRing.mul_neg_of_pos_of_neg hx hy; grind
  · have := OrderedRing.mul_pos hx hy; grind

@[simp] theorem sign_pow {n : Nat} : sign (x ^ n) = sign x ^ n := by
  induction n <;> simp [Semiring.pow_zero, Semiring.pow_succ, *]

theorem sign_mul_pos (positive : 0 < x) : sign (x * y) = sign y := by
  rw [sign_mul, show sign x = 1 by grind, Int.one_mul]

@[simp] theorem sign_ofRat {q : Rat} : sign (ofRat q : R) = q.num.sign := by
  have nonnegative := (ofRat_nonneg (R := R) (q := q)).trans Rat.num_nonneg.symm
  have zero := (ofRat_eq_zero (R := R) (q := q)).trans Rat.num_eq_zero.symm
  have := Int.sign_eq_one_iff_pos (a := q.num)
  have := Int.sign_eq_neg_one_iff_neg (a := q.num)
  have := Int.sign_eq_zero_iff_zero (a := q.num)
  grind

theorem absolute_cases (x : R) : x < 0 ∧ absolute x = -x ∨ 0 ≤ x ∧ absolute x = x := by
  unfold absolute; grind

grind_pattern absolute_cases => absolute x

theorem absolute_mul : absolute (x * y) = absolute x * absolute y := by
  have (x : R) : absolute x = (sign x : R) * x := by
    obtain ⟨_, h⟩ | ⟨_, h⟩ | ⟨_, h⟩ := sign_cases x <;> simp [h] <;> grind
  simp only [this, sign_mul, intCast_mul]
  generalize (sign x : R) = a, (sign y : R) = b
  clear this; grind

theorem mul_le_mul {a b : R} (hx : 0 ≤ x) (hy : 0 ≤ y) (first : x ≤ a) (second : y ≤ b) :
    x * y ≤ a * b :=
  Std.le_trans (OrderedRing.mul_le_mul_of_nonneg_right first hy)
    (OrderedRing.mul_le_mul_of_nonneg_left second (Std.le_trans hx first))

theorem exists_quotient (x : R) (positive : 0 < y) : ∃ q, q * y = x ∧ sign q = sign x := by
  have := Field.div_mul_cancel (x := x) (Std.ne_of_lt positive).symm
  exact ⟨x / y, this, by rw [← sign_mul_pos positive, CommSemiring.mul_comm, this]⟩

theorem exists_min (x y : R) : ∃ z, z ≤ x ∧ z ≤ y ∧ (z = x ∨ z = y) := by
  by_cases x ≤ y
  · exact ⟨x, by grind⟩
  · exact ⟨y, by grind⟩

theorem exists_below (list : List R) (a : R) : ∃ b, b < a ∧ ∀ x ∈ list, b < x := by
  induction list with
  | nil => exact ⟨a - 1, by grind⟩
  | cons x _ ih =>
    obtain ⟨b, _⟩ := ih
    obtain ⟨c, _⟩ := exists_min b (x - 1)
    exact ⟨c, by grind⟩

/-- The list has the members of the set, in increasing order. -/
structure Lists (list : List R) (set : R → Prop) : Prop where
  sorted : list.Pairwise (· < ·)
  mem (x : R) : x ∈ list ↔ set x

variable {list other : List R} {set : R → Prop}

theorem Lists.nodup (h : Lists list set) : list.Nodup := h.sorted.imp Std.ne_of_lt

theorem Lists.unique (first : Lists list set) (second : Lists other set) : list = other :=
  ((List.perm_ext_iff_of_nodup first.nodup second.nodup).mpr
    (by simp [first.mem, second.mem])).eq_of_pairwise (by grind) first.sorted second.sorted

open Classical in
theorem Lists.insert (h : Lists list set) (r : R) : ∃ list, Lists list fun x => x = r ∨ set x := by
  refine ⟨list.filter (· < r) ++ r :: list.filter (r < ·), ?_, ?_⟩
  · simp only [List.pairwise_append, List.pairwise_cons, h.sorted.filter]; grind
  · simp only [← h.mem]; grind

end Checker.Analysis
