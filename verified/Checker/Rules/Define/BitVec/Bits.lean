import Checker.BitVec.Shape
import Checker.Rules.Define.BitVec.Gate
import Checker.Rules.Define.BitVec.Wires

/-! Define, bit by bit: a term equals a word whose every literal computes the function that the
term's operator applies to the bits of its operands. -/

namespace Checker.Bits

variable {w : Nat}

@[specialize] def allBelow (test : Nat → Bool) : Nat → Bool
  | 0 => true
  | i + 1 => test i && allBelow test i

@[inline] def Wires.carryInto (carries : Wires) : Nat → Term
  | 0 => .false
  | i + 1 => carries.at i

/-- The bit that lands at `i` when a word of `width` bits is shifted. -/
@[inline] def Wires.moved (a : Wires) (width distance i : Nat) : Shift → Term
  | .left => if i < distance then .false else a.at (i - distance)
  | .right => a.at (distance + i)
  | .arithmetic => a.at (min (distance + i) (width - 1))

/-- Each claimed literal is the one that `source` gives. -/
@[inline] def Wires.are (claimed : Wires) (width : Nat) (source : Nat → Term) : Bool :=
  allBelow (fun i => claimed.at i = source i) width

/-- Each claimed literal computes the function, of the bits of two operands and a third input. -/
@[inline] def gates (hypotheses : Hypotheses) (claimed : Wires) (function : Rows) (a b : Word w)
    (third : Nat → Term) : Result Bool := do
  let a ← wires hypotheses a
  let b ← wires hypotheses b
  return allBelow (fun i => computes function (claimed.at i) (a.at i) (b.at i) (third i)) w

/-- Whether the claimed literals are the bits of a term of this shape. -/
def areBits (hypotheses : Hypotheses) (claimed : Wires) : Shape w → Result Bool
  | .constant value => return claimed.are w fun i => if value.getLsbD i then .true else .false
  | .not a => do
    let a ← wires hypotheses a
    return claimed.are w fun i => (a.at i).neg
  | .move kind a distance => do
    let a ← wires hypotheses a
    return claimed.are w fun i => a.moved w distance i kind
  | .extract a low => do
    let a ← wires hypotheses a
    return claimed.are w fun i => a.at (low + i)
  | .signExtend (v := v) a => do
    let a ← wires hypotheses a
    return claimed.are w fun i => a.at (min i (v - 1))
  | .concat (v := v) a b _ => do
    let a ← wires hypotheses a
    let b ← wires hypotheses b
    return claimed.are w fun i => if i < v then b.at i else a.at (i - v)
  | .and a b => gates hypotheses claimed .and a b fun _ => .true
  | .or a b => gates hypotheses claimed .or a b fun _ => .true
  | .xor a b => gates hypotheses claimed .xor a b fun _ => .true
  | .carry a b => gates hypotheses claimed .majority a b claimed.carryInto
  | .ite c a b => do
    let c ← condition hypotheses c.term
    gates hypotheses claimed .ite a b fun _ => c
  | .add a b => do
    let carries ← wires hypotheses (a.carry b)
    gates hypotheses claimed .parity a b carries.carryInto
  | _ => return false

/-- The first hypothesis denies that `t` is the word of its bits. -/
def defineBits (hypotheses : Hypotheses) (t : Word w) (shape : Shape w) : Result Unit := do
  let first ← expect hypotheses.list.head? "the clause is empty"
  let claimed ← expect (spelling? t first.neg) "the first literal does not give the term's bits"
  ensure (← areBits hypotheses ⟨claimed.toArray⟩ shape) "a literal does not compute its bit"

/-- Whether the literals are the bits of `x` from a position on, as `bit` names them. -/
def areOwnBits (x : Term) (position : Nat) : List Term → Bool
  | [] => position = x.sort.width
  | ⟨.witness (.bit i), .bool, [y], _, _⟩ :: rest =>
    i = position && y = x && areOwnBits x (position + 1) rest
  | _ => false

/-- The word of all the bits of a term, in order, is that term. -/
def defineWord (hypotheses : Hypotheses) (t : Term) (bits : List Term) : Result Unit := do
  let x ← expect (bits.head?.bind (·.arguments.head?)) "the word does not start with `bit`"
  ensure (x.sort = t.sort && areOwnBits x 0 bits) "the word is not of all the bits of one term"
  hypotheses.refuteOne [[t.equal x]]

end Checker.Bits
