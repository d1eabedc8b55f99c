import Checker.Rules.Normalize.Conjunction
import Proof.Result
import Proof.Term.Meaning

/-! All that is reached follows from `s`, and also from the parts of `t`. -/

namespace Checker
open Spec Value

variable {D : Domains} {I : Interpretation D} {parts reached : Std.HashSet Term}

theorem Term.holds_and {arguments : List Term} {hash : UInt64} {reach : Nat} :
    Holds I ⟨.op .and, .bool, arguments, hash, reach⟩ ↔ ∀ a ∈ arguments, a.Holds I := by
  simp [Holds, Op.apply]

theorem Term.holds_conjuncts {t : Term} : (∀ a ∈ t.conjuncts, a.Holds I) ↔ t.Holds I := by
  fun_cases conjuncts t <;> simp [holds_and]

def AllHold (I : Interpretation D) (set : Std.HashSet Term) : Prop := ∀ t ∈ set, t.Holds I

@[simp] theorem allHold_insert {t : Term} :
    AllHold I (reached.insert t) ↔ t.Holds I ∧ AllHold I reached := by grind [AllHold]

mutual
theorem unfoldConjunction_sound {reached reached' : Std.HashSet Term} (known : AllHold I reached) :
    (t : Term) → unfoldConjunction parts reached t = .ok reached' → t.Holds I ∨ AllHold I parts →
      t.Holds I ∧ AllHold I reached'
  | ⟨head, sort, arguments, _, _⟩, h, either => by
    simp only [unfoldConjunction] at h
    split at h
    next member => cases h; exact ⟨known _ member, known⟩
    split at h
    next member => cases h; simpa [known] using either.elim id (· _ member)
    obtain ⟨⟨rfl, rfl⟩, _, inner, rfl⟩ := by simpa using h
    simpa [Term.holds_and] using
      unfoldConjunctions_sound known arguments inner (either.imp_left Term.holds_and.mp)
theorem unfoldConjunctions_sound {reached reached' : Std.HashSet Term} (known : AllHold I reached) :
    (ts : List Term) → unfoldConjunctions parts reached ts = .ok reached' →
      (∀ t ∈ ts, t.Holds I) ∨ AllHold I parts → (∀ t ∈ ts, t.Holds I) ∧ AllHold I reached'
  | [], h, _ => by cases h; simpa
  | t :: rest, h, either => by
    obtain ⟨_, first, others⟩ := by simpa [unfoldConjunctions] using h
    obtain ⟨holds, known⟩ := unfoldConjunction_sound known t first (by grind)
    simpa [holds] using unfoldConjunctions_sound known rest others (by grind)
end

theorem normalizeConjunction_sound {s t : Term} {u : Unit} (h : normalizeConjunction s t = .ok u)
    (isBool : s.sort = .bool) (sorts : s.sort = t.sort) : s.value I = t.value I := by
  obtain ⟨reached, unfolded, covered⟩ := by simpa [normalizeConjunction] using h
  have both := unfoldConjunction_sound (I := I) (by simp [AllHold]) s unfolded
  rw [eq_bool (Term.sort_value.trans isBool), eq_bool (Term.sort_value.trans (sorts.symm.trans isBool)),
    bool_inj, Bool.eq_iff_iff]
  exact ⟨fun holds => Term.holds_conjuncts.mp fun a member => (both (.inl holds)).2 a (covered a member),
    fun holds => (both (.inr (by simpa [AllHold] using Term.holds_conjuncts.mpr holds))).1⟩

end Checker
