import Checker.Float.Round

/-! The exact results of the operators, on rationals. -/

namespace Checker.Floats
open Spec Extended

def signed (negative : Bool) (size : Rat) : Rat := if negative then -size else size

/-- A number, with the sign that it gets if it is zero. -/
def ofNumber (negativeZero : Bool) (x : Rat) : Extended Rat :=
  finite (if x = 0 then negativeZero else x < 0) (if x < 0 then -x else x)

def add (mode : Mode) : Extended Rat → Extended Rat → Extended Rat
  | nan, _ | _, nan => nan
  | infinity s, infinity t => if s = t then infinity s else nan
  | infinity s, _ | _, infinity s => infinity s
  | finite s x, finite t y =>
    ofNumber (if s = t then s else mode = .towardNegative) (signed s x + signed t y)

def mul : Extended Rat → Extended Rat → Extended Rat
  | nan, _ | _, nan => nan
  | infinity s, infinity t => infinity (s ^^ t)
  | infinity s, finite t x | finite s x, infinity t => if x = 0 then nan else infinity (s ^^ t)
  | finite s x, finite t y => finite (s ^^ t) (x * y)

def div : Extended Rat → Extended Rat → Extended Rat
  | nan, _ | _, nan | infinity _, infinity _ => nan
  | infinity s, finite t _ => infinity (s ^^ t)
  | finite s _, infinity t => finite (s ^^ t) 0
  | finite s x, finite t y =>
    if y ≠ 0 then finite (s ^^ t) (x / y) else if x = 0 then nan else infinity (s ^^ t)

def rem : Extended Rat → Extended Rat → Extended Rat
  | nan, _ | _, nan | infinity _, _ => nan
  | finite s x, infinity _ => finite s x
  | finite s x, finite _ y =>
    if y = 0 then nan else ofNumber s (signed s (x - y * Mode.nearestEven.roundRat false (x / y)))

def roundToIntegral (mode : Mode) : Extended Rat → Extended Rat
  | finite s x => finite s (mode.roundRat s x)
  | x => x

def lessEqual : Extended Rat → Extended Rat → Bool
  | nan, _ | _, nan => false
  | infinity true, _ | _, infinity false => true
  | infinity false, _ | _, infinity true => false
  | finite s x, finite t y => signed s x ≤ signed t y

def less (a b : Extended Rat) : Bool := lessEqual a b && !lessEqual b a

/-- Bounds on a square root, which are equal if it is rational. A root that is not lies far enough
from each float and each midpoint that twice their bits tell it apart. -/
def rootBounds (format : Format) (x : Rat) : Rat × Rat :=
  let extra := 2 * format.significand + 8
  let square := (x.num.natAbs * x.den) <<< (2 * extra)
  let root := square.sqrt
  let scale := x.den <<< extra
  (mkRat root scale, mkRat (if root * root = square then root else root + 1) scale)

/-- A number that rounds as the square root does. -/
def sqrt (format : Format) (mode : Mode) : Extended Rat → Option (Extended Rat)
  | nan | infinity true => some nan
  | infinity false => some (infinity false)
  | finite s x =>
    if s ∧ x ≠ 0 then some nan else
      let (low, high) := rootBounds format x
      if 0 ≤ low ∧ 0 ≤ high ∧ low * low ≤ x ∧ x ≤ high * high ∧
        format.roundSize mode s low = format.roundSize mode s high
      then some (finite s low) else none

/-- The real that a float is: 0 for NaN, and the power of two after the greatest for an infinity. -/
def place (format : Format) : Extended Rat → Rat
  | nan => 0
  | infinity s => signed s (2 ^ (format.maxExponent + 1))
  | finite s x => signed s x

end Checker.Floats
