import Proof.Value
import Spec.Meaning.BitVecOp

/-! The operators of the specification, on operands that are bit-vectors of known widths. -/

namespace Spec.BitVecOp
open Value

variable {D : Domains} {w v : Nat} {op : BitVecOp} {result : Srt}

@[simp] theorem apply_unary {a : BitVec w} (h : op ≠ .ofInt) :
    op.apply result [(bitVec a : Value D)] = op.unary a := by
  have : op.apply result [(bitVec a : Value D)] = op.unary ((bitVec a : Value D).toBitVec w) := by
    cases op <;> first | rfl | contradiction
  simpa using this

@[simp] theorem apply_binary {a b : BitVec w} (h : op ≠ .concat) :
    op.apply result [(bitVec a : Value D), bitVec b] = op.binary a b := by
  have : op.apply result [(bitVec a : Value D), bitVec b] =
      op.binary ((bitVec a : Value D).toBitVec w) ((bitVec b : Value D).toBitVec w) := by
    cases op <;> first | rfl | contradiction
  simpa using this

@[simp] theorem apply_concat {a : BitVec w} {b : BitVec v} :
    concat.apply result [(bitVec a : Value D), bitVec b] = bitVec (a ++ b) := by
  show bitVec ((bitVec a : Value D).toBitVec w ++ (bitVec b : Value D).toBitVec v) = _
  simp

@[simp] theorem apply_constant {n : Nat} :
    (constant n).apply (.bitVec w) [] = (bitVec (.ofNat w n) : Value D) := rfl

@[simp] theorem apply_ofInt {n : Value D} :
    ofInt.apply (.bitVec w) [n] = bitVec (.ofInt w n.toInt) := rfl

end Spec.BitVecOp
