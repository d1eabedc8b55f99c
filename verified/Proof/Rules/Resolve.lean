import Checker.Rules.Resolve
import Proof.Clause

/-! Resolve is sound. It is unit propagation to a conflict, so no assignment satisfies the premises
and falsifies the clause. -/

namespace Checker
open Spec

variable {D : Domains} {I : Interpretation D} {atom : Nat → Term} {clauses : Clauses}
  {stamps stamps' : Stamps} {step : Nat} {premises : List Slot} {literal : Literal}

def Stamps.AtMost (stamps : Stamps) (step : Nat) : Prop := ∀ stamp ∈ stamps, stamp ≤ step

theorem Stamps.AtMost.set (bounded : stamps.AtMost step) :
    Stamps.AtMost (stamps.setIfInBounds literal step) step := fun _ member =>
  (Array.mem_or_eq_of_mem_setIfInBounds member).elim (bounded _) Nat.le_of_eq

/-- The literals that are stamped are false indeed. -/
def Stamps.Agree (stamps : Stamps) (step : Nat) (I : Interpretation D) (atom : Nat → Term) : Prop :=
  ∀ literal, stamps.isFalse step literal → ¬(literal.term atom).Holds I

theorem Stamps.Agree.set (agree : stamps.Agree step I atom) (fails : ¬(literal.term atom).Holds I) :
    Stamps.Agree (stamps.setIfInBounds literal step) step I atom := fun other stamped => by
  have := agree other
  grind [Stamps.isFalse]

theorem propagate_sound (h : propagate clauses step stamps premises = .ok stamps')
    (bounded : stamps.AtMost step) : stamps'.AtMost step ∧ ∀ (D : Domains) (I : Interpretation D) atom,
      clauses.HoldAt I atom premises → ¬stamps.Agree step I atom := by
  induction premises generalizing stamps with
  | nil => cases h
  | cons slot rest ih =>
    cases rest <;>
      simp only [propagate, bind_eq_ok, ensure_eq_ok, expect_eq_ok, pure_eq_ok, Clauses.get_eq_ok,
        Array.all_eq_true_iff_forall_mem] at h
    · obtain ⟨clause, found, -, conflict, rfl⟩ := h
      refine ⟨bounded, fun D I atom hold agree => ?_⟩
      obtain ⟨literal, member, holds⟩ := hold slot (by simp) _ found
      exact agree _ (conflict _ member) holds
    · obtain ⟨clause, found, unit, -, -, others, h⟩ := h
      refine (ih h bounded.set).imp_right fun refuted D I atom hold agree => ?_
      refine refuted D I atom (fun slot member => hold slot (.tail _ member)) (agree.set ?_)
      obtain ⟨literal, member, holds⟩ := hold slot (by simp) _ found
      have := others _ member; have := agree literal
      simp only [Literal.holds_complement]; grind

theorem resolve_sound {clause : Clause}
    (h : resolve clauses (step + 1) stamps clause.literals premises = .ok stamps')
    (bounded : stamps.AtMost step) : stamps'.AtMost (step + 1) ∧
      ∀ (D : Domains) (I : Interpretation D) atom, clauses.HoldAt I atom premises → clause.Holds I atom := by
  rw [resolve, ← Array.foldl_toList] at h
  refine (propagate_sound h ?_).imp_right fun refuted D I atom hold => Classical.byContradiction
    fun fails => refuted D I atom hold ?_
  · exact List.foldlRecOn (motive := (Stamps.AtMost · (step + 1))) _ _
      (fun _ member => Nat.le_succ_of_le (bounded _ member)) fun _ bounded _ _ => bounded.set
  · refine List.foldlRecOn (motive := (Stamps.Agree · (step + 1) I atom)) _ _ (fun literal stamped => ?_)
      fun _ agree literal member => agree.set fun holds => fails ⟨literal, by simpa using member, holds⟩
    have below (h : literal < stamps.size) := bounded _ (Array.getElem_mem h)
    grind [Stamps.isFalse]

end Checker
