import Spec.Meaning.Real
import Spec.Sort

/-! The floats of IEEE 754, as SMT-LIB has them: an operator computes its exact result and rounds
once. -/

namespace Spec

/-- A float has a rational size, and an exact result a real one. There is one NaN and two zeros. -/
inductive Extended (Size : Type) where
  | nan
  | infinity (negative : Bool)
  | finite (negative : Bool) (size : Size)
  deriving DecidableEq

namespace Format

def maxExponent (format : Format) : Int := 2 ^ (format.exponent - 1) - 1

def minExponent (format : Format) : Int := 1 - format.maxExponent

/-- The bits of the significand that are stored. -/
def fraction (format : Format) : Nat := format.significand - 1

def width (format : Format) : Nat := format.exponent + format.significand

/-- The float with a bit pattern, which is read as an unsigned number. -/
def decode (format : Format) (bits : Nat) : Extended Rat :=
  let fraction := bits % 2 ^ format.fraction
  let exponent := bits / 2 ^ format.fraction % 2 ^ format.exponent
  let negative := bits.testBit (format.fraction + format.exponent)
  if exponent = 2 ^ format.exponent - 1 then
    if fraction = 0 then .infinity negative else .nan
  else if exponent = 0 then
    .finite negative (fraction * 2 ^ (format.minExponent - format.fraction))
  else
    .finite negative ((2 ^ format.fraction + fraction : Nat) *
      2 ^ (exponent - format.maxExponent - format.fraction))

/-- The values of a sort of floats. -/
def Float (format : Format) : Type := { x : Extended Rat // ∃ bits, format.decode bits = x }

def greatest (format : Format) : Rat :=
  2 ^ (format.maxExponent + 1) - 2 ^ (format.maxExponent - format.fraction)

end Format

inductive Mode where
  | nearestEven | nearestAway | towardPositive | towardNegative | towardZero
  deriving DecidableEq

/-- By the number of the constructor of `RoundingMode`. -/
def Mode.numbered : Nat → Mode
  | 0 => .nearestEven | 1 => .nearestAway | 2 => .towardPositive | 3 => .towardNegative
  | _ => .towardZero

/-- Whether the mode never makes a number of this sign larger in size. -/
def Mode.isInward (mode : Mode) (negative : Bool) : Bool :=
  mode = .towardZero || mode = if negative then .towardPositive else .towardNegative

noncomputable section
open Classical
variable {R : Type} [CompleteOrderedField R]

/-- Rounds the size of a number with this sign to an integer. -/
def Mode.round (mode : Mode) (negative : Bool) (size : R) : Int :=
  let below := floor size
  let rest := size - below
  let goesUp := match mode with
    | .nearestEven => 1 < 2 * rest ∨ (2 * rest = 1 ∧ below % 2 = 1)
    | .nearestAway => 1 ≤ 2 * rest
    | _ => 0 < rest ∧ ¬mode.isInward negative
  if goesUp then below + 1 else below

/-- The weight of the last place of the floats around a size, were there no greatest exponent. -/
def Format.ulp (format : Format) (size : R) : Rat :=
  let exponent := epsilon fun k : Int => ofRat (2 ^ k) ≤ size ∧ size < ofRat (2 ^ (k + 1))
  2 ^ (max exponent format.minExponent - format.fraction)

def Format.round (format : Format) (mode : Mode) : Extended R → Extended Rat
  | .nan => .nan
  | .infinity negative => .infinity negative
  | .finite negative size =>
    let ulp := format.ulp size
    let rounded : Rat := mode.round negative (size / ofRat ulp) * ulp
    if rounded ≤ format.greatest then .finite negative rounded
    else if mode.isInward negative then .finite negative format.greatest
    else .infinity negative

namespace Extended

def exact : Extended Rat → Extended R
  | nan => nan
  | infinity s => infinity s
  | finite s x => finite s (ofRat x)

def signed (negative : Bool) (size : R) : R := if negative then -size else size

/-- A real, with the sign that it gets if it is zero. -/
def ofReal (negativeZero : Bool) (x : R) : Extended R :=
  finite (if x = 0 then negativeZero else x < 0) (absolute x)

def withSign {Size : Type} (sign : Bool → Bool) : Extended Size → Extended Size
  | nan => nan
  | infinity s => infinity (sign s)
  | finite s x => finite (sign s) x

def isNegative {Size : Type} : Extended Size → Bool
  | nan => false
  | infinity s | finite s _ => s

def add (mode : Mode) : Extended R → Extended R → Extended R
  | nan, _ | _, nan => nan
  | infinity s, infinity t => if s = t then infinity s else nan
  | infinity s, _ | _, infinity s => infinity s
  | finite s x, finite t y =>
    ofReal (if s = t then s else mode = .towardNegative) (signed s x + signed t y)

def mul : Extended R → Extended R → Extended R
  | nan, _ | _, nan => nan
  | infinity s, infinity t => infinity (s ^^ t)
  | infinity s, finite t x | finite s x, infinity t => if x = 0 then nan else infinity (s ^^ t)
  | finite s x, finite t y => finite (s ^^ t) (x * y)

def div : Extended R → Extended R → Extended R
  | nan, _ | _, nan | infinity _, infinity _ => nan
  | infinity s, finite t _ => infinity (s ^^ t)
  | finite s _, infinity t => finite (s ^^ t) 0
  | finite s x, finite t y =>
    if y ≠ 0 then finite (s ^^ t) (x / y) else if x = 0 then nan else infinity (s ^^ t)

def sqrt : Extended R → Extended R
  | nan | infinity true => nan
  | infinity false => infinity false
  | finite s x =>
    have : Nonempty R := ⟨0⟩
    if s ∧ x ≠ 0 then nan else finite s (epsilon fun root => 0 ≤ root ∧ root * root = x)

def rem : Extended R → Extended R → Extended R
  | nan, _ | _, nan | infinity _, _ => nan
  | finite s x, infinity _ => finite s x
  | finite s x, finite _ y =>
    if y = 0 then nan else ofReal s (signed s (x - y * Mode.nearestEven.round false (x / y)))

def roundToIntegral (mode : Mode) : Extended R → Extended R
  | finite s x => finite s (mode.round s x)
  | x => x

def LessEqual : Extended R → Extended R → Prop
  | nan, _ | _, nan => False
  | infinity true, _ | _, infinity false => True
  | infinity false, _ | _, infinity true => False
  | finite s x, finite t y => signed s x ≤ signed t y

def Less (a b : Extended R) : Prop := LessEqual a b ∧ ¬LessEqual b a

end Extended
end
end Spec
