import Checker.BitVec.Shape

/-! The clauses that tie bit-vectors to integers, for all widths at once. Each is one literal. -/

namespace Checker.Bits

variable {w : Nat}

def powerOfTwo (exponent : Nat) : Number := integer (2 ^ exponent : Nat)

/-- The greatest unsigned value of a width. -/
def greatest (width : Nat) : Number := integer ((2 ^ width : Nat) - 1)

/-- The unsigned value of a term of this shape, from those of its operands. -/
def Shape.unsigned? : Shape w → Option Number
  | .constant value => some (integer value.toNat)
  | .ofInt n => some (n % powerOfTwo w)
  | .add a b => some ((a.unsigned + b.unsigned) % powerOfTwo w)
  | .mul a b => some (a.unsigned * b.unsigned % powerOfTwo w)
  | .neg a => some (-a.unsigned % powerOfTwo w)
  | .not a => some (greatest w - a.unsigned)
  | .udiv a b => some (choose (equal b.unsigned (integer 0)) (greatest w) (a.unsigned / b.unsigned))
  | .urem a b => some (choose (equal b.unsigned (integer 0)) a.unsigned (a.unsigned % b.unsigned))
  | .concat (v := v) a b _ => some (powerOfTwo v * a.unsigned + b.unsigned)
  | .extract a low => some (a.unsigned / powerOfTwo low % powerOfTwo w)
  | .signExtend a => some (a.signed % powerOfTwo w)
  | .move .left a distance => some (powerOfTwo distance * a.unsigned % powerOfTwo w)
  | .move .right a distance => some (a.unsigned / powerOfTwo distance)
  | .move .arithmetic a distance => some (a.signed / powerOfTwo distance % powerOfTwo w)
  | .or a b => some (a.unsigned + b.unsigned - Word.unsigned (a &&& b))
  | .xor a b => some (a.unsigned + b.unsigned - integer 2 * Word.unsigned (a &&& b))
  | _ => none

def Word.sumOfBits (x : Word w) : Number :=
  match (List.range w).map fun i => choose (x.bit i) (powerOfTwo i) (integer 0) with
  | [only] => only
  | summands => sum summands

/-- For `t`, which is `(ubv_to_int x)`. -/
def numberFacts (t : Number) (x : Word w) : List Nat → List Truth
  | [] => [(integer 0).le t, t.le (greatest w)]
  | [0] => [equal t x.sumOfBits]
  | [1] => [equal (Word.ofInt w t) x]
  | [2] => match x.shape? with
    | some (.and a b) =>
      [t.le a.unsigned, t.le b.unsigned, Number.le (a.unsigned + b.unsigned) (t + greatest w)]
    | some shape => shape.unsigned?.toList.map (equal t)
    | none => []
  | _ => []

end Checker.Bits
