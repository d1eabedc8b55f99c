import Spec.Operator
import Spec.Sort

/-! Terms as a script writes them, with their names looked up and their sorts worked out. -/

namespace Spec

inductive Term where
  /-- With the sort of the result. -/
  | apply (op : Op) (sort : Srt) (arguments : List Term)
  /-- A function of `define-fun` or a named term, by the number of its definition. -/
  | call (definition : Nat) (sort : Srt) (arguments : List Term)
  /-- The parameters of a definition and the variables of `let` and of binders are numbered
  together, from 0 and from the outside in. -/
  | variable (level : Nat) (sort : Srt)
  | «let» (values : List Term) (body : Term)
  | «forall» (sorts : List Srt) (body : Term)
  | «exists» (sorts : List Srt) (body : Term)
  | lambda (sort : Srt) (body : Term)
  deriving Inhabited

def Term.sort : Term → Srt
  | .apply _ sort _ | .call _ sort _ | .variable _ sort => sort
  | .let _ body => body.sort
  | .forall .. | .exists .. => .bool
  | .lambda sort body => .array sort body.sort

end Spec
