import Checker.Rules.Cell.Projection
import Checker.Rules.Cell.Truth

/-! A lower level: the bounds confine the variable to one section or sector around its value, on
which every polynomial of the level keeps its sign. -/

namespace Checker.Cell
open Algebra

/-- The owner of an end that the root is not inside of. -/
def shield (oracle : Oracle) (root : Number) : Piece → Result Poly
  | [] => reject "a root lies inside the sector"
  | (cut, side) :: rest =>
    if side = 0 then pure cut.owner
    else do
      if side * (← root.compare oracle cut.number) ≤ 0 then pure cut.owner
      else shield oracle root rest

/-- The pairs that keep the roots of `f` out of the piece, or on it. -/
def keepOut (oracle : Oracle) (x : Nat) (piece : Piece) (f : Poly) :
    Result (List (Poly × Poly)) := do
  let line ← factorLine oracle x f
  ensure (0 ∉ line.between ∨ line.first = 0 ∧ line.cuts.isEmpty)
    "a polynomial is zero on an interval"
  collect (fun root => do pure [(f, ← shield oracle root.number piece)]) line.cuts

def checkBounds (oracle : Oracle) (x : Nat) (value : Number) (bounds : List Literal)
    (polynomials : List Poly) : Result Demands := do
  let [piece] := (← truthLine oracle x bounds).pieces
    | reject "the bounds do not hold on exactly one section or sector"
  piece.forM fun (cut, side) => do
    ensure ((← value.compare oracle cut.number) = side) "the sample is outside the cell"
  let pairs ← collect (keepOut oracle x piece) polynomials
  pure (.together (bounds.flatMap (·.factors.bases)) ++ ⟨polynomials, pairs⟩)

end Checker.Cell
