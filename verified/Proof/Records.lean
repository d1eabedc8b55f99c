import Checker.Records
import Proof.Rules.Interpolant
import Proof.Rules.Refute
import Proof.Rules.Satisfy
import Proof.Script

/-! No record that is accepted makes a verdict or a stored clause false. -/

namespace Checker.State
open Spec

variable {state state' : State}

structure Valid (state : State) : Prop where
  script : state.script.Valid
  derivation : state.derivation.Valid state.script.problem.datatypes
  expansions (store : Store) : Elaborator.Valid ⟨store, state.expansions⟩

theorem valid_empty : Valid {} :=
  ⟨Script.valid_empty, Derivation.valid_of_store _, Elaborator.valid_of_store⟩

theorem Valid.read (valid : state.Valid) {stops : Bool} (h : state.read stops = .ok state') :
    state'.Valid := by
  obtain ⟨_, _, read, rfl⟩ := by simpa [State.read] using h
  obtain ⟨expansions, script, precede⟩ := valid.script.read read (valid.expansions _)
  refine ⟨script, { valid.derivation with clauses := ?_ }, fun _ => expansions⟩
  exact fun atom start clause member D I respects =>
    valid.derivation.clauses atom start clause member D I (precede D I respects)

theorem Valid.addTerm (valid : state.Valid) {t : Term} (h : state.addTerm t = .ok state') :
    state'.Valid := by
  obtain ⟨store, -, rfl⟩ := by simpa [State.addTerm] using h
  have derivation : Derivation.Valid { state.derivation with caches.store := store } _ :=
    { valid.derivation with }
  exact { valid with derivation := derivation.addAtom t }

theorem Valid.verdict (valid : state.Valid) {verdict : Verdict} {script : Script} (model : Model)
    (h : state.script.answer verdict = .ok script) (isTrue : verdict.IsTrue state.script.problem) :
    Valid { state with script, model } :=
  have ⟨answered, same⟩ := valid.script.answer h isTrue
  ⟨answered, same ▸ valid.derivation, valid.expansions⟩

theorem Valid.satisfy (valid : state.Valid) {model : Model} (h : state.satisfy model = .ok state') :
    state'.Valid := by
  obtain ⟨satisfied, _, answered, rfl⟩ := by simpa [State.satisfy] using h
  exact valid.verdict _ answered (satisfy_sound satisfied)

theorem Valid.answer (valid : state.Valid) {answer : Answer}
    (h : state.answer answer = .ok state') :
    state'.Valid := by
  cases answer <;> simp [State.answer] at h
  case unknown => obtain ⟨_, answered, rfl⟩ := h; exact valid.verdict _ answered trivial
  case sat => exact valid.satisfy h
  case revised => exact Valid.satisfy (state := { state with model := {} }) { valid with } h
  case unsat =>
    obtain ⟨refuted, _, answered, rfl⟩ := h
    exact valid.verdict _ answered (refute_sound refuted valid.derivation valid.script.nested)

/-- The record changes no verdict. It shows that the named clause, without the denials of named
assertions, is an interpolant between all the assertions and the query's own assumptions. -/
theorem Valid.interpolant (valid : state.Valid) {slot : Slot}
    (h : state.interpolant slot = .ok ()) :
    let problem := state.script.problem
    ∃ clause, state.derivation.clauses.live problem.stack state.derivation.atoms slot = .ok clause ∧
      IsInterpolant problem.datatypes (problem.tracked ++ problem.stack.current.assertions)
        problem.assumptions (interpolantOf clause problem.tracked) := by
  obtain ⟨_, clause, live, checked⟩ := by simpa [State.interpolant] using h
  obtain ⟨atom, start⟩ := state.derivation.atoms.exists_start
  exact ⟨clause, live, interpolant_sound checked fun _ _ =>
    (valid.derivation.clauses atom start).live valid.script.nested start live⟩

theorem Valid.check (valid : state.Valid) {isFirst : Bool} {record : Record}
    (h : state.check isFirst record = .ok state') : state'.Valid := by
  cases record <;> simp [State.check] at h
  case step =>
    obtain ⟨_, derived, rfl⟩ := h
    exact { valid with derivation := valid.derivation.derive derived valid.script.nested }
  case term => exact valid.addTerm h
  case sort | refused => subst h; exact { valid with }
  case script piece => subst h; exact { valid with script := valid.script.append piece }
  case query => exact valid.read h.1
  case answer => exact valid.answer h
  case interpolant | provenance => exact h.2 ▸ valid
  case restart => subst h; exact ⟨valid.script, Derivation.valid_of_store _, Elaborator.valid_of_store⟩
  case «end» => obtain ⟨_, read, rfl⟩ := h; exact { valid.read read with }

end Checker.State
