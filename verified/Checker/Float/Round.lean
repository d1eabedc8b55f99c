import Checker.Float.Pattern

/-! Rounding, of rationals. -/

namespace Spec

def Mode.isNearest (mode : Mode) : Bool := mode = .nearestEven || mode = .nearestAway

def Mode.roundRat (mode : Mode) (negative : Bool) (size : Rat) : Int :=
  let below := size.floor
  let rest := size - below
  let goesUp : Bool := match mode with
    | .nearestEven => 1 < 2 * rest ∨ (2 * rest = 1 ∧ below % 2 = 1)
    | .nearestAway => 1 ≤ 2 * rest
    | _ => 0 < rest ∧ ¬mode.isInward negative
  if goesUp then below + 1 else below

namespace Format

/-- The integer part of the binary logarithm of a positive number. -/
def exponentOf (size : Rat) : Int :=
  let guess : Int := size.num.natAbs.log2 - size.den.log2
  if 2 ^ guess ≤ size then guess else guess - 1

/-- The floats around a size are 2 to this power apart. -/
def unit (format : Format) (size : Rat) : Int :=
  if size = 0 then format.leastUnit else max (exponentOf size) format.minExponent - format.fraction

/-- Rounds as if there were no greatest exponent. -/
def roundSize (format : Format) (mode : Mode) (negative : Bool) (size : Rat) : Rat :=
  let ulp : Rat := 2 ^ format.unit size
  mode.roundRat negative (size / ulp) * ulp

/-- Brings a size that is rounded into the range. -/
def cap (format : Format) (mode : Mode) (negative : Bool) (rounded : Rat) : Extended Rat :=
  if rounded ≤ format.greatest then .finite negative rounded
  else if mode.isInward negative then .finite negative format.greatest
  else .infinity negative

/-- Gives `none` for a negative size, which no operator makes. -/
def roundRat (format : Format) (mode : Mode) : Extended Rat → Option (Extended Rat)
  | .finite negative size =>
    if 0 ≤ size then format.cap mode negative (format.roundSize mode negative size) else none
  | special => special

/-- A pattern of a float. The leading bit of a normal number adds the 1 that its exponent's
field lacks. -/
def encode (format : Format) : Extended Rat → Nat
  | .nan => format.nanBits
  | .infinity negative => format.infinityBits negative
  | .finite negative size =>
    let unit := format.unit size
    format.pack negative (unit - format.leastUnit).toNat (size / 2 ^ unit).num.natAbs

end Format
end Spec
