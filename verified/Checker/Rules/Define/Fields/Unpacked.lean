import Checker.Rules.Define.Fields.Pattern

/-! Finite numbers whose exponents have room never to overflow. -/

namespace Checker.Fields
open Spec Bits

/-- The top bit of the significand weighs 2 to the exponent less the bias. -/
structure Unpacked (room width : Nat) where
  sign : Truth
  /-- In two's complement. -/
  exponent : Word room
  significand : Word width

inductive Range where
  | any
  /-- The exponent is at least 1, and stays so. -/
  | notTiny
  deriving DecidableEq

variable {format : Format} {room w : Nat}

def bias (format : Format) (room : Nat) :
    Word room := (Word.allSet (format.exponent - 1)).resize room

/-- A subnormal number has the exponent 1, and no hidden bit. -/
def Pattern.unpack (a : Pattern format) (room : Nat) : Unpacked room (format.fraction + 1) where
  sign := a.sign
  exponent := Word.resize (a.exponent ||| (Word.flag a.isTiny).resize _) room
  significand := Word.resize (Word.flag a.isTiny.not ++ a.fraction) _

/-- Shifts out so many leading zeros, if they are there. -/
def Unpacked.shiftOut (x : Unpacked room w) (range : Range) (step : Nat) : Unpacked room w :=
  let isClear := (x.significand.top step).isZero
  let amount := number step room
  let shifts := if range = .notTiny then all [isClear, amount.slt x.exponent] else isClear
  let shifted := ((x.significand.slice 0 (w - step)).pad step).resize w
  ⟨x.sign, x.exponent - choose shifts amount (number 0 room), choose shifts shifted x.significand⟩

def Unpacked.halvings (x : Unpacked room w) (range : Range) : Nat → Unpacked room w
  | 0 => x
  | count + 1 => (x.shiftOut range (2 ^ count)).halvings range count

/-- Shifts out leading zeros, of which a significand other than zero has at most `most`. -/
def Unpacked.normalize (x : Unpacked room w) (most : Nat) (range : Range) : Unpacked room w :=
  x.halvings range (if most = 0 then 0 else most.log2 + 1)

def Pattern.normalized (a : Pattern format) (room : Nat) : Unpacked room (format.fraction + 1) :=
  (a.unpack room).normalize format.fraction .any

end Checker.Fields
