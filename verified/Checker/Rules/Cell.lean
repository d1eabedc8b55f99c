import Checker.Certificate
import Checker.Hypotheses

/-! Cell. -/

namespace Checker
open Spec

def cell (_hypotheses : Hypotheses) (_step : CellStep) : Result Unit :=
  notCovered "cell"

end Checker
