import Checker.Rules.Satisfy
import Proof.Model.Evaluate
import Proof.Model.Read
import Proof.Model.Universe.Domains
import Proof.Real.Construction

/-! A model that is accepted gives an interpretation in which the formulas hold. -/

namespace Checker
open Spec Model

/-- The interpretation in which each function is its graph. -/
noncomputable def Model.Context.interpretation {D : Domains} (context : Context)
    (W : World context.sorts D) : Interpretation D :=
  let valueAt (function : Interpreted) (arguments : List (Value D)) :=
    context.graphs[function]?.elim default (·.apply W arguments)
  { W.base with
    function number result arguments := (valueAt (.declared number) arguments).as result
    unspecified op result operands :=
      match openCase result op (operands.map (·.sort)) with
      | some (function, count) => (valueAt function (operands.take count)).as result
      | none => Classical.ofNonempty }

theorem Model.Context.agrees_interpretation {D : Domains} {context : Context}
    (W : World context.sorts D)
    (valid : AllGraphsValid context.sorts context.graphs) :
    context.Agrees W (context.interpretation W) where
  constructor := rfl
  fields := rfl
  valid := valid _ _
  function found _ _ := by simp [interpretation, found]
  unspecified isOpen found := by simp [interpretation, isOpen, found]

theorem satisfy_sound {datatypes : Datatypes} {ranks : Array Rank} {model : Model}
    {formulas : List Term} {u : Unit} (h : satisfy datatypes ranks model formulas = .ok u) :
    ∃ (D : Domains) (I : Interpretation D), I.Respects datatypes ∧ ∀ t ∈ formulas, t.Holds I := by
  simp only [satisfy, bind_eq_ok, ensure_eq_ok, exists_unit] at h
  obtain ⟨depths, values, sizes, _, extension, _, h⟩ := h
  obtain ⟨D, ⟨W⟩⟩ := exists_world Real (sorts := ⟨datatypes, extentOf sizes, extension⟩)
    (haveDepths_sound depths) (haveValues_sound values) (extentOf_pos sizes)
  split at h
  · cases h
  rename_i graphs _ read
  obtain ⟨data, evaluated, areTrue⟩ := by simpa using h
  have valid :=
    (readTables_valid W (by simp [AllGraphsValid]) _).of_ok (by simp [Reader.Valid]) read
  have agrees := Context.agrees_interpretation (context := ⟨_, graphs⟩) W valid
  refine ⟨D, _, fun sort constructors declared => ?_,
    fun t member => (Context.evaluate_truth agrees evaluated areTrue t member).mpr rfl⟩
  obtain ⟨constructed, injective, surjective⟩ := W.respects sort constructors declared
  exact ⟨constructed, injective, surjective⟩

end Checker
