import Checker.Float.Real

/-! The real that an operator rounds, and the exceptions in which there is none. -/

namespace Checker.Floats
open Spec

/-- What the result is in an exception. -/
inductive Outcome where
  | nan | nanOrInfinite | any

structure Unrounded where
  value : Term
  exceptions : List (Term × Outcome)

namespace Unrounded

def literals (e : Unrounded) : List Term := e.exceptions.map (·.1)

def add (a b : Unrounded) : Unrounded := ⟨sum a.value b.value, a.exceptions ++ b.exceptions⟩
def mul (a b : Unrounded) : Unrounded := ⟨product a.value b.value, a.exceptions ++ b.exceptions⟩

def ofFloat (datatypes : Datatypes) (x : Term) : Result Unrounded :=
  return ⟨(← realOf datatypes x).2, [(isNaN x, .nan), (isInfinite x, .nanOrInfinite)]⟩

/-- Of an operator with these operands after its mode. -/
def ofOperator (datatypes : Datatypes) : FloatOp → List Term → Result Unrounded
  | .convert, [a] => if a.sort = .real then return ⟨a, []⟩ else ofFloat datatypes a
  | .add, [a, b] => return (← ofFloat datatypes a).add (← ofFloat datatypes b)
  | .mul, [a, b] => return (← ofFloat datatypes a).mul (← ofFloat datatypes b)
  | .fma, [a, b, c] =>
    return ((← ofFloat datatypes a).mul (← ofFloat datatypes b)).add (← ofFloat datatypes c)
  | .div, [a, b] => do
    let dividend ← ofFloat datatypes a
    return ⟨quotient dividend.value (← realOf datatypes b).2, dividend.exceptions ++
      [(isNaN b, .nan), (isInfinite b, .any), (test .isZero [b], .nanOrInfinite)]⟩
  | _, _ => reject "the operator does not round a real"

def of (datatypes : Datatypes) : Term → Result Unrounded
  | ⟨.op (.float op), _, _ :: operands, _, _⟩ => ofOperator datatypes op operands
  | _ => reject "the operator does not round a real"

end Unrounded
end Checker.Floats
