import Spec.Meaning.Value

/-! Values, by their sorts and their projections. These lemmas hide the dependent pair. -/

namespace Spec.Value
variable {D : Domains} {v w : Value D} {s : Srt}

@[simp] theorem as_mk (x : D.of s) : (Value.mk s x).as s = x := by simp [as]
@[simp] theorem sort_coerce : (v.coerce s).sort = s := rfl
@[simp] theorem as_coerce : (v.coerce s).as s = v.as s := as_mk _

theorem coerce_eq (h : v.sort = s) : v.coerce s = v := by
  subst h; cases v; simp [coerce]

@[simp] theorem coerce_mk (x : D.of s) : (Value.mk s x).coerce s = ⟨s, x⟩ := coerce_eq rfl
@[simp] theorem coerce_coerce : (v.coerce s).coerce s = v.coerce s := coerce_eq rfl

theorem eq_of_as (hv : v.sort = s) (hw : w.sort = s) (h : v.as s = w.as s) : v = w := by
  rw [← coerce_eq hv, ← coerce_eq hw, coerce, coerce, h]

@[simp] theorem sort_bool (b : Bool) : (bool b : Value D).sort = .bool := rfl
@[simp] theorem sort_truth (p : Prop) : (truth p : Value D).sort = .bool := rfl
@[simp] theorem sort_int (n : Int) : (int n : Value D).sort = .int := rfl
@[simp] theorem sort_real (x : D.Real) : (real x).sort = .real := rfl
@[simp] theorem sort_bitVec {n : Nat} (x : BitVec n) : (bitVec x : Value D).sort = .bitVec n := rfl

@[simp] theorem toBool_bool (b : Bool) :
    (bool b : Value D).toBool = b := as_mk (D := D) (s := .bool) b
@[simp] theorem toInt_int (n : Int) : (int n : Value D).toInt = n := as_mk (D := D) (s := .int) n
@[simp] theorem toReal_real (x : D.Real) : (real x).toReal = x := as_mk (s := .real) x
@[simp] theorem toBitVec_bitVec {n : Nat} (x : BitVec n) : (bitVec x : Value D).toBitVec n = x :=
  as_mk (D := D) (s := .bitVec n) x

@[simp] theorem toBool_truth {p : Prop} : (truth p : Value D).toBool = true ↔ p := by simp [truth]
@[simp] theorem toBool_truth_eq_false {p : Prop} : (truth p : Value D).toBool = false ↔ ¬p := by
  simp [truth]

@[simp] theorem coerce_bool : v.coerce .bool = bool v.toBool := rfl
@[simp] theorem coerce_int : v.coerce .int = int v.toInt := rfl
@[simp] theorem coerce_real : v.coerce .real = real v.toReal := rfl
@[simp] theorem coerce_bitVec {n : Nat} : v.coerce (.bitVec n) = bitVec (v.toBitVec n) := rfl

theorem eq_bool (h : v.sort = .bool) : v = bool v.toBool := (coerce_eq h).symm
theorem eq_int (h : v.sort = .int) : v = int v.toInt := (coerce_eq h).symm
theorem eq_real (h : v.sort = .real) : v = real v.toReal := (coerce_eq h).symm
theorem eq_bitVec {n : Nat} (h : v.sort = .bitVec n) : v = bitVec (v.toBitVec n) :=
  (coerce_eq h).symm

@[simp] theorem bool_inj {a b : Bool} : (bool a : Value D) = bool b ↔ a = b :=
  ⟨fun h => by simpa using congrArg toBool h, congrArg _⟩
@[simp] theorem int_inj {a b : Int} : (int a : Value D) = int b ↔ a = b :=
  ⟨fun h => by simpa using congrArg toInt h, congrArg _⟩
@[simp] theorem real_inj {a b : D.Real} : real a = real b ↔ a = b :=
  ⟨fun h => by simpa using congrArg toReal h, congrArg _⟩
@[simp] theorem bitVec_inj {n : Nat} {a b : BitVec n} : (bitVec a : Value D) = bitVec b ↔ a = b :=
  ⟨fun h => by simpa using congrArg (toBitVec · n) h, congrArg _⟩

@[simp] theorem bool_toBool_truth {p : Prop} :
    (bool (truth p : Value D).toBool : Value D) = truth p :=
  (eq_bool rfl).symm

@[simp] theorem number_int (n : Int) : (int n : Value D).number = n := by simp [number]
@[simp] theorem number_real (x : D.Real) : (real x).number = x := by simp [number]

variable {index element : Srt} {i : Value D} {f : Value D → Value D}

@[simp] theorem sort_array : (array (.array index element) f).sort = .array index element := rfl

theorem select_array (h : i.sort = index) :
    (array (.array index element) f).select i = (f i).coerce element := by
  show (f (i.coerce index)).coerce element = _
  rw [coerce_eq h]

theorem sort_select (h : v.sort = .array index element) : (v.select i).sort = element := by
  cases v; subst h; rfl

/-- Extensionality. -/
theorem eq_of_select (hv : v.sort = .array index element) (hw : w.sort = .array index element)
    (h : ∀ i : Value D, i.sort = index → v.select i = w.select i) : v = w := by
  obtain ⟨_, f⟩ := v; obtain ⟨_, g⟩ := w
  dsimp only at hv hw; subst hv hw
  congr; funext x
  simpa [select] using h ⟨index, x⟩ rfl

end Spec.Value
