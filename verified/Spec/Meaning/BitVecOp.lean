import Spec.Meaning.Interpretation

/-! The operators of bit-vectors. Lean's own `/` gives 0 for a zero divisor, so the divisions here
are its `smt` ones. -/

namespace Spec
open Value

variable {D : Domains} {w : Nat}

/-- Whether an integer is the value of a bit-vector of the width, in two's complement. -/
abbrev IsSigned (width : Nat) (n : Int) : Prop := -2 ^ (width - 1) ≤ n ∧ n < 2 ^ (width - 1)

noncomputable def BitVecOp.unary (a : BitVec w) : BitVecOp → Value D
  | .extract high low => bitVec (a.extractLsb high low)
  | .repeat count => bitVec (a.replicate count)
  | .zeroExtend extra => bitVec (a.setWidth (w + extra))
  | .signExtend extra => bitVec (a.signExtend (w + extra))
  | .rotateLeft count => bitVec (a.rotateLeft count)
  | .rotateRight count => bitVec (a.rotateRight count)
  | .not => bitVec (~~~a)
  | .neg => bitVec (-a)
  | .nego => truth ¬IsSigned w (-a.toInt)
  | .toUnsigned => int a.toNat
  | .toSigned => int a.toInt
  | .redor => bitVec (.ofBool (a ≠ 0))
  | .redand => bitVec (.ofBool (a = .allOnes w))
  | _ => default

noncomputable def BitVecOp.binary (a b : BitVec w) : BitVecOp → Value D
  | .and => bitVec (a &&& b)
  | .or => bitVec (a ||| b)
  | .xor => bitVec (a ^^^ b)
  | .nand => bitVec (~~~(a &&& b))
  | .nor => bitVec (~~~(a ||| b))
  | .xnor => bitVec (~~~(a ^^^ b))
  | .comp => bitVec (.ofBool (a = b))
  | .add => bitVec (a + b)
  | .sub => bitVec (a - b)
  | .mul => bitVec (a * b)
  | .udiv => bitVec (a.smtUDiv b)
  | .urem => bitVec (a % b)
  | .sdiv => bitVec (a.smtSDiv b)
  | .srem => bitVec (a.srem b)
  | .smod => bitVec (a.smod b)
  | .shl => bitVec (a <<< b.toNat)
  | .lshr => bitVec (a >>> b.toNat)
  | .ashr => bitVec (a.sshiftRight b.toNat)
  | .ult => truth (a.toNat < b.toNat)
  | .ule => truth (a.toNat ≤ b.toNat)
  | .ugt => truth (a.toNat > b.toNat)
  | .uge => truth (a.toNat ≥ b.toNat)
  | .slt => truth (a.toInt < b.toInt)
  | .sle => truth (a.toInt ≤ b.toInt)
  | .sgt => truth (a.toInt > b.toInt)
  | .sge => truth (a.toInt ≥ b.toInt)
  | .uaddo => truth (a.toNat + b.toNat ≥ 2 ^ w)
  | .usubo => truth (a.toNat < b.toNat)
  | .umulo => truth (a.toNat * b.toNat ≥ 2 ^ w)
  | .saddo => truth ¬IsSigned w (a.toInt + b.toInt)
  | .ssubo => truth ¬IsSigned w (a.toInt - b.toInt)
  | .smulo => truth ¬IsSigned w (a.toInt * b.toInt)
  | .sdivo => truth (a = .intMin w ∧ b = .allOnes w)
  | .rotateLeftBy => bitVec (a.rotateLeft b.toNat)
  | .rotateRightBy => bitVec (a.rotateRight b.toNat)
  | .umulNoOverflow => truth (a.toNat * b.toNat < 2 ^ w)
  | .smulNoOverflow => truth (a.toInt * b.toInt < 2 ^ (w - 1))
  | .smulNoUnderflow => truth (-2 ^ (w - 1) ≤ a.toInt * b.toInt)
  | _ => default

noncomputable def BitVecOp.apply (result : Srt) : BitVecOp → List (Value D) → Value D
  | .constant value, [] => bitVec (.ofNat result.width value)
  | .ofInt, [n] => bitVec (.ofInt result.width n.toInt)
  | .concat, [a, b] => bitVec (a.toBitVec a.sort.width ++ b.toBitVec b.sort.width)
  | op, [a] => op.unary (a.toBitVec a.sort.width)
  | op, [a, b] => op.binary (a.toBitVec a.sort.width) (b.toBitVec a.sort.width)
  | _, _ => default

end Spec
