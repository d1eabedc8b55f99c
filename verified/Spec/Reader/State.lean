import Spec.Command
import Spec.Reader.Constant
import Spec.Reader.SExpr
import Spec.Reader.Signature
import Std.Data.HashMap
import Std.Data.HashSet

/-! What the reader knows: the names in scope, the declarations so far, and the options. -/

namespace Spec.Reader

structure Constructor where
  datatype : Nat
  number : Nat
  /-- In terms of the parameters of the datatype. -/
  fields : List Srt

/-- What the name of a function stands for. -/
inductive Meaning where
  | term (term : Term)
  | operator (operator : Operator)
  | constructor (constructor : Constructor)
  /-- For these two, the sort of the argument says which datatype's it is. -/
  | selector (name : String) | tester (constructor : String)

/-- What the name of a sort stands for. -/
structure SortMeaning where
  arity : Nat
  apply : List Srt → Srt

/-- With the names that end with it. Only the last of the levels of one `push` can hold anything,
so one scope stands for them all. -/
structure Scope where
  levels : Nat := 0
  functions : List String := []
  sorts : List String := []

structure Options where
  numerals : Srt := .int
  wantsCores : Bool := false
  areNamesGlobal : Bool := false
  isVersion20 : Bool := false

/-- Each has a short name and a long one. -/
def roundingModes : List (String × Constructor) :=
  [("RNE", 0), ("roundNearestTiesToEven", 0), ("RNA", 1), ("roundNearestTiesToAway", 1),
    ("RTP", 2), ("roundTowardPositive", 2), ("RTN", 3), ("roundTowardNegative", 3),
    ("RTZ", 4), ("roundTowardZero", 4)].map fun (name, number) => (name, ⟨0, number, []⟩)

structure State where
  functions : Std.HashMap String Meaning := {}
  sorts : Std.HashMap String SortMeaning := {}
  /-- Inside a term, the variables that have each name, innermost first. -/
  variables : Std.HashMap String (List Meaning) := {}
  scope : Scope := {}
  /-- The scopes around it, innermost first. -/
  outer : List Scope := []
  options : Options := {}
  hasExited : Bool := false
  /-- The sorts of the parameters and of the result of each declared function, by number. -/
  ranks : Array (List Srt × Srt) := #[]
  /-- Of each declared sort, by number. -/
  arities : Array Nat := #[]
  datatypes : Datatypes := .builtIn
  /-- By the number of the datatype and the name. -/
  constructors : Std.HashMap (Nat × String) Constructor :=
    .ofList (roundingModes.map fun (name, mode) => ((0, name), mode))
  /-- Likewise. Each has the sort of its field. -/
  selectors : Std.HashMap (Nat × String) (Op × Srt) := {}
  definitions : Nat := 0
  /-- What the command that is being read has done so far, in reverse. -/
  effects : List Command := []

/-- Reading changes the state, or stops with the cause of an error. -/
abbrev Read := EStateM String State

@[macro_inline] def require (condition : Bool) (cause : String) : Read Unit :=
  if condition then pure () else throw cause

@[macro_inline] def orThrow {α : Type} (option : Option α) (cause : String) : Read α :=
  match option with
  | some value => pure value
  | none => throw cause

def emit (command : Command) : Read Unit :=
  modify fun s => { s with effects := command :: s.effects }

def SExpr.name : SExpr → Read String
  | .symbol name => pure name
  | _ => throw "expected a name"

def SExpr.numeral : SExpr → Read Nat
  | .constant digits => orThrow (natural digits.toList) "a numeral is malformed or too long"
  | _ => throw "expected a numeral"

/-- The rest of a list, which may hold a numeral. -/
def optionalNumeral (default : Nat) : List SExpr → Read Nat
  | [] => pure default
  | [numeral] => numeral.numeral
  | _ => throw "expected `)`"

def requireDistinct (names : List String) : Read Unit :=
  require (names.length ≤ 1 || (Std.HashSet.ofList names).size = names.length)
    "a variable is bound twice"

/-- A declaration hides a built-in name, unless that is of the Core. -/
def nameFunction (name : String) (meaning : Meaning) : Read Unit := do
  let core := ["true", "false", "not", "=>", "and", "or", "xor", "=", "distinct", "ite"]
  require (!(core.contains name || (← get).functions.contains name)) s!"{name} is already declared"
  modify fun s => { s with functions := s.functions.insert name meaning }
  unless (← get).options.areNamesGlobal do
    modify fun s => { s with scope.functions := name :: s.scope.functions }

def nameSort (name : String) (meaning : SortMeaning) : Read Unit := do
  require (!(name = "Bool" || (← get).sorts.contains name)) s!"{name} is already declared"
  modify fun s => { s with sorts := s.sorts.insert name meaning }
  unless (← get).options.areNamesGlobal do
    modify fun s => { s with scope.sorts := name :: s.scope.sorts }

/-- Gives the function its number. -/
def declare (name : String) (parameters : List Srt) (result : Srt) : Read Op := do
  let op ← modifyGet fun s =>
    (Op.function s.ranks.size, { s with ranks := s.ranks.push (parameters, result) })
  nameFunction name <|
    if parameters.isEmpty then .term (.apply op result [])
    else .operator (ranked op parameters result)
  return op

/-- Gives the definition its number. -/
def define (name : String) (parameters : List Srt) (body : Term) : Read Nat := do
  let number ← modifyGet fun s => (s.definitions, { s with definitions := s.definitions + 1 })
  let call := Term.call number body.sort
  emit (.define parameters body)
  nameFunction name <|
    if parameters.isEmpty then .term (call [])
    else .operator fun arguments => call <$> convertAll parameters arguments
  return number

def push (levels : Nat) : Read Unit := do
  if levels = 0 then return
  modify fun s => { s with scope := { levels }, outer := s.scope :: s.outer }
  emit .push

/-- Ends the innermost scope. The outermost is emptied. -/
def endScope : Read Unit := do
  modify fun s => { s with
    functions := s.scope.functions.foldl (·.erase ·) s.functions
    sorts := s.scope.sorts.foldl (·.erase ·) s.sorts
    scope := s.outer.headD {}
    outer := s.outer.tail }
  emit .pop

def pop (levels : Nat) : Read Unit := do
  let mut left := levels
  for _ in (← get).outer do
    if left = 0 then break
    let pushed := (← get).scope.levels
    endScope
    push (pushed - left)
    left := left - pushed
  require (left = 0) "more levels are popped than were pushed"

def endAllScopes : Read Unit := do
  for _ in (← get).outer do endScope
  endScope

end Spec.Reader
