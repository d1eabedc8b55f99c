import Checker.Model.Universe.Depth
import Proof.Model.World

/-! If the test passes, the sorts have depths. -/

namespace Checker.Model
open Spec

/-- No part of a sort is deeper than the sort, and an index is less deep. -/
structure IsDepth (datatypes : Datatypes) (depth : Srt → Nat) : Prop where
  index (index element : Srt) : depth index < depth (.array index element)
  element (index element : Srt) : depth element ≤ depth (.array index element)
  field {constructor : Nat} {sort : Srt} {fields : List Srt} :
    fieldSorts datatypes constructor sort = some fields → ∀ field ∈ fields, depth field ≤ depth sort

namespace Weights
variable (weights : Weights)

mutual
def depth : Srt → Nat
  | .array index element => max (depth index + 1) (depth element)
  | .datatype number arguments => max (weights.get number 0) (depthOfAll number 1 arguments)
  | _ => 0
def depthOfAll (number position : Nat) : List Srt → Nat
  | [] => 0
  | sort :: rest =>
    max (weights.get number position + depth sort) (depthOfAll number (position + 1) rest)
end

variable {weights} {arguments : List Srt} {bound : Nat}

/-- With these arguments, no demand goes beyond the bound. -/
def Within (weights : Weights) (arguments : List Srt) (bound : Nat) (demands : List (Nat × Nat)) :
    Prop :=
  ∀ demand ∈ demands, demand.1 ≤ arguments.length →
    demand.2 + weights.depth ((.bool :: arguments).getD demand.1 .bool) ≤ bound

mutual
theorem depth_substitute {offset : Nat} (sort : Srt)
    (h : weights.Within arguments bound (weights.demands arguments.length offset sort)) :
    offset + weights.depth (sort.substitute arguments) ≤ bound := by
  cases sort
  case array index element =>
    obtain ⟨first, second⟩ := List.forall_mem_append.mp h
    have := depth_substitute index first
    have := depth_substitute element second
    simp only [Srt.substitute, depth]
    omega
  case datatype number parts =>
    obtain ⟨own, others⟩ := List.forall_mem_cons.mp h
    have own : offset + weights.get number 0 + 0 ≤ bound := own (Nat.zero_le _)
    have := depthOfAll_substitute parts (by omega) others
    simp only [Srt.substitute, depth]
    omega
  case parameter position =>
    have := h _ (.head _)
    by_cases below : position < arguments.length
    · simpa [below, Srt.substitute] using this (by simpa [below])
    · simpa [below, Srt.substitute] using this
  all_goals simpa [Within, demands, Srt.substitute, depth] using h
theorem depthOfAll_substitute {offset number position : Nat} (parts : List Srt)
    (own : offset ≤ bound)
    (h : weights.Within arguments bound
      (weights.demandsOfAll arguments.length offset number position parts)) :
    offset + weights.depthOfAll number position (parts.map (·.substitute arguments)) ≤ bound := by
  cases parts with
  | nil => exact own
  | cons sort rest =>
    obtain ⟨first, others⟩ := List.forall_mem_append.mp h
    have := depth_substitute sort first
    have := depthOfAll_substitute rest own others
    simp only [List.map, depthOfAll]
    omega
end

theorem le_depthOfAll {number first k : Nat} (below : k < arguments.length) :
    weights.get number (first + k) + weights.depth (arguments.getD k .bool) ≤
      weights.depthOfAll number first arguments := by
  induction arguments generalizing first k with
  | nil => cases below
  | cons sort rest ih =>
    cases k with
    | zero => exact Nat.le_max_left ..
    | succ k =>
      rw [show first + (k + 1) = first + 1 + k by omega]
      exact Nat.le_trans (ih (Nat.lt_of_succ_lt_succ below)) (Nat.le_max_right ..)

theorem isDepth {datatypes : Datatypes} (h : weights.suffice datatypes) :
    IsDepth datatypes weights.depth where
  index _ _ := Nat.le_max_left ..
  element _ _ := Nat.le_max_right ..
  field {constructor sort fields} found field member := by
    obtain ⟨number, arguments, datatype, generic, rfl, declared, arity, listed, rfl⟩ :=
      fieldSorts_eq_some.mp found
    obtain ⟨field, isField, rfl⟩ := List.mem_map.mp member
    rw [← Nat.zero_add (weights.depth (field.substitute _))]
    refine depth_substitute field fun ⟨position, least⟩ demanded within => ?_
    have met := List.all_eq_true.mp h (datatype, number)
      (List.mem_zipIdx_iff_getElem?.mpr (by simpa))
    have met : least ≤ weights.get number position :=
      of_decide_eq_true <| List.all_eq_true.mp met _ <|
      List.mem_flatMap.mpr
        ⟨field, List.mem_flatten.mpr ⟨_, List.mem_of_getElem? listed, isField⟩, arity ▸ demanded⟩
    cases position with
    | zero => exact Nat.le_trans met (Nat.le_max_left ..)
    | succ k =>
      have := le_depthOfAll (weights := weights) (number := number) (first := 1) (k := k) within
      rw [Nat.add_comm 1] at this
      simp only [List.getD_cons_succ, depth]
      omega

end Weights

theorem haveDepths_sound {datatypes : Datatypes} (h : haveDepths datatypes) :
    ∃ depth, IsDepth datatypes depth := by
  suffices ∀ rounds (weights : Weights), weights.settle datatypes rounds → _ from this _ _ h
  intro rounds
  induction rounds with
  | zero => nofun
  | succ rounds ih =>
    exact fun _ h => (Bool.or_eq_true_iff.mp h).elim (⟨_, Weights.isDepth ·⟩) (ih _)

end Checker.Model
