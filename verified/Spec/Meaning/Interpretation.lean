import Spec.Meaning.Value
import Spec.Operator

/-! Interpretations: all that a script leaves open. -/

namespace Spec

structure Interpretation (D : Domains) where
  /-- The declared functions, by number. -/
  function : Nat → (result : Srt) → List (Value D) → D.of result
  /-- What the standard leaves open, such as a division by zero, is a function of the arguments. -/
  unspecified : Op → (result : Srt) → List (Value D) → D.of result
  /-- For a value of a datatype, the number of its constructor. -/
  constructor : Value D → Nat
  /-- For a value of a datatype, its fields. Other values need have none. -/
  fields : Value D → List (Value D)
  /-- Taking fields and elements of arrays comes to an end. So a datatype is the least set that is
  closed under its constructors. -/
  wellFounded : WellFounded fun part whole =>
    part ∈ fields whole ∨
      (∃ index element, whole.sort = .array index element) ∧ ∃ i, part = whole.select i

variable {D : Domains}

/-- The values of the sort correspond one to one to the constructors with their fields. -/
structure Interpretation.IsDatatype (I : Interpretation D) (sort : Srt)
    (constructors : List (List Srt)) : Prop where
  constructed (v : Value D) : v.sort = sort →
    constructors[I.constructor v]? = some ((I.fields v).map (·.sort))
  injective (v w : Value D) : v.sort = sort → w.sort = sort →
    I.constructor v = I.constructor w → I.fields v = I.fields w → v = w
  surjective (number : Nat) (fields : List (Value D)) :
    constructors[number]? = some (fields.map (·.sort)) →
    ∃ v : Value D, v.sort = sort ∧ I.constructor v = number ∧ I.fields v = fields

/-- Every instance of every datatype is as it is declared. -/
def Interpretation.Respects (I : Interpretation D) (datatypes : Datatypes) : Prop :=
  ∀ sort constructors, datatypes.constructors sort = some constructors →
    I.IsDatatype sort constructors

end Spec
