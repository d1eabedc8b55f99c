import Spec.Meaning.FloatOp

/-! What each operator means. Lean's `/` and `%` on `Int` are Euclidean, as SMT-LIB's are. -/

namespace Spec
noncomputable section
open Classical Value

variable {D : Domains}

/-- `=>`, which associates to the right. -/
def implication : List Bool → Bool
  | [] => false
  | [conclusion] => conclusion
  | premise :: rest => !premise || implication rest

/-- `+`, `-` and `*`, which mean the same on Int and on Real. -/
def Op.inRing {R : Type} [Lean.Grind.CommRing R] : Op → List R → R
  | .add, terms => terms.sum
  | .mul, factors => factors.foldr (· * ·) 1
  | .sub, [x] => -x
  | .sub, x :: rest => x - rest.sum
  | _, _ => 0

def Op.apply (I : Interpretation D) (op : Op) (result : Srt) (arguments : List (Value D)) :
    Value D :=
  let free : Value D := ⟨result, I.unspecified op result arguments⟩
  match op, arguments with
  | .function number, _ => ⟨result, I.function number result arguments⟩

  | .true, _ => bool Bool.true
  | .false, _ => bool Bool.false
  | .not, [a] => bool !a.toBool
  | .and, _ => bool (arguments.all toBool)
  | .or, _ => bool (arguments.any toBool)
  | .implies, _ => bool (implication (arguments.map toBool))
  | .xor, [a, b] => bool (a.toBool ^^ b.toBool)
  | .equal, _ => truth (Chain (· = ·) arguments)
  | .distinct, _ => truth (arguments.Pairwise (· ≠ ·))
  | .ite, [condition, a, b] => if condition.toBool then a else b

  | .integer n, _ => int n
  | .rational q, _ => real (ofRat q)
  | .add, _ | .sub, _ | .mul, _ =>
    if result = .int then int (op.inRing (arguments.map Value.toInt))
    else real (op.inRing (arguments.map Value.toReal))
  | .divide, [a, b] => if b.toReal = 0 then free else real (a.toReal / b.toReal)
  | .div, [a, b] => if b.toInt = 0 then free else int (a.toInt / b.toInt)
  | .mod, [a, b] => if b.toInt = 0 then free else int (a.toInt % b.toInt)
  | .abs, [a] => if result = .int then int a.toInt.natAbs else real (absolute a.toReal)
  | .le, _ => truth (Chain (·.number ≤ ·.number) arguments)
  | .lt, _ => truth (Chain (·.number < ·.number) arguments)
  | .ge, _ => truth (Chain (·.number ≥ ·.number) arguments)
  | .gt, _ => truth (Chain (·.number > ·.number) arguments)
  | .toReal, [a] => real a.number
  | .toInt, [a] => int (floor a.toReal)
  | .isInt, [a] => truth (∃ n : Int, a.toReal = n)
  | .divisible divisor, [a] => truth ((divisor : Int) ∣ a.toInt)

  | .select, [a, i] => a.select i
  | .store, [a, i, v] => array result fun j => if j = i then v else a.select j
  | .constantArray, [v] => array result fun _ => v

  | .construct number, _ =>
    epsilon fun v => v.sort = result ∧ I.constructor v = number ∧ I.fields v = arguments
  | .selector number field, [a] =>
    if I.constructor a = number then (I.fields a).getD field default else free
  | .tester number, [a] => truth (I.constructor a = number)

  | .bitVec op, _ => op.apply result arguments
  | .float op, _ => op.apply I result arguments

  | .rem, [a, b] =>
    if b.toInt = 0 then ⟨result, I.unspecified .mod result arguments⟩
    else int (b.toInt.sign * (a.toInt % b.toInt))
  | .power isTotal, [a, b] =>
    let n := (floor b.number).toNat
    if b.number ≠ (n : Int) ∨ (¬isTotal ∧ n = 0 ∧ a.number = 0) then free
    else if result = .int then int (a.toInt ^ n) else real (a.toReal ^ n)
  | .count weights, _ =>
    int (List.zipWith (fun weight (a : Value D) => if a.toBool then weight else 0)
      weights arguments).sum
  | _, _ => default

end
end Spec
