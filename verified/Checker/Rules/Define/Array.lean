import Checker.Hypotheses

/-! The cases of Define for arrays. -/

namespace Checker
open Spec

def Term.select (element : Srt) (array index : Term) : Term := .apply .select element [array, index]

def arrayClauses (t : Term) : List (List Term) :=
  match t with
  | ⟨.op .store, .array index element, [_, i, v], _, _⟩ =>
    if i.sort = index ∧ v.sort = element then [[(t.select element i).equal v]] else []
  | ⟨.op .select, sort, [⟨.op .store, .array index element, [a, i, _], _, _⟩, j], _, _⟩ =>
    if j.sort = index ∧ sort = element then [[i.equal j, t.equal (a.select element j)]] else []
  | ⟨.op .select, sort, [⟨.op .constantArray, .array index element, [v], _, _⟩, j], _, _⟩ =>
    if j.sort = index ∧ sort = element ∧ v.sort = element then [[t.equal v]] else []
  | ⟨.witness .diff, sort, [a@⟨_, .array index element, _, _, _⟩, b], _, _⟩ =>
    if sort = index ∧ b.sort = .array index element then
      [[a.equal b, ((a.select element t).equal (b.select element t)).neg]]
    else []
  | _ => []

end Checker
