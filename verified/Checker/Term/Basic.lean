import Checker.Term.Head

/-! The checker's terms. To the proof they are trees. In memory they share their parts, and equal
ones are mostly one object, so that equality is a test of two addresses (Selsam, Hudon and de Moura,
*Sealing Pointer-Based Optimizations Behind Pure Functions*, 2020). -/

namespace Checker
open Spec

/-- No proof assumes that a term is well sorted, or that its `hash` and `reach` are right. -/
structure Term where
  head : Head
  sort : Srt
  arguments : List Term
  hash : UInt64
  /-- One more than the greatest index that is free in it, or 0 if it is closed. -/
  reach : Nat

mutual
def Term.decEq (a b : @& Term) : Decidable (a = b) :=
  withPtrEqDecEq a b fun _ =>
    match a, b with
    | ⟨f, s, as, h, r⟩, ⟨g, t, bs, k, q⟩ =>
      if same : h = k ∧ r = q ∧ f = g ∧ s = t then
        match Term.decEqList as bs with
        | isTrue _ => isTrue (by simp [*])
        | isFalse _ => isFalse (by simp [*])
      else isFalse (by simp; grind)
termination_by structural a
def Term.decEqList (as bs : @& List Term) : Decidable (as = bs) :=
  match as, bs with
  | [], [] => isTrue rfl
  | [], _ :: _ | _ :: _, [] => isFalse nofun
  | a :: as, b :: bs =>
    match Term.decEq a b with
    | isFalse _ => isFalse (by simp [*])
    | isTrue _ =>
      match Term.decEqList as bs with
      | isTrue _ => isTrue (by simp [*])
      | isFalse _ => isFalse (by simp [*])
termination_by structural as
end

@[inline] instance : DecidableEq Term := fun a b =>
  if h : a.hash = b.hash then Term.decEq a b else isFalse fun same => h (same ▸ rfl)

instance : Hashable Term := ⟨Term.hash⟩

namespace Term

def hashAll (seed : UInt64) : @& List Term → UInt64
  | [] => seed ^^^ (seed >>> 29)
  | term :: rest => hashAll ((seed ^^^ (seed >>> 32) + term.hash) * 0x9e3779b97f4a7c15) rest

def reachAll (least : Nat) : @& List Term → Nat
  | [] => least
  | term :: rest => reachAll (max least term.reach) rest

def make (head : Head) (sort : Srt) (arguments : List Term) : Term where
  head := head
  sort := sort
  arguments := arguments
  hash := hashAll (mixHash (Hashable.hash head) (Hashable.hash sort)) arguments
  reach := match head with
    | .variable index => index + 1
    | _ => reachAll 0 arguments - head.binds

/-- For `not` and `=`, use `neg` and `equal`. -/
@[inline] def apply (op : Op) (sort : Srt) (arguments : List Term) : Term :=
  make (.op op) sort arguments

@[inline] def witness (witness : Witness) (sort : Srt) (arguments : List Term) : Term :=
  make (.witness witness) sort arguments

/-- The term under a sign, if there is one. -/
@[inline] def negated? (t : Term) : Option Term :=
  match t with
  | ⟨.op .not, .bool, [a], _, reach⟩ =>
    if a.sort matches .bool && a.reach ≤ reach then some a else none
  | _ => none

/-- Two signs cancel. -/
def neg (t : Term) : Term :=
  match t.negated? with
  | some a => a
  | none => apply .not .bool [t]

/-- `(= a b)` and `(= b a)` are one term. -/
def equal (a b : Term) : Term :=
  apply .equal .bool (if a.hash ≤ b.hash then [a, b] else [b, a])

/-- As `make`, but through `neg` and `equal`. -/
def build : Head → Srt → List Term → Term
  | .op .not, .bool, [a] => a.neg
  | .op .equal, .bool, [a, b] => a.equal b
  | head, sort, arguments => make head sort arguments

protected def true : Term := apply .true .bool []
protected def false : Term := Term.true.neg
def integer (n : Int) : Term := apply (.integer n) .int []
def rational (q : Rat) : Term := apply (.rational q) .real []
def bitVec (width value : Nat) : Term := apply (.bitVec (.constant value)) (.bitVec width) []
def le (a b : Term) : Term := apply .le .bool [a, b]
protected def ite (condition a b : Term) : Term := apply .ite a.sort [condition, a, b]

instance : Inhabited Term := ⟨.true⟩

end Term
end Checker
