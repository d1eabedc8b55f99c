import Checker.Algebra.Poly

/-! Polynomials in one variable, whose coefficients are polynomials in the others. -/

namespace Checker.Algebra

/-- The constant is first. -/
abbrev Univariate := List Poly

namespace Univariate

/-- Adds a constant to `x * p`. -/
@[inline] def cons (c : Poly) (p : Univariate) : Univariate :=
  if p.isEmpty && c.isZero then [] else c :: p

def add : Univariate → Univariate → Univariate
  | [], p | p, [] => p
  | a :: p, b :: q => cons (a.add b) (add p q)

def scale (p : Univariate) (factor : Poly) : Univariate :=
  if factor.isZero then [] else p.map factor.mul

def neg (p : Univariate) : Univariate := p.scale (.const (-1))

def mul : Univariate → Univariate → Univariate
  | [], _ => []
  | c :: p, q => add (q.scale c) (cons .zero (mul p q))

def lead (p : Univariate) : Poly := p.getLast?.getD .zero

/-- Multiplies the coefficients by `k`, `k + 1` and so on. -/
def weighted (k : Nat) : Univariate → Univariate
  | [] => []
  | c :: p => c.scale k :: weighted (k + 1) p

def derivative (p : Univariate) : Univariate := weighted 1 p.tail

def atRational (q : Rat) : Univariate → Poly
  | [] => .zero
  | c :: p => c.add ((atRational q p).scale q)

/-- `multiplier * f = quotient * g + remainder`. -/
structure Division where
  multiplier : Poly
  quotient : Univariate
  remainder : Univariate

/-- The multiplier is the leading coefficient of `g`, once for each coefficient of the quotient. -/
def pseudoDivide (g : Univariate) : Univariate → Division
  | [] => ⟨.one, [], []⟩
  | c :: f =>
    if f.length + 1 < g.length then ⟨.one, [], c :: f⟩
    else
      let ⟨multiplier, quotient, remainder⟩ := pseudoDivide g f
      let remainder := cons (multiplier.mul c) remainder
      let top := remainder.getD (g.length - 1) .zero
      ⟨g.lead.mul multiplier, cons top (quotient.scale g.lead),
        (remainder.scale g.lead).add (g.scale top.neg)⟩

end Univariate
end Checker.Algebra
