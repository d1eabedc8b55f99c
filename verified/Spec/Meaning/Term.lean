import Spec.Meaning.Op
import Spec.Term

/-! The value of a term. -/

namespace Spec
noncomputable section
open Value

variable {D : Domains}

/-- `defined` gives the defined functions by number, and `variables` the values by level. -/
def Term.value (I : Interpretation D) (defined : Nat → List (Value D) → Value D)
    (variables : List (Value D)) : Term → Value D
  | .apply op sort arguments =>
    (op.apply I sort (arguments.map (·.value I defined variables))).coerce sort
  | .call number sort arguments =>
    (defined number (arguments.map (·.value I defined variables))).coerce sort
  | .variable level sort => (variables.getD level default).coerce sort
  | .let values body =>
    body.value I defined (variables ++ values.map (·.value I defined variables))
  | .forall sorts body =>
    truth (∀ values, Fit values sorts → (body.value I defined (variables ++ values)).toBool)
  | .exists sorts body =>
    truth (∃ values, Fit values sorts ∧ (body.value I defined (variables ++ values)).toBool)
  | .lambda sort body =>
    array (.array sort body.sort) fun index => body.value I defined (variables ++ [index])

/-- The defined functions, from their bodies with the newest first. Each can use the older ones. -/
def defined (I : Interpretation D) : List Term → Nat → List (Value D) → Value D
  | [], _, _ => default
  | body :: older, number, arguments =>
    if number = older.length then body.value I (defined I older) arguments
    else defined I older number arguments

/-- A Boolean term, with the bodies of the definitions that came before it. -/
structure Formula where
  definitions : List Term
  term : Term

def Formula.Holds (I : Interpretation D) (formula : Formula) : Prop :=
  (formula.term.value I (defined I formula.definitions) []).toBool

end
end Spec
