import Checker.Rules.Define.Datatype
import Proof.Hypotheses
import Proof.Real.Basic

/-! The clauses of datatypes are true. Each value is made by exactly one constructor, from fields
that its selectors give back, and no chain of fields is endless. -/

namespace Checker
open Spec Value

variable {D : Domains} {I : Interpretation D} {hypotheses : Hypotheses} {x : Term} {c : Nat}
  {constructors : List (List Srt)}

theorem Term.constructed (isDatatype : I.IsDatatype x.sort constructors)
    (h : x.constructor? constructors = some c) :
    I.constructor (x.value I) = c ∧ I.fields (x.value I) = x.arguments.map (value I) := by
  obtain ⟨head, sort, arguments, _, _⟩ := x
  simp only [constructor?] at h
  split at h <;> simp at h
  obtain ⟨fit, rfl⟩ := h
  have ⟨fits, made⟩ := Classical.epsilon_spec <| isDatatype.surjective _ (arguments.map (value I))
    (by simpa [Function.comp_def] using fit)
  simpa only [value_op, Op.apply, coerce_eq fits] using made

@[simp] theorem Term.holds_test : (x.test c).Holds I ↔ I.constructor (x.value I) = c := by
  simp [test, Holds, Op.apply]

theorem Term.eq_rebuilt_iff {fields : List Srt} (isDatatype : I.IsDatatype x.sort constructors)
    (found : constructors[c]? = some fields) :
    x.value I = (x.rebuilt c fields).value I ↔ I.constructor (x.value I) = c := by
  have ⟨made, parts⟩ := constructed (x := x.rebuilt c fields) (c := c) isDatatype <| by
    simp only [constructor?, rebuilt, apply, make, found]
    exact if_pos (congrArg _ (List.ext_getElem (by simp) (by simp)))
  refine ⟨fun same => same ▸ made, fun tested => ?_⟩
  refine isDatatype.injective _ _ sort_value sort_value (tested.trans made.symm) (parts ▸ ?_)
  obtain rfl := Option.some.inj (found.symm.trans (tested ▸ isDatatype.constructed _ sort_value))
  refine List.ext_getElem (by simp [rebuilt, apply, make]) fun i below _ => ?_
  simp [rebuilt, apply, make, Op.apply, tested, below, coerce_eq]

theorem depth_lt {part whole : Value D} (member : part ∈ I.fields whole) :
    depth I part < depth I whole := by
  have bound (all : List Nat) : ∀ n ∈ all, n ≤ all.foldr max 0 := by induction all <;> grind
  rw [depth, WellFounded.fix_eq _ _ whole]
  exact bound _ _ (List.mem_map.mpr ⟨⟨part, member⟩, List.mem_attach .., rfl⟩)

theorem defineTester_sound {u : Unit} (isDatatype : I.IsDatatype x.sort constructors)
    (h : defineTester hypotheses constructors x c = .ok u) : ¬hypotheses.Hold I := fun hold => by
  have made (made : Nat) (found : x.constructor? constructors = some made) :
      ¬hypotheses.refute [if made = c then x.test c else (x.test c).neg] := fun refuted =>
    hold.refute refuted (by split <;> simp [(Term.constructed isDatatype found).1, *])
  have some : ¬(List.range constructors.length).all fun c => hypotheses.refute [x.test c] := fun all =>
    have below := (List.getElem?_eq_some_iff.mp (isDatatype.constructed (x.value I) Term.sort_value)).1
    hold.refute (List.all_eq_true.mp all _ (List.mem_range.mpr below)) (by simp)
  simp only [defineTester, if_neg some] at h
  obtain ⟨fields, found, refuted⟩ : ∃ fields, constructors[c]? = .some fields ∧
      hypotheses.refuteOne [[(x.test c).neg, x.equal (x.rebuilt c fields)],
        [x.test c, (x.equal (x.rebuilt c fields)).neg]] = .ok u := by
    split at h
    next found => simpa [made _ found] using h
    next => simpa using h
  exact Hypotheses.refuteOne_sound refuted
    (by simp [Term.eq_rebuilt_iff isDatatype found]; grind) hold

theorem defineDatatype_sound {datatypes : Datatypes} {t : Term} {positions : List Nat} {u : Unit}
    (h : defineDatatype datatypes hypotheses t positions = .ok u)
    (respects : I.Respects datatypes) :
    ¬hypotheses.Hold I := by
  unfold defineDatatype at h
  split at h <;> simp at h
  obtain ⟨constructors, found, h⟩ := h
  have isDatatype := respects _ _ found
  split at h <;> try simp at h
  · exact defineTester_sound isDatatype h
  · obtain ⟨made, field, found, rfl, refuted⟩ := h
    refine Hypotheses.refuteOne_sound refuted ?_
    simp [Op.apply, Term.constructed isDatatype made, found, coerce_eq]
  · obtain ⟨made, field, found, refuted⟩ := h
    obtain ⟨c, made⟩ := Option.isSome_iff_exists.mp made
    refine Hypotheses.refuteOne_sound refuted ?_
    simpa [Witness.apply] using depth_lt <|
      (Term.constructed isDatatype made).2 ▸ List.mem_map_of_mem (List.mem_of_getElem? found)

end Checker
