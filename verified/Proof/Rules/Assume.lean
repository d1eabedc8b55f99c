import Checker.Rules.Assume
import Proof.Clause

/-! Assume is sound: the literal is among the assertions of the clause's context. -/

namespace Checker
open Spec

theorem assume_sound {atoms : Atoms} {atom : Nat → Term} {stack : Assertions}
    {literals : Array Literal}
    {premises : Array Slot} {context : Context} {datatypes : Datatypes}
    (h : assume atoms stack literals premises = .ok context) (start : atoms.Start atom) :
    Clause.Follows datatypes atom ⟨literals, context⟩ := fun D I _ asserted => by
  obtain ⟨-, h⟩ := by simpa only [assume, bind_eq_ok, exists_unit] using h
  split at h <;> simp at h
  rename_i literal single
  obtain ⟨t, read, found⟩ := h
  exact ⟨literal, by simp [← Array.mem_toList_iff, single],
    start.term read ▸ asserted t (Assertions.mem_of_find found)⟩

end Checker
