import Checker.Elaborate
import Proof.Abbreviation
import Proof.Term.Substitute
import Spec.Meaning.Term

/-! A term of the script has the value of its core term. -/

namespace Checker
open Spec Value

variable {D : Domains} {I : Interpretation D} {env : Env D} {variables values : List (Value D)}
  {bindings : Bindings} {state state' : Elaborator} {t : Term}

/-- Each of the script's variables has the value of the term that stands for it. -/
structure Bindings.Stand (I : Interpretation D) (bindings : Bindings) (env : Env D)
    (variables : List (Value D)) : Prop where
  count : variables.length = bindings.count
  terms (level : Nat) (t : Term) (depth : Nat) : bindings.terms[level]? = some (t, depth) →
    depth ≤ bindings.depth ∧ variables[level]? = some (t.eval I (env.drop (bindings.depth - depth)))

theorem Bindings.stand_empty : Bindings.Stand I {} env [] := ⟨rfl, by simp⟩

theorem Bindings.Stand.add (stand : bindings.Stand I env variables) :
    (bindings.add t).Stand I env (variables ++ [t.eval I env]) := by
  refine ⟨by simp [Bindings.add, stand.count], fun level u depth found => ?_⟩
  simp only [Bindings.add, Std.TreeMap.getElem?_insert, Nat.compare_eq_eq] at found ⊢
  split at found
  next same => cases found; simp [← same, ← stand.count]
  next => have := stand.terms _ _ _ found; grind

theorem Bindings.Stand.addAll (stand : bindings.Stand I env variables) (terms : List Term) :
    (terms.foldl Bindings.add bindings).Stand I env (variables ++ terms.map (·.eval I env)) := by
  induction terms generalizing bindings variables with
  | nil => simpa
  | cons t rest ih => simpa using ih (stand.add (t := t))

theorem Bindings.Stand.bind (stand : bindings.Stand I env variables) (value : Value D) :
    (bindings.bind value.sort).Stand I (env.bind [value]) (variables ++ [value]) := by
  have deeper : Stand I { bindings with depth := bindings.depth + 1 } (env.bind [value]) variables := by
    refine ⟨stand.count, fun level t depth found => ?_⟩
    obtain ⟨within, same⟩ := stand.terms level t depth found
    refine ⟨Nat.le_succ_of_le within, ?_⟩
    rw [same, ← env.drop_bind [value], Nat.sub_add_comm within]; rfl
  simpa [Env.bind, coerce_eq, Bindings.bind] using deeper.add (t := .variable 0 value.sort)

theorem Env.bind_cons (value : Value D) :
    env.bind (value :: values) = (env.bind [value]).bind values := by
  funext i; simp only [bind, List.reverse_cons, List.length_cons, List.length_nil]; grind

theorem Bindings.Stand.bindAll {sorts : List Srt} (stand : bindings.Stand I env variables)
    (fit : Fit values sorts) :
    (sorts.foldl Bindings.bind bindings).Stand I (env.bind values) (variables ++ values) := by
  subst fit
  induction values generalizing bindings variables env with
  | nil => simpa
  | cons value rest ih => rw [Env.bind_cons]; simpa using ih (stand.bind value)

def Elaborator.Valid (state : Elaborator) : Prop :=
  ∀ arguments, (Transfer.substitute arguments).Allows (state.expansions.getD arguments {})

theorem Elaborator.valid_of_store (store : Store) : Valid { store } := fun _ => by
  simpa using Transfer.allows_empty _

theorem Elaborator.share_sound {u : Term} (h : state.share t = (u, state')) (valid : state.Valid) :
    state'.Valid ∧ u = t := by
  cases h; exact ⟨valid, Store.shareParts_eq ..⟩

theorem Elaborator.expand_sound {body : Term} {arguments : List Term}
    (h : state.expand body arguments = .ok (t, state')) (valid : state.Valid) :
    state'.Valid ∧ (Transfer.substitute arguments).IsImage 0 body t := by
  obtain ⟨out, walked, rfl, rfl⟩ := by simpa [expand] using h
  obtain ⟨allowed, image⟩ := (Rewriting.substitute_follows arguments).run (valid arguments) body walked
  refine ⟨fun others => ?_, image⟩
  have := valid others
  simp only [Std.HashMap.getD_insert, Std.HashMap.getD_erase]
  grind

/-- Each definition's body has the value of the defined function. -/
def Define (I : Interpretation D) (definitions : Array Definition)
    (defined : Nat → List (Value D) → Value D) : Prop :=
  ∀ (number : Nat) (definition : Definition), definitions[number]? = some definition →
    ∀ values, Fit values definition.parameters →
      definition.body.eval I (Env.empty.bind values) = defined number values

variable {definitions : Array Definition}

mutual
theorem elaborate_sound {bindings : Bindings} {state state' : Elaborator} {t : Term}
    (valid : state.Valid) : (source : Spec.Term) →
    elaborate definitions bindings state source = .ok (t, state') → state'.Valid ∧
      ∀ {D : Domains} {I : Interpretation D} {defined env variables}, Define I definitions defined →
        bindings.Stand I env variables → t.eval I env = source.value I defined variables
  | .apply op sort arguments, h => by
    obtain ⟨_, _, each, _, unfolded, shared⟩ := by simpa [elaborate] using h
    obtain ⟨valid, same⟩ := elaborateEach_sound valid arguments each
    obtain ⟨valid, rfl⟩ := Elaborator.share_sound shared valid
    exact ⟨valid, fun define stand => by
      rw [unfoldOperator_sound unfolded, same define stand, Spec.Term.value]⟩
  | .call number sort arguments, h => by
    obtain ⟨_, _, each, definition, found, ⟨fit, rfl⟩, expanded⟩ := by simpa [elaborate] using h
    obtain ⟨valid, same⟩ := elaborateEach_sound valid arguments each
    obtain ⟨valid, image⟩ := Elaborator.expand_sound expanded valid
    refine ⟨valid, fun define stand => ?_⟩
    rw [Transfer.eval_substitute image, Spec.Term.value, ← same define stand,
      ← define _ _ found _ (by simpa [Fit, Function.comp_def]), coerce_eq Term.sort_eval]
  | .variable level sort, h => by
    simp only [elaborate] at h
    split at h
    next outside =>
      cases h
      refine ⟨valid, fun _ stand => ?_⟩
      simp [Term.unbound, Term.eval, Head.apply, Spec.Term.value, stand.count, outside]
    obtain ⟨_, _, found, rfl, _, _, shifted, shared⟩ := by simpa using h
    obtain ⟨valid, rfl⟩ := Elaborator.share_sound shared valid
    refine ⟨valid, fun _ stand => ?_⟩
    simp [Spec.Term.value, (stand.terms _ _ _ found).2, Term.eval_shift shifted, coerce_eq]
  | .let values body, h => by
    obtain ⟨_, _, each, inner⟩ := by simpa [elaborate] using h
    obtain ⟨valid, same⟩ := elaborateEach_sound valid values each
    obtain ⟨valid, value⟩ := elaborate_sound valid body inner
    exact ⟨valid, fun define stand => by
      rw [value define (stand.addAll _), same define stand, Spec.Term.value]⟩
  | .forall sorts body, h | .exists sorts body, h => by
    obtain ⟨_, _, inner, shared⟩ := by simpa [elaborate] using h
    obtain ⟨valid, value⟩ := elaborate_sound valid body inner
    obtain ⟨valid, rfl⟩ := Elaborator.share_sound shared valid
    refine ⟨valid, fun define stand => ?_⟩
    have value {values} (fit : Fit values sorts) := value define (stand.bindAll fit)
    simp only [Term.eval_neg, Term.eval_make, Head.apply, Spec.Term.value, coerce_bool, truth,
      toBool_bool, bool_inj]
    rw [Bool.eq_iff_iff]; simp; grind
  | .lambda sort body, h => by
    obtain ⟨_, _, inner, shared⟩ := by simpa [elaborate] using h
    obtain ⟨valid, value⟩ := elaborate_sound valid body inner
    obtain ⟨valid, rfl⟩ := Elaborator.share_sound shared valid
    refine ⟨valid, fun define stand => ?_⟩
    simp only [Term.eval_make, Head.apply, Spec.Term.value, array, coerce_mk, List.map, List.headD]
    simp only [fun i => value define (stand.bind ⟨sort, i⟩)]
    exact coerce_eq rfl
theorem elaborateEach_sound {bindings : Bindings} {state state' : Elaborator} {terms : List Term}
    (valid : state.Valid) : (sources : List Spec.Term) →
    elaborateEach definitions bindings state sources = .ok (terms, state') → state'.Valid ∧
      ∀ {D : Domains} {I : Interpretation D} {defined env variables}, Define I definitions defined →
        bindings.Stand I env variables →
          terms.map (·.eval I env) = sources.map (·.value I defined variables)
  | [], h => by cases h; exact ⟨valid, fun _ _ => rfl⟩
  | source :: rest, h => by
    obtain ⟨_, _, first, _, others, rfl⟩ := by simpa [elaborateEach] using h
    obtain ⟨valid, value⟩ := elaborate_sound valid source first
    obtain ⟨valid, same⟩ := elaborateEach_sound valid rest others
    exact ⟨valid, fun define stand => by simp [value define stand, same define stand]⟩
end

end Checker
