import Spec.Reader.Locals
import Spec.Reader.Match

/-! Reads terms (SMT-LIB 2.6, section 3.6). -/

namespace Spec.Reader

def requireSort (sort : Srt) (term : Term) : Read Term :=
  orThrow (convert sort term) "ill-sorted: another sort is wanted"

/-- Only `:named` has an effect. It defines the name as the term with the lets around it. -/
def annotate (locals : Locals) (term : Term) : List SExpr → Read Term
  | [] => pure term
  | .keyword ":named" :: rest => do
    let .symbol name :: rest := rest | throw "expected a name"
    let number ← define name [] (locals.lets.foldl (fun body values => .let values body) term)
    annotate locals (.call number term.sort []) rest
  | [.keyword _] => pure term
  | .keyword _ :: rest@(.keyword _ :: _) | .keyword _ :: _ :: rest => annotate locals term rest
  | _ => throw "expected a keyword"

/-- Two quantifiers of one kind become one if nothing is written between them. -/
def quantifier (word : String) (sorts : List Srt) (written : SExpr) (body : Term) : Term :=
  match word, written, body with
  | "forall", .list (.reserved "forall" :: _), .forall inner body => .forall (sorts ++ inner) body
  | "exists", .list (.reserved "exists" :: _), .exists inner body => .exists (sorts ++ inner) body
  | "forall", _, _ => .forall sorts body
  | _, _, _ => .exists sorts body

def readAtom : SExpr → Read Term
  | .symbol name | .reserved name@"_" => do
    match (← get).meaning name with
    | some (.term term) => return term
    | some meaning@(.constructor _) => Identifier.apply { name, meaning } []
    | some _ => throw s!"{name} needs arguments"
    | none => throw s!"{name} is not declared"
  | .constant spelling => do
    let numerals := (← get).options.numerals
    orThrow (constant numerals spelling.toList) "a constant is malformed or too long"
  | _ => throw "expected a term"

mutual
def readTerm (locals : Locals) : SExpr → Read Term
  | .list (.reserved word :: rest) =>
    match word, rest with
    | "let", [.list bindings, body] => do
      let (names, values) := (← readBindings locals bindings).unzip
      requireDistinct names
      return .let values (← locals.bind names values (readTerm · body))
    | "forall", [.list variables, body] | "exists", [.list variables, body] => do
      require (!variables.isEmpty) "a binder needs a variable"
      let variables ← variables.mapM sortedVariable
      let formula ← requireSort .bool (← locals.quantify variables (readTerm · body))
      return quantifier word (variables.map (·.2)) body formula
    | "match", [subject, .list cases] => do
      let value ← readTerm locals subject
      let subject := .variable locals.count value.sort
      return .let [value] (← unfoldMatch subject (← readCases (locals.add [value]) subject cases))
    | "!", term :: attributes => do annotate locals (← readTerm locals term) attributes
    | _, rest => do (← readIdentifier (.list (.reserved word :: rest))).apply []
  | .list (head :: arguments) => do
    if head matches .symbol "lambda" && !(← get).isFunction "lambda" then
      readLambda locals arguments
    else (← readHead head).apply (← readTerms locals arguments)
  | atom => readAtom atom
termination_by structural expression => expression

def readLambda (locals : Locals) : List SExpr → Read Term
  | [.list [index], body] => do
    let index ← sortedVariable index
    let term := Term.lambda index.2 (← locals.quantify [index] (readTerm · body))
    requireShallow term.sort
    return term
  | _ => throw "a `lambda` must have exactly one variable, and a body"
termination_by structural rest => rest

def readTerms (locals : Locals) : List SExpr → Read (List Term)
  | [] => pure []
  | term :: rest => return (← readTerm locals term) :: (← readTerms locals rest)
termination_by structural terms => terms

def readBindings (locals : Locals) : List SExpr → Read (List (String × Term))
  | [] => pure []
  | .list [.symbol name, value] :: rest =>
    return (name, ← readTerm locals value) :: (← readBindings locals rest)
  | _ => throw "expected a name and a term"
termination_by structural bindings => bindings

def readCases (locals : Locals) (subject : Term) : List SExpr → Read (List (Option Nat × Term))
  | [] => pure []
  | .list [pattern, body] :: rest => do
    let pattern ← readPattern subject pattern
    let body ← locals.bind pattern.names pattern.values (readTerm · body)
    return (pattern.constructor, .let pattern.values body) :: (← readCases locals subject rest)
  | _ => throw "expected a pattern and a term"
termination_by structural cases => cases
end

end Spec.Reader
