import Checker.Arithmetic.Flatten
import Checker.Hypotheses

/-! Define on numbers: `=`, `/`, `mod`, `to_int` and `other`. -/

namespace Checker
open Spec

/-- The defining clauses of a term. Those of `mod` define `div` as well. -/
def Arithmetic.definition (t : Term) (positions : List Nat) : List (List Term) :=
  match t, positions with
  | ⟨.op .equal, .bool, [a, b], _, _⟩, [] =>
    if isNumeric a ∧ a.sort = b.sort then [[t, (a.le b).neg, (b.le a).neg]] else []
  | ⟨.op .divide, .real, [a, b], _, _⟩, [] =>
    if a.sort = .real ∧ b.sort = .real then
      [[b.equal (.rational 0), a.equal (.apply .mul .real [b, t])]]
    else []
  | ⟨.op .mod, .int, [a, b], _, _⟩, [] =>
    let zero := Term.integer 0
    let multiple := Term.apply .mul .int [b, .apply .div .int [a, b]]
    if a.sort = .int ∧ b.sort = .int then
      [[b.equal zero, a.equal (.apply .add .int [multiple, t])],
       [b.equal zero, zero.le t],
       [b.le zero, (b.le t).neg],
       [zero.le b, (zero.le (.apply .add .int [t, b])).neg]]
    else []
  | ⟨.op .toInt, .int, [a], _, _⟩, [] =>
    let floor := Term.apply .toReal .real [t]
    if a.sort = .real then
      [[floor.le a], [((Term.apply .add .real [floor, .rational 1]).le a).neg]]
    else []
  | ⟨.witness .other, _, arguments, _, _⟩, [i] =>
    match arguments[i]? with
    | some a => if isNumeric t then [[(t.equal a).neg]] else []
    | none => []
  | _, _ => []

def defineArithmetic (hypotheses : Hypotheses) (t : Term) (positions : List Nat) : Result Unit :=
  hypotheses.refuteOne (Arithmetic.definition t positions)

end Checker
