import Checker.Model.Equality
import Proof.Model.Stock

/-! Where the test of equality answers, it is right. -/

namespace Checker.Model
open Spec Classical

variable {sorts : Sorts} {D : Domains} {W : World sorts D} {same : Equality} {answer : Bool}
  {a b : Datum}

theorem holdsFrom_sound {test : Nat → Option Bool} {P : Nat → Prop} {position count : Nat}
    (sound : ∀ k < position + count, ∀ answer, test k = some answer → (answer = true ↔ P k))
    (earlier : ∀ k < position, P k) (h : holdsFrom test position count = some answer) :
    answer = true ↔ ∀ k < position + count, P k := by
  fun_induction holdsFrom test position count
  next => cases h; simpa
  next position count passed ih =>
    rw [show position + (count + 1) = position + 1 + count by omega] at sound ⊢
    have := (sound position (by omega) _ passed).mp rfl
    exact ih sound (by grind) h
  next position count other =>
    have := sound position (by omega) _ h
    cases answer
    · simpa using ⟨position, by omega, by simpa using this⟩
    · exact (other h).elim

theorem sameFields_sound (sound : same.Sound W) {as bs : List Datum} (ha : AllValid sorts as)
    (hb : AllValid sorts bs) (h : sameFields same as bs = some answer) :
    answer = true ↔ as.map (·.value W) = bs.map (·.value W) := by
  fun_induction sameFields same as bs
  next => cases h; simp
  next passed ih =>
    simp only [AllValid, List.forall_mem_cons] at ha hb
    simp [← sound ha.1 hb.1 passed, ih ha.2 hb.2 h]
  next other =>
    simp only [AllValid, List.forall_mem_cons] at ha hb
    cases answer
    · simp [← sound ha.1 hb.1 h]
    · exact (other h).elim
  next => cases h

theorem agreeAt_sound (sound : same.Sound W) (ha : a.Valid sorts) (hb : b.Valid sorts)
    {indices : Listing Datum} (valid : ∀ i ∈ indices, i.Valid sorts)
    (h : agreeAt same a b indices = some answer) :
    answer = true ↔
      ∀ i ∈ indices, (a.value W).select (i.value W) = (b.value W).select (i.value W) := by
  rw [Listing.forall_mem, ← Nat.zero_add indices.size]
  refine holdsFrom_sound (fun k below answer h => ?_) nofun h
  have hi := valid _ (Listing.nth_mem (k := k) (by omega))
  obtain ⟨x, readX, h⟩ := Option.bind_eq_some_iff.mp h
  obtain ⟨y, readY, h⟩ := Option.bind_eq_some_iff.mp h
  obtain ⟨hx, valueX⟩ := Datum.select_sound sound ha hi readX
  obtain ⟨hy, valueY⟩ := Datum.select_sound sound hb hi readY
  rw [← valueX, ← valueY]
  exact sound hx hy h

theorem sameArrays_sound (sound : same.Sound W) {index element : Srt} {listed : List Datum}
    {defaultsAgree : Bool} (ha : a.Fits sorts (.array index element))
    (hb : b.Fits sorts (.array index element)) (valid : AllValid sorts listed)
    (elsewhere : defaultsAgree → ∀ i : Value D, i.sort = index → (∀ x ∈ listed, x.value W ≠ i) →
      (a.value W).select i = (b.value W).select i)
    (h : sameArrays sorts same index a b listed defaultsAgree = some answer) :
    answer = true ↔ a.value W = b.value W := by
  have extensional := Value.eq_of_select (ha.sort_value (W := W)) (hb.sort_value (W := W))
  unfold sameArrays at h
  split at h
  next agree =>
    rw [agreeAt_sound sound ha.1 hb.1 (by simpa) h]
    refine ⟨fun atListed => extensional fun i fits => ?_, fun equal _ _ => by rw [equal]⟩
    have := elsewhere agree i fits
    simp only [Listing.mem_ofList] at atListed
    grind
  next =>
    have stock := sorts.stock_sound (W := W) (sort := index) (wanted := listed.length + 1)
    have agreement := fun answer => agreeAt_sound (answer := answer) sound ha.1 hb.1
      fun i member => (stock.fits i member).1
    dsimp only at h
    split at h
    next passed =>
      obtain ⟨isComplete, ⟨⟩⟩ := Option.ite_none_right_eq_some.mp h
      refine iff_of_true rfl (extensional fun i fits => ?_)
      obtain ⟨x, member, rfl⟩ := stock.complete isComplete i fits
      exact (agreement _ passed).mp rfl x member
    next other =>
      exact ⟨fun isTrue => (other (isTrue ▸ h)).elim,
        fun equal => (agreement _ h).mpr fun _ _ => by rw [equal]⟩

