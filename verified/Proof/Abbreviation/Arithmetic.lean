import Checker.Abbreviation.Arithmetic
import Proof.Real.Basic
import Proof.Result
import Proof.Term.Meaning

/-! The abbreviations of arithmetic mean what the standard, or z3, says. -/

namespace Checker
open Spec Value

variable {D : Domains} {I : Interpretation D} {env : Env D} {a t : Term}

@[simp] theorem Term.eval_of_integer {n : Int} {all : List Term} {hash : UInt64} {reach : Nat} :
    eval I env ⟨.op (.integer n), .int, all, hash, reach⟩ = int n := by
  rw [eval]; simp [Head.apply, Op.apply]

@[simp] theorem Term.eval_of_rational {q : Rat} {all : List Term} {hash : UInt64} {reach : Nat} :
    eval I env ⟨.op (.rational q), .real, all, hash, reach⟩ = real (ofRat q) := by
  rw [eval]; simp [Head.apply, Op.apply]

theorem Term.number_of_numeral {q : Rat} (h : a.numeral? = some q) :
    (a.eval I env).number = ofRat q := by
  unfold numeral? at h; split at h <;> cases h <;> simp

/-- The value of a numeric term, by its sort. -/
theorem Term.eval_numeric (h : a.sort = .int ∨ a.sort = .real) :
    (a.sort = .int ∧ ∃ n, a.eval I env = int n) ∨ (a.sort = .real ∧ ∃ x, a.eval I env = real x) :=
  h.imp (fun h => ⟨h, _, eq_int (by simpa)⟩) fun h => ⟨h, _, eq_real (by simpa)⟩

@[simp] theorem sort_negation : (negation a).sort = a.sort := by fun_cases negation a <;> rfl

theorem eval_negation :
    (negation a).eval I env = (Op.sub.apply I a.sort [a.eval I env]).coerce a.sort := by
  fun_cases negation a <;> simp [Op.apply, Op.inRing]

theorem eval_raise {n : Nat} (numeric : a.sort = .int ∨ a.sort = .real) (positive : n ≠ 0) :
    (raise a n).eval I env =
      if a.sort = .int then int ((a.eval I env).toInt ^ n) else real ((a.eval I env).toReal ^ n) := by
  have halves {R : Type} [Lean.Grind.CommRing R] (x : R) (n : Nat) :
      x ^ n = (if n % 2 = 1 then x else 1) * (x ^ (n / 2) * (x ^ (n / 2) * 1)) := by
    conv => lhs; rw [show n = n % 2 + (n / 2 + n / 2) by omega]
    rcases Nat.mod_two_eq_zero_or_one n with h | h <;> simp only [h, Lean.Grind.Semiring.pow_add] <;> grind
  fun_induction raise a n
  next n small =>
    obtain rfl : n = 1 := by omega
    rcases a.eval_numeric (I := I) (env := env) numeric with ⟨sort, _, h⟩ | ⟨sort, _, h⟩ <;>
      simp [sort, h] <;> grind
  next n large half ih =>
    replace ih : half.eval I env = _ := ih (by omega)
    rw [halves (a.eval I env).toInt, halves (a.eval I env).toReal]
    rcases numeric with sort | sort <;> by_cases odd : n % 2 = 1 <;>
      simp [sort, odd, ih, Op.apply, Op.inRing] <;> grind

theorem unfoldPower_sound {isTotal : Bool} {exponent : Term}
    (h : unfoldPower isTotal a exponent = .ok t)
    (numeric : a.sort = .int ∨ a.sort = .real) :
    t.eval I env = (Op.power isTotal).apply I a.sort [a.eval I env, exponent.eval I env] := by
  simp only [unfoldPower, bind_eq_ok, expect_eq_ok, ensure_eq_ok, decide_eq_true_eq] at h
  obtain ⟨q, found, -, ⟨natural, -⟩, h⟩ := h
  generalize q.num.toNat = n at natural h
  have value : (exponent.eval I env).number = ((n : Int) : D.Real) := by
    rw [Term.number_of_numeral found, natural, ofRat_intCast]
  simp only [Op.apply, value, floor_intCast, Int.toNat_natCast]
  split at h
  next positive => cases h; simp_all [eval_raise]
  next zero =>
    obtain ⟨defined, rfl⟩ := by simpa using h
    obtain rfl : n = 0 := by omega
    have defined : isTotal ∨ (a.eval I env).number ≠ 0 := defined.imp_right fun nonzero => by
      obtain ⟨p, found, nonzero⟩ := Option.any_eq_true _ _ |>.mp nonzero
      simpa [Term.number_of_numeral found] using nonzero
    rw [if_neg (by simp only [value, floor_intCast]; grind)]
    unfold Term.ofInteger; split <;> simp [Lean.Grind.Semiring.pow_zero]

