import Checker.BitVec.Shape

/-! Define, by equations: shifts, products, quotients and remainders in simpler operators. -/

namespace Checker.Bits

variable {w : Nat}

/-- `a < b`, as the carry out of `(bvnot a) + b`. -/
def Word.precedes (a b : Word w) : Truth := (Word.carry (~~~a) b).bit (w - 1)

/-- `a`, shifted by so many of the lowest bits of `b`. -/
def barrelShift (kind : Shift) (a b : Word w) : Nat → Word w
  | 0 => a
  | j + 1 =>
    let x := barrelShift kind a b j
    if 2 ^ j < w then choose (b.bit j) (x.shift kind (number (2 ^ j) w)) x else x

/-- The sum of so many rows. -/
def longMultiplication (a b : Word w) : Nat → Word w
  | 0 => number 0 w
  | j + 1 => longMultiplication a b j + choose (b.bit j) (a.shift .left (number j w)) (number 0 w)

/-- Shifts one digit in from below. -/
def Word.push (x : Word w) (digit : Word 1) : Word w := Word.slice (x ++ digit) 0 w

/-- The quotient and the remainder after so many rounds, for a divisor with leading zeros. -/
def longDivision (a b ones : Word w) (zeros : Nat) : Nat → Word w × Word w
  | 0 => (number 0 w, number 0 w)
  | rounds + 1 =>
    let (q, r) := longDivision a b ones zeros rounds
    let j := w - (rounds + 1)
    let s := r.push (a.slice j 1)
    let isLess := s.precedes b
    (q.push (choose isLess (number 0 1) (number 1 1)),
      choose isLess s (~~~(~~~s + b)) &&& ones.shift .right (number (max j zeros) w))

/-- Those of a constant other than 0, and else none. -/
def Word.leadingZeros (b : Word w) : Nat :=
  match b.value? with
  | some value => if value.toNat = 0 then 0 else w - (value.toNat.log2 + 1)
  | none => 0

/-- The term that one of this shape equals, if it is defined by an equation. -/
def equation? : Shape w → Option (Word w)
  | .shift kind a b => some <|
    choose (b.precedes (number w w)) (barrelShift kind a b (w.log2 + 1)) (a.shift kind (number w w))
  | .mul a b => some (longMultiplication a b w)
  | .udiv a b => some (longDivision a b (.ones w) b.leadingZeros w).1
  | .urem a b => some (longDivision a b (.ones w) b.leadingZeros w).2
  | _ => none

end Checker.Bits
