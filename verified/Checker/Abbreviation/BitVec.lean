import Checker.BitVec.Typed
import Checker.Flaw

/-! The core term for each operator of bit-vectors, as `docs/terms.md` gives it. -/

namespace Checker
open Spec

namespace Bits.Word
variable {w : Nat}

def isNegative (a : Word w) : Truth := a.slt (number 0 w)

def negatedIf (a : Word w) (condition : Truth) : Word w := choose condition (-a) a

def abs (a : Word w) : Word w := a.negatedIf a.isNegative

def alike (a b : Word w) : Truth := equal a.isNegative b.isNegative

def replicate (a : Word w) (count : Nat) : Word (w * count) :=
  if count ≤ 1 then a.resize _
  else
    let half := a.replicate (count / 2)
    if count % 2 = 0 then Word.resize (half ++ half) _ else Word.resize (a ++ (half ++ half)) _

def rotateLeft (a : Word w) (count : Nat) : Word w :=
  let k := count % w
  if k = 0 then a else Word.resize (a.slice 0 (w - k) ++ a.slice (w - k) k) w

def rotateRight (a : Word w) (count : Nat) : Word w := a.rotateLeft (w - count % w)

/-- A rotation by a distance that is no constant. -/
def rotateBy (forth back : Shift) (a b : Word w) : Word w :=
  let distance := b % number w w
  a.shift forth distance ||| a.shift back (number w w - distance)

def sdiv (a b : Word w) : Word w :=
  let quotient := a.abs / b.abs
  choose (a.alike b) quotient (-quotient)

def srem (a b : Word w) : Word w := Word.negatedIf (a.abs % b.abs) a.isNegative

def smod (a b : Word w) : Word w :=
  let s := a.srem b
  choose (all [(Word.isZero (a.abs % b.abs)).not, (a.alike b).not]) (s + b) s

def umulo (a b : Word w) : Truth :=
  (Word.slice (a.resize (w + w) * b.resize (w + w)) w w).isZero.not

def smulo (a b : Word w) : Truth :=
  let product : Word (w + w) := a.signExtend w * b.signExtend w
  (equal product ((product.slice 0 w).signExtend w)).not

def unfoldUnary (a : Word w) : BitVecOp → Option Term
  | .repeat count => (a.replicate count).term
  | .zeroExtend extra => (a.resize (w + extra)).term
  | .signExtend 0 => a.term
  | .rotateLeft count => (a.rotateLeft count).term
  | .rotateRight count => (a.rotateRight count).term
  | .nego => (equal a (min w)).term
  | .toSigned => a.signed.term
  | .redor => (choose a.isZero (number 0 1) (number 1 1)).term
  | .redand => (flag (equal a (ones w))).term
  | _ => none

def unfoldBinary (a b : Word w) : BitVecOp → Option Term
  | .nand => (~~~(a &&& b)).term
  | .nor => (~~~(a ||| b)).term
  | .xnor => (~~~(a ^^^ b)).term
  | .comp => (flag (equal a b)).term
  | .sub => (a - b).term
  | .sdiv => (a.sdiv b).term
  | .srem => (a.srem b).term
  | .smod => (a.smod b).term
  | .ugt => (b.ult a).term
  | .ule => (b.ult a).not.term
  | .uge => (a.ult b).not.term
  | .sgt => (b.slt a).term
  | .sle => (b.slt a).not.term
  | .sge => (a.slt b).not.term
  | .uaddo => (ult (a + b) a).term
  | .usubo => (a.ult b).term
  | .saddo => (all [a.alike b, (alike (a + b) a).not]).term
  | .ssubo => (all [(a.alike b).not, (alike (a - b) a).not]).term
  | .umulo => (a.umulo b).term
  | .smulo => (a.smulo b).term
  | .sdivo => (all [equal a (min w), equal b (ones w)]).term
  | .rotateLeftBy => some <| match b.value? with
    | some count => (a.rotateLeft count.toNat).term
    | none => (rotateBy .left .right a b).term
  | .rotateRightBy => some <| match b.value? with
    | some count => (a.rotateRight count.toNat).term
    | none => (rotateBy .right .left a b).term
  | .umulNoOverflow => (a.umulo b).not.term
  | .smulNoOverflow => (all [a.smulo b, a.alike b]).not.term
  | .smulNoUnderflow => (all [a.smulo b, (a.alike b).not]).not.term
  | _ => none

end Bits.Word

open Bits in
/-- What an abbreviation stands for, if the operands have one width. -/
def Bits.unfold (op : BitVecOp) : List Term → Option Term
  | first :: rest => do
    let ⟨w, a⟩ ← Word.of? first
    guard (0 < w)
    match rest with
    | [] => a.unfoldUnary op
    | [second] => do a.unfoldBinary (← Typed.of? _ second) op
    | _ => none
  | [] => none

/-- An operator that is no abbreviation is itself. -/
def unfoldBitVec (op : BitVecOp) (sort : Srt) (arguments : List Term) : Result Term := do
  let some t := Bits.unfold op arguments | return .apply (.bitVec op) sort arguments
  ensure (t.sort = sort) "an operator of bit-vectors is ill-sorted"
  return t

end Checker
