import Spec.Operator
import Spec.Sort

/-! The core operators of bit-vectors, on constants. -/

namespace Checker.Bits
open Spec

/-- What these operators take and give. -/
inductive Constant where
  | bool (value : Bool)
  | int (value : Int)
  | bitVec {width : Nat} (value : BitVec width)

variable {w : Nat}

def evaluateUnary (a : BitVec w) : BitVecOp → Option Constant
  | .extract high low => some (.bitVec (a.extractLsb high low))
  | .signExtend extra => some (.bitVec (a.signExtend (w + extra)))
  | .not => some (.bitVec (~~~a))
  | .neg => some (.bitVec (-a))
  | .toUnsigned => some (.int a.toNat)
  | _ => none

/-- All shifts by the width or more are the same, so none goes further. -/
def evaluateBinary (a b : BitVec w) : BitVecOp → Option Constant
  | .and => some (.bitVec (a &&& b))
  | .or => some (.bitVec (a ||| b))
  | .xor => some (.bitVec (a ^^^ b))
  | .add => some (.bitVec (a + b))
  | .mul => some (.bitVec (a * b))
  | .udiv => some (.bitVec (a.smtUDiv b))
  | .urem => some (.bitVec (a % b))
  | .shl => some (.bitVec (a <<< min b.toNat w))
  | .lshr => some (.bitVec (a >>> min b.toNat w))
  | .ashr => some (.bitVec (a.sshiftRight (min b.toNat w)))
  | .ult => some (.bool (a.toNat < b.toNat))
  | .slt => some (.bool (a.toInt < b.toInt))
  | _ => none

/-- The value of a core operator, if the operands are such as it takes. -/
def evaluate (op : BitVecOp) (result : Srt) : List Constant → Option Constant
  | [] => match op with
    | .constant value => some (.bitVec (.ofNat result.width value))
    | _ => none
  | [.int n] => if op = .ofInt then some (.bitVec (.ofInt result.width n)) else none
  | [.bitVec a] => evaluateUnary a op
  | [@Constant.bitVec w a, @Constant.bitVec v b] =>
    if op = .concat then some (.bitVec (a ++ b))
    else if same : v = w then evaluateBinary a (b.cast same) op else none
  | _ => none

end Checker.Bits
