import Checker.Certificate
import Checker.Hypotheses

/-! Normalize. -/

namespace Checker
open Spec

def normalizeBitVec (_s _t : Term) : Result Unit :=
  notCovered "normalizeBitVec"

end Checker
