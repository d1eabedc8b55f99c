import Proof.Term.Meaning

/-! A list that is shorter than a sort of bit-vectors leaves a value for `other`. -/

namespace Checker.Bits
open Spec

variable {D : Domains} {I : Interpretation D} {w : Nat}

theorem pigeonhole {count : Nat} {taken : List Nat} (short : taken.length < count) :
    ∃ n < count, n ∉ taken := by
  induction count generalizing taken with
  | zero => omega
  | succ count ih =>
    by_cases member : count ∈ taken
    · have := List.length_pos_of_mem member
      obtain ⟨n, less, free⟩ :=
        @ih (taken.erase count) (by rw [List.length_erase_of_mem member]; omega)
      exact ⟨n, by omega, by rwa [List.mem_erase_of_ne (by omega)] at free⟩
    · exact ⟨count, by omega, member⟩

theorem other_not_mem {values : List (Value D)} (short : values.length < 2 ^ w) :
    (Witness.other.apply I (.bitVec w) values).coerce (.bitVec w) ∉ values := by
  obtain ⟨n, less, free⟩ :=
    @pigeonhole (2 ^ w) (values.map fun v => (v.toBitVec w).toNat) (by simpa)
  have exists_free : ∃ v : Value D, v.sort = .bitVec w ∧ v ∉ values :=
    ⟨.bitVec (.ofNatLT n less), rfl, fun member => free (List.mem_map.mpr ⟨_, member, by simp⟩)⟩
  obtain ⟨sorted, other⟩ := Classical.epsilon_spec exists_free
  rwa [Witness.apply, Value.coerce_eq sorted]

end Checker.Bits
