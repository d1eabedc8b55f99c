import Proof.Verify

/-! The theorem. `main` calls `verify`, and prints the verdicts of its report. -/

namespace Checker

/-- Whatever bytes `read` gives: if `verify` returns a report, then each of its verdicts is true of
the query with that number, in the report's script and in any script that starts with it. -/
theorem verify_sound {read : IO ByteArray} {report : Report}
    (returns : MonadAttach.CanReturn (verify read) (.ok report)) (rest : ByteArray) (k : Nat) :
    let query := (Spec.queries (report.script ++ rest))[k]?
    (report.verdicts[k]? = some .unsat → ∃ q, query = some q ∧ ¬q.Satisfiable) ∧
    (report.verdicts[k]? = some .sat → ∃ q, query = some q ∧ q.Satisfiable) := by
  obtain ⟨last, valid, rfl⟩ := Stream.drain_valid returns State.valid_empty
  exact ⟨valid.script.verdicts ⟨rest, rfl⟩, valid.script.verdicts ⟨rest, rfl⟩⟩

end Checker
