import Checker.Rules.Normalize.Float
import Proof.Hypotheses

namespace Checker
open Spec

variable {D : Domains} {I : Interpretation D} {hypotheses : Hypotheses}

theorem normalizeFloat_sound {s t : Term} {u : Unit}
    (h : normalizeFloat s t = .ok u) (_sorts : s.sort = t.sort) : s.value I = t.value I := by
  simp [normalizeFloat] at h

end Checker
