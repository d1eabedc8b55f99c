import Spec.Meaning.Float

/-! The bit patterns of floats. -/

namespace Spec.Format

/-- The formats that SMT-LIB has. -/
abbrev IsProper (format : Format) : Prop := 2 ≤ format.exponent ∧ 2 ≤ format.significand

def pack (format : Format) (negative : Bool) (exponent fraction : Nat) : Nat :=
  (negative.toNat * 2 ^ format.exponent + exponent) * 2 ^ format.fraction + fraction

def infinityBits (format : Format) (negative : Bool) : Nat :=
  format.pack negative (2 ^ format.exponent - 1) 0

/-- The one pattern of NaN that is a value in a certificate. -/
def nanBits (format : Format) : Nat :=
  format.pack false (2 ^ format.exponent - 1) (2 ^ (format.fraction - 1))

/-- The least positive float is 2 to this power. -/
def leastUnit (format : Format) : Int := format.minExponent - format.fraction

end Spec.Format
