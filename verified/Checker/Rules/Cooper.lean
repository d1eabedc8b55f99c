import Checker.Arithmetic.Read
import Checker.Certificate
import Checker.Hypotheses

/-! Cooper: from `lower = -a x + p ≤ 0`, `upper = b x - q ≤ 0` and `d | e = c x + s`, with
`k = (a x - p) mod M`, conclude one of `b p - a q + b k ≤ 0`, `a | k + p` and
`a d | c k + c p + a s`. -/

namespace Checker
open Spec Arithmetic

namespace Cooper

/-- What `(mod dividend divisor)` reads as. -/
structure Remainder where
  dividend : Polynomial
  divisor : Int
  deriving DecidableEq

def readRemainder : Term → Reading Remainder
  | ⟨.op .mod, .int, [e, ⟨.op (.integer d), .int, _, _, _⟩], _, _⟩ => do
    ensure (e.sort = .int ∧ 0 < d) "a divisor is not positive"
    pure ⟨← readTerm e, d⟩
  | _ => (reject "a term is not a remainder by a constant" : Result _)

/-- The `p` of a hypothesis on Int that reads as `p ≤ 0`. -/
def readBound (hypotheses : Hypotheses) (literal : Term) : Reading Polynomial := do
  ensure (hypotheses.contain literal) "a bound is not a hypothesis"
  let c ← readConstraint literal
  let sides := (literal.negated?.getD literal).arguments
  ensure (c.comparison = .atMost ∧ sides.all (·.sort = .int)) "a bound is not on Int"
  pure c.polynomial

/-- The remainder that a hypothesis makes zero. Without one, 1 divides `x`. -/
def readDivisibility (hypotheses : Hypotheses) (x : Polynomial) : Option Term → Reading Remainder
  | none => pure ⟨x, 1⟩
  | some t => do
    ensure (hypotheses.contain (t.equal (.integer 0))) "the divisibility is not a hypothesis"
    readRemainder t

/-- The `t` of `(= t 0)` on Int. -/
def equatedToZero? (literal : Term) : Option Term := do
  let (a, b) ← equation? literal
  if a = .integer 0 then some b else if b = .integer 0 then some a else none

/-- The conclusion reads as `bound ≤ 0`, or makes one of the remainders zero. -/
def conclude (conclusion : Term) (bound : Polynomial) (remainders : List Remainder) :
    Reading Unit := do
  let reason := "the conclusion is no part of the resolvent"
  match equatedToZero? conclusion with
  | some t => ensure (remainders.contains (← readRemainder t)) reason
  | none => ensure ((← readConstraint conclusion) = ⟨bound, .atMost⟩) reason

/-- The coefficient of a variable in a polynomial that a term on Int reads as. -/
def coefficient (p : Polynomial) (x : Term) : Int :=
  (p.find? (·.monomial = [(x, 1)])).elim 0 (·.coefficient.num)

def modulus (a c d : Int) : Int := a.lcm (a * d / (a * d).gcd c)

/-- The left resolvent, with `sign * x` for `x`. -/
def resolve (hypotheses : Hypotheses) (step : CooperStep) (sign : Int) (lower upper : Term) :
    Reading Unit := do
  ensure (step.variable.sort = .int) "the variable is not an integer"
  let x := (Polynomial.ofVariable step.variable).scale sign
  let lower ← readBound hypotheses lower
  let upper ← readBound hypotheses upper
  let ⟨e, d⟩ ← readDivisibility hypotheses x step.remainder
  let a := -sign * coefficient lower step.variable
  let b := sign * coefficient upper step.variable
  let c := sign * coefficient e step.variable
  ensure (0 < a ∧ 0 < b) "a bound does not bound the variable"
  let witness ← readRemainder step.witness
  ensure (witness = ⟨lower.neg, modulus a c d⟩) "the witness is not (mod (a x - p) M)"
  ensure (hypotheses.contain step.conclusion.neg) "the conclusion is not denied"
  -- This is `k + p - a x`.
  let gap := lower.add (.ofVariable step.witness)
  conclude step.conclusion ((gap.scale b).add (upper.scale a))
    [⟨gap.add (x.scale a), a⟩, ⟨(gap.scale c).add (e.scale a), a * d⟩]

end Cooper

def cooper (cache : PolynomialCache) (hypotheses : Hypotheses) (step : CooperStep) :
    Result PolynomialCache :=
  if step.isRight then (Cooper.resolve hypotheses step (-1) step.upper step.lower).check cache
  else (Cooper.resolve hypotheses step 1 step.lower step.upper).check cache

end Checker
