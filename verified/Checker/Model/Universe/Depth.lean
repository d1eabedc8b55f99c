import Spec.Sort

/-! Tests that no datatype recurs through the index of an array. The *depth* of a sort says how
often its values nest in indices. That of a datatype is the greatest of a constant and of the depths
of its arguments, each raised by a weight. The weights are found by iteration, and then tested. -/

namespace Checker.Model
open Spec

/-- For each datatype, the constant at 0, and then the weight of each parameter. -/
structure Weights where
  rows : Array (Array Nat)

namespace Weights

def get (weights : Weights) (number position : Nat) : Nat :=
  (weights.rows.getD number #[]).getD position 0

mutual
/-- What it takes for a field, at this depth in a datatype of this arity, to be no deeper than the
datatype: for some positions, a least weight. -/
def demands (weights : Weights) (arity depth : Nat) : Srt → List (Nat × Nat)
  | .parameter position => [(if position < arity then position + 1 else 0, depth)]
  | .array index element =>
    weights.demands arity (depth + 1) index ++ weights.demands arity depth element
  | .datatype number arguments =>
    (0, depth + weights.get number 0) :: weights.demandsOfAll arity depth number 1 arguments
  | _ => [(0, depth)]
def demandsOfAll (weights : Weights) (arity depth number position : Nat) :
    List Srt → List (Nat × Nat)
  | [] => []
  | sort :: rest => weights.demands arity (depth + weights.get number position) sort ++
    weights.demandsOfAll arity depth number (position + 1) rest
end

def demandsOf (weights : Weights) (datatype : Datatype) : List (Nat × Nat) :=
  datatype.constructors.flatten.flatMap (weights.demands datatype.arity 0)

def suffice (weights : Weights) (datatypes : Datatypes) : Bool :=
  datatypes.toList.zipIdx.all fun (datatype, number) =>
    (weights.demandsOf datatype).all fun (position, least) => least ≤ weights.get number position

/-- Meets the demands of each datatype in turn. It goes back and forth, so that a chain takes one
round whichever way it runs. -/
def raise (weights : Weights) (datatypes : Datatypes) : Weights :=
  let numbered := datatypes.toList.zipIdx
  (numbered ++ numbered.reverse).foldl (init := weights) fun weights (datatype, number) =>
    let row := (weights.demandsOf datatype).foldl (init := .replicate (datatype.arity + 1) 0)
      fun row (position, least) => row.modify position (max least)
    ⟨weights.rows.setIfInBounds number row⟩

def settle (weights : Weights) (datatypes : Datatypes) : (rounds : Nat) → Bool
  | 0 => false
  | rounds + 1 => weights.suffice datatypes || (weights.raise datatypes).settle datatypes rounds

end Weights

/-- Longest paths take no more rounds than there are weights. -/
def haveDepths (datatypes : Datatypes) : Bool :=
  Weights.settle ⟨.replicate datatypes.size #[]⟩ datatypes
    (datatypes.foldl (fun rounds datatype => rounds + datatype.arity + 1) 2)

end Checker.Model
