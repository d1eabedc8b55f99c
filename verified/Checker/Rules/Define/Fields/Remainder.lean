import Checker.Rules.Define.Fields.Round

/-! The circuit of `fp.rem`. It counts in halves of the last place of the divisor. The dividend is
then its significand times 2 to a `gap`, which repeated squaring reduces modulo twice the divisor.
That leaves the parity of the quotient too. -/

namespace Checker.Fields
open Spec Bits

variable {format : Format} {room w v : Nat}

def timesModulo (modulus p : Word w) (q : Word v) : Word w :=
  let wide := 2 * w + 1
  Word.slice (p.resize wide * q.resize wide % modulus.resize wide) 0 w

/-- Takes in so many of the lowest bits of the gap, from the highest down. -/
def powerModulo (modulus : Word w) (gap : Word room) (power : Word w) : Nat → Word w
  | 0 => power
  | position + 1 =>
    let factor := choose (gap.isSet position) (power.pad 1) (power.resize _)
    powerModulo modulus gap (timesModulo modulus power factor) position

/-- Whether the nearest multiple of the divisor lies above the dividend, and how far it is. -/
def nearest (residue divisor : Word w) : Truth × Word w :=
  let isOdd := (residue.ult divisor).not
  let below : Word w := choose isOdd (residue - divisor) residue
  let above : Word w := divisor - below
  let goesUp := any [above.ult below, all [isOdd, equal above below]]
  (goesUp, choose goesUp above below)

def Unpacked.remainder (x y : Unpacked room w) (gap : Word room) : Unpacked room (w + 1) :=
  let modulus := y.significand.pad 2
  let power := powerModulo modulus gap (number 1 _) (room - 2)
  let (goesUp, distance) :=
    nearest (timesModulo modulus power x.significand) ((y.significand.pad 1).resize _)
  Unpacked.normalize ⟨x.sign.xor goesUp, y.exponent, distance.slice 0 _⟩ w .any

/-- It is exact, so any mode will do. -/
def remainder (room : Nat) (a b : Pattern format) : Pattern format :=
  let (x, y) := (a.normalized room, b.normalized room)
  let gap : Word room := x.exponent - y.exponent + number 1 room
  let exact := x.remainder y gap
  .choose (any [a.isSpecial, b.isNaN, b.isZero]) .nan <|
    .choose (any [b.isInfinite, gap.topBit]) a <|
      .of exact.sign (exact.round format (Rounding.constant .nearestEven) .any)

end Checker.Fields
