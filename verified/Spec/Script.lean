import Spec.Query
import Spec.Reader.Command
import Spec.Reader.Encoding

/-! From the bytes of a script to its queries. -/

namespace Spec
open Reader

/-- The commands from a position of the text on. -/
def commandsFrom (text : ByteArray) (position : Nat) (state : State) : List Command :=
  if state.hasExited then [] else
    match _parsed : parse state.options.isVersion20 text position [] with
    | .ok (some (items, next)) =>
      match state.read items with
      | .ok (effects, state) => effects ++ commandsFrom text next state
      | .error _ => []
    | _ => []
termination_by text.size - position
decreasing_by have := parse_advances _parsed; omega

/-- The commands before the first error or `exit`. -/
def commands (script : ByteArray) : List Command := commandsFrom (textOf script) 0 {}

def queries (script : ByteArray) : List Query := queriesOf (commands script)

end Spec
