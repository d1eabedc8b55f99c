import Checker.Algebra.Subresultant

/-! Where the principal subresultant coefficients below the gcd vanish, the whole remainder does.
This finds identities that show it, so that the proof needs no theory of determinants. -/

namespace Checker.Algebra

/-- `unit ^ power * target ^ exponent` is a sum of multiples of polynomials that vanish. -/
structure Inference where
  power : Nat
  target : Poly
  exponent : Nat
  /-- Each multiplier with its polynomial. -/
  combination : List (Poly × Poly)

def sumOfProducts : List (Poly × Poly) → Poly
  | [] => .zero
  | (multiplier, p) :: rest => (multiplier.mul p).add (sumOfProducts rest)

/-- Adds the target to the polynomials that are known to vanish, if the inference is right. -/
def Inference.draw (unit : Poly) (known : List Poly) (inference : Inference) : List Poly :=
  let ⟨power, target, exponent, combination⟩ := inference
  if (∀ summand ∈ combination, summand.2 ∈ known) ∧
      (unit.pow power).mul (target.pow exponent) = sumOfProducts combination then target :: known
  else known

def principalsOf (gcd remainder : Univariate) : List (Nat × Poly) :=
  principals (subresultants plenty ⟨gcd, []⟩ ⟨remainder, []⟩ .one .one [])

/-- The principal coefficients `own` vanish, and the first is a power of the leading coefficient of
the remainder. Without that term they stay the same, up to a sign and a power of the unit. -/
def peel (gcd : Univariate) : (fuel : Nat) → Univariate → (own : List (Nat × Poly)) → List Inference
  | 0, _, _ | _, [], _ => []
  | fuel + 1, remainder, own =>
    let old (degree : Nat) := (own.lookup degree).getD .zero
    let top := Univariate.lead remainder
    let rest : Univariate := remainder.dropLast.foldr Univariate.cons []
    let next := principalsOf gcd rest
    let power := remainder.length - rest.length
    let carried := next.flatMap fun (degree, principal) => [1, -1].map fun (sign : Rat) =>
      let difference := ((gcd.lead.pow power).mul principal).add ((old degree).scale (-sign))
      ⟨power, principal, 1, [(.const sign, old degree), (difference.over top, top)]⟩
    ⟨0, top, gcd.length - remainder.length, [(.one, old (remainder.length - 1))]⟩ ::
      carried ++ peel gcd fuel rest next

/-- The principal coefficients of the gcd and the remainder are multiples of those that vanish. -/
def inferences (gcd remainder : Univariate) (vanishing : List (Nat × Poly)) : List Inference :=
  let own := if remainder.isEmpty then [] else principalsOf gcd remainder
  let multiples := own.map fun (degree, principal) =>
    let given := (vanishing.lookup degree).getD .zero
    ⟨0, principal, 1, [(principal.over given, given)]⟩
  multiples ++ peel gcd remainder.length remainder own

end Checker.Algebra
