import Checker.Arithmetic.Polynomial

/-! A polynomial compared with zero, and the rounding of one over the integers. -/

namespace Checker.Arithmetic

inductive Comparison where
  | equal | atMost | less
  deriving DecidableEq

/-- That of a sum. -/
def Comparison.add : Comparison → Comparison → Comparison
  | .less, _ | _, .less => .less
  | .equal, .equal => .equal
  | _, _ => .atMost

/-- `polynomial = 0`, `polynomial ≤ 0` or `polynomial < 0`. -/
structure Constraint where
  polynomial : Polynomial
  comparison : Comparison
  deriving DecidableEq

/-- The factor that makes the coefficients coprime integers. -/
def Polynomial.inverseContent (p : Polynomial) : Rat :=
  let numerator : Nat := p.foldl (init := 0) fun gcd s =>
    if gcd = 1 then 1 else if gcd = 0 then s.coefficient.num.natAbs
    else gcd.gcd s.coefficient.num.natAbs
  let denominator : Nat := p.foldl (init := 1) fun lcm s =>
    if s.coefficient.den = 1 then lcm else lcm.lcm s.coefficient.den
  if numerator = 1 then denominator else mkRat denominator numerator

namespace Constraint

/-- The truth value of a constraint without variables. -/
def truth? (c : Constraint) : Option Bool :=
  let (constant, rest) := c.polynomial.split
  if rest.isEmpty then
    some <| match c.comparison with
      | .equal => constant.num = 0
      | .atMost => constant.num ≤ 0
      | .less => constant.num < 0
  else none

/-- Whether multiplying by the factor keeps the comparison. -/
@[inline] def allows (c : Constraint) (factor : Rat) : Bool :=
  c.comparison = .equal || 0 < factor.num

@[inline] def scale (c : Constraint) (factor : Rat) : Constraint :=
  { c with polynomial := c.polynomial.scale factor }

/-- The positive multiple whose non-constant part has coprime integers as its coefficients. -/
def primitive (c : Constraint) : Constraint :=
  let factor := c.polynomial.split.2.inverseContent
  if 0 < factor.num then c.scale factor else c

/-- Rounds the constant, if the rest is sure to be an integer. -/
def roundConstant (c : Constraint) : Constraint :=
  let (constant, rest) := c.polynomial.split
  if !rest.isEmpty && rest.isOverIntegers && rest.all (·.coefficient.den = 1) then
    match c.comparison with
    | .equal => if constant.den = 1 then c else ⟨.constant 1, .equal⟩
    | .atMost => ⟨rest.add (.constant constant.ceil), .atMost⟩
    | .less => ⟨rest.add (.constant (constant.floor + 1 : Int)), .atMost⟩
  else c

def rounded (c : Constraint) : Constraint := c.primitive.roundConstant

end Constraint
end Checker.Arithmetic
