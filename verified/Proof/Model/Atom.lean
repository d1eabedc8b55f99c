import Proof.Model.World

/-! The value of an atom. -/

namespace Checker.Model.Atom
open Spec

variable {sorts : Sorts} {D : Domains} {W : World sorts D} {a b : Atom}

noncomputable def value (W : World sorts D) : Atom → Value D
  | .bool b => .bool b
  | .int n => .int n
  | .rational q => .real (ofRat q)
  | .bitVec x => .bitVec x
  | .float format x => .float format x
  | .element sort number => ⟨sort, W.element sort number⟩

def Valid (sorts : Sorts) : Atom → Prop
  | .float format x => ∃ bits, format.decode bits = x
  | .element sort number => IsDeclared sort ∧ number < (sorts.extent sort).count
  | _ => True

theorem sort_float {format : Format} {x : Extended Rat} (h : ∃ bits, format.decode bits = x) :
    (Value.float format x : Value D).sort = .float format := by
  rw [Value.float, dif_pos h]

theorem toFloat_float {format : Format} {x : Extended Rat} (h : ∃ bits, format.decode bits = x) :
    (Value.float format x : Value D).toFloat = x := by
  rw [Value.float, dif_pos h]
  exact congrArg Subtype.val (Value.as_mk (D := D) (s := .float format) ⟨x, h⟩)

theorem sort_value (valid : a.Valid sorts) : (a.value W).sort = a.sort := by
  cases a <;> first | rfl | exact sort_float valid

theorem hash_value (valid : a.Valid sorts) : W.hash (a.value W) = a.hash := by
  rw [World.hash_eq, sort_value valid]
  cases a
  case rational => simp [World.hashWith, sort, value, hash, ← ofRat_mul]
  case float => simp [World.hashWith, sort, value, hash, toFloat_float valid]
  case element =>
    have numbered := W.number_element valid.1 valid.2
    obtain ⟨⟨_, _, rfl⟩, _⟩ := valid
    simp [World.hashWith, sort, value, hash, numbered]
  all_goals simp [World.hashWith, sort, value, hash]

theorem value_injective (ha : a.Valid sorts) (hb : b.Valid sorts) (h : a.value W = b.value W) :
    a = b := by
  have sameSort : a.sort = b.sort := by rw [← sort_value (W := W) ha, h, sort_value hb]
  cases a <;> cases b <;> simp only [sort] at sameSort
  case element.element =>
    have := congrArg W.number h
    simp_all [value, W.number_element ha.1 ha.2, W.number_element hb.1 hb.2]
  case float.float =>
    have := congrArg Value.toFloat h
    rw [value, value, toFloat_float ha, toFloat_float hb] at this
    simp_all
  all_goals cases sameSort
  all_goals simp_all [value, Valid, IsDeclared]

theorem same_sound {answer : Bool} (ha : a.Valid sorts) (hb : b.Valid sorts)
    (h : a.same b = some answer) : answer ↔ a.value W = b.value W := by
  cases h
  simpa using ⟨congrArg _, value_injective ha hb⟩

end Checker.Model.Atom
