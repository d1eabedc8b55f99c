import Checker.Rules.Define.Float
import Proof.Rules.Define.Fields
import Proof.Rules.Define.Float.Exact
import Proof.Rules.Define.Float.Rounded

/-! Define is sound for floats. -/

namespace Checker
open Spec Floats

variable {D : Domains} {I : Interpretation D} {datatypes : Datatypes} {t : Term}
  {positions : List Nat}

theorem Floats.realClause_holds {clause : List Term}
    (h : realClause datatypes t positions = .ok clause) (respects : I.Respects datatypes) :
    ClauseHolds I clause := by
  unfold realClause at h
  split at h
  · obtain ⟨_, found, ⟨⟩⟩ := bind_eq_ok.mp h
    simpa using exactFormula_holds found respects
  · exact numberClause_holds h respects
  · exact exceptionClause_holds h respects
  · exact errorClause_holds h respects
  · split at h
    · exact monotoneClause_holds h respects
    · cases h
  · exact directionClause_holds h respects
  · cases h

theorem defineFloat_sound {hypotheses : Hypotheses} {u : Unit}
    (h : defineFloat datatypes hypotheses t positions = .ok u) (respects : I.Respects datatypes) :
    ¬hypotheses.Hold I := by
  unfold defineFloat at h
  split at h
  · exact defineFields_sound h respects
  · obtain ⟨_, found, refuted⟩ := bind_eq_ok.mp h
    exact Hypotheses.refuteOne_sound refuted (by simpa using realClause_holds found respects)

end Checker
