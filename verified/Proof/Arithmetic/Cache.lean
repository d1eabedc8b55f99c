import Checker.Arithmetic.Cache

namespace Checker

def PolynomialCache.Valid (_cache : PolynomialCache) : Prop := True

theorem PolynomialCache.valid_empty : PolynomialCache.empty.Valid := trivial

end Checker
