import Checker.Model.Context

/-! The state of an evaluation, and the ways in which it can stop. -/

namespace Checker.Model
open Spec

/-- The values of the variables, by de Bruijn index. One that has none stands for any value. -/
abbrev Variables := List (Option Datum)

inductive Stop where
  /-- No finite number of tuples settles a binder. The term around it may still have a value. -/
  | undecided
  | flaw (flaw : Flaw)

/-- The results so far, with none for an undecided term. -/
abbrev Results := Std.HashMap Term (Option Datum)

structure Memory where
  closed : Results := ∅
  /-- Of the other terms, under the present values of the variables. -/
  bound : Results := ∅
  /-- The indices that are free in a term, as the bits of a number. -/
  free : Std.HashMap Term Nat := ∅
  shared : Std.HashSet Datum := ∅

abbrev Evaluation := EStateM Stop Memory

abbrev Evaluator := Variables → Term → Evaluation Datum

/-- Gives equal values of datatypes one address, so that they are compared in constant time. -/
def share (shared : Std.HashSet Datum) (x : Datum) : Datum × Std.HashSet Datum :=
  match x with
  | .constructed .. =>
    match shared.get? x with
    | some earlier => (earlier, shared)
    | none => (x, shared.insert x)
  | _ => (x, shared)

namespace Evaluation
variable {α : Type}

@[inline] def ofResult : Result α → Evaluation α
  | .ok a => pure a
  | .error flaw => throw (.flaw flaw)

@[inline] def decided : Option α → Evaluation α
  | some a => pure a
  | none => throw .undecided

@[inline] def attempt (evaluation : Evaluation α) : Evaluation (Option α) := fun memory =>
  match evaluation memory with
  | .ok a memory => .ok (some a) memory
  | .error .undecided memory => .ok none memory
  | .error stop memory => .error stop memory

@[inline] def toBool (evaluation : Evaluation Datum) : Evaluation Bool := do
  if let .bool b ← evaluation then pure b else ofResult (computed none)

@[specialize] def allFrom (test : Nat → Evaluation Bool) (position : Nat) (isDecided : Bool) :
    (count : Nat) → Evaluation Bool
  | 0 => decided (if isDecided then some true else none)
  | count + 1 => do
    match ← attempt (test position) with
    | some false => pure false
    | some true => allFrom test (position + 1) isDecided count
    | none => allFrom test (position + 1) false count

/-- False at the first member that fails the test, even if an earlier one was undecided. -/
@[inline] def all (members : Listing α) (test : α → Evaluation Bool) : Evaluation Bool :=
  allFrom (fun k => test (members.nth k)) 0 true members.size

/-- Evaluates a term with values for more variables, which are given in the written order. -/
def under (evaluate : Evaluator) (variables : Variables) (term : Term) (tuple : Variables) :
    Evaluation Datum := fun memory =>
  let outer := memory.bound
  match evaluate (tuple.reverse ++ variables) term { memory with bound := ∅ } with
  | .ok x memory => .ok x { memory with bound := outer }
  | .error stop memory => .error stop { memory with bound := outer }

end Evaluation
end Checker.Model
