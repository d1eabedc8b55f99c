import Checker.BitVec.Shape
import Proof.BitVec.Evaluate
import Proof.BitVec.Typed

/-! A closed term has the value of its shape. -/

namespace Checker.Bits
noncomputable section
open Spec

variable {D : Domains} {I : Interpretation D} {w : Nat} {shape : Shape w}

/-- The valuation for closed terms. -/
def closed (I : Interpretation D) : Valuation D := ⟨I, .empty⟩

@[simp] theorem value_truth {p : Truth} : p.term.value I = .bool ((closed I).test p) :=
  eval_truth (V := closed I)
@[simp] theorem value_number {n : Number} : n.term.value I = .int ((closed I).int n) :=
  eval_number (V := closed I)
@[simp] theorem value_word {a : Word w} : a.term.value I = .bitVec ((closed I).bits a) :=
  eval_word (V := closed I)

@[simp] theorem holds_truth {p : Truth} : p.term.Holds I ↔ (closed I).test p := Iff.rfl

def Shape.value (V : Valuation D) : Shape w → BitVec w
  | .constant value => value
  | .not a => ~~~V.bits a
  | .neg a => -V.bits a
  | .and a b => V.bits a &&& V.bits b
  | .or a b => V.bits a ||| V.bits b
  | .xor a b => V.bits a ^^^ V.bits b
  | .add a b => V.bits a + V.bits b
  | .mul a b => V.bits a * V.bits b
  | .udiv a b => (V.bits a).smtUDiv (V.bits b)
  | .urem a b => V.bits a % V.bits b
  | .carry a b => carries (V.bits a) (V.bits b)
  | .move kind a distance => kind.apply (V.bits a) distance
  | .shift kind a distance => kind.apply (V.bits a) (V.bits distance).toNat
  | .concat a b widths => (V.bits a ++ V.bits b).cast widths
  | .extract a low => (V.bits a).extractLsb' low w
  | .signExtend a => (V.bits a).signExtend w
  | .ofInt n => .ofInt w (V.int n)
  | .ite condition a b => if V.test condition then V.bits a else V.bits b

theorem Shift.apply_min {kind : Shift} {x : BitVec w} {n : Nat} :
    kind.apply x (min n w) = kind.apply x n := by
  cases kind <;> simp [shiftLeft_min, ushiftRight_min, sshiftRight_min]

theorem Shape.value_ofShift {V : Valuation D} {kind : Shift} {a b : Word w} :
    (ofShift kind a b).value V = kind.apply (V.bits a) (V.bits b).toNat := by
  unfold ofShift
  split
  next constant => rw [value, Shift.apply_min, bits_of_value? constant]
  next => rfl

theorem Shape.ofBinary_sound {V : Valuation D} {op : BitVecOp} {a b : Word w}
    (h : ofBinary a b op = some shape) :
    op.apply (.bitVec w) [(.bitVec (V.bits a) : Value D), .bitVec (V.bits b)] =
      .bitVec (shape.value V) := by
  unfold ofBinary at h
  split at h <;> cases h <;> rw [BitVecOp.apply_binary (by simp)] <;>
    first | rfl | (rw [value_ofShift]; rfl)

theorem Typed.bind_of? {α : Type} {sort : Srt} {t : Term} {f : Typed sort → Option α} {x : α}
    (h : Typed.of? sort t >>= f = some x) : ∃ a : Typed sort, t = a.term ∧ f a = some x := by
  simpa [Option.bind_eq_some_iff] using h

theorem Shape.of_sound {head : Head} {arguments : List Term} {hash : UInt64} {reach : Nat}
    (h : Shape.of w head arguments = some shape) :
    Term.value I ⟨head, .bitVec w, arguments, hash, reach⟩ = .bitVec (shape.value (closed I)) := by
  unfold Shape.of at h
  split at h
  · cases h; simp [Op.apply, value]
  iterate 3
    obtain ⟨a, rfl, ⟨⟩⟩ := Typed.bind_of? h
    simp [Op.apply, BitVecOp.unary, value]
  next operand =>
    generalize operand.sort.width = v at h
    obtain ⟨a, rfl, found⟩ := Typed.bind_of? h
    split at found <;> cases found
    next width => simp [Op.apply, BitVecOp.unary, value, toBitVec_extractLsb width]
  next operand =>
    generalize operand.sort.width = v at h
    obtain ⟨a, rfl, found⟩ := Typed.bind_of? h
    split at found <;> cases found
    next width => subst width; simp [Op.apply, BitVecOp.unary, value]
  next first second =>
    generalize first.sort.width = u, second.sort.width = v at h
    split at h
    case isFalse => cases h
    next widths =>
    obtain ⟨a, rfl, rest⟩ := Typed.bind_of? h
    obtain ⟨b, rfl, ⟨⟩⟩ := Typed.bind_of? rest
    subst widths; simp [Op.apply, value]
  · obtain ⟨a, rfl, rest⟩ := Typed.bind_of? h
    obtain ⟨b, rfl, found⟩ := Typed.bind_of? rest
    simp [Op.apply, ofBinary_sound found]
  · obtain ⟨c, rfl, rest⟩ := Typed.bind_of? h
    obtain ⟨a, rfl, last⟩ := Typed.bind_of? rest
    obtain ⟨b, rfl, ⟨⟩⟩ := Typed.bind_of? last
    cases condition : (closed I).test c <;> simp [Op.apply, value, condition]
  · obtain ⟨a, rfl, rest⟩ := Typed.bind_of? h
    obtain ⟨b, rfl, ⟨⟩⟩ := Typed.bind_of? rest
    simp [value, apply_carry (V := ⟨I, .empty⟩)]
  · cases h

theorem bits_of_shape? {t : Word w} (h : t.shape? = some shape) :
    (closed I).bits t = shape.value (closed I) := by
  rw [← Value.bitVec_inj (D := D), ← value_word]
  obtain ⟨⟨head, sort, arguments, hash, reach⟩, rfl : sort = _⟩ := t
  exact Shape.of_sound h

end
end Checker.Bits
