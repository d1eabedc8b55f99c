import Checker.Float.Unrounded
import Proof.Float.Real

/-! Unless an exception holds, an operator gives the rounding of its unrounded value. -/

namespace Checker.Floats
open Spec Lean.Grind

variable {D : Domains} {I : Interpretation D} {datatypes : Datatypes} {format : Format}
  {t x vt : Term} {a b e : Unrounded} {X Y : Extended D.Real} {mode : Mode} {outcome : Outcome}

def Outcome.Holds {Size : Type} : Outcome → Extended Size → Prop
  | .nan, x => x = .nan
  | .nanOrInfinite, x => x = .nan ∨ ∃ s, x = .infinity s
  | .any, _ => True

/-- `e` describes the exact result `X`. -/
structure Unrounded.Describes (I : Interpretation D) (e : Unrounded) (X : Extended D.Real) :
    Prop where
  regular : ClauseHolds I e.literals ∨
    ∃ s size, X = .finite s size ∧ 0 ≤ size ∧ e.value.value I = .real (Extended.signed s size)
  exceptional : ∀ exception ∈ e.exceptions, exception.1.Holds I → exception.2.Holds X

@[simp] theorem clauseHolds_append {first second : List Term} :
    ClauseHolds I (first ++ second) ↔ ClauseHolds I first ∨ ClauseHolds I second := by
  simp [ClauseHolds, or_and_right, _root_.exists_or]

theorem ofReal_eq (zero : Bool) (y : D.Real) :
    ∃ s size, Extended.ofReal zero y = .finite s size ∧ 0 ≤ size ∧ y = Extended.signed s size := by
  refine ⟨_, _, rfl, absolute_nonneg y, ?_⟩
  unfold Extended.signed absolute
  grind only

theorem Outcome.Holds.add (h : outcome.Holds X) :
    outcome.Holds (.add mode X Y) ∧ outcome.Holds (.add mode Y X) := by
  cases outcome <;> try trivial
  all_goals obtain rfl | ⟨_ | _, rfl⟩ := h <;> rcases Y with _ | ⟨_ | _⟩ | _ <;>
    simp [Holds, Extended.add]

theorem Outcome.Holds.mul (h : outcome.Holds X) :
    outcome.Holds (.mul X Y) ∧ outcome.Holds (.mul Y X) ∧ outcome.Holds (.div X Y) := by
  cases outcome <;> try trivial
  all_goals
    obtain rfl | ⟨_, rfl⟩ := h <;> cases Y <;> simp only [Extended.mul, Extended.div] <;>
      (try split) <;> simp [Holds, -Bool.exists_bool]

namespace Unrounded

theorem Describes.add (ha : a.Describes I X) (hb : b.Describes I Y) :
    (a.add b).Describes I (.add mode X Y) where
  regular := by
    simp only [literals, Unrounded.add, List.map_append, clauseHolds_append]
    obtain h | ⟨s, x, rfl, _, first⟩ := ha.regular; exact .inl (.inl h)
    obtain h | ⟨t, y, rfl, _, second⟩ := hb.regular; exact .inl (.inr h)
    right
    simpa only [value_sum, first, second, Value.toReal_real, Value.real_inj, Extended.add]
      using ofReal_eq ..
  exceptional _ member holds := (List.mem_append.mp member).elim
    (fun member => (ha.exceptional _ member holds).add.1)
    fun member => (hb.exceptional _ member holds).add.2

theorem Describes.mul (ha : a.Describes I X) (hb : b.Describes I Y) :
    (a.mul b).Describes I (.mul X Y) where
  regular := by
    simp only [literals, Unrounded.mul, List.map_append, clauseHolds_append]
    obtain h | ⟨s, x, rfl, hx, first⟩ := ha.regular; exact .inl (.inl h)
    obtain h | ⟨t, y, rfl, hy, second⟩ := hb.regular; exact .inl (.inr h)
    refine .inr ⟨_, _, rfl, OrderedRing.mul_nonneg hx hy, ?_⟩
    cases s <;> cases t <;> simp [first, second, Ring.neg_mul, Ring.mul_neg, AddCommGroup.neg_neg]
  exceptional _ member holds := (List.mem_append.mp member).elim
    (fun member => (ha.exceptional _ member holds).mul.1)
    fun member => (hb.exceptional _ member holds).mul.2.1

theorem Describes.div {vx : Term} (ha : a.Describes I X) (place : IsPlace I format x vx) :
    Describes I ⟨quotient a.value vx, a.exceptions ++
      [(isNaN x, .nan), (isInfinite x, .any), (test .isZero [x], .nanOrInfinite)]⟩
      (.div X (x.value I).exact) := by
  have isZero : (test .isZero [x]).Holds I ↔ ∃ s, (x.value I).toFloat = .finite s 0 :=
    holds_test.trans Value.toBool_truth
  have has := place.has
  have second := place.value
  rw [Value.exact]
  constructor
  · simp only [literals, List.map_append, clauseHolds_append, List.map, clauseHolds_cons, isZero,
      holds_isNaN, holds_isInfinite]
    obtain h | ⟨s, x, rfl, hx, first⟩ := ha.regular; exact .inl (.inl h)
    generalize (Term.value I _).toFloat = divisor at has second ⊢
    rcases divisor with _ | t | ⟨t, y⟩
    iterate 2 exact .inl (.inr (by simp))
    by_cases nonzero : y = 0
    · exact .inl (.inr (by simp [nonzero]))
    have hy := (finite_bounds D place.proper has).1
    replace nonzero : (ofRat y : D.Real) ≠ 0 := mt ofRat_eq_zero.mp nonzero
    refine .inr ⟨s ^^ t, x / ofRat y, if_pos nonzero, ?_, ?_⟩
    · rw [Field.div_eq_mul_inv]
      exact OrderedRing.mul_nonneg hx (Field.IsOrdered.inv_nonneg_iff.mpr hy)
    · rw [value_quotient (by cases t <;> simp [second, -ofRat_eq_zero] <;> grind only)]
      cases s <;> cases t <;> simp [first, second, Field.div_eq_mul_inv, Field.inv_neg,
        Ring.neg_mul, Ring.mul_neg, AddCommGroup.neg_neg]
  · simp only [List.forall_mem_append, List.forall_mem_cons, isZero, holds_isNaN]
    refine ⟨fun _ member holds => (ha.exceptional _ member holds).mul.2.2, fun h => ?_,
      fun _ => trivial, fun ⟨_, h⟩ => ?_, nofun⟩ <;> rw [h] <;> cases X <;>
      simp [Extended.div, Outcome.Holds, -Bool.exists_bool]
    split <;> simp [*]

