import Checker.BitVec.Typed

/-! A bit-vector term, taken apart into its operator and its typed operands. -/

namespace Checker.Bits
open Spec

inductive Shape (w : Nat) where
  | constant (value : BitVec w)
  | not (a : Word w) | neg (a : Word w)
  | and (a b : Word w) | or (a b : Word w) | xor (a b : Word w)
  | add (a b : Word w) | mul (a b : Word w) | udiv (a b : Word w) | urem (a b : Word w)
  | carry (a b : Word w)
  /-- By a constant. Beyond the width, the distance makes no difference. -/
  | move (kind : Shift) (a : Word w) (distance : Nat)
  /-- By what is no constant. -/
  | shift (kind : Shift) (a distance : Word w)
  | concat {u v : Nat} (a : Word u) (b : Word v) (widths : u + v = w)
  | extract {v : Nat} (a : Word v) (low : Nat)
  | signExtend {v : Nat} (a : Word v)
  | ofInt (n : Number)
  | ite (condition : Truth) (a b : Word w)

variable {w : Nat}

def Shape.ofShift (kind : Shift) (a b : Word w) : Shape w :=
  match b.value? with
  | some distance => .move kind a (min distance.toNat w)
  | none => .shift kind a b

def Shape.ofBinary (a b : Word w) : BitVecOp → Option (Shape w)
  | .and => some (.and a b)
  | .or => some (.or a b)
  | .xor => some (.xor a b)
  | .add => some (.add a b)
  | .mul => some (.mul a b)
  | .udiv => some (.udiv a b)
  | .urem => some (.urem a b)
  | .shl => some (.ofShift .left a b)
  | .lshr => some (.ofShift .right a b)
  | .ashr => some (.ofShift .arithmetic a b)
  | _ => none

def Shape.of (w : Nat) : Head → List Term → Option (Shape w)
  | .op (.bitVec (.constant value)), [] => some (.constant (.ofNat w value))
  | .op (.bitVec .not), [a] => do return .not (← Typed.of? _ a)
  | .op (.bitVec .neg), [a] => do return .neg (← Typed.of? _ a)
  | .op (.bitVec .ofInt), [n] => do return .ofInt (← Typed.of? _ n)
  | .op (.bitVec (.extract high low)), [a] => do
    let a : Word a.sort.width ← Typed.of? _ a
    if w = high - low + 1 then return .extract a low else none
  | .op (.bitVec (.signExtend extra)), [a] => do
    let v := a.sort.width
    let a : Word v ← Typed.of? _ a
    if w = v + extra then return .signExtend a else none
  | .op (.bitVec .concat), [a, b] =>
    if widths : a.sort.width + b.sort.width = w then do
      return .concat (← Typed.of? _ a) (← Typed.of? _ b) widths
    else none
  | .op (.bitVec op), [a, b] => do Shape.ofBinary (← Typed.of? _ a) (← Typed.of? _ b) op
  | .op .ite, [c, a, b] => do return .ite (← Typed.of? _ c) (← Typed.of? _ a) (← Typed.of? _ b)
  | .witness .carry, [a, b] => do return .carry (← Typed.of? _ a) (← Typed.of? _ b)
  | _, _ => none

def Word.shape? (t : Word w) : Option (Shape w) := Shape.of w t.term.head t.term.arguments

end Checker.Bits
