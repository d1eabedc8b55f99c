import Checker.Algebra.Oracle

/-! Real algebraic numbers, and their order. -/

namespace Checker.Algebra

inductive Number where
  | exact (value : Rat)
  /-- It is strictly between `low` and `high`. From `low` up to it the polynomial is negative, and
  from there up to `high` positive. -/
  | root (polynomial : Univariate) (low high : Rat)
  deriving DecidableEq

namespace Number

/-- The sign of `q` less the number. -/
def locate (oracle : Oracle) (q : Rat) : Number → Result Int
  | exact value => pure (q - value).num.sign
  | root p low high =>
    if q ≤ low then pure (-1) else if high ≤ q then pure 1 else oracle.sign (p.atRational q)

/-- Halves the interval, a number of times. -/
def refine (oracle : Oracle) : Nat → Number → Result Number
  | times + 1, root p low high => do
    let middle := (low + high) / 2
    let side ← oracle.sign (p.atRational middle)
    if side = 0 then pure (exact middle)
    else refine oracle times (if side < 0 then root p middle high else root p low middle)
  | _, number => pure number

/-- The sign of `a - b`. Equality is tested once, after a few halvings have not parted the two. -/
def compareFrom (oracle : Oracle) : (fuel round : Nat) → (a b : Number) → Result Int
  | _, _, exact q, b => b.locate oracle q
  | _, _, a, exact q => (- ·) <$> a.locate oracle q
  | 0, _, _, _ => exhausted
  | fuel + 1, round, a@(root f lowA highA), b@(root g lowB highB) =>
    if highA ≤ lowB then pure (-1)
    else if highB ≤ lowA then pure 1
    else do
      let (low, high) := (max lowA lowB, min highA highB)
      let areEqual ← (if round = 6 then oracle.haveCommonRoot f g low high else pure false)
      if areEqual then pure 0
      else compareFrom oracle fuel (round + 1) (← a.refine oracle 1) (← b.refine oracle 1)

def compare (oracle : Oracle) (a b : Number) : Result Int :=
  if a = b then pure 0 else compareFrom oracle plenty 0 a b

end Number
end Checker.Algebra
