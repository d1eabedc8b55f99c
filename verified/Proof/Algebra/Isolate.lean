import Proof.Algebra.Descartes
import Proof.Algebra.Line

/-! The line that bisection finds has the signs of the polynomial, and its cuts are roots. -/

namespace Checker.Algebra
open Spec Analysis

variable {R : Type} [CompleteOrderedField R] {env : Nat → R} {oracle : Oracle} {owner : Poly}
  {interval : Interval}

structure Line.HasSigns (env : Nat → R) (owner : Poly) (f : R → R) (interval : Interval)
    (line : Line Int) : Prop where
  cuts : ∀ c ∈ line.cuts,
    c.number.Valid env ∧ c.owner = owner ∧ f (c.value env) = 0 ∧ interval.Contains (c.value env)
  signs (x : R) : interval.Contains x → line.eval env x = sign (f x)

theorem Line.HasSigns.congr {f g : R → R} {line : Line Int} (h : line.HasSigns env owner f interval)
    (same : ∀ x, sign (f x) = sign (g x)) : line.HasSigns env owner g interval :=
  ⟨fun c member => by simpa only [← sign_eq_zero, same] using h.cuts c member,
    fun x inside => same x ▸ h.signs x inside⟩

theorem Interval.contains_some {low high : Rat} {x : R} :
    Contains ⟨some low, some high⟩ x ↔ ofRat low < x ∧ x < ofRat high := by simp [Contains]

theorem Line.HasSigns.append {f : R → R} {middle : Rat} {left right : Line Int}
    (inside : interval.Contains (ofRat middle : R))
    (first : left.HasSigns env owner f { interval with high := middle })
    (cuts : ∀ c ∈ right.cuts,
      c.number.Valid env ∧ c.owner = owner ∧ f (c.value env) = 0 ∧ interval.Contains (c.value env))
    (below : ∀ x < ofRat middle, right.eval env x = left.final)
    (on : right.eval env (ofRat middle) = sign (f (ofRat middle)))
    (above : ∀ x, interval.Contains x → ofRat middle < x → right.eval env x = sign (f x)) :
    (left.append right).HasSigns env owner f interval := by
  have before (c : Cut) (member : c ∈ left.cuts) := (first.cuts c member).2.2.2.2 middle rfl
  refine ⟨?_, fun x contains => ?_⟩
  · rw [Line.cuts_append, List.forall_mem_append]
    refine ⟨fun c member => ?_, cuts⟩
    obtain ⟨valid, owns, root, within, _⟩ := first.cuts c member
    exact ⟨valid, owns, root, within, fun q h => Std.lt_trans (before c member) (inside.2 q h)⟩
  by_cases less : x < ofRat middle
  · rw [Line.eval_append_below (below x less), first.signs x ⟨contains.1, by simpa⟩]
  rw [Line.eval_append_above fun c member =>
    Std.lt_of_lt_of_le (before c member) (Std.not_lt.mp less)]
  by_cases same : x = ofRat middle
  · rwa [same]
  · exact above x contains (by clear before cuts below above; grind)

/-- A function with one root at most, and opposite signs at the ends. -/
theorem exists_crossing {f : R → R} (continuous : Continuous f) {low high : R} (less : low < high)
    (start : f low < 0) (stop : 0 < f high)
    (unique : ∀ x y, low < x ∧ x < high → low < y ∧ y < high → f x = 0 → f y = 0 → x = y) :
    ∃ r, low < r ∧ r < high ∧ ∀ x, low ≤ x → x ≤ high → sign (f x) = sign (x - r) := by
  obtain ⟨r, _, _, root⟩ := continuous.exists_root (Std.le_of_lt less) (by clear unique; grind)
  have only (x : R) (_ : low ≤ x) (_ : x ≤ high) (zero : f x = 0) : x = r :=
    unique x r (by clear unique; grind) (by clear unique; grind) zero root
  clear unique
  refine ⟨r, by grind, by grind, fun x above below => Classical.byContradiction fun differ => ?_⟩
  by_cases x < r
  · obtain ⟨y, _, _, zero⟩ := continuous.exists_root above (by clear only; grind)
    have := only y ‹_› (by grind) zero; clear only; grind
  · obtain ⟨y, _, _, zero⟩ := continuous.exists_root below (by clear only; grind)
    have := only y (by grind) ‹_› zero; clear only; grind

namespace Oracle.Knows
variable (knows : oracle.Knows env) {f : Univariate}
include knows

