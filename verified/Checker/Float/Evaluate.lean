import Checker.Flaw
import Checker.Float.Exact
import Spec.Operator

/-! The core operators of floating point, on constants. -/

namespace Checker.Floats
open Spec

/-- What these operators take and give. -/
inductive Constant where
  | bool (value : Bool)
  | real (value : Rat)
  | bitVec {width : Nat} (value : BitVec width)
  | float (format : Format) (value : Extended Rat)
  /-- By the number of its constructor. -/
  | mode (number : Nat)
  deriving DecidableEq

/-- A float is held as a rational, whose length grows with its exponent. -/
def ensureNarrow (format : Format) : Result Unit :=
  if 24 < format.exponent then notCovered "floats with more than 24 bits of exponent"
  else ensure format.IsProper "a format is too small"

def illSorted {α : Type} : Result α := reject "an operator of floating point is ill sorted"

/-- The result before rounding, or one that rounds alike. -/
def exact (format : Format) (mode : Mode) : FloatOp → List Constant → Option (Extended Rat)
  | .convert, [.float _ a] => a
  | .convert, [.real x] => ofNumber false x
  | .convert, [.bitVec n] => ofNumber false n.toInt
  | .ofUnsigned, [.bitVec n] => ofNumber false n.toNat
  | .add, [.float _ a, .float _ b] => add mode a b
  | .mul, [.float _ a, .float _ b] => mul a b
  | .div, [.float _ a, .float _ b] => div a b
  | .fma, [.float _ a, .float _ b, .float _ c] => add mode (mul a b) c
  | .sqrt, [.float _ a] => sqrt format mode a
  | .roundToIntegral, [.float _ a] => roundToIntegral mode a
  | _, _ => none

def round (format : Format) (mode : Mode) (exact : Option (Extended Rat)) : Result Constant := do
  ensureNarrow format
  .float format <$> expect (exact.bind (format.roundRat mode)) "a float cannot be computed"

def isOfClass (format : Format) : FloatOp → Extended Rat → Bool
  | .isNormal, .finite _ x => 2 ^ format.minExponent ≤ x
  | .isSubnormal, .finite _ x => 0 < x ∧ x < 2 ^ format.minExponent
  | .isZero, .finite _ x => x = 0
  | .isInfinite, .infinity _ | .isNaN, .nan => true
  | .isNegative, a => a.isNegative
  | _, _ => false

def extremum (free : Unit → Result Constant) (format : Format) (a b : Extended Rat)
    (firstWins secondWins : Bool) : Result Constant :=
  if b = .nan ∨ firstWins then return .float format a
  else if a = .nan ∨ secondWins ∨ a = b then return .float format b
  else do
    let chosen ← free ()
    ensure (chosen = .float format a ∨ chosen = .float format b) "an open case has a wrong value"
    return chosen

def toInteger (free : Unit → Result Constant) (width : Nat) (fits : Int → Bool) (mode : Mode) :
    Extended Rat → Result Constant
  | .finite negative size =>
    let n := if negative then -mode.roundRat negative size else mode.roundRat negative size
    if fits n then return .bitVec (.ofInt width n) else free ()
  | _ => free ()

def toBits (free : Unit → Result Constant) (format : Format) (a : Extended Rat) :
    Result Constant := do
  ensureNarrow format
  let bits ← if a = .nan then free () else pure (.bitVec (.ofNat format.width (format.encode a)))
  let @Constant.bitVec width value := bits | illSorted
  ensure (width = format.width ∧ format.decode value.toNat = a) "an open case has a wrong value"
  return bits

/-- The value of a core operator. Where the standard leaves it open, `free` gives it. -/
def evaluate (free : Unit → Result Constant) : FloatOp → Srt → List Constant → Result Constant
  | .ofBits, .float format, [.bitVec bits] => do
    ensureNarrow format
    return .float format (format.decode bits.toNat)
  | .abs, .float format, [.float own a] =>
    if own = format then return .float format (a.withSign fun _ => false) else illSorted
  | .neg, .float format, [.float own a] =>
    if own = format then return .float format (a.withSign not) else illSorted
  | .rem, .float format, [.float _ a, .float _ b] => round format .nearestEven (rem a b)
  | .min, _, [.float format a, .float other b] =>
    if other = format then extremum free format a b (less a b) (less b a) else illSorted
  | .max, _, [.float format a, .float other b] =>
    if other = format then extremum free format a b (less b a) (less a b) else illSorted
  | .leq, _, [.float _ a, .float _ b] => return .bool (lessEqual a b)
  | .lt, _, [.float _ a, .float _ b] => return .bool (less a b)
  | .toUnsigned, .bitVec width, [.mode mode, .float _ a] =>
    toInteger free width (fun n => 0 ≤ n ∧ n < 2 ^ width) (.numbered mode) a
  | .toSigned, .bitVec width, [.mode mode, .float _ a] =>
    toInteger free width (fun n => -2 ^ (width - 1) ≤ n ∧ n < 2 ^ (width - 1)) (.numbered mode) a
  | .toReal, _, [.float _ a] => if let .finite s x := a then return .real (signed s x) else free ()
  | .toBits, sort, [.float format a] =>
    if sort = .bitVec format.width then toBits free format a else illSorted
  | op, .bool, [.float format a] =>
    if op ∈ [.isNormal, .isSubnormal, .isZero, .isInfinite, .isNaN, .isNegative] then
      return .bool (isOfClass format op a)
    else illSorted
  | op, .float format, .mode mode :: operands =>
    round format (.numbered mode) (exact format (.numbered mode) op operands)
  | _, _, _ => illSorted

end Checker.Floats
