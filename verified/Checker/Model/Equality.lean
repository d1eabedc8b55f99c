import Checker.Model.Stock

/-! Whether two data are one value. Arrays are compared as functions. -/

namespace Checker.Model
open Spec

/-- Whether the test holds from a position on, for so many positions. -/
def holdsFrom (test : Nat → Option Bool) (position : Nat) : (count : Nat) → Option Bool
  | 0 => some true
  | count + 1 =>
    match test position with
    | some true => holdsFrom test (position + 1) count
    | other => other

def sameFields (same : Equality) : List Datum → List Datum → Option Bool
  | [], [] => some true
  | a :: as, b :: bs =>
    match same a b with
    | some true => sameFields same as bs
    | other => other
  | _, _ => none

/-- Whether two arrays agree at these indices. -/
def agreeAt (same : Equality) (a b : Datum) (indices : Listing Datum) : Option Bool :=
  holdsFrom (position := 0) (count := indices.size) fun k => do
    let index := indices.nth k
    same (← a.select same index) (← b.select same index)

/-- If the defaults agree, only the listed indices matter. Otherwise the arrays differ at any index
that is not listed, so either the search soon ends or it goes through the whole sort. -/
def sameArrays (sorts : Sorts) (same : Equality) (index : Srt) (a b : Datum) (listed : List Datum)
    (defaultsAgree : Bool) : Option Bool :=
  if defaultsAgree then agreeAt same a b (.ofList listed)
  else
    let stock := sorts.stock index (listed.length + 1)
    match agreeAt same a b stock.values with
    | some true => if stock.isComplete then some true else none
    | other => other

def Sorts.sameWithin (sorts : Sorts) (depth : Nat) (a b : Datum) : Option Bool :=
  match depth, a, b with
  | _, .atom x, .atom y => x.same sorts.extension.point y
  | depth + 1, .constructed s c as h _, .constructed t d bs k _ =>
    if h ≠ k ∨ c ≠ d ∨ s ≠ t then some false
    else if a = b then some true
    else sameFields (sorts.sameWithin depth) as bs
  | depth + 1, .array index _ x as _, .array _ _ y bs _ =>
    if a = b then some true
    else if a.sort ≠ b.sort then some false
    else do
      let same := sorts.sameWithin depth
      sameArrays sorts same index a b (as.indices (bs.indices [])) (← same x y)
  | _, _, _ => none

def Sorts.same (sorts : Sorts) : Equality := sorts.sameWithin 4294967295

/-- Whether the values differ from each other and from those at which `seen` is true. -/
def areDistinct (same : Equality) (seen : Datum) : List Datum → Option Bool
  | [] => some true
  | x :: rest =>
    match seen.select same x with
    | some (.bool true) => some false
    | some (.bool false) => do areDistinct same (← seen.store same x (.bool true)) rest
    | _ => none

end Checker.Model
