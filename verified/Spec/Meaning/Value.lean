import Spec.Meaning.Float

/-! The values of each sort. -/

namespace Spec

/-- A choice of the reals, and of the values of each declared sort and each datatype. -/
structure Domains where
  Real : Type
  [field : CompleteOrderedField Real]
  Other : Srt → Type
  nonempty (sort : Srt) : Nonempty (Other sort)

attribute [instance] Domains.field

/-- The values of a sort. Arrays are all functions. -/
def Domains.of (D : Domains) : Srt → Type
  | .bool => Bool
  | .int => Int
  | .real => D.Real
  | .bitVec width => BitVec width
  | .float format => format.Float
  | .array index element => D.of index → D.of element
  | sort => D.Other sort

instance Domains.nonempty_of (D : Domains) : (sort : Srt) → Nonempty (D.of sort)
  | .bool => ⟨true⟩
  | .int => ⟨(0 : Int)⟩
  | .real => ⟨(0 : D.Real)⟩
  | .bitVec width => ⟨0#width⟩
  | .float _ => ⟨_, 0, rfl⟩
  | .array _ element => (D.nonempty_of element).elim fun x => ⟨fun _ => x⟩
  | .declared .. | .datatype .. | .parameter _ => D.nonempty _

structure Value (D : Domains) where
  sort : Srt
  element : D.of sort

namespace Value
noncomputable section
open Classical
variable {D : Domains}

def bool (b : Bool) : Value D := ⟨.bool, b⟩
def int (n : Int) : Value D := ⟨.int, n⟩
def real (x : D.Real) : Value D := ⟨.real, x⟩
def bitVec {width : Nat} (x : BitVec width) : Value D := ⟨.bitVec width, x⟩
def truth (p : Prop) : Value D := bool (decide p)

/-- The result where there is none, as for an operator with too few arguments. No legal script
reaches it. -/
instance : Inhabited (Value D) := ⟨bool false⟩

/-- The value as one of a sort. In a well-sorted term that is always its own. -/
def as (v : Value D) (sort : Srt) : D.of sort :=
  if h : v.sort = sort then h ▸ v.element else ofNonempty

def coerce (v : Value D) (sort : Srt) : Value D := ⟨sort, v.as sort⟩

def toBool (v : Value D) : Bool := v.as .bool
def toInt (v : Value D) : Int := v.as .int
def toReal (v : Value D) : D.Real := v.as .real
def toBitVec (v : Value D) (width : Nat) : BitVec width := v.as (.bitVec width)
def toFloat (v : Value D) : Extended Rat := (v.as (.float v.sort.format)).val

/-- An Int or a Real, as a real. -/
def number (v : Value D) : D.Real := if v.sort = .int then v.toInt else v.toReal

/-- Only ever given a float of the format. -/
def float (format : Format) (x : Extended Rat) : Value D :=
  if h : ∃ bits, format.decode bits = x then ⟨.float format, x, h⟩ else default

/-- The array of a sort that has `f i` at each index `i`. -/
def array (sort : Srt) (f : Value D → Value D) : Value D :=
  match sort with
  | .array index element => ⟨.array index element, fun i => (f ⟨index, i⟩).as element⟩
  | _ => default

def select : Value D → Value D → Value D
  | ⟨.array index element, f⟩, i => ⟨element, f (i.as index)⟩
  | _, _ => default

/-- The values have these sorts, one for one. -/
abbrev Fit (values : List (Value D)) (sorts : List Srt) : Prop := values.map (·.sort) = sorts

end
end Value

/-- Each value is related to the next, as SMT-LIB's `:chainable` has it. -/
def Chain {α : Type} (related : α → α → Prop) : List α → Prop
  | a :: b :: rest => related a b ∧ Chain related (b :: rest)
  | _ => True

end Spec
