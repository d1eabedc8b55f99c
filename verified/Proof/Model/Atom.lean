import Proof.Algebra.Field
import Proof.Model.World

/-! The value of an atom. -/

namespace Checker.Model.Atom
open Spec Algebra

variable {sorts : Sorts} {D : Domains} {W : World sorts D} {a b : Atom}

noncomputable def value (W : World sorts D) : Atom → Value D
  | .bool b => .bool b
  | .int n => .int n
  | .rational q => .real (ofRat q)
  | .algebraic a _ => .real (a.value (sorts.extension.env D.Real))
  | .bitVec x => .bitVec x
  | .float format x => .float format x
  | .element sort number => ⟨sort, W.element sort number⟩

def Valid (sorts : Sorts) : Atom → Prop
  | .float format x => ∃ bits, format.decode bits = x
  | .element sort number => IsDeclared sort ∧ number < (sorts.extent sort).count
  | .algebraic a scaled => ∀ (R : Type) [CompleteOrderedField R],
    let env := sorts.extension.env R
    a.denominator.eval env ≠ 0 ∧ scaled = floor (a.value env * ofRat hashScale)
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
  case algebraic => simp [World.hashWith, sort, value, hash, (valid D.Real).2]
  case float => simp [World.hashWith, sort, value, hash, toFloat_float valid]
  case element =>
    have numbered := W.number_element valid.1 valid.2
    obtain ⟨⟨_, _, rfl⟩, _⟩ := valid
    simp [World.hashWith, sort, value, hash, numbered]
  all_goals simp [World.hashWith, sort, value, hash]

theorem value_injective (ha : a.Valid sorts) (hb : b.Valid sorts) (h : a.value W = b.value W)
    (plain : ¬(a.isAlgebraic || b.isAlgebraic)) : a = b := by
  have sameSort : a.sort = b.sort := by rw [← sort_value (W := W) ha, h, sort_value hb]
  cases a <;> cases b <;> first | exact absurd rfl plain | simp only [sort] at sameSort
  all_goals clear plain
  case element.element =>
    have := congrArg W.number h
    simp_all [value, W.number_element ha.1 ha.2, W.number_element hb.1 hb.2]
  case float.float =>
    have := congrArg Value.toFloat h
    rw [value, value, toFloat_float ha, toFloat_float hb] at this
    simp_all
  all_goals cases sameSort
  all_goals simp_all [value, Valid, IsDeclared]

theorem fraction_sound {fraction : Fraction} (valid : a.Valid sorts)
    (h : a.fraction? = some fraction) :
    a.value W = .real (fraction.value (sorts.extension.env D.Real)) ∧
      fraction.Is (sorts.extension.env D.Real) (fraction.value (sorts.extension.env D.Real)) := by
  cases a <;> cases h
  · rw [(Fraction.is_ofRational _).value_eq]; exact ⟨rfl, Fraction.is_ofRational _⟩
  · exact ⟨rfl, Fraction.is_value (valid D.Real).1⟩

theorem same_sound {answer : Bool} (ha : a.Valid sorts) (hb : b.Valid sorts)
    (h : a.same sorts.extension.point b = some answer) : answer ↔ a.value W = b.value W := by
  unfold same at h
  split at h
  case isFalse plain =>
    cases h
    simpa using ⟨congrArg _, fun h => value_injective ha hb h plain⟩
  obtain ⟨x, first, h⟩ := Option.bind_eq_some_iff.mp h
  obtain ⟨y, second, h⟩ := Option.bind_eq_some_iff.mp h
  obtain ⟨valueA, isA⟩ := fraction_sound (W := W) ha first
  obtain ⟨valueB, isB⟩ := fraction_sound (W := W) hb second
  cases order : x.compare sorts.extension.point y <;> rw [order] at h <;> cases h
  simp [valueA, valueB, isA.compare sorts.extension.is_env isB _ order,
    Lean.Grind.AddCommGroup.sub_eq_zero_iff]

theorem ofFraction_valid {fraction : Fraction}
    (h : ofFraction sorts.extension.point fraction = .ok a) :
    a.Valid sorts := by
  unfold ofFraction at h
  split at h
  · cases h; trivial
  obtain ⟨_, below, nonzero, _, found, rfl⟩ := by simpa using h
  intro R _
  have isPoint := sorts.extension.is_env (R := R)
  obtain rfl := isPoint.knows.sign _ _ below
  have isValue := Fraction.is_value (mt Analysis.sign_eq_zero.mpr nonzero)
  exact ⟨isValue.nonzero, (isValue.mul (Fraction.is_ofRational _)).floor isPoint _ found⟩

theorem ofFraction_value {fraction : Fraction} {x : D.Real}
    (isValue : fraction.Is (sorts.extension.env D.Real) x)
    (h : ofFraction sorts.extension.point fraction = .ok a) : a.value W = .real x := by
  rw [← (isValue.reduce sorts.extension.is_env).value_eq]
  unfold ofFraction at h
  split at h
  next constant => cases h; simp [value, constant, Fraction.value]
  obtain ⟨_, _, _, _, _, rfl⟩ := by simpa using h
  rfl

end Checker.Model.Atom
