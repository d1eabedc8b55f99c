import Checker.Arithmetic.Cache
import Checker.Certificate
import Checker.Hypotheses

/-! Normalize on numbers and comparisons. -/

namespace Checker
open Spec

def normalizeArithmetic (_cache : PolynomialCache) (_s _t : Term) : Result PolynomialCache :=
  notCovered "normalizeArithmetic"

end Checker
