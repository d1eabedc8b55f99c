import Checker.Assertions
import Checker.Elaborate
import Spec.Command

/-! What the script has declared, asserted and assumed so far, in core terms. -/

namespace Checker
open Spec

/-- What a `pop` goes back to. -/
structure Scope where
  context : Context := .empty
  tracked : List Term := []

structure Problem where
  datatypes : Datatypes := .builtIn
  definitions : Array Definition := #[]
  stack : Assertions := {}
  /-- The named assertions. To the rules they are assumptions. -/
  tracked : List Term := []
  saved : List Scope := []
  equations : List Term := []
  /-- The further assumptions of the query that was read last. -/
  assumptions : List Term := []

namespace Problem

/-- All that a model of the last query must make true. -/
def formulas (p : Problem) : List Term :=
  p.assumptions ++ (p.tracked ++ p.stack.current.assertions) ++ p.equations

def execute (p : Problem) (state : Elaborator) : Command → Result (Problem × Elaborator)
  | .declareDatatype datatype => return ({ p with datatypes := p.datatypes.push datatype }, state)
  | .define parameters body => do
    let (body, state) ← elaborate p.definitions (parameters.foldl Bindings.bind {}) state body
    ensure (body.reach ≤ parameters.length) "a named term mentions a variable"
    return ({ p with definitions := p.definitions.push ⟨parameters, body⟩ }, state)
  | .assert term isTracked => do
    let (t, state) ← elaborate p.definitions {} state term
    if isTracked then return ({ p with tracked := t :: p.tracked }, state)
    return ({ p with stack := p.stack.assert t }, state)
  | .keep equation => do
    let (t, state) ← elaborate p.definitions {} state equation
    return ({ p with equations := t :: p.equations }, state)
  | .forget => return ({ p with equations := [] }, state)
  | .push => return ({ p with saved := ⟨p.stack.current, p.tracked⟩ :: p.saved }, state)
  | .pop => do
    let ⟨context, tracked⟩ := p.saved.headD {}
    return ({ p with stack := ← p.stack.restore context, tracked, saved := p.saved.tail }, state)
  | .query assumptions => do
    let (assumptions, state) ← elaborateEach p.definitions {} state assumptions
    return ({ p with assumptions }, state)

/-- A store with only the terms that the script can still use. -/
def store (p : Problem) : Store :=
  p.definitions.foldl (·.adopt ·.body) (Store.adoptEach {} p.formulas)

end Problem
end Checker
