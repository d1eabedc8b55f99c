import Checker.Model.Context
import Proof.Model.Equality
import Proof.Result
import Spec.Meaning.Op

/-! What it is for an interpretation to agree with a model. -/

namespace Checker.Model
open Spec

variable {D : Domains} {I : Interpretation D}

def Graph.Valid (sorts : Sorts) (graph : Graph) : Prop :=
  graph.results.Valid sorts ∧ ∀ tuple ∈ graph.tuples, AllValid sorts tuple

noncomputable def Graph.apply {sorts : Sorts} (W : World sorts D) (graph : Graph)
    (arguments : List (Value D)) : Value D :=
  arguments.foldl Value.select (graph.results.value W)

structure Context.Agrees (context : Context) (W : World context.sorts D) (I : Interpretation D) :
    Prop where
  constructor : I.constructor = W.base.constructor
  fields : I.fields = W.base.fields
  valid {function : Interpreted} {graph : Graph} :
    context.graphs[function]? = some graph → graph.Valid context.sorts
  function {number : Nat} {graph : Graph} {arguments : List (Value D)} {result : Srt} :
    context.graphs[Interpreted.declared number]? = some graph → arguments.length = graph.arity →
    (graph.apply W arguments).sort = result →
    I.function number result arguments = (graph.apply W arguments).as result
  unspecified {op : Op} {result : Srt} {operands : List (Value D)} {function : Interpreted}
      {count : Nat} {graph : Graph} :
    openCase result op (operands.map (·.sort)) = some (function, count) →
    context.graphs[function]? = some graph →
    I.unspecified op result operands = (graph.apply W (operands.take count)).as result

@[simp] theorem computed_eq_ok {α : Type} {option : Option α} {a : α} :
    computed option = .ok a ↔ option = some a := expect_eq_ok

namespace Context
variable {context : Context} {W : World context.sorts D} {operands : List Datum} {x : Datum}

theorem lookUp_sound (agrees : context.Agrees W I) {function : Interpreted}
    (valid : AllValid context.sorts operands) (h : context.lookUp function operands = .ok x) :
    ∃ graph, context.graphs[function]? = some graph ∧ operands.length = graph.arity ∧
      x.Denotes W (graph.apply W (operands.map (·.value W))) := by
  obtain ⟨graph, found, arity, h⟩ := by simpa [lookUp] using h
  exact ⟨graph, found, arity,
    Datum.selectAll_sound (Sorts.same_sound W) (agrees.valid found).1 valid h⟩

theorem function_sound (agrees : context.Agrees W I) {number : Nat}
    (valid : AllValid context.sorts operands)
    (h : context.lookUp (.declared number) operands = .ok x) :
    x.Denotes W ⟨x.sort, I.function number x.sort (operands.map (·.value W))⟩ := by
  obtain ⟨graph, found, arity, denotes⟩ := lookUp_sound agrees valid h
  rw [agrees.function found (by simpa) denotes.sort.symm]
  exact ⟨denotes.1, denotes.2.trans (Value.coerce_eq denotes.sort.symm).symm⟩

theorem unspecified_sound (agrees : context.Agrees W I) {op : Op} {result : Srt}
    (valid : AllValid context.sorts operands) (h : context.unspecified op result operands = .ok x)
    (fits : x.sort = result) :
    x.Denotes W ⟨result, I.unspecified op result (operands.map (·.value W))⟩ := by
  obtain ⟨function, count, isOpen, h⟩ := by simpa [unspecified] using h
  obtain ⟨graph, found, _, denotes⟩ :=
    lookUp_sound agrees (fun y member => valid y (List.mem_of_mem_take member)) h
  rw [agrees.unspecified (Datum.sorts_values valid ▸ isOpen) found, ← List.map_take]
  exact ⟨denotes.1, denotes.2.trans (Value.coerce_eq (denotes.sort.symm.trans fits)).symm⟩

end Context

/-- If each member of a list is of some form, the list is the image of what they hold. -/
theorem eq_map_of_mapM {α β : Type} {view : α → Option β} {make : β → α}
    (inverse : ∀ a b, view a = some b → a = make b) {list : List α} {views : List β}
    (h : list.mapM view = some views) : list = views.map make := by
  induction list generalizing views with
  | nil => cases h; rfl
  | cons a rest ih =>
    obtain ⟨b, first, others, later, rfl⟩ := by simpa [Option.bind_eq_some_iff] using h
    rw [List.map, ← inverse a b first, ← ih later]

end Checker.Model
