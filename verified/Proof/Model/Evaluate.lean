import Checker.Model.Evaluate
import Proof.Model.Lambda
import Proof.Model.Operator

/-! A term evaluates to the value that it has in every interpretation that agrees with the model. -/

namespace Checker.Model
open Spec Evaluation

variable {D : Domains} {I : Interpretation D} {env : Env D} {context : Context}
  {W : World context.sorts D} {invariant : Memory → Prop} {t : Term}

theorem operandsOf_yields {evaluate : Term → Evaluation Datum}
    (sound : ∀ t, Yields invariant (evaluate t) (·.Denotes W (t.eval I env))) (terms : List Term) :
    Yields invariant (operandsOf evaluate terms) fun operands =>
      AllValid context.sorts operands ∧ operands.map (·.value W) = terms.map (·.eval I env) := by
  induction terms with
  | nil => exact .pure ⟨nofun, rfl⟩
  | cons t rest ih =>
    exact (sound t).bind fun x first => ih.bind fun operands others =>
      .pure ⟨List.forall_mem_cons.mpr ⟨first.1, others.1⟩, by simp [first.2, others.2]⟩

theorem select_of_lambda {index : Srt} {body : Term} (h : lambda? t = some (index, body))
    {i : Value D} (fits : i.sort = index) :
    (t.eval I env).select i = body.eval I (env.bind [i]) := by
  unfold lambda? at h
  split at h <;> simp at h
  rename_i head arguments
  obtain ⟨⟨tight, sort⟩, rfl, rfl⟩ := h
  rw [eval_tight tight, head, arguments, sort, Head.apply, Value.coerce_eq Value.sort_array,
    Value.select_array fits, Value.coerce_eq fits]
  exact Value.coerce_eq Term.sort_eval

theorem Memory.Sound.recall {memory : Memory} (h : memory.Sound W I env) {x : Datum}
    (found : memory.recall t = some (some x)) : x.Denotes W (t.eval I env) := by
  unfold Memory.recall at found
  split at found
  next isClosed => exact Term.eval_closed isClosed ▸ h.1 t x found
  next => exact h.2 t x found

theorem Memory.Sound.note {memory : Memory} (h : memory.Sound W I env) {result : Option Datum}
    (denotes : ∀ x ∈ result, x.Denotes W (t.eval I env)) :
    (memory.note t result).2.Sound W I env ∧ (memory.note t result).1 = result := by
  have same : (memory.note t result).1 = result := by cases result <;> simp [Memory.note]
  refine ⟨?_, same⟩
  rw [← same] at denotes
  simp only [Memory.note] at denotes ⊢
  split
  next isClosed => exact ⟨h.1.insert (by rwa [Term.eval_closed isClosed] at denotes), h.2⟩
  next => exact ⟨h.1, h.2.insert denotes⟩

namespace Context
variable (agrees : context.Agrees W I)
include agrees

theorem applyTo_yields {evaluate : Term → Evaluation Datum} {op : Op} {result : Srt}
    {arguments : List Term}
    (sound : ∀ t, Yields invariant (evaluate t) (·.Denotes W (t.eval I env))) :
    Yields invariant (context.applyTo evaluate op result arguments) fun x =>
      x.sort = result → x.Denotes W (op.apply I result (arguments.map (·.eval I env))) :=
  (operandsOf_yields sound arguments).bind fun _ ⟨valid, values⟩ =>
    ofResult_yields.weaken fun _ h fits => values ▸ apply_sound agrees valid h fits

