/-! From text to tokens, and from tokens to S-expressions (SMT-LIB 2.6, sections 3.1 and 3.2). -/

namespace Spec.Reader

/-- In a spelling, each character stands for one byte. -/
inductive SExpr where
  /-- Without its bars, if it has any. -/
  | symbol (spelling : String)
  | reserved (spelling : String)
  | keyword (spelling : String)
  /-- A word that starts with a digit or `#`. -/
  | constant (spelling : String)
  /-- What a string holds never matters. -/
  | string
  | list (items : List SExpr)

inductive Token where
  | opening | closing | blank
  | atom (atom : SExpr)
  | invalid (cause : String)

@[inline] def isSpace (c : Char) : Bool :=
  c = ' ' || c = '\n' || c = '\t' || c = '\r' || c = '\x0c'

/-- No word holds `:` or `#`, so they start a new one even with no space before them. -/
@[inline] def endsWord (c : Char) : Bool :=
  isSpace c || c = '(' || c = ')' || c = '|' || c = '"' || c = ';' || c = ':' || c = '#'

/-- Adds the bytes from a position to `read`, up to the first at which it `ends`. -/
@[specialize] def takeUntil (ends : Char → Bool) (text : ByteArray) (position : Nat)
    (read : String) : String :=
  if h : position < text.size then
    let c := Char.ofUInt8 text[position]
    if ends c then read else takeUntil ends text (position + 1) (read.push c)
  else read

def classify (first : Char) (word : String) : SExpr :=
  if first.isDigit || first = '#' then .constant word
  else if first = ':' then .keyword word
  else match word with
    | "let" | "!" | "_" | "as" | "forall" | "exists" | "match" | "par" => .reserved word
    | _ => .symbol word

/-- The token that has `first` at a position, and how many more bytes it has. -/
@[inline] def token (isVersion20 : Bool) (text : ByteArray) (position : Nat) (first : Char) :
    Token × Nat :=
  if isSpace first then (.blank, 0)
  else if first = '(' then (.opening, 0)
  else if first = ')' then (.closing, 0)
  else if first = ';' then
    (.blank, (takeUntil (fun c => c = '\n' || c = '\r') text (position + 1) "").length)
  else if first = '|' then
    let name := takeUntil (· = '|') text (position + 1) ""
    (if name.endsWith "\\" then .invalid "a quoted name ends in a backslash"
      else .atom (.symbol name), name.length + 1)
  else if first = '"' then
    let content := takeUntil (· = '"') text (position + 1) ""
    (if isVersion20 && content.endsWith "\\" then
        .invalid "a string of version 2.0 has a backslash before a quote"
      -- Two quotes in a row stand for one, so the string before goes on.
      else if 0 < position && text[position - 1]? = some '"'.toUInt8 then .blank
      else .atom .string, content.length + 1)
  else
    let word := takeUntil endsWord text (position + 1) (.singleton first)
    let isByteOrderMark := position = 0 && word = "\xef\xbb\xbf"
    (if isByteOrderMark then .blank else .atom (classify first word), word.length - 1)

/-- The items of the next command and the position after it, or `none` at the end of the text.
`lists` are those that are open, innermost first, each with its items so far in reverse. -/
def parse (isVersion20 : Bool) (text : ByteArray) (position : Nat) (lists : List (List SExpr)) :
    Except String (Option (List SExpr × Nat)) :=
  if h : position < text.size then
    let (token, more) := token isVersion20 text position (.ofUInt8 text[position])
    let next := position + 1 + more
    match token, lists with
    | .invalid cause, _ => throw cause
    | .blank, lists => parse isVersion20 text next lists
    | .opening, lists => parse isVersion20 text next ([] :: lists)
    | _, [] => throw "expected `(`"
    | .atom atom, items :: outer => parse isVersion20 text next ((atom :: items) :: outer)
    | .closing, [items] => return some (items.reverse, next)
    | .closing, items :: around :: outer =>
      parse isVersion20 text next ((.list items.reverse :: around) :: outer)
  else if lists.isEmpty then return none
  else throw "the script ends inside a command"
termination_by text.size - position

/-- So reading one command after another comes to an end. -/
theorem parse_advances {isVersion20 text position lists items next}
    (h : parse isVersion20 text position lists = .ok (some (items, next))) :
    position < text.size ∧ position < next := by
  fun_induction parse isVersion20 text position lists <;>
    simp_all [pure, Except.pure, throw, throwThe, MonadExceptOf.throw] <;> omega

end Spec.Reader
