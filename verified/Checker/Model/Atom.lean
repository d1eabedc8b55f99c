import Checker.Algebra.Field
import Checker.Term.Head
import Spec.Meaning.Float

/-! The values of a model that have no parts. -/

namespace Checker.Model
open Spec Algebra

inductive Atom where
  | bool (value : Bool)
  | int (value : Int)
  | rational (value : Rat)
  /-- A real that may be irrational, with the integer part of its multiple by `hashScale`. -/
  | algebraic (value : Fraction) (scaled : Int)
  | bitVec {width : Nat} (value : BitVec width)
  | float (format : Format) (value : Extended Rat)
  /-- Of a declared sort. -/
  | element (sort : Srt) (number : Nat)
  deriving DecidableEq

def Atom.sort : Atom → Srt
  | .bool _ => .bool
  | .int _ => .int
  | .rational _ | .algebraic .. => .real
  | @bitVec width _ => .bitVec width
  | .float format _ => .float format
  | .element sort _ => sort

def Atom.fraction? : Atom → Option Fraction
  | .rational q => some (.ofRational q)
  | .algebraic value _ => some value
  | _ => none

@[inline] def Atom.isAlgebraic (a : Atom) : Bool := a matches .algebraic ..

/-- Whether two atoms are one value, if that can be decided. -/
def Atom.same (point : @& Point) (a b : Atom) : Option Bool :=
  if a.isAlgebraic || b.isAlgebraic then do
    return (← ((← a.fraction?).compare point (← b.fraction?)).toOption) = 0
  else some (a = b)

/-- Hashes have 63 bits, so that as a `Nat` they need no memory. -/
def hashInteger (n : Int) : UInt64 := mixHash 1 (n % 2147483647).toNat.toUInt64 >>> 1

/-- A real is hashed by the integer part of this multiple, which an irrational has too. -/
def hashScale : Rat := 4294967296

def Atom.ofFraction (point : Point) (a : Fraction) : Result Atom :=
  match a.reduce point with
  | ⟨.const above, .const below⟩ => pure (.rational (above / below))
  | a => do
    ensure ((← point.oracle.sign a.denominator) ≠ 0) "a denominator vanishes"
    .algebraic a <$> (a.mul (.ofRational hashScale)).floor point

def hashFloat : Extended Rat → UInt64
  | .finite _ size => hashInteger (size.num + 65599 * size.den)
  | _ => 0

/-- It depends only on the value, not on how that is written. -/
def Atom.hash : Atom → UInt64
  | .bool b => b.toUInt64
  | .int n => hashInteger n
  | .rational q => hashInteger (q * hashScale).floor
  | .algebraic _ scaled => hashInteger scaled
  | .bitVec x => hashInteger x.toNat
  | .float _ x => hashFloat x
  | .element _ number => hashInteger number

/-- Whether the floats of the format are small enough to be written out as rationals. -/
def canDecode (format : Format) : Bool := format.exponent ≤ 24

end Checker.Model
