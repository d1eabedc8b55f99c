import Checker.Rules.Normalize.BitVec.Order

/-! Polynomials modulo `2^w`, unfolded from the greatest monomial down. -/

namespace Checker.Bits

variable {w : Nat}

structure Factor (w : Nat) where
  word : Word w
  place : Place

/-- Its factors are in descending order, and none is a constant. -/
structure Summand (w : Nat) where
  coefficient : BitVec w
  factors : List (Factor w) := []

def insertFactor (new : Factor w) : List (Factor w) → List (Factor w)
  | [] => [new]
  | first :: rest =>
    if first.place.rank ≤ new.place.rank then new :: first :: rest
    else first :: insertFactor new rest

def Summand.times (places : Places) (s : Summand w) (x : Word w) : Summand w :=
  match x.value? with
  | some value => { s with coefficient := s.coefficient * value }
  | none => { s with factors := insertFactor ⟨x, places.getD x.term {}⟩ s.factors }

def Summand.negated (s : Summand w) : Summand w := { s with coefficient := -s.coefficient }

def isLess : List (Factor w) → List (Factor w) → Bool
  | _, [] => false
  | [], _ => true
  | a :: as, b :: bs =>
    a.place.rank < b.place.rank || a.place.rank = b.place.rank && isLess as bs

def areSame : List (Factor w) → List (Factor w) → Bool
  | [], [] => true
  | a :: as, b :: bs => a.word.term = b.word.term && areSame as bs
  | _, _ => false

/-- A skew heap (Sleator and Tarjan, 1986), with the greatest monomial on top. -/
inductive Polynomial (w : Nat) where
  | zero
  | node (top : Summand w) (left right : Polynomial w)

def Polynomial.merge : Polynomial w → Polynomial w → Polynomial w
  | .zero, p | p, .zero => p
  | .node s a b, .node t c d =>
    if isLess s.factors t.factors then .node t (merge (.node s a b) d) c
    else .node s (merge b (.node t c d)) a

def Polynomial.add (p : Polynomial w) (s : Summand w) : Polynomial w :=
  p.merge (.node s .zero .zero)

/-- The first factor that passes the test, and the others. -/
@[specialize] def takeFactor (test : Factor w → Bool) :
    List (Factor w) → Option (Factor w × List (Factor w))
  | [] => none
  | first :: rest =>
    if test first then some (first, rest)
    else (takeFactor test rest).map fun (found, others) => (found, first :: others)

/-- Adds the product of `s` and a term of this shape. -/
def Polynomial.addUnfolded (places : Places) (p : Polynomial w) (s : Summand w) :
    Shape w → Option (Polynomial w)
  | .mul a b => p.add ((s.times places a).times places b)
  | .add a b => (p.add (s.times places a)).add (s.times places b)
  | .neg a => p.add (s.negated.times places a)
  | .not a => (p.add s.negated).add (s.negated.times places a)
  | .move .left a distance =>
    p.add (Summand.times places { s with coefficient := s.coefficient <<< distance } a)
  | _ => none

/-- Adds a summand with one factor unfolded, which is a product if there is one. -/
def Polynomial.addStep (places : Places) (p : Polynomial w) (s : Summand w) :
    Option (Polynomial w) := do
  let isProduct (x : Factor w) := x.place.unfolds && x.word.term.head matches .op (.bitVec .mul)
  let (x, factors) ← takeFactor isProduct s.factors <|> takeFactor (·.place.unfolds) s.factors
  p.addUnfolded places { s with factors } (← x.word.shape?)

/-- The value of a polynomial that is constant. Unfolding gives only lesser monomials. So nothing
can cancel the greatest any more, and if it has no factor to unfold, it stays. -/
def Polynomial.constant? (places : Places) : (fuel : Nat) → Polynomial w → Option (BitVec w)
  | 0, _ => none
  | _, .zero => some 0#w
  | fuel + 1, .node s left right =>
    match left.merge right with
    | .zero =>
      if s.factors.isEmpty || s.coefficient = 0#w then some s.coefficient
      else do constant? places fuel (← Polynomial.zero.addStep places s)
    | rest@(.node t left right) =>
      if areSame s.factors t.factors then
        constant? places fuel (.node ⟨s.coefficient + t.coefficient, t.factors⟩ left right)
      else if s.coefficient = 0#w then constant? places fuel rest
      else do constant? places fuel (← rest.addStep places s)

/-- The sum of some terms less the sum of others, if that is constant. -/
def difference? (places : Places) (plus minus : List (Word w)) : Option (BitVec w) :=
  let addAll (coefficient : BitVec w) (terms : List (Word w)) (p : Polynomial w) :=
    terms.foldr (fun x p => p.add (Summand.times places { coefficient } x)) p
  (addAll 1#w plus (addAll (-1#w) minus .zero)).constant? places (2 ^ 26)

end Checker.Bits
