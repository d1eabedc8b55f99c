import Checker.Model.Listing

/-! The members of a listing. -/

namespace Checker.Model.Listing
variable {α β γ : Type} {a : α} {first second listing : Listing α}

theorem mem_def : a ∈ listing ↔ ∃ k < listing.size, listing.nth k = a := .rfl

theorem nth_mem {k : Nat} (h : k < listing.size) : listing.nth k ∈ listing := ⟨k, h, rfl⟩

theorem forall_mem {P : α → Prop} :
    (∀ a ∈ listing, P a) ↔ ∀ k < listing.size, P (listing.nth k) := by
  simp [mem_def]

@[simp] theorem not_mem_empty [Inhabited α] : a ∉ empty := by simp [mem_def, empty]

@[simp] theorem mem_single {b : α} : a ∈ single b ↔ a = b := by simp [mem_def, single, eq_comm]

@[simp] theorem mem_ofList [Inhabited α] {list : List α} : a ∈ ofList list ↔ a ∈ list := by
  simp only [mem_def, ofList, List.mem_iff_getElem]
  exact exists_congr fun k => by by_cases h : k < list.length <;> simp [h]

@[simp] theorem mem_toList : a ∈ listing.toList ↔ a ∈ listing := by simp [mem_def, toList]

@[simp] theorem mem_map {f : α → β} {b : β} : b ∈ listing.map f ↔ ∃ a ∈ listing, f a = b :=
  ⟨fun ⟨k, below, h⟩ => ⟨_, nth_mem (listing := listing) (k := k) below, h⟩,
    fun ⟨_, ⟨k, below, rfl⟩, h⟩ => ⟨k, below, h⟩⟩

theorem mem_of_mem_take {count : Nat} : a ∈ listing.take count → a ∈ listing :=
  fun ⟨k, below, h⟩ => ⟨k, Nat.lt_of_lt_of_le below (Nat.min_le_right ..), h⟩

theorem take_of_le {count : Nat} (h : listing.size ≤ count) : listing.take count = listing := by
  rw [take, Nat.min_eq_right h]

@[simp] theorem mem_append : a ∈ first.append second ↔ a ∈ first ∨ a ∈ second := by
  simp only [mem_def, append]
  constructor
  · rintro ⟨k, below, h⟩
    split at h
    · exact .inl ⟨k, ‹_›, h⟩
    · exact .inr ⟨_, by omega, h⟩
  · rintro (⟨k, below, h⟩ | ⟨k, below, h⟩)
    · exact ⟨k, by omega, by rwa [if_pos below]⟩
    · exact ⟨first.size + k, by omega, by rwa [if_neg (by omega), Nat.add_sub_cancel_left]⟩

@[simp] theorem mem_product {f : α → β → γ} {second : Listing β} {c : γ} :
    c ∈ product f first second ↔ ∃ a ∈ first, ∃ b ∈ second, f a b = c := by
  constructor
  · rintro ⟨k, below, h⟩
    have : 0 < first.size := Nat.pos_of_lt_mul_right below
    exact ⟨_, nth_mem (Nat.mod_lt k this), _, nth_mem (Nat.div_lt_of_lt_mul below), h⟩
  · rintro ⟨_, ⟨j, hj, rfl⟩, _, ⟨k, hk, rfl⟩, rfl⟩
    refine ⟨j + first.size * k, ?_, ?_⟩
    · exact Nat.lt_of_lt_of_le (by rw [Nat.mul_succ]; omega) (Nat.mul_le_mul_left first.size hk)
    · simp [product, Nat.mod_eq_of_lt hj, Nat.add_mul_div_left _ _ (Nat.zero_lt_of_lt hj),
        Nat.div_eq_of_lt hj]

end Checker.Model.Listing
