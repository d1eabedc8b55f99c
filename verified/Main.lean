import Checker.Program.Options
import Checker.Program.Outcome
-- So that no program is linked unless the theorem is proved.
import Proof.Theorem

/-! `vcheck` prints what `Checker.verify` returns. `Checker.verify_sound` is about that. -/

open Checker

def examine (path : String) (options : Options) : IO Outcome := do
  let problem ← options.problem.mapM fun file => IO.FS.readBinFile file
  let input ← if path = "-" then IO.getStdin else IO.FS.Stream.ofHandle <$> IO.FS.Handle.mk path .read
  return judge problem options.expect (← verify (input.read 65536))

def run (arguments : List String) : IO Status := do
  let misuse (reason : String) := do IO.eprintln s!"vcheck: {reason}\n{usage}"; return Status.error
  match Options.parse {} arguments with
  | .error reason => misuse reason
  | .ok { wantsHelp := true, .. } => IO.println help; return .verified
  | .ok { wantsVersion := true, .. } => IO.println "vcheck 0.1.0"; return .verified
  | .ok options@{ certificates := [path], .. } =>
    let outcome ← examine path options
    outcome.remarks.forM fun remark => IO.eprintln s!"vcheck: {path}: {remark}"
    outcome.lines.forM IO.println
    (← IO.getStdout).flush
    return outcome.status
  | .ok _ => misuse "one certificate is needed"

def main (arguments : List String) : IO UInt32 := do
  try Status.code <$> run arguments
  catch error =>
    discard (IO.eprintln s!"vcheck: {error}").toBaseIO
    return Status.error.code
