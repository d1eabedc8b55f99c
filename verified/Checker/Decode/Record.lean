import Checker.Decode.Model
import Checker.Derivation

/-! The rules and the records of `docs/format.md`. -/

namespace Checker
open Spec

inductive Answer where
  | unknown
  | sat (model : Model)
  | unsat (slot : Slot)
  | revised (revision : Revision)

inductive Record where
  | script (piece : ByteArray)
  | query
  | sort (sort : Srt)
  | term (term : Term)
  | step (step : Step)
  | answer (answer : Answer)
  | «end»
  | interpolant (slot : Slot)
  | refused (command cause : ByteArray)
  | restart
  | provenance

namespace Decoder

/-- One of the first so many tags. -/
def below (count : Nat) : Decoder Nat := do
  let tag ← u32
  if tag < count then return tag else unknownTag

def instruction : Decoder Instruction := do
  match ← u32 with
  | 0 => return .combine (← list (pair u32 number))
  | 1 => return .round (← u32)
  | 2 => return .equate (← term) (← term)
  | 3 => return .multiply (← u32) (← u32)
  | 4 => return .scale (← u32) (← term)
  | 5 => return .square (← term)
  | _ => unknownTag

def cooper : Decoder CooperStep :=
  return ⟨(← below 2) = 1, ← term, ← term, ← term, ← option term, ← term, ← term⟩

def cell : Decoder CellStep :=
  let level : Decoder Level := return ⟨← term, ← value, ← list term⟩
  return ⟨← list level, ← term, ← list term, ← list (list (pair term u32))⟩

@[inline] def inference : Decoder Inference := do
  match ← u32 with
  | 0 => return .assume
  | 1 => return .resolve
  | 2 => return .refute (.define (← term) (← list u32))
  | 3 => return .refute (.congruence (← list (pair term term)))
  | 4 => return .refute (.normalize (← term) (← term))
  | 5 => return .refute (.cut (← list instruction))
  | 6 => return .refute (.cooper (← cooper))
  | 7 => (return .refute (.arrange (← term) (← term))) <* bool <* below 4
  | 8 => return .refute (.cell (← cell))
  | 9 => return .permute (← term) (← term)
  | 10 => return .refute (.instantiate (← term) (← list term))
  | _ => unknownTag

def answer : Decoder Answer := do
  match ← u32 with
  | 0 => return .unknown
  | 1 => return .sat (← model)
  | 2 => return .unsat (← u32)
  | 3 => return .revised (← revision)
  | _ => unknownTag

def record : Decoder Record := do
  match ← u32 with
  | 0 => return .script (← bytes)
  | 1 => return .query
  | 2 => return .sort (← sortDefinition)
  | 3 => return .term (← termDefinition)
  | 4 => return .step ⟨← u32, ← array literal, ← array u32, ← inference⟩
  | 5 => return .answer (← answer)
  | 6 => return .end
  | 7 => return .interpolant (← u32)
  | 8 => return .refused (← bytes) (← text)
  | 9 => return .restart
  | 10 => option text *> option text *> list text *> text *> pure .provenance
  | _ => unknownTag

end Decoder

@[inline] def Frame.decode (frame : Frame) (start : Nat) : Result Record :=
  match Decoder.record frame start with
  | .ok record stop =>
    if stop = frame.stop then .ok record
    else reject "a record cannot be decoded: it is shorter than its frame"
  | .error reason _ => reject reason

end Checker
