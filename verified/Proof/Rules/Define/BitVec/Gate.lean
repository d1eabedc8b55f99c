import Checker.Rules.Define.BitVec.Gate
import Proof.Hypotheses

/-! The true values of three inputs pick one row. A term is true just if its rows have that one. -/

namespace Checker.Bits
open Spec

variable {D : Domains} {I : Interpretation D} {x y z : Bool} {rows others : Rows}
  {t p q r a b c literal : Term}

noncomputable def truth (I : Interpretation D) (t : Term) : Bool := (t.value I).toBool

@[simp] theorem truth_neg : truth I t.neg = !truth I t := by simp [truth]
@[simp] theorem truth_true : truth I .true = true := by simp [truth]
@[simp] theorem truth_false : truth I .false = false := by simp [truth]

theorem holds_iff_truth : t.Holds I ↔ truth I t := Iff.rfl

/-- Whether the row of three values is among the rows. -/
def Rows.has (rows : Rows) (x y z : Bool) : Bool :=
  rows.toBitVec.getLsbD (x.toNat + 2 * y.toNat + 4 * z.toNat)

theorem row_lt : x.toNat + 2 * y.toNat + 4 * z.toNat < 8 := by revert x y z; decide

namespace Rows

@[simp] theorem has_and : has (rows &&& others) x y z = (rows.has x y z && others.has x y z) := by
  simp [has]
@[simp] theorem has_or : has (rows ||| others) x y z = (rows.has x y z || others.has x y z) := by
  simp [has]
@[simp] theorem has_xor : has (rows ^^^ others) x y z = (rows.has x y z ^^ others.has x y z) := by
  simp [has]
@[simp] theorem has_not : has (~~~rows) x y z = !rows.has x y z := by simp [has, row_lt]
@[simp] theorem has_choose {condition : Rows} : (choose condition rows others).has x y z =
    if condition.has x y z then rows.has x y z else others.has x y z := by
  cases h : condition.has x y z <;> simp [choose, h]
@[simp] theorem has_zero : has 0 x y z = false := by revert x y z; decide
@[simp] theorem has_all : has all x y z = true := by revert x y z; decide
@[simp] theorem has_first : has first x y z = x := by revert x y z; decide
@[simp] theorem has_second : has second x y z = y := by revert x y z; decide
@[simp] theorem has_third : has third x y z = z := by revert x y z; decide

theorem has_entry (row : UInt8) (h : row.toNat < 8) :
    has (if rows >>> row &&& 1 = 0 then 0 else all) x y z = rows.toBitVec.getLsbD row.toNat := by
  have : rows >>> row &&& 1 = 0 ↔ ¬rows.toBitVec.getLsbD row.toNat := by
    simp [← UInt8.toNat_inj, BitVec.getLsbD, Nat.testBit, Nat.mod_eq_of_lt h]
  split <;> simp_all

end Rows

@[simp] theorem has_lookUp {p q r : Rows} :
    (lookUp rows p q r).has x y z = rows.has (p.has x y z) (q.has x y z) (r.has x y z) := by
  simp (disch := decide) only [lookUp, Rows.has_choose, Rows.has_entry]
  cases p.has x y z <;> cases q.has x y z <;> cases r.has x y z <;> rfl

theorem truth_gate {table : Nat} {hash : UInt64} {reach : Nat} :
    truth I ⟨.witness (.gate table), .bool, [p, q, r], hash, reach⟩ =
      Rows.has table.toUInt8 (truth I p) (truth I q) (truth I r) := by
  have : table.toUInt8.toBitVec = .ofNat 8 table := rfl
  rw [Rows.has, this, BitVec.getLsbD_ofNat]
  simp [truth, Witness.apply, row_lt]

theorem withAtom_eq (I : Interpretation D) (literal : Term) : ∃ atom sign,
    (∀ x y z, truth I literal = (truth I atom ^^ Rows.has sign x y z)) ∧
      ∀ {α : Type} (k : Term → Rows → α), withAtom literal k = k atom sign := by
  unfold withAtom
  cases h : literal.negated? with
  | none => exact ⟨literal, 0, by simp, fun _ => rfl⟩
  | some atom =>
    have := Term.holds_of_negated (I := I) h
    exact ⟨atom, .all, fun _ _ _ => Bool.eq_iff_iff.mpr (by simpa [holds_iff_truth] using this),
      fun _ => rfl⟩

theorem has_allowed {sign : Rows} (holds : truth I a = !sign.has x y z)
    (value : rows.has x y z = truth I literal) : (allowed a sign literal rows).has x y z := by
  obtain ⟨other, otherSign, same, unfolded⟩ := withAtom_eq I literal
  rw [allowed, unfolded]
  split
  next equal =>
    subst equal
    simp only [Rows.has_xor, value, same x y z, holds]
    cases sign.has x y z <;> cases otherSign.has x y z <;> rfl
  next => simp

theorem has_possibleRows {table : Rows} {literals : List Term}
    (gate : table.has (truth I p) (truth I q) (truth I r) = truth I t)
    (hold : ∀ literal ∈ literals, literal.Holds I)
    (start : rows.has (truth I p) (truth I q) (truth I r)) :
    (possibleRows t p q r table rows literals).has (truth I p) (truth I q) (truth I r) := by
  induction literals generalizing rows with
  | nil => exact start
  | cons literal rest ih =>
    obtain ⟨holds, hold⟩ := List.forall_mem_cons.mp hold
    obtain ⟨atom, sign, same, unfolded⟩ := withAtom_eq I literal
    have holds : truth I atom = !sign.has (truth I p) (truth I q) (truth I r) := by
      simpa [Bool.eq_not] using (same ..).symm.trans holds
    refine ih hold ?_
    simp [unfolded, start, has_allowed holds, gate]

theorem has_column (h : column a b c literal = some rows) :
    rows.has (truth I a) (truth I b) (truth I c) = truth I literal := by
  obtain ⟨atom, sign, same, unfolded⟩ := withAtom_eq I literal
  rw [column, unfolded] at h
  rw [same (truth I a) (truth I b) (truth I c)]
  split at h
  · cases h; simp [truth, Op.apply]
  · simp only [Bool.false_eq_true, if_false] at h
    (repeat' split at h) <;> cases h <;> simp [*]

theorem has_output (h : output a b c literal = some rows) :
    rows.has (truth I a) (truth I b) (truth I c) = truth I literal := by
  obtain ⟨atom, sign, same, unfolded⟩ := withAtom_eq I literal
  obtain plain | ⟨-, gate⟩ := by simpa only [output, Option.orElse_eq_orElse, Option.orElse_eq_or,
    Option.or_eq_some_iff] using h
  · exact has_column plain
  rw [unfolded] at gate
  split at gate
  · simp only [bind, pure, Option.bind_eq_some_iff, Option.some.injEq] at gate
    obtain ⟨_, p, _, q, _, r, rfl⟩ := gate
    rw [same (truth I a) (truth I b) (truth I c), truth_gate, Rows.has_xor, has_lookUp,
      has_column p, has_column q, has_column r]
  · cases gate

theorem computes_sound {function : Rows} (h : computes function literal p q r) :
    truth I literal = function.has (truth I p) (truth I q) (truth I r) := by
  simp only [computes] at h
  split at h
  next out first second third =>
    rw [← has_output out, eq_of_beq h, has_lookUp, has_column first, has_column second,
      has_column third]
  next => cases h

end Checker.Bits
