import Checker.Rules.Define.Fields
import Checker.Rules.Define.Float.Exact
import Checker.Rules.Define.Float.Rounded

/-! Define for floats: their fields, and the clauses that tie them to the reals. -/

namespace Checker
open Spec Floats

def Floats.realClause (datatypes : Datatypes) (t : Term) (positions : List Nat) :
    Result (List Term) :=
  match positions, t.head, t.arguments with
  | [100], _, _ => return [← exactFormula datatypes t]
  | [101], _, _ => numberClause datatypes t
  | [101, position], _, _ => exceptionClause datatypes t position
  | [102], _, _ => errorClause datatypes t
  | [103, i, j], .op (.float .leq), [a, b] =>
    if i < 2 ∧ j < 2 then monotoneClause datatypes a b (i = 1) (j = 1)
    else reject "a position is out of range"
  | [104], .op (.float .leq), [a, b] => directionClause datatypes a b
  | _, _, _ => reject "the term has no such clause"

def defineFloat (datatypes : Datatypes) (hypotheses : Hypotheses) (t : Term)
    (positions : List Nat) : Result Unit :=
  if positions.isEmpty then defineFields datatypes hypotheses t
  else do hypotheses.refuteOne [← realClause datatypes t positions]

end Checker
