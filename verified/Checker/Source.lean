import Checker.Certificate
import Checker.Flaw
import Spec.Script

/-! The script, which arrives in pieces and is read on demand by the specification's own reader. -/

namespace Checker
open Spec Spec.Reader

structure Source where
  bytes : ByteArray := .empty
  /-- For UTF-16, the text so far and the number of bytes that it came from. -/
  decoded : ByteArray × Nat := (.empty, 0)
  /-- How much of the text has been read. -/
  position : Nat := 0
  state : Reader.State := {}
  /-- Of each function that is declared so far, by number. -/
  ranks : Array Rank := #[]

namespace Source

def empty : Source := {}

def append (source : Source) (piece : ByteArray) : Source :=
  let bytes := source.bytes ++ piece
  let (text, used) := source.decoded
  { source with
    bytes, decoded := if isUtf16 bytes then fromUtf16 bytes used text else (text, used) }

def text (source : Source) : ByteArray :=
  if isUtf16 source.bytes then source.decoded.1 else source.bytes

/-- Of each sort that is declared so far, by number. -/
def arities (source : Source) : Array Nat := source.state.arities

/-- The line of the first command from a position on. Lines end with LF, CRLF or CR. -/
def lineOfCommand (text : ByteArray) (position : Nat) : Nat := Id.run do
  let mut (line, previous, isComment) := (1, ' ', false)
  for h : index in [0:text.size] do
    let c := Char.ofUInt8 (text[index]'(Membership.get_elem_helper h rfl))
    if c = '\r' || c = '\n' && previous ≠ '\r' then line := line + 1
    if position ≤ index then
      isComment := c = ';' || isComment && c ≠ '\r' && c ≠ '\n'
      if c = '(' && !isComment then break
    previous := c
  return line

/-- Reads one command, or gives `none` at the end of what has arrived or after `exit`. -/
def next (source : Source) : Result (Option (List Command) × Source) :=
  let text := source.text
  -- Taken apart, so that the state has one owner and is changed in place.
  let ⟨bytes, decoded, position, state, ranks⟩ := source
  let fail (cause : String) := reject s!"script line {lineOfCommand text position}: {cause}"
  if state.hasExited then return (none, ⟨bytes, decoded, position, state, ranks⟩) else
    match parse state.options.isVersion20 text position [] with
    | .error cause => fail cause
    | .ok none => do
      ensure (!isUtf16 bytes || decoded.2 = bytes.size) "the script is not valid UTF-16"
      return (none, ⟨bytes, decoded, position, state, ranks⟩)
    | .ok (some (items, next)) =>
      match state.read items with
      | .error cause => fail cause
      | .ok (effects, state) =>
        let ranks :=
          state.ranks.foldl (start := ranks.size) (fun all r => all.push ⟨r.1, r.2⟩) ranks
        return (some effects, ⟨bytes, decoded, next, state, ranks⟩)

end Source
end Checker
