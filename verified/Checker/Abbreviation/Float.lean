import Checker.Certificate
import Checker.Hypotheses

/-! The core term for an operator of a script. -/

namespace Checker
open Spec

def unfoldFloat (_op : FloatOp) (_sort : Srt) (_arguments : List Term) : Result Term :=
  notCovered "unfoldFloat"

end Checker
