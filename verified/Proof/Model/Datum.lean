import Proof.Model.Atom

/-! The value of a datum. -/

namespace Checker.Model
open Spec Classical

variable {sorts : Sorts} {D : Domains}

mutual
noncomputable def Datum.value (W : World sorts D) : Datum → Value D
  | .atom a => a.value W
  | .constructed sort constructor fields _ _ =>
    W.construct sort constructor (fields.map (Datum.value W))
  | .array index element default entries _ =>
    .array (.array index element) fun i => (entries.value W i).getD (default.value W)
noncomputable def Entries.value (W : World sorts D) (i : Value D) : Entries → Option (Value D)
  | .empty => none
  | .node bit index element zero one =>
    if i = index.value W then some (element.value W)
    else if (W.hash i).toNat.testBit bit then one.value W i else zero.value W i
end

mutual
/-- Each part belongs to its sort, and each hash is right. -/
def Datum.Valid (sorts : Sorts) : Datum → Prop
  | .atom a => a.Valid sorts
  | .constructed sort constructor fields hash _ =>
    (∀ field ∈ fields, field.Valid sorts) ∧
      fieldSorts sorts.datatypes constructor sort = some (fields.map Datum.sort) ∧
      hash = mixHashes constructor (fields.map Datum.hash)
  | .array index element default entries _ =>
    (default.Valid sorts ∧ default.sort = element) ∧ entries.Valid sorts index element
def Entries.Valid (sorts : Sorts) (indexSort elementSort : Srt) : Entries → Prop
  | .empty => True
  | .node _ index element zero one =>
    (index.Valid sorts ∧ index.sort = indexSort) ∧
      (element.Valid sorts ∧ element.sort = elementSort) ∧
      zero.Valid sorts indexSort elementSort ∧ one.Valid sorts indexSort elementSort
end

abbrev AllValid (sorts : Sorts) (data : List Datum) : Prop := ∀ x ∈ data, x.Valid sorts

namespace Datum

abbrev Fits (sorts : Sorts) (x : Datum) (sort : Srt) : Prop := x.Valid sorts ∧ x.sort = sort

abbrev Denotes (W : World sorts D) (x : Datum) (v : Value D) : Prop := x.Valid sorts ∧ x.value W = v

variable {W : World sorts D} {x : Datum} {data fields : List Datum} {s : Srt} {constructor : Nat}

@[simp] theorem valid_atom {a : Atom} : (atom a).Valid sorts ↔ a.Valid sorts := by rw [Valid]
@[simp] theorem value_atom {a : Atom} : (atom a).value W = a.value W := by rw [value]
@[simp] theorem valid_bool {b : Bool} : (bool b).Valid sorts := valid_atom.mpr trivial
@[simp] theorem valid_int {n : Int} : (int n).Valid sorts := valid_atom.mpr trivial
@[simp] theorem valid_rational {q : Rat} : (rational q).Valid sorts := valid_atom.mpr trivial
@[simp] theorem value_bool {b : Bool} : (bool b).value W = .bool b := value_atom
@[simp] theorem value_int {n : Int} : (int n).value W = .int n := value_atom
@[simp] theorem value_rational {q : Rat} : (rational q).value W = .real (ofRat q) := value_atom

theorem sort_value : ∀ {x : Datum}, x.Valid sorts → (x.value W).sort = x.sort
  | .atom _, valid => value_atom ▸ Atom.sort_value (valid_atom.mp valid)
  | .array .., _ => by rw [value]; rfl
  | .constructed _ _ fields _ _, valid => by
    rw [Valid] at valid
    rw [value]
    refine (W.construct_spec ?_).1
    rw [valid.2.1, List.map_map]
    exact congrArg some
      (List.map_congr_left fun field member => (sort_value (valid.1 _ member)).symm)

theorem Fits.sort_value (h : x.Fits sorts s) : (x.value W).sort = s :=
  (Datum.sort_value h.1).trans h.2

theorem Denotes.sort {v : Value D} (h : x.Denotes W v) : x.sort = v.sort :=
  h.2 ▸ (sort_value h.1).symm

theorem sorts_values (valid : AllValid sorts data) :
    (data.map (value W)).map (·.sort) = data.map sort := by
  rw [List.map_map]
  exact List.map_congr_left fun _ member => sort_value (valid _ member)

theorem hash_value : ∀ {x : Datum}, x.Valid sorts → W.hash (x.value W) = x.hash
  | .atom _, valid => value_atom ▸ Atom.hash_value (valid_atom.mp valid)
  | .array .., valid => by rw [World.hash_eq, sort_value valid]; rfl
  | .constructed _ _ fields _ _, valid => by
    rw [Valid] at valid
    obtain ⟨parts, fit, rfl⟩ := valid
    rw [value, W.hash_construct (sorts_values parts ▸ fit), List.map_map]
    exact congrArg _ (List.map_congr_left fun field member => hash_value (parts _ member))

/-- A constructed datum has the constructor and the fields that it shows. -/
theorem constructed_spec {hash stamp : UInt64}
    (valid : (constructed s constructor fields hash stamp).Valid sorts) :
    AllValid sorts fields ∧
      W.base.constructor ((constructed s constructor fields hash stamp).value W) = constructor ∧
      W.base.fields ((constructed s constructor fields hash stamp).value W) =
        fields.map (value W) := by
  rw [Valid] at valid
  rw [value]
  exact ⟨valid.1, (W.construct_spec (sorts_values valid.1 ▸ valid.2.1)).2⟩

theorem fits_construct (valid : AllValid sorts fields)
    (fit : fieldSorts sorts.datatypes constructor s = some (fields.map sort)) :
    (construct s constructor fields).Fits sorts s := by
  rw [Fits, construct, Valid]
  exact ⟨⟨valid, fit, rfl⟩, rfl⟩

theorem value_construct :
    (construct s constructor fields).value W =
      W.construct s constructor (fields.map (value W)) := by
  rw [construct, value]

theorem construct?_sound (valid : AllValid sorts fields)
    (h : construct? sorts.datatypes s constructor fields = some x) :
    x.Denotes W (W.construct s constructor (fields.map (value W))) := by
  obtain ⟨fit, h⟩ := Option.ite_none_right_eq_some.mp h
  cases h
  exact ⟨(fits_construct valid fit).1, value_construct⟩

theorem valid_constantArray (valid : x.Valid sorts) : (constantArray s x).Valid sorts := by
  simp [constantArray, Valid, Entries.Valid, valid]

theorem value_constantArray :
    (constantArray s x).value W = .array (.array s x.sort) fun _ => x.value W := by
  simp [constantArray, value, Entries.value]

theorem select_constantArray (valid : x.Valid sorts) {i : Value D} :
    ((constantArray s x).value W).select i = x.value W := by
  rw [value_constantArray]
  exact Value.coerce_eq (sort_value valid)

end Datum
end Checker.Model
