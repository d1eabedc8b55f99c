import Checker.Rules.Define.BitVec.Equations
import Checker.Rules.Define.BitVec.Gate
import Checker.Rules.Define.BitVec.Wires

/-! Define, for the atoms of bit-vectors: `bit`, the two orders, and `=`. -/

namespace Checker.Bits

variable {w : Nat}

/-- `t` means the same as `bit`, which is some `(bit i x)`. -/
def defineAsBit (hypotheses : Hypotheses) (t bit : Term) : Result Unit := do
  let literal ← condition hypotheses bit
  hypotheses.refuteOne [[t.neg, literal], [t, literal.neg]]

/-- `t` is `(bvult a b)`, or `(bvslt a b)`. -/
def defineLess (hypotheses : Hypotheses) (t : Term) (isSigned : Bool) (a b : Word w) :
    List Nat → Result Unit
  | [] =>
    let shifted (x : Word w) : Word w := if isSigned then x ^^^ .min w else x
    defineAsBit hypotheses t ((shifted a).precedes (shifted b)).term
  | [2] =>
    let value (x : Word w) : Number := if isSigned then x.signed else x.unsigned
    hypotheses.refuteOne [[t.equal ((value b).le (value a)).not.term]]
  | _ => reject "no clause has these positions"

/-- The hypotheses, in order, say that the literals agree wherever they are not the same. -/
def agree : (as bs hypotheses : List Term) → Bool
  | [], [], _ => true
  | a :: as, b :: bs, hypotheses =>
    if a = b then agree as bs hypotheses
    else match hypotheses with
      | first :: rest => computes .same first a b .true && agree as bs rest
      | [] => false
  | _, _, _ => false

/-- `t` is `(= a b)`. -/
def defineEqual (hypotheses : Hypotheses) (t : Term) (a b : Word w) : List Nat → Result Unit
  | [] => do
    ensure (hypotheses.contain t.neg) "the disequality is not a hypothesis"
    ensure (agree (← spelling hypotheses a) (← spelling hypotheses b) hypotheses.list)
      "no hypothesis says that two bits agree"
  | [position] => do
    ensure (hypotheses.contain t) "the equality is not a hypothesis"
    let p ← wire hypotheses a position
    let q ← wire hypotheses b position
    ensure (hypotheses.list.any (computes .xor · p q .true))
      "no hypothesis says that the bits differ"
  | _ => reject "no clause has these positions"

end Checker.Bits
