import Checker.Float.Fold
import Proof.BitVec.Apply
import Proof.Float.Evaluate
import Proof.Term.Meaning

/-! A term on constants has the value that is worked out for it. -/

namespace Checker.Floats
open Spec

variable {D : Domains} {I : Interpretation D} {datatypes : Datatypes} {t : Term} {c d : Constant}
  {v w : Value D} {number : Nat}

/-- The datatypes have `RoundingMode`, and this is the number of one of its constructors. -/
def IsMode (datatypes : Datatypes) (number : Nat) : Prop :=
  ∃ constructors, datatypes.constructors .roundingMode = some constructors ∧
    constructors[number]? = some []

theorem modeOf_sound (h : modeOf? datatypes t = some number) (respects : I.Respects datatypes) :
    t.sort = .roundingMode ∧ I.constructor (t.value I) = number ∧ IsMode datatypes number := by
  unfold modeOf? at h
  split at h <;> simp at h
  obtain ⟨listed, rfl⟩ := h
  obtain ⟨constructors, declared, listed⟩ := Option.bind_eq_some_iff.mp listed
  obtain ⟨sort, constructor, _⟩ :=
    Classical.epsilon_spec ((respects _ _ declared).surjective _ [] listed)
  refine ⟨rfl, ?_, constructors, declared, listed⟩
  simp only [Term.value_op, List.map, Op.apply]
  rwa [Value.coerce_eq sort]

theorem constantOf_sound (h : constantOf datatypes t = .ok c) (respects : I.Respects datatypes) :
    Denotes I c (t.value I) ∧ ∀ number, c = .mode number → IsMode datatypes number := by
  unfold constantOf at h
  split at h <;> simp at h
  case h_6 =>
    obtain ⟨number, found, rfl⟩ := h
    obtain ⟨sort, rfl, isMode⟩ := modeOf_sound found respects
    exact ⟨.mode _ (Term.sort_value.trans sort), by simpa⟩
  case h_5 =>
    obtain ⟨_, rfl⟩ := h
    simpa [Op.apply, FloatOp.apply, Srt.format, Value.coerce_float] using .float ⟨_, rfl⟩
  all_goals subst h; simp [Op.apply]; constructor

theorem Denotes.sort (h : Denotes I c v) : v.sort = c.sort := by
  cases h <;> first | rfl | assumption | exact Value.sort_float ‹_›

theorem Denotes.injective (hc : Denotes I c v) (hd : Denotes I d w) (same : v = w) : c = d := by
  have sorts := hc.sort.symm.trans (same ▸ hd.sort)
  cases hc <;> cases hd <;> cases sorts
  case float.float hx _ hy => rw [(Value.float_inj hx hy).mp same]
  all_goals simp_all

theorem Denotes.unique (hv : Denotes I c v) (hw : Denotes I c w) (respects : I.Respects datatypes)
    (isMode : ∀ number, c = .mode number → IsMode datatypes number) : v = w := by
  generalize same : c = d at hw
  cases hv <;> cases hw <;> try cases same <;> rfl
  next sort sort' =>
    obtain ⟨constructors, declared, listed⟩ := isMode _ rfl
    have isDatatype := respects _ _ declared
    replace same := Constant.mode.inj same
    have hv := listed ▸ isDatatype.constructed v sort
    have hw := (same ▸ listed) ▸ isDatatype.constructed w sort'
    exact isDatatype.injective v w sort sort' same (by simp at hv hw; rw [hv, hw])

theorem value_extended {format : Format} {x : Extended Rat} (has : format.Has x) :
    Witness.extended.apply I .real [.float format x] = .real (ofRat (place format x)) := by
  simp only [Witness.apply, Value.exact_float has, Value.sort_float has, Srt.format]
  cases x <;> simp [place]

theorem fold_sound (h : fold datatypes t = .ok c) (respects : I.Respects datatypes) :
    Denotes I c (t.value I) := by
  unfold fold at h
  split at h
  · simp at h
    obtain ⟨operands, all, evaluated, rfl⟩ := h
    have denotes := evaluate_sound evaluated
      (denoteAll_of_mapM all fun _ _ _ h => (constantOf_sound h respects).1) nofun
    rw [Term.value_op]
    exact (Value.coerce_eq denotes.sort).symm ▸ denotes
  · obtain ⟨_, found, h⟩ := bind_eq_ok.mp h
    split at h <;> cases h
    obtain ⟨value, has⟩ := denotes_float.mp (constantOf_sound found respects).1
    simpa [value, value_extended has] using .real _
  · obtain ⟨x, first, y, second, rfl⟩ := by simpa using h
    obtain ⟨hx, isMode⟩ := constantOf_sound first respects
    obtain ⟨hy, _⟩ := constantOf_sound second respects
    simp only [Term.value_op, List.map, Op.apply, Value.coerce_bool, Value.bool_toBool_truth]
    refine denotes_truth ?_
    simpa [Chain] using ⟨fun same => hx.unique (same ▸ hy) respects isMode, hx.injective hy⟩
  · cases h

end Checker.Floats
