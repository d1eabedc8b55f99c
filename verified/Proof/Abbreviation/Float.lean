import Checker.Abbreviation.Float
import Proof.BitVec.Apply
import Proof.Float.Value
import Proof.Hypotheses

/-! Each abbreviation of floating point has the value of the operator that it stands for. -/

namespace Checker
open Spec Value

variable {D : Domains} {I : Interpretation D} {env : Env D} {format : Format} {t : Term}

namespace Floats

theorem eval_chain {link : Term → Term → Term} {related : Extended D.Real → Extended D.Real → Prop}
    (h : ∀ a b, (link a b).eval I env = truth (related (a.eval I env).exact (b.eval I env).exact))
    (operands : List Term) : (chain link operands).eval I env =
      truth (Chain related ((operands.map (·.eval I env)).map (·.exact))) := by
  have links : ((List.zipWith link operands operands.tail).map (·.eval I env)).all (·.toBool) ↔
      Chain related ((operands.map (·.eval I env)).map (·.exact)) := by
    induction operands with
    | nil => simp [Chain]
    | cons a rest ih => cases rest <;> simp_all [Chain]
  unfold chain
  split
  · simp [h, Chain]
  · simpa only [Term.eval_apply, Op.apply, coerce_bool, toBool_bool, bool_eq_truth_iff] using links

@[simp] theorem eval_test {op : FloatOp} {operands : List Term} : (test op operands).eval I env =
    bool (op.apply I .bool (operands.map (·.eval I env))).toBool := by simp [test, Op.apply]

theorem eval_ofBits {bits : Term} : (ofBits format bits).eval I env =
    float format (format.decode (bits.eval I env).toUnsigned) := by
  rw [ofBits, Term.eval_apply]
  exact coerce_float ⟨_, rfl⟩

theorem eval_special {bits : Nat} {x : Extended Rat} (h : special format bits = .ok t)
    (spells : format.IsProper → format.Spells bits x) :
    t.eval I env = (float format x).coerce (.float format) := by
  simp only [special, bind_eq_ok, ensure_eq_ok, pure_eq_ok, decide_eq_true_eq] at h
  obtain ⟨_, proper, rfl⟩ := h
  obtain ⟨rfl, fits⟩ := spells proper
  simp [constant, eval_ofBits, Nat.mod_eq_of_lt fits, coerce_float]

theorem eval_of_bitsOf {bits width : Nat} (h : bitsOf? t = some bits)
    (sort : t.sort = .bitVec width) :
    t.eval I env = bitVec (.ofNat width bits) := by
  unfold bitsOf? at h
  split at h <;> cases h
  cases sort
  simp [Term.eval, Head.apply, Op.apply]

theorem eval_joinFields {sign exponent fraction : Term} (hs : sign.sort = .bitVec 1)
    (he : exponent.sort = .bitVec format.exponent) (hf : fraction.sort = .bitVec format.fraction) :
    (joinFields format sign exponent fraction).eval I env =
      bitVec ((sign.eval I env).toBitVec 1 ++ (exponent.eval I env).toBitVec format.exponent ++
        (fraction.eval I env).toBitVec format.fraction) := by
  unfold joinFields
  split
  next s e m =>
    simp [eval_of_bitsOf s hs, eval_of_bitsOf e he, eval_of_bitsOf m hf, -BitVec.toNat_append]
  next =>
    simp only [Term.eval_apply, List.map]
    rw [eq_bitVec (Term.sort_eval.trans hs), eq_bitVec (Term.sort_eval.trans he),
      eq_bitVec (Term.sort_eval.trans hf)]
    simp [Op.apply]

end Floats

open Floats in
theorem unfoldFloat_sound {op : FloatOp} {sort : Srt} {arguments : List Term} {t : Term}
    (h : unfoldFloat op sort arguments = .ok t) (env : Env D) :
    t.eval I env = ((Op.float op).apply I sort (arguments.map (·.eval I env))).coerce sort := by
  unfold unfoldFloat at h
  split at h
  · exact eval_special h Format.spells_nan
  · exact eval_special h Format.spells_infinity
  · exact eval_special h Format.spells_zero
  · simp at h
    obtain ⟨⟨hs, he, hf⟩, rfl⟩ := h
    rw [eval_ofBits, eval_joinFields hs he hf, toUnsigned_bitVec]
    exact (coerce_float ⟨_, rfl⟩).symm
  · simp at h
    obtain ⟨sort, rfl⟩ := h
    have has := (has_toFloat ((Term.sort_eval (I := I) (env := env)).trans sort)).withSign not
    simp only [Term.eval_apply, List.map, Op.apply, FloatOp.apply, FloatOp.exact, Srt.format]
    rw [coerce_float has, exact_float has, exact_withSign]
    rfl
  iterate 5
    cases h
    refine .trans ?_ (eq_bool rfl)
    exact eval_chain (operands := _) fun a b => by
      simp [isEqual, Op.apply, FloatOp.apply, Chain, bool_eq_truth_iff]
  · cases h
    simp [Op.apply, FloatOp.apply, bool_eq_truth_iff]
  · cases h
    exact Term.eval_apply

end Checker
