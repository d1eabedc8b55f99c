import Spec.Meaning.BitVecOp

/-! The operators of floating point. -/

namespace Spec
noncomputable section
open Classical Value

variable {D : Domains}

def Value.exact (v : Value D) : Extended D.Real := v.toFloat.exact

/-- What `to_fp` converts: a float, a bit-vector in two's complement, or a Real. -/
def Value.source (v : Value D) : Extended D.Real :=
  match v.sort with
  | .float _ => v.exact
  | .bitVec width => .ofReal false (v.toBitVec width).toInt
  | _ => .ofReal false v.toReal

def Value.toUnsigned (v : Value D) : Nat := (v.toBitVec v.sort.width).toNat

/-- The exact result of an operator that rounds. -/
def FloatOp.exact (mode : Mode) : FloatOp → List (Value D) → Extended D.Real
  | .convert, [a] => a.source
  | .ofUnsigned, [a] => .ofReal false (a.toUnsigned : Int)
  | .add, [a, b] => .add mode a.exact b.exact
  | .sub, [a, b] => .add mode a.exact (b.exact.withSign not)
  | .mul, [a, b] => .mul a.exact b.exact
  | .div, [a, b] => .div a.exact b.exact
  | .fma, [a, b, c] => .add mode (.mul a.exact b.exact) c.exact
  | .sqrt, [a] => .sqrt a.exact
  | .roundToIntegral, [a] => .roundToIntegral mode a.exact
  | _, _ => .nan

/-- `fp.min` or `fp.max`. Of two that are equal but not the same, the zeros, it may give either. -/
def extremum (wins : Extended D.Real → Extended D.Real → Prop) (free a b : Value D) : Value D :=
  if b.toFloat = .nan ∨ wins a.exact b.exact then a
  else if a.toFloat = .nan ∨ wins b.exact a.exact then b
  else if free = a then a else b

/-- `fp.to_ubv` or `fp.to_sbv`, which round first and then test the range. -/
def toInteger (width : Nat) (fits : Int → Prop) (mode : Mode) (free a : Value D) : Value D :=
  match a.exact with
  | .finite negative size =>
    let n := if negative then -mode.round negative size else mode.round negative size
    if fits n then bitVec (.ofInt width n) else free
  | _ => free

def FloatOp.apply (I : Interpretation D) (result : Srt) (op : FloatOp)
    (arguments : List (Value D)) : Value D :=
  let free : Value D := ⟨result, I.unspecified (.float op) result arguments⟩
  let format := result.format
  let mode (m : Value D) := Mode.numbered (I.constructor m)
  let exacts := arguments.map (·.exact)
  let normal (a : Value D) : Rat := 2 ^ a.sort.format.minExponent
  match op, arguments with
  | .nan, [] => Value.float format .nan
  | .infinity negative, [] => Value.float format (.infinity negative)
  | .zero negative, [] => Value.float format (.finite negative 0)
  | .ofFields, [sign, exponent, fraction] => Value.float format <| format.decode
    (sign.toBitVec 1 ++ exponent.toBitVec format.exponent ++
      fraction.toBitVec format.fraction).toNat
  | .ofBits, [bits] => Value.float format (format.decode bits.toUnsigned)
  | .abs, [a] => Value.float format (a.toFloat.withSign fun _ => false)
  | .neg, [a] => Value.float format (a.toFloat.withSign not)
  -- A remainder is exact, so the mode does not matter.
  | .rem, [a, b] => Value.float format (format.round .nearestEven (.rem a.exact b.exact))
  | .min, [a, b] => extremum Extended.Less free a b
  | .max, [a, b] => extremum (fun x y => y.Less x) free a b
  | .leq, _ => truth (Chain Extended.LessEqual exacts)
  | .lt, _ => truth (Chain Extended.Less exacts)
  | .geq, _ => truth (Chain (fun x y => y.LessEqual x) exacts)
  | .gt, _ => truth (Chain (fun x y => y.Less x) exacts)
  | .eq, _ => truth (Chain (fun x y => x.LessEqual y ∧ y.LessEqual x) exacts)
  | .isNormal, [a] => truth (∃ s x, a.toFloat = .finite s x ∧ normal a ≤ x)
  | .isSubnormal, [a] => truth (∃ s x, a.toFloat = .finite s x ∧ 0 < x ∧ x < normal a)
  | .isZero, [a] => truth (∃ s, a.toFloat = .finite s 0)
  | .isInfinite, [a] => truth (∃ s, a.toFloat = .infinity s)
  | .isNaN, [a] => truth (a.toFloat = .nan)
  | .isNegative, [a] => bool a.toFloat.isNegative
  | .isPositive, [a] => truth (a.toFloat ≠ .nan ∧ ¬a.toFloat.isNegative)
  | .toUnsigned, [m, a] =>
    toInteger result.width (fun n => 0 ≤ n ∧ n < 2 ^ result.width) (mode m) free a
  | .toSigned, [m, a] => toInteger result.width (IsSigned result.width) (mode m) free a
  | .toReal, [a] => if let .finite s x := a.exact then real (Extended.signed s x) else free
  -- Only NaN has several patterns, and it may get any of them.
  | .toBits, [a] =>
    let isPattern (bits : BitVec result.width) := a.sort.format.decode bits.toNat = a.toFloat
    if isPattern (free.toBitVec _) then free else bitVec (epsilon isPattern)
  | op, m :: operands => Value.float format (format.round (mode m) (op.exact (mode m) operands))
  | _, [] => default

end
end Spec