theorem ofFloat_sound (h : ofFloat datatypes x = .ok e) (respects : I.Respects datatypes) :
    e.Describes I (x.value I).exact ∧ ∃ format, x.sort = .float format := by
  obtain ⟨⟨format, vx⟩, found, ⟨⟩⟩ := bind_eq_ok.mp h
  have place := realOf_sound found respects
  have has := place.has
  refine ⟨?_, _, place.sort⟩
  constructor <;> cases value : (x.value I).toFloat <;>
    simp [literals, Value.exact, value, Outcome.Holds, place.value, -Bool.exists_bool]
  exact ⟨_, _, ⟨rfl, rfl⟩, (finite_bounds D place.proper (value ▸ has)).1, rfl⟩

theorem ofOperator_sound {op : FloatOp} {operands : List Term}
    (h : ofOperator datatypes op operands = .ok e) (respects : I.Respects datatypes) (m : Value D) :
    ∃ X, e.Describes I X ∧ op.apply I (.float format) (m :: operands.map (Term.value I)) =
      .float format (format.round (.numbered (I.constructor m)) X) := by
  have operand {x e} (h : ofFloat datatypes x = .ok e) := (ofFloat_sound h respects).1
  unfold ofOperator at h
  split at h <;> try simp only [bind_eq_ok, pure_eq_ok, reject_ne_ok] at h
  next a =>
    refine ⟨(a.value I).source, ?_, rfl⟩
    split at h
    next isReal =>
      cases h
      rw [Value.source, Term.sort_value, isReal]
      obtain ⟨s, size, isFinite, nonneg, value⟩ := ofReal_eq false (a.value I).toReal
      exact ⟨.inr ⟨s, size, isFinite, nonneg, value ▸ Value.eq_real (by simpa)⟩, nofun⟩
    next =>
      obtain ⟨describes, _, sort⟩ := ofFloat_sound h respects
      rwa [Value.source, Term.sort_value, sort]
  next => obtain ⟨_, ha, _, hb, rfl⟩ := h; exact ⟨_, (operand ha).add (operand hb), rfl⟩
  next => obtain ⟨_, ha, _, hb, rfl⟩ := h; exact ⟨_, (operand ha).mul (operand hb), rfl⟩
  next =>
    obtain ⟨_, ha, _, hb, _, hc, rfl⟩ := h
    exact ⟨_, ((operand ha).mul (operand hb)).add (operand hc), rfl⟩
  next =>
    obtain ⟨_, ha, ⟨_, _⟩, hb, rfl⟩ := h
    exact ⟨_, (operand ha).div (realOf_sound hb respects), rfl⟩

end Unrounded

/-- The mode of a term that has one. -/
noncomputable def modeOf (I : Interpretation D) (t : Term) : Mode :=
  .numbered (I.constructor ((t.arguments.head?.getD default).value I))

theorem Unrounded.of_sound (h : of datatypes t = .ok e) (respects : I.Respects datatypes)
    (place : IsPlace I format t vt) : ∃ X, e.Describes I X ∧
      ((∀ s size, X = .finite s size → 0 ≤ size) →
        (t.value I).toFloat = format.round (modeOf I t) X) := by
  unfold of at h
  split at h <;> try contradiction
  next m _ _ _ =>
    cases place.sort
    obtain ⟨X, describes, value⟩ := ofOperator_sound (format := format) h respects (m.value I)
    refine ⟨X, describes, fun nonneg => ?_⟩
    have has := Format.has_round (mode := .numbered (I.constructor (m.value I))) place.proper nonneg
    simp only [Term.value_op, Op.apply, List.map, value]
    rw [Value.coerce_float has, Value.toFloat_float has]
    rfl

theorem Unrounded.roundsTo (h : of datatypes t = .ok e) (respects : I.Respects datatypes)
    (place : IsPlace I format t vt) : ClauseHolds I e.literals ∨ ∃ exact,
      e.value.value I = .real exact ∧ (t.value I).toFloat ≠ .nan ∧
      RoundsTo format (modeOf I t) exact (placeOf format (t.value I).toFloat) := by
  obtain ⟨X, describes, rounds⟩ := of_sound h respects place
  refine describes.regular.imp_right ?_
  rintro ⟨s, size, rfl, nonneg, value⟩
  rw [rounds (by rintro _ _ ⟨⟩; exact nonneg)]
  refine ⟨_, value, ?_, s, size, nonneg, rfl, rfl⟩
  rw [Format.round_finite, Format.cap]
  repeat' split
  all_goals nofun

end Checker.Floats
