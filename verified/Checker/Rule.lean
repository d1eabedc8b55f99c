import Checker.Rules.Arrange
import Checker.Rules.Cell
import Checker.Rules.Congruence
import Checker.Rules.Cooper
import Checker.Rules.Cut
import Checker.Rules.Define
import Checker.Rules.Instantiate
import Checker.Rules.Normalize

/-! The rules that show, each in its way, that their hypotheses cannot all be true. -/

namespace Checker
open Spec

/-- Whether it may look for many terms among the hypotheses. Others go through them in order. -/
def Rule.searches : Rule → Bool
  | .congruence _ => false
  | .cut program => 8 < program.countP (· matches .equate ..)
  | _ => true

def Rule.refute (datatypes : Datatypes) (caches : Caches) (hypotheses : Hypotheses) :
    Rule → Result Caches
  | .define t positions => Checker.define datatypes caches hypotheses t positions
  | .congruence pairs => do Checker.congruence hypotheses pairs; return caches
  | .arrange a b => do Checker.arrange hypotheses a b; return caches
  | .normalize s t => do
    let polynomials ← Checker.normalize datatypes caches.polynomials hypotheses s t
    return { caches with polynomials }
  | .cut program =>
    return { caches with polynomials := ← Checker.cut caches.polynomials hypotheses program }
  | .cooper step =>
    return { caches with polynomials := ← Checker.cooper caches.polynomials hypotheses step }
  | .cell step =>
    return { caches with polynomials := ← Checker.cell caches.polynomials hypotheses step }
  | .instantiate quantifier terms =>
    return { caches with store := ← Checker.instantiate caches.store hypotheses quantifier terms }

end Checker
