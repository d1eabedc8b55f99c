import Checker.Rules.Define.Fields.Sum

/-! The circuits of `fp.mul` and `fp.fma`. -/

namespace Checker.Fields
open Spec Bits

variable {format : Format}

/-- Exact, for finite operands. -/
def product (room : Nat) (a b : Pattern format) :
    Unpacked room (format.fraction + 1 + (format.fraction + 1)) :=
  let (x, y) := (a.normalized room, b.normalized room)
  Unpacked.normalize (most := 1) (range := .any) {
    sign := a.sign.xor b.sign
    exponent := x.exponent + y.exponent - bias format room + number 1 room
    significand := x.significand.resize _ * y.significand.resize _ }

/-- Unless it is NaN. -/
def productIsInfinite (a b : Pattern format) : Truth := any [a.isInfinite, b.isInfinite]

def productIsNaN (a b : Pattern format) : Truth :=
  any [a.isNaN, b.isNaN, all [productIsInfinite a b, any [a.isZero, b.isZero]]]

def multiply (room : Nat) (m : Rounding) (a b : Pattern format) : Pattern format :=
  let p := product room a b
  .pack (productIsNaN a b) (productIsInfinite a b) p.sign (p.round format m .any)

def fma (room : Nat) (m : Rounding) (a b c : Pattern format) : Pattern format :=
  let (p, isInfinite, z) := (product room a b, productIsInfinite a b, c.normalized room)
  let sum := p.add ⟨z.sign, z.exponent, z.significand.pad _⟩ m .any
  .pack (any [productIsNaN a b, c.isNaN, all [isInfinite, c.isInfinite, p.sign.xor c.sign]])
    (any [isInfinite, c.isInfinite])
    (choose isInfinite p.sign (choose c.isInfinite c.sign sum.sign)) (sum.round format m .any)

end Checker.Fields
