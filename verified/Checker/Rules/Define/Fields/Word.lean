import Checker.Abbreviation.BitVec

/-! The small parts that the circuits of floats are made of. -/

namespace Checker.Bits

variable {w : Nat}

def Truth.xor (p q : Truth) : Truth := (equal p q).not

namespace Word

def allSet (width : Nat) : Word width := ~~~number 0 width

def top (x : Word w) (count : Nat) : Word count := x.slice (w - count) count

/-- With zeros below. -/
def pad (x : Word w) (count : Nat) : Word (w + count) :=
  if count = 0 then x.resize _ else x ++ number 0 count

/-- The top bits, and then a sticky one: whether any other is set. -/
def abridge (x : Word w) (count : Nat) : Word (count + 1) :=
  x.top count ++ flag (x.slice 0 (w - count)).isZero.not

def isSet (x : Word w) (position : Nat) : Truth := equal (x.slice position 1) (number 1 1)

def topBit (x : Word w) : Truth := x.isSet (w - 1)

/-- Shifts right by an unsigned distance. The lowest bit also says whether any was lost. -/
def shiftSticky {room : Nat} (x : Word w) (distance : Word room) : Word w :=
  let most := number w room
  let distance : Word room := choose (distance.ult most) distance most
  let distance := (distance.slice 0 (w.log2 + 1)).resize w
  let kept := x &&& (allSet w).shift .left distance
  x.shift .right distance ||| (flag (equal x kept).not).resize w

end Word
end Checker.Bits
