import Checker.Rules.Define.Fields.Round

/-! The circuit of `fp.div`. -/

namespace Checker.Fields
open Spec Bits

variable {format : Format} {w : Nat}

/-- The integer quotient to three more bits, and whether there is a remainder. -/
def stickyQuotient (x y : Word w) : Word (w + 3 + 1) :=
  let dividend := x.pad (w + 2)
  let divisor := y.resize _
  Word.slice (dividend / divisor) 0 (w + 3) ++ Word.flag (Word.isZero (dividend % divisor)).not

def quotient (room : Nat) (a b : Pattern format) : Unpacked room (format.fraction + 1 + 3 + 1) :=
  let (x, y) := (a.normalized room, b.normalized room)
  Unpacked.normalize (most := 1) (range := .any) {
    sign := a.sign.xor b.sign
    exponent := x.exponent - y.exponent + bias format room
    significand := stickyQuotient x.significand y.significand }

def divide (room : Nat) (m : Rounding) (a b : Pattern format) : Pattern format :=
  let q := quotient room a b
  .pack (any [a.isNaN, b.isNaN, all [a.isInfinite, b.isInfinite], all [a.isZero, b.isZero]])
    (any [a.isInfinite, b.isZero]) q.sign (choose b.isInfinite (number 0 _) (q.round format m .any))

end Checker.Fields
