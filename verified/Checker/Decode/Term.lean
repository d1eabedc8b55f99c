import Checker.Decode.Basic
import Checker.Decode.Typing

/-! The sorts and the terms of `docs/format.md`. -/

namespace Checker.Decoder
open Spec
open Spec.Reader (bitVecSort floatSort nestsAtMost)

def sort : Decoder Srt := do found (← read).sorts[← u32]? "a sort is not defined"

def sortDefinition : Decoder Srt := do
  let frame ← read
  let result ← match ← u32 with
    | 0 => pure .bool
    | 1 => pure .int
    | 2 => pure .real
    | 3 => found (bitVecSort (← u32)) "a width is out of range"
    | 4 => pure (.array (← sort) (← sort))
    | 5 =>
      let (number, parts) ← pair u32 (list sort)
      found (if frame.arities[number]? = some parts.length then some (.declared number parts) else none)
        "no such sort is declared"
    | 6 =>
      let datatype := Srt.datatype (← u32) (← list sort)
      found ((frame.datatypes.constructors datatype).map fun _ => datatype) "no such datatype is declared"
    | 7 => found (floatSort (← u32) (← u32)) "a format is out of range"
    | _ => unknownTag
  require (nestsAtMost 100 result) "a sort nests too deep"
  return result

/-- A closed Boolean term, by its number alone. -/
@[inline] def literal : Decoder Literal := do
  let reference ← u32
  let entry ← found (← read).references[reference / 2]? "a term is not defined"
  require (entry % 2 = 0) "a literal is not closed and Boolean"
  return entry + reference % 2

/-- It may be open. -/
def anyTerm : Decoder Term := do
  let reference ← u32
  let entry ← found (← read).references[reference / 2]? "a term is not defined"
  let atoms := (← read).atoms
  require (reference % 2 = 0 || entry % 2 = 0 || atoms.positive[entry / 2]?.any (·.sort matches .bool))
    "ill-sorted: a negated term is not Boolean"
  found (atoms.term? (entry / 2 * 2 + reference % 2)) "a term is not defined"

@[inline] def term : Decoder Term := do
  let t ← anyTerm
  require (t.reach = 0) "a term is not closed"
  return t

/-- The operators without fields, by tag. -/
def plainOperators : Array (Option Head) :=
  let op (op : Op) := some (Head.op op)
  let bitVec (op : BitVecOp) := some (Head.op (.bitVec op))
  let witness (witness : Witness) := some (Head.witness witness)
  #[none, op .true, op .and, op .equal, op .ite, op .distinct,
    op .le, op .add, op .sub, op .mul, op .divide, op .div, op .mod, op .toReal, op .toInt, none,
    op .select, op .store, witness .diff, witness .other,
    bitVec .concat, none, none, bitVec .not, bitVec .and, bitVec .or, bitVec .xor,
    bitVec .neg, bitVec .add, bitVec .mul, bitVec .udiv, bitVec .urem,
    bitVec .shl, bitVec .lshr, bitVec .ashr, bitVec .ult, bitVec .slt,
    none, witness .word, none, witness .carry, none, none, witness .depth, none, bitVec .toUnsigned]

def floatOperator : Decoder Head := do
  let operators : Array FloatOp := #[.ofBits, .convert, .ofUnsigned, .abs, .neg,
    .add, .mul, .div, .fma, .sqrt, .rem, .roundToIntegral, .min, .max, .leq, .lt,
    .isNormal, .isSubnormal, .isZero, .isInfinite, .isNaN, .isNegative,
    .toBits, .toUnsigned, .toSigned, .toReal]
  match ← u32 with
  | 26 => return .witness .extended
  | 27 => return .witness .pattern
  | tag => if let some op := operators[tag]? then return .op (.float op) else unknownTag

/-- Applies an operator to the arguments that follow, which tell its sort. -/
def applied (head : Head) : Decoder Term := do
  let arguments ← list anyTerm
  let (frame, sorts) := (← read, arguments.map (·.sort))
  let result := match head with
    | .op op => operatorResult frame.datatypes frame.ranks op sorts
    | .witness witness => witnessResult witness sorts
    | _ => none
  return .build head (← found result "ill-sorted: the arguments do not fit the operator") arguments

def application : Decoder Term := do
  match ← u32 with
  | 0 => applied (.op (.function (← u32)))
  | 15 =>
    let relation ← found [Relation.less, .equal, .greater][← u32]? "a relation is unknown"
    applied (.witness (.root relation (← u32)))
  | 21 => applied (.op (.bitVec (.extract (← u32) (← u32))))
  | 22 => applied (.op (.bitVec (.signExtend (← u32))))
  | 37 => applied (.witness (.bit (← u32)))
  | 39 => applied (.witness (.gate (← byte)))
  | 41 => applied (.op (.selector (← u32) (← u32)))
  | 42 => applied (.op (.tester (← u32)))
  | 44 =>
    let (position, [⟨.forall sorts, _, body, _, _⟩]) ← pair u32 (list term)
      | throw "ill-sorted: `choice` needs a `forall`"
    return .make (.choice sorts position) (← found sorts[position]? "a position is out of range") body
  | 46 =>
    let (width, [n@⟨_, .int, _, _, _⟩]) ← pair u32 (list anyTerm) | throw "ill-sorted: an Int is wanted"
    return .apply (.bitVec .ofInt) (← found (bitVecSort width) "a width is out of range") [n]
  | tag => if let some (some head) := plainOperators[tag]? then applied head else unknownTag

def termDefinition : Decoder Term := do
  let fitting (condition : Bool) (t : Term) : Decoder Term :=
    if condition then pure t else throw "ill-sorted: the parts do not fit the term"
  match ← u32 with
  | 0 => application
  | 1 => let n ← number; fitting (n.den = 1) (.integer n.num)
  | 2 => Term.rational <$> number
  | 3 =>
    let (width, n) ← pair u32 number
    let fits := (bitVecSort width).isSome ∧ n.den = 1 ∧ 0 ≤ n.num ∧ n.num.toNat.log2 < width
    fitting fits (.bitVec width n.num.toNat)
  | 4 =>
    let (array@(.array _ element), v) ← pair sort anyTerm | throw "ill-sorted: an array is wanted"
    fitting (v.sort = element) (.apply .constantArray array [v])
  | 5 =>
    let (datatype, c, fields) := (← sort, ← u32, ← list anyTerm)
    let expected := ((← read).datatypes.constructors datatype).bind (·[c]?)
    fitting (expected = some (fields.map (·.sort))) (.apply (.construct c) datatype fields)
  | 6 => return .make (.variable (← u32)) (← sort) []
  | 7 =>
    let (sorts, body) ← pair (list sort) anyTerm
    fitting (!sorts.isEmpty && body.sort = .bool) (.make (.forall sorts) .bool [body])
  | 8 =>
    let (index, body) ← pair sort anyTerm
    return .make (.lambda index) (.array index body.sort) [body]
  | 9 =>
    let (head, result, arguments) := (← floatOperator, ← sort, ← list anyTerm)
    let sorts := arguments.map (·.sort)
    let fits : Bool := match head with
      | .op (.float op) => floatFits op sorts result
      | .witness witness => witnessResult witness sorts = some result
      | _ => false
    fitting fits (.make head result arguments)
  | _ => unknownTag

end Checker.Decoder
