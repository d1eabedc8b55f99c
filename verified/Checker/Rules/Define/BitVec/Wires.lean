import Checker.BitVec.Typed
import Checker.Hypotheses

/-! The bits of an operand, which a hypothesis `(= x (word …))` gives. -/

namespace Checker.Bits

variable {w : Nat}

/-- The bits of `x`, if the literal is `(= x (word …))`. -/
def spelling? (x : @& Word w) (literal : @& Term) : Option (List Term) :=
  let bits? : Term → Option (List Term)
    | ⟨.witness .word, .bitVec width, bits, _, _⟩ => if width = w then some bits else none
    | _ => none
  match literal with
  | ⟨.op .equal, .bool, [a, b], _, _⟩ =>
    if a = x.term then bits? b else if b = x.term then bits? a else none
  | _ => none

def spelling (hypotheses : Hypotheses) (x : Word w) : Result (List Term) :=
  expect (hypotheses.list.findSome? (spelling? x)) "no hypothesis gives the bits of an operand"

/-- The literal for one bit. -/
def wire (hypotheses : Hypotheses) (x : Word w) (position : Nat) : Result Term := do
  ensure (position < w) "a position is out of range"
  expect (← spelling hypotheses x)[position]? "a position is out of range"

/-- A literal that the hypotheses make equivalent to a condition. -/
def condition (hypotheses : Hypotheses) : Term → Result Term
  | ⟨.witness (.bit position), .bool, [x], _, _⟩ => do
    let ⟨_, x⟩ ← expect (Word.of? x) "`bit` is ill-sorted"
    wire hypotheses x position
  | c => return c

/-- The literals for all the bits. Beyond the width they are false. -/
structure Wires where
  literals : Array Term

@[inline] def Wires.at (wires : Wires) (position : Nat) : Term :=
  wires.literals.getD position .false

def wires (hypotheses : Hypotheses) (x : Word w) : Result Wires := do
  let literals := (← spelling hypotheses x).toArray
  ensure (literals.size = w) "`word` is ill-sorted"
  return ⟨literals⟩

end Checker.Bits
