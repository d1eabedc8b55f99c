import Checker.Rules.Define.Arithmetic
import Proof.Arithmetic.Operators
import Proof.Hypotheses

/-! The defining clauses on numbers are true. -/

namespace Checker
open Spec Arithmetic Lean.Grind

variable {D : Domains} {I : Interpretation D} {hypotheses : Hypotheses}

namespace Arithmetic

theorem exists_int_above (values : List (Value D)) :
    ∃ n : Int, ∀ v ∈ values, v.number < (n : D.Real) := by
  induction values with
  | nil => exact ⟨0, nofun⟩
  | cons v rest ih =>
    obtain ⟨m, first⟩ := exists_int_gt v.number
    obtain ⟨n, others⟩ := ih
    exact ⟨max m n, List.forall_mem_cons.mpr
      ⟨Std.lt_of_lt_of_le first (intCast_le.mpr (by omega)),
        fun w member => Std.lt_of_lt_of_le (others w member) (intCast_le.mpr (by omega))⟩⟩

theorem other_not_mem {sort : Srt} (numeric : sort = .int ∨ sort = .real)
    (values : List (Value D)) :
    (Witness.other.apply I sort values).coerce sort ∉ values := by
  obtain ⟨n, above⟩ := exists_int_above values
  have : ∃ v : Value D, v.sort = sort ∧ v ∉ values := by
    obtain rfl | rfl := numeric
    · exact ⟨.int n, rfl, fun member => by simpa using above _ member⟩
    · exact ⟨.real n, rfl, fun member => by simpa using above _ member⟩
  obtain ⟨hasSort, isOther⟩ := Classical.epsilon_spec this
  rwa [Witness.apply, Value.coerce_eq hasSort]

theorem exists_int_value {t : Term} (sort : t.sort = .int) : ∃ n, t.value I = .int n :=
  ⟨_, Value.eq_int (by simpa)⟩

theorem exists_real_value {t : Term} (sort : t.sort = .real) : ∃ x, t.value I = .real x :=
  ⟨_, Value.eq_real (by simpa)⟩

theorem definition_holds (t : Term) (positions : List Nat) :
    ∀ clause ∈ definition t positions, ClauseHolds I clause := by
  unfold definition
  dsimp only
  repeat' split
  any_goals exact fun _ member => absurd member List.not_mem_nil
  next h =>
    simp [Term.Holds, Op.apply, Chain, value_eq_iff h.1 h.2, valueOf]; grind
  next h =>
    obtain ⟨x, first⟩ := exists_real_value (I := I) h.1
    obtain ⟨y, second⟩ := exists_real_value (I := I) h.2
    by_cases zero : y = 0 <;> simp [Op.apply, Op.inRing, first, second, zero]
    grind
  next h =>
    obtain ⟨m, first⟩ := exists_int_value (I := I) h.1
    obtain ⟨n, second⟩ := exists_int_value (I := I) h.2
    by_cases zero : n = 0
    · simp [first, second, zero]
    have := Int.emod_nonneg m zero
    have := Int.emod_lt m zero
    have := Int.mul_ediv_add_emod m n
    simp [Op.apply, Op.inRing, first, second, zero, -intCast_add]
    omega
  next h =>
    obtain ⟨x, value⟩ := exists_real_value (I := I) h
    simpa [Op.apply, Op.inRing, value, Semiring.add_zero, Std.not_le] using floor_spec x
  next a found numeric =>
    simp only [List.forall_mem_singleton, clauseHolds_cons, Term.holds_neg, Term.holds_equal,
      Term.value_of_witness]
    exact .inl fun same => other_not_mem (isNumeric_iff.mp numeric) _
      (List.mem_map.mpr ⟨a, List.mem_of_getElem? found, same.symm⟩)

end Arithmetic

theorem defineArithmetic_sound {t : Term} {positions : List Nat} {u : Unit}
    (h : defineArithmetic hypotheses t positions = .ok u) : ¬hypotheses.Hold I :=
  Hypotheses.refuteOne_sound h (definition_holds t positions)

end Checker
