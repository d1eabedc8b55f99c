import Checker.Algebra.Oracle

/-! The subresultants of two polynomials, with their cofactors (Brown and Traub, *On Euclid's
algorithm and the theory of subresultants*, 1971). What is found here is checked before it is used,
so nothing about it is proved. -/

namespace Checker.Algebra

/-- The quotient and the remainder, where `divide` divides by the leading coefficient of `g`. -/
def Univariate.longDivide (divide : Poly → Poly) (g : Univariate) :
    Univariate → Univariate × Univariate
  | [] => ([], [])
  | c :: f =>
    let (quotient, remainder) := longDivide divide g f
    let remainder := cons c remainder
    let top := divide (remainder.getD (g.length - 1) .zero)
    (cons top quotient, remainder.add (g.scale top.neg))

def Poly.overWithin : (fuel : Nat) → (divisor p : Poly) → Poly
  | _, const c, p => p.scale c⁻¹
  | fuel + 1, divisor@(horner y _ _), p@(horner x high low) =>
    if y < x then make x (overWithin fuel divisor high) (overWithin fuel divisor low)
    else
      let g : Univariate := divisor.coefficients y
      (g.longDivide (overWithin fuel g.lead) (p.coefficients y)).1.foldr
        (fun c p => make y p c) zero
  | _, _, _ => zero

/-- The quotient, if the division is exact. -/
def Poly.over (p divisor : Poly) : Poly := overWithin plenty divisor p

def Univariate.over (p : Univariate) (divisor : Poly) : Univariate := p.map (·.over divisor)

/-- `u f + v g`, where `v` is left out since it can be found again. -/
structure Row where
  polynomial : Univariate
  u : Univariate

def Row.v (row : Row) (f g : Univariate) : Univariate :=
  (g.longDivide (·.over g.lead) (row.polynomial.add (row.u.mul f).neg)).1

/-- `g / f` in lowest terms, where the `unit` is not zero and `a g - b f` is. -/
structure Cofactors where
  (a b : Univariate)
  /-- `u a + v b` is `unit ^ exponent`. -/
  (u v : Univariate)
  unit : Poly
  exponent : Nat
  gcd : Univariate := []
  /-- The principal coefficients below the gcd, by degree. Where they vanish, `a g - b f` does. -/
  vanishing : List (Nat × Poly) := []

/-- From the row of the gcd, whose leading coefficient is the unit, and the row after it. -/
def Cofactors.ofRows (f g : Univariate) (gcd next : Row) (exponent : Nat)
    (vanishing : List (Nat × Poly)) : Cofactors :=
  let a := (next.v f g).neg
  let v := gcd.v f g
  let unit := gcd.polynomial.lead
  let constant (p : Univariate) := p.headD .zero
  let determinant := ((constant gcd.u).mul (constant a)).add ((constant v).mul (constant next.u))
  let factor := Poly.const (unit.leadingNumber ^ exponent / determinant.leadingNumber)
  ⟨a, next.u, gcd.u.scale factor, v.scale factor, unit, exponent, gcd.polynomial, vanishing⟩

/-- A row of the sequence, with the principal subresultant coefficient of its degree. -/
structure Subresultant where
  row : Row
  principal : Poly

/-- The remainder sequence, in rising degree. `lead` and `principal` are those of `previous`. -/
def subresultants : (fuel : Nat) → (previous row : Row) → (lead principal : Poly) →
    List Subresultant → List Subresultant
  | 0, _, _, _, _, found => found
  | fuel + 1, previous, row, lead, principal, found =>
    let gap := previous.polynomial.length - row.polynomial.length
    let top := row.polynomial.lead
    let next := if gap = 0 then principal else (top.pow gap).over (principal.pow (gap - 1))
    let found := ⟨row, next⟩ :: found
    if row.polynomial.length ≤ 1 then found
    else
      let ⟨multiplier, quotient, remainder⟩ := row.polynomial.pseudoDivide previous.polynomial
      let u := (previous.u.scale multiplier).add (quotient.mul row.u).neg
      let divisor := lead.mul (principal.pow gap)
      subresultants fuel row ⟨remainder.over divisor, u.over divisor⟩ top next found

/-- The principal coefficients that are not the zero polynomial, by degree. -/
def principals (all : List Subresultant) : List (Nat × Poly) :=
  all.filterMap fun ⟨row, principal⟩ =>
    if row.polynomial.isEmpty then none else some (row.polynomial.length - 1, principal)

/-- Goes up from the `next` row to the first whose principal coefficient does not vanish. -/
def Oracle.findGcd (oracle : Oracle) (f g : Univariate) (next : Subresultant)
    (lower : List Subresultant) : List Subresultant → Result Cofactors
  | [] => reject "there is no gcd"
  | [⟨row, _⟩] =>
    pure (.ofRows f g row next.row (f.length - g.length + 1) (principals (next :: lower)))
  | ⟨row, principal⟩ :: rest => do
    if (← oracle.sign principal) = 0 then oracle.findGcd f g ⟨row, principal⟩ (next :: lower) rest
    else
      let regular (p : Univariate) := (p.scale principal).over row.polynomial.lead
      let gcd := ⟨regular row.polynomial, regular row.u⟩
      pure (.ofRows f g gcd next.row 2 (principals (next :: lower)))

/-- The degree of `f` is at least that of `g`, and their leading coefficients do not vanish. -/
def Oracle.cofactors (oracle : Oracle) (f g : Univariate) : Result Cofactors := do
  if g.isEmpty then
    return { a := [.one], b := [], u := [.one], v := [], unit := .one, exponent := 0 }
  let ⟨last, resultant⟩ :: rest := subresultants plenty ⟨f, [.one]⟩ ⟨g, []⟩ .one .one []
    | reject "there is no subresultant"
  if last.polynomial.isEmpty || (← oracle.sign resultant) = 0 then
    oracle.findGcd f g ⟨last, resultant⟩ [] rest
  else
    let unit := if rest.isEmpty then g.lead else resultant
    let top := last.polynomial.lead
    let u := if unit = top then last.u else (last.u.scale unit).over top
    pure { a := f, b := g, u, v := Row.v ⟨[unit], u⟩ f g, unit, exponent := 1 }

end Checker.Algebra
