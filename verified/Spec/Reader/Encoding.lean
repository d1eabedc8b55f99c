/-! From a script's bytes to its text. UTF-16 with a byte-order mark becomes UTF-8. Any other bytes
stay as they are, since a name is a string of bytes. -/

namespace Spec.Reader

def isBigEndian (bytes : ByteArray) : Bool := bytes[0]? = some 0xfe && bytes[1]? = some 0xff

def isUtf16 (bytes : ByteArray) : Bool :=
  isBigEndian bytes || bytes[0]? = some 0xff && bytes[1]? = some 0xfe

def codeUnit (bytes : ByteArray) (position : Nat) : Option Nat := do
  let first := (← bytes[position]?).toNat
  let second := (← bytes[position + 1]?).toNat
  return if isBigEndian bytes then 256 * first + second else 256 * second + first

/-- The character at a position, of one code unit or of a pair of surrogates. -/
def character (bytes : ByteArray) (position : Nat) : Option Char := do
  let high ← codeUnit bytes position
  if high < 0xd800 ∨ 0xe000 ≤ high then return .ofNat high
  let low ← codeUnit bytes (position + 2)
  guard (high < 0xdc00 ∧ 0xdc00 ≤ low ∧ low < 0xe000)
  return .ofNat (0x10000 + (high - 0xd800) * 0x400 + (low - 0xdc00))

/-- Adds characters to `text` for as long as there is one, and says where it stopped. -/
def fromUtf16 (bytes : ByteArray) (position : Nat) (text : ByteArray) : ByteArray × Nat :=
  if position < bytes.size then
    match character bytes position with
    | some c =>
      fromUtf16 bytes (position + if c.toNat < 0x10000 then 2 else 4) (text ++ c.toString.toUTF8)
    | none => (text, position)
  else (text, position)
termination_by bytes.size - position
decreasing_by split <;> omega

def textOf (bytes : ByteArray) : ByteArray :=
  if isUtf16 bytes then (fromUtf16 bytes 0 .empty).1 else bytes

end Spec.Reader
