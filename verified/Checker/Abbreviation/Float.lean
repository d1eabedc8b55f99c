import Checker.Flaw
import Checker.Float.Pattern
import Checker.Term.Basic

/-! The core term for an operator of floating point in a script, as `docs/terms.md` gives it. -/

namespace Checker
open Spec

namespace Floats

def test (op : FloatOp) (operands : List Term) : Term := .apply (.float op) .bool operands

def isEqual (a b : Term) : Term := .apply .and .bool [test .leq [a, b], test .leq [b, a]]

/-- `(and (link a b) (link b c) …)`, or the only link. -/
def chain (link : Term → Term → Term) : List Term → Term
  | [a, b] => link a b
  | operands => .apply .and .bool (List.zipWith link operands operands.tail)

def ofBits (format : Format) (bits : Term) : Term := .apply (.float .ofBits) (.float format) [bits]

def constant (format : Format) (bits : Nat) : Term := ofBits format (.bitVec format.width bits)

/-- The value of a constant bit-vector. -/
def bitsOf? : Term → Option Nat
  | ⟨.op (.bitVec (.constant bits)), .bitVec _, [], _, _⟩ => some bits
  | _ => none

/-- The pattern with these fields: one constant if all three are constants. -/
def joinFields (format : Format) (sign exponent fraction : Term) : Term :=
  match bitsOf? sign, bitsOf? exponent, bitsOf? fraction with
  | some s, some e, some m => .bitVec (1 + format.exponent + format.fraction)
    (BitVec.ofNat 1 s ++ BitVec.ofNat format.exponent e ++ BitVec.ofNat format.fraction m).toNat
  | _, _, _ => .apply (.bitVec .concat) (.bitVec (1 + format.exponent + format.fraction))
    [.apply (.bitVec .concat) (.bitVec (1 + format.exponent)) [sign, exponent], fraction]

/-- NaN, an infinity or a zero, from its pattern. -/
def special (format : Format) (bits : Nat) : Result Term := do
  ensure format.IsProper "a format is too small"
  return constant format bits

end Floats

open Floats in
def unfoldFloat (op : FloatOp) (sort : Srt) (arguments : List Term) : Result Term :=
  match op, sort, arguments with
  | .nan, .float format, [] => special format format.nanBits
  | .infinity negative, .float format, [] => special format (format.infinityBits negative)
  | .zero negative, .float format, [] => special format (format.pack negative 0 0)
  | .ofFields, .float format, [sign, exponent, fraction] => do
    ensure (sign.sort = .bitVec 1 ∧ exponent.sort = .bitVec format.exponent ∧
      fraction.sort = .bitVec format.fraction) "the fields of a float are ill sorted"
    return ofBits format (joinFields format sign exponent fraction)
  | .sub, .float format, [mode, a, b] => do
    ensure (b.sort = .float format) "a difference of floats is ill sorted"
    return .apply (.float .add) (.float format) [mode, a, .apply (.float .neg) (.float format) [b]]
  | .leq, .bool, operands => return chain (fun a b => test .leq [a, b]) operands
  | .lt, .bool, operands => return chain (fun a b => test .lt [a, b]) operands
  | .geq, .bool, operands => return chain (fun a b => test .leq [b, a]) operands
  | .gt, .bool, operands => return chain (fun a b => test .lt [b, a]) operands
  | .eq, .bool, operands => return chain isEqual operands
  | .isPositive, .bool, [a] =>
    return .apply .and .bool [(test .isNaN [a]).neg, (test .isNegative [a]).neg]
  | op, sort, arguments => return .apply (.float op) sort arguments

end Checker
