import Checker.Flaw
import Checker.Term.Store
import Std.Data.HashMap

/-! The one walk that rebuilds a term, and the substitutions that are made with it. Variables have
the indices of de Bruijn (1972), so nothing can be captured. -/

namespace Checker
open Spec

/-- Where a walk stops and what it puts there, by the number of variables bound on the way. -/
structure Rewriting where
  stops : Term → Nat → Bool
  replace : Term → Nat → Store → Result (Term × Store)

/-- What one rewriting has made of each part at each depth. -/
abbrev Images := Std.HashMap (Term × Nat) Term

structure Rewritten (α : Type) where
  result : α
  images : Images
  store : Store

/-- The term's `reach` hides no variable of its arguments. -/
def Term.isTight (t : Term) : Bool := Term.reachAll 0 t.arguments ≤ t.reach + t.head.binds

mutual
def Rewriting.run (r : @& Rewriting) (depth : Nat) (images : Images) (store : Store) :
    Term → Result (Rewritten Term)
  | t@⟨head, sort, arguments, _, _⟩ => do
    if r.stops t depth then
      let (image, store) ← r.replace t depth store
      return ⟨image, images, store⟩
    if let some image := images[(t, depth)]? then return ⟨image, images, store⟩
    ensure t.isTight "a term has a wrong reach"
    -- Each definition can double the size of the one before it.
    ensure (images.size < 0x4000000) "a substitution expands to over 2^26 terms"
    let ⟨parts, images, store⟩ ← r.runEach (depth + head.binds) images store arguments
    let (image, store) := store.share (.build head sort parts)
    return ⟨image, images.insert (t, depth) image, store⟩
def Rewriting.runEach (r : @& Rewriting) (depth : Nat) (images : Images) (store : Store) :
    List Term → Result (Rewritten (List Term))
  | [] => return ⟨[], images, store⟩
  | t :: rest => do
    let ⟨image, images, store⟩ ← r.run depth images store t
    let ⟨rest, images, store⟩ ← r.runEach depth images store rest
    return ⟨image :: rest, images, store⟩
end

/-- Replaces each free variable. `replace` gets its index as seen from outside the whole term, the
number of variables that are bound around it, and its sort. -/
def Rewriting.ofVariables (replace : Nat → Nat → Srt → Store → Result (Term × Store)) :
    Rewriting where
  stops t depth := t.reach ≤ depth || t.head matches .variable _
  replace t depth store :=
    if t.reach ≤ depth then return (t, store)
    else match t.head with
      | .variable index =>
        if t.reach = index + 1 then replace (index - depth) depth t.sort store
        else reject "a term has a wrong reach"
      | _ => reject "a term is not a variable"

def Term.variable (index : Nat) (sort : Srt) : Term := .make (.variable index) sort []

def Rewriting.shift (count : Nat) : Rewriting :=
  .ofVariables fun index depth sort store => return store.share (.variable (depth + count + index) sort)

/-- The same term, for use under `count` more variables. -/
def Term.shift (t : Term) (count : Nat) (store : Store) : Result (Term × Store) := do
  if count = 0 ∨ t.reach = 0 then return (t, store)
  let ⟨shifted, _, store⟩ ← (Rewriting.shift count).run 0 {} store t
  return (shifted, store)

/-- Replaces all free variables at once. The values are in the written order. -/
def Rewriting.substitute (values : List Term) : Rewriting :=
  let byIndex := values.reverse.toArray
  .ofVariables fun index depth sort store => do
    let value ← expect byIndex[index]? "a binder is not closed"
    ensure (value.sort = sort) "a variable's sort is not its binder's"
    value.shift depth store

def Term.substitute (body : Term) (values : List Term) (store : Store) : Result (Term × Store) := do
  let ⟨result, _, store⟩ ← (Rewriting.substitute values).run 0 {} store body
  return (result, store)

end Checker
