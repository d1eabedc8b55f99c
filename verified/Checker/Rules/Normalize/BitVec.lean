import Checker.BitVec.Evaluate
import Checker.Flaw
import Checker.Rules.Normalize.BitVec.Polynomial

/-! Normalize for bit-vectors: constants, polynomials and equalities. -/

namespace Checker
open Spec

namespace Bits
variable {w : Nat}

def Constant.of? : Term → Option Constant
  | ⟨.op (.bitVec (.constant value)), .bitVec width, [], _, _⟩ =>
    some (.bitVec (.ofNat width value))
  | _ => none

def Constant.term : Constant → Term
  | .bool value => if value then .true else .false
  | .int value => .integer value
  | .bitVec (width := width) value => .bitVec width value.toNat

/-- The value of an operator that is applied to constants. -/
def fold? : Term → Option Constant
  | ⟨.op (.bitVec op), sort, [a], _, _⟩ => do evaluate op sort [← Constant.of? a]
  | ⟨.op (.bitVec op), sort, [a, b], _, _⟩ =>
    do evaluate op sort [← Constant.of? a, ← Constant.of? b]
  | _ => none

@[inline] def somePlaces (roots : List (Word w)) (test : Places → Bool) : Bool :=
  deepen roots test 8 32

/-- Whether `t` says the same as `(= a b)`. -/
def isEquivalent (a b : Word w) : Term → Bool
  | ⟨.op .equal, .bool, [c, d], _, _⟩ =>
    match Typed.of? _ c, Typed.of? _ d with
    | some c, some d => somePlaces [a, b, c, d] fun places =>
      difference? places [a, d] [b, c] = some 0#w || difference? places [a, c] [b, d] = some 0#w
    | _, _ => false
  | t => somePlaces [a, b] fun places =>
    (difference? places [a] [b]).any fun c => t = if c = 0#w then .true else .false

def haveSamePolynomial (s t : Term) : Option Bool :=
  match s with
  | ⟨.op .equal, .bool, [a, b], _, _⟩ => do
    let ⟨_, a⟩ ← Word.of? a
    return isEquivalent a (← Typed.of? _ b) t
  | _ => do
    let ⟨w, s⟩ ← Word.of? s
    let t ← Typed.of? _ t
    return somePlaces [s, t] fun places => difference? places [s] [t] = some 0#w

end Bits

open Bits in
def normalizeBitVec (s t : Term) : Result Unit :=
  ensure ((fold? s).any (·.term = t) || haveSamePolynomial s t = some true)
    "the normal forms differ"

end Checker
