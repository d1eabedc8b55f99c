import Spec.Reader.Sort

/-! Reads the declarations of datatypes, and refuses those that would have no meaning. The members
of the group that is being declared are the datatypes with numbers from `first` on. -/

namespace Spec.Reader

/-- The sort and all the sorts that are written in it. -/
def within : Srt → List Srt
  | sort@(.array index element) => sort :: within index ++ within element
  | sort@(.declared _ arguments) | sort@(.datatype _ arguments) => sort :: arguments.flatMap within
  | sort => [sort]

/-- The greatest number of a datatype that the sort mentions. -/
def newest (sort : Srt) : Nat :=
  (within sort).foldl (fun n part => if let .datatype number _ := part then max n number else n) 0

local instance : Hashable Srt := ⟨fun sort => hash (newest sort)⟩

def isParameter (sort : Srt) : Bool := sort matches .parameter _

/-- Each argument of a member is a parameter, or mentions neither one nor a member. -/
def isRegular (first : Nat) : Srt → Bool
  | .datatype number arguments => number < first || arguments.all fun argument =>
    isParameter argument || newest argument < first && !(within argument).any isParameter
  | _ => true

/-- The sorts that mention a member, and to which parts and fields lead from those `pending`. -/
def reachable (datatypes : Datatypes) (first : Nat) (found : Std.HashSet Srt) :
    (fuel : Nat) → (pending : List Srt) → Option (List Srt)
  | _, [] => some found.toList
  | 0, _ => none
  | fuel + 1, sort :: pending =>
    if newest sort < first || found.contains sort then reachable datatypes first found fuel pending
    else
      let fields := ((datatypes.constructors sort).getD []).flatten
      reachable datatypes first (found.insert sort) fuel (partsOf sort ++ fields ++ pending)

/-- Whether a value of the sort can be built without one of the `empty` sorts. -/
def canBuild (datatypes : Datatypes) (empty : Std.HashSet Srt) : Srt → Bool
  | .array _ element => !empty.contains element
  | sort => (datatypes.constructors sort).all (·.any (·.all (!empty.contains ·)))

/-- Takes all the sorts to be empty, and strikes out those that can be built. It goes back and
forth, so that a chain takes few rounds whichever way it runs. -/
def allHaveValues (datatypes : Datatypes) (sorts : List Srt) : Bool := Id.run do
  let sorts := sorts.mergeSort (newest · ≤ newest ·)
  let mut empty := Std.HashSet.ofList sorts
  for _ in sorts do
    let before := empty.size
    for sort in sorts ++ sorts.reverse do
      if canBuild datatypes empty sort then empty := empty.erase sort
    if empty.size = before then break
  return empty.isEmpty

/-- A datatype as it is written. -/
structure Member where
  name : String
  arity : Nat
  parameters : Parameters
  constructors : List SExpr

/-- A datatype applied to its own parameters. -/
def generic (number arity : Nat) : Srt := .datatype number ((List.range arity).map .parameter)

/-- Declares a constructor and its selectors, and gives the sorts of its fields. -/
def readConstructor (parameters : Parameters) (datatype number : Nat) (written : SExpr) :
    Read (List Srt) := do
  let (name, fields) ← match written with
    | .symbol name => pure (name, [])
    | .list (.symbol name :: fields) => pure (name, fields)
    | _ => throw "expected a constructor"
  let fields ← fields.mapIdxM fun position field => do
    let .list [.symbol name, sort] := field | throw "expected a selector and a sort"
    let sort ← readSort parameters sort
    require (!(← get).selectors.contains (datatype, name)) s!"{name} is already declared"
    -- Different datatypes may share the name of a selector.
    unless (← get).functions[name]? matches some (.selector _) do nameFunction name (.selector name)
    modify fun s =>
      { s with selectors := s.selectors.insert (datatype, name) (.selector number position, sort) }
    return sort
  let constructor := { datatype, number, fields }
  nameFunction name (.constructor constructor)
  modify fun s => { s with constructors := s.constructors.insert (datatype, name) constructor }
  return fields

def declareGroup (group : List Member) : Read Unit := do
  let first := (← get).datatypes.size
  let members := group.zipIdx first
  for (member, number) in members do nameSort member.name ⟨member.arity, .datatype number⟩
  for (member, number) in members do
    let constructors ← member.constructors.mapIdxM (readConstructor member.parameters number)
    require (constructors.flatten.all fun field => (within field).all (isRegular first))
      s!"{member.name} has infinitely many instances"
    modify fun s => { s with datatypes := s.datatypes.push ⟨member.arity, constructors⟩ }
    emit (.declareDatatype ⟨member.arity, constructors⟩)
  let datatypes := (← get).datatypes
  let generics := members.map fun (member, number) => generic number member.arity
  let sorts ← orThrow (reachable datatypes first {} (2 ^ 24) generics) "there are too many sorts"
  require (sorts.all fun | .array index _ => newest index < first | _ => true)
    "a datatype recurs through the index of an array"
  require (allHaveValues datatypes sorts) "a datatype has no finite value"

/-- `(constructor …)` or `(par (parameter …) (constructor …))`. -/
def standardMember (name : String) : SExpr → Read Member
  | .list [.reserved "par", .list names, .list constructors] =>
    return ⟨name, names.length, ← readParameters names, constructors⟩
  | .list constructors => return ⟨name, 0, {}, constructors⟩
  | _ => throw "expected a list of constructors"

/-- `((Name arity) …) (body …)`. -/
def standardGroup (headings bodies : List SExpr) : Read (List Member) := do
  require (headings.length = bodies.length) "the two lists differ in length"
  (headings.zip bodies).mapM fun (heading, body) => do
    let .list (.symbol name :: arity) := heading | throw "expected a name and an arity"
    let member ← standardMember name body
    require (member.arity = (← optionalNumeral 0 arity)) s!"{name} has another number of parameters"
    return member

/-- z3's `(parameter …) ((Name constructor …) …)`. A member's name alone has all the parameters. -/
def oldGroup (names bodies : List SExpr) : Read (List Member) := do
  let bodies ← bodies.mapM fun
    | .list (.symbol name :: constructors) => pure (name, constructors)
    | _ => throw "expected a name and constructors"
  let first := (← get).datatypes.size
  let members := bodies.mapIdx fun position (name, _) =>
    (name, generic (first + position) names.length)
  let parameters := (Std.HashMap.ofList members).insertMany (← readParameters names)
  return bodies.map fun (name, constructors) => ⟨name, names.length, parameters, constructors⟩

end Spec.Reader
