import Checker.Certificate
import Checker.Hypotheses

/-! The core term for an operator of a script. -/

namespace Checker
open Spec

def unfoldBitVec (_op : BitVecOp) (_sort : Srt) (_arguments : List Term) : Result Term :=
  notCovered "unfoldBitVec"

end Checker
