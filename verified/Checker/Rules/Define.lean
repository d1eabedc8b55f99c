import Checker.Caches
import Checker.Rules.Define.Arithmetic
import Checker.Rules.Define.Array
import Checker.Rules.Define.Binder
import Checker.Rules.Define.BitVec
import Checker.Rules.Define.Datatype
import Checker.Rules.Define.Float

/-! Define: the hypotheses refute one of the clauses that define the operator of a term. Each theory
has its cases in a file of its own. -/

namespace Checker
open Spec

/-- For an operator that serves every sort, the cases of the theory that has the sort. -/
def defineBySort (datatypes : Datatypes) (hypotheses : Hypotheses) (t : Term)
    (positions : List Nat) : Srt → Result Unit
  | .int | .real => defineArithmetic hypotheses t positions
  | .bitVec _ => defineBitVec hypotheses t positions
  | .float _ => defineFloat datatypes hypotheses t positions
  | _ => reject "no defining clause is refuted"

/-- The cases that need no cache. -/
def defineOperator (datatypes : Datatypes) (hypotheses : Hypotheses) (t : Term)
    (positions : List Nat) : Result Unit :=
  match t.head, positions with
  | .op (.bitVec _), _ | .witness (.gate _), _ | .witness (.bit _), _ | .witness .word, _
  | .witness .carry, _ => defineBitVec hypotheses t positions
  | .op (.float _), _ | .witness .extended, _ | .witness .pattern, _ =>
    defineFloat datatypes hypotheses t positions
  | .op (.tester _), _ | .op (.selector ..), _ | .witness .depth, _ =>
    defineDatatype datatypes hypotheses t positions
  | .op .select, [] | .op .store, [] | .witness .diff, [] => hypotheses.refuteOne (arrayClauses t)
  | .op .distinct, [i, j] => defineDistinct hypotheses t i j
  | head, _ =>
    if positions.isEmpty && defineConnective hypotheses t [] then return
    else defineBySort datatypes hypotheses t positions
      (if head matches .op .equal then (t.arguments.headD t).sort else t.sort)

def define (datatypes : Datatypes) (caches : Caches) (hypotheses : Hypotheses) (t : Term)
    (positions : List Nat) : Result Caches := do
  match t, positions with
  | ⟨.op .and, _, _, _, _⟩, [position] =>
    let (argument, wide) := caches.wide.argument t position
    let argument ← expect argument "a position is out of range"
    ensure (defineConnective hypotheses t [argument]) "no defining clause is refuted"
    return { caches with wide }
  | ⟨.forall _, _, _, _, _⟩, [] | ⟨.op .select, _, ⟨.lambda _, _, _, _, _⟩ :: _, _, _⟩, [] =>
    return { caches with store := ← defineBinder caches.store hypotheses t }
  | _, _ =>
    defineOperator datatypes hypotheses t positions
    return caches

end Checker
