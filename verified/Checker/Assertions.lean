import Checker.Flaw
import Checker.Term.Basic
import Std.Data.HashMap

/-! The assertions in scope, as a stack. A clause names the part of the stack that it follows from,
and is live while that part stands. So a `pop` does not have to visit any clause. -/

namespace Checker

/-- The stack as it was right after some assertion. -/
structure Context where
  /-- Different for each assertion, so that a `pop` is not undone by asserting the same again. -/
  serial : Nat := 0
  height : Nat := 0
  assertions : List Term := []

@[inline] instance : DecidableEq Context := fun a b => withPtrEqDecEq a b fun _ =>
  decidable_of_iff (a.serial = b.serial ∧ a.height = b.height ∧ a.assertions = b.assertions)
    (by cases a; cases b; simp)

def Context.empty : Context := {}

structure Assertions where
  current : Context := .empty
  /-- Those that still stand, by height. -/
  contexts : Array Context := #[.empty]
  /-- Where a term was first asserted. It may have been popped since. -/
  heights : Std.HashMap Term Nat := {}
  count : Nat := 0

namespace Assertions

@[inline] def stands (stack : Assertions) (context : Context) : Bool :=
  if h : context.height < stack.contexts.size then stack.contexts[context.height] = context else false

/-- The lowest context in which the term is asserted. -/
def find (stack : Assertions) (t : Term) : Option Context := do
  let context ← stack.contexts[← stack.heights[t]?]?
  if context.assertions.head? = some t then context else none

def assert (stack : Assertions) (t : Term) : Assertions :=
  let isKnown := (stack.find t).isSome
  let current : Context := ⟨stack.count + 1, stack.contexts.size, t :: stack.current.assertions⟩
  { current, contexts := stack.contexts.push current, count := current.serial,
    heights := if isKnown then stack.heights else stack.heights.insert t current.height }

def restore (stack : Assertions) (context : Context) : Result Assertions := do
  ensure (stack.stands context) "a scope has ended twice"
  return { stack with current := context, contexts := stack.contexts.shrink (context.height + 1) }

end Assertions
end Checker
