import Checker.Arithmetic.Cache
import Checker.Rules.Define.Connective
import Checker.Term.Store

/-! What the rules keep from step to step, only to be quicker. -/

namespace Checker

structure Caches where
  store : Store := {}
  polynomials : PolynomialCache := .empty
  wide : WideTerms := {}

end Checker
