import Checker.BitVec.Typed
import Proof.BitVec.Apply
import Proof.Real.Basic
import Proof.Term.Meaning

/-! What typed terms mean, as a Boolean, an integer or a bit-vector of Lean's own. -/

namespace Checker.Bits
noncomputable section
open Spec

/-- All that the value of a term depends on. -/
structure Valuation (D : Domains) where
  I : Interpretation D
  env : Env D := .empty

variable {D : Domains} {V : Valuation D} {sort : Srt} {w v : Nat}

def Valuation.test (V : Valuation D) (p : Truth) : Bool := (p.term.eval V.I V.env).toBool
def Valuation.int (V : Valuation D) (n : Number) : Int := (n.term.eval V.I V.env).toInt
def Valuation.bits (V : Valuation D) (a : Word w) : BitVec w := (a.term.eval V.I V.env).toBitVec w

attribute [simp] Typed.sorted

@[simp] theorem eval_truth {p : Truth} : p.term.eval V.I V.env = .bool (V.test p) :=
  Value.eq_bool (by simp)
@[simp] theorem eval_number {n : Number} : n.term.eval V.I V.env = .int (V.int n) :=
  Value.eq_int (by simp)
@[simp] theorem eval_word {a : Word w} : a.term.eval V.I V.env = .bitVec (V.bits a) :=
  Value.eq_bitVec (by simp)

@[simp] theorem Typed.of?_eq_some {t : Term} {a : Typed sort} :
    Typed.of? sort t = some a ↔ t = a.term := by
  cases a; grind [Typed.of?]

theorem Word.term_of? {t : Term} {a : Word w} (h : Word.of? t = some ⟨w, a⟩) : t = a.term := by
  unfold Word.of? at h
  split at h <;> cases h
  rfl

theorem test_apply {op : Op} {arguments : List Term} :
    V.test (.apply op arguments) =
      (op.apply V.I .bool (arguments.map (·.eval V.I V.env))).toBool := by
  simp only [Valuation.test, Typed.apply, Term.eval_apply, Value.coerce_bool, Value.toBool_bool]

theorem int_apply {op : Op} {arguments : List Term} :
    V.int (.apply op arguments) = (op.apply V.I .int (arguments.map (·.eval V.I V.env))).toInt := by
  simp only [Valuation.int, Typed.apply, Term.eval_apply, Value.coerce_int, Value.toInt_int]

theorem bits_apply {op : BitVecOp} {arguments : List Term} :
    V.bits (.apply (.bitVec op) arguments : Word w) =
      (op.apply (.bitVec w) (arguments.map (·.eval V.I V.env))).toBitVec w := by
  simp only [Valuation.bits, Typed.apply, Term.eval_apply, Value.coerce_bitVec,
    Value.toBitVec_bitVec, Op.apply]

/-! ### The Core -/

section
variable {p q c : Truth} {m n : Number} {a b : Word w}

theorem test_equal {a b : Typed sort} :
    V.test (equal a b) ↔ a.term.eval V.I V.env = b.term.eval V.I V.env := by
  simp [Valuation.test, equal]

@[simp] theorem test_equal_truth : V.test (equal p q) = (V.test p == V.test q) :=
  Bool.eq_iff_iff.mpr (by simp [test_equal])
@[simp] theorem test_equal_number : V.test (equal m n) = decide (V.int m = V.int n) :=
  Bool.eq_iff_iff.mpr (by simp [test_equal])
@[simp] theorem test_equal_word : V.test (equal a b) = decide (V.bits a = V.bits b) :=
  Bool.eq_iff_iff.mpr (by simp [test_equal])

theorem eval_choose {a b : Typed sort} : (choose c a b).term.eval V.I V.env =
    if V.test c then a.term.eval V.I V.env else b.term.eval V.I V.env :=
  Term.eval_ite (by simp)

@[simp] theorem test_choose : V.test (choose c p q) = if V.test c then V.test p else V.test q := by
  rw [Valuation.test, eval_choose]; split <;> rfl
@[simp] theorem int_choose : V.int (choose c m n) = if V.test c then V.int m else V.int n := by
  rw [Valuation.int, eval_choose]; split <;> rfl
@[simp] theorem bits_choose : V.bits (choose c a b) = if V.test c then V.bits a else V.bits b := by
  rw [Valuation.bits, eval_choose]; split <;> rfl

@[simp] theorem test_true : V.test .true = true := by simp [Valuation.test, Truth.true]

