import Checker.Certificate
import Checker.Hypotheses

/-! Define. -/

namespace Checker
open Spec

def defineFloat (_hypotheses : Hypotheses) (_t : Term) (_positions : List Nat) : Result Unit :=
  notCovered "defineFloat"

end Checker
