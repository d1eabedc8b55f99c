import Checker.Rules.Cell
import Proof.Hypotheses

namespace Checker
open Spec

variable {D : Domains} {I : Interpretation D} {hypotheses : Hypotheses}

theorem cell_sound {step : CellStep} {u : Unit} (h : cell hypotheses step = .ok u) : ¬hypotheses.Hold I := by
  simp [cell] at h

end Checker
