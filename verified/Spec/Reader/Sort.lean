import Spec.Reader.State

/-! Reads sorts. -/

namespace Spec.Reader

def builtInSort : String → Option SortMeaning
  | "Bool" => some ⟨0, fun _ => .bool⟩
  | "Int" => some ⟨0, fun _ => .int⟩
  | "Real" => some ⟨0, fun _ => .real⟩
  | "Array" => some ⟨2, (Srt.array (.parameter 0) (.parameter 1)).substitute⟩
  | "RoundingMode" => some ⟨0, fun _ => .roundingMode⟩
  | "Float16" => some ⟨0, fun _ => .float ⟨5, 11⟩⟩
  | "Float32" => some ⟨0, fun _ => .float ⟨8, 24⟩⟩
  | "Float64" => some ⟨0, fun _ => .float ⟨11, 53⟩⟩
  | "Float128" => some ⟨0, fun _ => .float ⟨15, 113⟩⟩
  | _ => none

def partsOf : Srt → List Srt
  | .array index element => [index, element]
  | .declared _ arguments | .datatype _ arguments => arguments
  | _ => []

def nestsAtMost : Nat → Srt → Bool
  | 0, sort => (partsOf sort).isEmpty
  | depth + 1, sort => (partsOf sort).all (nestsAtMost depth)

def requireShallow (sort : Srt) : Read Unit :=
  require (nestsAtMost 100 sort) "a sort is nested more than 100 deep"

/-- The sorts that some names stand for when they are written without arguments. -/
abbrev Parameters := Std.HashMap String Srt

def readParameters (names : List SExpr) : Read Parameters := do
  let names ← names.mapM (·.name)
  requireDistinct names
  return .ofList (names.mapIdx fun position name => (name, .parameter position))

def applySort (name : String) (arguments : List Srt) : Read Srt := do
  let meaning ← orThrow ((← get).sorts[name]? <|> builtInSort name) s!"{name} is not a sort"
  require (arguments.length = meaning.arity) s!"{name} has the wrong number of arguments"
  let sort := meaning.apply arguments
  requireShallow sort
  return sort

def readSort (parameters : Parameters) : SExpr → Read Srt
  | .symbol name => if let some sort := parameters[name]? then pure sort else applySort name []
  | .list (.symbol name :: arguments) => do
    require (!parameters[name]? matches some (.parameter _)) s!"{name} takes no arguments"
    applySort name (← arguments.mapM (readSort parameters))
  | .list [.reserved "_", .symbol "BitVec", width] => do
    orThrow (bitVecSort (← width.numeral)) "the width of a bit-vector is out of range"
  | .list [.reserved "_", .symbol "FloatingPoint", exponent, significand] => do
    orThrow (floatSort (← exponent.numeral) (← significand.numeral)) "a format is out of range"
  | _ => throw "expected a sort"

def sortedVariable : SExpr → Read (String × Srt)
  | .list [.symbol name, sort] => return (name, ← readSort {} sort)
  | _ => throw "expected a name and a sort"

end Spec.Reader
