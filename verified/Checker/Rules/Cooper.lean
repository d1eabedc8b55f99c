import Checker.Arithmetic.Cache
import Checker.Certificate
import Checker.Hypotheses

/-! Cooper -/

namespace Checker
open Spec

def cooper (_cache : PolynomialCache) (_hypotheses : Hypotheses) (_step : CooperStep) : Result PolynomialCache :=
  notCovered "cooper"

end Checker
