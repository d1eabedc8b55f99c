import Checker.Model.Evaluation

/-! Reads the values and the tables of a model. Each value must belong to its sort, and nothing may
have two meanings. -/

namespace Checker.Model
open Spec

def wrongSort {α : Type} : Result α := reject "a value does not belong to its sort"

def readFloat (format : Format) (bits : Nat) : Result Atom := do
  unless canDecode format do notCovered "floats with so wide an exponent in a model"
  let value := format.decode bits
  let nan := (2 ^ (format.exponent + 1) - 1) <<< (format.fraction - 1)
  if bits >>> format.width = 0 ∧ (value = .nan → bits = nan) then pure (.float format value)
  else wrongSort

def Sorts.generator (sorts : Sorts) (generator : Algebra.Generator) : Algebra.Fraction :=
  { numerator := .ofVariable (sorts.extension.generators.idxOf generator) }

def readInteger (point : Algebra.Point) (a : Algebra.Fraction) : Result Int := do
  let n ← a.floor point
  if (← a.compare point (.ofRational n)) = 0 then pure n else wrongSort

def readAtom (sorts : Sorts) : ValueDefinition → Srt → Result Atom
  | .bool b, .bool => pure (.bool b)
  | .number q, .real => pure (.rational q)
  | .number ⟨n, 1, _, _⟩, .int => pure (.int n)
  | .number ⟨.ofNat n, 1, _, _⟩, .bitVec width =>
    if n >>> width = 0 then pure (.bitVec (.ofNat width n)) else wrongSort
  | .number ⟨.ofNat bits, 1, _, _⟩, .float format => readFloat format bits
  | .algebraic coefficients low high, .real =>
    Atom.ofFraction sorts.extension.point (sorts.generator ⟨coefficients, low, high⟩)
  | .algebraic coefficients low high, .int =>
    .int <$> readInteger sorts.extension.point (sorts.generator ⟨coefficients, low, high⟩)
  | .element number, sort@(.declared ..) =>
    if number < (sorts.extent sort).count then pure (.element sort number) else wrongSort
  | _, _ => wrongSort

structure Reader where
  /-- The arrays and the values of datatypes that have been read, each at a sort. -/
  done : Std.HashMap (ValueRef × Srt) Datum := ∅
  shared : Std.HashSet Datum := ∅

abbrev Reading := EStateM Flaw Reader

@[inline] def Reading.ofResult {α : Type} : Result α → Reading α
  | .ok a => pure a
  | .error flaw => throw flaw

open Reading

def readAll (read : ValueRef → Srt → Reading Datum) :
    List ValueRef → List Srt → Reading (List Datum)
  | [], [] => pure []
  | place :: places, sort :: sorts => return (← read place sort) :: (← readAll read places sorts)
  | _, _ => ofResult (reject "a value or an entry has the wrong arity")

/-- Whether an array of arrays has an entry for the indices. -/
def Datum.listsAll (same : Equality) (array : Datum) (indices : List Datum) : Bool :=
  match indices.getLast?, array.selectAll same indices.dropLast with
  | some index, some row => row.lists same index
  | _, _ => false

/-- Adds entries to the graph of a function. An array is that of a function of one argument. -/
def readEntries (same : Equality) (read : ValueRef → Srt → Reading Datum) (parameters : List Srt)
    (result : Srt) (graph : Graph) : List (List ValueRef × ValueRef) → Reading Graph
  | [] => pure graph
  | (arguments, place) :: rest => do
    let tuple ← readAll read arguments parameters
    let element ← read place result
    let isNew := if tuple.isEmpty then graph.tuples.isEmpty else !graph.results.listsAll same tuple
    ofResult (ensure isNew "a table or an array has two entries for one argument")
    let results ← ofResult (computed (graph.results.storeAll same element tuple))
    readEntries same read parameters result ⟨graph.arity, results, tuple :: graph.tuples⟩ rest

def readGraph (same : Equality) (read : ValueRef → Srt → Reading Datum) (parameters : List Srt)
    (result : Srt) (entries : List (List ValueRef × ValueRef)) (default : ValueRef) :
    Reading Graph := do
  let results := parameters.foldr .constantArray (← read default result)
  readEntries same read parameters result ⟨parameters.length, results, []⟩ entries

/-- Reads a value with parts, unless that has been done. -/
@[inline] def readOnce (place : ValueRef) (sort : Srt) (read : Reading Datum) : Reading Datum := do
  if let some x ← (·.done[(place, sort)]?) <$> get then return x
  let x ← read
  modifyGet fun ⟨done, shared⟩ =>
    let (x, shared) := share shared x
    (x, ⟨done.insert (place, sort) x, shared⟩)

/-- Reads a value, which must come before the `bound`. -/
def readValue (sorts : Sorts) (values : Array ValueDefinition) (bound : Nat) (place : ValueRef)
    (sort : Srt) : Reading Datum :=
  if _ : place < bound then
    match values[place]?, sort with
    | none, _ => ofResult (reject "a value is not defined")
    | some (.array entries default), .array index element => readOnce place sort do
      let entries := entries.map fun (index, element) => ([index], element)
      let read := readValue sorts values place
      return (← readGraph sorts.same read [index] element entries default).results
    | some (.constructed constructor places), _ => readOnce place sort do
      let some parts := fieldSorts sorts.datatypes constructor sort | ofResult wrongSort
      let fields ← readAll (readValue sorts values place) places parts
      ofResult (computed (Datum.construct? sorts.datatypes sort constructor fields))
    | some definition, _ => ofResult (.atom <$> readAtom sorts definition sort)
  else ofResult (reject "a value is not defined before its use")
termination_by bound

end Checker.Model
