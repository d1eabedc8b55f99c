import Checker.Rules.Cell.Projection
import Checker.Rules.Cell.Truth

/-! The top level: each literal of the cover pushes the variable further up, and the last leaves it
no place. -/

namespace Checker.Cell
open Algebra

/-- The place just before a cut or just after it. A number is beyond the edge if the sign of its
difference from the cut is at least the `threshold`. -/
structure Edge where
  cut : Cut
  threshold : Int

def lowerEdge (piece : Piece) : Option Edge :=
  (piece.find? (0 ≤ ·.2)).map fun (cut, side) => ⟨cut, side⟩

def upperEdge (piece : Piece) : Option Edge :=
  (piece.find? (·.2 ≤ 0)).map fun (cut, side) => ⟨cut, side + 1⟩

/-- Whether both exist, and what is beyond the second is beyond the first. -/
def precedes (oracle : Oracle) : Option Edge → Option Edge → Result Bool
  | some a, some b => do
    let order ← a.cut.number.compare oracle b.cut.number
    pure (order < 0 ∧ a.threshold ≤ 1 ∧ 0 ≤ b.threshold ∨ order = 0 ∧ a.threshold ≤ b.threshold)
  | _, _ => pure false

def ensurePrecedes (oracle : Oracle) (a b : Option Edge) : Result Unit := do
  ensure (← precedes oracle a b) "the cover has a gap"

/-- The variable is beyond `reached`, and so not in the pieces that it has `passed`. -/
def leaveBehind (oracle : Oracle) (reached : Option Edge) (passed : List Piece) :
    Result (List (Poly × Poly)) :=
  match passed.getLast? with
  | none => pure []
  | some piece => do
    let start ← expect (upperEdge piece) "the cover has a gap"
    let reached ← expect reached "the cover has a gap"
    ensurePrecedes oracle start reached
    passed.forM fun piece => ensurePrecedes oracle (upperEdge piece) start
    pure [(reached.cut.owner, start.cut.owner)]

def checkCover (oracle : Oracle) (x : Nat) (reached : Option Edge) : List Literal → Result Demands
  | [] => reject "the cover stops short"
  | literal :: rest => do
    let pieces := (← truthLine oracle x [literal]).pieces
    let count := (← pieces.filterM fun piece => precedes oracle (upperEdge piece) reached).length
    let pairs ← leaveBehind oracle reached (pieces.take count)
    let demands : Demands := .together literal.factors.bases ++ ⟨[], pairs⟩
    match pieces.drop count with
    | [] => do
      ensure rest.isEmpty "the cover goes on after it is complete"
      pure demands
    | next :: later => do
      let stop ← expect (lowerEdge next) "the cover has a gap"
      ensure (!(← precedes oracle stop reached)) "the cover has a gap"
      (next :: later).forM fun piece => ensurePrecedes oracle stop (lowerEdge piece)
      pure (demands ++ (← checkCover oracle x stop rest))

end Checker.Cell
