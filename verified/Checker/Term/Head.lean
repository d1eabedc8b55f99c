import Spec.Operator
import Spec.Sort

/-! What stands at the head of one of the checker's terms. -/

namespace Checker
open Spec

inductive Relation where
  | less | equal | greater
  deriving DecidableEq, Hashable

/-- The operators that only a certificate can write; see `docs/terms.md`. -/
inductive Witness where
  | diff | other | depth
  | root (relation : Relation) (index : Nat)
  | bit (position : Nat) | word | gate (table : Nat) | carry
  | extended | pattern
  deriving DecidableEq, Hashable

inductive Head where
  /-- Only the core operators occur, since the others are abbreviations. A sign is a `not`. -/
  | op (op : Op)
  | witness (witness : Witness)
  /-- By its de Bruijn index. -/
  | variable (index : Nat)
  /-- The one argument of a binder is its body. -/
  | «forall» (sorts : List Srt)
  | lambda (sort : Srt)
  /-- `(choice q position)`, as a binder with the variables and the body of `q`. -/
  | choice (sorts : List Srt) (position : Nat)
  /-- A variable of the script that is not in scope. No certificate can write it. -/
  | unbound
  deriving DecidableEq

/-- How many variables it binds. -/
@[inline] def Head.binds : Head → Nat
  | .forall sorts | .choice sorts _ => sorts.length
  | .lambda _ => 1
  | _ => 0

/-- Lean's own hash of a number is its low 64 bits, which all large powers of two share. -/
def hashNumber (n : Int) : UInt64 := (n % 4611686018427387847).toNat.toUInt64

mutual
def hashSort : Srt → UInt64
  | .bool => 1
  | .int => 2
  | .real => 3
  | .bitVec width => mixHash 4 width.toUInt64
  | .float format => mixHash (mixHash 5 format.exponent.toUInt64) format.significand.toUInt64
  | .array index element => mixHash (mixHash 6 (hashSort index)) (hashSort element)
  | .declared number arguments => hashSorts (mixHash 7 number.toUInt64) arguments
  | .datatype number arguments => hashSorts (mixHash 8 number.toUInt64) arguments
  | .parameter position => mixHash 9 position.toUInt64
def hashSorts (seed : UInt64) : List Srt → UInt64
  | [] => seed
  | sort :: rest => hashSorts (mixHash seed (hashSort sort)) rest
end

instance : Hashable Srt := ⟨hashSort⟩

local instance : Hashable Nat := ⟨fun n => hashNumber n⟩
local instance : Hashable Int := ⟨hashNumber⟩
local instance : Hashable Rat := ⟨fun q => mixHash (hashNumber q.num) (hashNumber q.den)⟩
deriving instance Hashable for BitVecOp, FloatOp, Op
deriving instance Hashable for Head

end Checker
