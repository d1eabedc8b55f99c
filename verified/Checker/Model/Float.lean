import Checker.Float.Evaluate
import Checker.Model.Context

/-! The values of the operators of floating point. -/

namespace Checker.Model
open Spec

def Datum.toOperand : Datum → Result Floats.Constant
  | .atom (.rational x) => return .real x
  | .atom (.bitVec x) => return .bitVec x
  | .atom (.float format x) => return .float format x
  | .constructed (.datatype 0 []) number _ _ _ => return .mode number
  | .atom (.algebraic ..) => notCovered "a float that is made from an algebraic number"
  | _ => reject "an operand of floating point is ill sorted"

def Datum.ofResult : Floats.Constant → Result Datum
  | .bool b => return .atom (.bool b)
  | .real x => return .atom (.rational x)
  | .bitVec x => return .atom (.bitVec x)
  | .float format x => return .atom (.float format x)
  | .mode _ => Floats.illSorted

def Context.applyFloat (context : Context) (op : FloatOp) (result : Srt) (operands : List Datum) :
    Result Datum := do
  let free (_ : Unit) := do
    let chosen ← context.unspecified (.float op) result operands
    ensure (chosen.sort = result) "an open case has a value of another sort"
    chosen.toOperand
  Datum.ofResult (← Floats.evaluate free op result (← operands.mapM Datum.toOperand))

end Checker.Model
