import Checker.Rules.Define.Fields.Round

/-! The circuit of `fp.add`. -/

namespace Checker.Fields
open Spec Bits

variable {format : Format} {room w : Nat}

def Unpacked.choose (condition : Truth) (x y : Unpacked room w) : Unpacked room w :=
  ⟨Bits.choose condition x.sign y.sign, Bits.choose condition x.exponent y.exponent,
    Bits.choose condition x.significand y.significand⟩

/-- Whether `y` is taken as the larger. -/
def Unpacked.yields (x y : Unpacked room w) : Truth :=
  any [x.significand.isZero, all [y.significand.isZero.not,
    Word.slt (x.exponent ++ x.significand) (y.exponent ++ y.significand)]]

/-- Three more bits are enough: if the smaller is shifted further, at most one bit cancels. -/
def Unpacked.addSmaller (large small : Unpacked room w) (m : Rounding) (subtracts : Truth) :
    Unpacked room (1 + w + 3) :=
  let widen (x : Unpacked room w) := Word.pad (number 0 1 ++ x.significand) 3
  let aligned := (widen small).shiftSticky (large.exponent - small.exponent)
  let significand : Word (1 + w + 3) := widen large + aligned.negatedIf subtracts
  let cancels := all [subtracts, significand.isZero]
  ⟨Bits.choose cancels (m.is .towardNegative) large.sign, large.exponent + number 1 room,
    significand⟩

def Unpacked.add (x y : Unpacked room w) (m : Rounding) (range : Range) :
    Unpacked room (1 + w + 3) :=
  let swaps := x.yields y
  ((choose swaps y x).addSmaller (choose swaps x y) m (x.sign.xor y.sign)).normalize (w + 3) range

def add (room : Nat) (m : Rounding) (a b : Pattern format) : Pattern format :=
  let sum := (a.unpack room).add (b.unpack room) m .notTiny
  .pack (any [a.isNaN, b.isNaN, all [a.isInfinite, b.isInfinite, a.sign.xor b.sign]])
    (any [a.isInfinite, b.isInfinite]) sum.sign (sum.round format m .notTiny)

end Checker.Fields
