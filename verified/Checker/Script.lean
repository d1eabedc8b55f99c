import Checker.Problem
import Checker.Source

/-! The script, read up to its latest query, and the verdicts on its queries. -/

namespace Checker
open Spec

inductive Verdict where
  | unknown | sat | unsat
  deriving DecidableEq

structure Script where
  source : Source := .empty
  problem : Problem := {}
  verdicts : Array Verdict := #[]
  /-- Whether the last command was a query, and it has no answer yet. -/
  awaitsAnswer : Bool := false

namespace Script

def execute (script : Script) (state : Elaborator) : List Command → Result (Script × Elaborator)
  | [] => return (script, state)
  | command :: rest => do
    let ⟨source, problem, verdicts, _⟩ := script
    let isQuery := command matches .query _
    let (problem, state) ← problem.execute state command
    execute ⟨source, problem, if isQuery then verdicts.push .unknown else verdicts, isQuery⟩ state rest

/-- Executes commands to the end of what has arrived or, if `stops`, through the next query. -/
def read (script : Script) (state : Elaborator) (stops : Bool) : Nat → Result (Script × Elaborator)
  | 0 => reject "the script has more commands than bytes"
  | fuel + 1 => do
    let ⟨source, problem, verdicts, _⟩ := script
    let (commands, source) ← source.next
    let (script, state) ← execute ⟨source, problem, verdicts, false⟩ state (commands.getD [])
    if commands.isNone || stops && script.awaitsAnswer then return (script, state)
    read script state stops fuel

/-- The only place where a verdict other than `unknown` is written. -/
def answer (script : Script) (verdict : Verdict) : Result Script := do
  ensure script.awaitsAnswer "no query awaits an answer"
  return { script with verdicts := script.verdicts.pop.push verdict, awaitsAnswer := false }

end Script
end Checker
