import Checker.Rules.Define.BitVec.Atoms
import Checker.Rules.Define.BitVec.Bits
import Checker.Rules.Define.BitVec.Integer
import Checker.Term.Shared

/-! Define for bit-vectors, as `docs/bit-vectors.md` states it. This file picks the case. -/

namespace Checker
open Spec

namespace Bits
variable {w : Nat}

/-- The clause is one formula, whose built parts are shared. -/
def refuteFormula (hypotheses : Hypotheses) (formula : Truth) : Result Unit :=
  ensure (formula.not.term.isAmong hypotheses.list) "no defining clause is refuted"

/-- For a bit-vector with an operator. -/
def defineShape (hypotheses : Hypotheses) (t : Word w) : Shape w → List Nat → Result Unit
  | shape, [] => match equation? shape with
    | some e => refuteFormula hypotheses (equal t e)
    | none => defineBits hypotheses t shape
  | .urem _ b, [1] => hypotheses.refuteOne [[b.isZero.term, (t.ult b).term]]
  | _, _ => reject "no clause has these positions"

/-- Whether the literal denies an equation with a sum that has a power of two for each bit. All the
powers together may not fit in memory, so they are built only if the certificate has them. -/
def hasPowers (width : Nat) (literal : Term) : Bool :=
  let isPower : Term × Nat → Bool
    | (⟨_, _, [_, ⟨.op (.integer n), _, _, _, _⟩, _], _, _⟩, position) => n.natAbs.log2 = position
    | _ => false
  literal.neg.arguments.any fun side =>
    side.arguments.length = width && side.arguments.zipIdx.all isPower

/-- Calls `k` with two operands of one width. -/
@[inline] def withOperands (a b : Term) (k : {w : Nat} → Word w → Word w → Result Unit) :
    Result Unit := do
  let ⟨_, a⟩ ← expect (Word.of? a) "an operand is no bit-vector"
  k a (← expect (Typed.of? _ b) "the operands differ in sort")

end Bits

open Bits in
def defineBitVec (hypotheses : Hypotheses) (t : Term) (positions : List Nat) : Result Unit :=
  match t, positions with
  | ⟨.witness (.gate table), .bool, [p, q, r], _, _⟩, [] =>
    ensure (possibleRows t p q r table.toUInt8 .all hypotheses.list = 0)
      "a row of the gate agrees with the hypotheses"
  | ⟨.witness (.bit _), _, _, _, _⟩, [] => defineAsBit hypotheses t t
  | ⟨.op .equal, .bool, [a, b], _, _⟩, _ =>
    withOperands a b fun a b => defineEqual hypotheses t a b positions
  | ⟨.op (.bitVec .ult), .bool, [a, b], _, _⟩, _ =>
    withOperands a b fun a b => defineLess hypotheses t false a b positions
  | ⟨.op (.bitVec .slt), .bool, [a, b], _, _⟩, _ =>
    withOperands a b fun a b => defineLess hypotheses t true a b positions
  | ⟨.op (.bitVec .toUnsigned), _, [x], _, _⟩, _ => do
    let ⟨width, x⟩ ← expect (Word.of? x) "an operand is no bit-vector"
    let t ← expect (Typed.of? _ t) "`ubv_to_int` is ill-sorted"
    ensure (positions ≠ [0] || width = 1 || hypotheses.list.any (hasPowers width))
      "no hypothesis has the sum of the bits"
    hypotheses.refuteOne ((numberFacts t x positions).map ([·.term]))
  | ⟨.witness .word, .bitVec _, bits, _, _⟩, [] => defineWord hypotheses t bits
  | ⟨.witness .other, .bitVec width, arguments, _, _⟩, [position] => do
    ensure (arguments.length.log2 < width) "`other` has as many arguments as there are values"
    let argument ← expect arguments[position]? "a position is out of range"
    hypotheses.refuteOne [[(t.equal argument).neg]]
  | _, _ => do
    let ⟨_, t⟩ ← expect (Word.of? t) "no clause defines this term"
    defineShape hypotheses t (← expect t.shape? "no clause defines this term") positions

end Checker
