import Checker.Term.Rewrite
import Std.Data.HashSet

/-! What the body of a binder shows of its variables: which occur, and which are bounded. -/

namespace Checker.Model
open Spec

mutual
/-- The indices that are free in a term, as the bits of a number. Nothing is proved of it: a
variable that it misses has no value, and leaves the term undecided. -/
def freeIndices (known : Std.HashMap Term Nat) (t : Term) : Nat × Std.HashMap Term Nat :=
  match t with
  | ⟨_, _, _, _, 0⟩ => (0, known)
  | ⟨.variable index, _, _, _, _⟩ => (1 <<< index, known)
  | ⟨head, _, arguments, _, _⟩ =>
    match known[t]? with
    | some set => (set, known)
    | none =>
      let (set, known) := freeIndicesOfAll known 0 arguments
      (set >>> head.binds, known.insert t (set >>> head.binds))
termination_by structural t
def freeIndicesOfAll (known : Std.HashMap Term Nat) (set : Nat) (terms : List Term) :
    Nat × Std.HashMap Term Nat :=
  match terms with
  | [] => (set, known)
  | t :: rest =>
    let (own, known) := freeIndices known t
    freeIndicesOfAll known (set ||| own) rest
termination_by structural terms
end

/-- The Int variable with this index is at least, or at most, the limit plus the offset. -/
structure Guard where
  index : Nat
  isLower : Bool
  limit : Term
  offset : Int

def Guard.of (isLower : Bool) (x limit : Term) (offset : Int) : List Guard :=
  match x with
  | ⟨.variable index, .int, _, _, reach⟩ =>
    if index < reach then [⟨index, isLower, limit, offset⟩] else []
  | _ => []

/-- The guards that hold if `a + gap <= b`. -/
def Guard.ofComparison (a b : Term) (gap : Int) : List Guard :=
  Guard.of true b a gap ++ Guard.of false a b (-gap)

/-- Adds the guards that follow if the term has this truth value. -/
def Guard.collect : (fuel : Nat) → Bool → Std.HashSet Term × List Guard → Term →
    Std.HashSet Term × List Guard
  | 0, _, found, _ => found
  | fuel + 1, truth, (seen, guards), t =>
    if t.sort = .bool ∧ t.isTight then
      match t.head, t.arguments, truth with
      | .op .not, [a], _ => collect fuel (!truth) (seen, guards) a
      | .op .le, [a, b], true => (seen, ofComparison a b 0 ++ guards)
      | .op .le, [a, b], false => (seen, ofComparison b a 1 ++ guards)
      | .op .and, parts, true =>
        if seen.contains t then (seen, guards)
        else parts.foldl (collect fuel true) (seen.insert t, guards)
      | _, _, _ => (seen, guards)
    else (seen, guards)

/-- The guards that hold wherever the body is false. -/
def guardsOf (body : Term) : List Guard := (Guard.collect 4294967295 false (∅, []) body).2

end Checker.Model
