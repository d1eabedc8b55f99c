import Checker.Model.Arithmetic
import Proof.Model.Context

/-! The operators on Int and Real are evaluated as the standard has them. -/

namespace Checker.Model
open Spec

variable {D : Domains} {I : Interpretation D} {op : Op}

theorem Datum.eq_of_int? (x : Datum) (n : Int) (h : x.int? = some n) : x = .int n := by
  unfold int? at h; split at h <;> cases h; rfl

theorem Datum.eq_of_rational? (x : Datum) (q : Rat) (h : x.rational? = some q) :
    x = .rational q := by
  unfold rational? at h; split at h <;> cases h; rfl

theorem inRing_int {terms : List Int} {n : Int} (h : inRing op terms = some n) :
    op.apply I .int (terms.map .int) = .int n := by
  unfold inRing at h
  split at h <;> cases h <;> simp [Op.apply, Op.inRing, Function.comp_def, List.sum, *]

theorem inRing_rational {terms : List Rat} {q : Rat} {result : Srt} (isReal : result ≠ .int)
    (h : inRing op terms = some q) :
    op.apply I result (terms.map fun q => .real (ofRat q)) = .real (ofRat q) := by
  have sum (terms : List Rat) :
    (terms.map (ofRat (R := D.Real))).sum = ofRat (terms.foldr (· + ·) 0) := by
    induction terms <;> simp [*]
  have product (factors : List Rat) :
      (factors.map (ofRat (R := D.Real))).foldr (· * ·) 1 = ofRat (factors.foldr (· * ·) 1) := by
    induction factors <;> simp [*]
  unfold inRing at h
  split at h <;> cases h
  case h_4 rest _ => cases rest <;> simp_all [Op.apply, Op.inRing, Function.comp_def]
  all_goals simp [Op.apply, Op.inRing, Function.comp_def, *]

theorem Context.applyArithmetic_sound {context : Context} {W : World context.sorts D}
    (agrees : context.Agrees W I) {result : Srt} {operands : List Datum} {x : Datum}
    (valid : AllValid context.sorts operands)
    (h : context.applyArithmetic op result operands = .ok x) (fits : x.sort = result) :
    x.Denotes W (op.apply I result (operands.map (·.value W))) := by
  have free := fun h => unspecified_sound (op := op) agrees valid h fits
  unfold applyArithmetic at h
  split at h
  iterate 2 cases h; simp [Datum.Denotes, Atom.value, Op.apply, Chain, Value.truth]
  iterate 3
    split at h
    next isZero => simpa [Atom.value, Op.apply, isZero] using free h
    next isNonzero => cases h; simp [Datum.Denotes, Atom.value, Op.apply, isNonzero]
  iterate 2 cases h; simp [Datum.Denotes, Atom.value, Op.apply]
  clear free
  rw [computed_eq_ok] at h
  split at h <;> simp [Option.bind_eq_some_iff] at h
  next isInt =>
    obtain ⟨terms, viewed, number, computed, rfl⟩ := h
    rw [eq_map_of_mapM Datum.eq_of_int? viewed, isInt]
    simpa [Datum.Denotes, Function.comp_def] using (inRing_int computed).symm
  next isReal =>
    obtain ⟨terms, viewed, number, computed, rfl⟩ := h
    rw [eq_map_of_mapM Datum.eq_of_rational? viewed]
    simpa [Datum.Denotes, Function.comp_def] using (inRing_rational isReal computed).symm

end Checker.Model
