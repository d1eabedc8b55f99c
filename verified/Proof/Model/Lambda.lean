import Proof.Model.Binder

/-! Where a `lambda` is decided, its value is right. -/

namespace Checker.Model
open Spec Evaluation

variable {D : Domains} {I : Interpretation D} {env : Env D} {context : Context}
  {W : World context.sorts D} {index : Srt} {meaning : List (Value D) → Value D}
  {under : Variables → Evaluation Datum}
  (sound : EvaluatesAt W (Memory.Sound W I env) under meaning)

include sound

theorem tabulate_yields {indices : Listing Datum} (fit : ∀ x ∈ indices, x.Fits context.sorts index)
    {start : Datum} (valid : start.Valid context.sorts) {count : Nat}
    (within : count ≤ indices.size) :
    Yields (Memory.Sound W I env) (tabulate context.sorts.same (under [some ·]) indices start count)
      fun array => array.Fits context.sorts start.sort ∧ ∀ k < count,
        (array.value W).select ((indices.nth k).value W) = meaning [(indices.nth k).value W] := by
  induction count with
  | zero => exact .pure ⟨⟨valid, rfl⟩, nofun⟩
  | succ count ih =>
    have own := fit _ (Listing.nth_mem within)
    refine (ih (by omega)).bind fun array ⟨fits, earlier⟩ => ?_
    refine (sound (.single own.1)).bind fun element denotes => ?_
    replace denotes := denotes _ (.single own.1)
    refine ofResult_yields.weaken fun after h => ?_
    obtain ⟨afterFits, _, values⟩ :=
      Datum.store_sound (Sorts.same_sound W) fits.1 own.1 denotes.1 (computed_eq_ok.mp h)
    refine ⟨fits.2 ▸ afterFits, fun k below => ?_⟩
    rw [values _ ((fit _ (Listing.nth_mem (by omega))).sort_value.trans own.2.symm)]
    split
    next same => rw [same, denotes.2]
    next differ => exact earlier k (by grind)

theorem Context.lambda_yields {body : Term} :
    Yields (Memory.Sound W I env) (context.lambda under index body) fun array =>
      array.Denotes W (.array array.sort fun i => meaning [i.coerce index]) := by
  have conclude {array : Datum} {element : Srt}
      (fits : array.Fits context.sorts (.array index element))
      (h : ∀ i : Value D, i.sort = index → (array.value W).select i = meaning [i]) :
      array.Denotes W (.array array.sort fun i => meaning [i.coerce index]) := by
    rw [fits.2]
    refine ⟨fits.1, Value.eq_of_select fits.sort_value rfl fun i isIndex => ?_⟩
    rw [Value.select_array isIndex, Value.coerce_eq isIndex, ← h i isIndex,
      Value.coerce_eq (Value.sort_select fits.sort_value)]
  refine freeIn_yields.bind fun free _ => ?_
  split
  · refine (decided_yields fun _ h => Option.filter_eq_some_iff.mp h).bind
      fun indices ⟨found, isSome⟩ => ?_
    have stock := Sorts.enumerate_sound (W := W) found
    have first :=
      Matches.single (W := W) (stock.fits _ (Listing.nth_mem (of_decide_eq_true isSome))).1
    refine (sound first).bind fun element denotes => ?_
    refine (tabulate_yields sound stock.fits (Datum.valid_constantArray (denotes _ first).1)
      (Nat.le_refl _)).weaken fun array ⟨fits, values⟩ => conclude fits fun i isIndex => ?_
    obtain ⟨_, ⟨k, below, rfl⟩, rfl⟩ := stock.complete rfl i isIndex
    exact values k below
  · have any (i : Value D) : Matches W [none] [i] := .cons nofun .nil
    refine (sound (any default)).bind fun element denotes => .pure ?_
    have valid := (denotes _ (any default)).1
    exact conclude ⟨Datum.valid_constantArray valid, rfl⟩ fun i _ =>
      (Datum.select_constantArray valid).trans (denotes _ (any i)).2

end Checker.Model
