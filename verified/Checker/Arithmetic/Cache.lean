import Checker.Arithmetic.Constraint
import Checker.Flaw
import Std.Data.HashMap.Basic

/-! What the arithmetic rules keep from step to step. -/

namespace Checker
open Arithmetic

structure PolynomialCache where
  /-- The nonlinear products, multiplied out. -/
  products : Std.HashMap Term Polynomial := {}
  /-- By literal, sign included. -/
  constraints : Std.HashMap Term Constraint := {}

def PolynomialCache.empty : PolynomialCache := {}

/-- A check that reads terms as polynomials. -/
abbrev Arithmetic.Reading := StateT PolynomialCache Result

@[inline] def Arithmetic.Reading.check (reading : Reading Unit) (cache : PolynomialCache) :
    Result PolynomialCache :=
  (·.2) <$> reading cache

end Checker
