import Checker.BitVec.Evaluate
import Checker.Model.Algebraic
import Checker.Model.Arithmetic
import Checker.Model.Float

/-! The value of an operator that needs all its operands. -/

namespace Checker.Model
open Spec

def Datum.constant? : Datum → Option Bits.Constant
  | .int n => some (.int n)
  | .atom (.bitVec x) => some (.bitVec x)
  | _ => none

def Datum.ofConstant : Bits.Constant → Datum
  | .bool b => .bool b
  | .int n => .int n
  | .bitVec x => .atom (.bitVec x)

def Context.apply (context : Context) (op : Op) (result : Srt) (operands : List Datum) :
    Result Datum :=
  match op, operands with
  | .function number, _ => context.lookUp (.declared number) operands
  | .true, _ => pure (.bool true)
  | .not, [.bool b] => pure (.bool !b)
  | .equal, [a, b] => .bool <$> computed (context.sorts.same a b)
  | .distinct, a :: _ =>
    .bool <$> computed
      (areDistinct context.sorts.same (.constantArray a.sort (.bool false)) operands)
  | .integer n, _ => pure (.int n)
  | .rational q, _ => pure (.rational q)
  | .select, [array, index] => computed (array.select context.sorts.same index)
  | .store, [array, index, element] => computed (array.store context.sorts.same index element)
  | .constantArray, [element] =>
    if let .array index _ := result then pure (.constantArray index element) else computed none
  | .construct number, _ =>
    computed (Datum.construct? context.sorts.datatypes result number operands)
  | .selector number field, [.constructed _ constructor fields _ _] =>
    if constructor = number then computed fields[field]?
    else context.unspecified op result operands
  | .tester number, [.constructed _ constructor _ _ _] => pure (.bool (constructor = number))
  | .bitVec op, _ => computed do
    return .ofConstant (← Bits.evaluate op result (← operands.mapM Datum.constant?))
  | .float op, _ => context.applyFloat op result operands
  | _, _ =>
    if operands.any Datum.isAlgebraic then context.applyAlgebraic op result operands
    else context.applyArithmetic op result operands

end Checker.Model
