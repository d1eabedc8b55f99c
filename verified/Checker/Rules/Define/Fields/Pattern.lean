import Checker.Rules.Define.Fields.Word
import Spec.Meaning.Float

/-! The parts of a float's bit pattern, and the operators that need no more than those. -/

namespace Checker.Fields
open Spec Bits

/-- The exponent and the fraction. -/
abbrev Magnitude (format : Format) := Word (format.exponent + format.fraction)

structure Pattern (format : Format) where
  bits : Word (1 + (format.exponent + format.fraction))

namespace Pattern
variable {format : Format}

def sign (a : Pattern format) : Truth := a.bits.topBit
def magnitude (a : Pattern format) : Magnitude format := a.bits.slice 0 _
def exponent (a : Pattern format) : Word format.exponent := a.magnitude.top _
def fraction (a : Pattern format) : Word format.fraction := a.magnitude.slice 0 _

def isTiny (a : Pattern format) : Truth := a.exponent.isZero
def isSpecial (a : Pattern format) : Truth := equal a.exponent (Word.allSet _)
def isNaN (a : Pattern format) : Truth := all [a.isSpecial, a.fraction.isZero.not]
def isInfinite (a : Pattern format) : Truth := all [a.isSpecial, a.fraction.isZero]
def isZero (a : Pattern format) : Truth := all [a.isTiny, a.fraction.isZero]

def nan : Pattern format := ⟨.allSet _⟩

def of (sign : Truth) (magnitude : Magnitude format) : Pattern format :=
  ⟨Word.flag sign ++ magnitude⟩

def choose (condition : Truth) (a b : Pattern format) : Pattern format :=
  ⟨Bits.choose condition a.bits b.bits⟩

def infinite (format : Format) : Magnitude format := (Word.allSet _).pad _

/-- A result, which is NaN or infinite under these conditions. -/
def pack (isNaN isInfinite sign : Truth) (magnitude : Magnitude format) : Pattern format :=
  choose isNaN nan (of sign (Bits.choose isInfinite (infinite format) magnitude))

def abs (a : Pattern format) : Pattern format := ⟨number 0 1 ++ a.magnitude⟩

def neg (a : Pattern format) : Pattern format := of a.sign.not a.magnitude

def same (a b : Pattern format) : Truth :=
  equal (choose a.isNaN nan a).bits (choose b.isNaN nan b).bits

/-- `a < b`, for numbers. Among those of one sign, the order of sizes is that of the patterns. -/
def below (a b : Pattern format) : Truth :=
  Bits.choose a.sign
    (Bits.choose b.sign (b.magnitude.ult a.magnitude) (all [a.isZero, b.isZero]).not)
    (all [b.sign.not, a.magnitude.ult b.magnitude])

/-- The formula for a class test or a comparison. -/
def formula? : FloatOp → List (Pattern format) → Option Truth
  | .isNaN, [a] => a.isNaN
  | .isInfinite, [a] => a.isInfinite
  | .isZero, [a] => a.isZero
  | .isSubnormal, [a] => all [a.isTiny, a.isZero.not]
  | .isNormal, [a] => (any [a.isTiny, a.isSpecial]).not
  | .isNegative, [a] => all [a.sign, a.isNaN.not]
  | .lt, [a, b] => all [a.isNaN.not, b.isNaN.not, a.below b]
  | .leq, [a, b] => all [a.isNaN.not, b.isNaN.not, (b.below a).not]
  | _, _ => none

end Pattern
end Checker.Fields
