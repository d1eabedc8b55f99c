import Lean.Elab.Command
import Lean.Util.CollectAxioms
import Lean.Compiler.ExportAttr
import Lean.Compiler.ImplementedByAttr
import Lean.Compiler.InitAttr
import Main
import Proof.Examples

/-! Fails if anything in `Spec`, `Checker`, `Proof` or `Main` rests on an axiom beyond Lean's three,
or could make the program differ from what is proved. It is run by `lake env lean Audit.lean`. -/

open Lean

def standardAxioms : List Name := [``propext, ``Classical.choice, ``Quot.sound]

def isOurs (environment : Environment) (name : Name) : Bool :=
  (environment.getModuleIdxFor? name).any fun index =>
    environment.header.moduleNames[index.toNat]?.any fun module =>
      [`Spec, `Checker, `Proof, `Main].contains module.getRoot

def escapeHatch (environment : Environment) (name : Name) (info : ConstantInfo) : Option String :=
  -- Lean itself makes this twin of a recursive definition, to compile it as it is written.
  -- `.ci/verified` sees to it that no source has such a name.
  if (Compiler.isUnsafeRecName? name).isSome then none
  else if info.isUnsafe then "unsafe"
  else if info.isPartial || info matches .opaqueInfo _ then "partial or opaque"
  else if info matches .axiomInfo _ then "an axiom"
  else if isExtern environment name then "extern"
  else if (Compiler.getImplementedBy? environment name).isSome then "implemented by another"
  else if (getExportNameFor? environment name).isSome then "exported"
  else if hasInitAttr environment name then "an initializer"
  else none

run_cmd do
  let environment ← getEnv
  let ours := environment.constants.toList.filter (isOurs environment ·.1)
  for (name, info) in ours do
    if let some hatch := escapeHatch environment name info then logError m!"{name} is {hatch}"
    for used in ← collectAxioms name do
      unless standardAxioms.contains used do logError m!"{name} rests on {used}"
  logInfo m!"{ours.length} definitions and theorems audited"

/-- The theorem again, where no name of the checker can stand in for one of the specification. -/
example (read : IO ByteArray) (report : Checker.Report) (rest : ByteArray) (k : Nat)
    (returns : MonadAttach.CanReturn (Checker.verify read) (.ok report)) :
    (report.verdicts[k]? = some .unsat →
      ∃ q, (Spec.queries (report.script ++ rest))[k]? = some q ∧ ¬Spec.Query.Satisfiable q) ∧
    (report.verdicts[k]? = some .sat →
      ∃ q, (Spec.queries (report.script ++ rest))[k]? = some q ∧ Spec.Query.Satisfiable q) :=
  Checker.verify_sound returns rest k

#check Checker.verify_sound
#print axioms Checker.verify_sound
