import Checker.Rules.Define.Float.Exact
import Proof.Float.Order

/-! The formulas about operators that do not round hold. -/

namespace Checker.Floats
open Spec

variable {D : Domains} {I : Interpretation D} {datatypes : Datatypes} {format : Format}
  {t a b va formula : Term} {op : FloatOp}

theorem value_of_head (head : t.head = .op (.float op)) :
    t.value I = (op.apply I t.sort (t.arguments.map (Term.value I))).coerce t.sort := by
  cases t; cases head; exact Term.value_op

theorem classFormula_holds (h : classFormula format t a va op = some formula)
    (place : IsPlace I format a va) (sort : t.sort = .bool)
    (value : t.value I = (op.apply I .bool [a.value I]).coerce .bool) : formula.Holds I := by
  have holds (isClass : op ∈ [.isNormal, .isSubnormal, .isZero, .isInfinite, .isNaN, .isNegative]) :
      t.Holds I ↔ isOfClass format op (a.value I).toFloat := by
    have := isOfClass_sound (I := I) (op := op) place.has isClass
    rw [← Value.eq_float (Term.sort_value.trans place.sort)] at this
    simp [Term.Holds, value, this]
  have facts := classifies (D := D) place.proper place.has
  unfold classFormula at h
  split at h <;> cases h <;> replace holds := holds (by simp)
  · cases isNaN : (a.value I).toFloat <;> simp [holds, place.value, isNaN, isOfClass]
  · exact (holds_iff sort rfl).mpr (by simpa [holds, place.value] using facts.zero)
  · exact (holds_iff sort rfl).mpr (by simpa [holds, place.value] using facts.subnormal)
  · exact (holds_iff sort rfl).mpr (by simpa [holds, place.value] using facts.normal)
  · exact (holds_iff sort Term.sort_neg).mpr (by simpa [holds, place.value] using facts.infinite)
  · rw [holds_ite (by rfl)]
    simpa [holds, place.value, isOfClass] using And.intro facts.negative facts.positive

theorem signFormula_holds {signed : Term → Term} {sign : Bool → Bool}
    (h : signFormula datatypes t a signed = .ok formula) (respects : I.Respects datatypes)
    (value : t.value I =
      (Value.float t.sort.format ((a.value I).toFloat.withSign sign)).coerce t.sort)
    (signs : ∀ {format va}, IsPlace I format a va →
      (signed va).value I = .real (placeOf format ((a.value I).toFloat.withSign sign))) :
    formula.Holds I := by
  simp only [signFormula, bind_eq_ok, pure_eq_ok, ensure_eq_ok, decide_eq_true_eq] at h
  obtain ⟨_, sorts, ⟨format, va⟩, pa, ⟨_, vt⟩, pt, rfl⟩ := h
  have pa := realOf_sound pa respects
  have pt := realOf_sound pt respects
  cases pa.sort ▸ pt.sort ▸ sorts
  have has := pa.has.withSign sign
  rw [pt.sort, Srt.format, Value.coerce_float has] at value
  simp only [holds_both, List.forall_mem_cons]
  refine ⟨(holds_iff rfl rfl).mpr ?_, ?_, nofun⟩ <;>
    simp [pt.value, signs pa, value, Value.toFloat_float has, withSign_eq_nan]

theorem orderFormula_holds {compare : Term → Term → Term} {related : D.Real → D.Real → Prop}
    (h : orderFormula datatypes t a b compare = .ok formula) (respects : I.Respects datatypes)
    (sort : t.sort = .bool)
    (compares : ∀ x y, (compare x y).Holds I ↔ related (x.value I).number (y.value I).number)
    (holds : ∀ format : Format, format.IsProper → format.Has (a.value I).toFloat →
      format.Has (b.value I).toFloat → (t.Holds I ↔ (a.value I).toFloat ≠ .nan ∧
        (b.value I).toFloat ≠ .nan ∧
        related (placeOf format (a.value I).toFloat) (placeOf format (b.value I).toFloat))) :
    formula.Holds I := by
  simp only [orderFormula, bind_eq_ok, pure_eq_ok, ensure_eq_ok, decide_eq_true_eq] at h
  obtain ⟨_, sorts, ⟨format, va⟩, pa, ⟨_, vb⟩, pb, rfl⟩ := h
  have pa := realOf_sound pa respects
  have pb := realOf_sound pb respects
  cases pa.sort ▸ pb.sort ▸ sorts
  rw [holds_iff sort rfl, holds _ pa.proper pa.has pb.has]
  simp [compares, pa.value, pb.value]

theorem holds_isEqual : (isEqual a b).Holds I ↔
    lessEqual (a.value I).toFloat (b.value I).toFloat ∧
      lessEqual (b.value I).toFloat (a.value I).toFloat :=
  holds_both.trans (by simp [holds_test, FloatOp.apply, Chain, Value.exact, lessEqual_exact])

theorem lessEqual_total {x y : Extended Rat} :
    (lessEqual x y ∨ lessEqual y x) ↔ x ≠ .nan ∧ y ≠ .nan := by
  rcases x with _ | ⟨_ | _⟩ | _ <;> rcases y with _ | ⟨_ | _⟩ | _ <;> simp [lessEqual, Rat.le_total]

