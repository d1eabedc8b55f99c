import Checker.Algebra.Isolate

/-! A point with algebraic coordinates, and the sign of a polynomial there. -/

namespace Checker.Algebra

/-- The polynomials of the coordinates have rational coefficients. -/
abbrev Point := Array Number

/-- Enough for intervals to settle most signs at the first try. -/
def initialHalvings : Nat := 32

def Number.isOverRationals : Number → Bool
  | .exact _ => true
  | .root p _ _ => p.all (·.isConstant)

/-- The only root of a polynomial between two bounds. -/
def Number.ofRoot (coefficients : List Rat) (low high : Rat) : Result Number := do
  ensure (low < high) "the interval of an algebraic value is empty"
  let line ← Oracle.rational.signs .zero (coefficients.map .const) ⟨low, high⟩
  let [⟨_, number⟩] := line.cuts
    | reject "the interval of an algebraic value has not exactly one root"
  let number ← number.refine .rational initialHalvings
  ensure number.isOverRationals "a coefficient is not rational"
  pure number

/-- The numbers within `radius` of `center`. -/
structure Ball where
  center : Rat
  radius : Rat

def Number.ball : Number → Ball
  | .exact value => ⟨value, 0⟩
  | .root _ low high => ⟨(low + high) / 2, (high - low) / 2⟩

def magnitude (q : Rat) : Rat := if q.num < 0 then -q else q

/-- Encloses `a + b * c`. -/
def Ball.addProduct (a b c : Ball) : Ball where
  center := a.center + b.center * c.center
  radius := a.radius + magnitude b.center * c.radius + b.radius * (magnitude c.center + c.radius)

def Poly.enclose (balls : @& Array Ball) : @& Poly → Ball
  | .const c => ⟨c, 0⟩
  | .horner x high low => (low.enclose balls).addProduct (balls.getD x ⟨0, 0⟩) (high.enclose balls)

namespace Point

@[inline] def coordinate (point : Point) (x : Nat) : Number := point.getD x (.exact 0)

def ofUnivariate (x : Nat) : Univariate → Poly
  | [] => .zero
  | c :: p => .make x (ofUnivariate x p) c

/-- Puts in the rational coordinates, and brings each other degree below that of the coordinate. -/
def reduce (point : @& Point) : @& Poly → Poly
  | .const c => .const c
  | .horner x high low =>
    match point.coordinate x with
    | .exact value => (point.reduce low).add ((point.reduce high).scale value)
    | .root m _ _ =>
      let p := Poly.make x (point.reduce high) (point.reduce low)
      match (p.coefficients x)[m.length - 1]? with
      | some top => p.add ((top.scale (-m.lead.leadingNumber⁻¹)).mul (ofUnivariate x m))
      | none => p

/-- The sign, if the intervals of the coordinates show it. -/
def clearSign (point : Point) (p : Poly) : Option Int :=
  let ball := p.enclose (point.map (·.ball))
  if ball.radius < magnitude ball.center ∨ ball.radius = 0 then some ball.center.num.sign else none

/-- The sign of a value that is not zero. Each round doubles the precision. -/
def narrow (p : Poly) : (fuel halvings : Nat) → Point → Result Int
  | 0, _, _ => exhausted
  | fuel + 1, halvings, point => do
    let point ← point.mapM (·.refine .rational halvings)
    match clearSign point p with
    | some sign => pure sign
    | none => narrow p fuel (2 * halvings) point

/-- `depth` bounds the number of variables. The value is zero if the polynomial has the highest of
them as a common root with that coordinate's own. -/
def sign (point : Point) : (depth : Nat) → Poly → Result Int
  | 0, p => Oracle.rational.sign p
  | depth + 1, p =>
    let p := point.reduce p
    if let .const c := p then pure c.num.sign
    else if let some sign := point.clearSign p then pure sign
    else do
      let x := p.level - 1
      let .root m low high := point.coordinate x | reject "a rational coordinate remains"
      let lower : Oracle := ⟨point.sign depth, point.reduce⟩
      if ← lower.haveCommonRoot m (p.coefficients x) low high then pure 0
      else narrow p plenty initialHalvings point

def oracle (point : Point) : Oracle := ⟨point.sign (point.size + 1), point.reduce⟩

end Point
end Checker.Algebra
