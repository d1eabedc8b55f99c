import Proof.Model.Datum

/-! `select` and `store` do to data what they do to values. -/

namespace Checker.Model
open Spec Classical

variable {sorts : Sorts} {D : Domains} {W : World sorts D} {same : Equality}
  {indexSort elementSort : Srt}

def Equality.Sound (W : World sorts D) (same : Equality) : Prop :=
  ∀ {a b answer}, a.Valid sorts → b.Valid sorts → same a b = some answer →
    (answer = true ↔ a.value W = b.value W)

namespace Entries
variable {entries : Entries} {x : Datum}

theorem find_sound (sound : same.Sound W) (hx : x.Valid sorts) {found : Option Datum} :
    ∀ {entries : Entries}, entries.Valid sorts indexSort elementSort →
    entries.find same x x.hash = some found →
    entries.value W (x.value W) = found.map (·.value W) ∧ ∀ y ∈ found, y.Fits sorts elementSort
  | .empty, _, h => by cases h; simp [value]
  | .node bit index element zero one, valid, h => by
    rw [Valid] at valid
    rw [find] at h
    rw [value, Datum.hash_value hx]
    split at h
    next => cases h
    next answer => cases h; simp [(sound hx valid.1.1 answer).mp, Datum.Fits, valid.2.1]
    next answer =>
      rw [if_neg (by simpa using sound hx valid.1.1 answer)]
      split at h
      next isSet => simpa only [isSet, if_true] using find_sound sound hx valid.2.2.2 h
      next isClear => rw [if_neg isClear]; exact find_sound sound hx valid.2.2.1 h

theorem insert_sound (sound : same.Sound W) {new : Datum} (hx : x.Fits sorts indexSort)
    (hnew : new.Fits sorts elementSort) :
    ∀ {entries after : Entries} {depth : Nat}, entries.Valid sorts indexSort elementSort →
    entries.insert same x new x.hash depth = some after →
    after.Valid sorts indexSort elementSort ∧
      ∀ i, after.value W i = if i = x.value W then some (new.value W) else entries.value W i
  | .empty, _, _, _, h => by cases h; simp [value, Valid, hx, hnew]
  | .node bit index element zero one, _, _, valid, h => by
    rw [Valid] at valid
    rw [insert] at h
    have hash := Datum.hash_value (W := W) hx.1
    split at h
    next => cases h
    next answer =>
      cases h
      simp +contextual [value, Valid, (sound hx.1 valid.1.1 answer).mp, valid, hnew]
    next answer =>
      have differ : x.value W ≠ index.value W := by simpa using sound hx.1 valid.1.1 answer
      split at h <;> obtain ⟨part, inserted, rfl⟩ := Option.map_eq_some_iff.mp h
      · obtain ⟨partValid, values⟩ := insert_sound sound hx hnew valid.2.2.2 inserted
        exact ⟨by simp [Valid, valid, partValid], fun i => by simp only [value, values]; grind⟩
      · obtain ⟨partValid, values⟩ := insert_sound sound hx hnew valid.2.2.1 inserted
        exact ⟨by simp [Valid, valid, partValid], fun i => by simp only [value, values]; grind⟩

theorem value_cons {index element : Datum} {i : Value D} :
    (cons index element entries).value W i =
      if i = index.value W then some (element.value W) else entries.value W i := by
  simp [cons, value, Nat.testBit_lt_two_pow (W.hash i).toNat_lt]

theorem mem_indices : ∀ {entries : Entries} {others : List Datum},
    x ∈ entries.indices others ↔ x ∈ entries.indices [] ∨ x ∈ others
  | .empty, _ => by simp [indices]
  | .node _ _ _ zero one, others => by
    simp only [indices, List.mem_cons, @mem_indices zero (one.indices _), @mem_indices one others,
      or_assoc]

theorem valid_indices : ∀ {entries : Entries}, entries.Valid sorts indexSort elementSort →
    x ∈ entries.indices [] → x.Valid sorts
  | .node _ _ _ zero one, valid, member => by
    rw [Valid] at valid
    rw [indices, List.mem_cons, mem_indices] at member
    rcases member with rfl | member | member
    · exact valid.1.1
    · exact valid_indices valid.2.2.1 member
    · exact valid_indices valid.2.2.2 member

