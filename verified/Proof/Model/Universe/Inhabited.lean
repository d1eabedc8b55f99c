import Checker.Model.Universe.Inhabited
import Proof.Model.World

/-! If the test passes, a value can be built in every sort. -/

namespace Checker.Model
open Spec

/-- The values of the sort have no parts. -/
def IsLeaf (datatypes : Datatypes) (sort : Srt) : Prop :=
  datatypes.constructors sort = none ∧ ∀ index element, sort ≠ .array index element

inductive Buildable (datatypes : Datatypes) : Srt → Prop
  | leaf {sort : Srt} : IsLeaf datatypes sort → Buildable datatypes sort
  | array {index element : Srt} :
    Buildable datatypes element → Buildable datatypes (.array index element)
  | node {constructor : Nat} {sort : Srt} {fields : List Srt} :
    fieldSorts datatypes constructor sort = some fields →
    (∀ field ∈ fields, Buildable datatypes field) → Buildable datatypes sort

variable {datatypes : Datatypes} {met : Std.HashSet Goal}

def Marked (datatypes : Datatypes) (marks : List Bool) (arguments : List Srt) : Prop :=
  ∀ k, marks.getD k true → Buildable datatypes (arguments.getD k .bool)

def AreMet (datatypes : Datatypes) (met : Std.HashSet Goal) : Prop :=
  ∀ goal ∈ met, ∀ arguments, Marked datatypes goal.2 arguments →
    Buildable datatypes (.datatype goal.1 arguments)

theorem hasValue_sound (sound : AreMet datatypes met) {marks : List Bool} {arguments : List Srt}
    (marked : Marked datatypes marks arguments) (sort : Srt) (h : hasValue met marks sort) :
    Buildable datatypes (sort.substitute arguments) := by
  cases sort <;> simp only [Srt.substitute] <;> simp only [hasValue] at h
  case parameter position => exact marked position h
  case array index element => exact .array (hasValue_sound sound marked element h)
  case datatype number parts =>
    refine sound _ h _ fun k isMarked => ?_
    simp only [List.getD_eq_getElem?_getD, List.getElem?_map] at isMarked ⊢
    cases found : parts[k]? with
    | none => exact .leaf ⟨rfl, nofun⟩
    | some part =>
      have := List.sizeOf_lt_of_mem (List.mem_of_getElem? found)
      exact hasValue_sound sound marked part (by simpa [found] using isMarked)
  all_goals exact .leaf ⟨rfl, nofun⟩
termination_by sort
decreasing_by all_goals subst sort; simp; omega

theorem AreMet.meet (sound : AreMet datatypes met) (goal : Goal) :
    AreMet datatypes (meet datatypes met goal) := by
  unfold Model.meet
  split
  case isFalse => exact sound
  rename_i h
  intro other member arguments marked
  rcases Std.HashSet.mem_insert.mp member with same | earlier
  case inr => exact sound other earlier arguments marked
  cases beq_iff_eq.mp same
  obtain ⟨generic, listed, haveValues⟩ := List.any_eq_true.mp h
  cases declared : datatypes[goal.1]? with
  | none => simp [constructorsOf, declared] at listed
  | some datatype =>
    obtain ⟨constructor, listed⟩ := List.mem_iff_getElem?.mp listed
    rw [constructorsOf, declared] at listed
    by_cases arity : arguments.length = datatype.arity
    · exact .node (fieldSorts_eq_some.mpr ⟨_, _, _, _, rfl, declared, arity, listed, rfl⟩) <|
        List.forall_mem_map.mpr fun field member =>
          hasValue_sound sound marked field (List.all_eq_true.mp haveValues field member)
    · exact .leaf ⟨by simp [Datatypes.constructors, declared, guard, arity, failure], nofun⟩

theorem AreMet.saturate (sound : AreMet datatypes met) {seen : Std.HashSet Goal} {goals : List Goal}
    {rounds : Nat} : AreMet datatypes (saturate datatypes met seen goals rounds) := by
  induction rounds generalizing met seen goals with
  | zero => exact sound
  | succ rounds ih =>
    have next := List.foldlRecOn goals (Model.meet datatypes) sound fun _ sound goal _ =>
      sound.meet goal
    simp only [Model.saturate]
    split
    · exact next
    · exact ih next

theorem haveValues_sound (h : haveValues datatypes) : ∀ sort, Buildable datatypes sort
  | .bool | .int | .real | .bitVec _ | .float _ | .declared .. | .parameter _ => .leaf ⟨rfl, nofun⟩
  | .array _ element => .array (haveValues_sound h element)
  | .datatype number arguments => by
    cases declared : datatypes[number]? with
    | none => exact .leaf ⟨by simp [Datatypes.constructors, declared], nofun⟩
    | some datatype =>
      have isMet := List.all_eq_true.mp h _ <| List.mem_map_of_mem <|
        List.mem_zipIdx_iff_getElem? (x := (datatype, number)).mpr (by simpa)
      refine AreMet.saturate (met := ∅) (by simp [AreMet]) _ isMet arguments fun k _ => ?_
      rw [List.getD_eq_getElem?_getD]
      cases found : arguments[k]? with
      | none => exact .leaf ⟨rfl, nofun⟩
      | some part =>
        have := List.sizeOf_lt_of_mem (List.mem_of_getElem? found)
        exact haveValues_sound h part

end Checker.Model
