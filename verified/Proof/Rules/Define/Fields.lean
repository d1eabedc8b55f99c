import Proof.Rules.Define.BitVec
import Proof.Rules.Define.Fields.Circuit

/-! The formula that gives the fields of a term is true, for every format. -/

namespace Checker
open Spec

variable {D : Domains} {I : Interpretation D}

namespace Fields
open Bits Format

variable {format : Format} {head : Head} {arguments : List Term} {formula : Truth} {w : Nat}

theorem test_equal_value {sort : Srt} {a b : Typed sort} :
    (closed I).test (equal a b) ↔ a.term.value I = b.term.value I := test_equal

/-- The term is the head on the arguments. -/
def Applies (I : Interpretation D) {sort : Srt} (t : Typed sort) (head : Head)
    (arguments : List Term) : Prop :=
  ∃ hash reach, t.term.value I = Term.value I ⟨head, sort, arguments, hash, reach⟩

theorem applies {sort : Srt} (t : Term) (sorted : t.sort = sort) :
    Applies I ⟨t, sorted⟩ t.head t.arguments := by
  cases t; subst sorted; exact ⟨_, _, rfl⟩

theorem test_isExtreme {isMin : Bool} {t a b : FloatTerm format} {free : Value D}
    (value : t.term.value I = (extremum (fun x y => if isMin then x.Less y else y.Less x) free
      (a.term.value I) (b.term.value I)).coerce (.float format)) :
    (closed I).test (isExtreme isMin t a b) := by
  have test (op : Op) (arguments : List Term) : (closed I).test (.apply op arguments) =
    (op.apply I .bool (arguments.map (·.value I))).toBool := test_apply
  rw [Value.coerce_eq (by simp [extremum, apply_ite Value.sort])] at value
  have nans : (a.term.value I).toFloat = .nan → (b.term.value I).toFloat = .nan →
      a.term.value I = b.term.value I := fun first second => by
    rw [Value.eq_float (v := a.term.value I) (format := format) (by simp), first, ← second,
      ← Value.eq_float (by simp)]
  have unordered (x y : Value D) (h : x.toFloat = .nan) :
      ¬x.exact.Less y.exact ∧ ¬y.exact.Less x.exact := by
    rw [Value.exact, h]
    cases y.exact <;> simp [Extended.Less, Extended.LessEqual, Extended.exact]
  have := unordered (a.term.value I) (b.term.value I)
  have := unordered (b.term.value I) (a.term.value I)
  have : (a.term.value I).exact.Less (b.term.value I).exact →
    ¬(b.term.value I).exact.Less (a.term.value I).exact := fun h h' => h.2 h'.1
  clear unordered
  cases isMin <;> simp [isExtreme, test, test_equal_value, Op.apply, FloatOp.apply, Chain] <;>
    clear test <;> simp only [extremum] at value <;> grind only

theorem floatFormula?_sound {t : FloatTerm format} {op : FloatOp} (proper : format.IsProper)
    (modes : HasModes I) (applies : Applies I t (.op (.float op)) arguments)
    (h : floatFormula? t op arguments = some formula) : (closed I).test formula := by
  obtain ⟨_, _, value⟩ := applies
  rw [Term.value_op] at value
  unfold floatFormula? at h
  split at h <;> simp only [bind, pure, Option.bind_eq_some_iff, Typed.of?_eq_some] at h
  iterate 2
    obtain ⟨a, rfl, b, rfl, ⟨⟩⟩ := h
    exact test_isExtreme value
  obtain ⟨p, found, ⟨⟩⟩ := h
  rw [test_equal_value, value, Op.apply, circuit?_sound proper modes found, Pattern.value_float,
    Value.coerce_float p.has_value]

theorem testFormula?_sound {t : Truth} (proper : format.IsProper)
    (applies : Applies I t head arguments)
    (h : testFormula? format t head arguments = some formula) : (closed I).test formula := by
  obtain ⟨_, _, value⟩ := applies
  unfold testFormula? at h
  split at h <;> simp only [bind, pure, Option.bind_eq_some_iff, reduceCtorEq] at h
  · obtain ⟨a, first, b, second, ⟨⟩⟩ := h
    rw [test_equal_value, value, value_truth, eq_comm]
    simp [Op.apply, Chain, Pattern.of?_sound first, Pattern.of?_sound second, bool_eq_truth,
      Value.float_inj a.has_value b.has_value, Pattern.test_same proper]
  · obtain ⟨operands, typed, test, found, ⟨⟩⟩ := h
    rw [test_equal_value, value, value_truth, Term.value_op, Op.apply, Pattern.allOf?_sound typed]
    exact (congrArg (Value.coerce · .bool)
      (Pattern.formula?_sound (V := closed I) proper found)).symm.trans
      (Value.coerce_eq rfl)

