import Checker.Rules.Define.Fields.Round

/-! The circuits that convert between formats, and to and from integers. -/

namespace Checker.Fields
open Spec Bits

variable {format : Format} {w : Nat}

def convert (target : Format) (room : Nat) (m : Rounding) (a : Pattern format) : Pattern target :=
  let x := a.normalized room
  let x := { x with exponent := x.exponent - bias format room + bias target room }
  .pack a.isNaN a.isInfinite a.sign (x.round target m .any)

/-- The float for an unsigned integer with a sign. -/
def ofInteger (format : Format) (room : Nat) (m : Rounding) (sign : Truth) (size : Word w) :
    Pattern format :=
  let x : Unpacked room w := ⟨sign, bias format room + number (w - 1) room, size⟩
  .pack Truth.true.not Truth.true.not sign ((x.normalize (w - 1) .notTiny).round format m .notTiny)

/-- The size of a float as an integer, and when it has none below `2^(width + 1)`. -/
def integerSize (room : Nat) (m : Rounding) (a : Pattern format) (width : Nat) :
    Word (width + 2) × Truth :=
  let x := a.unpack room
  let distance : Word room := bias format room + number width room - x.exponent
  let fixedPoint := (x.significand.pad (width + 3)).shiftSticky distance
  (roundOff m a.sign (number 0 1 ++ fixedPoint.abridge (width + 2)) _,
    any [a.isSpecial, distance.topBit])

/-- A float with no bits after the point is its own. -/
def roundToIntegral (room : Nat) (m : Rounding) (a : Pattern format) : Pattern format :=
  let (size, stays) := integerSize room m a format.fraction
  .choose stays a (ofInteger format room m a.sign size)

/-- Says that `t` is the float as an integer, if that lies from `-least` to `most`. -/
def isIntegerOf (room : Nat) (m : Rounding) (a : Pattern format) (t least most : Word w) : Truth :=
  let (size, isBeyond) := integerSize room m a w
  let limit := Word.resize (choose a.sign least most) _
  any [isBeyond, limit.ult size, equal t ((size.slice 0 w).negatedIf a.sign)]

def isUnsignedOf (room : Nat) (m : Rounding) (a : Pattern format) (t : Word w) : Truth :=
  isIntegerOf room m a t (number 0 w) (.allSet w)

def isSignedOf (room : Nat) (m : Rounding) (a : Pattern format) (t : Word w) : Truth :=
  let most := (Word.allSet w).shift .right (number 1 w)
  isIntegerOf room m a t (most ^^^ .allSet w) most

end Checker.Fields
