import Checker.Term.Head
import Spec.Meaning.Op

/-! What the witnesses mean. No script has one, so this is no part of the specification: any
meaning would do under which the rules are sound. -/

namespace Checker
noncomputable section
open Spec Value Classical

variable {D : Domains}

/-- The length of the longest chain of fields. -/
def depth (I : Interpretation D) : Value D → Nat :=
  I.wellFounded.fix fun whole depth =>
    ((I.fields whole).attach.map fun part => depth part.val (.inl part.property) + 1).foldr max 0

def Relation.Holds (a b : D.Real) : Relation → Prop
  | .less => a < b
  | .equal => a = b
  | .greater => b < a

/-- `x` is the `index`-th distinct root, from 1, of the polynomial with these coefficients. -/
def IsNthRoot (coefficients : List D.Real) (index : Nat) (x : D.Real) : Prop :=
  let IsRoot (z : D.Real) := coefficients.foldr (fun c rest => c + z * rest) 0 = 0
  IsRoot x ∧ ∃ lower : List D.Real,
    lower.Nodup ∧ lower.length + 1 = index ∧ ∀ z, z ∈ lower ↔ IsRoot z ∧ z < x

def Witness.apply (I : Interpretation D) (result : Srt) : Witness → List (Value D) → Value D
  | .diff, [a, b] => epsilon fun i => i.sort = result ∧ a.select i ≠ b.select i
  | .other, values => epsilon fun v => v.sort = result ∧ v ∉ values
  | .depth, [a] => int (Checker.depth I a)
  | .root relation index, t :: coefficients =>
    truth (∃ x, IsNthRoot (coefficients.map toReal) index x ∧ relation.Holds t.toReal x)
  | .bit position, [a] => bool ((a.toBitVec a.sort.width).getLsbD position)
  | .word, bits => bitVec ((BitVec.ofBoolListLE (bits.map toBool)).setWidth result.width)
  | .gate table, [p, q, r] =>
    bool (table.testBit (p.toBool.toNat + 2 * q.toBool.toNat + 4 * r.toBool.toNat))
  | .carry, [a, b] =>
    let w := result.width
    let carries := (List.range w).map fun i => BitVec.carry (i + 1) (a.toBitVec w) (b.toBitVec w) false
    bitVec ((BitVec.ofBoolListLE carries).setWidth w)
  | .extended, [a] =>
    real <| match a.exact with
      | .nan => 0
      | .infinity s => Extended.signed s (ofRat (2 ^ (a.sort.format.maxExponent + 1)))
      | .finite s x => Extended.signed s x
  | .pattern, [a] =>
    bitVec (epsilon fun bits : BitVec result.width => a.sort.format.decode bits.toNat = a.toFloat)
  | _, _ => default

end
end Checker
