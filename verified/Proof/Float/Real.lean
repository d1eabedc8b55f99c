import Checker.Float.Real
import Proof.Abbreviation.Float
import Proof.Float.Fold
import Proof.Float.Place

/-! What the terms of the clauses about floats and reals mean. -/

namespace Checker.Floats
open Spec Lean.Grind

variable {D : Domains} {I : Interpretation D} {datatypes : Datatypes} {format : Format}
  {a b c t x vx : Term} {parts : List Term} {value : Extended Rat}

@[simp] theorem value_both : (both parts).value I = .truth (∀ part ∈ parts, part.Holds I) := by
  simp [both, Op.apply, Value.bool_eq_truth_iff, Term.Holds]

@[simp] theorem holds_both : (both parts).Holds I ↔ ∀ part ∈ parts, part.Holds I := by
  rw [Term.Holds, value_both, Value.toBool_truth]

@[simp] theorem holds_either : (either parts).Holds I ↔ ∃ part ∈ parts, part.Holds I := by
  simp [either]

@[simp] theorem holds_implies : (implies a b).Holds I ↔ (a.Holds I → b.Holds I) := by simp [implies]

@[simp] theorem holds_below : (below a b).Holds I ↔ (a.value I).number < (b.value I).number := by
  simp [below, Std.not_le]

@[simp] theorem holds_ascending : (ascending a b c).Holds I ↔
    (a.value I).number ≤ (b.value I).number ∧ (b.value I).number ≤ (c.value I).number := by
  simp [ascending]

theorem holds_iff (ha : a.sort = .bool) (hb : b.sort = .bool) :
    (a.equal b).Holds I ↔ (a.Holds I ↔ b.Holds I) := by
  rw [Term.holds_equal, Value.eq_bool (Term.sort_value.trans ha),
    Value.eq_bool (Term.sort_value.trans hb), Value.bool_inj, Bool.eq_iff_iff]
  rfl

theorem holds_ite (h : b.sort = a.sort) :
    (c.ite a b).Holds I ↔ (c.Holds I → a.Holds I) ∧ (¬c.Holds I → b.Holds I) := by
  simp only [Term.Holds, Term.value_ite h]
  split <;> simp [*]

@[simp] theorem value_zero : zero.value I = .real 0 := by simp [zero]
@[simp] theorem value_power {k : Int} : (power k).value I = .real (twoTo k) := by simp [power]
@[simp] theorem value_top : (top format).value I = .real format.top := value_power

@[simp] theorem value_sum :
    (sum a b).value I = .real ((a.value I).toReal + (b.value I).toReal) := by
  simp [sum, Op.apply, Op.inRing, Semiring.add_zero]

@[simp] theorem value_difference :
    (difference a b).value I = .real ((a.value I).toReal - (b.value I).toReal) := by
  simp [difference, Op.apply, Op.inRing, Semiring.add_zero]

@[simp] theorem value_product :
    (product a b).value I = .real ((a.value I).toReal * (b.value I).toReal) := by
  simp [product, Op.apply, Op.inRing, Semiring.mul_one]

@[simp] theorem value_negation : (negation a).value I = .real (-(a.value I).toReal) := by
  unfold negation
  split <;> simp [Op.apply, Op.inRing]

theorem value_quotient (nonzero : (b.value I).toReal ≠ 0) :
    (quotient a b).value I = .real ((a.value I).toReal / (b.value I).toReal) := by
  have plain : (Term.apply .divide .real [a, b]).value I =
      .real ((a.value I).toReal / (b.value I).toReal) := by simp [Op.apply, nonzero]
  unfold quotient
  repeat' first | exact plain | split
  simp [Op.apply]

@[simp] theorem holds_inside {bound : Term} : (inside bound x).Holds I ↔
    -(bound.value I).toReal < (x.value I).number ∧ (x.value I).number < (bound.value I).number := by
  simp [inside]

theorem holds_test {op : FloatOp} :
    (test op parts).Holds I ↔ (op.apply I .bool (parts.map (Term.value I))).toBool := by
  simp [Term.Holds, test, Op.apply]

@[simp] theorem holds_isNaN : (isNaN x).Holds I ↔ (x.value I).toFloat = .nan :=
  holds_test.trans Value.toBool_truth

@[simp] theorem holds_isInfinite :
    (isInfinite x).Holds I ↔ ∃ s, (x.value I).toFloat = .infinity s :=
  holds_test.trans Value.toBool_truth

/-- `x` is a float of the format, and `vx` is its place. -/
structure IsPlace (I : Interpretation D) (format : Format) (x vx : Term) : Prop where
  proper : format.IsProper
  sort : x.sort = .float format
  value : vx.value I = .real (placeOf format (x.value I).toFloat)

theorem IsPlace.has (h : IsPlace I format x vx) : format.Has (x.value I).toFloat :=
  Value.has_toFloat (Term.sort_value.trans h.sort)

theorem realOf_sound (h : realOf datatypes x = .ok (format, vx)) (respects : I.Respects datatypes) :
    IsPlace I format x vx := by
  unfold realOf at h
  split at h <;> try contradiction
  next sort =>
    obtain ⟨_, narrow, h⟩ := bind_eq_ok.mp h
    split at h <;> cases h <;> refine ⟨proper_of_narrow narrow, sort, ?_⟩
    next folded =>
      obtain ⟨value, has⟩ := denotes_float.mp (fold_sound folded respects)
      rw [value, Value.toFloat_float has, Term.value_rational, placeOf]
    next =>
      obtain ⟨_, has, value⟩ := Value.exists_float ((Term.sort_value (I := I)).trans sort)
      simp [value, value_extended has, Value.toFloat_float has, placeOf]

/-- A finite float lies strictly between `-top` and `top`. -/
theorem finite_bounds (D : Domains) {s : Bool} {size : Rat} (proper : format.IsProper)
    (has : format.Has (.finite s size)) :
    (0 : D.Real) ≤ ofRat size ∧ (ofRat size : D.Real) < format.top :=
  have ⟨onGrid, small⟩ := has.onGrid D.Real proper
  ⟨onGrid.1, Std.lt_of_le_of_lt small Format.greatest_lt_top⟩

end Checker.Floats
