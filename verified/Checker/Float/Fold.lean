import Checker.Float.Evaluate
import Checker.Term.Basic

/-! The value of a term that applies an operator of floating point, or `=`, to constants. -/

namespace Checker.Floats
open Spec

/-- The number of a constant rounding mode. -/
def modeOf? (datatypes : Datatypes) : Term → Option Nat
  | ⟨.op (.construct number), .datatype 0 [], [], _, _⟩ =>
    if (datatypes.constructors .roundingMode).bind (·[number]?) = some [] then number else none
  | _ => none

def constantOf (datatypes : Datatypes) : Term → Result Constant
  | ⟨.op .true, .bool, _, _, _⟩ => return .bool true
  | ⟨.op .not, .bool, [⟨.op .true, .bool, _, _, _⟩], _, _⟩ => return .bool false
  | ⟨.op (.rational x), .real, _, _, _⟩ => return .real x
  | ⟨.op (.bitVec (.constant n)), .bitVec width, [], _, _⟩ => return .bitVec (.ofNat width n)
  | ⟨.op (.float .ofBits), .float format,
      [⟨.op (.bitVec (.constant n)), .bitVec width, [], _, _⟩], _, _⟩ => do
    ensureNarrow format
    return .float format (format.decode (n % 2 ^ width))
  | t => .mode <$> expect (modeOf? datatypes t) "a term is not a constant"

def Constant.sort : Constant → Srt
  | .bool _ => .bool
  | .real _ => .real
  | @bitVec width _ => .bitVec width
  | .float format _ => .float format
  | .mode _ => .roundingMode

def fold (datatypes : Datatypes) : Term → Result Constant
  | ⟨.op (.float op), sort, arguments, _, _⟩ => do
    let operands ← arguments.mapM (constantOf datatypes)
    let value ← evaluate (fun _ => reject "an open case has no value") op sort operands
    ensure (value.sort = sort) "an operator of floating point is ill sorted"
    return value
  | ⟨.witness .extended, .real, [a], _, _⟩ => do
    let .float format x ← constantOf datatypes a | illSorted
    return .real (place format x)
  | ⟨.op .equal, .bool, [a, b], _, _⟩ => do
    let x ← constantOf datatypes a
    let y ← constantOf datatypes b
    return .bool (x = y)
  | _ => reject "a term has no normal form"

end Checker.Floats
