import Proof.Model.Universe.Domains
import Proof.Real.Construction
import Spec.Query

/-! The specification is not vacuous: some queries are satisfiable, and some are not. Each example
is proved from the meaning alone, with no certificate. They start from commands, since the reader
keeps names in hash tables, which Lean's kernel cannot run. -/

namespace Examples
open Spec

/-- A list of integers, with the constructors `nil` and `cons`. -/
abbrev list : Srt := .datatype 1 []

def listDeclaration : Datatype := ⟨0, [[], [.int, list]]⟩

def datatypes : Datatypes := Datatypes.builtIn.push listDeclaration

/-- The query of a script that declares lists and asserts these formulas. -/
def ask (formulas : List Term) : Query := ⟨datatypes, formulas.map (⟨[], ·⟩)⟩

example (a b c : Term) :
    queriesOf [.declareDatatype listDeclaration, .assert a false, .push, .assert b false, .query [],
      .pop, .query [c]] = [ask [b, a], ask [c, a]] := rfl

def x (sort : Srt) : Term := .apply (.function 0) sort []
def int (n : Int) : Term := .apply (.integer n) .int []
def real (q : Rat) : Term := .apply (.rational q) .real []
def formula (op : Op) (arguments : List Term) : Term := .apply op .bool arguments

theorem mk_as {D : Domains} (v : Value D) (sort : Srt) : ⟨sort, v.as sort⟩ = v.coerce sort := rfl

theorem constructors_list : datatypes.constructors list = some [[], [.int, list]] := by
  simp [Datatypes.constructors, datatypes, Datatypes.builtIn, listDeclaration, Srt.substitute,
    guard]

attribute [local simp] mk_as x int real formula Formula.Holds Term.value Op.apply Chain

open Checker.Model in
theorem buildable : ∀ sort, Buildable datatypes sort
  | .array _ element => .array (buildable element)
  | .datatype 0 [] | .datatype 1 [] => .node (constructor := 0) (fields := []) (by decide) (by simp)
  | .datatype 0 (_ :: _) | .datatype 1 (_ :: _) | .datatype (_ + 2) _
  | .bool | .int | .real | .bitVec _ | .float _ | .declared .. | .parameter _ => .leaf ⟨rfl, nofun⟩

open Checker.Model in
/-- There are domains that fit, so it is enough to give `x` a value in any such. -/
theorem satisfiable {t : Term} (h : ∀ D (I : Interpretation D), I.Respects datatypes →
    ∃ v : Value D, Formula.Holds { I with function := fun _ sort _ => v.as sort } ⟨[], t⟩) :
    (ask [t]).Satisfiable := by
  obtain ⟨D, ⟨W⟩⟩ := exists_world Checker.Real (sorts := ⟨datatypes, fun _ => ⟨1, true⟩, .none⟩)
    (haveDepths_sound (by decide +kernel)) buildable fun _ => Nat.one_pos
  obtain ⟨v, holds⟩ := h D W.base W.respects
  refine ⟨D, _, fun sort constructors declared => ?_, List.forall_mem_singleton.mpr holds⟩
  exact { W.respects sort constructors declared with }

theorem unsatisfiable {t : Term}
    (h : ∀ D (I : Interpretation D), I.Respects datatypes → ¬Formula.Holds I ⟨[], t⟩) :
    ¬(ask [t]).Satisfiable :=
  fun ⟨D, I, respects, hold⟩ => h D I respects (hold _ (.head _))

/-! `(< 0 x 1)` can hold of a Real, but not of an Int. -/

example : (ask [formula .lt [real 0, x .real, real 1]]).Satisfiable :=
  satisfiable fun D _ _ => ⟨.real (ofRat (1 / 2)), by
    have : (0 : Rat) < 1 / 2 ∧ (1 / 2 : Rat) < 1 := by decide +kernel
    simpa [-ofRat_div, -ofRat_zero, -ofRat_one] using this⟩

example : ¬(ask [formula .lt [int 0, x .int, int 1]]).Satisfiable :=
  unsatisfiable fun D I _ => by
    simp [-intCast_zero, -intCast_one]
    omega

/-! No Real is above all integers: `(forall ((n Int)) (< n x))`. -/

example : ¬(ask [.forall [.int] (formula .lt [.variable 0 .int, x .real])]).Satisfiable :=
  unsatisfiable fun D I _ holds => by
    obtain ⟨n, above⟩ := exists_int_gt (Value.mk .real (I.function 0 .real [])).toReal
    rw [Formula.Holds, Term.value, Value.toBool_truth] at holds
    have below := holds [.int n] rfl
    simp at below
    grind

/-! `(select (store x 0 1) i)` can be 2 if `i` is 1, but not if it is 0. -/

local notation "integers" => Srt.array Srt.int Srt.int

def readAfterWrite (i : Int) : Term :=
  formula .equal
    [.apply .select .int [.apply .store integers [x integers, int 0, int 1], int i], int 2]

example : (ask [readAfterWrite 1]).Satisfiable :=
  satisfiable fun D _ _ => ⟨.array integers fun _ => .int 2, by
    simp [readAfterWrite, Value.coerce_eq Value.sort_array, Value.select_array (Value.sort_int _)]⟩

example : ¬(ask [readAfterWrite 0]).Satisfiable :=
  unsatisfiable fun D I _ => by
    simp [readAfterWrite, Value.coerce_eq Value.sort_array, Value.select_array (Value.sort_int _)]

/-! A list can be a `cons`, but not its own tail. -/

example : (ask [formula (.tester 1) [x list]]).Satisfiable :=
  satisfiable fun D I respects => by
    obtain ⟨v, isList, isCons, _⟩ :=
      (respects _ _ constructors_list).surjective 1 [.int 0, ⟨list, Classical.ofNonempty⟩] rfl
    exact ⟨v, by simpa [Value.coerce_eq isList]⟩

example :
    ¬(ask [formula .equal [x list, .apply (.construct 1) list [int 0, x list]]]).Satisfiable :=
  unsatisfiable fun D I respects holds => by
    simp at holds
    generalize isList : Value.mk list (I.function 0 list []) = v at holds
    obtain ⟨hasSort, _, fields⟩ := Classical.epsilon_spec <|
      (respects _ _ constructors_list).surjective 1 [.int 0, v] (isList ▸ rfl)
    rw [Value.coerce_eq hasSort] at holds
    have isOwnField : v ∈ I.fields v := by rw [← holds] at fields; simp [fields]
    exact I.wellFounded.induction (C := fun v => v ∉ I.fields v) v
      (fun v ih isOwn => ih v (.inl isOwn) isOwn) isOwnField

end Examples
