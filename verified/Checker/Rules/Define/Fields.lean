import Checker.Float.Pattern
import Checker.Rules.Define.BitVec
import Checker.Rules.Define.Fields.Conversions
import Checker.Rules.Define.Fields.Product
import Checker.Rules.Define.Fields.Quotient
import Checker.Rules.Define.Fields.Remainder
import Checker.Rules.Define.Fields.Root

/-! Define, by the fields of floats, as `docs/float-fields.md` states it. The clause is one formula,
which this file picks. -/

namespace Checker
open Spec

namespace Fields
open Bits

variable {format : Format}

abbrev FloatTerm (format : Format) := Typed (.float format)

def Pattern.float (a : Pattern format) : FloatTerm format := .apply (.float .ofBits) [a.bits.term]

/-- The pattern of an operand that is given by one. -/
def Pattern.of? (format : Format) : Term → Option (Pattern format)
  | ⟨.op (.float .ofBits), .float own, [bits], _, _⟩ =>
    if own = format then (Typed.of? _ bits).map (⟨·⟩) else none
  | _ => none

def Pattern.allOf? (format : Format) : List Term → Option (List (Pattern format))
  | [] => some []
  | first :: rest => do return (← Pattern.of? format first) :: (← Pattern.allOf? format rest)

/-- The width of the exponents for formats and bit-vectors with these greatest parts. -/
def roomFor (exponent digits : Nat) : Nat := max exponent (digits.log2 + 3) + 3

def rounded? (room : Nat) (m : Rounding) : FloatOp → List (Pattern format) → Option (Pattern format)
  | .add, [a, b] => add room m a b
  | .mul, [a, b] => multiply room m a b
  | .div, [a, b] => divide room m a b
  | .fma, [a, b, c] => fma room m a b c
  | .sqrt, [a] => sqrt room m a
  | .roundToIntegral, [a] => roundToIntegral room m a
  | _, _ => none

def ofWord? (format : Format) (m : Rounding) (isSigned : Bool) (x : Term) :
    Option (Pattern format) := do
  let ⟨w, x⟩ ← Word.of? x
  let sign := if isSigned then x.topBit else Truth.true.not
  let room := roomFor format.exponent (max format.significand w)
  if 0 < w then ofInteger format room m sign (x.negatedIf sign) else none

def ofFloat? (format : Format) (m : Rounding) (source : Format) (x : Term) :
    Option (Pattern format) := do
  let room := roomFor (max format.exponent source.exponent)
    (max format.significand source.significand)
  if source.IsProper then convert format room m (← Pattern.of? source x) else none

/-- The pattern of the result of an operator. -/
def circuit? (format : Format) (op : FloatOp) (arguments : List Term) : Option (Pattern format) :=
  let room := roomFor format.exponent format.significand
  match op, arguments with
  | .abs, [a] => do return (← Pattern.of? format a).abs
  | .neg, [a] => do return (← Pattern.of? format a).neg
  | .rem, [a, b] => do return remainder room (← Pattern.of? format a) (← Pattern.of? format b)
  | .ofUnsigned, [m, x] => do ofWord? format (← Typed.of? _ m) false x
  | .convert, [m, x] => do
    let m ← Typed.of? _ m
    if let .float source := x.sort then ofFloat? format m source x else ofWord? format m true x
  | op, m :: operands => do rounded? room (← Typed.of? _ m) op (← Pattern.allOf? format operands)
  | _, [] => none

/-- `t` is `fp.min` or `fp.max`. Of two zeros it may be either. -/
def isExtreme (isMin : Bool) (t a b : FloatTerm format) : Truth :=
  let less (x y : FloatTerm format) : Truth := .apply (.float .lt) [x.term, y.term]
  let wins (x y : FloatTerm format) : Truth :=
    any [.apply (.float .isNaN) [y.term], if isMin then less x y else less y x]
  all [any [equal t a, equal t b], (all [wins a b, (equal t a).not]).not,
    (all [wins b a, (equal t b).not]).not]

/-- For a term that is a float. -/
def floatFormula? (t : FloatTerm format) (op : FloatOp) (arguments : List Term) : Option Truth :=
  match op, arguments with
  | .min, [a, b] => do return isExtreme true t (← Typed.of? _ a) (← Typed.of? _ b)
  | .max, [a, b] => do return isExtreme false t (← Typed.of? _ a) (← Typed.of? _ b)
  | _, _ => do return equal t (← circuit? format op arguments).float

/-- For a Boolean term whose operands have this format. -/
def testFormula? (format : Format) (t : Truth) : Head → List Term → Option Truth
  | .op .equal, [a, b] => do return equal t ((← Pattern.of? format a).same (← Pattern.of? format b))
  | .op (.float op), arguments => do
    return equal t (← Pattern.formula? op (← Pattern.allOf? format arguments))
  | _, _ => none

/-- For a bit-vector whose operand has this format. -/
def wordFormula? {w : Nat} (format : Format) (t : Word w) : Head → List Term → Option Truth
  | .witness .pattern, [x] | .op (.float .toBits), [x] => do
    return equal (← Typed.of? (.float format) x) (Pattern.float ⟨← Typed.of? _ t.term⟩)
  | .op (.float op), [m, a] => do
    let room := roomFor format.exponent (max format.significand w)
    let m ← Typed.of? _ m
    let a ← Pattern.of? format a
    if op = .toUnsigned then isUnsignedOf room m a t
    else if op = .toSigned ∧ 0 < w then isSignedOf room m a t else none
  | _, _ => none

def operandSort (t : Term) : Srt := (t.arguments.getLast?.map (·.sort)).getD .bool

def formula? (t : Term) : Option Truth :=
  match sorted : t.sort, t.head, operandSort t with
  | .float format, .op (.float op), _ =>
    if format.IsProper then floatFormula? ⟨t, sorted⟩ op t.arguments else none
  | .bool, head, .float format =>
    if format.IsProper then testFormula? format ⟨t, sorted⟩ head t.arguments else none
  | .bitVec _, head, .float format =>
    if format.IsProper then wordFormula? format ⟨t, sorted⟩ head t.arguments else none
  | _, _, _ => none

/-- This bounds the length of a formula. -/
def isNarrow (sort : Srt) : Bool :=
  max sort.width (max sort.format.exponent sort.format.significand) ≤ 4096

end Fields

open Fields in
def defineFields (datatypes : Datatypes) (hypotheses : Hypotheses) (t : Term) : Result Unit := do
  ensure (datatypes.constructors .roundingMode = some (.replicate 5 []))
    "there are no rounding modes"
  ensure (isNarrow t.sort && isNarrow (operandSort t)) "a sort is too wide to have fields"
  Bits.refuteFormula hypotheses (← expect (formula? t) "this term has no fields")

end Checker
