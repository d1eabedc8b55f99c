import Checker.Assertions
import Proof.Result

/-! Each context that stands holds the assertions of the lower ones, and the current one holds
all. -/

namespace Checker.Assertions
variable {stack stack' : Assertions} {context low high : Context} {t : Term}

theorem stands_iff : stack.stands context ↔ stack.contexts[context.height]? = some context := by
  grind [stands]

structure Nested (stack : Assertions) : Prop where
  ordered (i j : Nat) (low high : Context) : i ≤ j → stack.contexts[i]? = some low →
    stack.contexts[j]? = some high → low.assertions ⊆ high.assertions
  current (i : Nat) (context : Context) :
    stack.contexts[i]? = some context → context.assertions ⊆ stack.current.assertions
  empty : stack.contexts[0]? = some .empty

theorem nested_empty : Nested {} := by
  have only {i : Nat} {c : Context} (found : ({} : Assertions).contexts[i]? = some c) : c = .empty := by
    simpa using Array.mem_of_getElem? found
  exact ⟨fun _ _ _ _ _ low _ => only low ▸ List.nil_subset _,
    fun _ _ found => by rw [only found]; exact List.nil_subset _, rfl⟩

theorem Nested.assert (nested : stack.Nested) : (stack.assert t).Nested := by
  have current (i : Nat) (c : Context) (found : (stack.assert t).contexts[i]? = some c) :
      c.assertions ⊆ t :: stack.current.assertions := by
    simp only [Assertions.assert, Array.getElem?_push] at found
    split at found
    · cases found; exact List.Subset.refl _
    · exact List.subset_cons_of_subset _ (nested.current _ _ found)
  refine ⟨fun i j low high le first second => ?_, current, ?_⟩
  · simp only [Assertions.assert, Array.getElem?_push] at second
    split at second
    · cases second; exact current _ _ first
    · have below := (Array.getElem?_eq_some_iff.mp second).1
      simp only [Assertions.assert, Array.getElem?_push] at first
      exact nested.ordered i j _ _ le (by rwa [if_neg (by omega)] at first) second
  · have below := (Array.getElem?_eq_some_iff.mp nested.empty).1
    rw [Assertions.assert, Array.getElem?_push, if_neg (by omega), nested.empty]

theorem Nested.restore (nested : stack.Nested) (h : stack.restore context = .ok stack') :
    stack'.Nested ∧ stack'.current = context := by
  obtain ⟨stands, rfl⟩ := by simpa [Assertions.restore, stands_iff] using h
  have kept {i : Nat} {c : Context} (found : (stack.contexts.extract 0 (context.height + 1))[i]? = some c) :
      i ≤ context.height ∧ stack.contexts[i]? = some c := by
    rw [Array.getElem?_extract] at found
    split at found
    · exact ⟨by omega, by simpa using found⟩
    · cases found
  refine ⟨⟨fun i j _ _ le low high => nested.ordered i j _ _ le (kept low).2 (kept high).2,
    fun i _ found => nested.ordered i _ _ _ (kept found).1 (kept found).2 stands, ?_⟩, rfl⟩
  have below := (Array.getElem?_eq_some_iff.mp nested.empty).1
  rw [Array.getElem?_extract, if_pos (by omega)]
  exact nested.empty

theorem mem_of_find (h : stack.find t = some context) : t ∈ context.assertions := by
  simp [find, Option.bind_eq_some_iff] at h
  grind [List.mem_of_mem_head?]

end Checker.Assertions
