import Checker.Model.Evaluate
import Checker.Model.Tables
import Checker.Model.Universe.Depth
import Checker.Model.Universe.Inhabited

/-! The answer `sat`: every formula evaluates to true under the model. -/

namespace Checker
open Spec Model

def satisfy (datatypes : Datatypes) (ranks : Array Rank) (model : Model) (formulas : List Term) :
    Result Unit := do
  ensure (haveDepths datatypes) "a datatype recurs through the index of an array"
  ensure (haveValues datatypes) "a datatype has no finite value"
  let sorts : Sorts := ⟨datatypes, extentOf (← readSizes model), ← readExtension model⟩
  match readTables sorts ranks model.values ∅ (functionsOf model) {} with
  | .error flaw _ => throw flaw
  | .ok graphs reader =>
    let values ← Context.evaluate ⟨sorts, graphs⟩ reader.shared formulas
    ensure (values.all (· = .bool true)) "the model makes an assertion false"

end Checker
