import Checker.Flaw
import Checker.Term.Basic

/-! The abbreviations of the Core theory, as the table of `docs/terms.md` unfolds them. -/

namespace Checker
open Spec

def conjunction : List Term → Term
  | [] => .true
  | [a] => if a.sort = .bool then a else .apply .and .bool [a]
  | all => .apply .and .bool all

/-- Each operand linked with the next. -/
def links (link : Term → Term → Term) : List Term → List Term
  | a :: b :: rest => link a b :: links link (b :: rest)
  | _ => []

/-- The premises of an implication, and the negation of its conclusion. -/
def counterexample : List Term → List Term
  | [] => []
  | [conclusion] => [conclusion.neg]
  | premise :: rest => premise :: counterexample rest

/-- The core term for an operator with a Boolean result, unless it is one itself. -/
def unfoldCore : Op → List Term → Option Term
  | .false, _ => Term.false
  | .not, [a] => a.neg
  | .and, all => conjunction all
  | .or, all => (conjunction (all.map (·.neg))).neg
  | .implies, all => (conjunction (counterexample all)).neg
  | .xor, [a, b] => if a.sort = .bool ∧ b.sort = .bool then (a.equal b).neg else none
  | .distinct, [a, b] => (a.equal b).neg
  | .equal, all => conjunction (links .equal all)
  | .le, all => conjunction (links .le all)
  | .ge, all => conjunction (links (fun a b => b.le a) all)
  | .lt, all => conjunction (links (fun a b => (b.le a).neg) all)
  | .gt, all => conjunction (links (fun a b => (a.le b).neg) all)
  | _, _ => none

end Checker