theorem unfoldNumeric_sound {op : Op} {rest : List Term} (h : unfoldNumeric op a rest = .ok t)
    (numeric : a.sort = .int ∨ a.sort = .real) :
    t.eval I env = (op.apply I a.sort ((a :: rest).map (·.eval I env))).coerce a.sort := by
  have values := a.eval_numeric (I := I) (env := env) numeric
  unfold unfoldNumeric at h
  split at h <;> try cases h
  iterate 2
    rcases values with ⟨sort, _, h⟩ | ⟨sort, _, h⟩ <;> simp [sort, h, Op.apply, Op.inRing] <;> grind
  · exact eval_negation
  · rw [Term.eval_ite sort_negation, eval_negation]
    rcases values with ⟨sort, _, h⟩ | ⟨sort, _, h⟩ <;> split <;> rename_i sign <;>
      simp [sort, h, Op.apply, Op.inRing, Term.ofInteger] at sign ⊢
    iterate 2 omega
    · exact (absolute_of_nonneg sign).symm
    · exact (absolute_of_nonpos (by grind)).symm
  · have value := unfoldPower_sound (I := I) (env := env) h numeric
    have : t.sort = a.sort := by
      rw [← Term.sort_eval (I := I) (env := env), value, Op.apply]; grind [sort_int, sort_real]
    simpa [← value] using (coerce_eq (by simpa)).symm
  · rename_i sort
    rw [Term.eval_ite (by rfl), sort]
    simp only [Term.eval_le, Term.eval_apply, List.map]
    rw [eq_int (v := Term.eval I env ⟨_, .int, _, _, _⟩) Term.sort_eval]
    generalize (Term.eval I env ⟨_, .int, _, _, _⟩).toInt = b
    rcases Int.lt_trichotomy b 0 with sign | rfl | sign
    · simp [Op.apply, Op.inRing, Int.sign_eq_neg_one_of_neg sign, Int.ne_of_lt sign, Int.not_le.mpr sign]
    · simp [Op.apply]
    · simp [Op.apply, Int.sign_eq_one_of_pos sign, Int.ne_of_gt sign, Int.le_of_lt sign]
  · simp

theorem eval_unfoldCount {weights : List Int} {all : List Term} :
    (unfoldCount weights all).eval I env =
      (Op.count weights).apply I .int (all.map (·.eval I env)) := by
  have summands : (List.zipWith (fun weight (p : Term) => p.ite (.integer weight) (.integer 0))
      weights all).map (·.eval I env) = (List.zipWith (fun weight (a : Value D) =>
        if a.toBool then weight else 0) weights (all.map (·.eval I env))).map int := by
    have value (p : Term) (n : Int) :=
      Term.eval_ite (I := I) (env := env) (t := p) (a := .integer n) (b := .integer 0) rfl
    simp [List.zipWith_map_right, value, apply_ite int]
  simp only [Op.apply, unfoldCount]
  generalize List.zipWith _ weights (all.map (Term.eval I env)) = numbers at summands
  split
  next one found =>
    obtain ⟨n, rfl, value⟩ := List.map_eq_singleton_iff.mp (found ▸ summands).symm
    simp [value]
  next => simp [-List.map_zipWith, summands, Op.apply, Op.inRing, Function.comp_def]

theorem unfoldMixed_sound {op : Op} {sort : Srt} {all : List Term}
    (h : unfoldMixed op sort all = some t) :
    t.eval I env = (op.apply I sort (all.map (·.eval I env))).coerce sort := by
  unfold unfoldMixed at h
  split at h <;> simp at h <;> try subst h
  · simp [← h.2, Op.apply, h.1]
  · simp [Op.apply]
  · simpa [Op.apply, number] using eq_real Term.sort_eval
  · simp only [Term.eval_equal, Term.eval_apply, List.map]
    rw [eq_real (v := Term.eval I env ⟨_, .real, _, _, _⟩) Term.sort_eval]
    simp only [Op.apply, coerce_bool, bool_toBool_truth, coerce_int, coerce_real, toReal_real,
      toInt_int, number_int, real_inj]
    congr 1
    exact propext ⟨fun h => ⟨_, h.symm⟩, fun ⟨n, h⟩ => by simp [h]⟩
  · rename_i n _
    simp [Op.apply, show (n : Int) + 1 ≠ 0 by omega, Int.dvd_iff_emod_eq_zero]
  · simp [eval_unfoldCount, Op.apply]

end Checker
