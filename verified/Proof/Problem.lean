import Checker.Problem
import Proof.Assertions
import Proof.Elaborate
import Spec.Query

/-! The checker's problem means what the specification's does, command after command. -/

namespace Checker
open Spec Value

/-- A set of interpretations. -/
abbrev Models := (D : Domains) → Interpretation D → Prop

def modelsOfTerms (terms : List Term) : Models := fun _ I => ∀ t ∈ terms, t.Holds I

def modelsOfFormulas (formulas : List Formula) : Models := fun _ I => ∀ f ∈ formulas, f.Holds I

structure Problem.Mirrors (p : Problem) (s : Spec.Problem) : Prop where
  datatypes : p.datatypes = s.datatypes
  count : p.definitions.size = s.definitions.length
  definitions {D : Domains} (I : Interpretation D) : Define I p.definitions (defined I s.definitions)
  assertions : modelsOfTerms (p.tracked ++ p.stack.current.assertions) = modelsOfFormulas s.assertions
  saved : p.saved.map (fun scope => modelsOfTerms (scope.tracked ++ scope.context.assertions)) =
    s.saved.map modelsOfFormulas
  equations : modelsOfTerms p.equations = modelsOfFormulas s.equations
  nested : p.stack.Nested

theorem models_nil : modelsOfTerms [] = modelsOfFormulas [] := by
  funext; simp [modelsOfTerms, modelsOfFormulas]

theorem models_append {ts us : List Term} {fs gs : List Formula}
    (first : modelsOfTerms ts = modelsOfFormulas fs)
    (second : modelsOfTerms us = modelsOfFormulas gs) :
    modelsOfTerms (ts ++ us) = modelsOfFormulas (fs ++ gs) := by
  funext D I
  have := congrFun (congrFun first D) I; have := congrFun (congrFun second D) I
  simp_all only [modelsOfTerms, modelsOfFormulas, List.forall_mem_append]

namespace Problem
variable {p p' : Problem} {s : Spec.Problem} {state state' : Elaborator}

theorem mirrors_empty : Mirrors {} {} :=
  ⟨rfl, rfl, fun _ _ _ => nofun, models_nil, rfl, models_nil, Assertions.nested_empty⟩

