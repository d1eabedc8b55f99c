import Checker.Abbreviation.Core
import Proof.Term.Meaning

/-! The abbreviations of the Core theory mean what the standard says. -/

namespace Checker
open Spec Value

variable {D : Domains} {I : Interpretation D} {env : Env D} {all : List Term}

@[simp] theorem eval_conjunction :
    (conjunction all).eval I env = bool (all.all fun a => (a.eval I env).toBool) := by
  fun_cases conjunction all <;> simp [Op.apply, Function.comp_def]
  exact eq_bool (by simpa)

theorem eval_links {link : Term → Term → Term} {related : Value D → Value D → Prop}
    (h : ∀ a b, ((link a b).eval I env).toBool ↔ related (a.eval I env) (b.eval I env)) :
    (conjunction (links link all)).eval I env = truth (Chain related (all.map (·.eval I env))) := by
  rw [eval_conjunction, ← bool_toBool_truth, bool_inj, Bool.eq_iff_iff, toBool_truth]
  fun_induction links link all
  next ih => simp only [List.all_cons, Bool.and_eq_true, ih, h, List.map, Chain]
  next all short => match all with
    | [] | [_] => simp [Chain]
    | _ :: _ :: _ => exact (short _ _ _ rfl).elim

theorem eval_counterexample : ((counterexample all).all fun a => (a.eval I env).toBool) =
    !implication (all.map fun a => (a.eval I env).toBool) := by
  fun_induction counterexample all <;> simp_all [implication]

theorem sort_unfoldCore {op : Op} {t : Term} (h : unfoldCore op all = some t) : t.sort = .bool := by
  have (all : List Term) : (conjunction all).sort = .bool := by fun_cases conjunction all <;> simp [*]
  unfold unfoldCore at h
  split at h <;> simp at h <;> grind [Term.sort_neg, Term.false]

theorem unfoldCore_sound {op : Op} {t : Term} (h : unfoldCore op all = some t) :
    t.eval I env = op.apply I .bool (all.map (·.eval I env)) := by
  unfold unfoldCore at h
  split at h <;> simp at h <;> try subst h
  iterate 2 simp [Op.apply]
  · simp [Op.apply, Function.comp_def]
  · simp [Op.apply, Function.comp_def, List.any_eq_not_all_not]
  · simp [Op.apply, Function.comp_def, eval_counterexample]
  · rename_i a b
    obtain ⟨⟨first, second⟩, rfl⟩ := h
    simp only [Term.eval_neg, Term.eval_equal, List.map]
    rw [eq_bool (Term.sort_eval.trans first), eq_bool (Term.sort_eval.trans second)]
    cases (a.eval I env).toBool <;> cases (b.eval I env).toBool <;> simp [Op.apply]
  · rw [Op.apply, ← bool_toBool_truth, Term.eval_neg, bool_inj, Bool.eq_iff_iff]; simp
  all_goals exact eval_links fun a b => by simp [Std.not_le]

end Checker
