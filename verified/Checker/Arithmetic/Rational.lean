/-! Rational arithmetic that is quick on integers. Lean's own takes a gcd at each operation, and
that goes through the library of big numbers. -/

namespace Checker.Arithmetic

def plus (a b : @& Rat) : Rat :=
  if a.den = 1 ∧ b.den = 1 then (a.num + b.num : Int) else a + b

def times (a b : @& Rat) : Rat :=
  if a.den = 1 ∧ b.den = 1 then (a.num * b.num : Int) else a * b

end Checker.Arithmetic
