/-! Lists that may be too long to write out. -/

namespace Checker.Model

structure Listing (α : Type) where
  size : Nat
  /-- Only for positions below the size. -/
  nth : Nat → α

namespace Listing
variable {α β γ : Type}

instance : Membership α (Listing α) := ⟨fun listing a => ∃ k < listing.size, listing.nth k = a⟩

def empty [Inhabited α] : Listing α := ⟨0, fun _ => default⟩

def single (a : α) : Listing α := ⟨1, fun _ => a⟩

@[inline] def ofList [Inhabited α] (list : List α) : Listing α :=
  let array := list.toArray
  ⟨array.size, fun k => array.getD k default⟩

def toList (listing : Listing α) : List α := (List.range listing.size).map listing.nth

def map (f : α → β) (listing : Listing α) : Listing β := ⟨listing.size, fun k => f (listing.nth k)⟩

def take (count : Nat) (listing : Listing α) : Listing α := ⟨min count listing.size, listing.nth⟩

def append (first second : Listing α) : Listing α :=
  ⟨first.size + second.size,
    fun k => if k < first.size then first.nth k else second.nth (k - first.size)⟩

def product (f : α → β → γ) (first : Listing α) (second : Listing β) : Listing γ :=
  ⟨first.size * second.size, fun k => f (first.nth (k % first.size)) (second.nth (k / first.size))⟩

/-- All ways to take one member of each. -/
def tuples : List (Listing α) → Listing (List α)
  | [] => single []
  | first :: rest => product (· :: ·) first (tuples rest)

end Listing
end Checker.Model
