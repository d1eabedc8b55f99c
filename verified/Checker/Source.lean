import Checker.Certificate
import Checker.Flaw
import Spec.Script

/-! The script, which arrives in pieces and is read on demand. -/

namespace Checker
open Spec

structure Source where
  bytes : ByteArray

namespace Source

def empty : Source := ⟨.empty⟩

def append (source : Source) (piece : ByteArray) : Source := ⟨source.bytes ++ piece⟩

/-- Reads one command of the text, or gives `none` at the end of what has arrived or after `exit`. -/
def next (_source : Source) : Result (Option (List Command) × Source) := notCovered "scripts"

/-- Of each function that is declared so far, by number. -/
def ranks (_source : Source) : Array Rank := #[]

/-- Of each sort that is declared so far, by number. -/
def arities (_source : Source) : Array Nat := #[]

end Source
end Checker
