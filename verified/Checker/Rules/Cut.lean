import Checker.Arithmetic.Cache
import Checker.Certificate
import Checker.Hypotheses

/-! Cut -/

namespace Checker
open Spec

def cut (_cache : PolynomialCache) (_hypotheses : Hypotheses) (_program : List Instruction) : Result PolynomialCache :=
  notCovered "cut"

end Checker
