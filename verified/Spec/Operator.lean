/-! The operators that a script can write. `Spec/Reader/` gives their names and their sorts, and
`Spec/Meaning/` what they mean. -/

namespace Spec

/-- An operator that is left-associative in a script has exactly two operands here. -/
inductive BitVecOp where
  /-- As an unsigned number. Its width is that of its sort. -/
  | constant (value : Nat)
  | concat | extract (high low : Nat) | «repeat» (count : Nat)
  | zeroExtend (extra : Nat) | signExtend (extra : Nat)
  | rotateLeft (count : Nat) | rotateRight (count : Nat)
  | not | and | or | xor | nand | nor | xnor | comp
  | neg | add | sub | mul | udiv | urem | sdiv | srem | smod
  | shl | lshr | ashr
  | ult | ule | ugt | uge | slt | sle | sgt | sge
  | nego | uaddo | saddo | usubo | ssubo | umulo | smulo | sdivo
  | toUnsigned | toSigned | ofInt
  -- The rest are z3's.
  | rotateLeftBy | rotateRightBy | redor | redand
  | umulNoOverflow | smulNoOverflow | smulNoUnderflow
  deriving DecidableEq

/-- One that rounds takes the mode first. A conversion's target is the sort of its result. -/
inductive FloatOp where
  | nan | infinity (negative : Bool) | zero (negative : Bool)
  /-- `fp`, of a sign, an exponent and a fraction. -/
  | ofFields
  | ofBits
  /-- From a float, a Real, or a bit-vector in two's complement. -/
  | convert
  | ofUnsigned
  | abs | neg | add | sub | mul | div | fma | sqrt | rem | roundToIntegral | min | max
  | leq | lt | geq | gt | eq
  | isNormal | isSubnormal | isZero | isInfinite | isNaN | isNegative | isPositive
  | toUnsigned | toSigned | toReal
  /-- z3's `fp.to_ieee_bv`. -/
  | toBits
  deriving DecidableEq

inductive Op where
  /-- The function with this number among the script's declarations. -/
  | function (number : Nat)
  | true | false | not | and | or | implies | xor | equal | distinct | ite
  | integer (value : Int) | rational (value : Rat)
  | add | sub | mul | divide | div | mod | abs
  | le | lt | ge | gt
  | toReal | toInt | isInt | divisible (divisor : Nat)
  | select | store | constantArray
  /-- Constructors and their fields are numbered from 0, in the written order. -/
  | construct (constructor : Nat) | selector (constructor field : Nat) | tester (constructor : Nat)
  | bitVec (op : BitVecOp)
  | float (op : FloatOp)
  -- The rest are z3's.
  | rem
  /-- With a natural exponent; `vcheck` refuses any other. `0^0` is 1 for `**`, and open for `^`. -/
  | power (isTotal : Bool)
  /-- The sum of the weights of the true operands, which `pble` and its kin compare. -/
  | count (weights : List Int)
  deriving DecidableEq

end Spec
