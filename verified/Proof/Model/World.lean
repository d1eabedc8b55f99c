import Checker.Model.Stock
import Proof.Real.Basic
import Proof.Value
import Spec.Meaning.Interpretation

/-! Where the data of a model have their values. -/

namespace Checker.Model
open Spec

abbrev IsDeclared (sort : Srt) : Prop := ∃ number arguments, sort = .declared number arguments

/-- Domains in which the sorts are as `sorts` says. -/
structure World (sorts : Sorts) (D : Domains) where
  /-- Only its constructors and fields matter. -/
  base : Interpretation D
  respects : base.Respects sorts.datatypes
  /-- The elements of a declared sort, by number. -/
  element (sort : Srt) : Nat → D.of sort
  number : Value D → Nat
  number_element {sort : Srt} {k : Nat} : IsDeclared sort → k < (sorts.extent sort).count →
    number ⟨sort, element sort k⟩ = k
  exhausted {sort : Srt} (x : D.of sort) : IsDeclared sort → (sorts.extent sort).isExact →
    ∃ k < (sorts.extent sort).count, element sort k = x

theorem fieldSorts_eq {datatypes : Datatypes} {constructor : Nat} {sort : Srt} :
    fieldSorts datatypes constructor sort =
      (datatypes.constructors sort).bind (·[constructor]?) := by
  cases sort <;> try rfl
  rename_i number arguments
  simp only [fieldSorts, Datatypes.constructors]
  cases datatypes[number]? with
  | none => rfl
  | some datatype =>
    by_cases h : arguments.length = datatype.arity <;> simp [h, guard, failure]
    cases datatype.constructors[constructor]? <;> rfl

theorem fieldSorts_eq_some {datatypes : Datatypes} {constructor : Nat} {sort : Srt}
    {fields : List Srt} :
    fieldSorts datatypes constructor sort = some fields ↔
      ∃ number arguments datatype generic, sort = .datatype number arguments ∧
        datatypes[number]? = some datatype ∧ arguments.length = datatype.arity ∧
        datatype.constructors[constructor]? = some generic ∧
        generic.map (·.substitute arguments) = fields := by
  cases sort <;> simp [fieldSorts, Option.bind_eq_some_iff, guard, failure]
  grind

namespace World
noncomputable section
variable {sorts : Sorts} {D : Domains} (W : World sorts D)

def construct (sort : Srt) (constructor : Nat) (fields : List (Value D)) : Value D :=
  Classical.epsilon fun v =>
    v.sort = sort ∧ W.base.constructor v = constructor ∧ W.base.fields v = fields

theorem construct_spec {sort : Srt} {constructor : Nat} {fields : List (Value D)}
    (h : fieldSorts sorts.datatypes constructor sort = some (fields.map (·.sort))) :
    (W.construct sort constructor fields).sort = sort ∧
      W.base.constructor (W.construct sort constructor fields) = constructor ∧
      W.base.fields (W.construct sort constructor fields) = fields := by
  obtain ⟨constructors, declared, listed⟩ := Option.bind_eq_some_iff.mp (fieldSorts_eq ▸ h)
  exact Classical.epsilon_spec ((W.respects _ _ declared).surjective _ _ listed)

theorem construct_fields {v : Value D} {constructors : List (List Srt)}
    (h : sorts.datatypes.constructors v.sort = some constructors) :
    W.construct v.sort (W.base.constructor v) (W.base.fields v) = v := by
  have isDatatype := W.respects _ _ h
  obtain ⟨sort, constructor, fields⟩ := W.construct_spec (sort := v.sort)
    (constructor := W.base.constructor v) (fields := W.base.fields v)
    (by simpa [fieldSorts_eq, h] using isDatatype.constructed v rfl)
  exact isDatatype.injective _ _ sort rfl constructor fields

/-- The hash of a value, from those of its fields. -/
def hashWith (v : Value D) (hashes : List UInt64) : Srt → UInt64
  | .bool => v.toBool.toUInt64
  | .int => hashInteger v.toInt
  | .real => hashInteger (floor (v.toReal * ofRat hashScale))
  | .bitVec width => hashInteger (v.toBitVec width).toNat
  | .float _ => hashFloat v.toFloat
  | .declared .. => hashInteger (W.number v)
  | .datatype .. => mixHashes (W.base.constructor v) hashes
  | _ => 0

/-- The hash that all data with this value have. -/
def hash : Value D → UInt64 :=
  W.base.wellFounded.fix fun v hash =>
    W.hashWith v ((W.base.fields v).attach.map fun ⟨part, h⟩ => hash part (.inl h)) v.sort

theorem hash_eq (v : Value D) : W.hash v = W.hashWith v ((W.base.fields v).map W.hash) v.sort := by
  rw [hash, WellFounded.fix_eq]
  simp

theorem hash_construct {sort : Srt} {constructor : Nat} {fields : List (Value D)}
    (h : fieldSorts sorts.datatypes constructor sort = some (fields.map (·.sort))) :
    W.hash (W.construct sort constructor fields) = mixHashes constructor (fields.map W.hash) := by
  obtain ⟨hasSort, hasConstructor, hasFields⟩ := W.construct_spec h
  rw [hash_eq, hasSort]
  cases sort <;> try contradiction
  simp [hashWith, hasConstructor, hasFields]

end
end World
end Checker.Model