theorem crossing {direction : Int} (unit : direction = 1 ∨ direction = -1)
    (unique : ∀ x y, interval.Contains x → interval.Contains y →
      f.eval env x = 0 → f.eval env y = 0 → x = y) :
    Ensures (oracle.crossing owner f direction interval) fun found =>
      ∀ line ∈ found, line.HasSigns env owner (f.eval env) interval := by
  unfold Oracle.crossing
  split
  case h_2 => exact .pure nofun
  rename_i low high
  refine (knows.signAt f _).bind fun start atLow => (knows.signAt f _).bind fun stop atHigh =>
    .pure fun line found => ?_
  obtain ⟨⟨less, rfl, rfl⟩, ⟨⟩⟩ := Option.ite_none_right_eq_some.mp found
  have scaled (x : R) :
      Analysis.sign ((f.scale (.const stop)).eval env x) = stop * Analysis.sign (f.eval env x) := by
    rw [Univariate.eval_scale, sign_mul, Poly.eval, sign_ofRat]
    obtain rfl | rfl := unit <;> rfl
  clear found
  generalize f.scale (.const stop) = g at *
  have roots (x : R) : g.eval env x = 0 ↔ f.eval env x = 0 := by
    have := scaled x; clear unique scaled; obtain rfl | rfl := unit <;> grind
  obtain ⟨r, isRoot⟩ : ∃ r, (Number.root g low high).Is env r :=
    exists_crossing (f := g.eval env) (continuous_horner _) (ofRat_lt.mpr less)
      (by have := scaled (ofRat low); clear unique scaled roots; cases unit <;> grind)
      (by have := scaled (ofRat high); clear unique scaled roots; cases unit <;> grind)
      (by simpa only [roots, Interval.contains_some] using unique)
  have value : Cut.value env ⟨owner, .root g low high⟩ = r := isRoot.value_eq
  refine ⟨List.forall_mem_singleton.mpr ⟨isRoot.valid, rfl, ?_⟩, fun x inside => ?_⟩
  · simp only [value, Interval.contains_some]
    exact ⟨(roots r).mp isRoot.isRoot, isRoot.1, isRoot.2.1⟩
  · obtain ⟨above, below⟩ := Interval.contains_some.mp inside
    have := (scaled x).symm.trans (isRoot.2.2 x (Std.le_of_lt above) (Std.le_of_lt below))
    simp only [Line.eval, value]
    clear unique scaled roots atLow atHigh; obtain rfl | rfl := unit <;> grind

theorem descartes (proper : ¬(interval.low.isNone ∧ interval.high.isNone)) :
    Ensures (oracle.descartes owner f interval) fun found =>
      ∀ line ∈ found, line.HasSigns env owner (f.eval env) interval := by
  refine (Ensures.mapM_eq knows.sign _).bind fun signs h => ?_
  dsimp only
  generalize choice : (if signs.reverse.find? (· ≠ 0) = some 1 then 1 else -1 : Int) = direction
  have unit : direction = 1 ∨ direction = -1 := by split at choice <;> omega
  have signOf : Analysis.sign (ofRat direction : R) = direction := by
    rw [sign_ofRat]; obtain rfl | rfl := unit <;> rfl
  let p := (interval.moebius.substitute f).1.map fun c => ofRat direction * c.eval env
  have same {x y : R} (takes : interval.moebius.Takes y x) :
      Analysis.sign (horner p y) = direction * Analysis.sign (f.eval env x) := by
    rw [← takes.sign_eq, ← signOf, ← sign_mul]
    congr 1
    simp only [p]
    generalize (interval.moebius.substitute f).1 = g, (ofRat direction : R) = d
    induction g with
    | nil => simp [Lean.Grind.Semiring.mul_zero]
    | cons c g ih => simp only [List.map, horner, ih, Univariate.eval_list_cons]; grind only
  rw [show signs.map (direction * ·) = p.map Analysis.sign by
    simp only [h, p, List.map_map, Function.comp_def, sign_mul, signOf]]
  clear_value p
  clear choice h signOf
  refine .ite (fun positive => .pure ?_) fun _ =>
    .ite (fun rises => knows.crossing unit fun x z first second rootX rootZ => ?_)
      fun _ => .pure nofun
  · rintro _ ⟨⟩
    refine ⟨nofun, fun x inside => ?_⟩
    obtain ⟨y, takes⟩ := Interval.exists_preimage inside proper
    have := (horner_of_arePositive positive takes.positive (Std.le_refl y)).1
    have := same takes
    clear same; obtain rfl | rfl := unit <;> grind [Line.eval]
  · obtain ⟨y, first⟩ := Interval.exists_preimage first proper
    obtain ⟨w, second⟩ := Interval.exists_preimage second proper
    obtain rfl := root_unique_of_rise rises first.positive second.positive
      (by simpa [rootX] using same first) (by simpa [rootZ] using same second)
    exact first.unique second

