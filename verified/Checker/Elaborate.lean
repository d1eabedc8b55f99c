import Checker.Abbreviation
import Checker.Term.Rewrite
import Spec.Term
import Std.Data.TreeMap

/-! Turns a term of the script into the core term that `docs/terms.md` gives for it: `let` and the
defined functions are expanded, and the abbreviations unfolded. -/

namespace Checker
open Spec

/-- A defined function. Its parameters are the free variables of its body. -/
structure Definition where
  parameters : List Srt
  body : Term

/-- What the script's variables stand for. -/
structure Bindings where
  /-- By level, each with the number of variables that were bound where it was made. -/
  terms : Std.TreeMap Nat (Term × Nat) := {}
  count : Nat := 0
  /-- How many of them are variables of binders or parameters. -/
  depth : Nat := 0

def Bindings.add (bindings : Bindings) (t : Term) : Bindings :=
  { bindings with
    terms := bindings.terms.insert bindings.count (t, bindings.depth), count := bindings.count + 1 }

def Bindings.bind (bindings : Bindings) (sort : Srt) : Bindings :=
  { bindings with depth := bindings.depth + 1 }.add (.variable 0 sort)

structure Elaborator where
  store : Store := {}
  /-- For each list of arguments, what they have made of the parts of bodies. Definitions share
  their parts, which are then rebuilt only once. -/
  expansions : Std.HashMap (List Term) Images := {}

def Elaborator.share (state : Elaborator) (t : Term) : Term × Elaborator :=
  let (t, store) := state.store.shareParts t
  (t, { state with store })

def Elaborator.expand (state : Elaborator) (body : Term) (arguments : List Term) :
    Result (Term × Elaborator) := do
  let ⟨store, expansions⟩ := state
  let images := expansions.getD arguments {}
  let expansions := expansions.erase arguments
  let ⟨t, images, store⟩ ← (Rewriting.substitute arguments).run 0 images store body
  return (t, ⟨store, expansions.insert arguments images⟩)

/-- Stands for a variable that a named term may not mention. It is not closed under any number of
binders that a script could have, so the definition that holds it is refused. -/
def Term.unbound (sort : Srt) : Term := ⟨.unbound, sort, [], 0, 0x10000000000⟩

mutual
def elaborate (definitions : @& Array Definition) (bindings : Bindings) (state : Elaborator) :
    Spec.Term → Result (Term × Elaborator)
  | .apply op sort arguments => do
    let (arguments, state) ← elaborateEach definitions bindings state arguments
    return state.share (← unfoldOperator op sort arguments)
  | .call number sort arguments => do
    let (arguments, state) ← elaborateEach definitions bindings state arguments
    let ⟨parameters, body⟩ ← expect definitions[number]? "a function is not defined"
    ensure (arguments.map (·.sort) = parameters ∧ body.sort = sort)
      "ill-sorted: a call does not fit"
    state.expand body arguments
  | .variable level sort => do
    if bindings.count ≤ level then return (.unbound sort, state)
    let (t, depth) ← expect bindings.terms[level]? "a variable is not bound"
    ensure (t.sort = sort) "ill-sorted: a variable has another sort"
    let (t, store) ← t.shift (bindings.depth - depth) state.store
    return Elaborator.share { state with store } t
  | .let values body => do
    let (values, state) ← elaborateEach definitions bindings state values
    elaborate definitions (values.foldl Bindings.add bindings) state body
  | .forall sorts body => do
    let (body, state) ← elaborate definitions (sorts.foldl Bindings.bind bindings) state body
    return state.share (.make (.forall sorts) .bool [body])
  | .exists sorts body => do
    let (body, state) ← elaborate definitions (sorts.foldl Bindings.bind bindings) state body
    return state.share (Term.make (.forall sorts) .bool [body.neg]).neg
  | .lambda sort body => do
    let (element, state) ← elaborate definitions (bindings.bind sort) state body
    return state.share (.make (.lambda sort) (.array sort body.sort) [element])
def elaborateEach (definitions : @& Array Definition) (bindings : Bindings) (state : Elaborator) :
    List Spec.Term → Result (List Term × Elaborator)
  | [] => return ([], state)
  | t :: rest => do
    let (t, state) ← elaborate definitions bindings state t
    let (rest, state) ← elaborateEach definitions bindings state rest
    return (t :: rest, state)
end

end Checker
