import Checker.Model.Context

/-! The values of the operators on Real, where some operand is not known to be rational. -/

namespace Checker.Model
open Spec Algebra

def Datum.isAlgebraic (x : Datum) : Bool := x matches .atom (.algebraic ..)

def Datum.fraction? : Datum → Option Fraction
  | .atom a => a.fraction?
  | _ => none

def sumOf (terms : List Fraction) : Fraction := terms.foldr .add (.ofRational 0)

def productOf (point : Point) (factors : List Fraction) : Fraction :=
  factors.foldr (fun a b => (a.mul b).reduce point) (.ofRational 1)

def Context.applyAlgebraic (context : Context) (op : Op) (result : Srt) (operands : List Datum) :
    Result Datum := do
  let point := context.sorts.extension.point
  let real (a : Fraction) : Result Datum := do
    ensure (result ≠ .int) "an operator on Int has a Real operand"
    Datum.atom <$> Atom.ofFraction point a
  match op, ← computed (operands.mapM Datum.fraction?) with
  | .le, [a, b] => (fun order => .bool (order ≤ 0)) <$> a.compare point b
  | .toInt, [a] => .int <$> a.floor point
  | .add, terms => real (sumOf terms)
  | .mul, factors => real (productOf point factors)
  | .sub, [a] => real a.neg
  | .sub, a :: b :: rest => real (a.add (sumOf (b :: rest)).neg)
  | .divide, [a, b] => do
    if (← b.sign point) = 0 then context.unspecified op result operands else real (a.mul b.inverse)
  | _, _ => computed none

end Checker.Model
