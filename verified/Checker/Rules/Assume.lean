import Checker.Clause

/-! Assume: the clause is one literal, and that very term is an assertion in scope. -/

namespace Checker

/-- Gives the context that the clause rests on. -/
def assume (atoms : Atoms) (stack : Assertions) (literals : Array Literal) (premises : Array Slot) :
    Result Context := do
  ensure premises.isEmpty "the rule takes no premises"
  let [literal] := literals.toList | reject "the clause is not one literal"
  expect (stack.find (← atoms.term literal)) "the literal is not an assertion in scope"

end Checker
