import Spec.Term

/-! Numerals, decimals and the constants of bit-vectors, and the limits on their sorts. -/

namespace Spec.Reader

def bitVecSort (width : Nat) : Option Srt :=
  if 1 ≤ width ∧ width ≤ 2 ^ 20 then some (.bitVec width) else none

def floatSort (exponent significand : Nat) : Option Srt :=
  if 2 ≤ exponent ∧ 2 ≤ significand ∧ exponent + significand ≤ 2 ^ 20 then
    some (.float ⟨exponent, significand⟩)
  else none

def digit (radix : Nat) (c : Char) : Option Nat :=
  if c.isDigit then Option.guard (· < radix) (c.toNat - '0'.toNat)
  else if c.isAlpha then Option.guard (· < radix) (c.toLower.toNat - 'a'.toNat + 10)
  else none

/-- The number that some digits spell. Halving a long one keeps the time near linear. -/
def number (radix : Nat) (digits : List Char) : Option Nat :=
  if digits.length ≤ 32 then digits.foldlM (fun n c => return n * radix + (← digit radix c)) 0
  else do
    let low := digits.drop (digits.length / 2)
    let high ← number radix (digits.take (digits.length / 2))
    return high * radix ^ low.length + (← number radix low)
termination_by digits.length
decreasing_by all_goals simp; omega

def natural (digits : List Char) : Option Nat :=
  if digits.isEmpty ∨ 1000000 < digits.length then none else number 10 digits

def integer (value : Int) : Term := .apply (.integer value) .int []

def rational (value : Rat) : Term := .apply (.rational value) .real []

def bitVector (width value : Nat) : Option Term := do
  guard (value >>> width = 0)
  return .apply (.bitVec (.constant value)) (← bitVecSort width) []

/-- A numeral, which has the sort `numerals`, or a decimal. Either is multiplied by `sign`. -/
def signedConstant (numerals : Srt) (sign : Int) (spelling : List Char) : Option Term := do
  match spelling.span (· ≠ '.') with
  | (whole, []) =>
    let value := sign * (← natural whole)
    return if numerals = .real then rational value else integer value
  | (whole, _ :: fraction) =>
    return rational (mkRat (sign * (← natural (whole ++ fraction))) (10 ^ fraction.length))

def constant (numerals : Srt) : List Char → Option Term
  | '#' :: 'b' :: digits => number 2 digits >>= bitVector digits.length
  | '#' :: 'x' :: digits => number 16 digits >>= bitVector (4 * digits.length)
  | spelling => signedConstant numerals 1 spelling

end Spec.Reader
