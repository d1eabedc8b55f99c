import Checker.Rules.Resolve
import Proof.Clause

/-! Resolve is sound. It is unit propagation to a conflict, so no assignment satisfies the premises
and falsifies the clause. -/

namespace Checker
open Spec

variable {D : Domains} {I : Interpretation D} {atom : Nat → Term} {clauses : Clauses}
  {stamps stamps' : Stamps} {step : Nat} {premises : Array Slot} {literal : Literal}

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

theorem Stamps.onlyOpen_eq {literals : Array Literal} (member : literal ∈ literals)
    (isOpen : ¬stamps.isFalse step literal) :
    stamps.onlyOpen step literals = literal + 2 ∨ stamps.onlyOpen step literals = 1 := by
  rw [onlyOpen, ← Array.foldl_toList, ← List.foldr_reverse]
  rw [← Array.mem_toList_iff, ← List.mem_reverse] at member
  generalize literals.toList.reverse = literals at member
  induction literals with
  | nil => cases member
  | cons first rest ih => simp only [List.foldr_cons]; grind

theorem propagate_sound {stamps : Stamps} {position : Nat}
    (h : propagate clauses step premises stamps position = .ok stamps')
    (bounded : stamps.AtMost step) :
    stamps'.AtMost step ∧ ∀ (D : Domains) (I : Interpretation D) atom,
      clauses.HoldAt I atom premises → ¬stamps.Agree step I atom := by
  rw [propagate] at h
  split at h <;> simp only [bind_eq_ok, Clauses.get_eq_ok, reject_ne_ok] at h
  obtain ⟨clause, found, h⟩ := h
  have survivor {D : Domains} {I : Interpretation D} {atom} (hold : clauses.HoldAt I atom premises)
      (agree : stamps.Agree step I atom) :=
    (hold _ (Array.getElem_mem _) _ found).imp fun literal ⟨member, holds⟩ =>
      And.intro holds (Stamps.onlyOpen_eq member (agree literal · holds))
  split at h <;> simp at h
  · obtain ⟨conflict, rfl⟩ := h
    exact ⟨bounded, fun D I atom hold agree => (survivor hold agree).elim fun _ _ => by omega⟩
  · refine (propagate_sound h.2 bounded.set).imp_right fun refuted D I atom hold agree => ?_
    obtain ⟨literal, holds, unit | several⟩ := survivor hold agree
    · exact refuted D I atom hold (agree.set (by simpa [unit]))
    · omega
termination_by premises.size - position

theorem resolve_sound {clause : Clause}
    (h : resolve clauses (step + 1) stamps clause.literals premises = .ok stamps')
    (bounded : stamps.AtMost step) : stamps'.AtMost (step + 1) ∧
      ∀ (D : Domains) (I : Interpretation D) atom, clauses.HoldAt I atom premises →
        clause.Holds I atom := by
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
