import Checker.Abbreviation.Arithmetic
import Checker.Abbreviation.BitVec
import Checker.Abbreviation.Core
import Checker.Abbreviation.Float

/-! The core term for any operator of a script, applied to core terms. -/

namespace Checker
open Spec

def unfoldOperator (op : Op) (sort : Srt) (arguments : List Term) : Result Term :=
  match op with
  | .bitVec op => unfoldBitVec op sort arguments
  | .float op => unfoldFloat op sort arguments
  | op =>
    match unfoldMixed op sort arguments, sort, arguments with
    | some t, _, _ => return t
    | none, .bool, _ => return (unfoldCore op arguments).getD (.apply op .bool arguments)
    | none, sort, a :: rest =>
      if a.sort = sort ∧ (sort = .int ∨ sort = .real) then unfoldNumeric op a rest
      else return .apply op sort arguments
    | none, sort, [] => return .apply op sort []

end Checker
