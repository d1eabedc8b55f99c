import Checker.Rules.Define.Connective
import Proof.Hypotheses

/-! The clauses of the connectives, of `ite` and of `distinct` are true. -/

namespace Checker
open Spec Value

variable {D : Domains} {I : Interpretation D} {hypotheses : Hypotheses} {t : Term}

@[simp] theorem WideTerms.argument_eq (wide : WideTerms) (position : Nat) :
    (wide.argument t position).1 = t.arguments[position]? := by
  unfold argument
  repeat' split
  · rfl
  · rename_i all _; exact (Array.getElem?_toList).symm.trans (congrArg (·[position]?) all.property)
  · rfl

theorem Hypotheses.Hold.separate (hold : hypotheses.Hold I) {all : List Term}
    (h : hypotheses.separate all) : (all.map (Term.value I)).Pairwise (· ≠ ·) := by
  induction all with
  | nil => simp
  | cons a rest ih =>
    obtain ⟨first, others⟩ := by simpa [Hypotheses.separate] using h
    exact .cons (by simpa using fun b member => hold.deny (first b member)) (ih others)

theorem defineConnective_sound {chosen : List Term} (h : defineConnective hypotheses t chosen)
    (areArguments : chosen ⊆ t.arguments) : ¬hypotheses.Hold I := fun hold => by
  have holds (a : Term) : hypotheses.contain a → a.Holds I := hold.contain
  have fails (a : Term) : hypotheses.deny a → ¬a.Holds I := hold.deny
  simp only [defineConnective] at h
  split at h <;> (try simp only [Bool.and_eq_true] at h)
  · exact fails _ h (by simp [Term.Holds, Op.apply])
  · refine fails _ h.1 ?_
    simpa [Term.Holds, Op.apply] using fun a member => holds a (List.all_eq_true.mp h.2 a member)
  · have all := holds _ h.1
    simp [Term.Holds, Op.apply] at all areArguments
    exact fails _ h.2 (all _ areArguments)
  · rename_i a b hash reach
    obtain ⟨⟨first, second⟩, h⟩ := by simpa using h
    have meaning : Term.Holds I ⟨.op .equal, .bool, [a, b], hash, reach⟩ ↔ (a.Holds I ↔ b.Holds I) := by
      simp only [Term.Holds, Term.value_op, List.map]
      rw [eq_bool (Term.sort_value.trans first), eq_bool (Term.sort_value.trans second)]
      simp [Op.apply, Chain]
    grind
  · rename_i sort c a b hash reach
    generalize same : (⟨.op .ite, sort, [c, a, b], hash, reach⟩ : Term) = t at h
    have meaning (x : Term) (fits : x.sort = sort) (picked : c.Holds I ∧ x = a ∨ ¬c.Holds I ∧ x = b) :
        t.value I = x.value I := by
      subst same
      rcases picked with ⟨condition, rfl⟩ | ⟨condition, rfl⟩ <;>
        simp_all [Term.Holds, Op.apply, coerce_eq]
    have differs (x : Term) := fails (t.equal x)
    have alike (x : Term) (same : t.value I = x.value I) : t.Holds I ↔ x.Holds I := by
      rw [Term.Holds, same]; rfl
    simp only [Term.holds_equal] at differs
    grind
  · exact fails _ h.1 (by simpa [Term.Holds, Op.apply] using hold.separate h.2)
  · cases h

theorem defineDistinct_sound {i j : Nat} {u : Unit} (h : defineDistinct hypotheses t i j = .ok u) :
    ¬hypotheses.Hold I := by
  unfold defineDistinct at h
  repeat' split at h
  all_goals simp at h
  refine Hypotheses.refuteOne_sound h.2 ?_
  simp only [List.mem_singleton, forall_eq, clauseHolds_cons, Term.holds_neg, Term.holds_equal]
  simp only [Term.Holds, Term.value_op, Op.apply, coerce_bool, toBool_bool, toBool_truth,
    List.pairwise_iff_getElem]
  grind [List.getElem?_eq_some_iff]

end Checker