theorem Sorts.sameWithin_sound (depth : Nat) : Equality.Sound W (sorts.sameWithin depth) := by
  induction depth using Nat.strongRecOn with | _ depth ih
  intro a b answer ha hb h
  have sameSort (equal : a.value W = b.value W) : a.sort = b.sort := by
    rw [← Datum.sort_value (W := W) ha, equal, Datum.sort_value hb]
  unfold sameWithin at h
  split at h
  next => simpa using Atom.same_sound (W := W) (Datum.valid_atom.mp ha) (Datum.valid_atom.mp hb) h
  next depth _ _ _ _ _ _ _ _ _ _ =>
    obtain ⟨validA, constructorA, fieldsA⟩ := Datum.constructed_spec (W := W) ha
    obtain ⟨validB, constructorB, fieldsB⟩ := Datum.constructed_spec (W := W) hb
    have hashA := Datum.hash_value (W := W) ha
    have hashB := Datum.hash_value (W := W) hb
    simp only [Datum.hash, Datum.sort] at hashA hashB sameSort
    split at h
    · grind
    split at h
    · grind
    next alike _ =>
      simp only [not_or, Decidable.not_not] at alike
      obtain ⟨rfl, rfl, rfl⟩ := alike
      rw [sameFields_sound (ih depth (by omega)) validA validB h]
      exact ⟨fun equal => by simp only [Datum.value, equal], fun equal => by grind⟩
  next depth index element x as _ _ _ y bs _ =>
    split at h
    · grind
    split at h
    · grind
    next alike =>
      obtain ⟨⟩ := Decidable.not_not.mp alike
      obtain ⟨defaultsAgree, defaults, h⟩ := Option.bind_eq_some_iff.mp h
      have sound : Equality.Sound W _ := ih depth (by omega)
      refine sameArrays_sound sound ⟨ha, rfl⟩ ⟨hb, rfl⟩ ?_ ?_ h <;> rw [Datum.Valid] at ha hb
      · exact fun i member => (Entries.mem_indices.mp member).elim
          (Entries.valid_indices ha.2) (Entries.valid_indices hb.2)
      · intro agree i fits unlisted
        rw [Datum.value, Datum.value, Value.select_array fits, Value.select_array fits,
          Entries.value_of_unlisted fun x m => unlisted x (Entries.mem_indices.mpr (.inl m)),
          Entries.value_of_unlisted fun x m => unlisted x (Entries.mem_indices.mpr (.inr m)),
          (sound ha.1.1 hb.1.1 defaults).mp agree]
  next => cases h

theorem Sorts.same_sound (W : World sorts D) : sorts.same.Sound W := sameWithin_sound _

theorem areDistinct_sound (sound : same.Sound W) {seen : Datum} {data : List Datum} {index : Srt}
    {earlier : List (Value D)} (hseen : seen.Fits sorts (.array index .bool))
    (marks : ∀ i : Value D, i.sort = index → (((seen.value W).select i).toBool ↔ i ∈ earlier))
    (valid : AllValid sorts data) (h : areDistinct same seen data = some answer) :
    answer = true ↔ (data.map (·.value W)).Pairwise (· ≠ ·) ∧ ∀ x ∈ data, x.value W ∉ earlier := by
  induction data generalizing seen earlier with
  | nil => cases h; simp
  | cons x rest ih =>
    obtain ⟨hx, hrest⟩ := List.forall_mem_cons.mp valid
    have marked {b : Bool} (read : seen.select same x = some (.bool b)) :
        b ↔ x.value W ∈ earlier := by
      have fits : x.sort = index := by
        cases seen <;> simp [Datum.select] at read
        cases hseen.2; exact read.1
      rw [← marks _ (Datum.Fits.sort_value ⟨hx, fits⟩),
        ← (Datum.select_sound sound hseen.1 hx read).2]
      simp
    rw [areDistinct] at h
    split at h
    next read => cases h; simp [← marked read]
    next read =>
      obtain ⟨after, written, h⟩ := Option.bind_eq_some_iff.mp h
      obtain ⟨fits, shape, values⟩ := Datum.store_sound sound hseen.1 hx Datum.valid_bool written
      obtain rfl : index = x.sort := (Srt.array.inj (hseen.2.symm.trans shape)).1
      rw [ih (earlier := x.value W :: earlier) ⟨fits.1, fits.2.trans hseen.2⟩
        (fun i fits => by rw [values i fits]; split <;> simp [*]) hrest h]
      have := marked read
      simp only [List.map, List.pairwise_cons, List.forall_mem_map, List.mem_cons]
      grind
    next => cases h

end Checker.Model
