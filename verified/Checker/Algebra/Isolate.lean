import Checker.Algebra.Line

/-! The sign of a polynomial on the whole line, by bisection and Descartes' rule of signs (Collins
and Akritas, *Polynomial real root isolation using Descartes' rule of signs*, 1976). -/

namespace Checker.Algebra

/-- An open interval. An end that is missing is infinite. -/
structure Interval where
  low : Option Rat
  high : Option Rat

/-- A Möbius transformation, `(a + b y) / (c + d y)`. -/
structure Moebius where
  (a b c d : Rat)

/-- It takes the positive numbers to the interval, unless that is the whole line. -/
def Interval.moebius (interval : Interval) : Moebius where
  a := interval.low.elim (-1) (·.num)
  b := interval.high.elim 1 (·.num)
  c := interval.low.elim 0 fun q => (q.den : Int)
  d := interval.high.elim 0 fun q => (q.den : Int)

/-- Multiplies by `a + b y`. -/
def Univariate.timesLinear (p : Univariate) (a b : Rat) : Univariate :=
  (p.scale (.const a)).add (.cons .zero (p.scale (.const b)))

/-- The numerator of the composition, and the power of the denominator that comes next. -/
def Moebius.substitute (m : Moebius) : Univariate → Univariate × Univariate
  | [] => ([], [.one])
  | c :: p =>
    let (numerator, power) := m.substitute p
    ((power.scale c).add (numerator.timesLinear m.a m.b), power.timesLinear m.c m.d)

/-- None is negative, and one is positive. -/
def arePositive : List Int → Bool
  | [] => false
  | s :: rest => 0 ≤ s && (arePositive rest || 0 < s && rest.all (· = 0))

/-- They change once at most, and end positive. -/
def rise : List Int → Bool
  | [] => false
  | s :: rest => arePositive rest || s ≤ 0 && rise rest

/-- Where to split. The root of a linear polynomial is hit at once. -/
def Interval.middle (f : Univariate) : Interval → Rat
  | ⟨some low, some high⟩ => (low + high) / 2
  | ⟨some low, none⟩ => max 1 (4 * low)
  | ⟨none, some high⟩ => min (-1) (4 * high)
  | ⟨none, none⟩ => if let [.const c, .const slope] := f then -c / slope else 0

def Interval.contains (interval : Interval) (q : Rat) : Bool :=
  interval.low.all (· < q) && interval.high.all (q < ·)

namespace Oracle

/-- The one root of `f` in an interval that has one at most, if `direction * f` rises across it. -/
def crossing (oracle : Oracle) (owner : Poly) (f : Univariate) (direction : Int) :
    Interval → Result (Option (Line Int))
  | ⟨some low, some high⟩ => do
    let start ← oracle.sign (f.atRational low)
    let stop ← oracle.sign (f.atRational high)
    let number := .root (f.scale (.const direction)) low high
    pure <| if low < high ∧ start = -direction ∧ stop = direction then
      some (.cut start ⟨owner, number⟩ 0 (.last stop)) else none
  | _ => pure none

/-- The signs in the interval, if Descartes' rule shows that it has no root or just one. -/
def descartes (oracle : Oracle) (owner : Poly) (f : Univariate) (interval : Interval) :
    Result (Option (Line Int)) := do
  let signs ← (interval.moebius.substitute f).1.mapM oracle.sign
  let direction := if signs.reverse.find? (· ≠ 0) = some 1 then 1 else -1
  let signs := signs.map (direction * ·)
  if arePositive signs then pure (some (.last direction))
  else if rise signs then oracle.crossing owner f direction interval
  else pure none

/-- The signs in the interval, of a polynomial without repeated roots. -/
def bisect (oracle : Oracle) (owner : Poly) (f : Univariate) : Nat → Interval → Result (Line Int)
  | 0, _ => exhausted
  | fuel + 1, interval => do
    let isWhole := interval.low.isNone ∧ interval.high.isNone
    let found ← (if isWhole then pure none else oracle.descartes owner f interval)
    if let some line := found then return line
    let middle := interval.middle f
    ensure (interval.contains middle) "an interval is empty"
    let left ← oracle.bisect owner f fuel { interval with high := middle }
    let right ← oracle.bisect owner f fuel { interval with low := middle }
    let on ← oracle.sign (f.atRational middle)
    if on = 0 then pure (left.append (.cut left.final ⟨owner, .exact middle⟩ 0 right))
    else do
      ensure (left.final = on ∧ right.first = on) "a sign changes without a root"
      pure (left.append right)

/-- Each round takes out the product of the distinct factors. -/
def signsWithin (oracle : Oracle) (owner : Poly) (interval : Interval) :
    Nat → Univariate → Result (Line Int)
  | 0, _ => exhausted
  | fuel + 1, f => do
    let f ← oracle.tidy f
    if f.length ≤ 1 then return .last (← oracle.sign (f.headD .zero))
    let repeated ← oracle.gcd f f.derivative
    if repeated.length ≤ 1 then oracle.bisect owner f plenty interval
    else do
      let ⟨multiplier, quotient, remainder⟩ := repeated.pseudoDivide f
      let unit ← oracle.sign multiplier
      ensure (unit ≠ 0 ∧ (← oracle.trim remainder) = []) "a gcd does not divide"
      let simple ← oracle.bisect owner (← oracle.tidy quotient) plenty interval
      simple.merge oracle (unit * · * ·) (← oracle.signsWithin owner interval fuel repeated)

/-- The signs of `f` in the interval. Each cut is a root, and goes to the `owner`. -/
def signs (oracle : Oracle) (owner : Poly) (f : Univariate) (interval : Interval := ⟨none, none⟩) :
    Result (Line Int) :=
  oracle.signsWithin owner interval plenty f

end Oracle
end Checker.Algebra
