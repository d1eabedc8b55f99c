import Checker.Rules.Satisfy
import Proof.Hypotheses

namespace Checker
open Spec

variable {D : Domains} {I : Interpretation D} {hypotheses : Hypotheses}

theorem satisfy_sound {datatypes : Datatypes} {ranks : Array Rank} {model : Model}
    {formulas : List Term} {u : Unit} (h : satisfy datatypes ranks model formulas = .ok u) :
    ∃ (D : Domains) (I : Interpretation D), I.Respects datatypes ∧ ∀ t ∈ formulas, t.Holds I := by
  simp [satisfy] at h

end Checker
