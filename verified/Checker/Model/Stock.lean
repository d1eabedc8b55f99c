import Checker.Model.Array
import Checker.Model.Listing
import Std.Data.HashMap
import Std.Data.HashSet

/-! Lists the values of a sort: all of them if they are few, and otherwise as many as are wanted.
It is proved that each is a value of the sort, and that a complete list lacks none. That none comes
twice is not needed. -/

namespace Checker.Model
open Spec

/-- A declared sort has the elements below `count`, and if that is exact, no others. -/
structure Extent where
  count : Nat
  isExact : Bool

/-- What is known of the sorts. -/
structure Sorts where
  datatypes : Datatypes
  extent : Srt → Extent
  /-- The algebraic numbers that the model names. -/
  extension : Algebra.Extension

structure Stock where
  values : Listing Datum
  isComplete : Bool

instance : Inhabited Datum := ⟨.bool false⟩

namespace Stock

/-- No table exhausts so many values, and no enumeration reaches them. -/
def limit : Nat := 2 ^ 64

def empty : Stock := ⟨.empty, false⟩

def limited (values : Listing Datum) (isComplete : Bool) : Stock :=
  if values.size < limit then ⟨values, isComplete⟩ else ⟨values.take limit, false⟩

/-- The values that have a pattern of so many bits. -/
def ofPatterns (width : Nat) (atom : Nat → Atom) : Stock :=
  ⟨⟨2 ^ min width 64, fun bits => .atom (atom bits)⟩, width < 64⟩

/-- All ways to give the indices elements. -/
def assignments (elements : Listing Datum) : List Datum → Listing Entries
  | [] => .single .empty
  | index :: rest => .product (.cons index) elements (assignments elements rest)

/-- If there are two elements, 64 indices give as many arrays as the limit. -/
def ofArrays (index element : Srt) (indices elements : Stock) : Stock :=
  if elements.values.size ≤ 1 then ⟨elements.values.map (.constantArray index), elements.isComplete⟩
  else
    let default := elements.values.nth 0
    let entries := assignments elements.values (indices.values.take 64).toList
    limited (entries.map (.array index element default · 0))
      (indices.isComplete && indices.values.size ≤ 64 && elements.isComplete)

/-- The values of the constructors, of which the first has this number. -/
def constructions (parts : Srt → Stock) (sort : Srt) (number : Nat) :
    List (List Srt) → Listing Datum
  | [] => .empty
  | fields :: rest =>
    let tuples := Listing.tuples (fields.map fun field => (parts field).values)
    (tuples.map (.construct sort number)).append (constructions parts sort (number + 1) rest)

/-- The stock of a sort, from those of its parts. -/
def step (sorts : Sorts) (parts : Srt → Stock) (sort : Srt) : Stock :=
  match sort with
  | .bool => ofPatterns 1 fun bit => .bool (bit = 1)
  | .int => ⟨⟨limit, fun k => .int k⟩, false⟩
  | .real => ⟨⟨limit, fun k => .rational k⟩, false⟩
  | .bitVec width => ofPatterns width fun bits => .bitVec (.ofNat width bits)
  | .float format =>
    if canDecode format then
      ofPatterns (format.fraction + format.exponent + 1) fun bits =>
        .float format (format.decode bits)
    else empty
  | .declared .. =>
    let extent := sorts.extent sort
    ⟨⟨extent.count, fun k => .atom (.element sort k)⟩, extent.isExact⟩
  | .array index element => ofArrays index element (parts index) (parts element)
  | _ =>
    match sorts.datatypes.constructors sort with
    | none => empty
    | some constructors =>
      limited (constructions parts sort 0 constructors)
        (constructors.all (·.all fun field => (parts field).isComplete))

/-- Adds a sort and all its parts to the list, each in front of its own parts unless it recurs. -/
def reach (datatypes : Datatypes) : (fuel : Nat) → Std.HashSet Srt × List Srt → Srt →
    Std.HashSet Srt × List Srt
  | 0, found, _ => found
  | fuel + 1, (seen, order), sort =>
    if seen.contains sort then (seen, order)
    else
      let parts := match sort with
        | .array index element => [index, element]
        | _ => ((datatypes.constructors sort).getD []).flatten
      let (seen, order) := parts.foldl (reach datatypes fuel) (seen.insert sort, order)
      (seen, sort :: order)

/-- One round completes a finite sort. Each further one gives a recursive sort deeper values. -/
def grow (sorts : Sorts) (sort : Srt) (wanted : Nat) (order : List Srt) :
    (rounds : Nat) → Std.HashMap Srt Stock → Stock
  | 0, known => known.getD sort empty
  | rounds + 1, known =>
    let known := order.foldl (init := known) fun known part =>
      known.insert part (step sorts (known.getD · empty) part)
    let stock := known.getD sort empty
    if stock.isComplete || wanted ≤ stock.values.size then stock
    else grow sorts sort wanted order rounds known

end Stock

def Sorts.stock (sorts : Sorts) (sort : Srt) (wanted : Nat) : Stock :=
  let order := (Stock.reach sorts.datatypes (2 ^ 32) (∅, []) sort).2.reverse
  Stock.grow sorts sort wanted order (wanted * order.length + 1) ∅

/-- All the values of a sort, if they are fewer than the limit. -/
def Sorts.enumerate (sorts : Sorts) (sort : Srt) : Option (Listing Datum) :=
  let stock := sorts.stock sort 0
  if stock.isComplete then some stock.values else none

end Checker.Model
