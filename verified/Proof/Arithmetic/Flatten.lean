import Proof.Arithmetic.Operators
import Std.Data.HashMap.Lemmas

/-! Flattening keeps the value of a sum, in whatever order the weights are handed over. -/

namespace Checker.Arithmetic
noncomputable section
open Spec Lean.Grind

variable {D : Domains} {I : Interpretation D} {t : Term}

namespace Combination

@[simp] def value (I : Interpretation D) : Combination → D.Real
  | [] => 0
  | (t, weight) :: rest => ofRat weight * valueOf I t + value I rest

theorem value_map (terms : List Term) (weight : Rat) :
    value I (terms.map (·, weight)) = ofRat weight * (terms.map (valueOf I)).sum := by
  induction terms <;> simp [Semiring.mul_zero, Semiring.left_distrib, *]

theorem value_perm {a b : Combination} (h : a.Perm b) : a.value I = b.value I := by
  induction h <;> grind [value]

theorem value_filter {sum : Combination} {keep : Term × Rat → Bool}
    (h : ∀ summand ∈ sum, ¬keep summand → summand.2 = 0) :
    value I (sum.filter keep) = sum.value I := by
  induction sum with
  | nil => rfl
  | cons summand rest ih =>
    have ih := ih fun s member => h s (.tail _ member)
    by_cases kept : keep summand
    · simp [kept, ih]
    · simp [kept, ih, h summand (.head _) kept]; grind

theorem value_remove {sum : Combination} {weight : Rat} (member : (t, weight) ∈ sum)
    (distinct : sum.Pairwise (·.1 ≠ ·.1)) :
    sum.value I = ofRat weight * valueOf I t + value I (sum.filter (¬t == ·.1)) := by
  induction distinct with
  | nil => contradiction
  | @cons first rest differs _ ih =>
    obtain rfl | member := List.mem_cons.mp member
    · rw [List.filter_cons_of_neg (by simp), value_filter (by grind), value]
    · rw [List.filter_cons_of_pos (by grind), value, value, ih member]; grind

end Combination

theorem inRing_splitFactors (factors : List Term) : Op.mul.inRing (factors.map (valueOf I)) =
    ofRat (splitFactors factors).1 * Op.mul.inRing ((splitFactors factors).2.map (valueOf I)) := by
  simp only [Op.inRing]
  fun_induction splitFactors factors
  · simp [Semiring.one_mul]
  next h ih => simp_all [valueOf_constant h, Semiring.mul_assoc]
  · simp_all; grind

theorem value_parts {parts : Combination} (h : parts? t = some parts) :
    valueOf I t = parts.value I := by
  unfold parts? at h
  repeat' split at h
  all_goals cases h
  next head uniform =>
    simp [valueOf_inRing head uniform, Op.inRing, Combination.value_map, Semiring.one_mul]
  next head arguments uniform => simp [valueOf_inRing head uniform, arguments, Op.inRing]; grind
  next rest nonempty head arguments uniform =>
    cases rest
    · exact absurd rfl nonempty
    · simp [valueOf_inRing head uniform, arguments, Op.inRing, Combination.value_map]; grind
  next head _ _ _ factors uniform =>
    rw [valueOf_inRing head uniform (by simp), inRing_splitFactors, factors]
    simp [Op.inRing]; grind
  next head arguments _ _ constant h =>
    have divisor := valueOf_constant (I := I) constant
    rw [valueOf_divide head arguments h.2.1 h.2.2 (by simpa [divisor] using h.1), divisor]
    simp [Field.div_eq_mul_inv, CommSemiring.mul_comm, Semiring.add_zero]
  next head arguments sort => simp [valueOf_toReal head arguments sort]; grind

namespace Weights

def value (I : Interpretation D) (weights : Weights) : D.Real := Combination.value I weights.toList

theorem value_insert (weights : Weights) (weight : Rat) :
    value I (weights.insert t (weights.getD t 0 + weight)) =
      weights.value I + ofRat weight * valueOf I t := by
  rw [value, value, Combination.value_perm Std.HashMap.toList_insert_perm, Combination.value,
    Std.HashMap.getD_eq_getD_getElem?, ofRat_add]
  cases found : weights[t]? with
  | none =>
    rw [Combination.value_filter fun (_, _) member _ => by
      have := Std.HashMap.mem_toList_iff_getElem?_eq_some.mp member
      simp_all]
    simp; grind
  | some old =>
    rw [Combination.value_remove (Std.HashMap.mem_toList_iff_getElem?_eq_some.mpr found)
      (by simpa using weights.distinct_keys_toList), Option.getD_some]
    grind

theorem value_add (weights : Weights) (factor : Rat) (sum : Combination) :
    (weights.add factor sum).value I = weights.value I + ofRat factor * sum.value I := by
  fun_induction add weights factor sum
  · simp; grind
  next ih => rw [ih]; simp [value_insert]; grind

theorem value_unfold (weights : Weights) : (weights.unfold t).value I = weights.value I := by
  unfold unfold
  split
  next h => simp [value_add, value_parts h]; grind
  · rfl

end Weights

theorem value_flatten (sum : Combination) : (flatten sum).value I = sum.value I := by
  rw [flatten, Combination.value_filter (by simp)]
  refine List.foldlRecOn (motive := (Weights.value I · = _)) _ _ ?_ fun weights h _ _ => ?_
  · rw [Weights.value_add]; simp [Weights.value]; grind
  · rwa [Weights.value_unfold]

end
end Checker.Arithmetic
