/-! The real numbers. Any complete ordered field serves, since all are isomorphic. -/

namespace Spec

open Lean.Grind in
/-- A field with a linear order that addition and multiplication respect, in which every bounded
set with a member has a least upper bound. -/
class CompleteOrderedField (R : Type) extends
    Field R, LE R, LT R, Std.IsLinearOrder R, Std.LawfulOrderLT R, OrderedRing R where
  complete (set : R → Prop) : (∃ x, set x) → (∃ bound, ∀ x, set x → x ≤ bound) →
    ∃ least : R, ∀ bound, least ≤ bound ↔ ∀ x, set x → x ≤ bound

variable {R : Type} [CompleteOrderedField R]

instance : IntCast R := Lean.Grind.Ring.intCast

def ofRat (q : Rat) : R := (q.num : R) / ((q.den : Int) : R)

noncomputable def floor (x : R) : Int :=
  Classical.epsilon fun n : Int => (n : R) ≤ x ∧ x < (n : R) + 1

open Classical in
noncomputable def absolute (x : R) : R := if x < 0 then -x else x

end Spec
