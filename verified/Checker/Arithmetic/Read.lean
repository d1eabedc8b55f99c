import Checker.Arithmetic.Cache
import Checker.Arithmetic.Flatten

/-! Reads numeric terms as polynomials, and literals as constraints. -/

namespace Checker.Arithmetic
open Spec

/-- Looks a product up, or else expands it and remembers it. -/
@[inline] def rememberProduct (t : Term) (expand : Reading Polynomial) : Reading Polynomial :=
  fun cache => match cache.products[t]? with
    | some p => pure (p, cache)
    | none => do
      let (p, cache) ← expand cache
      pure (p, { cache with products := cache.products.insert t p })

/-- Looks a literal up, or else reads it and remembers it. -/
@[inline] def rememberConstraint (literal : Term) (read : Reading Constraint) :
    Reading Constraint :=
  fun cache => match cache.constraints[literal]? with
    | some c => pure (c, cache)
    | none => do
      let (c, cache) ← read cache
      pure (c, { cache with constraints := cache.constraints.insert literal c })

/-- `depth` bounds the nesting of nonlinear products. -/
def readWithin : (depth : Nat) → Combination → Reading Polynomial
  | 0, _ => (notCovered "products that nest this deep" : Result _)
  | depth + 1, sum => do
    let summands ← (flatten sum).mapM fun (t, weight) =>
      match constant? t with
      | some c => pure (.constant (times weight c))
      | none =>
        if t.head = .op .mul ∧ isUniform t then do
          let product ← rememberProduct t do
            let factors ← t.arguments.mapM fun factor => readWithin depth [(factor, 1)]
            pure (factors.foldr Polynomial.mul (.constant 1))
          pure (product.scale weight)
        else pure ((Polynomial.ofVariable t).scale weight)
    pure (Polynomial.sum summands)

def readSum (sum : Combination) : Reading Polynomial := do
  ensure (sum.all (isNumeric ·.1)) "a term is not numeric"
  readWithin 1000000000 sum

def readTerm (t : Term) : Reading Polynomial := readSum [(t, 1)]

/-- Reads `a - b`. -/
def readDifference (a b : Term) : Reading Polynomial := readSum [(a, 1), (b, -1)]

/-- The term without its sign, and whether it had none. -/
@[inline] def splitSign (literal : Term) : Term × Bool :=
  match literal.negated? with
  | some atom => (atom, false)
  | none => (literal, true)

/-- The two sides of a `<=` without a sign. -/
@[inline] def inequality? : Term → Option (Term × Term)
  | ⟨.op .le, .bool, [a, b], _, _⟩ => some (a, b)
  | _ => none

/-- The two sides of a numeric `=` without a sign. -/
@[inline] def equation? : Term → Option (Term × Term)
  | ⟨.op .equal, .bool, [a, b], _, _⟩ => if isNumeric a ∧ a.sort = b.sort then some (a, b) else none
  | _ => none

/-- Reads a `<=` with or without a sign. -/
def readConstraint (literal : Term) : Reading Constraint := do
  let reason := "a literal that is read as a constraint is not an inequality"
  match literal.negated? with
  | none =>
    let (a, b) ← expect (inequality? literal) reason
    pure ⟨← readDifference a b, .atMost⟩
  | some atom =>
    let (a, b) ← expect (inequality? atom) reason
    let p ← readDifference b a
    pure (if a.sort = .int ∧ b.sort = .int then ⟨p.add (.constant 1), .atMost⟩ else ⟨p, .less⟩)

end Checker.Arithmetic