@[simp] theorem test_not : V.test p.not = !V.test p := by
  simp only [Valuation.test, Truth.not, Term.eval_neg, Value.toBool_bool]

@[simp] theorem test_all {parts : List Truth} : V.test (all parts) = parts.all V.test := by
  simp [all, test_apply, Op.apply, Function.comp_def]

@[simp] theorem test_any {parts : List Truth} : V.test (any parts) = parts.any V.test := by
  simp [any, Function.comp_def, List.any_eq_not_all_not]

/-! ### Integers -/

@[simp] theorem int_integer {k : Int} : V.int (integer k) = k := by simp [Valuation.int, integer]

@[simp] theorem int_sum {terms : List Number} : V.int (sum terms) = (terms.map V.int).sum := by
  simp [sum, int_apply, Op.apply, Op.inRing, Function.comp_def]

@[simp] theorem int_add : V.int (m + n) = V.int m + V.int n := int_sum.trans (by simp)
@[simp] theorem int_sub : V.int (m - n) = V.int m - V.int n :=
  int_apply.trans (by simp [Op.apply, Op.inRing])
@[simp] theorem int_neg : V.int (-n) = -V.int n := int_apply.trans (by simp [Op.apply, Op.inRing])
@[simp] theorem int_mul : V.int (m * n) = V.int m * V.int n :=
  int_apply.trans (by simp [Op.apply, Op.inRing])
@[simp] theorem int_div (h : V.int n ≠ 0) : V.int (m / n) = V.int m / V.int n :=
  int_apply.trans (by simp [Op.apply, h])
@[simp] theorem int_mod (h : V.int n ≠ 0) : V.int (m % n) = V.int m % V.int n :=
  int_apply.trans (by simp [Op.apply, h])

@[simp] theorem test_le : V.test (m.le n) = decide (V.int m ≤ V.int n) :=
  Bool.eq_iff_iff.mpr (by simp [Valuation.test, Number.le])

/-! ### Bit-vectors -/

@[simp] theorem bits_number {value : Nat} : V.bits (number value w) = .ofNat w value := by
  simp [Valuation.bits, number]

attribute [local simp] BitVecOp.unary BitVecOp.binary

@[simp] theorem bits_not : V.bits (~~~a) = ~~~V.bits a := bits_apply.trans (by simp)
@[simp] theorem bits_neg : V.bits (-a) = -V.bits a := bits_apply.trans (by simp)
@[simp] theorem bits_and : V.bits (a &&& b) = V.bits a &&& V.bits b := bits_apply.trans (by simp)
@[simp] theorem bits_or : V.bits (a ||| b) = V.bits a ||| V.bits b := bits_apply.trans (by simp)
@[simp] theorem bits_xor : V.bits (a ^^^ b) = V.bits a ^^^ V.bits b := bits_apply.trans (by simp)
@[simp] theorem bits_add : V.bits (a + b) = V.bits a + V.bits b := bits_apply.trans (by simp)
@[simp] theorem bits_sub : V.bits (a - b) = V.bits a - V.bits b :=
  bits_add.trans (by simp [BitVec.sub_eq_add_neg])
@[simp] theorem bits_mul : V.bits (a * b) = V.bits a * V.bits b := bits_apply.trans (by simp)
@[simp] theorem bits_div : V.bits (a / b) = (V.bits a).smtUDiv (V.bits b) :=
  bits_apply.trans (by simp)
@[simp] theorem bits_mod : V.bits (a % b) = V.bits a % V.bits b := bits_apply.trans (by simp)
@[simp] theorem bits_append {b : Word v} : V.bits (a ++ b) = V.bits a ++ V.bits b :=
  bits_apply.trans (by simp)

@[simp] def Shift.apply (x : BitVec w) (distance : Nat) : Shift → BitVec w
  | left => x <<< distance
  | right => x >>> distance
  | arithmetic => x.sshiftRight distance

@[simp] theorem bits_shift {kind : Shift} :
    V.bits (a.shift kind b) = kind.apply (V.bits a) (V.bits b).toNat :=
  bits_apply.trans (by cases kind <;> simp [Shift.op])

@[simp] theorem test_ult : V.test (a.ult b) = decide ((V.bits a).toNat < (V.bits b).toNat) :=
  test_apply.trans (by simp [Op.apply, Value.truth])

@[simp] theorem test_slt : V.test (a.slt b) = decide ((V.bits a).toInt < (V.bits b).toInt) :=
  test_apply.trans (by simp [Op.apply, Value.truth])

