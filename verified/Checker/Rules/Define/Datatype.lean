import Checker.Hypotheses

/-! The cases of Define for datatypes. -/

namespace Checker
open Spec

/-- The constructor at the head of a term, if its fields fit. -/
def Term.constructor? (x : Term) (constructors : List (List Srt)) : Option Nat :=
  match x.head with
  | .op (.construct c) =>
    if constructors[c]? = some (x.arguments.map (·.sort)) then some c else none
  | _ => none

def Term.test (x : Term) (c : Nat) : Term := .apply (.tester c) .bool [x]

/-- The constructor applied to its selectors of `x`. -/
def Term.rebuilt (x : Term) (c : Nat) (fields : List Srt) : Term :=
  .apply (.construct c) x.sort (fields.mapIdx fun i sort => .apply (.selector c i) sort [x])

def defineTester (hypotheses : Hypotheses) (constructors : List (List Srt)) (x : Term) (c : Nat) :
    Result Unit := do
  let t := x.test c
  if let some made := x.constructor? constructors then
    if hypotheses.refute [if made = c then t else t.neg] then return
  if (List.range constructors.length).all fun other => hypotheses.refute [x.test other] then return
  let same := x.equal (x.rebuilt c (← expect constructors[c]? "there is no such constructor"))
  hypotheses.refuteOne [[t.neg, same], [t, same.neg]]

def defineDatatype (datatypes : Datatypes) (hypotheses : Hypotheses) (t : Term)
    (positions : List Nat) : Result Unit := do
  let ⟨head, sort, [x], _, _⟩ := t | reject "no clause defines this term"
  let constructors ← expect (datatypes.constructors x.sort) "ill-sorted: a datatype is wanted"
  match head, sort, positions with
  | .op (.tester c), _, [] => defineTester hypotheses constructors x c
  | .op (.selector c i), _, [] =>
    ensure (x.constructor? constructors = some c) "the argument is not made by that constructor"
    let field ← expect x.arguments[i]? "there is no such field"
    ensure (field.sort = sort) "ill-sorted"
    hypotheses.refuteOne [[t.equal field]]
  | .witness .depth, .int, [i] =>
    ensure (x.constructor? constructors).isSome "the argument is not made by a constructor"
    let field ← expect x.arguments[i]? "a position is out of range"
    hypotheses.refuteOne [[(t.le (.witness .depth .int [field])).neg]]
  | _, _, _ => reject "no clause defines this term with these positions"

end Checker
