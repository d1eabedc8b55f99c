import Checker.Rules.Define.Fields.Round

/-! The circuit of `fp.sqrt`. -/

namespace Checker.Fields
open Spec Bits

variable {format : Format} {w : Nat}

/-- The root of so many of the top pairs of bits, digit by digit, and the rest, which is never more
than twice the root. -/
def digits (radicand : Word w) (pairs : Nat) : (done : Nat) → Word (done + 1) × Word (done + 1)
  | 0 => (number 0 1, number 0 1)
  | done + 1 =>
    let (root, rest) := digits radicand pairs done
    let next : Word (done + 1 + 2) := rest ++ radicand.slice (2 * (pairs - (done + 1))) 2
    let trial := root ++ number 1 2
    let fits := (next.ult trial).not
    (root ++ Word.flag fits, Word.slice (choose fits (next - trial) next) 0 _)

/-- The root of a significand, or of twice that, to one more bit, and whether there is a rest. -/
def stickyRoot (x : Word w) (doubles : Truth) : Word (w + 1 + 1) :=
  let radicand := Word.pad (choose doubles (x.pad 1) (x.resize _)) (w + 1)
  let (root, rest) := digits radicand (w + 1) (w + 1)
  root.slice 0 (w + 1) ++ Word.flag rest.isZero.not

def root (room : Nat) (a : Pattern format) : Unpacked room (format.fraction + 1 + 1 + 1) :=
  let x := a.normalized room
  let power : Word room := x.exponent - bias format room
  { sign := a.sign
    exponent := power.shift .arithmetic (number 1 room) + bias format room
    significand := stickyRoot x.significand (power.isSet 0) }

def sqrt (room : Nat) (m : Rounding) (a : Pattern format) : Pattern format :=
  .pack (any [a.isNaN, all [a.sign, a.isZero.not]]) a.isInfinite a.sign
    ((root room a).round format m .any)

end Checker.Fields
