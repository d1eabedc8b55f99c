import Checker.Rules.Arrange
import Proof.Hypotheses

/-! Arrange is the law of the excluded middle. -/

namespace Checker
open Spec

theorem arrange_sound {D : Domains} {I : Interpretation D} {hypotheses : Hypotheses} {a b : Term}
    {u : Unit} (h : arrange hypotheses a b = .ok u) : ¬hypotheses.Hold I := fun hold =>
  hold.refute (ensure_eq_ok.mp h) (by simpa using Classical.em _)

end Checker
