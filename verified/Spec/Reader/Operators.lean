import Spec.Reader.Constant
import Spec.Reader.Signature

/-! The names and sorts of the built-in operators. -/

namespace Spec.Reader

def equal : Operator := variadic 2 .equal fun _ => some .bool

def ifThenElse : Operator := fun arguments =>
  let sort := commonSort arguments.tail
  ranked .ite [.bool, sort, sort] sort arguments

def coreOperators : List (String × Operator) := [
  ("not", ranked .not [.bool] .bool),
  ("and", connective 0 .and),
  ("or", connective 0 .or),
  ("=>", connective 2 .implies),
  ("xor", leftAssociative (ranked .xor [.bool, .bool] .bool)),
  ("=", equal),
  ("distinct", variadic 2 .distinct fun _ => some .bool),
  ("ite", ifThenElse)]

def arithmeticOperators : List (String × Operator) := [
  ("+", variadic 1 .add numeric),
  ("-", variadic 1 .sub numeric),
  ("*", variadic 1 .mul numeric),
  ("/", leftAssociative (ranked .divide [.real, .real] .real)),
  ("div", leftAssociative (ranked .div [.int, .int] .int)),
  ("mod", ranked .mod [.int, .int] .int),
  ("abs", overloaded fun sort => ranked .abs [sort] <$> numeric sort),
  ("<=", comparison .le), ("<", comparison .lt), (">=", comparison .ge), (">", comparison .gt),
  ("to_real", fun | [a] => convert .real a | _ => none),
  ("to_int", ranked .toInt [.real] .int),
  ("is_int", ranked .isInt [.real] .bool)]

def arrayOperators : List (String × Operator) := [
  ("select", onArray fun array index element => ranked .select [array, index] element),
  ("store", onArray fun array index element => ranked .store [array, index, element] array)]

def concat : Operator := fun arguments => do
  let [.bitVec high, .bitVec low] := arguments.map Term.sort | none
  return .apply (.bitVec .concat) (← bitVecSort (high + low)) arguments

def binary : BitVecOp → Operator := onWords 2 bitVecSort

def predicate : BitVecOp → Operator := onWords 2 fun _ => some .bool

def toUnsigned : Operator := onWords 1 (fun _ => some .int) .toUnsigned

def bitVecOperators : List (String × Operator) := [
  ("concat", leftAssociative concat),
  ("bvnot", onWords 1 bitVecSort .not), ("bvneg", onWords 1 bitVecSort .neg),
  ("bvand", leftAssociative (binary .and)), ("bvnand", binary .nand),
  ("bvor", leftAssociative (binary .or)), ("bvnor", binary .nor),
  ("bvxor", leftAssociative (binary .xor)), ("bvxnor", binary .xnor),
  ("bvadd", leftAssociative (binary .add)),
  ("bvsub", leftAssociative (binary .sub)),
  ("bvmul", leftAssociative (binary .mul)),
  ("bvudiv", binary .udiv), ("bvurem", binary .urem),
  ("bvsdiv", binary .sdiv), ("bvsrem", binary .srem), ("bvsmod", binary .smod),
  ("bvshl", binary .shl), ("bvlshr", binary .lshr), ("bvashr", binary .ashr),
  ("bvcomp", onWords 2 (fun _ => bitVecSort 1) .comp),
  ("bvult", predicate .ult), ("bvule", predicate .ule),
  ("bvugt", predicate .ugt), ("bvuge", predicate .uge),
  ("bvslt", predicate .slt), ("bvsle", predicate .sle),
  ("bvsgt", predicate .sgt), ("bvsge", predicate .sge),
  ("bvnego", onWords 1 (fun _ => some .bool) .nego), ("bvsdivo", predicate .sdivo),
  ("bvuaddo", predicate .uaddo), ("bvsaddo", predicate .saddo),
  ("bvusubo", predicate .usubo), ("bvssubo", predicate .ssubo),
  ("bvumulo", predicate .umulo), ("bvsmulo", predicate .smulo),
  ("ubv_to_int", toUnsigned), ("sbv_to_int", onWords 1 (fun _ => some .int) .toSigned)]

def ofFields : Operator := fun arguments => do
  let [.bitVec 1, .bitVec exponent, .bitVec fraction] := arguments.map Term.sort | none
  return .apply (.float .ofFields) (← floatSort exponent (fraction + 1)) arguments

def floatComparison (op : FloatOp) : Operator :=
  variadic 2 (.float op) fun | .float _ => some .bool | _ => none

def floatClass : FloatOp → Operator := onFloats 0 1 fun _ => .bool

def floatOperators : List (String × Operator) := [
  ("fp", ofFields),
  ("fp.abs", onFloats 0 1 .float .abs), ("fp.neg", onFloats 0 1 .float .neg),
  ("fp.add", onFloats 1 2 .float .add), ("fp.sub", onFloats 1 2 .float .sub),
  ("fp.mul", onFloats 1 2 .float .mul), ("fp.div", onFloats 1 2 .float .div),
  ("fp.fma", onFloats 1 3 .float .fma), ("fp.sqrt", onFloats 1 1 .float .sqrt),
  ("fp.rem", onFloats 0 2 .float .rem),
  ("fp.roundToIntegral", onFloats 1 1 .float .roundToIntegral),
  ("fp.min", onFloats 0 2 .float .min), ("fp.max", onFloats 0 2 .float .max),
  ("fp.leq", floatComparison .leq), ("fp.lt", floatComparison .lt),
  ("fp.geq", floatComparison .geq), ("fp.gt", floatComparison .gt),
  ("fp.eq", floatComparison .eq),
  ("fp.isNormal", floatClass .isNormal), ("fp.isSubnormal", floatClass .isSubnormal),
  ("fp.isZero", floatClass .isZero), ("fp.isInfinite", floatClass .isInfinite),
  ("fp.isNegative", floatClass .isNegative), ("fp.isPositive", floatClass .isPositive),
  ("fp.isNaN", floatClass .isNaN),
  ("fp.to_real", onFloats 0 1 (fun _ => .real) .toReal)]

