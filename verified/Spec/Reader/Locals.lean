import Spec.Reader.State

/-! The variables of `let`, of binders and of patterns, and the parameters of a definition. -/

namespace Spec.Reader

/-- What is bound around a term. -/
structure Locals where
  count : Nat := 0
  /-- The values of each `let` around it, innermost first. The definition of a `:named` term is
  wrapped in them. A binder counts as a `let` of each variable to itself, which has no value there:
  a named term may not mention one, and `vcheck` refuses a script in which it does. -/
  lets : List (List Term) := []

/-- The next variables, with these sorts. -/
def Locals.fresh (locals : Locals) (sorts : List Srt) : List Term :=
  sorts.mapIdx fun position sort => .variable (locals.count + position) sort

def Locals.add (locals : Locals) (values : List Term) : Locals :=
  { count := locals.count + values.length, lets := values :: locals.lets }

def enter (name : String) (term : Term) : Read Unit := modify fun s =>
  { s with variables := s.variables.alter name fun hidden => .term term :: hidden.getD [] }

def leave (name : String) : Read Unit := modify fun s =>
  { s with variables := s.variables.modify name List.tail }

/-- Reads a body with names for the values. Of two with one name, the later wins. -/
@[inline] def Locals.bind (locals : Locals) (names : List String) (values : List Term)
    (readBody : Locals → Read Term) : Read Term := do
  for (name, term) in names.zip (locals.fresh (values.map (·.sort))) do enter name term
  let body ← readBody (locals.add values)
  names.forM leave
  return body

@[inline] def Locals.quantify (locals : Locals) (variables : List (String × Srt)) :
    (Locals → Read Term) → Read Term :=
  locals.bind (variables.map (·.1)) (locals.fresh (variables.map (·.2)))

end Spec.Reader
