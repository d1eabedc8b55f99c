import Checker.Arithmetic.Rational
import Checker.Term.Basic

/-! Polynomials with rational coefficients, whose variables are terms.

The summands are sorted by `rank` and none is zero, so equal polynomials are equal lists, unless two
monomials tie. No proof rests on that. -/

namespace Checker.Arithmetic

/-- Variables with their exponents, sorted by hash. -/
abbrev Monomial := List (Term × Nat)

def Monomial.mul : Monomial → Monomial → Monomial
  | [], n => n
  | m, [] => m
  | (x, i) :: m, (y, j) :: n =>
    if x = y then (x, i + j) :: mul m n
    else if x.hash < y.hash then (x, i) :: mul m ((y, j) :: n)
    else (y, j) :: mul ((x, i) :: m) n

structure Summand where
  /-- The sum of the ranks of the variables, so that multiplying keeps the order. -/
  rank : Nat
  coefficient : Rat
  monomial : Monomial
  deriving DecidableEq

abbrev Polynomial := List Summand

namespace Polynomial

def constant (c : Rat) : Polynomial := if c.num = 0 then [] else [⟨0, c, []⟩]

/-- The rank leaves room for a degree of 128 in a small number. -/
def ofVariable (x : Term) : Polynomial := [⟨(x.hash >>> 8).toNat, 1, [(x, 1)]⟩]

def add (p q : Polynomial) : Polynomial :=
  match _hp : p, _hq : q with
  | [], _ => q
  | _, [] => p
  | s :: p', t :: q' =>
    if s.rank < t.rank then s :: add p' q
    else if s.rank = t.rank ∧ s.monomial = t.monomial then
      let c := plus s.coefficient t.coefficient
      if c.num = 0 then add p' q' else { s with coefficient := c } :: add p' q'
    else t :: add p q'
termination_by p.length + q.length
decreasing_by all_goals subst_vars; simp only [List.length_cons]; omega

def addPairs : List Polynomial → List Polynomial
  | p :: q :: rest => add p q :: addPairs rest
  | rest => rest

theorem length_addPairs (ps : List Polynomial) : (addPairs ps).length ≤ ps.length := by
  fun_induction addPairs ps <;> simp <;> omega

/-- Adds as merge sort merges, so that a long sum is not quadratic. -/
def sum : List Polynomial → Polynomial
  | [] => []
  | [p] => p
  | p :: q :: rest => sum (add p q :: addPairs rest)
termination_by ps => ps.length
decreasing_by have := length_addPairs rest; simp only [List.length_cons]; omega

def scale (p : Polynomial) (factor : @& Rat) : Polynomial :=
  if factor.num = 0 then []
  else if factor = 1 then p
  else p.map fun s => { s with coefficient := times factor s.coefficient }

def neg (p : Polynomial) : Polynomial := p.scale (-1)

def mul (p q : Polynomial) : Polynomial :=
  sum <| p.map fun s => q.map fun t =>
    ⟨s.rank + t.rank, times s.coefficient t.coefficient, s.monomial.mul t.monomial⟩

/-- The constant, and the other summands. -/
@[inline] def split : Polynomial → Rat × Polynomial
  | ⟨_, c, []⟩ :: rest => (c, rest)
  | p => (0, p)

def isOverIntegers (p : Polynomial) : Bool :=
  p.all fun s => s.monomial.all fun (x, _) => x.sort = .int

end Polynomial
end Checker.Arithmetic
