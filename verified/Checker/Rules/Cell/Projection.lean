import Checker.Algebra.Inference

/-! The projection: polynomials in the lower variables such that, while they keep their signs, the
roots of the given ones keep their number and order. -/

namespace Checker.Cell
open Algebra

/-- What must be delineated at one level, and what must be paired. -/
structure Demands where
  polynomials : List Poly := []
  pairs : List (Poly × Poly) := []

instance : Append Demands := ⟨fun a b => ⟨a.polynomials ++ b.polynomials, a.pairs ++ b.pairs⟩⟩

def pairsOf : List Poly → List (Poly × Poly)
  | [] => []
  | f :: rest => rest.map (f, ·) ++ pairsOf rest

/-- Each is delineated, and each two are paired. -/
def Demands.together (polynomials : List Poly) : Demands := ⟨polynomials, pairsOf polynomials⟩

def collect {α β : Type} (f : α → Result (List β)) : List α → Result (List β)
  | [] => pure []
  | a :: rest => do pure ((← f a) ++ (← collect f rest))

/-- The reductum, and the coefficients that decide its degree. -/
def reductum (oracle : Oracle) : Univariate → Result (Univariate × List Poly)
  | [] => pure ([], [])
  | c :: p => do
    let (p, deciding) ← reductum oracle p
    if p.isEmpty then pure (if (← oracle.sign c) = 0 then [] else [c], c :: deciding)
    else pure (c :: p, deciding)

/-- The polynomials whose signs keep the degree of the gcd. The degree of `f` is not the lower. -/
def keepGcd (oracle : Oracle) (f g : Univariate) : Result (List Poly) := do
  let ⟨a, b, u, v, unit, exponent, gcd, vanishing⟩ ← oracle.cofactors f g
  let remainder := (a.mul g).add (b.mul f).neg
  ensure ((u.mul a).add (v.mul b) = [unit.pow exponent]) "the cofactors are not coprime"
  ensure ((← oracle.sign unit) ≠ 0) "a subresultant vanishes"
  let zeros := vanishing.map (·.2)
  zeros.forM fun c => do ensure ((← oracle.sign c) = 0) "a subresultant does not vanish"
  let known := (inferences gcd remainder vanishing).foldl (Inference.draw unit) (.zero :: zeros)
  ensure (∀ c ∈ remainder, c ∈ known) "a remainder does not vanish"
  pure (unit :: zeros)

def isFixed (f : Univariate) : Bool := f.all (·.isConstant)

def delineate (oracle : Oracle) (x : Nat) (f : Poly) : Result (List Poly) := do
  ensure ((f.coefficients x).all (·.isBelow x)) "a polynomial has a variable above its level"
  let (f, deciding) ← reductum oracle (f.coefficients x)
  if f.isEmpty ∨ isFixed f then pure deciding
  else pure (deciding ++ (← keepGcd oracle f f.derivative))

/-- Both are also delineated. -/
def pair (oracle : Oracle) (x : Nat) (f g : Poly) : Result (List Poly) := do
  if f = g then return []
  let (f, _) ← reductum oracle (f.coefficients x)
  let (g, _) ← reductum oracle (g.coefficients x)
  if f.length ≤ 1 ∨ g.length ≤ 1 ∨ isFixed f ∧ isFixed g then pure []
  else if f.length < g.length then keepGcd oracle g f
  else keepGcd oracle f g

def project (oracle : Oracle) (x : Nat) (demands : Demands) : Result (List Poly) := do
  let all := demands.polynomials.eraseDups
  let pairs := demands.pairs.eraseDups
  ensure (pairs.all fun (f, g) => all.contains f && all.contains g) "a pair is not delineated"
  pure ((← collect (delineate oracle x) all) ++ (← collect (fun (f, g) => pair oracle x f g) pairs))

end Checker.Cell
