import Checker.Certificate
import Checker.Flaw
import Checker.Model.Equality

/-! A model, in the form that evaluation uses. -/

namespace Checker.Model
open Spec

/-- What a model gives one function. -/
structure Graph where
  arity : Nat
  /-- An array of arrays, with one level for each argument. For a constant it is the value. -/
  results : Datum
  /-- The arguments that the model lists. -/
  tuples : List (List Datum)

structure Context where
  sorts : Sorts
  graphs : Std.HashMap Interpreted Graph

/-- The function of a model that decides an open case of an operator, and how many of the
operands, which have these sorts, it takes. -/
def openCase (result : Srt) : Op → List Srt → Option (Interpreted × Nat)
  | .divide, _ => some (.divideByZero, 1)
  | .div, _ => some (.divByZero, 1)
  | .mod, _ => some (.modByZero, 1)
  | .selector constructor field, [sort] => some (.selector sort constructor field, 1)
  | .float op, sorts => sorts.getLast?.map fun last => (.float op last result, sorts.length)
  | _, _ => none

/-- For what well-sorted terms and data never lack. -/
@[inline] def computed {α : Type} (option : Option α) : Result α :=
  expect option "a value cannot be computed"

def Context.lookUp (context : Context) (function : Interpreted) (arguments : List Datum) :
    Result Datum := do
  let graph ← expect context.graphs[function]? "the model lacks a function"
  ensure (arguments.length = graph.arity) "a function has the wrong arity"
  computed (graph.results.selectAll context.sorts.same arguments)

/-- The value of an operator where the standard leaves it open. -/
def Context.unspecified (context : Context) (op : Op) (result : Srt) (operands : List Datum) :
    Result Datum := do
  let (function, count) ← computed (openCase result op (operands.map Datum.sort))
  context.lookUp function (operands.take count)

end Checker.Model