theorem step_yields {evaluate : Evaluator} (sound : evaluate.Sound W I) {variables : Variables}
    (agree : variables.Agree W env) :
    Yields (Memory.Sound W I env) (context.step evaluate variables t) fun x => x.sort = t.sort →
      x.Denotes W (t.head.apply I (env.take t.reach) t.sort fun values =>
        t.arguments.map (·.eval I (env.bind values))) := by
  obtain ⟨head, sort, arguments, hash, reach⟩ := t
  have part := sound agree
  unfold step
  dsimp only
  split <;> simp only [Head.apply, Env.bind_nil]
  next =>
    refine (all_yields fun t _ => toBool_yields (part t)).map fun answer h _ => ?_
    refine ⟨Datum.valid_bool, Datum.value_bool.trans (congrArg _ (Eq.symm ?_))⟩
    cases answer
    · obtain ⟨t, member, isFalse⟩ := h
      simpa using ⟨t, by simpa using member, by simp [← isFalse.2]⟩
    · simpa using fun t member => by simp [← (h t (Listing.mem_ofList.mpr member)).2]
  next =>
    refine (toBool_yields (part _)).bind fun condition h => ?_
    cases condition <;> exact (part _).weaken fun x denotes _ => by
      simpa [Op.apply, ← h.2] using denotes
  next =>
    split
    next found =>
      obtain ⟨isLambda, fits⟩ := Option.filter_eq_some_iff.mp found
      refine (part _).bind fun i denotes => ?_
      refine (under_sound sound agree _ (.single denotes.1)).weaken fun x h _ => ?_
      simp only [List.map, Op.apply]
      rw [select_of_lambda isLambda (Term.sort_eval.trans (of_decide_eq_true fits).symm),
        ← denotes.2]
      exact h _ (.single denotes.1)
    next => exact applyTo_yields agrees part
  next => exact applyTo_yields agrees part
  next =>
    refine decided_yields fun x found _ => ?_
    obtain ⟨isSeen, found⟩ := Option.ite_none_right_eq_some.mp found
    rw [Env.take, if_pos isSeen]
    exact agree _ x (Option.join_eq_some_iff.mp found)
  next =>
    exact (forall_yields agrees (under_sound sound agree)).map fun _ h _ =>
      Datum.denotes_truth (by simpa using h)
  next => exact (lambda_yields (under_sound sound agree _)).weaken fun _ h fits => fits ▸ h
  next => exact .throw

theorem evaluateWithin_sound (depth : Nat) :
    Evaluator.Sound W I (context.evaluateWithin depth) := by
  induction depth using Nat.strongRecOn with | _ depth ih
  intro variables env agree t
  unfold evaluateWithin
  refine (Yields.get.map (R := fun found => ∀ x, found = some (some x) → x.Denotes W (t.eval I env))
    fun _ kept _ => Memory.Sound.recall kept).bind fun found recalled => ?_
  split
  · exact decided_yields fun x h => recalled x (congrArg some h)
  split
  · exact .throw
  refine (attempt_yields (step_yields agrees (ih _ (by omega)) agree)).bind fun result stepped => ?_
  refine ofResult_yields.bind fun _ checked => ?_
  have denotes : ∀ x ∈ result, x.Denotes W (t.eval I env) := by
    rintro x ⟨⟩
    obtain ⟨tight, fits⟩ := by simpa using checked
    have denotes := stepped x rfl fits
    rwa [eval_tight tight, Value.coerce_eq (denotes.sort.symm.trans fits)]
  exact (Yields.modifyGet (P := (· = result)) fun _ kept => Memory.Sound.note kept denotes).bind
    fun _ same => decided_yields (same ▸ denotes)

theorem evaluate_sound {shared : Std.HashSet Datum} {terms : List Term} {data : List Datum}
    (h : context.evaluate shared terms = .ok data) :
    AllValid context.sorts data ∧ data.map (·.value W) = terms.map (·.value I) := by
  unfold evaluate at h
  split at h <;> cases h
  have agree : Variables.Agree W [] .empty := by simp [Variables.Agree]
  exact (operandsOf_yields (evaluateWithin_sound agrees _ agree) terms).of_ok
    ⟨Results.sound_empty, Results.sound_empty⟩ ‹_›

/-- If all the formulas evaluate to one truth value, they have it. -/
theorem evaluate_truth {shared : Std.HashSet Datum} {formulas : List Term} {data : List Datum}
    {truth : Bool} (h : context.evaluate shared formulas = .ok data)
    (all : ∀ x ∈ data, x = .bool truth) :
    ∀ t ∈ formulas, t.Holds I ↔ truth := fun t member => by
  obtain ⟨x, found, value⟩ :=
    List.mem_map.mp ((evaluate_sound agrees h).2 ▸ List.mem_map_of_mem member)
  simp [Term.Holds, ← value, all x found]

end Context
end Checker.Model
