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
  premises : List Slot
  inference : Inference

structure Derivation where
  atoms : Atoms := #[]
  clauses : Clauses := #[]
  stamps : Stamps := #[]
  resolutions : Nat := 0
  caches : Caches := {}

namespace Derivation

/-- Gives the number of the atom that is this term. The store keeps one more than that. -/
def addAtom (d : Derivation) (t : Term) : Nat × Derivation :=
  let known := d.caches.store.getD t 0
  if known ≠ 0 then (known - 1, d)
  else
    let number := d.atoms.size
    let t := d.caches.store.getKeyD t t
    (number, { d with
      atoms := d.atoms.push t, stamps := (d.stamps.push 0).push 0,
      caches.store := d.caches.store.insert t (number + 1) })

def derive (d : Derivation) (datatypes : @& Datatypes) (stack : @& Assertions) (step : Step) :
    Result Derivation := do
  let ⟨atoms, clauses, stamps, resolutions, caches⟩ := d
  let ⟨slot, literals, premises, inference⟩ := step
  match inference with
  | .assume =>
    let context ← assume atoms stack literals premises
    return ⟨atoms, ← clauses.store slot ⟨literals, context⟩, stamps, resolutions, caches⟩
  | .resolve =>
    let context ← clauses.context stack .empty premises
    let stamps ← resolve clauses (resolutions + 1) stamps literals premises
    return ⟨atoms, ← clauses.store slot ⟨literals, context⟩, stamps, resolutions + 1, caches⟩
  | .refute rule =>
    let context ← clauses.context stack .empty premises
    let caches ← rule.refute datatypes caches (← hypothesesOf atoms clauses literals premises)
    return ⟨atoms, ← clauses.store slot ⟨literals, context⟩, stamps, resolutions, caches⟩
  | .permute a b =>
    let first :: units := premises | reject "there is no premise"
    let _ ← clauses.context stack .empty units
    let premise ← clauses.live stack atoms first
    let hypotheses ← hypothesesOf atoms clauses literals units
    let store ← permute caches.store hypotheses stack.current.assertions premise a b
    -- The step has used every assertion.
    let clauses ← clauses.store slot ⟨literals, stack.current⟩
    return ⟨atoms, clauses, stamps, resolutions, { caches with store }⟩

end Derivation
end Checker
