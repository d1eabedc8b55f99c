import Checker.Hypotheses
import Std.Data.DHashMap

/-! The cases of Define for the Core theory. -/

namespace Checker

/-- The arguments of wide terms as arrays, so that a position is found in constant time. -/
abbrev WideTerms := Std.DHashMap Term fun t => { all : Array Term // all.toList = t.arguments }

def WideTerms.argument (wide : WideTerms) (t : Term) (position : Nat) : Option Term × WideTerms :=
  if position < 32 then (t.arguments[position]?, wide)
  else match wide.get? t with
    | some all => (all.val[position]?, wide)
    | none => (t.arguments[position]?, wide.insert t ⟨t.arguments.toArray, rfl⟩)

/-- Whether each two of the terms are different by a hypothesis. -/
def Hypotheses.separate (hypotheses : Hypotheses) : List Term → Bool
  | [] => true
  | a :: rest => rest.all (fun b => hypotheses.deny (a.equal b)) && hypotheses.separate rest

/-- Whether the hypotheses refute a defining clause. `chosen` are the arguments at the positions. -/
def defineConnective (hypotheses : Hypotheses) (t : Term) (chosen : List Term) : Bool :=
  let holds := hypotheses.contain
  let fails := hypotheses.deny
  match t, chosen with
  | ⟨.op .true, .bool, _, _, _⟩, [] => fails t
  | ⟨.op .and, .bool, all, _, _⟩, [] => fails t && all.all holds
  | ⟨.op .and, .bool, _, _, _⟩, [a] => holds t && fails a
  | ⟨.op .equal, .bool, [a, b], _, _⟩, [] =>
    a.sort = .bool && b.sort = .bool &&
      (holds t && (holds a && fails b || fails a && holds b) ||
        fails t && (holds a && holds b || fails a && fails b))
  | ⟨.op .ite, sort, [c, a, b], _, _⟩, [] =>
    let differs (x : Term) :=
      x.sort = sort && (sort = .bool && (holds t && fails x || fails t && holds x) || fails (t.equal x))
    holds c && differs a || fails c && differs b
  | ⟨.op .distinct, .bool, all, _, _⟩, [] => fails t && hypotheses.separate all
  | _, _ => false

/-- The clause of `distinct` for two positions. -/
def defineDistinct (hypotheses : Hypotheses) (t : Term) (i j : Nat) : Result Unit := do
  let ⟨.op .distinct, .bool, all, _, _⟩ := t | reject "no clause defines this term"
  let (some a, some b) := (all[i]?, all[j]?) | reject "a position is out of range"
  ensure (i ≠ j) "the positions are the same"
  hypotheses.refuteOne [[t.neg, (a.equal b).neg]]

end Checker
