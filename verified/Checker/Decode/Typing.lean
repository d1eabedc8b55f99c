import Checker.Certificate
import Spec.Reader.Sort

/-! The sorts of the core operators and the witnesses, as the tables of `docs/terms.md` give them.
No rule relies on these tests; they make `vcheck` refuse what `check` refuses. -/

namespace Checker
open Spec
open Spec.Reader (bitVecSort)

@[inline] private def when (condition : Bool) (sort : Srt) : Option Srt :=
  if condition then some sort else none

def bitVecResult : BitVecOp → List Srt → Option Srt
  | .concat, [.bitVec m, .bitVec n] => bitVecSort (m + n)
  | .extract high low, [.bitVec n] => when (low ≤ high ∧ high < n) (.bitVec (high - low + 1))
  | .signExtend extra, [.bitVec n] => bitVecSort (n + extra)
  | .toUnsigned, [.bitVec _] => some .int
  | .not, [a@(.bitVec _)] | .neg, [a@(.bitVec _)] => a
  | .ult, [.bitVec m, .bitVec n] | .slt, [.bitVec m, .bitVec n] => when (m = n) .bool
  | op, [a@(.bitVec m), .bitVec n] =>
    when (m = n && op matches .and | .or | .xor | .add | .mul | .udiv | .urem | .shl | .lshr | .ashr) a
  | _, _ => none

def operatorResult (datatypes : Datatypes) (ranks : Array Rank) (op : Op) (sorts : List Srt) :
    Option Srt :=
  let isNumeric (sort : Srt) := sort matches .int | .real
  match op, sorts with
  | .function number, _ =>
    ranks[number]?.bind fun rank => when (sorts = rank.parameters) rank.result
  | .true, [] => some .bool
  | .and, _ :: _ :: _ => when (sorts.all (· matches .bool)) .bool
  | .equal, [a, b] => when (a = b) .bool
  | .distinct, a :: _ :: _ :: _ => when (sorts.all (· = a)) .bool
  | .ite, [.bool, a, b] => when (a = b) a
  | .le, [a, b] => when (a = b && isNumeric a) .bool
  | .add, a :: _ :: _ | .mul, a :: _ :: _ | .sub, a :: _ =>
    when (sorts.all (· = a) && isNumeric a) a
  | .divide, [.real, .real] | .toReal, [.int] => some .real
  | .div, [.int, .int] | .mod, [.int, .int] | .toInt, [.real] => some .int
  | .select, [.array index element, i] => when (i = index) element
  | .store, [a@(.array index element), i, v] => when (i = index ∧ v = element) a
  | .selector c i, [a] => do (← (← datatypes.constructors a)[c]?)[i]?
  | .tester c, [a] => do when (c < (← datatypes.constructors a).length) .bool
  | .bitVec op, _ => bitVecResult op sorts
  | _, _ => none

def witnessResult (witness : Witness) (sorts : List Srt) : Option Srt :=
  match witness, sorts with
  | .gate _, [.bool, .bool, .bool] => some .bool
  | .bit position, [.bitVec n] => when (position < n) .bool
  | .word, _ => if sorts.all (· matches .bool) then bitVecSort sorts.length else none
  | .carry, [a@(.bitVec m), .bitVec n] => when (m = n) a
  | .diff, [a@(.array index _), b] => when (a = b) index
  | .other, a :: _ =>
    when (sorts.all (· = a) && (a matches .int | .real || sorts.length.log2 < a.width)) a
  | .depth, [.datatype ..] => some .int
  | .root _ index, _ :: _ :: _ => when (1 ≤ index && sorts.all (· matches .real)) .bool
  | .extended, [.float _] => some .real
  | .pattern, [.float format] => some (.bitVec (format.exponent + format.significand))
  | _, _ => none

def floatFits (op : FloatOp) (sorts : List Srt) (result : Srt) : Bool :=
  let mode := Srt.roundingMode
  let operand := sorts.getLastD .bool
  let width (format : Format) := format.exponent + format.significand
  match op, operand, result with
  | .ofBits, _, .float format => sorts = [.bitVec (width format)]
  | .convert, .float _, .float _ | .convert, .real, .float _ | .convert, .bitVec _, .float _
  | .ofUnsigned, .bitVec _, .float _ | .toUnsigned, .float _, .bitVec _
  | .toSigned, .float _, .bitVec _ => sorts = [mode, operand]
  | .toBits, .float format, .bitVec n => sorts = [operand] ∧ n = width format
  | .toReal, .float _, .real => sorts = [operand]
  | .leq, .float _, .bool | .lt, .float _, .bool => sorts = [operand, operand]
  | op, .float _, .bool =>
    sorts = [operand] &&
      (op matches .isNormal | .isSubnormal | .isZero | .isInfinite | .isNaN | .isNegative)
  | .abs, _, .float _ | .neg, _, .float _ => sorts = [result]
  | .rem, _, .float _ | .min, _, .float _ | .max, _, .float _ => sorts = [result, result]
  | .sqrt, _, .float _ | .roundToIntegral, _, .float _ => sorts = [mode, result]
  | .add, _, .float _ | .mul, _, .float _ | .div, _, .float _ => sorts = [mode, result, result]
  | .fma, _, .float _ => sorts = [mode, result, result, result]
  | _, _, _ => false

end Checker