theorem bisect (fuel : Nat) (interval : Interval) :
    Ensures (oracle.bisect owner f fuel interval) (·.HasSigns env owner (f.eval env) interval) := by
  induction fuel generalizing interval with
  | zero => exact .error
  | succ fuel ih =>
    refine .bind (.ite (fun _ => .pure nofun) knows.descartes) fun found h => ?_
    cases found
    case some line => exact .pure (h line rfl)
    dsimp only
    generalize interval.middle f = middle
    refine .ensure fun contains => (ih _).bind fun left first => (ih _).bind fun right second =>
      (knows.signAt f _).bind fun on atMiddle => ?_
    have inside : interval.Contains (ofRat middle : R) := by
      simpa [Interval.contains, Interval.Contains, Option.all_eq_true] using contains
    have after (c : Cut) (member : c ∈ right.cuts) := (second.cuts c member).2.2.2.1 middle rfl
    have cuts (c : Cut) (member : c ∈ right.cuts) : c.number.Valid env ∧ c.owner = owner ∧
        f.eval env (c.value env) = 0 ∧ interval.Contains (c.value env) :=
      let ⟨valid, owns, root, _, within⟩ := second.cuts c member
      ⟨valid, owns, root, fun q h => Std.lt_trans (inside.1 q h) (after c member), within⟩
    have above (x : R) (contains : interval.Contains x) (h : ofRat middle < x) :=
      second.signs x ⟨by simpa, contains.2⟩
    refine .ite (fun zero => .pure ?_) fun _ => .ensure fun h => .pure ?_
    · have exact : (Number.exact middle).Is env (ofRat middle) := rfl
      have value : Cut.value env ⟨owner, .exact middle⟩ = ofRat middle := exact.value_eq
      refine first.append inside (List.forall_mem_cons.mpr ⟨⟨exact.valid, rfl, ?_⟩, cuts⟩) ?_ ?_
        fun x contains h => ?_
      all_goals classical simp only [Line.eval, value]
      · exact ⟨sign_eq_zero.mp (atMiddle ▸ zero), inside⟩
      · exact fun _ h => if_pos h
      · simp [← atMiddle, zero, Std.lt_irrefl]
      · rw [if_neg (Std.not_gt_of_lt h), if_neg (Std.ne_of_lt h).symm, above x contains h]
    · obtain ⟨final, start⟩ := decide_eq_true_iff.mp h
      refine first.append inside cuts (fun x h => ?_) ?_ above
      · rw [Line.eval_below fun c member => Std.lt_trans h (after c member), final, start]
      · rw [Line.eval_below after, start, atMiddle]

theorem signsWithin (fuel : Nat) (f : Univariate) :
    Ensures (oracle.signsWithin owner interval fuel f)
        (·.HasSigns env owner (f.eval env) interval) := by
  induction fuel generalizing f with
  | zero => exact .error
  | succ fuel ih =>
    refine (knows.tidy f).bind fun f h => .mono ?_ fun _ signs => Line.HasSigns.congr signs h.1
    refine .ite (fun short => (knows.sign _).bind fun _ h => .pure ⟨nofun, fun x _ => ?_⟩) fun _ =>
      Ensures.anything.bind fun repeated _ => .ite (fun _ => knows.bisect _ _) fun _ => ?_
    · rcases f with _ | ⟨_, _ | _⟩ <;>
        simp [Line.eval, h, Lean.Grind.Semiring.mul_zero, Lean.Grind.Semiring.add_zero] at short ⊢
    have identity (x : R) := Univariate.eval_pseudoDivide (env := env) (x := x) repeated f
    generalize repeated.pseudoDivide f = division at identity
    obtain ⟨multiplier, quotient, remainder⟩ := division
    refine (knows.sign _).bind fun unit isUnit => (knows.trim _).bind fun _ trimmed =>
      .ensure fun h =>
      (knows.tidy _).bind fun tidied same => (knows.bisect _ _).bind fun a first => (ih _).bind
      fun b second => (Line.merge_ensures knows _ a b (fun c h => (first.cuts c h).1)
        fun c h => (second.cuts c h).1).mono fun line ⟨members, values⟩ => ?_
    obtain ⟨nonzero, rfl⟩ := decide_eq_true_iff.mp h
    have product (x : R) : Analysis.sign (f.eval env x) =
        unit * Analysis.sign (tidied.eval env x) * Analysis.sign (repeated.eval env x) := by
      have := congrArg Analysis.sign (identity x)
      simp only [← trimmed.1, Univariate.eval_nil, Lean.Grind.Semiring.add_zero, sign_mul] at this
      rw [same.1, Int.mul_assoc, ← this, isUnit]
      obtain ⟨_, h⟩ | ⟨_, h⟩ | ⟨_, h⟩ := sign_cases (multiplier.eval env) <;>
        simp_all only <;> omega
    refine ⟨fun c member => ?_, fun x inside => by
      rw [values, first.signs x inside, second.signs x inside, product]⟩
    obtain ⟨valid, owns, root, inside⟩ | ⟨valid, owns, root, inside⟩ :=
      (members c member).imp (first.cuts c) (second.cuts c) <;>
      exact ⟨valid, owns, sign_eq_zero.mp (by rw [product, root]; simp), inside⟩

end Oracle.Knows
end Checker.Algebra
