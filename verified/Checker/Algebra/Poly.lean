import Checker.Arithmetic.Rational

/-! Polynomials in numbered variables, in Horner's form. -/

namespace Checker.Algebra
open Arithmetic (plus times)

/-- In `horner x high low`, which is `low + x * high`, `high` is not zero and has no variable above
`x`, and `low` has only variables below `x`. No proof rests on that. -/
inductive Poly where
  | const (c : Rat)
  | horner (x : Nat) (high low : Poly)
  deriving DecidableEq

namespace Poly

def zero : Poly := const 0
def one : Poly := const 1
def ofVariable (x : Nat) : Poly := horner x one zero

@[inline] def isZero : Poly → Bool
  | const c => c.num = 0
  | _ => false

@[inline] def isConstant (p : Poly) : Bool := p matches const _

/-- One more than the highest variable. -/
@[inline] def level : Poly → Nat
  | const _ => 0
  | horner x _ _ => x + 1

def isBelow (bound : Nat) : @& Poly → Bool
  | const _ => true
  | horner x high low => x < bound && high.isBelow bound && low.isBelow bound

@[inline] def make (x : Nat) (high low : Poly) : Poly :=
  if high.isZero then low else horner x high low

def add : Poly → Poly → Poly
  | const a, const b => const (plus a b)
  | horner x a b, q@(const c) => if c.num = 0 then horner x a b else horner x a (b.add q)
  | p@(const c), horner y a b => if c.num = 0 then horner y a b else horner y a (b.add p)
  | horner x a b, horner y c d =>
    if x = y then make x (a.add c) (b.add d)
    else if y < x then horner x a (b.add (horner y c d))
    else horner y c (d.add (horner x a b))
termination_by p q => sizeOf p + sizeOf q
decreasing_by all_goals subst_vars; simp; omega

def scaleBy (factor : @& Rat) : Poly → Poly
  | const c => const (if c.num = 0 then c else times factor c)
  | horner x high low => horner x (high.scaleBy factor) (low.scaleBy factor)

def scale (p : Poly) (factor : @& Rat) : Poly :=
  if factor.num = 0 then zero else if factor = 1 then p else p.scaleBy factor

def neg (p : Poly) : Poly := p.scale (-1)

def mul : Poly → Poly → Poly
  | const c, p | p, const c => p.scale c
  | horner x a b, horner y c d =>
    if x < y then make y (c.mul (horner x a b)) (d.mul (horner x a b))
    else if y < x then make x (a.mul (horner y c d)) (b.mul (horner y c d))
    else (make x (a.mul (horner y c d)) zero).add (b.mul (horner y c d))
termination_by p q => sizeOf p + sizeOf q

def pow (p : Poly) : Nat → Poly
  | 0 => one
  | n + 1 => (p.pow n).mul p

/-- The coefficient of the greatest monomial. -/
def leadingNumber : @& Poly → Rat
  | const c => c
  | horner _ high _ => high.leadingNumber

/-- Takes the gcd with each numerator, and the lcm with each denominator. -/
def gatherContent (content : Nat × Nat) : @& Poly → Nat × Nat
  | const c =>
    (if content.1 = 1 ∨ c.num = 0 then content.1 else content.1.gcd c.num.natAbs,
      if c.den = 1 then content.2 else content.2.lcm c.den)
  | horner _ high low => low.gatherContent (high.gatherContent content)

/-- The positive number that makes the coefficients coprime integers. -/
def inverseContent (all : List Poly) : Rat :=
  let (numerator, denominator) := all.foldl gatherContent (0, 1)
  let factor := mkRat denominator numerator
  if 0 < factor.num then factor else 1

/-- One choice among the multiples by a number. -/
def normalize (p : Poly) : Poly :=
  p.scale (if p.leadingNumber.num < 0 then -inverseContent [p] else inverseContent [p])

/-- The coefficients in the highest variable, with the constant first. -/
def coefficients (x : Nat) : Poly → List Poly
  | p@(horner y high low) => if y = x then low :: high.coefficients x else [p]
  | p => [p]

end Poly
end Checker.Algebra
