import Checker.Program.Sha256
import Checker.Verify

/-! What `vcheck` says of a report. The lines and the exit status are those of `check`. -/

namespace Checker

inductive Status where
  | verified | rejected | error | incomplete

def Status.code : Status → UInt32
  | .verified => 0
  | .rejected => 1
  | .error => 2
  | .incomplete => 3

structure Outcome where
  status : Status
  /-- For standard error. -/
  remarks : List String := []
  /-- For standard output. -/
  lines : List String := []

/-- The solver's own text, made harmless to a terminal. -/
def escape (text : ByteArray) : String :=
  String.join <| (text.extract 0 500).toList.map fun byte =>
    let character := Char.ofUInt8 byte
    if character = '"' ∨ character = '\\' then s!"\\{character}"
    else if 0x20 ≤ byte ∧ byte < 0x7f then character.toString
    else s!"\\x{byte.toBitVec.toHex}"

def Refusal.remark (refusal : Refusal) : String :=
  s!"refused before query {refusal.queriesBefore + 1}: \"{escape refusal.command}\": {escape refusal.cause}"

namespace Report

/-- A model of a script that lacks a command may be no model of what the solver was sent. -/
def line (report : Report) (query : Nat) : Verdict → String
  | .unsat => "verified unsat"
  | .sat =>
    if report.refusals[0]?.any (·.queriesBefore ≤ query) then "sat without the refused commands"
    else "verified sat"
  | .unknown => "unknown"

def unmetDemand (report : Report) (problem : Option ByteArray) (expect : Option Verdict) :
    Option String :=
  -- A certificate that stops early may hold only the start of its script.
  let held (text : ByteArray) := if report.isComplete then text else text.extract 0 report.script.size
  if problem.any (held · != report.script) then "the script is not the file that --problem names"
  else do
    let (unwanted, name) := if (← expect) = .sat then (Verdict.unsat, "unsat") else (.sat, "sat")
    return s!"query {(← report.verdicts.idxOf? unwanted) + 1} is {name}, against --expect"

def whatIsMissing (report : Report) : Option String :=
  if !report.refusals.isEmpty then "the solver refused a command"
  else if !report.isComplete then "the certificate stops early"
  else if report.verdicts.isEmpty then "the script has no query"
  else (report.verdicts.idxOf? .unknown).map fun query => s!"query {query + 1} has no verified answer"

end Report

def judge (problem : Option ByteArray) (expect : Option Verdict) : Result Report → Outcome
  | .error (.rejected reason) => { status := .rejected, remarks := [s!"rejected: {reason}"] }
  | .error (.notCovered feature) =>
    { status := .incomplete, remarks := [s!"not covered: {feature}"] }
  | .ok report =>
    match report.unmetDemand problem expect with
    | some demand => { status := .rejected, remarks := [s!"rejected: {demand}"] }
    | none =>
      let missing := report.whatIsMissing
      { status := if missing.isSome then .incomplete else .verified
        remarks := missing.toList ++ report.refusals.toList.map (·.remark)
        lines := s!"sha256 {Sha256.digest report.script}" :: report.verdicts.toList.mapIdx report.line }

end Checker
