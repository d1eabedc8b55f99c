import Checker.Script

/-! The command line of `vcheck`. -/

namespace Checker

def usage : String := "Usage: vcheck CERTIFICATE [--problem FILE] [--expect sat|unsat]"

def help : String := s!"Replays a certificate, with code that is proved correct

{usage}

  CERTIFICATE          A file, or - for standard input
  --problem FILE       Reject unless the certificate's script is this file, byte for byte
  --expect sat|unsat   Reject if any query has the opposite verdict

Exit status: 0 verified, 1 rejected, 2 usage or I/O error, 3 incomplete or not covered"

structure Options where
  certificates : List String := []
  problem : Option String := none
  expect : Option Verdict := none
  wantsHelp : Bool := false
  wantsVersion : Bool := false

def Options.set (options : Options) (name value : String) : Except String Options :=
  match name, value, options.problem, options.expect with
  | "--problem", _, none, _ => return { options with problem := value }
  | "--expect", "sat", _, none => return { options with expect := some .sat }
  | "--expect", "unsat", _, none => return { options with expect := some .unsat }
  | "--expect", _, _, none => throw "--expect takes sat or unsat"
  | "--problem", _, _, _ | "--expect", _, _, _ => throw s!"{name} is given twice"
  | _, _, _, _ => throw s!"{name} is not an option"

def Options.parse (options : Options) : List String → Except String Options
  | [] => return options
  | "--" :: rest => return { options with certificates := options.certificates ++ rest }
  | "--help" :: _ | "-h" :: _ => return { options with wantsHelp := true }
  | "--version" :: _ | "-V" :: _ => return { options with wantsVersion := true }
  | word :: rest =>
    if word = "-" ∨ ¬word.startsWith "-" then
      parse { options with certificates := options.certificates ++ [word] } rest
    else match word.splitOn "=", rest with
      | name :: first :: more, rest => do parse (← options.set name ("=".intercalate (first :: more))) rest
      | _, value :: rest => do parse (← options.set word value) rest
      | _, [] => throw (if word = "--problem" ∨ word = "--expect" then s!"{word} needs a value"
        else s!"{word} is not an option")

end Checker
