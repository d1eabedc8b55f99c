/-! Sorts, and the declarations of datatypes. -/

namespace Spec

/-- The bits of a float's exponent, and of its significand with the hidden bit. -/
structure Format where
  exponent : Nat
  significand : Nat
  deriving DecidableEq

/-- A sort; Lean reserves the word. Declared sorts and datatypes go by the numbers of their
declarations, since a name may be declared again after a `pop`. -/
inductive Srt where
  | bool
  | int
  | real
  | bitVec (width : Nat)
  | float (format : Format)
  | array (index element : Srt)
  | declared (number : Nat) (arguments : List Srt)
  | datatype (number : Nat) (arguments : List Srt)
  /-- Occurs only inside the declaration of a datatype or the definition of a sort. -/
  | parameter (position : Nat)
  deriving Inhabited

-- Lean does not derive equality for a type that nests in a list.
mutual
def Srt.same : Srt → Srt → Bool
  | .bool, .bool | .int, .int | .real, .real => true
  | .bitVec m, .bitVec n | .parameter m, .parameter n => m = n
  | .float f, .float g => f = g
  | .array i e, .array j f => i.same j && e.same f
  | .declared m as, .declared n bs | .datatype m as, .datatype n bs => m = n && Srt.allSame as bs
  | _, _ => false
def Srt.allSame : List Srt → List Srt → Bool
  | [], [] => true
  | a :: as, b :: bs => a.same b && Srt.allSame as bs
  | _, _ => false
end

mutual
theorem Srt.same_iff (a b : Srt) : a.same b ↔ a = b := by
  cases a <;> cases b <;> simp [same]
  · rw [same_iff, same_iff]
  all_goals exact fun _ => allSame_iff ..
theorem Srt.allSame_iff (as bs : List Srt) : Srt.allSame as bs ↔ as = bs := by
  cases as <;> cases bs <;> simp [allSame]
  rw [same_iff, allSame_iff]
end

instance : DecidableEq Srt := fun a b => decidable_of_iff _ (a.same_iff b)

/-- The width of a sort of bit-vectors. -/
def Srt.width : Srt → Nat
  | .bitVec width => width
  | _ => 0

/-- The format of a sort of floats. -/
def Srt.format : Srt → Format
  | .float format => format
  | _ => ⟨2, 2⟩

/-- Puts sorts in place of the parameters. -/
def Srt.substitute (sorts : List Srt) : Srt → Srt
  | .parameter position => sorts.getD position .bool
  | .array index element => .array (index.substitute sorts) (element.substitute sorts)
  | .declared number arguments => .declared number (arguments.map (·.substitute sorts))
  | .datatype number arguments => .datatype number (arguments.map (·.substitute sorts))
  | sort => sort

structure Datatype where
  arity : Nat
  /-- For each constructor, the sorts of its fields. -/
  constructors : List (List Srt)

/-- The datatypes that are declared so far, by number. -/
abbrev Datatypes := Array Datatype

/-- Every script has `RoundingMode`, whose constructors are RNE, RNA, RTP, RTN and RTZ. -/
def Datatypes.builtIn : Datatypes := #[⟨0, [[], [], [], [], []]⟩]

abbrev Srt.roundingMode : Srt := .datatype 0 []

/-- For each constructor of a sort that is a declared datatype, the sorts of its fields. -/
def Datatypes.constructors (datatypes : Datatypes) : Srt → Option (List (List Srt))
  | .datatype number arguments => do
    let datatype ← datatypes[number]?
    guard (arguments.length = datatype.arity)
    return datatype.constructors.map (·.map (·.substitute arguments))
  | _ => none

end Spec
