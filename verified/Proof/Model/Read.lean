import Checker.Model.Tables
import Proof.Model.Evaluation

/-! What is read from a model is valid. Nothing more is needed of it: whatever functions the graphs
are, it is under those that the formulas are evaluated. -/

namespace Checker.Model
open Spec

variable {sorts : Sorts} {D : Domains}

@[simp] theorem wrongSort_ne_ok {α : Type} {a : α} : wrongSort ≠ .ok a := nofun

theorem readFloat_valid {format : Format} {bits : Nat} {a : Atom}
    (h : readFloat format bits = .ok a) :
    a.Valid sorts := by
  unfold readFloat at h
  dsimp only at h
  repeat' split at h
  all_goals cases h
  exact ⟨bits, rfl⟩

theorem readAtom_valid {definition : ValueDefinition} {sort : Srt} {a : Atom}
    (h : readAtom sorts definition sort = .ok a) : a.Valid sorts := by
  unfold readAtom at h
  repeat' split at h
  all_goals first
    | exact readFloat_valid h
    | exact Atom.ofFraction_valid h
    | obtain ⟨_, _, rfl⟩ := map_eq_ok.mp h
    | cases h
  all_goals simp [Atom.Valid, IsDeclared, *]

def Reader.Valid (sorts : Sorts) (reader : Reader) : Prop :=
  ∀ (key : ValueRef × Srt) x, reader.done[key]? = some x → x.Valid sorts

/-- Any result of the reading has the property. -/
abbrev Reads {α : Type} (sorts : Sorts) (reading : Reading α) (P : α → Prop) : Prop :=
  Yields (Reader.Valid sorts) reading P

theorem Reading.ofResult_reads {α : Type} {result : Result α} :
    Reads sorts (ofResult result) (result = .ok ·) := by
  cases result
  · exact .throw
  · exact .pure rfl

open Reading

section
variable (W : World sorts D) {read : ValueRef → Srt → Reading Datum}
  (sound : ∀ place sort, Reads sorts (read place sort) (·.Valid sorts))
include sound

theorem readAll_valid (places : List ValueRef) (parts : List Srt) :
    Reads sorts (readAll read places parts) (AllValid sorts) := by
  fun_induction readAll read places parts
  next => exact .pure nofun
  next ih =>
    exact (sound _ _).bind fun _ first => ih.bind fun _ others =>
      .pure (List.forall_mem_cons.mpr ⟨first, others⟩)
  next => exact .throw

include W in
theorem readEntries_valid {parameters : List Srt} {result : Srt} {graph : Graph}
    (valid : graph.Valid sorts) (entries : List (List ValueRef × ValueRef)) :
    Reads sorts (readEntries sorts.same read parameters result graph entries) (·.Valid sorts) := by
  induction entries generalizing graph with
  | nil => exact .pure valid
  | cons entry rest ih =>
    refine (readAll_valid sound _ _).bind fun tuple indices => (sound _ _).bind fun _ element => ?_
    refine ofResult_reads.bind fun _ _ => ofResult_reads.bind fun results h => ih ⟨?_, ?_⟩
    · exact Datum.valid_storeAll (Sorts.same_sound W) valid.1 indices element (computed_eq_ok.mp h)
    · exact List.forall_mem_cons.mpr ⟨indices, valid.2⟩

include W in
theorem readGraph_valid {parameters : List Srt} {result : Srt}
    {entries : List (List ValueRef × ValueRef)} {default : ValueRef} :
    Reads sorts (readGraph sorts.same read parameters result entries default) (·.Valid sorts) :=
  (sound _ _).bind fun _ valid => readEntries_valid W sound
    ⟨List.foldrRecOn parameters _ valid fun _ valid _ _ => Datum.valid_constantArray valid,
      fun _ h => (List.not_mem_nil h).elim⟩ _

end

theorem readOnce_valid {place : ValueRef} {sort : Srt} {read : Reading Datum}
    (sound : Reads sorts read (·.Valid sorts)) :
    Reads sorts (readOnce place sort read) (·.Valid sorts) := by
  refine (Yields.get.map (R := fun found => ∀ x : Datum, found = some x → x.Valid sorts)
    fun _ kept => kept _).bind fun found recalled => ?_
  cases found with
  | some x => exact .pure (recalled x rfl)
  | none =>
    refine sound.bind fun x valid => .modifyGet fun reader kept => ⟨fun key y => ?_, by simpa⟩
    simp only [share_fst, Std.HashMap.getElem?_insert]
    split
    · exact fun found => Option.some.inj found ▸ valid
    · exact kept key y

theorem readValue_valid (W : World sorts D) (values : Array ValueDefinition) (bound : Nat)
    (place : ValueRef) (sort : Srt) :
    Reads sorts (readValue sorts values bound place sort) (·.Valid sorts) := by
  induction bound using Nat.strongRecOn generalizing place sort with | _ bound ih
  unfold readValue
  split
  case isFalse => exact .throw
  have earlier := ih place ‹_›
  split
  · exact .throw
  · exact readOnce_valid ((readGraph_valid W earlier).bind fun _ valid => .pure valid.1)
  · refine readOnce_valid ?_
    split
    · exact (readAll_valid earlier _ _).bind fun _ valid => ofResult_reads.weaken fun _ h =>
        (Datum.construct?_sound (W := W) valid (computed_eq_ok.mp h)).1
    · exact .throw
  · refine ofResult_reads.weaken fun _ h => ?_
    obtain ⟨a, read, rfl⟩ := map_eq_ok.mp h
    exact Datum.valid_atom.mpr (readAtom_valid read)

def AllGraphsValid (sorts : Sorts) (graphs : Std.HashMap Interpreted Graph) : Prop :=
  ∀ (function : Interpreted) graph, graphs[function]? = some graph → graph.Valid sorts

theorem readTables_valid (W : World sorts D) {ranks : Array Rank} {values : Array ValueDefinition}
    {graphs : Std.HashMap Interpreted Graph} (valid : AllGraphsValid sorts graphs)
    (tables : List Table) :
    Reads sorts (readTables sorts ranks values graphs tables) (AllGraphsValid sorts) := by
  induction tables generalizing graphs with
  | nil => exact .pure valid
  | cons table rest ih =>
    refine ofResult_reads.bind fun _ _ => ofResult_reads.bind fun _ _ => ?_
    refine (readGraph_valid W (readValue_valid W _ _)).bind fun graph own =>
      ih fun function other => ?_
    rw [Std.HashMap.getElem?_insert]
    split
    · exact fun found => Option.some.inj found ▸ own
    · exact valid function other

theorem extentOf_pos (sizes : Std.HashMap Srt Nat) (sort : Srt) :
    0 < (extentOf sizes sort).count := by
  unfold extentOf
  split
  · exact Nat.le_max_right ..
  · exact Nat.two_pow_pos 64

end Checker.Model
