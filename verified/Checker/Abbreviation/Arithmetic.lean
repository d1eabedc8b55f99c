import Checker.Flaw
import Checker.Term.Basic

/-! The abbreviations of arithmetic, as the tables of `docs/terms.md` unfold them. -/

namespace Checker
open Spec

/-- The value of an Int or Real constant. -/
def Term.numeral? : Term → Option Rat
  | ⟨.op (.integer n), .int, _, _, _⟩ => some n
  | ⟨.op (.rational q), .real, _, _, _⟩ => some q
  | _ => none

/-- An integer as a constant of a numeric sort. -/
def Term.ofInteger (sort : Srt) (n : Int) : Term := if sort = .int then .integer n else .rational n

def negation : Term → Term
  | ⟨.op (.integer n), .int, _, _, _⟩ => .integer (-n)
  | ⟨.op (.rational q), .real, _, _, _⟩ => .rational (-q)
  | a => .apply .sub a.sort [a]

/-- By squaring, for an exponent of at least 1. -/
def raise (a : Term) (n : Nat) : Term :=
  if n ≤ 1 then a
  else
    let half := raise a (n / 2)
    .apply .mul a.sort (if n % 2 = 1 then [a, half, half] else [half, half])

def unfoldPower (isTotal : Bool) (a exponent : Term) : Result Term := do
  let q ← expect exponent.numeral? "only a constant is supported as an exponent"
  let n := q.num.toNat
  ensure (q = (n : Int) ∧ n ≤ 0x100000)
    "only a natural number up to 2^20 is supported as an exponent"
  if n ≠ 0 then return raise a n
  ensure (isTotal || a.numeral?.any (· ≠ 0)) "a power that may be 0^0 is not supported"
  return .ofInteger a.sort 1

def unfoldCount (weights : List Int) (all : List Term) : Term :=
  match List.zipWith (fun weight (p : Term) => p.ite (.integer weight) (.integer 0)) weights all with
  | [one] => one
  | summands => .apply .add .int summands

/-- The core term for an operator whose result has the numeric sort of its first operand. -/
def unfoldNumeric (op : Op) (a : Term) (rest : List Term) : Result Term :=
  match op, a.sort, rest with
  | .add, _, [] | .mul, _, [] => return a
  | .sub, _, [] => return negation a
  | .abs, _, [] => return ((Term.ofInteger a.sort 0).le a).ite a (negation a)
  | .power isTotal, _, [exponent] => unfoldPower isTotal a exponent
  | .rem, .int, [b@⟨_, .int, _, _, _⟩] =>
    let remainder := Term.apply .mod .int [a, b]
    return ((Term.integer 0).le b).ite remainder (.apply .sub .int [remainder])
  | _, _, _ => return .apply op a.sort (a :: rest)

/-- The core term for an operator that converts or folds, unless it is one itself. -/
def unfoldMixed : Op → Srt → List Term → Option Term
  | .divide, .real, [⟨.op (.rational p), .real, _, _, _⟩, ⟨.op (.rational q), .real, _, _, _⟩] =>
    if q = 0 then none else Term.rational (p / q)
  | .toReal, .real, [⟨.op (.integer n), .int, _, _, _⟩] => Term.rational n
  | .toReal, .real, [a@⟨_, .real, _, _, _⟩] => a
  | .isInt, .bool, [a@⟨_, .real, _, _, _⟩] =>
    (Term.apply .toReal .real [.apply .toInt .int [a]]).equal a
  | .divisible (n + 1), .bool, [a] =>
    (Term.apply .mod .int [a, .integer (n + 1)]).equal (.integer 0)
  | .count weights, .int, all => unfoldCount weights all
  | _, _, _ => none

end Checker
