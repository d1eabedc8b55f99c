import Proof.Rules.Define.Fields.Round

/-! A term for a rounding mode equals exactly one of the five constants. -/

namespace Checker.Fields
open Spec Bits

variable {D : Domains} {V : Valuation D}

abbrev HasModes (I : Interpretation D) : Prop := I.IsDatatype .roundingMode (.replicate 5 [])

noncomputable def Rounding.mode (m : Rounding) (V : Valuation D) : Mode :=
  .numbered (V.I.constructor (m.term.eval V.I V.env))

theorem Rounding.mode_constant {mode : Mode} (modes : HasModes V.I) :
    (Rounding.constant mode).mode V = mode := by
  have (n : Nat) (h : n < 5) :
      V.I.constructor ((Typed.apply (.construct n) [] : Rounding).term.eval V.I V.env) = n := by
    obtain ⟨sorted, constructor, -⟩ :=
      Classical.epsilon_spec (modes.surjective n [] (List.getElem?_replicate_of_lt h))
    rwa [Typed.apply, Term.eval_apply, List.map_nil, Op.apply, Value.coerce_eq sorted]
  cases mode <;> exact congrArg Mode.numbered (this _ (by decide))

theorem Rounding.eval_eq_iff (modes : HasModes V.I) (m n : Rounding) :
    m.term.eval V.I V.env = n.term.eval V.I V.env ↔ m.mode V = n.mode V := by
  have plain (m : Rounding) : V.I.constructor (m.term.eval V.I V.env) < 5 ∧
      V.I.fields (m.term.eval V.I V.env) = [] := by
    have := modes.constructed (m.term.eval V.I V.env) (by simp)
    rw [List.getElem?_replicate] at this
    simpa using this
  have distinct : ∀ i < 5, ∀ j < 5, Mode.numbered i = Mode.numbered j → i = j := by decide
  exact ⟨fun h => by rw [Rounding.mode, h,
    Rounding.mode], fun h => modes.injective _ _ (by simp) (by simp)
    (distinct _ (plain m).1 _ (plain n).1 h) ((plain m).2.trans (plain n).2.symm)⟩

theorem Rounding.means (m : Rounding) (modes : HasModes V.I) : m.Means V (m.mode V) :=
  fun other => by
  rw [Bool.eq_iff_iff, is, test_equal, eval_eq_iff modes, mode_constant modes, decide_eq_true_eq]

end Checker.Fields
