import Proof.Model.Array
import Proof.Model.Listing

/-! A stock has only values of its sort, and a complete one has them all. -/

namespace Checker.Model
open Spec Classical

variable {sorts : Sorts} {D : Domains} {W : World sorts D} {sort : Srt}

structure Stock.Sound (W : World sorts D) (sort : Srt) (stock : Stock) : Prop where
  fits : ∀ x ∈ stock.values, x.Fits sorts sort
  complete : stock.isComplete → ∀ v : Value D, v.sort = sort → ∃ x ∈ stock.values, x.value W = v

theorem decode_mod (format : Format) (bits : Nat) :
    format.decode (bits % 2 ^ (format.fraction + format.exponent + 1)) = format.decode bits := by
  have fraction : bits % 2 ^ (format.fraction + format.exponent + 1) % 2 ^ format.fraction =
      bits % 2 ^ format.fraction := Nat.mod_mod_of_dvd _ (Nat.pow_dvd_pow 2 (by omega))
  have exponent : bits % 2 ^ (format.fraction + format.exponent + 1) / 2 ^ format.fraction %
      2 ^ format.exponent = bits / 2 ^ format.fraction % 2 ^ format.exponent := by
    rw [Nat.add_assoc, Nat.pow_add, Nat.mod_mul_right_div_self,
      Nat.mod_mod_of_dvd _ (Nat.pow_dvd_pow 2 (by omega))]
  simp only [Format.decode, fraction, exponent, Nat.testBit_mod_two_pow, Nat.lt_succ_self,
    decide_true, Bool.true_and]

namespace Stock

theorem empty_sound : empty.Sound W sort := ⟨by simp [empty], nofun⟩

theorem Sound.limited {values : Listing Datum} {isComplete : Bool}
    (h : Sound W sort ⟨values, isComplete⟩) : (limited values isComplete).Sound W sort := by
  unfold Stock.limited
  split
  · exact h
  · exact ⟨fun x member => h.fits x (Listing.mem_of_mem_take member), nofun⟩

theorem ofPatterns_sound {width : Nat} {atom : Nat → Atom}
    (fits : ∀ bits, (atom bits).Valid sorts ∧ (atom bits).sort = sort)
    (complete : ∀ x : D.of sort, ∃ bits < 2 ^ width, (atom bits).value W = ⟨sort, x⟩) :
    (ofPatterns width atom).Sound W sort where
  fits := Listing.forall_mem.mpr fun bits _ => ⟨Datum.valid_atom.mpr (fits bits).1, (fits bits).2⟩
  complete := by
    rintro isNarrow ⟨_, x⟩ rfl
    obtain ⟨bits, below, h⟩ := complete x
    have : min width 64 = width := by simp [ofPatterns] at isNarrow; omega
    exact ⟨.atom (atom bits), ⟨bits, by simpa [ofPatterns, this], rfl⟩, by simpa⟩

variable {index element : Srt} {elements : Listing Datum}

theorem valid_assignments {indices : List Datum} (hi : ∀ x ∈ indices, x.Fits sorts index)
    (he : ∀ x ∈ elements, x.Fits sorts element) :
    ∀ entries ∈ assignments elements indices, entries.Valid sorts index element := by
  induction indices with
  | nil => simp [assignments, Entries.Valid]
  | cons i rest ih =>
    obtain ⟨hi, hrest⟩ := List.forall_mem_cons.mp hi
    simp only [assignments, Listing.mem_product]
    rintro _ ⟨e, member, entries, later, rfl⟩
    simp [Entries.cons, Entries.Valid, hi, he e member, ih hrest entries later]

theorem exists_assignment (f : Value D → Value D) (he : ∀ i, ∃ x ∈ elements, x.value W = f i)
    (indices : List Datum) : ∃ entries ∈ assignments elements indices,
      ∀ i ∈ indices, entries.value W (i.value W) = some (f (i.value W)) := by
  induction indices with
  | nil => simp [assignments]
  | cons i rest ih =>
    obtain ⟨entries, later, values⟩ := ih
    obtain ⟨e, member, value⟩ := he (i.value W)
    refine ⟨.cons i e entries, Listing.mem_product.mpr ⟨e, member, entries, later, rfl⟩, ?_⟩
    simp only [Entries.value_cons]
    grind

