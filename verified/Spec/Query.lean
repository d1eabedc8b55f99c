import Spec.Command
import Spec.Meaning.Term

/-! The queries of a list of commands, and what it is for one to be satisfiable. -/

namespace Spec

structure Query where
  datatypes : Datatypes
  /-- The assertions in scope and the assumptions. -/
  formulas : List Formula

def Query.Satisfiable (query : Query) : Prop :=
  ∃ (D : Domains) (I : Interpretation D),
    I.Respects query.datatypes ∧ ∀ formula ∈ query.formulas, formula.Holds I

/-- What the commands so far have done. -/
structure Problem where
  datatypes : Datatypes := .builtIn
  definitions : List Term := []
  assertions : List Formula := []
  /-- The assertions as they were at each `push` that is still open. -/
  saved : List (List Formula) := []
  equations : List Formula := []
  queries : List Query := []

def Problem.execute (p : Problem) : Command → Problem
  | .declareDatatype datatype => { p with datatypes := p.datatypes.push datatype }
  | .define _ body => { p with definitions := body :: p.definitions }
  | .assert term _ => { p with assertions := ⟨p.definitions, term⟩ :: p.assertions }
  | .keep equation => { p with equations := ⟨p.definitions, equation⟩ :: p.equations }
  | .forget => { p with equations := [] }
  | .push => { p with saved := p.assertions :: p.saved }
  | .pop => { p with assertions := p.saved.headD [], saved := p.saved.tail }
  | .query assumptions =>
    let formulas := assumptions.map (⟨p.definitions, ·⟩) ++ p.assertions ++ p.equations
    { p with queries := p.queries ++ [⟨p.datatypes, formulas⟩] }

def queriesOf (commands : List Command) : List Query :=
  (commands.foldl Problem.execute {}).queries

end Spec
