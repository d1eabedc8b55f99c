import Checker.Rules.Define.Array
import Proof.Hypotheses

/-! The clauses of arrays are true: reading over a write, and extensionality. -/

namespace Checker
open Spec Value

variable {D : Domains} {I : Interpretation D}

theorem diff_separates {a b : Value D} {index element : Srt} (first : a.sort = .array index element)
    (second : b.sort = .array index element) (differ : a ≠ b) :
    let i := (Witness.diff.apply I index [a, b]).coerce index
    (a.select i).coerce element ≠ (b.select i).coerce element := by
  have ⟨fits, separates⟩ := Classical.epsilon_spec (p := fun i => i.sort = index ∧ a.select i ≠ b.select i)
    (by simpa using mt (eq_of_select first second) differ)
  simpa only [Witness.apply, coerce_eq fits, coerce_eq (sort_select first),
    coerce_eq (sort_select second)] using separates

theorem arrayClauses_hold (t : Term) : ∀ clause ∈ arrayClauses t, ClauseHolds I clause := by
  have sorted {a : Term} {sort : Srt} (h : a.sort = sort) := (Term.sort_value (I := I)).trans h
  fun_cases arrayClauses t <;> simp only [List.mem_singleton, forall_eq, List.not_mem_nil, false_imp_iff,
    implies_true, clauseHolds_cons, clauseHolds_nil, or_false, Term.holds_equal, Term.holds_neg]
  next h =>
    simp [Term.select, Op.apply, coerce_eq sort_array, select_array (sorted h.1), coerce_eq (sorted h.2)]
  next h =>
    obtain ⟨fits, rfl⟩ := h
    simp [Term.select, Op.apply, coerce_eq sort_array, select_array (sorted fits)]
    grind
  next h =>
    obtain ⟨fits, rfl, isElement⟩ := h
    simp [Op.apply, coerce_eq sort_array, select_array (sorted fits), coerce_eq (sorted isElement)]
  next h =>
    obtain ⟨rfl, same⟩ := h
    refine Classical.or_iff_not_imp_left.mpr fun differ => ?_
    simpa [Term.select, Op.apply] using diff_separates (I := I) (sorted rfl) (sorted same) differ

end Checker
