import Checker.BitVec.Shape
import Std.Data.HashMap.Basic

/-! The order in which the factors of a polynomial are unfolded. A term comes before its parts, so
one that both sides share cancels without being unfolded. Nothing here bears on soundness. -/

namespace Checker.Bits

variable {w : Nat}

/-- The operands that a polynomial unfolds a term into. -/
def Word.parts (t : Word w) : List (Word w) :=
  match t.shape? with
  | some (.add a b) | some (.mul a b) => [a, b]
  | some (.neg a) | some (.not a) | some (.move .left a _) => [a]
  | _ => []

/-- Some terms near the roots, with their parts. -/
abbrev Region (w : Nat) := Std.HashMap Term (List (Word w))

/-- Goes so many levels down, breadth first. Also says whether nothing lies below them. -/
def explore (level : List (Word w)) (region : Region w) : Nat → Region w × Bool
  | 0 => (region, level.isEmpty)
  | depth + 1 =>
    if level.isEmpty then (region, true)
    else
      let (next, region) := level.foldl (init := ([], region)) fun (next, region) t =>
        if region.contains t.term then (next, region)
        else
          let parts := t.parts
          (parts ++ next, region.insert t.term parts)
      explore next region depth

structure Place where
  /-- Greater than those of its parts. -/
  rank : Nat := 0
  /-- Whether it has parts, and they have places. -/
  unfolds : Bool := false

abbrev Places := Std.HashMap Term Place

/-- Numbers the terms in post-order. No path is longer than the fuel. -/
def place (region : Region w) : (fuel : Nat) → Places → Word w → Places
  | 0, places, _ => places
  | fuel + 1, places, t =>
    if places.contains t.term then places
    else
      let parts := region.getD t.term []
      let places := parts.foldl (place region fuel) places
      places.insert t.term ⟨places.size, !parts.isEmpty⟩

/-- Tries the test on ever deeper regions, so that a step pays little for what it does not unfold.
The fuel counts the doublings. -/
@[specialize] def deepen (roots : List (Word w)) (test : Places → Bool) (depth : Nat) : Nat → Bool
  | 0 => false
  | fuel + 1 =>
    let (region, isWhole) := explore roots {} depth
    test (roots.foldl (place region (region.size + 1)) {}) ||
      !isWhole && deepen roots test (2 * depth) fuel

end Checker.Bits
