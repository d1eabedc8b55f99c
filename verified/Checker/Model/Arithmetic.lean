import Checker.Model.Context

/-! The values of the operators on Int and Real. -/

namespace Checker.Model
open Spec

def Datum.int? : Datum → Option Int
  | .int n => some n
  | _ => none

def Datum.rational? : Datum → Option Rat
  | .rational q => some q
  | _ => none

/-- `+`, `-` and `*`. -/
@[specialize] def inRing {R : Type} [Add R] [Sub R] [Neg R] [Mul R] [OfNat R 0] [OfNat R 1] :
    Op → List R → Option R
  | .add, terms => some (terms.foldr (· + ·) 0)
  | .mul, factors => some (factors.foldr (· * ·) 1)
  | .sub, [x] => some (-x)
  | .sub, x :: rest => some (x - rest.foldr (· + ·) 0)
  | _, _ => none

def Context.applyArithmetic (context : Context) (op : Op) (result : Srt) (operands : List Datum) :
    Result Datum :=
  match op, operands with
  | .le, [.int a, .int b] | .le, [.rational a, .rational b] => pure (.bool (a ≤ b))
  | .divide, [.rational a, .rational b] =>
    if b = 0 then context.unspecified op result operands else pure (.rational (a / b))
  | .div, [.int a, .int b] =>
    if b = 0 then context.unspecified op result operands else pure (.int (a / b))
  | .mod, [.int a, .int b] =>
    if b = 0 then context.unspecified op result operands else pure (.int (a % b))
  | .toReal, [.int n] => pure (.rational n)
  | .toInt, [.rational q] => pure (.int q.floor)
  | _, _ => computed <|
    if result = .int then do return .int (← inRing op (← operands.mapM Datum.int?))
    else do return .rational (← inRing op (← operands.mapM Datum.rational?))

end Checker.Model
