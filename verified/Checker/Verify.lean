import Checker.Records

/-! From a certificate's bytes to its verdicts. The bytes come in chunks, and only a frame that is
still incomplete is kept. -/

namespace Checker

structure Report where
  /-- As much of it as the certificate holds. -/
  script : ByteArray
  verdicts : Array Verdict
  refusals : Array Refusal
  isComplete : Bool

structure Stream where
  state : State := {}
  records : Nat := 0
  hasHeader : Bool := false
  /-- The bytes that are not checked yet. -/
  pending : ByteArray := .empty

inductive Length where
  | truncated
  | endless
  /-- Where the frame's body starts and stops. -/
  | spans (start stop : Nat)

def frameAt (bytes : @& ByteArray) (position length weight : Nat) : (groups : Nat) → Length
  | 0 => .endless
  | groups + 1 =>
    if h : position < bytes.size then
      let byte := bytes[position].toNat
      if byte < 128 then .spans (position + 1) (position + 1 + length + byte * weight)
      else frameAt bytes (position + 1) (length + (byte - 128) * weight) (weight * 128) groups
    else .truncated

@[inline] def State.frame (state : State) (bytes : ByteArray) (stop : Nat)
    (whole : stop ≤ bytes.size) :
    Frame where
  bytes; stop; whole
  datatypes := state.script.problem.datatypes
  ranks := state.script.source.ranks
  arities := state.script.source.arities
  sorts := state.sorts
  atoms := state.derivation.atoms
  references := state.references

def Flaw.inRecord (number : Nat) : Flaw → Flaw
  | .rejected reason => .rejected s!"record {number}: {reason}"
  | .notCovered feature => .notCovered s!"record {number}: {feature}"

/-- Checks the whole frames from a position on. Each takes a byte, so the size is fuel enough. -/
def checkFrames (bytes : ByteArray) (position : Nat) (state : State) (records : Nat) :
    (fuel : Nat) → Result Stream
  | 0 => reject "there are more frames than bytes"
  | fuel + 1 =>
    let pause (_ : Unit) : Result Stream :=
      return ⟨state, records, true, if position = 0 then bytes else bytes.extract position bytes.size⟩
    if state.isComplete && position < bytes.size then reject "bytes follow the end record"
    else match frameAt bytes position 0 1 5 with
      | .truncated => pause ()
      | .endless => reject s!"record {records + 1}: its length does not end"
      | .spans start stop =>
        if whole : stop ≤ bytes.size then
          match (state.frame bytes stop whole).decode start >>= state.check (records = 0) with
          | .ok state => checkFrames bytes stop state (records + 1) fuel
          | .error flaw => .error (flaw.inRecord (records + 1))
        else pause ()

def magic : ByteArray := ⟨#[0x89]⟩ ++ "WARRANT".toUTF8

def Stream.feed (stream : Stream) (chunk : ByteArray) : Result Stream := do
  let ⟨state, records, hasHeader, pending⟩ := stream
  let bytes := pending ++ chunk
  if hasHeader then checkFrames bytes 0 state records (bytes.size + 1)
  else
    ensure (bytes.extract 0 magic.size == magic.extract 0 bytes.size) "it is not a certificate"
    let some version := bytes[magic.size]? | return ⟨state, records, false, bytes⟩
    ensure (version = 1 ∨ version = 2) s!"format version {version} is not known to this checker"
    checkFrames bytes (magic.size + 1) state records (bytes.size + 1)

def Stream.report (stream : Stream) : Report :=
  let state := stream.state
  ⟨state.script.source.bytes, state.script.verdicts, state.refusals, state.isComplete⟩

def Stream.drain (stream : Stream) (read : IO ByteArray) : (fuel : Nat) → IO (Result Report)
  | 0 => pure (reject "the certificate is too long")
  | fuel + 1 => do
    let chunk ← read
    if chunk.isEmpty then
      -- The program is about to end, and freeing would take a tenth of its time.
      Runtime.forget stream
      pure (.ok stream.report)
    else match stream.feed chunk with
      | .ok stream => stream.drain read fuel
      | .error flaw => pure (.error flaw)

/-- Checks the certificate whose bytes `read` gives, chunk by chunk and then an empty one. -/
def verify (read : IO ByteArray) : IO (Result Report) := Stream.drain {} read (2 ^ 62)

end Checker