def toBits : Operator :=
  onFloats 0 1 (fun format => .bitVec (format.exponent + format.significand)) .toBits

def z3Operators : List (String × Operator) := [
  ("implies", connective 2 .implies), ("iff", connective 2 .equal),
  ("rem", ranked .rem [.int, .int] .int),
  ("bv2nat", toUnsigned), ("bv2int", toUnsigned),
  ("ext_rotate_left", binary .rotateLeftBy), ("ext_rotate_right", binary .rotateRightBy),
  ("bvumul_noovfl", predicate .umulNoOverflow),
  ("bvsmul_noovfl", predicate .smulNoOverflow), ("bvsmul_noudfl", predicate .smulNoUnderflow),
  ("bvredor", onWords 1 (fun _ => bitVecSort 1) .redor),
  ("bvredand", onWords 1 (fun _ => bitVecSort 1) .redand),
  ("bvudiv_i", binary .udiv), ("bvurem_i", binary .urem),
  ("bvsdiv_i", binary .sdiv), ("bvsrem_i", binary .srem), ("bvsmod_i", binary .smod),
  ("fp.to_ieee_bv", toBits), ("to_ieee_bv", toBits)]

/-- z3's `^` and `**`. A Real exponent converts the base, unless all numerals are Reals. -/
def power (numerals : Srt) (isTotal : Bool) : Operator := fun arguments => do
  let [base, exponent] ← arguments.mapM (numeric ·.sort) | none
  let result := if exponent = .real ∧ numerals = .int then .real else base
  ranked (.power isTotal) [result, exponent] result arguments

def toFloat (format : Format) : Operator := fun arguments =>
  let rounding (source : Srt) := ranked (.float .convert) [.roundingMode, source] (.float format)
  let pattern := .bitVec (format.exponent + format.significand)
  match arguments.map Term.sort with
  | [_, .int] | [_, .real] => rounding .real arguments
  | [_, source@(.float _)] | [_, source@(.bitVec _)] => rounding source arguments
  | _ => ranked (.float .ofBits) [pattern] (.float format) arguments

/-- `(_ name e p)`, with the sort of floats that the indices give. -/
def ofFormat (sort : Srt) : String → Option Operator
  | "+zero" => ranked (.float (.zero false)) [] sort
  | "-zero" => ranked (.float (.zero true)) [] sort
  | "+oo" => ranked (.float (.infinity false)) [] sort
  | "-oo" => ranked (.float (.infinity true)) [] sort
  | "NaN" => ranked (.float .nan) [] sort
  | "to_fp" => toFloat sort.format
  | "to_fp_unsigned" => overloaded fun
    | source@(.bitVec _) => ranked (.float .ofUnsigned) [.roundingMode, source] sort
    | _ => none
  | _ => none

/-- `(_ name index …)`. -/
def indexed : String → List Nat → Option Operator
  | "extract", [high, low] =>
    onWords 1 (fun w => if high < w then bitVecSort (high + 1 - low) else none) (.extract high low)
  | "zero_extend", [n] => onWords 1 (fun w => bitVecSort (w + n)) (.zeroExtend n)
  | "sign_extend", [n] => onWords 1 (fun w => bitVecSort (w + n)) (.signExtend n)
  | "repeat", [n] => onWords 1 (fun w => bitVecSort (w * n)) (.repeat n)
  | "rotate_left", [n] => onWords 1 bitVecSort (.rotateLeft n)
  | "rotate_right", [n] => onWords 1 bitVecSort (.rotateRight n)
  | "int_to_bv", [w] | "int2bv", [w] | "nat2bv", [w] =>
    ranked (.bitVec .ofInt) [.int] <$> bitVecSort w
  | "bv2int", [_] => toUnsigned
  | "divisible", [n] => if n = 0 then none else ranked (.divisible n) [.int] .bool
  | "fp.to_ubv", [w] => (bitVecSort w).map fun sort => onFloats 1 1 (fun _ => sort) .toUnsigned
  | "fp.to_sbv", [w] => (bitVecSort w).map fun sort => onFloats 1 1 (fun _ => sort) .toSigned
  | name, [exponent, significand] => do ofFormat (← floatSort exponent significand) name
  | name, [width] => do
    let 'b' :: 'v' :: digits := name.toList | none
    let term ← bitVector width (← natural digits)
    return fun arguments => if arguments.isEmpty then some term else none
  | _, _ => none

/-- Compares the sum of the weights of the true arguments with a bound. -/
def weighed (relation : Op) (bound : Int) (weights : List Int) : Operator := fun arguments => do
  guard !weights.isEmpty
  let sum ← ranked (.count weights) (weights.map fun _ => .bool) .int arguments
  return .apply relation .bool [sum, integer bound]

/-- z3's `(_ name index …)` whose indices may be negative. -/
def pseudoBoolean : String → List Int → Option Operator
  | "pble", bound :: weights => weighed .le bound weights
  | "pbge", bound :: weights => weighed .ge bound weights
  | "pbeq", bound :: weights => weighed .equal bound weights
  | "at-most", [bound] => some fun all => weighed .le bound (all.map fun _ => 1) all
  | "at-least", [bound] => some fun all => weighed .ge bound (all.map fun _ => 1) all
  | _, _ => none

end Spec.Reader
