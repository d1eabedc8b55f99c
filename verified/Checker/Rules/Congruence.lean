import Checker.Hypotheses
import Std.Data.HashMap

/-! Congruence: the hypotheses contradict each other by transitivity, and by congruence of the
listed pairs. -/

namespace Checker

/-- Union-find in which a term's negation has the negation of its parent. -/
structure Classes where
  /-- By term without a sign. -/
  parents : Std.HashMap Term Term := {}
  /-- Whether a term was merged with its negation, so that everything follows. -/
  isContradictory : Bool := false

namespace Classes

/-- As `Term.neg`. Most classes have `true` or `false` at their root, and neither is built again. -/
@[inline] def opposite (t : Term) : Term := if t = .true then .false else t.neg

@[inline] def parent (classes : Classes) (t : Term) : Option Term :=
  match t.negated? with
  | some a => classes.parents[a]?.map opposite
  | none => classes.parents[t]?

def climb (classes : @& Classes) (t : Term) : Nat → Term
  | 0 => t
  | fuel + 1 => match classes.parent t with
    | some parent => classes.climb parent fuel
    | none => t

def root (classes : Classes) (t : Term) : Term := classes.climb t classes.parents.size

def same (classes : Classes) (a b : Term) : Bool :=
  a = b || classes.isContradictory || classes.root a = classes.root b

def link (classes : Classes) (child parent : Term) : Classes :=
  let ⟨parents, isContradictory⟩ := classes
  match child.negated? with
  | some a => ⟨parents.insert a (opposite parent), isContradictory⟩
  | none => ⟨parents.insert child parent, isContradictory⟩

@[inline] def rank (t : Term) : UInt64 :=
  let hash := (t.negated?.getD t).hash
  if hash = Term.true.hash then 0xffffffffffffffff else hash

/-- Linking by a random order, that of the hashes, keeps the trees shallow (Goel, Khanna, Larkin and
Tarjan, *Disjoint Set Union with Randomized Linking*, 2014). -/
def merge (classes : Classes) (a b : Term) : Classes :=
  let (a, b) := (classes.root a, classes.root b)
  if a = b then classes
  else if a.negated?.any (· = b) || b.negated?.any (· = a) then { classes with isContradictory := true }
  else if rank a < rank b then classes.link a b
  else classes.link b a

def assume (classes : Classes) (hypothesis : Term) : Classes :=
  match hypothesis with
  | ⟨.op .equal, .bool, [a, b], _, _⟩ => (classes.merge hypothesis .true).merge a b
  | ⟨_, .bool, _, _, _⟩ => classes.merge hypothesis .true
  | _ => classes

def agree (classes : @& Classes) : List Term → List Term → Bool
  | [], [] => true
  | a :: as, b :: bs => classes.same a b && classes.agree as bs
  | _, _ => false

/-- Every operator but `choice` and the binders is a function of its arguments' values. -/
def areCongruent (classes : Classes) (s t : Term) : Bool :=
  s.head = t.head && s.sort = t.sort && match s.head, t.arguments with
    | .op .not, _ => false
    | .op .equal, [a, b] => classes.agree s.arguments [a, b] || classes.agree s.arguments [b, a]
    | .op _, arguments | .witness _, arguments => classes.agree s.arguments arguments
    | _, _ => s = t

def close (classes : Classes) : List (Term × Term) → Result Classes
  | [] => return classes
  | (s, t) :: rest => do
    ensure (classes.areCongruent s t) "the terms of a pair are not congruent"
    (classes.merge s t).close rest

def contradict (classes : Classes) (hypothesis : Term) : Bool :=
  match hypothesis.negated? with
  | some ⟨.op .equal, .bool, [a, b], _, _⟩ => classes.same a b
  | _ => false

end Classes

def congruence (hypotheses : Hypotheses) (pairs : List (Term × Term)) : Result Unit := do
  let empty : Classes := { parents := .emptyWithCapacity (2 * hypotheses.list.length + pairs.length) }
  let classes ← (hypotheses.list.foldl Classes.assume empty).close pairs
  ensure (classes.isContradictory || hypotheses.list.any classes.contradict)
    "the classes contradict no hypothesis"

end Checker
