import Checker.Float.Fold

/-! Normalize for floating point: `s` is an operator or an `=` on constants, and `t` is a constant
with the same value. -/

namespace Checker
open Spec Floats

def normalizeFloat (datatypes : Datatypes) (s t : Term) : Result Unit := do
  let expected ← constantOf datatypes t
  match s.negated?, expected with
  | some atom, .bool truth => ensure ((← fold datatypes atom) = .bool !truth) "the values differ"
  | _, _ => ensure ((← fold datatypes s) = expected) "the values differ"

end Checker
