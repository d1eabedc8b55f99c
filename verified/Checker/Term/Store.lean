import Checker.Term.Basic
import Std.Data.HashMap

/-! Hash-consing. The store gives a term back as the one object that stands for it, so it changes
only the time that a comparison takes. -/

namespace Checker

/-- With a number for each term, which its user may set and must not believe. -/
abbrev Store := Std.HashMap Term Nat

namespace Store

/-- For a term whose arguments are in the store. A sign is too cheap to keep. -/
def share (store : Store) (t : Term) : Term × Store :=
  if t.head matches .op .not then (t, store)
  else match store.getKey? t with
    | some known => (known, store)
    | none => (t, store.insert t 0)

mutual
/-- For a term with a few new parts. -/
def shareParts (store : Store) : Term → Term × Store
  | t@⟨head, sort, arguments, hash, reach⟩ =>
    match store.getKey? t with
    | some known => (known, store)
    | none =>
      let (arguments, store) := shareEach store arguments
      let t : Term := ⟨head, sort, arguments, hash, reach⟩
      (t, if head matches .op .not then store else store.insert t 0)
def shareEach (store : Store) : List Term → List Term × Store
  | [] => ([], store)
  | t :: rest =>
    let (t, store) := shareParts store t
    let (rest, store) := shareEach store rest
    (t :: rest, store)
end

mutual
/-- Takes over the very objects of a term from another store. -/
def adopt (store : Store) : Term → Store
  | t@⟨_, _, arguments, _, _⟩ =>
    if store.contains t then store else adoptEach (store.insert t 0) arguments
def adoptEach (store : Store) : List Term → Store
  | [] => store
  | t :: rest => adoptEach (adopt store t) rest
end

end Store
end Checker
