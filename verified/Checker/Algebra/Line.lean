import Checker.Algebra.Number

/-! Step functions on the real line. -/

namespace Checker.Algebra

/-- A root of the `owner`. -/
structure Cut where
  owner : Poly
  number : Number

inductive Line (α : Type) where
  | last (value : α)
  /-- The value below the cut, the value on it, and the function above it. -/
  | cut (below : α) (place : Cut) (on : α) (rest : Line α)

/-- A point or an open interval, by its ends. Each has the sign of a member less that end. -/
abbrev Piece := List (Cut × Int)

namespace Line
variable {α β γ : Type}

def first : Line α → α
  | last value | cut value _ _ _ => value

def final : Line α → α
  | last value => value
  | cut _ _ _ rest => rest.final

def cuts : Line α → List Cut
  | last _ => []
  | cut _ place _ rest => place :: rest.cuts

/-- The values on the open intervals. -/
def between : Line α → List α
  | last value => [value]
  | cut below _ _ rest => below :: rest.between

def map (f : α → β) : Line α → Line β
  | last value => last (f value)
  | cut below place on rest => cut (f below) place (f on) (rest.map f)

/-- Puts the second in the place of the last interval of the first. -/
def append : Line α → Line α → Line α
  | last _, other => other
  | cut below place on rest, other => cut below place on (rest.append other)

def merge (oracle : Oracle) (f : α → β → γ) : Line α → Line β → Result (Line γ)
  | last a, line => pure (line.map (f a))
  | line, last b => pure (line.map (f · b))
  | cut a r onR restA, cut b s onS restB => do
    let order ← r.number.compare oracle s.number
    if order < 0 then cut (f a b) r (f onR b) <$> merge oracle f restA (cut b s onS restB)
    else if order = 0 then cut (f a b) r (f onR onS) <$> merge oracle f restA restB
    else cut (f a b) s (f a onS) <$> merge oracle f (cut a r onR restA) restB

/-- The pieces on which it is true, from the left. `start` has the lower end of the first. -/
def pieces (start : Piece := []) : Line Bool → List Piece
  | last holds => if holds then [start] else []
  | cut below place on rest =>
    (if below then [(place, -1) :: start] else []) ++ (if on then [[(place, 0)]] else []) ++
      rest.pieces [(place, 1)]

end Line
end Checker.Algebra