theorem exists_pattern (proper : format.IsProper) (x : FloatTerm format) :
    ∃ bits : BitVec (1 + (format.exponent + format.fraction)),
      (x.term.value I).sort.format.decode bits.toNat = (x.term.value I).toFloat := by
  obtain ⟨n, decodes⟩ := Value.has_toFloat (v := x.term.value I) (format := format) (by simp)
  obtain ⟨s, e, m, he, hm, fields, -⟩ := exists_fields format n
  obtain ⟨spells, short⟩ := spells_pack proper he hm (fields.symm.trans decodes)
  exact ⟨.ofNatLT (format.pack s e m)
    (Nat.lt_of_lt_of_le short (two_pow_le (by unfold Format.width fraction; omega))),
    by simpa [Srt.format] using spells⟩

theorem test_isPattern {x : FloatTerm format} {p : Pattern format}
    (h : (x.term.value I).sort.format.decode ((closed I).bits p.bits).toNat =
      (x.term.value I).toFloat) :
    (closed I).test (equal x p.float) := by
  rw [test_equal_value, Pattern.value_float,
    Value.eq_float (v := x.term.value I) (format := format) (by simp), ← h, Term.sort_value,
    x.sorted]
  rfl

theorem wordFormula?_sound {t : Word w} (proper : format.IsProper) (modes : HasModes I)
    (applies : Applies I t head arguments)
    (h : wordFormula? format t head arguments = some formula) : (closed I).test formula := by
  obtain ⟨_, _, value⟩ := applies
  replace value : (closed I).bits t = _ := congrArg (·.toBitVec w) value
  unfold wordFormula? at h
  split at h <;>
    simp only [bind, pure, Option.bind_eq_some_iff, Typed.of?_eq_some, reduceCtorEq] at h
  iterate 2
    obtain ⟨x, rfl, bits, same, ⟨⟩⟩ := h
    obtain rfl : w = 1 + (format.exponent + format.fraction) := by
      simpa using congrArg Term.sort same
    obtain rfl : t = bits := by cases t; cases bits; simpa using same
    have chosen := Classical.epsilon_spec (exists_pattern (I := I) proper x)
    refine test_isPattern ?_
    simp only [value, Term.value_op, Term.value_of_witness, Value.coerce_bitVec,
      Value.toBitVec_bitVec, List.map, Op.apply, FloatOp.apply, Witness.apply]
    -- `fp.to_ieee_bv` is its free value if that is a pattern.
    try (split; assumption)
    exact (congrArg (fun bits => decode _ (BitVec.toNat bits)) (Value.toBitVec_bitVec _)).trans
      chosen
  obtain ⟨m, rfl, a, typed, h⟩ := h
  have roomy := roomy_roomFor proper ⟨Nat.le_refl _, Nat.le_max_left _ w⟩
  have := le_span_roomFor (exponent := format.exponent) (Nat.le_max_right format.significand w)
  have means := Rounding.means m (V := closed I) modes
  simp only [Term.value_op, Value.coerce_bitVec, Value.toBitVec_bitVec, List.map, Op.apply,
    Pattern.of?_sound typed] at value
  split at h
  next unsigned =>
    cases h; subst unsigned
    exact test_isIntegerOf roomy means (by omega) unsigned_limits value
  obtain ⟨⟨rfl, positive⟩, ⟨⟩⟩ := Option.ite_none_right_eq_some.mp h
  exact test_isIntegerOf roomy means (by omega) (signed_limits positive) value

theorem formula?_sound {t : Term} (modes : HasModes I) (h : formula? t = some formula) :
    (closed I).test formula := by
  unfold formula? at h
  split at h
  case h_4 => cases h
  all_goals obtain ⟨proper, h⟩ := Option.ite_none_right_eq_some.mp h
  · exact floatFormula?_sound proper modes (‹t.head = _› ▸ applies t _) h
  · exact testFormula?_sound proper (applies t _) h
  · exact wordFormula?_sound proper modes (applies t _) h

end Fields

theorem defineFields_sound {datatypes : Datatypes} {hypotheses : Hypotheses} {t : Term} {u : Unit}
    (h : defineFields datatypes hypotheses t = .ok u) (respects : I.Respects datatypes) :
    ¬hypotheses.Hold I := by
  simp only [defineFields, bind_eq_ok, ensure_eq_ok, expect_eq_ok, decide_eq_true_eq] at h
  obtain ⟨_, modes, _, -, formula, found, refuted⟩ := h
  exact Bits.refuteFormula_sound refuted (Fields.formula?_sound (respects _ _ modes) found)

end Checker
