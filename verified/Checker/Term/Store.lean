import Checker.Term.Basic

/-! Hash-consing. The store gives a term back as the one object that stands for it, and compares the
two before it does. So it changes only the time that later comparisons take, and needs no proof. -/

namespace Checker

structure Store where
  terms : Array Term := #[]
  /-- A number for each term, which the store's user may set and must not believe. -/
  marks : Array Nat := #[]
  /-- Open addressing. A slot that is not 0 has 30 bits of a hash above a term's position plus one,
  so that probing and growing touch no term. -/
  slots : Array Nat := #[]

namespace Store

@[inline] def tag (t : Term) : UInt64 := t.hash >>> 34

@[inline] def wrap (slots : Array Nat) (index : UInt64) :
    Nat := (index &&& (slots.size.toUInt64 - 1)).toNat

def probe (store : @& Store) (t : @& Term) (index : UInt64) : Nat → Nat
  | 0 => store.terms.size
  | fuel + 1 =>
    let slot := (store.slots.getD (wrap store.slots index) 0).toUInt64
    let position := (slot.toUInt32 - 1).toNat
    if slot = 0 then store.terms.size
    else if slot >>> 32 = tag t && store.terms[position]?.any (· = t) then position
    else probe store t (index + 1) fuel

/-- The position of the term, or else that of the next new one. -/
@[inline] def find (store : Store) (t : Term) : Nat := store.probe t (tag t) store.slots.size

@[inline] def contains (store : Store) (t : Term) : Bool := store.find t < store.terms.size

@[inline] def known (store : Store) (t : Term) :
    Option Term := store.terms[store.find t]?.filter (· = t)

def place (slots : Array Nat) (slot : Nat) (index : UInt64) : Nat → Array Nat
  | 0 => slots
  | fuel + 1 =>
    if slots.getD (wrap slots index) 0 = 0 then slots.setIfInBounds (wrap slots index) slot
    else place slots slot (index + 1) fuel

def grow (slots : Array Nat) : Array Nat :=
  slots.foldl (init := .replicate (max 256 (4 * slots.size)) 0) fun larger slot =>
    if slot = 0 then larger else place larger slot (slot.toUInt64 >>> 32) larger.size

/-- For a term that is new. -/
def add (store : Store) (t : Term) : Store :=
  let ⟨terms, marks, slots⟩ := store
  let slots := if slots.size ≤ 2 * terms.size then grow slots else slots
  let slot := (tag t <<< 32 ||| (terms.size + 1).toUInt64).toNat
  ⟨terms.push t, marks.push 0, place slots slot (tag t) slots.size⟩

/-- For a term whose arguments are in the store. A sign is too cheap to keep. -/
def share (store : Store) (t : Term) : Term × Store :=
  if t.head matches .op .not then (t, store)
  else match store.known t with
    | some known => (known, store)
    | none => (t, store.add t)

mutual
/-- Puts the parts of a term that are new into the store, as the objects that they are. -/
def adopt (store : Store) : @& Term → Store
  | t@⟨head, _, arguments, _, _⟩ =>
    if head matches .op .not then adoptEach store arguments
    else if store.contains t then store
    else adoptEach (store.add t) arguments
def adoptEach (store : Store) : @& List Term → Store
  | [] => store
  | t :: rest => adoptEach (adopt store t) rest
end

mutual
/-- For a term with a few new parts. -/
def shareParts (store : Store) : Term → Term × Store
  | t@⟨head, sort, arguments, hash, reach⟩ =>
    match store.known t with
    | some known => (known, store)
    | none =>
      let (arguments, store) := shareEach store arguments
      let t : Term := ⟨head, sort, arguments, hash, reach⟩
      (t, if head matches .op .not then store else store.add t)
def shareEach (store : Store) : List Term → List Term × Store
  | [] => ([], store)
  | t :: rest =>
    let (t, store) := shareParts store t
    let (rest, store) := shareEach store rest
    (t :: rest, store)
end

end Store
end Checker
