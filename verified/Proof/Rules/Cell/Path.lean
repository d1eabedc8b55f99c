import Checker.Rules.Cell.Projection
import Proof.Algebra.Oracle
import Proof.Real.Follow

/-! A path of the lower variables, which starts at the sample. The proof of Cell builds one, level
by level, to an assignment that makes the hypotheses true. So it needs no cell as a set. -/

namespace Checker.Cell
open Spec Algebra Analysis

variable {R : Type} [CompleteOrderedField R] {env other : Nat → R} {x : Nat} {f : Poly} {v : R}

def update (env : Nat → R) (x : Nat) (v : R) : Nat → R := fun y => if y = x then v else env y

omit [CompleteOrderedField R] in
@[simp] theorem update_self : update env x (env x) = env := by funext y; grind [update]

/-- The polynomial as a function of the one variable. -/
def fibre (env : Nat → R) (x : Nat) (f : Poly) (v : R) : R := f.eval (update env x v)

theorem eval_update (h : f.isBelow x) : f.eval (update env x v) = f.eval env :=
  Poly.eval_of_isBelow h fun _ below => if_neg (Nat.ne_of_lt below)

theorem fibre_eq (h : (f.coefficients x).all (·.isBelow x)) :
    fibre env x f = Univariate.eval env (f.coefficients x) := funext fun v => by
  rw [fibre, ← Univariate.eval_coefficients f x,
    Univariate.eval_congr fun c member => eval_update (List.all_eq_true.mp h c member)]
  simp [update]

structure Path (R : Type) [CompleteOrderedField R] where
  point : R → Nat → R
  continuous (x : Nat) : Continuous (point · x)

instance : CoeFun (Path R) fun _ => R → Nat → R := ⟨Path.point⟩

namespace Path
variable {path : Path R}

def Keeps (path : Path R) (f : Poly) : Prop := ∀ t, sign (f.eval (path t)) = sign (f.eval (path 0))

theorem Keeps.eq_zero (h : path.Keeps f) (t : R) :
    f.eval (path t) = 0 ↔ sign (f.eval (path 0)) = 0 := by
  rw [← h t, sign_eq_zero]

def family (path : Path R) (x : Nat) (f : Poly) (t : R) : R → R := fibre (path t) x f

def lift (path : Path R) (p : Univariate) : Family R := p.map fun c t => c.eval (path t)

theorem frozen_lift (p : Univariate) (t : R) :
    (path.lift p).frozen t = p.map (·.eval (path t)) := by
  simp [lift, Family.frozen]

@[simp] theorem eval_lift (p : Univariate) : (path.lift p).eval = fun t => p.eval (path t) := by
  funext t v; rw [Family.eval, frozen_lift, Univariate.eval]

theorem continuous_lift (p : Univariate) : (path.lift p).IsContinuous :=
  List.forall_mem_map.mpr fun c _ => c.continuous_eval path.continuous

theorem lead_lift {p : Univariate} (h : p ≠ []) :
    (path.lift p).getLast? = some fun t => p.lead.eval (path t) := by
  simp [lift, Univariate.lead, List.getLast?_eq_some_getLast h]

end Path

structure Demands.Met (demands : Demands) (path : Path R) (x : Nat) : Prop where
  delineable : ∀ f ∈ demands.polynomials, Delineable (path.family x f)
  parallel : ∀ pair ∈ demands.pairs, Parallel (path.family x pair.1) (path.family x pair.2)

variable {path : Path R}

theorem Demands.Met.split {a b : Demands} (h : (a ++ b).Met path x) : a.Met path x ∧ b.Met path x :=
  have delineable := List.forall_mem_append.mp h.delineable
  have parallel := List.forall_mem_append.mp h.parallel
  ⟨⟨delineable.1, parallel.1⟩, delineable.2, parallel.2⟩

theorem Demands.Met.all_parallel {all : List Poly} (h : (together all).Met path x) :
    ∀ f ∈ all, ∀ g ∈ all, Parallel (path.family x f) (path.family x g) := by
  intro f first g second
  have : f = g ∨ (f, g) ∈ pairsOf all ∨ (g, f) ∈ pairsOf all := by
    clear h; induction all <;> grind [pairsOf]
  obtain rfl | paired | paired := this
  · exact (h.delineable f first).parallel_self
  · exact h.parallel _ paired
  · exact (h.parallel _ paired).symm

theorem collect_ensures {α β : Type} {f : α → Result (List β)} {P : α → Prop} {Q : β → Prop}
    {list : List α} (h : ∀ a ∈ list, Ensures (f a) fun found => (∀ b ∈ found, Q b) → P a) :
    Ensures (collect f list) fun found => (∀ b ∈ found, Q b) → ∀ a ∈ list, P a := by
  induction list with
  | nil => exact .pure fun _ => nofun
  | cons a rest ih =>
    obtain ⟨first, others⟩ := List.forall_mem_cons.mp h
    refine first.bind fun _ p => (ih others).bind fun _ ps => .pure fun all => ?_
    rw [List.forall_mem_append] at all
    exact List.forall_mem_cons.mpr ⟨p all.1, ps all.2⟩

end Checker.Cell
