import Spec.Reader.Identifier

/-! `match` abbreviates `ite`, testers, and lets of selectors. Its subject is a variable here. -/

namespace Spec.Reader

structure Pattern where
  /-- `none` for a pattern that is a variable. -/
  constructor : Option Nat
  names : List String
  values : List Term

def patternName : SExpr → Read String
  | .reserved "_" => pure "_"
  | name => name.name

def readPattern (subject : Term) (pattern : SExpr) : Read Pattern := do
  let .datatype datatype sorts := subject.sort | throw "ill-sorted: a datatype is wanted"
  let constructors := (← get).constructors
  match pattern with
  | .list (name :: variables) =>
    let name ← patternName name
    let c ← orThrow constructors[(datatype, name)]? s!"{name} is not a constructor of this datatype"
    let names ← variables.mapM patternName
    require (names.length = c.fields.length) s!"{name} has another number of fields"
    requireDistinct (names.filter (· ≠ "_"))
    let values := c.fields.mapIdx fun position field =>
      .apply (.selector c.number position) (field.substitute sorts) [subject]
    return ⟨some c.number, names, values⟩
  | name =>
    let name ← patternName name
    match constructors[(datatype, name)]? with
    | some ⟨_, number, []⟩ => return ⟨some number, [], []⟩
    | _ => return ⟨none, [name], [subject]⟩

/-- The last case has no test, and nothing comes after one whose pattern is a variable. -/
def chooseCase (subject : Term) (sort : Srt) : List (Option Nat × Term) → Option Term
  | [] => none
  | [(_, body)] | (none, body) :: _ => convert sort body
  | (some constructor, body) :: rest => do
    let test := .apply (.tester constructor) .bool [subject]
    return .apply .ite sort [test, ← convert sort body, ← chooseCase subject sort rest]

def unfoldMatch (subject : Term) (cases : List (Option Nat × Term)) : Read Term := do
  let constructors ← orThrow ((← get).datatypes.constructors subject.sort)
    "ill-sorted: a datatype is wanted"
  let (patterns, bodies) := cases.unzip
  require (patterns.contains none || (Std.HashSet.ofList patterns).size = constructors.length)
    "the cases of a `match` are not exhaustive"
  let sort := commonSort bodies
  orThrow (bodies.mapM (convert sort) *> chooseCase subject sort cases)
    "ill-sorted: the cases of a `match` differ in sort"

end Spec.Reader
