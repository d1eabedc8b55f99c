import Checker.Model.Context

/-! The values of the operators of floating point. -/

namespace Checker.Model
open Spec

/-- An open case is for `Context.unspecified`. -/
def Context.applyFloat (_context : Context) (_op : FloatOp) (_result : Srt)
    (_operands : List Datum) : Result Datum :=
  notCovered "floating point in a model"

end Checker.Model
