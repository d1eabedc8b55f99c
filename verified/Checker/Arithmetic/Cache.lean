import Checker.Term.Basic

namespace Checker

/-- What is kept from step to step. -/
structure PolynomialCache where

def PolynomialCache.empty : PolynomialCache := {}

end Checker
