import Checker.Rules.Refute
import Proof.Derivation
import Proof.Problem

/-! The answer `unsat` is sound: a model would make the clause both true and false. -/

namespace Checker

theorem refute_sound {problem : Problem} {d : Derivation} {slot : Slot} {u : Unit}
    (h : refute problem d slot = .ok u) (valid : d.Valid problem.datatypes)
    (nested : problem.stack.Nested) : ¬problem.Satisfiable := fun ⟨_, I, respects, all⟩ => by
  obtain ⟨clause, live, refuted⟩ := by simpa [refute] using h
  obtain ⟨atom, start⟩ := d.atoms.exists_start
  simp only [Problem.formulas, List.forall_mem_append] at all
  refine Hypotheses.Hold.refute (I := I) ?_ refuted
    ((valid.clauses atom start).live nested start live respects all.1.2.2)
  simpa only [Hypotheses.Hold, Hypotheses.list_ofList, List.forall_mem_append] using ⟨all.1.1, all.1.2.1⟩

end Checker
