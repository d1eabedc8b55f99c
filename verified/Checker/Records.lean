import Checker.Decode.Record
import Checker.Rules.Interpolant
import Checker.Rules.Refute
import Checker.Rules.Satisfy
import Checker.Script

/-! What each record of a certificate does, and the order in which they may come. -/

namespace Checker
open Spec

/-- A command that the solver says it was sent and did not carry out. -/
structure Refusal where
  command : ByteArray
  cause : ByteArray
  queriesBefore : Nat

structure State where
  script : Script := {}
  derivation : Derivation := {}
  expansions : Std.HashMap (List Term) Images := {}
  sorts : Array Srt := #[]
  /-- As in `Frame`. -/
  references : Array Nat := #[]
  /-- That of the last `sat`, which the next may revise. -/
  model : Model := {}
  refusals : Array Refusal := #[]
  isComplete : Bool := false

/-- Each occurrence of a binder's variables has the sort that the binder gives it. -/
def checkOccurrences (store : Store) (binder : Term) : Result Store := do
  let sorts := match binder.head with
    | .forall sorts => sorts
    | .lambda sort => [sort]
    | _ => []
  -- An older binder has been checked, or was made from the script.
  if sorts.isEmpty || store.contains binder then return store
  let bound := sorts.reverse.toArray
  let walk := Rewriting.ofVariables fun index depth sort store => do
    ensure (bound[index]?.all (· = sort)) "a variable's sort is not its binder's"
    return (.variable (depth + index) sort, store)
  return (← walk.runEach 0 {} store binder.arguments).store

namespace State

def read (state : State) (stops : Bool) : Result State := do
  let fuel := state.script.source.bytes.size + 1
  let (script, ⟨store, expansions⟩) ←
    state.script.read ⟨state.derivation.caches.store, state.expansions⟩ stops fuel
  return { state with script, expansions, derivation.caches.store := store }

def addTerm (state : State) (t : Term) : Result State := do
  let store ← checkOccurrences state.derivation.caches.store t
  let isLiteral := t.reach = 0 && t.sort matches .bool
  let (atom, derivation) := { state.derivation with caches.store := store }.addAtom t
  return { state with derivation, references := state.references.push (2 * atom + (!isLiteral).toNat) }

def satisfy (state : State) (model : Model) : Result State := do
  let problem := state.script.problem
  Checker.satisfy problem.datatypes state.script.source.ranks model problem.formulas
  return { state with script := ← state.script.answer .sat, model }

def answer (state : State) : Answer → Result State
  | .unknown => return { state with script := ← state.script.answer .unknown }
  | .sat model => state.satisfy model
  | .revised revision => satisfy { state with model := {} } (state.model.revise revision)
  | .unsat slot => do
    refute state.script.problem state.derivation slot
    return { state with script := ← state.script.answer .unsat }

def interpolant (state : @& State) (slot : Slot) : Result Unit := do
  ensure (state.script.verdicts.back? = some .unsat) "the last query has no unsat answer"
  let problem := state.script.problem
  let clause ← state.derivation.clauses.live problem.stack state.derivation.atoms slot
  Checker.interpolant problem.datatypes state.script.source.ranks clause problem.tracked
    problem.assumptions

@[inline] def check (state : State) (isFirst : Bool) : Record → Result State
  | .step step => do
    let problem := state.script.problem
    return { state with derivation := ← state.derivation.derive problem.datatypes problem.stack step }
  | .term t => state.addTerm t
  | .sort sort => return { state with sorts := state.sorts.push sort }
  | .script piece => return { state with script.source := state.script.source.append piece }
  | .query => do
    let state ← state.read (stops := true)
    ensure state.script.awaitsAnswer "the script has no further query"
    return state
  | .answer answer => state.answer answer
  | .interpolant slot => do state.interpolant slot; return state
  | .refused command cause =>
    return { state with refusals := state.refusals.push ⟨command, cause, state.script.verdicts.size⟩ }
  | .restart =>
    let derivation : Derivation := { caches := { store := state.script.problem.store } }
    return { script := state.script, derivation, refusals := state.refusals }
  | .provenance => do ensure isFirst "provenance is not the first record"; return state
  | .end => return { ← state.read (stops := false) with isComplete := true }

end State
end Checker