theorem Mirrors.formulas (mirrors : p.Mirrors s) {sources : List Spec.Term} {terms : List Term}
    (h : elaborateEach p.definitions {} state sources = .ok (terms, state')) (valid : state.Valid) :
    state'.Valid ∧ modelsOfTerms terms = modelsOfFormulas (sources.map (⟨s.definitions, ·⟩)) := by
  obtain ⟨valid, same⟩ := elaborateEach_sound valid sources h
  refine ⟨valid, funext fun D => funext fun I => ?_⟩
  have := congrArg (∀ v ∈ ·, Value.toBool v) (same (env := .empty) (mirrors.definitions I) Bindings.stand_empty)
  simpa [modelsOfTerms, modelsOfFormulas, Term.Holds, Formula.Holds] using this

theorem Mirrors.formula (mirrors : p.Mirrors s) {source : Spec.Term} {t : Term}
    (h : elaborate p.definitions {} state source = .ok (t, state')) (valid : state.Valid) :
    state'.Valid ∧ modelsOfTerms [t] = modelsOfFormulas [⟨s.definitions, source⟩] :=
  mirrors.formulas (sources := [source]) (by simp only [elaborateEach, h]; rfl) valid

theorem Mirrors.execute (mirrors : p.Mirrors s) {command : Command}
    (h : p.execute state command = .ok (p', state')) (valid : state.Valid) :
    state'.Valid ∧ p'.Mirrors (s.execute command) := by
  cases command <;> simp [Problem.execute] at h
  case declareDatatype datatype =>
    obtain ⟨rfl, rfl⟩ := h
    exact ⟨valid, { mirrors with datatypes := congrArg (·.push datatype) mirrors.datatypes }⟩
  case define parameters source =>
    obtain ⟨body, _, elaborated, -, rfl, rfl⟩ := h
    obtain ⟨valid, value⟩ := elaborate_sound valid source elaborated
    refine ⟨valid, { mirrors with count := by simp [Spec.Problem.execute, mirrors.count], definitions := ?_ }⟩
    intro D I number definition found values fit
    simp only [Array.getElem?_push, mirrors.count, Spec.Problem.execute, defined] at found ⊢
    split at found
    next newest =>
      cases found
      rw [if_pos newest]
      exact value (mirrors.definitions I) (Bindings.stand_empty.bindAll fit)
    next older => rw [if_neg older]; exact mirrors.definitions I _ _ found _ fit
  case assert source isTracked =>
    obtain ⟨t, _, elaborated, h⟩ := h
    obtain ⟨valid, same⟩ := mirrors.formula elaborated valid
    have assertions := models_append same mirrors.assertions
    split at h <;> cases h
    · exact ⟨valid, { mirrors with assertions }⟩
    · refine ⟨valid, { mirrors with nested := mirrors.nested.assert, assertions := .trans ?_ assertions }⟩
      funext; simp only [modelsOfTerms, Assertions.assert]; grind
  case keep source =>
    obtain ⟨t, elaborated, rfl⟩ := h
    obtain ⟨valid, same⟩ := mirrors.formula elaborated valid
    exact ⟨valid, { mirrors with equations := models_append same mirrors.equations }⟩
  case forget => obtain ⟨rfl, rfl⟩ := h; exact ⟨valid, { mirrors with equations := models_nil }⟩
  case push =>
    obtain ⟨rfl, rfl⟩ := h
    exact ⟨valid, { mirrors with saved := by simp [Spec.Problem.execute, mirrors.saved, mirrors.assertions] }⟩
  case pop =>
    obtain ⟨stack, restored, rfl, rfl⟩ := h
    obtain ⟨nested, current⟩ := mirrors.nested.restore restored
    have saved := mirrors.saved
    refine ⟨valid, { mirrors with nested, assertions := ?_, saved := ?_ }⟩
    · simp only [current, Spec.Problem.execute]
      cases own : p.saved <;> cases other : s.saved <;> simp [own, other] at saved
      · exact models_nil
      · exact saved.1
    · simpa [Spec.Problem.execute] using congrArg List.tail saved
  case query sources =>
    obtain ⟨_, elaborated, rfl⟩ := h
    exact ⟨(mirrors.formulas elaborated valid).1, { mirrors with }⟩

def Satisfiable (p : Problem) : Prop :=
  ∃ (D : Domains) (I : Interpretation D), I.Respects p.datatypes ∧ ∀ t ∈ p.formulas, t.Holds I

/-- Right after a query, the checker's formulas have the models of that query. -/
theorem Mirrors.query (mirrors : p.Mirrors s) {sources : List Spec.Term}
    (h : p.execute state (.query sources) = .ok (p', state')) (valid : state.Valid) :
    ∃ query, (s.execute (.query sources)).queries = s.queries ++ [query] ∧
      (query.Satisfiable ↔ p'.Satisfiable) := by
  obtain ⟨_, elaborated, rfl⟩ := by simpa [Problem.execute] using h
  have same := models_append (models_append (mirrors.formulas elaborated valid).2 mirrors.assertions)
    mirrors.equations
  refine ⟨_, rfl, exists_congr fun D => exists_congr fun I => and_congr ?_ ?_⟩
  · rw [mirrors.datatypes]
  · exact (iff_of_eq (congrFun (congrFun same D) I)).symm

/-- Each interpretation that respects the later datatypes respects the earlier ones. -/
def Precede (earlier later : Datatypes) : Prop :=
  ∀ (D : Domains) (I : Interpretation D), I.Respects later → I.Respects earlier

theorem precede_execute (command : Command) :
    Precede s.datatypes (s.execute command).datatypes := by
  intro D I respects sort constructors found
  refine respects sort constructors ?_
  cases command <;> try exact found
  cases sort <;> simp [Datatypes.constructors, Option.bind_eq_some_iff] at found ⊢
  grind [Spec.Problem.execute]

end Problem
end Checker
