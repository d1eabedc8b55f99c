import Checker.Algebra.Univariate
import Checker.Flaw

/-! Computing with polynomials in one variable, where the others have values that are known only
through signs. -/

namespace Checker.Algebra

structure Oracle where
  /-- That of the value: -1, 0 or 1. -/
  sign : Poly → Result Int
  /-- A simpler polynomial of the same value. -/
  reduce : Poly → Poly

/-- For loops that end long before on any input that can be checked in a lifetime. -/
def plenty : Nat := 1000000000

def exhausted {α : Type} : Result α := notCovered "an algebraic computation this long"

namespace Oracle

def rational : Oracle where
  sign
    | .const c => pure c.num.sign
    | _ => reject "a polynomial has a variable without a value"
  reduce p := p

/-- Drops the leading coefficients that vanish. -/
def trim (oracle : Oracle) : Univariate → Result Univariate
  | [] => pure []
  | c :: p => do
    let p ← oracle.trim p
    if p.isEmpty then pure (if (← oracle.sign c) = 0 then [] else [c]) else pure (c :: p)

/-- A positive multiple with small coefficients, whose leading one does not vanish. -/
def tidy (oracle : Oracle) (p : Univariate) : Result Univariate :=
  let p : Univariate := p.map oracle.reduce
  oracle.trim (p.scale (.const (Poly.inverseContent p)))

def euclid (oracle : Oracle) : (fuel : Nat) → (f g : Univariate) → Result Univariate
  | 0, _, _ => exhausted
  | fuel + 1, f, g => do
    match ← oracle.tidy g with
    | [] => pure f
    | [_] => pure [.one]
    | g => oracle.euclid fuel g (Univariate.pseudoDivide g f).remainder

def gcd (oracle : Oracle) (f g : Univariate) : Result Univariate := oracle.euclid plenty f g

/-- Whether the gcd shows a common root in the closed interval, by changing its sign. -/
def haveCommonRoot (oracle : Oracle) (f g : Univariate) (low high : Rat) : Result Bool := do
  let common ← oracle.gcd f g
  let start ← oracle.sign (common.atRational low)
  let stop ← oracle.sign (common.atRational high)
  pure (low ≤ high ∧ start ≠ stop)

end Oracle
end Checker.Algebra
