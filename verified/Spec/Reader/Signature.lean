import Spec.Term

/-! The ways in which an operator takes its arguments, and where an Int becomes a Real. -/

namespace Spec.Reader

/-- Gives the application to some arguments, unless it is ill sorted. -/
abbrev Operator := List Term → Option Term

/-- The term as one of a sort. Only an Int can be converted, to a Real. -/
def convert (sort : Srt) (term : Term) : Option Term :=
  if term.sort = sort then some term
  else if term.sort = .int ∧ sort = .real then some (.apply .toReal .real [term])
  else none

def convertAll : List Srt → List Term → Option (List Term)
  | [], [] => some []
  | sort :: sorts, term :: terms => return (← convert sort term) :: (← convertAll sorts terms)
  | _, _ => none

/-- The one sort that the terms have after conversion: Real if any is, and else the first's. -/
def commonSort (terms : List Term) : Srt :=
  if terms.any (·.sort matches .real) then .real else (terms.head?.map (·.sort)).getD .bool

/-- Takes arguments of exactly these sorts. -/
def ranked (op : Op) (parameters : List Srt) (result : Srt) : Operator := fun arguments =>
  .apply op result <$> convertAll parameters arguments

/-- Takes `least` or more arguments of one sort, from which `result` gives that of the result. -/
def variadic (least : Nat) (op : Op) (result : Srt → Option Srt) : Operator := fun arguments => do
  guard (least ≤ arguments.length)
  let sort := commonSort arguments
  return .apply op (← result sort) (← arguments.mapM (convert sort))

def connective (least : Nat) (op : Op) : Operator :=
  variadic least op (Option.guard (· matches .bool))

def numeric : Srt → Option Srt := Option.guard (· matches .int | .real)

def comparison (op : Op) : Operator := variadic 2 op fun sort => numeric sort *> some .bool

/-- `(op a b c …)` is `(op (op a b) c …)`. -/
def leftAssociative (binary : Operator) : Operator
  | first :: second :: rest => (second :: rest).foldlM (fun a b => binary [a, b]) first
  | _ => none

/-- An operator that depends on the sort of its last argument. -/
def overloaded (operator : Srt → Option Operator) : Operator := fun arguments => do
  (← operator (← arguments.getLast?).sort) arguments

/-- Takes `count` bit-vectors of one width, from which `result` gives the sort of the result. -/
def onWords (count : Nat) (result : Nat → Option Srt) (op : BitVecOp) : Operator :=
  overloaded fun
    | sort@(.bitVec width) => ranked (.bitVec op) (.replicate count sort) <$> result width
    | _ => none

/-- Takes `modes` rounding modes, and then `count` floats of one format. -/
def onFloats (modes count : Nat) (result : Format → Srt) (op : FloatOp) : Operator :=
  overloaded fun
    | sort@(.float format) =>
      ranked (.float op) (.replicate modes .roundingMode ++ .replicate count sort) (result format)
    | _ => none

/-- Takes an array, and then arguments whose sorts depend on its index and its element. -/
def onArray (operator : (array index element : Srt) → Operator) : Operator := fun arguments => do
  let array@(.array index element) := (← arguments.head?).sort | none
  operator array index element arguments

end Spec.Reader