theorem ofArrays_sound {indices elements : Stock} (hi : indices.Sound W index)
    (he : elements.Sound W element) :
    (ofArrays index element indices elements).Sound W (.array index element) := by
  unfold ofArrays
  split
  next isSmall =>
    have fits (x) (member : x ∈ elements.values) :
        (Datum.constantArray index x).Fits sorts (.array index element) :=
      ⟨Datum.valid_constantArray (he.fits x member).1, congrArg _ (he.fits x member).2⟩
    refine ⟨by simpa using fits, fun isComplete v hv => ?_⟩
    have only (i) : elements.values.nth 0 ∈ elements.values ∧
        (elements.values.nth 0).value W = v.select i := by
      obtain ⟨_, ⟨k, below, rfl⟩, h⟩ := he.complete isComplete (v.select i) (Value.sort_select hv)
      obtain rfl : k = 0 := by omega
      exact ⟨Listing.nth_mem below, h⟩
    have member := (only v).1
    refine ⟨_, Listing.mem_map.mpr ⟨_, member, rfl⟩, ?_⟩
    exact Value.eq_of_select (fits _ member).sort_value hv fun i _ =>
      (Datum.select_constantArray (he.fits _ member).1).trans (only i).2
  next isLarge =>
    refine Sound.limited ⟨?_, fun isComplete v hv => ?_⟩
    · simp only [Listing.mem_map]
      rintro _ ⟨entries, member, rfl⟩
      rw [Datum.Fits, Datum.Valid]
      exact ⟨⟨he.fits _ (Listing.nth_mem (by omega)), valid_assignments
        (fun x m => hi.fits x (Listing.mem_of_mem_take (Listing.mem_toList.mp m)))
        he.fits _ member⟩, rfl⟩
    · simp only [Bool.and_eq_true, decide_eq_true_eq] at isComplete
      rw [Listing.take_of_le isComplete.1.2]
      obtain ⟨entries, member, values⟩ := exists_assignment v.select
        (fun i => he.complete isComplete.2 _ (Value.sort_select hv)) indices.values.toList
      refine ⟨_, Listing.mem_map.mpr ⟨_, member, rfl⟩, ?_⟩
      rw [Datum.value]
      refine Value.eq_of_select rfl hv fun i fits => ?_
      rw [Value.select_array fits]
      obtain ⟨x, listed, rfl⟩ := hi.complete isComplete.1.1 i fits
      rw [values x (by simpa)]
      exact Value.coerce_eq (Value.sort_select hv)

variable {parts : Srt → Stock}

theorem fit_of_mem_tuples (sound : ∀ s, (parts s).Sound W s) {fields : List Srt} :
    ∀ tuple ∈ Listing.tuples (fields.map fun field => (parts field).values),
      AllValid sorts tuple ∧ tuple.map Datum.sort = fields := by
  induction fields with
  | nil => simp [Listing.tuples, AllValid]
  | cons field rest ih =>
    simp only [List.map, Listing.tuples, Listing.mem_product]
    rintro _ ⟨x, member, tuple, later, rfl⟩
    have fits := (sound field).fits x member
    exact ⟨List.forall_mem_cons.mpr ⟨fits.1, (ih _ later).1⟩, by simp [fits.2, (ih _ later).2]⟩

theorem exists_tuple (sound : ∀ s, (parts s).Sound W s) {values : List (Value D)}
    (complete : ∀ v ∈ values, (parts v.sort).isComplete) :
    ∃ tuple ∈ Listing.tuples ((values.map (·.sort)).map fun field => (parts field).values),
      tuple.map (·.value W) = values := by
  induction values with
  | nil => simp [Listing.tuples]
  | cons v rest ih =>
    obtain ⟨first, others⟩ := List.forall_mem_cons.mp complete
    obtain ⟨tuple, later, values⟩ := ih others
    obtain ⟨x, member, value⟩ := (sound v.sort).complete first v rfl
    exact ⟨x :: tuple, Listing.mem_product.mpr ⟨x, member, tuple, later, rfl⟩, by simp [*]⟩

theorem mem_constructions {x : Datum} {first : Nat} {constructors : List (List Srt)} :
    x ∈ constructions parts sort first constructors ↔
      ∃ pair ∈ constructors.zipIdx first,
        ∃ tuple ∈ Listing.tuples (pair.1.map fun field => (parts field).values),
          .construct sort pair.2 tuple = x := by
  induction constructors generalizing first <;> simp [constructions, -Prod.exists, *]

