import Checker.Certificate
import Checker.Hypotheses

/-! Normalize. -/

namespace Checker
open Spec

def normalizeFloat (_s _t : Term) : Result Unit :=
  notCovered "normalizeFloat"

end Checker
