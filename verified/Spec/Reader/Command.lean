import Spec.Reader.Datatype
import Spec.Reader.Term

/-! Reads commands (SMT-LIB 2.6, section 4.2). Whatever is not listed here is an error. -/

namespace Spec.Reader

def readFormula (formula : SExpr) : Read Term := do requireSort .bool (← readTerm {} formula)

def isNamed : SExpr → Bool
  | .list (.reserved "!" :: _ :: attributes) => attributes.any (· matches .keyword ":named")
  | _ => false

def readBody (parameters : List (String × Srt)) (result : Srt) (body : SExpr) : Read Term := do
  requireSort result (← Locals.quantify {} parameters (readTerm · body))

def defineFunction (name : String) (parameters : List SExpr) (result body : SExpr) : Read Unit := do
  let parameters ← parameters.mapM sortedVariable
  requireDistinct (parameters.map (·.1))
  discard (define name (parameters.map (·.2)) (← readBody parameters (← readSort {} result) body))

/-- Declares all the functions, and then asserts `(forall (x …) (= (f x …) body))` for each. -/
def defineRecursive (headings bodies : List SExpr) : Read Unit := do
  require (headings.length = bodies.length) "the two lists differ in length"
  let functions ← headings.mapM fun heading => do
    let .list [.symbol name, .list parameters, result] := heading | throw "expected a heading"
    let parameters ← parameters.mapM sortedVariable
    let result ← readSort {} result
    return (← declare name (parameters.map (·.2)) result, parameters, result)
  for ((function, parameters, result), body) in functions.zip bodies do
    let sorts := parameters.map (·.2)
    let body ← readBody parameters result body
    let equation := .apply .equal .bool [.apply function result (Locals.fresh {} sorts), body]
    let equation := if sorts.isEmpty then equation else .forall sorts equation
    emit (.assert equation false)
    if (← get).options.areNamesGlobal then emit (.keep equation)

def readLevels (rest : List SExpr) : Read Nat := do
  let levels ← optionalNumeral 1 rest
  require (levels < 2 ^ 64) "a numeral is too large"
  return levels

def readFlag : List SExpr → Read Bool
  | [.symbol "true"] => pure true
  | [.symbol "false"] => pure false
  | _ => throw "expected `true` or `false`"

def setOptions (change : Options → Options) : Read Unit :=
  modify fun s => { s with options := change s.options }

def readCommand : String → List SExpr → Read Unit
  | "assert", [formula] => do
    let isTracked := (← get).options.wantsCores && isNamed formula
    emit (.assert (← readFormula formula) isTracked)

  | "check-sat", [] | "check-sat-using", _ => emit (.query [])
  | "check-sat-assuming", [.list formulas] => do emit (.query (← formulas.mapM readFormula))
  | "check-sat-assuming-model", [.list variables, .list values] => do
    require (variables.length = values.length) "the two lists differ in length"
    let pairs := (← readTerms {} variables).zip (← readTerms {} values)
    emit (.query (← orThrow (pairs.mapM fun (x, v) => equal [x, v]) "ill-sorted: a value differs"))

  | "declare-const", [.symbol name, result] => do discard (declare name [] (← readSort {} result))
  | "declare-fun", [.symbol name, .list parameters, result] => do
    discard (declare name (← parameters.mapM (readSort {})) (← readSort {} result))
  | "define-const", [.symbol name, result, body] => defineFunction name [] result body
  | "define-fun", [.symbol name, .list parameters, result, body] =>
    defineFunction name parameters result body
  | "define-fun-rec", [name, parameters, result, body] =>
    defineRecursive [.list [name, parameters, result]] [body]
  | "define-funs-rec", [.list headings, .list bodies] => defineRecursive headings bodies

  | "declare-sort", .symbol name :: arity => do
    let arity ← optionalNumeral 0 arity
    let number ← modifyGet fun s => (s.arities.size, { s with arities := s.arities.push arity })
    nameSort name ⟨arity, .declared number⟩
  | "define-sort", [.symbol name, .list parameters, body] => do
    nameSort name ⟨parameters.length, (← readSort (← readParameters parameters) body).substitute⟩
  | "declare-datatype", [.symbol name, body] => do declareGroup [← standardMember name body]
  | "declare-datatypes", [.list headings@(.list _ :: _), .list bodies] =>
    standardGroup headings bodies >>= declareGroup
  | "declare-datatypes", [.list parameters, .list bodies] =>
    oldGroup parameters bodies >>= declareGroup

  | "push", levels => readLevels levels >>= push
  | "pop", levels => readLevels levels >>= pop
  | "reset-assertions", [] => endAllScopes
  | "reset", [] => do
    endAllScopes
    emit .forget
    modify fun s => { s with functions := {}, sorts := {}, options := {} }
  | "exit", [] => modify ({ · with hasExited := true })

  | "set-logic", [.symbol logic] =>
    let isReal := ["RDL", "LRA", "NRA"].any (logic.endsWith ·)
    setOptions ({ · with numerals := if isReal then .real else .int })
  | "set-option", .keyword ":produce-unsat-cores" :: flag => do
    let wantsCores ← readFlag flag
    setOptions ({ · with wantsCores })
  | "set-option", .keyword ":global-declarations" :: flag => do
    let areNamesGlobal ← readFlag flag
    setOptions ({ · with areNamesGlobal })
  | "set-info", .keyword ":smt-lib-version" :: version =>
    setOptions ({ · with isVersion20 := version matches .constant "2.0" :: _ })
  | "set-option", .keyword _ :: _ | "set-info", _ | "echo", _ | "labels", _ => pure ()
  | name, _ => require (name.startsWith "get-") s!"{name} is not a command with these arguments"

/-- What a command with these items does, and the state after it. -/
def State.read (s : State) : List SExpr → Except String (List Command × State)
  | .symbol name :: rest =>
    match (readCommand name rest).run s with
    | .ok _ s => return (s.effects.reverse, { s with effects := [] })
    | .error cause _ => throw cause
  | _ => throw "expected the name of a command"

end Spec.Reader
