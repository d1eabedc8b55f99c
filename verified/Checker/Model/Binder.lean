import Checker.Model.Evaluation
import Checker.Model.Guard

/-! The values of `forall` and `lambda`, whose bodies are evaluated at one tuple after another. -/

namespace Checker.Model
open Spec Evaluation

def freeIn (term : Term) : Evaluation Nat := modifyGet fun memory =>
  let known := memory.free
  let memory := { memory with free := ∅ }
  let (set, known) := freeIndices known term
  (set, { memory with free := known })

/-- The tightest of the decided limits on one side of a variable. `limitOf` evaluates one. -/
def tightest (limitOf : Term → Evaluation Datum) (index : Nat) (isLower : Bool) :
    List Guard → Evaluation (Option Int)
  | [] => pure none
  | guard :: rest => do
    let best ← tightest limitOf index isLower rest
    if guard.index = index ∧ guard.isLower = isLower then
      if let some (.int limit) ← attempt (limitOf guard.limit) then
        let limit := limit + guard.offset
        return some (best.elim limit (if isLower then max limit else min limit))
    return best

/-- The values that a variable must take, if they are finitely many. -/
def rangeOf (sorts : Sorts) (limitOf : Term → Evaluation Datum) (guards : List Guard) (index : Nat)
    (sort : Srt) : Evaluation (Option (Listing Datum)) := do
  if sort = .int then
    let some low ← tightest limitOf index true guards | return none
    let some high ← tightest limitOf index false guards | return none
    let size := (high + 1 - low).toNat
    return if size < Stock.limit then some ⟨size, fun k => .int (low + k)⟩ else none
  else return sorts.enumerate sort

/-- The tuples at which a body must be evaluated. A variable has no value in them if it is not
`free` in the body or has no range, and the flag says that the latter never happened. -/
def tuplesOf (range : Nat → Srt → Evaluation (Option (Listing Datum))) (free : Nat) :
    List Srt → Evaluation (Listing Variables × Bool)
  | [] => pure (.single [], true)
  | sort :: rest => do
    let (tuples, areRanged) ← tuplesOf range free rest
    if free.testBit rest.length then
      match ← range rest.length sort with
      | some values => return (.product (fun tuple x => some x :: tuple) tuples values, areRanged)
      | none => return (tuples.map (none :: ·), false)
    else return (tuples.map (none :: ·), areRanged)

/-- The tuples that the model lists for a `forall` with variables of these sorts. -/
def Context.counterexamples (context : Context) (quantifier : Term) (sorts : List Srt) :
    List Variables :=
  match context.graphs[Interpreted.counterexamples quantifier]? with
  | some graph => (graph.tuples.filter (·.map Datum.sort = sorts)).map (·.map some)
  | none => []

/-- `under` evaluates a term at a tuple of values of the quantifier's variables. -/
def Context.forall (context : Context) (under : Term → Variables → Evaluation Datum)
    (quantifier : Term) (sorts : List Srt) (body : Term) : Evaluation Bool := do
  let holdsAt (tuple : Variables) := toBool (under body tuple)
  let listed := context.counterexamples quantifier sorts
  if (← attempt (all (.ofList listed) holdsAt)) = some false then return false
  let limitOf (limit : Term) := under limit (sorts.map fun _ => none)
  let (tuples, areRanged) ←
    tuplesOf (rangeOf context.sorts limitOf (guardsOf body)) (← freeIn body) sorts
  if areRanged || tuples.size = 0 then all tuples holdsAt else throw .undecided

/-- The array that has `elementAt` at the first so many indices, and is `start` elsewhere. -/
def tabulate (same : Equality) (elementAt : Datum → Evaluation Datum) (indices : Listing Datum)
    (start : Datum) : Nat → Evaluation Datum
  | 0 => pure start
  | count + 1 => do
    let array ← tabulate same elementAt indices start count
    let index := indices.nth count
    ofResult (computed (array.store same index (← elementAt index)))

/-- `under` evaluates the body at a value of its variable, which has the sort `index`. -/
def Context.lambda (context : Context) (under : Variables → Evaluation Datum) (index : Srt)
    (body : Term) : Evaluation Datum := do
  if (← freeIn body).testBit 0 then
    let indices ← decided ((context.sorts.enumerate index).filter (0 < ·.size))
    let start := .constantArray index (← under [some (indices.nth 0)])
    tabulate context.sorts.same (under [some ·]) indices start indices.size
  else return .constantArray index (← under [none])

end Checker.Model
