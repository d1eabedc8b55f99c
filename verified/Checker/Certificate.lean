import Checker.Term.Basic

/-! The rules and the models of `docs/format.md`, with their terms and sorts looked up. -/

namespace Checker
open Spec

/-- A hypothesis of a Cut step or, after those, a result. -/
abbrev Operand := Nat

inductive Instruction where
  | combine (summands : List (Operand × Rat))
  | round (operand : Operand)
  | equate (a b : Term)
  | multiply (a b : Operand)
  | scale (operand : Operand) (factor : Term)
  | square (term : Term)

structure CooperStep where
  isRight : Bool
  «variable» : Term
  lower : Term
  upper : Term
  remainder : Option Term
  witness : Term
  conclusion : Term

/-- An item of a model's values. -/
abbrev ValueRef := Nat

inductive ValueDefinition where
  | bool (value : Bool)
  | number (value : Rat)
  | algebraic (coefficients : List Rat) (low high : Rat)
  | element (number : Nat)
  | array (entries : List (ValueRef × ValueRef)) (default : ValueRef)
  | constructed (constructor : Nat) (fields : List ValueRef)

structure Level where
  «variable» : Term
  value : ValueDefinition
  bounds : List Term

structure CellStep where
  levels : List Level
  «variable» : Term
  cover : List Term
  /-- Each is a list of bases with their exponents. -/
  factorizations : List (List (Term × Nat))

/-- The rules that take their hypotheses to a contradiction. Assume, Resolve and Permute also look
at the assertions or at whole clauses. -/
inductive Rule where
  | define (term : Term) (positions : List Nat)
  | congruence (pairs : List (Term × Term))
  | normalize (s t : Term)
  | cut (program : List Instruction)
  | cooper (step : CooperStep)
  | arrange (a b : Term)
  | cell (step : CellStep)
  | instantiate (quantifier : Term) (terms : List Term)

/-- What a model interprets. -/
inductive Interpreted where
  | declared (number : Nat)
  | divideByZero | divByZero | modByZero
  | selector (datatype : Srt) (constructor field : Nat)
  | size (sort : Srt)
  | counterexamples (quantifier : Term)
  | float (op : FloatOp) (lastArgument result : Srt)
  | relation (number : Nat)
  deriving DecidableEq, Hashable

structure Table where
  function : Interpreted
  entries : List (List ValueRef × ValueRef)
  default : ValueRef

structure Model where
  values : Array ValueDefinition := #[]
  tables : List Table := []

/-- The sorts of a declared function. -/
structure Rank where
  parameters : List Srt
  result : Srt

end Checker