theorem extremumFormula_holds {firstWins : Term} {wins : Extended D.Real → Extended D.Real → Prop}
    {free : Value D} (h : extremumFormula t a b firstWins = .ok formula)
    (value : t.value I = (Spec.extremum wins free (a.value I) (b.value I)).coerce t.sort)
    (first : firstWins.Holds I ↔ wins (a.value I).exact (b.value I).exact)
    (order : (∀ x y : Extended Rat, wins x.exact y.exact ↔ less x y) ∨
      ∀ x y : Extended Rat, wins x.exact y.exact ↔ less y x) : formula.Holds I := by
  obtain ⟨⟨ha, hb⟩, rfl⟩ := by simpa [extremumFormula] using h
  rw [Value.coerce_eq (by unfold Spec.extremum; (repeat' split) <;> simpa)] at value
  rw [holds_ite (by rfl), holds_ite (by rfl)]
  simp only [holds_either, holds_isEqual, Term.holds_equal, List.mem_cons, List.not_mem_nil,
    exists_eq_or_imp, holds_isNaN, first]
  have := @lessEqual_total (a.value I).toFloat (b.value I).toFloat
  have := @lessEqual_total (a.value I).toFloat (a.value I).toFloat
  unfold Spec.extremum Value.exact at *
  generalize a.value I = x, b.value I = y, t.value I = z at *
  obtain order | order := order <;> simp only [order, less] at value ⊢ <;> grind only

theorem isNegative_round {mode : Mode} {s : Bool} {size : D.Real} :
    (format.round mode (.finite s size)).isNegative = s := by
  rw [Format.round_finite, Format.cap]
  repeat' first | rfl | split

theorem conversion_holds {m : Term} (proper : format.IsProper) (isReal : a.sort = .real)
    (value : t.value I = (FloatOp.convert.apply I (.float format) [m.value I, a.value I]).coerce
      (.float format)) : ((test .isNegative [t]).equal (below a zero)).Holds I := by
  obtain ⟨x, hx⟩ : ∃ x, a.value I = .real x := ⟨_, Value.eq_real (by simpa)⟩
  have has := Format.has_round (mode := .numbered (I.constructor (m.value I))) proper
    (x := .ofReal false x) (by rintro _ _ ⟨⟩; exact absolute_nonneg x)
  simp only [hx, FloatOp.apply, FloatOp.exact, Value.source, Value.sort_real, Value.toReal_real,
    Srt.format, Value.coerce_float has] at value
  rw [holds_iff (b := below a zero) rfl Term.sort_neg, holds_test, holds_below, hx]
  simp only [List.map, FloatOp.apply, value, Value.toFloat_float has]
  simp [Extended.ofReal, isNegative_round]
  grind only

theorem exactFormula_holds (h : exactFormula datatypes t = .ok formula)
    (respects : I.Respects datatypes) : formula.Holds I := by
  unfold exactFormula at h
  split at h
  case h_1 =>
    obtain ⟨⟨format, va⟩, place, ⟨⟩⟩ := bind_eq_ok.mp h
    have place := realOf_sound place respects
    simpa [place.value] using (classifies (D := D) place.proper place.has).range
  case h_11 => cases h
  all_goals
    have value := value_of_head (I := I) ‹t.head = _›
    rw [‹t.arguments = _›] at value
  case h_2 a _ sort _ =>
    obtain ⟨⟨format, va⟩, place, ⟨⟩⟩ := bind_eq_ok.mp h
    cases float : (a.value I).toFloat <;>
      simp [value, sort, (realOf_sound place respects).value, FloatOp.apply, Value.exact, float]
  case h_3 sort _ =>
    refine orderFormula_holds h respects sort (fun _ _ => Term.holds_le) fun _ proper ha hb => ?_
    simpa [Term.Holds, value, sort, FloatOp.apply, Chain, Value.exact]
      using lessEqual_iff proper ha hb
  case h_4 sort _ =>
    refine orderFormula_holds h respects sort (fun _ _ => holds_below) fun _ proper ha hb => ?_
    simpa [Term.Holds, value, sort, FloatOp.apply, Chain, Value.exact] using less_iff proper ha hb
  case h_5 =>
    exact signFormula_holds h respects value fun place => by simp [place.value, placeOf_neg]
  case h_6 =>
    refine signFormula_holds h respects value fun {_ va} place => ?_
    have sorts : (negation va).sort = va.sort := by
      rw [← Term.sort_value (I := I), ← Term.sort_value (I := I) (t := va), place.value]; simp
    rw [Term.value_ite sorts, placeOf_abs place.proper place.has, absolute]
    have test : (zero.le va).Holds I ↔ (0 : D.Real) ≤ placeOf _ _ :=
      Term.holds_le.trans (by rw [value_zero, place.value, Value.number_real, Value.number_real])
    rw [value_negation, place.value, Value.toReal_real]
    unfold Term.Holds at test
    grind only
  case h_7 =>
    exact extremumFormula_holds h value (by simp [holds_test, FloatOp.apply, Chain])
      (.inl fun _ _ => less_exact)
  case h_8 =>
    exact extremumFormula_holds (wins := fun x y => y.Less x) h value
      (by simp [holds_test, FloatOp.apply, Chain]) (.inr fun _ _ => less_exact)
  case h_9 sort _ =>
    simp only [bind_eq_ok, pure_eq_ok, ensure_eq_ok, decide_eq_true_eq] at h
    obtain ⟨_, ⟨proper, isReal⟩, rfl⟩ := h
    exact conversion_holds proper isReal (sort ▸ value)
  case h_10 =>
    obtain ⟨⟨format, va⟩, place, h⟩ := bind_eq_ok.mp h
    exact classFormula_holds (expect_eq_ok.mp h) (realOf_sound place respects) ‹_›
      (‹t.sort = .bool› ▸ value)

end Checker.Floats