theorem toBitVec_extractLsb {x : BitVec w} {high low count : Nat} (h : count = high - low + 1) :
    (Value.bitVec (x.extractLsb high low) : Value D).toBitVec count = x.extractLsb' low count := by
  subst h; exact Value.toBitVec_bitVec _

@[simp] theorem bits_slice {low count : Nat} :
    V.bits (a.slice low count) = (V.bits a).extractLsb' low count := by
  cases count with
  | zero => exact Subsingleton.elim ..
  | succ count =>
    rw [Word.slice, bits_apply]
    simpa using toBitVec_extractLsb (by omega)

@[simp] theorem bits_signExtend {extra : Nat} :
    V.bits (a.signExtend extra) = (V.bits a).signExtend (w + extra) := bits_apply.trans (by simp)

theorem bits_cast {sorted : a.term.sort = .bitVec v} :
    V.bits ⟨a.term, sorted⟩ = (V.bits a).setWidth v := by
  obtain rfl : w = v := by simpa using sorted
  simp

@[simp] theorem bits_resize : V.bits (a.resize v) = (V.bits a).setWidth v := by
  unfold Word.resize
  split
  · exact bits_cast
  split
  · rw [bits_cast]
    apply BitVec.eq_of_toNat_eq
    simp
  · simp [BitVec.setWidth_eq_extractLsb' (show v ≤ w by omega)]

@[simp] theorem test_isZero : V.test a.isZero = decide (V.bits a = 0#w) := by simp [Word.isZero]

@[simp] theorem int_unsigned : V.int a.unsigned = (V.bits a).toNat :=
  int_apply.trans (by simp [Op.apply])

@[simp] theorem int_signed : V.int a.signed = (V.bits a).toInt := by
  rw [BitVec.toInt_eq_msb_cond, BitVec.msb_eq_decide]
  simp [Word.signed, ← Int.ofNat_le]

@[simp] theorem bits_ofInt : V.bits (.ofInt w n) = .ofInt w (V.int n) := bits_apply.trans (by simp)

@[simp] theorem bits_min : V.bits (.min w) = .intMin w :=
  BitVec.eq_of_toNat_eq (by simp [Word.min, BitVec.toNat_intMin])

@[simp] theorem bits_ones : V.bits (.ones w) = .allOnes w :=
  BitVec.eq_of_toNat_eq (by simp [Word.ones])

@[simp] theorem bits_flag : V.bits (.flag c) = .ofBool (V.test c) := by
  cases h : V.test c <;> simp [Word.flag, h]

theorem apply_bit {x : BitVec w} {position : Nat} :
    (Witness.bit position).apply V.I sort [.bitVec x] = .bool (x.getLsbD position) := by
  show Value.bool (((Value.bitVec x : Value D).toBitVec w).getLsbD position) = _
  simp

@[simp] theorem test_bit {position : Nat} :
    V.test (a.bit position) = (V.bits a).getLsbD position := by
  simp [Valuation.test, Word.bit, Term.witness, Term.eval_make, Head.apply, apply_bit]

/-- The carries out of each position of a sum. -/
def carries (x y : BitVec w) : BitVec w :=
  (BitVec.ofBoolListLE ((List.range w).map fun i => BitVec.carry (i + 1) x y false)).setWidth w

theorem getLsbD_carries {x y : BitVec w} {i : Nat} (h : i < w) :
    (carries x y).getLsbD i = BitVec.carry (i + 1) x y false := by
  rw [carries, BitVec.getLsbD_setWidth, BitVec.getLsbD_ofBoolListLE]
  simp [h]

theorem apply_carry {x y : BitVec w} :
    Witness.carry.apply V.I (.bitVec w) [.bitVec x, .bitVec y] = .bitVec (carries x y) := by
  show Value.bitVec (carries ((Value.bitVec x : Value D).toBitVec w)
    ((Value.bitVec y : Value D).toBitVec w)) = _
  simp

@[simp] theorem bits_carry : V.bits (a.carry b) = carries (V.bits a) (V.bits b) := by
  rw [Valuation.bits]
  simp [Word.carry, Term.witness, Term.eval_make, Head.apply, apply_carry]

theorem bits_of_value? {x : BitVec w} (h : a.value? = some x) : V.bits a = x := by
  unfold Word.value? at h
  split at h <;> cases h
  next same =>
    have sorted := a.sorted
    simp only [same] at sorted
    rw [Valuation.bits, same, Term.eval_eq]
    simp [Head.apply, Op.apply, sorted]

end
end
end Checker.Bits
