import Checker.Model.Binder
import Checker.Model.Operator

/-! The value of a term under a model. -/

namespace Checker.Model
open Spec Evaluation

def operandsOf (evaluate : Term → Evaluation Datum) : List Term → Evaluation (List Datum)
  | [] => pure []
  | t :: rest => return (← evaluate t) :: (← operandsOf evaluate rest)

/-- The sort of the variable and the body, if the term is a `lambda`. -/
def lambda? (t : Term) : Option (Srt × Term) :=
  match t.head, t.arguments with
  | .lambda index, [body] =>
    if t.isTight ∧ t.sort = .array index body.sort then some (index, body) else none
  | _, _ => none

/-- An operator that needs all its operands is undecided if one is. -/
def Context.applyTo (context : Context) (evaluate : Term → Evaluation Datum) (op : Op)
    (result : Srt) (arguments : List Term) : Evaluation Datum := do
  ofResult (context.apply op result (← operandsOf evaluate arguments))

/-- `and` stops at a false part, `ite` needs one branch, and a read of a `lambda` one element. -/
def Context.step (context : Context) (evaluate : Evaluator) (variables : Variables) (t : Term) :
    Evaluation Datum :=
  match t.head, t.arguments with
  | .op .and, parts => .bool <$> all (.ofList parts) fun part => toBool (evaluate variables part)
  | .op .ite, [condition, a, b] => do
    if ← toBool (evaluate variables condition) then evaluate variables a else evaluate variables b
  | .op .select, [array, index] =>
    match (lambda? array).filter (·.1 = index.sort) with
    | some (_, body) => do under evaluate variables body [some (← evaluate variables index)]
    | none => context.applyTo (evaluate variables) .select t.sort t.arguments
  | .op op, arguments => context.applyTo (evaluate variables) op t.sort arguments
  | .variable index, _ => decided (if index < t.reach then variables[index]?.join else none)
  | .forall sorts, [body] => .bool <$> context.forall (under evaluate variables) t sorts body
  | .lambda index, [body] => context.lambda (under evaluate variables body) index body
  | _, _ => ofResult (reject "a witness has no value")

def Memory.recall (memory : Memory) (t : Term) : Option (Option Datum) :=
  if t.reach = 0 then memory.closed[t]? else memory.bound[t]?

def Memory.note (t : Term) (result : Option Datum) : Memory → Option Datum × Memory
  | ⟨closed, bound, free, shared⟩ =>
    let (result, shared) := match result with
      | some x => (share shared x).map some id
      | none => (none, shared)
    (result, if t.reach = 0 then ⟨closed.insert t result, bound, free, shared⟩
      else ⟨closed, bound.insert t result, free, shared⟩)

def Context.evaluateWithin (context : Context) (depth : Nat) (variables : Variables) (t : Term) :
    Evaluation Datum := do
  if let some result ← (·.recall t) <$> get then decided result
  else
    match depth with
    | 0 => throw .undecided
    | depth + 1 =>
      let result ← attempt (context.step (context.evaluateWithin depth) variables t)
      ofResult (ensure (t.isTight && result.all (·.sort = t.sort)) "a term is ill-formed")
      decided (← modifyGet (Memory.note t result))

/-- The values of closed terms. `shared` has the values of datatypes that the model uses. -/
def Context.evaluate (context : Context) (shared : Std.HashSet Datum) (terms : List Term) :
    Result (List Datum) :=
  match operandsOf (context.evaluateWithin 4294967295 []) terms { shared } with
  | .ok values _ => pure values
  | .error .undecided _ => reject "the model leaves a binder undecided"
  | .error (.flaw flaw) _ => throw flaw

end Checker.Model
