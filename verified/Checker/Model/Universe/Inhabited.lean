import Spec.Sort
import Std.Data.HashSet

/-! Tests that every instance of every datatype has a value. Whether one has depends only on which
of its arguments have, so the least fixed point is taken over finitely many goals. -/

namespace Checker.Model
open Spec

/-- The datatype with this number has a value if each argument that is marked has one. -/
abbrev Goal := Nat × List Bool

/-- Whether the goals that are met show that a field has a value, if the marked parameters have. -/
def hasValue (met : Std.HashSet Goal) (marks : List Bool) : Srt → Bool
  | .parameter position => marks.getD position true
  | .array _ element => hasValue met marks element
  | .datatype number arguments => met.contains (number, arguments.map (hasValue met marks ·))
  | _ => true

/-- The goals that `hasValue` asks for. -/
def subgoals (met : Std.HashSet Goal) (marks : List Bool) : Srt → List Goal
  | .array _ element => subgoals met marks element
  | .datatype number arguments =>
    (number, arguments.map (hasValue met marks)) :: (arguments.map (subgoals met marks ·)).flatten
  | _ => []

def constructorsOf (datatypes : Datatypes) (number : Nat) : List (List Srt) :=
  (datatypes[number]?.map (·.constructors)).getD []

def meet (datatypes : Datatypes) (met : Std.HashSet Goal) (goal : Goal) : Std.HashSet Goal :=
  if (constructorsOf datatypes goal.1).any (·.all (hasValue met goal.2)) then met.insert goal
  else met

/-- Tries the open goals, takes up their subgoals, and goes on while either brings anything. -/
def saturate (datatypes : Datatypes) (met seen : Std.HashSet Goal) (goals : List Goal) :
    (rounds : Nat) → Std.HashSet Goal
  | 0 => met
  | rounds + 1 =>
    let before := met.size + seen.size
    let met := goals.foldl (meet datatypes) met
    let goals := goals.filter (!met.contains ·)
    let wanted := goals.flatMap fun (number, marks) =>
      (constructorsOf datatypes number).flatten.flatMap (subgoals met marks)
    -- The order is reversed, so that a chain takes two rounds whichever way it runs.
    let (seen, goals) := wanted.foldl (init := (seen, goals.reverse)) fun (seen, goals) goal =>
      if seen.contains goal then (seen, goals) else (seen.insert goal, goal :: goals)
    if goals.isEmpty || met.size + seen.size = before then met
    else saturate datatypes met seen goals rounds

def haveValues (datatypes : Datatypes) : Bool :=
  let goals := datatypes.toList.zipIdx.map fun (datatype, number) =>
    (number, List.replicate datatype.arity true)
  goals.all (saturate datatypes ∅ (.ofList goals) goals 4294967295).contains

end Checker.Model
