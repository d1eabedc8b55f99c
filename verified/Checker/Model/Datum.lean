import Checker.Model.Atom

/-! The values of a model, as data. Like terms, they are trees to the proof and graphs in memory.
An array can be written in many ways, so two data that differ may still be one value. -/

namespace Checker.Model
open Spec

mutual
/-- A `hash` depends only on the value. A `stamp` tells most data apart, and no proof needs it. -/
inductive Datum where
  | atom (atom : Atom)
  | constructed (sort : Srt) (constructor : Nat) (fields : List Datum) (hash stamp : UInt64)
  | array (index element : Srt) (default : Datum) (entries : Entries) (stamp : UInt64)

/-- A digital search tree (Coffman and Eve, 1970), so that a `store` copies only one path. A search
that does not end at a node goes on by the node's `bit` of the hash. -/
inductive Entries where
  | empty
  | node (bit : Nat) (index element : Datum) (zero one : Entries)
end

/-- The second part is decided only if the first holds. -/
@[macro_inline] private def decideBoth {p q r : Prop} (both : p ∧ q ↔ r) (first : Decidable p)
    (second : Decidable q) : Decidable r :=
  decidable_of_iff _ both

mutual
def Datum.decEq (a b : @& Datum) : Decidable (a = b) :=
  withPtrEqDecEq a b fun _ =>
    match a, b with
    | .atom a, .atom b => decidable_of_iff (a = b) (by simp)
    | .constructed s c as h m, .constructed t d bs k n =>
      decideBoth (p := m = n ∧ h = k ∧ c = d ∧ s = t) (by grind) inferInstance
        (Datum.decEqList as bs)
    | .array i e a as m, .array j f b bs n =>
      decideBoth (p := m = n ∧ i = j ∧ e = f) (by grind) inferInstance
        (decideBoth .rfl (Datum.decEq a b) (Entries.decEq as bs))
    | .atom _, .constructed .. | .atom _, .array .. | .constructed .., .atom _
    | .constructed .., .array .. | .array .., .atom _ | .array .., .constructed .. => isFalse nofun
termination_by structural a
def Datum.decEqList (as bs : @& List Datum) : Decidable (as = bs) :=
  match as, bs with
  | [], [] => isTrue rfl
  | [], _ :: _ | _ :: _, [] => isFalse nofun
  | a :: as, b :: bs => decideBoth (by simp) (Datum.decEq a b) (Datum.decEqList as bs)
termination_by structural as
def Entries.decEq (a b : @& Entries) : Decidable (a = b) :=
  withPtrEqDecEq a b fun _ =>
    match a, b with
    | .empty, .empty => isTrue rfl
    | .empty, .node .. | .node .., .empty => isFalse nofun
    | .node m i e a c, .node n j f b d =>
      decideBoth (p := m = n) (by simp) inferInstance <|
        decideBoth .rfl (Datum.decEq i j) <| decideBoth .rfl (Datum.decEq e f) <|
          decideBoth .rfl (Entries.decEq a b) (Entries.decEq c d)
termination_by structural a
end

instance : DecidableEq Datum := Datum.decEq

def mixHashes (seed : Nat) (hashes : List UInt64) : UInt64 :=
  hashes.foldl mixHash (mixHash 2 seed.toUInt64) >>> 1

/-- The sorts of the fields of one constructor. -/
def fieldSorts (datatypes : Datatypes) (constructor : Nat) : Srt → Option (List Srt)
  | .datatype number arguments => do
    let datatype ← datatypes[number]?
    guard (arguments.length = datatype.arity)
    return (← datatype.constructors[constructor]?).map (·.substitute arguments)
  | _ => none

namespace Datum

def sort : Datum → Srt
  | .atom a => a.sort
  | .constructed sort .. => sort
  | .array index element .. => .array index element

def hash : Datum → UInt64
  | .atom a => a.hash
  | .constructed _ _ _ hash _ => hash
  | .array .. => 0

def stamp : Datum → UInt64
  | .atom a => a.hash
  | .constructed _ _ _ _ stamp | .array _ _ _ _ stamp => stamp

instance : Hashable Datum := ⟨stamp⟩

@[match_pattern, inline] def bool (b : Bool) : Datum := .atom (.bool b)
@[match_pattern, inline] def int (n : Int) : Datum := .atom (.int n)
@[match_pattern, inline] def rational (q : Rat) : Datum := .atom (.rational q)

def construct (sort : Srt) (constructor : Nat) (fields : List Datum) : Datum :=
  .constructed sort constructor fields (mixHashes constructor (fields.map hash))
    (mixHashes constructor (fields.map stamp))

/-- As `construct`, if the sort has that constructor and the fields fit it. -/
def construct? (datatypes : Datatypes) (sort : Srt) (constructor : Nat) (fields : List Datum) :
    Option Datum :=
  if fieldSorts datatypes constructor sort = some (fields.map Datum.sort) then
    some (construct sort constructor fields)
  else none

def constantArray (index : Srt) (element : Datum) : Datum :=
  .array index element.sort element .empty (mixHashes 0 [element.stamp])

end Datum
end Checker.Model
