import Checker.Script
import Proof.Problem
import Proof.Source

/-! Each verdict is true of its query, however far the script has been read. -/

namespace Checker
open Spec Problem

def Verdict.IsTrueOf (query : Query) : Verdict → Prop
  | .unknown => True
  | .sat => query.Satisfiable
  | .unsat => ¬query.Satisfiable

def Verdict.IsTrue (p : Problem) : Verdict → Prop
  | .unknown => True
  | .sat => p.Satisfiable
  | .unsat => ¬p.Satisfiable

namespace Script
variable {script script' : Script} {state state' : Elaborator} {s : Spec.Problem}

structure Mirrors (script : Script) (s : Spec.Problem) : Prop where
  problem : script.problem.Mirrors s
  count : script.verdicts.size = s.queries.length
  verdicts (k : Nat) (verdict : Verdict) (query : Query) :
    script.verdicts[k]? = some verdict → s.queries[k]? = some query → verdict.IsTrueOf query
  awaited : script.awaitsAnswer →
    ∃ query, s.queries.getLast? = some query ∧ (query.Satisfiable ↔ script.problem.Satisfiable)

theorem Mirrors.execute (mirrors : script.Mirrors s) {commands : List Command}
    (h : script.execute state commands = .ok (script', state')) (valid : state.Valid) :
    state'.Valid ∧ script'.source = script.source ∧ Precede s.datatypes script'.problem.datatypes ∧
      script'.Mirrors (commands.foldl Spec.Problem.execute s) := by
  induction commands generalizing script state s with
  | nil => cases h; exact ⟨valid, rfl, fun _ _ => mirrors.problem.datatypes ▸ id, mirrors⟩
  | cons command rest ih =>
    simp only [Script.execute, bind_eq_ok] at h
    obtain ⟨⟨problem, next⟩, executed, h⟩ := h
    obtain ⟨valid', problem⟩ := mirrors.problem.execute executed valid
    refine (ih (s := s.execute command) ?_ h valid').imp_right <| .imp_right <| .imp_left
      fun later D I respects => precede_execute command D I (later D I respects)
    cases command
    case query =>
      obtain ⟨query, queries, same⟩ := mirrors.problem.query executed valid
      have := mirrors.count; have := mirrors.verdicts
      refine ⟨problem, by simpa [queries], ?_, fun _ => ⟨query, by simp [queries], same⟩⟩
      simp only [queries, if_true]
      grind [Verdict.IsTrueOf]
    all_goals exact ⟨problem, mirrors.count, mirrors.verdicts, nofun⟩

def Valid (script : Script) : Prop :=
  ∃ done, script.source.HasRead done ∧ script.Mirrors (done.foldl Spec.Problem.execute {})

theorem valid_empty : Valid {} := ⟨[], Source.hasRead_empty, mirrors_empty, rfl, nofun, nofun⟩

theorem Valid.nested (valid : script.Valid) : script.problem.stack.Nested :=
  valid.elim fun _ h => h.2.problem.nested

theorem Valid.append (valid : script.Valid) (piece : ByteArray) :
    Valid { script with source := script.source.append piece } :=
  valid.imp fun _ ⟨read, mirrors⟩ => ⟨read.append piece, { mirrors with }⟩

theorem Valid.read (valid : script.Valid) {stops : Bool} {fuel : Nat}
    (h : script.read state stops fuel = .ok (script', state')) (cached : state.Valid) :
    state'.Valid ∧ script'.Valid ∧ Precede script.problem.datatypes script'.problem.datatypes := by
  induction fuel generalizing script state with
  | zero => cases h
  | succ fuel ih =>
    obtain ⟨done, read, mirrors⟩ := valid
    simp only [Script.read, bind_eq_ok] at h
    obtain ⟨⟨commands, source⟩, next, ⟨after, _⟩, executed, h⟩ := h
    obtain ⟨cached, same, precede, later⟩ := Mirrors.execute
      (script := { script with source, awaitsAnswer := false }) (s := done.foldl Spec.Problem.execute {})
      ⟨mirrors.problem, mirrors.count, mirrors.verdicts, nofun⟩ executed cached
    have valid : after.Valid := ⟨done ++ commands.getD [], same ▸ read.next next, by simpa using later⟩
    rw [← mirrors.problem.datatypes] at precede
    split at h
    · cases h; exact ⟨cached, valid, precede⟩
    · exact (ih valid h cached).imp_right <| .imp_right fun rest D I respects =>
        precede D I (rest D I respects)

theorem Valid.answer (valid : script.Valid) {verdict : Verdict}
    (h : script.answer verdict = .ok script')
    (isTrue : verdict.IsTrue script.problem) :
    script'.Valid ∧ script'.problem = script.problem := by
  obtain ⟨awaits, rfl⟩ := by simpa [Script.answer] using h
  obtain ⟨done, read, mirrors⟩ := valid
  obtain ⟨query, last, same⟩ := mirrors.awaited awaits
  have : verdict.IsTrueOf query := by cases verdict <;> simp_all [Verdict.IsTrue, Verdict.IsTrueOf]
  have count := mirrors.count; have verdicts := mirrors.verdicts
  refine ⟨⟨done, read, mirrors.problem, ?_, ?_, nofun⟩, rfl⟩
  all_goals
    rw [List.getLast?_eq_getElem?] at last
    generalize (done.foldl Spec.Problem.execute {}).queries = queries at last count verdicts
    grind

theorem queries_prefix (commands : List Command) :
    s.queries <+: (commands.foldl Spec.Problem.execute s).queries := by
  induction commands generalizing s with
  | nil => exact List.prefix_rfl
  | cons command rest ih => exact .trans (by cases command <;> simp [Spec.Problem.execute]) ih

/-- The verdicts are true of every script that starts with the bytes so far. -/
theorem Valid.verdicts (valid : script.Valid) {text : ByteArray} {k : Nat} {verdict : Verdict}
    (starts : IsPrefix script.source.bytes text) (found : script.verdicts[k]? = some verdict) :
    ∃ query, (queries text)[k]? = some query ∧ verdict.IsTrueOf query := by
  obtain ⟨done, read, mirrors⟩ := valid
  obtain ⟨rest, whole⟩ := read.isPrefix starts
  have below := mirrors.count ▸ (Array.getElem?_eq_some_iff.mp found).1
  refine ⟨_, ?_, mirrors.verdicts k _ _ found (List.getElem?_eq_getElem below)⟩
  rw [Spec.queries, queriesOf, ← whole, List.foldl_append]
  exact List.prefix_iff_getElem?.mp (queries_prefix rest) k below

end Script
end Checker
