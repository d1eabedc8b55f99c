import Checker.Hypotheses

/-! Boolean functions of three inputs, as truth tables of eight rows. Row `n` is bit `n` of a byte,
so the operators on bytes act on all rows at once. -/

namespace Checker.Bits

abbrev Rows := UInt8

/-- The rows in which the first, the second and the third input are true. -/
abbrev Rows.first : Rows := 0b10101010
@[inherit_doc Rows.first] abbrev Rows.second : Rows := 0b11001100
@[inherit_doc Rows.first] abbrev Rows.third : Rows := 0b11110000
abbrev Rows.all : Rows := 0b11111111

/-- Calls `k` with the term under the sign of a literal, and with all rows if there is a sign and
none if not. A pair would be allocated. -/
@[inline] def withAtom {α : Type} (literal : Term) (k : Term → Rows → α) : α :=
  match literal.negated? with
  | some atom => k atom .all
  | none => k literal 0

/-- The rows that a hypothesis allows, given those in which a literal is true. -/
@[inline] def allowed (atom : Term) (sign : Rows) (literal : Term) (rows : Rows) : Rows :=
  withAtom literal fun other otherSign =>
    if atom = other then rows ^^^ sign ^^^ otherSign else .all

/-- The rows of the gate `t` that agree with all the hypotheses. -/
def possibleRows (t p q r : @& Term) (table rows : Rows) : @& List Term → Rows
  | [] => rows
  | hypothesis :: rest =>
    let agreeing := withAtom hypothesis fun atom sign =>
      allowed atom sign p .first &&& allowed atom sign q .second &&&
        allowed atom sign r .third &&& allowed atom sign t table
    possibleRows t p q r table (rows &&& agreeing) rest

@[inline] def Rows.choose (condition a b : Rows) : Rows := condition &&& a ||| ~~~condition &&& b

/-- The rows in which a gate is true, given those of its arguments. -/
def lookUp (table p q r : Rows) : Rows :=
  let entry (row : UInt8) : Rows := if table >>> row &&& 1 = 0 then 0 else .all
  r.choose
    (q.choose (p.choose (entry 7) (entry 6)) (p.choose (entry 5) (entry 4)))
    (q.choose (p.choose (entry 3) (entry 2)) (p.choose (entry 1) (entry 0)))

/-- The rows in which a constant or one of the three atoms is true, with or without a sign. -/
@[inline] def column (a b c literal : Term) : Option Rows :=
  withAtom literal fun atom sign =>
    if atom matches ⟨.op .true, .bool, _, _, _⟩ then some (.all ^^^ sign)
    else if atom = a then some (.first ^^^ sign)
    else if atom = b then some (.second ^^^ sign)
    else if atom = c then some (.third ^^^ sign)
    else none

/-- As `column`, and also for a gate on such literals. -/
@[inline] def output (a b c literal : Term) : Option Rows :=
  column a b c literal <|> withAtom literal fun atom sign =>
    match atom with
    | ⟨.witness (.gate table), .bool, [p, q, r], _, _⟩ => do
      return lookUp table.toUInt8 (← column a b c p) (← column a b c q) (← column a b c r) ^^^ sign
    | _ => none

/-- The functions that the operators apply to the bits of their operands. -/
abbrev Rows.and : Rows := .first &&& .second
@[inherit_doc Rows.and] abbrev Rows.or : Rows := .first ||| .second
@[inherit_doc Rows.and] abbrev Rows.xor : Rows := .first ^^^ .second
@[inherit_doc Rows.and] abbrev Rows.same : Rows := ~~~.xor
@[inherit_doc Rows.and] abbrev Rows.ite : Rows := .choose .third .first .second
@[inherit_doc Rows.and] abbrev Rows.majority : Rows := .choose .third .or .and
@[inherit_doc Rows.and] abbrev Rows.parity : Rows := .xor ^^^ .third

/-- Whether the literal has the truth table of a function of three inputs. -/
def computes (function : Rows) (literal x y z : @& Term) : Bool :=
  let atom (input : Term) : Term := withAtom input fun atom _ => atom
  let (a, b, c) := (atom x, atom y, atom z)
  match output a b c literal, column a b c x, column a b c y, column a b c z with
  | some rows, some p, some q, some r => rows == lookUp function p q r
  | _, _, _, _ => false

end Checker.Bits
