import Checker.Model.Read

/-! Reads a whole model. -/

namespace Checker.Model
open Spec Reading

/-- The sizes that a model gives to declared sorts. -/
def readSizes (model : Model) : Result (Std.HashMap Srt Nat) :=
  model.tables.foldlM (init := ∅) fun sizes table => do
    let .size sort := table.function | return sizes
    ensure (sort matches .declared ..) "only a declared sort can be given a size"
    let place := (table.entries.head?.map (·.2)).getD table.default
    let some (.number size) := model.values[place]? | wrongSort
    ensure (0 < size ∧ size < Stock.limit) "a size is not between 1 and 2^64 - 1"
    return sizes.insert sort size.num.toNat

/-- A sort without a size has more elements than a model can name, and no enumeration. -/
def extentOf (sizes : Std.HashMap Srt Nat) (sort : Srt) : Extent :=
  match sizes[sort]? with
  | some size => ⟨max size 1, true⟩
  | none => ⟨Stock.limit, false⟩

def readExtension (model : Model) : Result Algebra.Extension :=
  Algebra.Extension.adjoin <| model.values.toList.filterMap fun
    | .algebraic coefficients low high => some ⟨coefficients, low, high⟩
    | _ => none

/-- The hints on how algebraic values are related change no verdict, and are not used. -/
def functionsOf (model : Model) : List Table :=
  model.tables.filter fun table => !(table.function matches .relation _)

def rankOf (datatypes : Datatypes) (ranks : Array Rank) : Interpreted → Result Rank
  | .declared number => expect ranks[number]? "a symbol is not declared"
  | .divideByZero => pure ⟨[.real], .real⟩
  | .divByZero | .modByZero => pure ⟨[.int], .int⟩
  | .selector sort constructor field => do
    let result := (fieldSorts datatypes constructor sort).bind (·[field]?)
    return ⟨[sort], ← expect result "the datatype has no such field"⟩
  | .size _ => pure ⟨[], .int⟩
  | .counterexamples ⟨.forall sorts, _, _, _, _⟩ => pure ⟨sorts, .bool⟩
  | .counterexamples _ => reject "the term is not a `forall` without a sign"
  | .float .min source result | .float .max source result => pure ⟨[source, source], result⟩
  | .float .toUnsigned source result | .float .toSigned source result =>
    pure ⟨[.roundingMode, source], result⟩
  | .float _ source result => pure ⟨[source], result⟩
  | .relation _ => reject "a hint is not a function"

def readTables (sorts : Sorts) (ranks : Array Rank) (values : Array ValueDefinition)
    (graphs : Std.HashMap Interpreted Graph) :
    List Table → Reading (Std.HashMap Interpreted Graph)
  | [] => pure graphs
  | ⟨function, entries, default⟩ :: rest => do
    let ⟨parameters, result⟩ ← ofResult (rankOf sorts.datatypes ranks function)
    ofResult (ensure (!graphs.contains function) "a function is interpreted twice")
    let graph ←
      readGraph sorts.same (readValue sorts values values.size) parameters result entries default
    readTables sorts ranks values (graphs.insert function graph) rest

end Checker.Model
