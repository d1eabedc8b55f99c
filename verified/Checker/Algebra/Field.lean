import Checker.Algebra.Point

/-! Arithmetic on the algebraic numbers of a model. Each number that the model names is a coordinate
of one point, and any other is a quotient of polynomials in those. -/

namespace Checker.Algebra

/-- The one root of a polynomial between two bounds. -/
structure Generator where
  coefficients : List Rat
  low : Rat
  high : Rat
  deriving DecidableEq

def Generator.toNumber (g : Generator) : Result Number := Number.ofRoot g.coefficients g.low g.high

/-- The rationals, with some algebraic numbers adjoined. -/
structure Extension where
  generators : List Generator
  point : Point
  isolated : generators.mapM Generator.toNumber = .ok point.toList

def Extension.none : Extension := ⟨[], #[], rfl⟩

/-- Those of lower degree come first, since a zero test works over the lower variables. -/
def Extension.adjoin (generators : List Generator) : Result Extension :=
  let generators := generators.eraseDups.mergeSort (·.coefficients.length ≤ ·.coefficients.length)
  match h : generators.mapM Generator.toNumber with
  | .ok numbers => pure ⟨generators, numbers.toArray, h⟩
  | .error flaw => throw flaw

structure Fraction where
  numerator : Poly
  denominator : Poly := .one
  deriving DecidableEq

namespace Fraction

def ofRational (q : Rat) : Fraction := { numerator := .const q }

def add (a b : Fraction) : Fraction :=
  if a.denominator = b.denominator then ⟨a.numerator.add b.numerator, a.denominator⟩
  else ⟨(a.numerator.mul b.denominator).add (b.numerator.mul a.denominator),
    a.denominator.mul b.denominator⟩

def neg (a : Fraction) : Fraction := { a with numerator := a.numerator.neg }

def mul (a b : Fraction) : Fraction :=
  ⟨a.numerator.mul b.numerator, a.denominator.mul b.denominator⟩

def inverse (a : Fraction) : Fraction := ⟨a.denominator, a.numerator⟩

def reduce (point : Point) (a : Fraction) : Fraction :=
  match point.reduce a.denominator with
  | .const c => { numerator := (point.reduce a.numerator).scale c⁻¹ }
  | denominator => ⟨point.reduce a.numerator, denominator⟩

/-- It fails if the denominator vanishes. -/
def sign (point : Point) (a : Fraction) : Result Int := do
  let below ← point.oracle.sign a.denominator
  ensure (below ≠ 0) "a denominator vanishes"
  pure ((← point.oracle.sign a.numerator) * below)

def compare (point : Point) (a b : Fraction) : Result Int := (a.add b.neg).sign point

/-- Tries the integers around the value at the middle of the intervals, which each round narrows. -/
def floorFrom (point : Point) (a : Fraction) :
    (fuel halvings : Nat) → (narrowed : Point) → Result Int
  | 0, _, _ => exhausted
  | fuel + 1, halvings, narrowed => do
    let estimate (p : Poly) := (p.enclose (narrowed.map (·.ball))).center
    let nearest := (estimate a.numerator / estimate a.denominator + 1 / 2).floor
    let isBelow (n : Int) := (fun order => decide (order < 0)) <$> a.compare point (ofRational n)
    let isBelowNearest ← isBelow nearest
    let isBelowOther ← isBelow (if isBelowNearest then nearest - 1 else nearest + 1)
    if isBelowNearest ≠ isBelowOther then pure (if isBelowNearest then nearest - 1 else nearest)
    else floorFrom point a fuel (2 * halvings) (← narrowed.mapM (·.refine .rational halvings))

def floor (point : Point) (a : Fraction) : Result Int :=
  floorFrom point a plenty initialHalvings point

end Fraction
end Checker.Algebra
