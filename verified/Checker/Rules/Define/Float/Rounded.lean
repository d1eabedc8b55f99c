import Checker.Float.Unrounded

/-! Positions 101 to 104 of `docs/floats.md`: the operators that round. -/

namespace Checker.Floats
open Spec

def constantMode? (datatypes : Datatypes) (t : Term) : Option Mode :=
  (t.arguments.head?.bind (modeOf? datatypes)).map .numbered

/-- Only an exception gives NaN. -/
def numberClause (datatypes : Datatypes) (t : Term) : Result (List Term) := do
  let _ ← realOf datatypes t
  return (← Unrounded.of datatypes t).literals ++ [(isNaN t).neg]

def exceptionClause (datatypes : Datatypes) (t : Term) (position : Nat) : Result (List Term) := do
  let _ ← realOf datatypes t
  match (← Unrounded.of datatypes t).exceptions[position]? with
  | some (exception, .nan) => return [exception.neg, isNaN t]
  | some (exception, .nanOrInfinite) => return [exception.neg, isNaN t, isInfinite t]
  | _ => reject "a position is out of range"

/-- Short of overflow, the error is absolute among the subnormal numbers, and relative elsewhere. -/
def errorClause (datatypes : Datatypes) (t : Term) : Result (List Term) := do
  let (format, vt) ← realOf datatypes t
  let e ← Unrounded.of datatypes t
  let halves := (constantMode? datatypes t).any (·.isNearest)
  let absolute := power (format.leastUnit - halves.toNat)
  let relative := power (-format.fraction - halves.toNat)
  let error := difference vt e.value
  return e.literals ++ [implies (inside (top format) e.value) (either [
    ascending (negation absolute) error absolute,
    ascending (product (negation relative) e.value) error (product relative e.value),
    ascending (product relative e.value) error (product (negation relative) e.value)])]

/-- A float that is not taken to be rounded counts as its own rounding. -/
def side (datatypes : Datatypes) (x vx : Term) (isRounded : Bool) : Result Unrounded :=
  if isRounded then Unrounded.of datatypes x else return ⟨vx, [(isInfinite x, .any)]⟩

/-- Rounding is monotone. -/
def monotoneClause (datatypes : Datatypes) (s t : Term) (roundsFirst roundsSecond : Bool) :
    Result (List Term) := do
  let (format, vs) ← realOf datatypes s
  let (other, vt) ← realOf datatypes t
  ensure (other = format) "the formats differ"
  ensure (roundsFirst → roundsSecond → s.arguments.head? = t.arguments.head?)
    "the rounding modes differ"
  let es ← side datatypes s vs roundsFirst
  let et ← side datatypes t vt roundsSecond
  return es.literals ++ et.literals ++ [(es.value.le et.value).neg, vs.le vt]

/-- Where a mode puts the result `vt`. `rival` is the real of any float of the format. -/
def direction (format : Format) (e vt rival : Term) : Mode → Term
  | .nearestEven | .nearestAway =>
    both [implies (below rival vt) ((sum rival vt).le (product (.rational 2) e)),
      implies (below vt rival) ((product (.rational 2) e).le (sum rival vt))]
  | .towardPositive => either [e.le vt, (top format).le vt]
  | .towardNegative => either [vt.le e, vt.le (negation (top format))]
  | .towardZero => either [ascending zero vt e, ascending e vt zero]

def directionClause (datatypes : Datatypes) (t y : Term) : Result (List Term) := do
  let (format, vt) ← realOf datatypes t
  let (other, vy) ← realOf datatypes y
  ensure (other = format) "the formats differ"
  let e ← Unrounded.of datatypes t
  let mode ← expect (constantMode? datatypes t) "the rounding mode is not a constant"
  return e.literals ++ [direction format e.value vt vy mode]

end Checker.Floats
