import Checker.Term.Store

/-! Sharing changes no term. -/

namespace Checker.Store

theorem eq_of_known {store : Store} {t known : Term} (h : store.known t = some known) : known = t :=
  of_decide_eq_true (Option.filter_eq_some_iff.mp h).2

@[simp] theorem share_eq (store : Store) (t : Term) : (store.share t).1 = t := by
  unfold share
  repeat' split
  all_goals first | rfl | exact eq_of_known ‹_›

mutual
@[simp] theorem shareParts_eq (store : Store) : (t : Term) → (store.shareParts t).1 = t
  | ⟨_, _, arguments, _, _⟩ => by
    unfold shareParts
    split
    · exact eq_of_known ‹_›
    · simp [shareEach_eq store arguments]
theorem shareEach_eq (store : Store) : (ts : List Term) → (store.shareEach ts).1 = ts
  | [] => rfl
  | t :: rest => by simp [shareEach, shareParts_eq store t, shareEach_eq _ rest]
end

end Checker.Store
