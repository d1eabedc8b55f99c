import Checker.Model.Datum

/-! Reading and writing arrays. Their indices may have arrays in them, so the test of equality,
which itself reads arrays, is a parameter. -/

namespace Checker.Model
open Spec

/-- Whether two data are one value, if that can be decided. -/
abbrev Equality := Datum → Datum → Option Bool

namespace Entries

def find (same : Equality) (wanted : Datum) (hash : UInt64) : Entries → Option (Option Datum)
  | .empty => some none
  | .node bit index element zero one =>
    match same wanted index with
    | none => none
    | some true => some (some element)
    | some false =>
      if hash.toNat.testBit bit then one.find same wanted hash else zero.find same wanted hash

def insert (same : Equality) (place new : Datum) (hash : UInt64) (depth : Nat) :
    Entries → Option Entries
  | .empty => some (.node depth place new .empty .empty)
  | .node bit index element zero one =>
    match same place index with
    | none => none
    | some true => some (.node bit index new zero one)
    | some false =>
      if hash.toNat.testBit bit then
        (one.insert same place new hash (bit + 1)).map (.node bit index element zero ·)
      else (zero.insert same place new hash (bit + 1)).map (.node bit index element · one)

/-- Puts an entry in front, with no search: no hash has the bit 64. -/
def cons (index element : Datum) (rest : Entries) : Entries := .node 64 index element rest .empty

def indices (others : List Datum) : Entries → List Datum
  | .empty => others
  | .node _ index _ zero one => index :: zero.indices (one.indices others)

end Entries

namespace Datum

def select (same : Equality) (array index : Datum) : Option Datum :=
  match array with
  | .array indexSort _ default entries _ =>
    if index.sort = indexSort then (entries.find same index index.hash).map (·.getD default)
    else none
  | _ => none

def store (same : Equality) (array index element : Datum) : Option Datum :=
  match array with
  | .array indexSort elementSort default entries stamp =>
    if index.sort = indexSort ∧ element.sort = elementSort then
      (entries.insert same index element index.hash 0).map fun entries =>
        .array indexSort elementSort default entries
          (mixHashes stamp.toNat [index.stamp, element.stamp])
    else none
  | _ => none

/-- Whether an array has an entry for the index. -/
def lists (same : Equality) (array index : Datum) : Bool :=
  match array with
  | .array _ _ _ entries _ => (entries.find same index index.hash).join.isSome
  | _ => false

/-- Reads an array of arrays, with one index for each level. -/
def selectAll (same : Equality) (array : Datum) : List Datum → Option Datum
  | [] => some array
  | index :: rest => do (← array.select same index).selectAll same rest

def storeAll (same : Equality) (array element : Datum) : List Datum → Option Datum
  | [] => some element
  | [index] => array.store same index element
  | index :: rest => do
    array.store same index (← (← array.select same index).storeAll same element rest)

end Datum
end Checker.Model
