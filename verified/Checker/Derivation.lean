import Checker.Rule
import Checker.Rules.Assume
import Checker.Rules.Permute
import Checker.Rules.Resolve

/-! The steps of a certificate. Each is checked, and only then is its clause stored. -/

namespace Checker
open Spec

inductive Inference where
  | assume
  | resolve
  | permute (a b : Term)
  | refute (rule : Rule)

structure Step where
  slot : Slot
  literals : Array Literal
  premises : Array Slot
  inference : Inference

structure Derivation where
  atoms : Atoms := .empty
  clauses : Clauses := #[]
  stamps : Stamps := #[]
  resolutions : Nat := 0
  caches : Caches := {}

namespace Derivation

/-- Gives the number of the atom that is this term. Its mark in the store is one more than that. -/
def addAtom (d : Derivation) (t : Term) : Nat × Derivation :=
  let position := d.caches.store.find t
  let mark := d.caches.store.marks.getD position 0
  if mark ≠ 0 then (mark - 1, d)
  else
    let ⟨atoms, clauses, stamps, resolutions, store, polynomials, wide⟩ := d
    let number := atoms.positive.size
    let t := store.terms.getD position t
    let store := if position < store.terms.size then store else store.add t
    let store := { store with marks := store.marks.setIfInBounds position (number + 1) }
    (number, ⟨atoms.push t, clauses, (stamps.push 0).push 0, resolutions, store, polynomials, wide⟩)

@[inline] def derive (d : Derivation) (datatypes : Datatypes) (stack : Assertions) (step : Step) :
    Result Derivation := do
  let ⟨atoms, clauses, stamps, resolutions, caches⟩ := d
  let ⟨slot, literals, premises, inference⟩ := step
  match inference with
  | .assume =>
    let context ← assume atoms stack literals premises
    return ⟨atoms, ← clauses.store slot ⟨literals, context⟩, stamps, resolutions, caches⟩
  | .resolve =>
    let context ← clauses.context stack premises
    let stamps ← resolve clauses (resolutions + 1) stamps literals premises
    return ⟨atoms, ← clauses.store slot ⟨literals, context⟩, stamps, resolutions + 1, caches⟩
  | .refute rule =>
    let context ← clauses.context stack premises
    let hypotheses ← hypothesesOf atoms clauses literals premises rule.searches
    let caches ← rule.refute datatypes caches hypotheses
    return ⟨atoms, ← clauses.store slot ⟨literals, context⟩, stamps, resolutions, caches⟩
  | .permute a b =>
    let first ← expect premises[0]? "there is no premise"
    let units := premises.drop 1
    let _ ← clauses.context stack units
    let premise ← clauses.live stack atoms first
    let hypotheses ← hypothesesOf atoms clauses literals units (isSearched := true)
    let store ← permute caches.store hypotheses stack.current.assertions premise a b
    -- The step has used every assertion.
    let clauses ← clauses.store slot ⟨literals, stack.current⟩
    return ⟨atoms, clauses, stamps, resolutions, { caches with store }⟩

end Derivation
end Checker