theorem value_of_unlisted {i : Value D} : ∀ {entries : Entries},
    (∀ x ∈ entries.indices [], x.value W ≠ i) → entries.value W i = none
  | .empty, _ => by rw [value]
  | .node _ index _ zero one, h => by
    simp only [indices, List.mem_cons, @mem_indices _ zero (one.indices _)] at h
    rw [value, if_neg (h _ (.inl rfl)).symm, value_of_unlisted fun x m => h x (.inr (.inr m)),
      value_of_unlisted fun x m => h x (.inr (.inl m)), ite_self]

end Entries

namespace Datum
variable {a b index element : Datum} {indices : List Datum}

theorem select_sound (sound : same.Sound W) (valid : a.Valid sorts) (hi : index.Valid sorts)
    (h : a.select same index = some b) : b.Denotes W ((a.value W).select (index.value W)) := by
  cases a <;> simp [select] at h
  obtain ⟨fits, found, searched, rfl⟩ := h
  rw [Valid] at valid
  obtain ⟨entry, entryFits⟩ := Entries.find_sound sound hi valid.2 searched
  rw [value, Value.select_array (Fits.sort_value ⟨hi, fits⟩), entry]
  cases found with
  | none => exact ⟨valid.1.1, (Value.coerce_eq (Fits.sort_value valid.1)).symm⟩
  | some y => exact ⟨(entryFits y rfl).1, (Value.coerce_eq (entryFits y rfl).sort_value).symm⟩

theorem store_sound (sound : same.Sound W) (valid : a.Valid sorts) (hi : index.Valid sorts)
    (he : element.Valid sorts) (h : a.store same index element = some b) :
    b.Fits sorts a.sort ∧ a.sort = .array index.sort element.sort ∧
      ∀ i : Value D, i.sort = index.sort → (b.value W).select i =
        if i = index.value W then element.value W else (a.value W).select i := by
  cases a <;> simp [store] at h
  obtain ⟨⟨rfl, rfl⟩, after, inserted, rfl⟩ := h
  rw [Valid] at valid
  obtain ⟨afterValid, values⟩ := Entries.insert_sound sound ⟨hi, rfl⟩ ⟨he, rfl⟩ valid.2 inserted
  refine ⟨⟨by rw [Valid]; exact ⟨valid.1, afterValid⟩, rfl⟩, rfl, fun i fits => ?_⟩
  rw [value, value, Value.select_array fits, Value.select_array fits, values]
  split
  · exact Value.coerce_eq (sort_value he)
  · rfl

theorem selectAll_sound (sound : same.Sound W) (valid : a.Valid sorts)
    (hi : AllValid sorts indices) (h : a.selectAll same indices = some b) :
    b.Denotes W ((indices.map (value W)).foldl Value.select (a.value W)) := by
  induction indices generalizing a with
  | nil => cases h; exact ⟨valid, rfl⟩
  | cons index rest ih =>
    obtain ⟨row, read, h⟩ := Option.bind_eq_some_iff.mp h
    obtain ⟨hi, hrest⟩ := List.forall_mem_cons.mp hi
    obtain ⟨rowValid, rowValue⟩ := select_sound sound valid hi read
    simpa [rowValue] using ih rowValid hrest h

theorem valid_storeAll (sound : same.Sound W) (valid : a.Valid sorts) (hi : AllValid sorts indices)
    (he : element.Valid sorts) (h : a.storeAll same element indices = some b) : b.Valid sorts := by
  fun_induction storeAll same a element indices generalizing b
  next => cases h; exact he
  next => exact (store_sound sound valid (hi _ (by simp)) he h).1.1
  next ih =>
    obtain ⟨hi, hrest⟩ := List.forall_mem_cons.mp hi
    obtain ⟨row, read, h⟩ := Option.bind_eq_some_iff.mp h
    obtain ⟨new, written, h⟩ := Option.bind_eq_some_iff.mp h
    exact (store_sound sound valid hi
      (ih row (select_sound sound valid hi read).1 hrest written) h).1.1

end Datum
end Checker.Model
