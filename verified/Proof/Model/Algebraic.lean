import Checker.Model.Algebraic
import Proof.Model.Context

/-! The operators on Real are evaluated as the standard has them, also on algebraic numbers. -/

namespace Checker.Model
open Spec Algebra Analysis

variable {D : Domains} {I : Interpretation D} {sorts : Sorts}

theorem Datum.values_of_fractions {W : World sorts D} {operands : List Datum} {all : List Fraction}
    (valid : AllValid sorts operands) (h : operands.mapM fraction? = some all) :
    operands.map (·.value W) = all.map (fun a => .real (a.value (sorts.extension.env D.Real))) ∧
      ∀ a ∈ all, a.Is (sorts.extension.env D.Real) (a.value (sorts.extension.env D.Real)) := by
  induction operands generalizing all with
  | nil => cases h; simp
  | cons x rest ih =>
    obtain ⟨a, first, others, viewed, rfl⟩ := by simpa [Option.bind_eq_some_iff] using h
    obtain ⟨own, later⟩ := List.forall_mem_cons.mp valid
    cases x <;> try contradiction
    obtain ⟨value, isValue⟩ := Atom.fraction_sound (W := W) (valid_atom.mp own) first
    obtain ⟨values, are⟩ := ih later viewed
    exact ⟨by simp [value, values], List.forall_mem_cons.mpr ⟨isValue, are⟩⟩

section
variable {env : Nat → D.Real} {all : List Fraction} (h : ∀ a ∈ all, a.Is env (a.value env))
include h

theorem is_sumOf : (sumOf all).Is env (all.map (·.value env)).sum := by
  induction all with
  | nil => simpa [sumOf] using Fraction.is_ofRational (env := env) 0
  | cons a rest ih => exact (h a (.head _)).add (ih (List.forall_mem_cons.mp h).2)

theorem is_productOf {point : Point} (isPoint : point.Is env) :
    (productOf point all).Is env ((all.map (·.value env)).foldr (· * ·) 1) := by
  induction all with
  | nil => simpa [productOf] using Fraction.is_ofRational (env := env) 1
  | cons a rest ih => exact ((h a (.head _)).mul (ih (List.forall_mem_cons.mp h).2)).reduce isPoint

end

theorem Context.applyAlgebraic_sound {context : Context} {W : World context.sorts D}
    (agrees : context.Agrees W I) {op : Op} {result : Srt} {operands : List Datum} {x : Datum}
    (valid : AllValid context.sorts operands)
    (h : context.applyAlgebraic op result operands = .ok x) (fits : x.sort = result) :
    x.Denotes W (op.apply I result (operands.map (·.value W))) := by
  have free := fun h => unspecified_sound (op := op) agrees valid h fits
  have isPoint := context.sorts.extension.is_env (R := D.Real)
  have real {a : Fraction} {r : D.Real} {reason : String}
    (isValue : a.Is (context.sorts.extension.env D.Real) r)
      (h : (ensure (result ≠ .int) reason >>= fun _ =>
        Datum.atom <$> Atom.ofFraction context.sorts.extension.point a) = .ok x) :
      result ≠ .int ∧ x.Denotes W (.real r) := by
    obtain ⟨isReal, atom, made, rfl⟩ := by simpa using h
    exact ⟨isReal, Datum.valid_atom.mpr (Atom.ofFraction_valid made),
      Datum.value_atom.trans (Atom.ofFraction_value isValue made)⟩
  obtain ⟨all, viewed, h⟩ := bind_eq_ok.mp h
  obtain ⟨values, are⟩ := Datum.values_of_fractions (W := W) valid (computed_eq_ok.mp viewed)
  rw [values] at free ⊢
  dsimp only at h
  split at h
  · obtain ⟨_, order, rfl⟩ := map_eq_ok.mp h
    obtain rfl := (are _ (.head _)).compare isPoint (are _ (.tail _ (.head _))) _ order
    have (u v : D.Real) : Analysis.sign (u - v) ≤ 0 ↔ u ≤ v := by
      have := sign_cases (u - v)
      clear real free are values; grind only
    simp [Datum.Denotes, Op.apply, Chain, Value.truth, this]
  · obtain ⟨_, found, rfl⟩ := map_eq_ok.mp h
    obtain rfl := (are _ (.head _)).floor isPoint _ found
    simp [Datum.Denotes, Op.apply]
  · obtain ⟨isReal, denotes⟩ := real (is_sumOf are) h
    simpa [Op.apply, Op.inRing, isReal, Function.comp_def] using denotes
  · obtain ⟨isReal, denotes⟩ := real (is_productOf are isPoint) h
    simpa [Op.apply, Op.inRing, isReal, Function.comp_def] using denotes
  · obtain ⟨isReal, denotes⟩ := real (are _ (.head _)).neg h
    simpa [Op.apply, Op.inRing, isReal] using denotes
  · obtain ⟨isReal, denotes⟩ :=
      real ((are _ (.head _)).add (is_sumOf (List.forall_mem_cons.mp are).2).neg) h
    simpa [Op.apply, Op.inRing, isReal, Function.comp_def,
      Lean.Grind.Ring.sub_eq_add_neg] using denotes
  · obtain ⟨_, found, h⟩ := bind_eq_ok.mp h
    obtain rfl := (are _ (.tail _ (.head _))).sign isPoint _ found
    split at h <;> rename_i isZero <;> rw [sign_eq_zero] at isZero
    · simpa [Op.apply, isZero] using free h
    · simpa [Op.apply, isZero, Lean.Grind.Field.div_eq_mul_inv] using
        (real ((are _ (.head _)).mul ((are _ (.tail _ (.head _))).inverse isZero)) h).2
  · cases h

end Checker.Model
