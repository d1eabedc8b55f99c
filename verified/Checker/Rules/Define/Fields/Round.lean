import Checker.Rules.Define.Fields.Unpacked

/-! The one rounding that every operator goes through. -/

namespace Checker.Fields
open Spec Bits

variable {room w : Nat}

/-- A term for a rounding mode. -/
abbrev Rounding := Typed .roundingMode

def Rounding.constant (mode : Mode) : Rounding :=
  let constructor := match mode with
    | .nearestEven => 0 | .nearestAway => 1 | .towardPositive => 2 | .towardNegative => 3
    | .towardZero => 4
  .apply (.construct constructor) []

def Rounding.is (m : Rounding) (mode : Mode) : Truth := equal m (Rounding.constant mode)

/-- Rounds off the last two bits, the guard and the sticky one, and keeps so many of the others. -/
def roundOff (m : Rounding) (sign : Truth) (x : Word w) (count : Nat) : Word count :=
  let (sticky, guard, last) := (x.isSet 0, x.isSet 1, x.isSet 2)
  let isOutward := choose sign (m.is .towardNegative) (m.is .towardPositive)
  let goesUp := choose (m.is .nearestEven) (all [guard, any [sticky, last]]) <|
    choose (m.is .nearestAway) guard (all [any [guard, sticky], isOutward])
  x.slice 2 count + (Word.flag goesUp).resize count

/-- The magnitude for a significand with two more bits. A carry out of the fraction goes into the
exponent, and from the greatest float to infinity. -/
def finish (format : Format) (m : Rounding) (sign : Truth) (exponent : Word room)
    (bits : Word (format.fraction + 2 + 1)) : Magnitude format :=
  let isNormal := bits.topBit
  let field := Word.slice (choose isNormal exponent (number 0 room)) 0 format.exponent
  let rounded := roundOff m sign (field ++ bits.slice 0 (format.fraction + 2)) _
  let overflows := all [isNormal, (exponent.slt ((Word.allSet format.exponent).resize room)).not]
  let isInward := any [m.is .towardZero, choose sign (m.is .towardPositive) (m.is .towardNegative)]
  let infinite := Pattern.infinite format
  choose overflows (choose isInward (infinite - number 1 _) infinite) rounded

/-- The magnitude of the float for a number that is normalised, or has the exponent 1. -/
def Unpacked.round (x : Unpacked room w) (format : Format) (m : Rounding) (range : Range) :
    Magnitude format :=
  let bits := (x.significand.pad (format.fraction + 3 - w)).abridge (format.fraction + 2)
  let one := number 1 room
  finish format m x.sign x.exponent <| match range with
    | .any => bits.shiftSticky (choose (x.exponent.slt one) (one - x.exponent) (number 0 room))
    | .notTiny => bits

end Checker.Fields
