import Checker.Term.Basic

/-! Terms whose sorts are in their types, and the core operators on them. With these, a formula is
written as the docs write it, and what it means follows with no side conditions. -/

namespace Checker.Bits
open Spec

/-- In memory it is just the term. -/
structure Typed (sort : Srt) where
  term : Term
  sorted : term.sort = sort

abbrev Word (width : Nat) := Typed (.bitVec width)
abbrev Truth := Typed .bool
abbrev Number := Typed .int

variable {sort : Srt} {w v : Nat}

@[inline] def Typed.of? (sort : Srt) (t : Term) : Option (Typed sort) :=
  if sorted : t.sort = sort then some ⟨t, sorted⟩ else none

@[inline] def Word.of? (t : Term) : Option ((width : Nat) × Word width) :=
  match sorted : t.sort with
  | .bitVec width => some ⟨width, t, sorted⟩
  | _ => none

@[inline] def Typed.apply (op : Op) (arguments : List Term) : Typed sort :=
  ⟨.apply op sort arguments, rfl⟩

/-! ### The Core -/

def equal (a b : Typed sort) : Truth := ⟨a.term.equal b.term, rfl⟩

def choose (condition : Truth) (a b : Typed sort) : Typed sort :=
  ⟨condition.term.ite a.term b.term, a.sorted⟩

def Truth.true : Truth := ⟨.true, rfl⟩

def Truth.not (p : Truth) : Truth where
  term := p.term.neg
  sorted := by
    unfold Term.neg
    split
    next h =>
      unfold Term.negated? at h
      repeat' split at h
      all_goals simp_all
    next => rfl

/-- `and`, of two or more. -/
def all (parts : List Truth) : Truth := .apply .and (parts.map (·.term))

/-- `or`, of two or more. -/
def any (parts : List Truth) : Truth := (all (parts.map Truth.not)).not

/-! ### Integers -/

def integer (n : Int) : Number := ⟨.integer n, rfl⟩

/-- `+`, of two or more. -/
def sum (terms : List Number) : Number := .apply .add (terms.map (·.term))

instance : Add Number := ⟨fun a b => sum [a, b]⟩
instance : Sub Number := ⟨fun a b => .apply .sub [a.term, b.term]⟩
instance : Neg Number := ⟨fun a => .apply .sub [a.term]⟩
instance : Mul Number := ⟨fun a b => .apply .mul [a.term, b.term]⟩
instance : Div Number := ⟨fun a b => .apply .div [a.term, b.term]⟩
instance : Mod Number := ⟨fun a b => .apply .mod [a.term, b.term]⟩

def Number.le (a b : Number) : Truth := ⟨a.term.le b.term, rfl⟩

/-! ### Bit-vectors -/

/-- The constant of a width with a value. -/
def number (value width : Nat) : Word width := ⟨.bitVec width value, rfl⟩

def Word.binary (op : BitVecOp) (a b : Word w) : Typed sort := .apply (.bitVec op) [a.term, b.term]

instance : Complement (Word w) := ⟨fun a => .apply (.bitVec .not) [a.term]⟩
instance : Neg (Word w) := ⟨fun a => .apply (.bitVec .neg) [a.term]⟩
instance : AndOp (Word w) := ⟨Word.binary .and⟩
instance : OrOp (Word w) := ⟨Word.binary .or⟩
instance : XorOp (Word w) := ⟨Word.binary .xor⟩
instance : Add (Word w) := ⟨Word.binary .add⟩
instance : Sub (Word w) := ⟨fun a b => a + -b⟩
instance : Mul (Word w) := ⟨Word.binary .mul⟩
instance : Div (Word w) := ⟨Word.binary .udiv⟩
instance : Mod (Word w) := ⟨Word.binary .urem⟩
instance : HAppend (Word w) (Word v) (Word (w + v)) :=
  ⟨fun a b => .apply (.bitVec .concat) [a.term, b.term]⟩

inductive Shift where
  | left | right | arithmetic

def Shift.op : Shift → BitVecOp
  | left => .shl
  | right => .lshr
  | arithmetic => .ashr

namespace Word

def shift (kind : Shift) (a distance : Word w) : Word w := binary kind.op a distance

def ult (a b : Word w) : Truth := binary .ult a b

def slt (a b : Word w) : Truth := binary .slt a b

/-- `extract`, of `count` bits from the position `low` on. -/
def slice (a : Word w) (low count : Nat) : Word count :=
  .apply (.bitVec (.extract (low + count - 1) low)) [a.term]

def signExtend (a : Word w) (extra : Nat) : Word (w + extra) :=
  .apply (.bitVec (.signExtend extra)) [a.term]

/-- Itself at its own width, zero-extended to a greater one, and cut to a lesser one. -/
def resize (a : Word w) (width : Nat) : Word width :=
  if same : w = width then ⟨a.term, same ▸ a.sorted⟩
  else if less : w < width then
    let longer := number 0 (width - w) ++ a
    ⟨longer.term, by rw [longer.sorted, Nat.sub_add_cancel (Nat.le_of_lt less)]⟩
  else a.slice 0 width

def isZero (a : Word w) : Truth := equal a (number 0 w)

/-- `ubv_to_int`. -/
def unsigned (a : Word w) : Number := .apply (.bitVec .toUnsigned) [a.term]

/-- What `sbv_to_int` abbreviates. -/
def signed (a : Word w) : Number :=
  let n := a.unsigned
  choose ((integer (2 ^ (w - 1))).le n) (n - integer (2 ^ w)) n

def ofInt (width : Nat) (n : Number) : Word width := .apply (.bitVec .ofInt) [n.term]

/-- The constant that has only its top bit set. -/
def min (width : Nat) : Word width := number (2 ^ (width - 1)) width

/-- The constant that has all bits set. -/
def ones (width : Nat) : Word width := number (2 ^ width - 1) width

/-- One bit, which is set if the condition holds. -/
def flag (condition : Truth) : Word 1 := choose condition (number 1 1) (number 0 1)

/-- The witness `bit`. -/
def bit (a : Word w) (position : Nat) : Truth := ⟨.witness (.bit position) .bool [a.term], rfl⟩

/-- The witness `carry`. -/
def carry (a b : Word w) : Word w := ⟨.witness .carry (.bitVec w) [a.term, b.term], rfl⟩

/-- The value of a constant. -/
@[inline] def value? (a : Word w) : Option (BitVec w) :=
  match a.term with
  | ⟨.op (.bitVec (.constant value)), _, [], _, _⟩ => some (.ofNat w value)
  | _ => none

end Word
end Checker.Bits