theorem constructions_sound (sound : ∀ s, (parts s).Sound W s) {constructors : List (List Srt)}
    (declared : sorts.datatypes.constructors sort = some constructors) :
    Sound W sort ⟨constructions parts sort 0 constructors,
      constructors.all (·.all fun field => (parts field).isComplete)⟩ where
  fits x member := by
    obtain ⟨pair, listed, tuple, isTuple, rfl⟩ := mem_constructions.mp member
    obtain ⟨valid, fit⟩ := fit_of_mem_tuples sound tuple isTuple
    exact Datum.fits_construct valid
      (by simpa [fieldSorts_eq, declared, fit] using List.mem_zipIdx_iff_getElem?.mp listed)
  complete := by
    rintro isComplete v rfl
    have listed := (W.respects _ _ declared).constructed v rfl
    obtain ⟨tuple, member, values⟩ := exists_tuple sound (values := W.base.fields v)
      (by simpa using List.all_eq_true.mp isComplete _ (List.mem_of_getElem? listed))
    refine ⟨_, mem_constructions.mpr
      ⟨(_, W.base.constructor v), List.mem_zipIdx_iff_getElem?.mpr listed, tuple, member, rfl⟩, ?_⟩
    rw [Datum.value_construct, values, W.construct_fields declared]

theorem step_sound (sound : ∀ s, (parts s).Sound W s) : (step sorts parts sort).Sound W sort := by
  unfold step
  split
  next => exact ofPatterns_sound (fun _ => ⟨trivial, rfl⟩) fun
    | false => ⟨0, by omega, rfl⟩ | true => ⟨1, by omega, rfl⟩
  next => exact ⟨Listing.forall_mem.mpr fun _ _ => ⟨Datum.valid_int, rfl⟩, nofun⟩
  next => exact ⟨Listing.forall_mem.mpr fun _ _ => ⟨Datum.valid_rational, rfl⟩, nofun⟩
  next width =>
    refine ofPatterns_sound (fun _ => ⟨trivial, rfl⟩) fun (x : BitVec width) =>
      ⟨x.toNat, x.isLt, ?_⟩
    rw [BitVec.ofNat_toNat, BitVec.setWidth_eq]; rfl
  next format =>
    split
    · refine ofPatterns_sound (fun bits => ⟨⟨bits, rfl⟩, rfl⟩) fun ⟨x, bits, h⟩ =>
        ⟨_, Nat.mod_lt bits (Nat.two_pow_pos _), ?_⟩
      rw [decode_mod, h, Atom.value, Value.float, dif_pos ⟨bits, h⟩]
    · exact empty_sound
  next =>
    refine ⟨Listing.forall_mem.mpr fun _ below =>
      ⟨Datum.valid_atom.mpr ⟨⟨_, _, rfl⟩, below⟩, rfl⟩, ?_⟩
    rintro isExact ⟨_, x⟩ ⟨⟩
    obtain ⟨k, below, rfl⟩ := W.exhausted x ⟨_, _, rfl⟩ isExact
    exact ⟨_, ⟨k, below, rfl⟩, Datum.value_atom⟩
  next => exact ofArrays_sound (sound _) (sound _)
  next =>
    split
    · exact empty_sound
    · exact (constructions_sound sound ‹_›).limited

theorem grow_sound {wanted rounds : Nat} {order : List Srt} {known : Std.HashMap Srt Stock}
    (sound : ∀ s, (known.getD s empty).Sound W s) :
    (grow sorts sort wanted order rounds known).Sound W sort := by
  induction rounds generalizing known with
  | zero => exact sound sort
  | succ rounds ih =>
    have next := List.foldlRecOn
      (motive := fun known : Std.HashMap Srt Stock => ∀ s, (known.getD s empty).Sound W s) order
      (fun known part => known.insert part (step sorts (known.getD · empty) part)) sound
      fun known sound part _ s => by
        rw [Std.HashMap.getD_insert]
        split
        next same => exact beq_iff_eq.mp same ▸ step_sound sound
        next => exact sound s
    simp only [grow]
    split
    · exact next sort
    · exact ih next

end Stock

theorem Sorts.stock_sound {wanted : Nat} : (sorts.stock sort wanted).Sound W sort :=
  Stock.grow_sound fun _ => by simpa using Stock.empty_sound

theorem Sorts.enumerate_sound {values : Listing Datum} (h : sorts.enumerate sort = some values) :
    Stock.Sound W sort ⟨values, true⟩ := by
  obtain ⟨isComplete, ⟨⟩⟩ := Option.ite_none_right_eq_some.mp h
  exact ⟨stock_sound (W := W).fits, fun _ => stock_sound.complete isComplete⟩

end Checker.Model
