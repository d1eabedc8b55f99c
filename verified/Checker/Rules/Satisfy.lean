import Checker.Certificate
import Checker.Hypotheses

/-! The answer `sat`. -/

namespace Checker
open Spec

def satisfy (_datatypes : Datatypes) (_ranks : Array Rank) (_model : Model) (_formulas : List Term) : Result Unit :=
  notCovered "satisfy"

end Checker
