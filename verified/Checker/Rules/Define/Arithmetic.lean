import Checker.Certificate
import Checker.Hypotheses

/-! Define. -/

namespace Checker
open Spec

def defineArithmetic (_hypotheses : Hypotheses) (_t : Term) (_positions : List Nat) : Result Unit :=
  notCovered "defineArithmetic"

end Checker
