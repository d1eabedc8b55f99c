import Spec.Reader.Operators
import Spec.Reader.Sort

/-! What an identifier means where it is written, and its application to arguments. -/

namespace Spec.Reader

def builtIn : Std.HashMap String Meaning := .ofList <|
  [("true", .term (.apply .true .bool [])), ("false", .term (.apply .false .bool []))] ++
  roundingModes.map (fun (name, mode) => (name, .constructor mode)) ++
  (coreOperators ++ arithmeticOperators ++ arrayOperators ++ bitVecOperators ++ floatOperators ++
    z3Operators).map fun (name, operator) => (name, .operator operator)

/-- z3's names that no table can list. -/
def spelledOut (numerals : Srt) : List Char → Option Meaning
  | ['^'] => some (.operator (power numerals false))
  | ['*', '*'] => some (.operator (power numerals true))
  | 'i' :: 's' :: '-' :: constructor => some (.tester (.ofList constructor))
  | '-' :: first :: rest => do
    guard first.isDigit
    .term <$> signedConstant numerals (-1) (first :: rest)
  | _ => none

def State.meaning (s : State) (name : String) : Option Meaning :=
  (s.variables.getD name []).head? <|> s.functions[name]? <|> builtIn[name]? <|>
    spelledOut s.options.numerals name.toList

/-- Whether a function with parameters has this name, which then hides `const` or `lambda`. -/
def State.isFunction (s : State) (name : String) : Bool :=
  !s.meaning name matches none | some (.term _) | some (.constructor ⟨_, _, []⟩)

structure Identifier where
  name : String
  meaning : Meaning
  /-- The sort that `as` demands of the result. -/
  sort : Option Srt := none

def lookUp (name : String) : Read Identifier :=
  return { name, meaning := ← orThrow ((← get).meaning name) s!"{name} is not declared" }

def signedIndex : SExpr → Option Int
  | .constant digits => Int.ofNat <$> natural digits.toList
  | .symbol spelling => do
    let '-' :: digits := spelling.toList | none
    Int.negOfNat <$> natural digits
  | _ => none

def plainIdentifier : SExpr → Read Identifier
  | .symbol name => lookUp name
  | .list [.reserved "_", .symbol "is", .symbol name]
  -- z3 adds the constructor's signature, which the argument's sort makes needless.
  | .list [.reserved "_", .symbol "is", .list (.symbol name :: _)] =>
    return { name := "is", meaning := .tester name }
  | .list (.reserved "_" :: .symbol name :: indices) => do
    let operator ← match indices.mapM signedIndex >>= pseudoBoolean name with
      | some operator => pure operator
      | none => orThrow (indexed name (← indices.mapM (·.numeral))) s!"{name} has no such indices"
    return { name, meaning := .operator operator }
  | _ => throw "expected an operator"

def readIdentifier : SExpr → Read Identifier
  | .list [.reserved "as", plain, sort] =>
    return { ← plainIdentifier plain with sort := some (← readSort {} sort) }
  | plain => plainIdentifier plain

/-- What stands at the head of an application. -/
def readHead (head : SExpr) : Read Identifier := do
  let .list [.reserved "as", .symbol "const", sort] := head | readIdentifier head
  if (← get).isFunction "const" then return ← readIdentifier head
  let array@(.array _ element) ← readSort {} sort | throw "ill-sorted: const makes an array"
  return { name := "const", meaning := .operator (ranked .constantArray [element] array) }

/-- The sorts that stand in `sort` where `pattern` has parameters, from left to right. -/
def shown : (depth : Nat) → (pattern sort : Srt) → List (Nat × Srt)
  | _, .parameter position, sort => [(position, sort)]
  | 0, _, _ => []
  | depth + 1, pattern, sort =>
    (List.zipWith (shown depth) (partsOf pattern) (partsOf sort)).flatten

/-- Without `as`, each parameter of the datatype is bound by the first argument that shows it. -/
def Constructor.apply (c : Constructor) (arity : Nat) (demanded : Option Srt) : Operator :=
  fun arguments => do
    let bound := (List.zipWith (shown 100 · ·.sort) c.fields arguments).flatten
    let sorts ← partsOf <$> demanded <|> (List.range arity).mapM (bound.lookup ·)
    ranked (.construct c.number) (c.fields.map (·.substitute sorts)) (.datatype c.datatype sorts)
      arguments

def State.apply (s : State) (identifier : Identifier) : Operator := fun arguments => do
  match identifier.meaning with
  | .term term => if arguments.isEmpty then some term else none
  | .operator operator => operator arguments
  | .constructor c => c.apply (← s.datatypes[c.datatype]?).arity identifier.sort arguments
  | .selector name =>
    let [.datatype number sorts] := arguments.map Term.sort | none
    let (op, field) ← s.selectors[(number, name)]?
    return .apply op (field.substitute sorts) arguments
  | .tester name =>
    let [.datatype number _] := arguments.map Term.sort | none
    return .apply (.tester (← s.constructors[(number, name)]?).number) .bool arguments

def Identifier.apply (identifier : Identifier) (arguments : List Term) : Read Term := do
  let term ← orThrow ((← get).apply identifier arguments)
    s!"ill-sorted: {identifier.name} does not take these arguments"
  require (identifier.sort.all (· = term.sort)) "ill-sorted: `as` gives another sort"
  if identifier.meaning matches .constructor _ then requireShallow term.sort
  return term

end Spec.Reader
