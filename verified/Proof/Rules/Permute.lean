import Checker.Rules.Permute
import Proof.Hypotheses
import Proof.Term.Rewrite

/-! Permute is sound. Take an interpretation that makes the hypotheses true, and exchange the two
constants in it. The result satisfies the assertions and falsifies their consequence. -/

namespace Checker
open Spec Value

variable {D : Domains} {I : Interpretation D} {hypotheses : Hypotheses}

def Transfer.exchange (m n : Nat) : Transfer where
  original I := { I with function := fun k => I.function (if k = m then n else if k = n then m else k) }
  Links _ _ env env' := env = env'
  bind _ same := same ▸ rfl

theorem Rewriting.exchange_follows (m n : Nat) :
    (Rewriting.exchange m n).Follows (.exchange m n) where
  replace {t image _ _ _} h D I env _ := by
    rintro rfl
    simp only [Rewriting.exchange] at h
    split at h
    · obtain rfl := congrArg Prod.fst (pure_eq_ok.mp h)
      rw [Store.share_eq, Term.eval_apply, Term.eval]; rfl
    · cases h; rw [Term.eval, Term.eval]; rfl
    · simp at h
  passes {t _} goesOn := by
    obtain ⟨head, _, _, _, _⟩ := t
    constructor
    · rintro _ rfl; cases goesOn
    intro _ I _ _ _
    cases head
    case op op =>
      simp only [Head.apply]
      unfold Op.apply
      split
      · simp_all [Rewriting.exchange, Transfer.exchange]
      all_goals rfl
    case «variable» => cases goesOn
    all_goals rfl

theorem permute_sound {store store' : Store} {assertions premise : List Term} {a b : Term}
    {datatypes : Datatypes} (h : permute store hypotheses assertions premise a b = .ok store')
    (follows : ∀ J : Interpretation D, J.Respects datatypes → (∀ t ∈ assertions, t.Holds J) →
      ClauseHolds J premise)
    (respects : I.Respects datatypes) : ¬hypotheses.Hold I := by
  unfold permute at h
  split at h <;> simp at h
  rename_i m _ _ _ n _ _ _ _
  obtain ⟨-, asserted, first, contained, denied, second, refuted, -⟩ := h
  obtain ⟨allowed, images⟩ := (Rewriting.exchange_follows m n).runEach (Transfer.allows_empty _) _ first
  obtain ⟨-, literals⟩ := (Rewriting.exchange_follows m n).runEach allowed _ second
  have transfer {ts us : List Term} {t : Term} (member : t ∈ ts)
      (same : us.map (·.eval I .empty) = ts.map (·.eval ((Transfer.exchange m n).original I) .empty)) :
      ∃ u ∈ us, (u.Holds I ↔ t.Holds ((Transfer.exchange m n).original I)) := by
    obtain ⟨u, member, value⟩ := List.mem_map.mp (same ▸ List.mem_map_of_mem member)
    exact ⟨u, member, by simp only [Term.Holds, Term.value, value]⟩
  intro hold
  obtain ⟨literal, member, holds⟩ := follows ((Transfer.exchange m n).original I)
    (fun _ _ found => have ⟨a, b, c⟩ := respects _ _ found; ⟨a, b, c⟩) fun t member =>
      have ⟨u, member, same⟩ := transfer member (images I _ _ rfl)
      same.mp (hold.contain (contained u member))
  obtain ⟨u, member, same⟩ := transfer member (literals I _ _ rfl)
  exact hold.refute refuted ⟨u, member, same.mpr holds⟩

end Checker
