import Checker.Decode.Term

/-! The models of `docs/format.md`, and their revisions. -/

namespace Checker
open Spec

/-- How a model differs from the one before it. -/
structure Revision where
  values : Array ValueDefinition
  removed : List Interpreted
  /-- A function's further entries and new default, and the positions of the entries that go. -/
  changed : List (Table × List Nat)

/-- Any revision gives some model, so nothing is checked here. -/
def Model.revise (model : Model) (revision : Revision) : Model :=
  let removed := Std.HashSet.ofList revision.removed
  let changes := Std.HashMap.ofList (revision.changed.map fun change => (change.1.function, change))
  let kept := model.tables.filter (!removed.contains ·.function)
  let revised := kept.map fun table =>
    match changes[table.function]? with
    | none => table
    | some (new, dropped) =>
      let dropped := Std.HashSet.ofList dropped
      let entries := (table.entries.zipIdx.filter (!dropped.contains ·.2)).map (·.1)
      { new with entries := entries ++ new.entries }
  let added := (kept.foldl (·.erase ·.function) changes).values.map (·.1)
  ⟨model.values ++ revision.values, revised ++ added⟩

namespace Decoder

def value : Decoder ValueDefinition := do
  match ← u32 with
  | 0 => return .bool (← bool)
  | 1 => return .number (← number)
  | 2 => return .algebraic (← list number) (← number) (← number)
  | 3 => return .element (← u32)
  | 4 => return .array (← list (pair u32 u32)) (← u32)
  | 5 => return .constructed (← u32) (← list u32)
  | _ => unknownTag

def function : Decoder Interpreted := do
  match ← u32 with
  | 0 => return .declared (← u32)
  | 1 => return .divideByZero
  | 2 => return .divByZero
  | 3 => return .modByZero
  | 4 => return .selector (← sort) (← u32) (← u32)
  | 5 => return .size (← sort)
  | 6 => return .counterexamples (← anyTerm)
  | 7 =>
    let .op (.float op) ← floatOperator | throw "a witness has no open case"
    return .float op (← sort) (← sort)
  | 8 => return .relation (← u32)
  | _ => unknownTag

def table : Decoder Table := return ⟨← function, ← list (pair (list u32) u32), ← u32⟩

def model : Decoder Model := return ⟨← array value, ← list table⟩

def revision : Decoder Revision :=
  return ⟨← array value, ← list function, ← list (pair table (list u32))⟩

end Decoder
end Checker
