import Checker.Certificate
import Checker.Clause

/-! The basic types of `docs/format.md`. Nothing about decoding needs a proof: whatever comes out
of it is checked like any other record. -/

namespace Checker
open Spec

/-- A frame, and what its references name. -/
structure Frame where
  bytes : ByteArray
  stop : Nat
  whole : stop ≤ bytes.size
  datatypes : Datatypes
  ranks : Array Rank
  arities : Array Nat
  sorts : Array Srt
  atoms : Atoms
  /-- By Term record, twice the number of its atom, plus one unless that is closed and Boolean. -/
  references : Array Nat

/-- The state is the position in the bytes. -/
abbrev Decoder := ReaderT Frame (EStateM String Nat)

namespace Decoder

@[macro_inline] def require (condition : Bool) (reason : String) : Decoder Unit :=
  if condition then pure () else throw reason

@[inline] def found {α : Type} (option : Option α) (reason : String) : Decoder α :=
  match option with
  | some value => pure value
  | none => throw reason

def unknownTag {α : Type} : Decoder α := throw "a record cannot be decoded: a tag is unknown"

@[inline] def byte : Decoder Nat := fun frame position =>
  if h : position < frame.stop then
    .ok (frame.bytes[position]'(Nat.lt_of_lt_of_le h frame.whole)).toNat (position + 1)
  else .error "a record cannot be decoded: it is longer than its frame" position

/-- So many bytes, least significant first. Halving keeps a long number from taking quadratic
time. -/
def digits (count : Nat) : Decoder Nat :=
  if count = 0 then pure 0
  else if count = 1 then byte
  else return (← digits (count / 2)) + (← digits (count - count / 2)) <<< (8 * (count / 2))

@[inline] def byteAt (bytes : ByteArray) (position : Nat) : UInt64 :=
  if h : position < bytes.size then bytes[position].toUInt64 else 0

/-- The `u32` at a position, times 8, plus its length; or 0 if there is none. It is most of a
certificate, and one number needs no memory. -/
def packedU32 (bytes : @& ByteArray) (position : Nat) : UInt64 :=
  let first := byteAt bytes position
  if first ≤ 250 then first <<< 3 ||| 1
  else
    let low := byteAt bytes (position + 1) <<< 3 ||| byteAt bytes (position + 2) <<< 11
    if first = 251 then low ||| 3
    else if first = 252 then
      low ||| byteAt bytes (position + 3) <<< 19 ||| byteAt bytes (position + 4) <<< 27 ||| 5
    else 0

@[inline] def u32 : Decoder Nat := fun frame position =>
  let packed := packedU32 frame.bytes position
  let next := position + (packed &&& 7).toNat
  if packed ≠ 0 && next ≤ frame.stop then .ok (packed >>> 3).toNat next
  else .error "a record cannot be decoded: a number is malformed or cut off" position

@[inline] def u64 : Decoder Nat := fun frame position =>
  if byteAt frame.bytes position = 253 then (byte *> digits 8) frame position else u32 frame position

def i64 : Decoder Int := do
  let n ← u64
  return if n % 2 = 0 then .ofNat (n / 2) else .negSucc (n / 2)

def bool : Decoder Bool := do
  let value ← byte
  require (value ≤ 1) "a record cannot be decoded: a flag is neither 0 nor 1"
  return value = 1

/-- Each item takes a byte, so a count that the frame cannot hold is refused at once. -/
@[inline] def count : Decoder Nat := do
  let count ← u64
  require (count ≤ (← read).stop - (← get))
    "a record cannot be decoded: it is longer than its frame"
  return count

@[specialize] def fold {α β : Type} (item : Decoder α) (add : β → α → β) (done : β) :
    Nat → Decoder β
  | 0 => pure done
  | count + 1 => do fold item add (add done (← item)) count

@[inline] def list {α : Type} (item : Decoder α) : Decoder (List α) :=
  return (← fold item (fun done next => next :: done) [] (← count)).reverse

@[inline] def array {α : Type} (item : Decoder α) : Decoder (Array α) := do
  let count ← count
  fold item Array.push (.emptyWithCapacity count) count

@[inline] def pair {α β : Type} (first : Decoder α) (second : Decoder β) : Decoder (α × β) :=
  return (← first, ← second)

@[inline] def option {α : Type} (item : Decoder α) : Decoder (Option α) := do
  if ← bool then some <$> item else pure none

def bytes : Decoder ByteArray := do
  let count ← count
  let start ← getModify (· + count)
  return (← read).bytes.extract start (start + count)

def text : Decoder ByteArray := do
  let bytes ← bytes
  require bytes.validateUTF8 "a record cannot be decoded: a text is not UTF-8"
  return bytes

def big : Decoder Int := do
  let isNegative ← bool
  let magnitude : Int ← Int.ofNat <$> digits (← count)
  return if isNegative then -magnitude else magnitude

def ratio (part : Decoder Int) : Decoder Rat := do
  let (numerator, denominator) ← pair part part
  require (0 < denominator) "a denominator is not positive"
  return mkRat numerator denominator.toNat

def number : Decoder Rat := do
  match ← u32 with
  | 0 => Rat.ofInt <$> i64
  | 1 => ratio i64
  | 2 => ratio big
  | _ => unknownTag

end Decoder
end Checker
