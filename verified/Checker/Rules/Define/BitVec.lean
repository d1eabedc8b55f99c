import Checker.Certificate
import Checker.Hypotheses

/-! Define. -/

namespace Checker
open Spec

def defineBitVec (_hypotheses : Hypotheses) (_t : Term) (_positions : List Nat) : Result Unit :=
  notCovered "defineBitVec"

end Checker
