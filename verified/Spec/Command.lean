import Spec.Term

/-! What a script does to its problem. The reader turns each command of the text into these. -/

namespace Spec

inductive Command where
  /-- It gets the next number. -/
  | declareDatatype (datatype : Datatype)
  /-- It gets the next number. In the body, the parameters are the first variables. -/
  | define (parameters : List Srt) (body : Term)
  /-- A named assertion is tracked while cores are asked for. That does not change its meaning. -/
  | assert (term : Term) (isTracked : Bool)
  /-- The equation of a global recursive definition, which outlives its scope as the name does. -/
  | keep (equation : Term)
  /-- Drops the equations that were kept. -/
  | forget
  | push
  /-- Ends the innermost scope. The outermost is emptied. -/
  | pop
  | query (assumptions : List Term)

end Spec
