import Checker.BitVec.Evaluate
import Proof.BitVec.Apply

/-! `evaluate` agrees with the specification. -/

namespace Checker.Bits
open Spec

variable {D : Domains} {w n : Nat} {a b : BitVec w} {op : BitVecOp} {result : Srt}
  {c : Constant}

@[simp] noncomputable def Constant.value : Constant → Value D
  | .bool b => .bool b
  | .int n => .int n
  | .bitVec x => .bitVec x

theorem shiftLeft_min : a <<< min n w = a <<< n := by
  rcases Nat.le_total n w with h | h <;> simp [Nat.min_eq_left, Nat.min_eq_right, h]

theorem ushiftRight_min : a >>> min n w = a >>> n := by
  rcases Nat.le_total n w with h | h <;>
    simp [Nat.min_eq_left, Nat.min_eq_right, BitVec.ushiftRight_eq_zero, h]

theorem sshiftRight_min : a.sshiftRight (min n w) = a.sshiftRight n := by
  apply BitVec.eq_of_getLsbD_eq
  simp only [BitVec.getLsbD_sshiftRight]
  grind

theorem evaluateUnary_sound (h : evaluateUnary a op = some c) :
    op.apply result [(.bitVec a : Value D)] = c.value := by
  unfold evaluateUnary at h
  split at h <;> cases h <;> simp [BitVecOp.unary]

theorem evaluateBinary_sound (h : evaluateBinary a b op = some c) :
    op.apply result [(.bitVec a : Value D), .bitVec b] = c.value := by
  unfold evaluateBinary at h
  split at h <;> cases h <;>
    simp [BitVecOp.binary, Value.truth, shiftLeft_min, ushiftRight_min, sshiftRight_min]

theorem evaluate_sound {operands : List Constant} (h : evaluate op result operands = some c) :
    op.apply result (operands.map Constant.value) = (c.value : Value D) := by
  unfold evaluate at h
  split at h
  · split at h <;> cases h
    rfl
  · split at h <;> cases h
    simp [*, BitVecOp.apply]
  · exact evaluateUnary_sound h
  · split at h
    · cases h
      simp [*]
    · split at h
      next same => subst same; exact evaluateBinary_sound h
      next => cases h
  · cases h

end Checker.Bits
