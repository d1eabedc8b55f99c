import Checker.Model.Evaluate

/-! Interpolant: a clause that follows from the assertions, and is false under the values that the
query gives to some constants. -/

namespace Checker
open Spec Model

/-- The number of `x` and the term `v`, if the term is `(= x v)` for a declared constant `x`. -/
def Term.assignment? : Term → Option (Nat × Term)
  | ⟨.op .equal, .bool, [⟨.op (.function number), _, [], _, _⟩, value], _, _⟩
  | ⟨.op .equal, .bool, [value, ⟨.op (.function number), _, [], _, _⟩], _, _⟩ =>
    some (number, value)
  | _ => none

/-- The clause without the literals that deny named assertions. -/
def interpolantOf (clause tracked : List Term) : List Term :=
  let denials := Std.HashSet.ofList (tracked.map Term.neg)
  clause.filter (!denials.contains ·)

/-- Of a declared sort it is known only that it has an element. -/
def Model.Sorts.unknown (datatypes : Datatypes) : Sorts :=
  ⟨datatypes, fun _ => ⟨1, false⟩, .none⟩

/-- Gives each constant the value that its partner has with no symbol interpreted. -/
def assign (sorts : Sorts) (ranks : Array Rank) (graphs : Std.HashMap Interpreted Graph) :
    List Term → Result (Std.HashMap Interpreted Graph)
  | [] => pure graphs
  | assumption :: rest => do
    let (number, value) ← expect assumption.assignment? "an assumption gives no constant a value"
    ensure (ranks[number]?.any (·.parameters.isEmpty)) "a symbol is not a declared constant"
    ensure (!graphs.contains (.declared number)) "a constant is given two values"
    let x ← computed (← Context.evaluate ⟨sorts, ∅⟩ ∅ [value]).head?
    assign sorts ranks (graphs.insert (.declared number) ⟨0, x, []⟩) rest

mutual
/-- Adds a term to those that have been seen to use only the allowed symbols. -/
def Term.vet (isAllowed : Nat → Bool) (seen : Std.HashSet Term) (t : Term) :
    Result (Std.HashSet Term) :=
  if seen.contains t then pure seen
  else
    match t with
    | ⟨head, _, arguments, _, _⟩ => do
      ensure (if let .op (.function number) := head then isAllowed number else Bool.true)
        "a symbol has no value"
      return (← Term.vetAll isAllowed seen arguments).insert t
termination_by structural t
def Term.vetAll (isAllowed : Nat → Bool) (seen : Std.HashSet Term) (terms : List Term) :
    Result (Std.HashSet Term) :=
  match terms with
  | [] => pure seen
  | t :: rest => do Term.vetAll isAllowed (← t.vet isAllowed seen) rest
termination_by structural terms
end

/-- `tracked` are the named assertions in force, and `assumptions` the query's own. -/
def interpolant (datatypes : Datatypes) (ranks : Array Rank)
    (clause tracked assumptions : List Term) : Result Unit := do
  let graphs ← assign (.unknown datatypes) ranks ∅ assumptions
  let literals := interpolantOf clause tracked
  let values ← Context.evaluate ⟨.unknown datatypes, graphs⟩ ∅ literals
  ensure (values.all (· = .bool false)) "a literal is true under the values"
  -- Evaluation skips what it does not need.
  let _ ← Term.vetAll (graphs.contains <| .declared ·) ∅ literals

end Checker
