import Checker.Arithmetic.Rational
import Checker.Term.Basic
import Std.Data.HashMap.Basic
import Std.Data.HashSet.Basic

/-! Flattens a sum in one pass over its graph. Each term carries a weight, and hands it to its parts
once all the terms above it have handed theirs over. -/

namespace Checker.Arithmetic
open Spec

/-- Terms with their weights. -/
abbrev Combination := List (Term × Rat)

@[inline] def isNumeric (t : Term) : Bool := t.sort = .int || t.sort = .real

/-- A number, with arguments of its own sort. -/
def isUniform (t : @& Term) : Bool := isNumeric t && t.arguments.all (·.sort = t.sort)

def constant? : @& Term → Option Rat
  | ⟨.op (.integer n), .int, _, _, _⟩ => some n
  | ⟨.op (.rational q), .real, _, _, _⟩ => some q
  | _ => none

/-- The product of the constant factors, and the other factors. -/
def splitFactors : @& List Term → Rat × List Term
  | [] => (1, [])
  | factor :: rest =>
    let (product, others) := splitFactors rest
    match constant? factor with
    | some c => (times c product, others)
    | none => (product, factor :: others)

/-- A term whose operator is linear, as a combination of its arguments. -/
def parts? (t : @& Term) : Option Combination :=
  match t.head, t.arguments with
  | .op .add, all => if isUniform t then some (all.map (·, 1)) else none
  | .op .sub, [a] => if isUniform t then some [(a, -1)] else none
  | .op .sub, a :: rest => if isUniform t then some ((a, 1) :: rest.map (·, -1)) else none
  | .op .mul, all =>
    match splitFactors all with
    | (c, [a]) => if isUniform t then some [(a, c)] else none
    | _ => none
  | .op .divide, [a, b] =>
    match constant? b with
    | some c => if c ≠ 0 ∧ t.sort = .real ∧ isUniform t then some [(a, c⁻¹)] else none
    | none => none
  | .op .toReal, [a] => if t.sort = .real then some [(a, 1)] else none
  | _, _ => none

/-- The linear terms that were met, each before its parts. -/
structure Schedule where
  seen : Std.HashSet Term := {}
  order : List Term := []

mutual
def Schedule.visit (schedule : Schedule) : Term → Schedule
  | t@⟨_, _, arguments, _, _⟩ =>
    if arguments.isEmpty || schedule.seen.contains t || (parts? t).isNone then schedule
    else
      let ⟨seen, order⟩ := schedule.visitAll arguments
      ⟨seen.insert t, t :: order⟩
def Schedule.visitAll (schedule : Schedule) : List Term → Schedule
  | [] => schedule
  | t :: rest => (schedule.visit t).visitAll rest
end

abbrev Weights := Std.HashMap Term Rat

/-- Adds a multiple of a combination. -/
def Weights.add (weights : Weights) (factor : Rat) : Combination → Weights
  | [] => weights
  | (t, weight) :: rest =>
    add (weights.insert t (plus (weights.getD t 0) (times factor weight))) factor rest

/-- Hands the weight of a term to its parts. -/
def Weights.unfold (weights : Weights) (t : Term) : Weights :=
  match parts? t with
  | some parts => weights.add (weights.getD t 0) ((t, -1) :: parts)
  | none => weights

/-- The same sum, of different terms of which none is linear. -/
def flatten (sum : Combination) : Combination :=
  let order := (Schedule.visitAll {} (sum.map (·.1))).order
  (order.foldl Weights.unfold (Weights.add {} 1 sum)).toList.filter (·.2.num ≠ 0)

end Checker.Arithmetic
