import Proof.Real.Branch
import Proof.Real.Polynomial

/-! Polynomials whose coefficients change continuously with time. Their roots are stable while the
degree stays, and so does that of the gcd with the derivative. This is the heart of Collins's
theorem, here proved without complex numbers. -/

namespace Checker.Analysis
open Spec Lean.Grind

/-- The coefficients, with the constant first. -/
abbrev Family (R : Type) := List (R → R)

namespace Family
variable {α R : Type} [CompleteOrderedField R] {p a b : Family R}

def frozen (p : Family R) (t : R) : List R := p.map (· t)

def eval (p : Family R) (t x : R) : R := horner (p.frozen t) x

def IsContinuous (p : Family R) : Prop := ∀ c ∈ p, Continuous c

variable {filter : Filter α} {τ ξ η : α → R} {t x y : R}

theorem IsContinuous.tends (h : p.IsContinuous) (time : Tends filter τ t)
    (place : Tends filter ξ x) :
    Tends filter (fun i => p.eval (τ i) (ξ i)) (p.eval t x) := by
  induction p with
  | nil => exact .const
  | cons c rest ih =>
    obtain ⟨first, others⟩ := List.forall_mem_cons.mp h
    exact (first.tends time).add (place.mul (ih others))

theorem IsContinuous.tends_deflate (h : p.IsContinuous) (time : Tends filter τ t)
    (first : Tends filter ξ x) (second : Tends filter η y) :
    Tends filter (fun i => horner (deflate (p.frozen (τ i)) (ξ i)) (η i))
      (horner (deflate (p.frozen t) x) y) := by
  induction p with
  | nil => exact .const
  | cons c rest ih =>
    have others : IsContinuous rest := (List.forall_mem_cons.mp h).2
    cases rest
    · exact .const
    · exact (others.tends time first).add (second.mul (ih others))

/-- Far from the origin, the leading coefficient keeps the value away from zero. -/
theorem IsContinuous.far (h : p.IsContinuous) {lead : R → R} (isLead : p.getLast? = some lead)
    (nonzero : lead t ≠ 0) : ∃ bound ε, 0 < ε ∧
      near t fun s => ∀ x, bound < absolute x → ε ≤ absolute (p.eval s x) := by
  induction p with
  | nil => contradiction
  | cons c rest ih =>
    obtain ⟨first, others⟩ := List.forall_mem_cons.mp h
    cases rest with
    | nil =>
      obtain rfl : lead = c := (Option.some.inj isLead).symm
      clear ih h others isLead
      refine ⟨0, absolute (lead t) / 2, by grind,
        ((first t).close (ε := absolute (lead t) / 2) (by grind)).mono fun s _ x _ => ?_⟩
      rw [show eval [lead] s x = lead s by simp [eval, frozen]; grind]
      grind
    | cons d rest =>
      obtain ⟨bound, ε, positive, far⟩ := ih others (by simpa using isLead)
      obtain ⟨size, _, bounded⟩ := (first t).bounded
      obtain ⟨q, product, _⟩ := exists_quotient (size + 1) positive
      clear ih h others isLead
      refine ⟨absolute bound + q, 1, by grind, (near t).both far bounded fun s far _ x _ => ?_⟩
      have := mul_le_mul (x := q) (a := absolute x) (by clear far product; grind)
        (Std.le_of_lt positive) (by clear far product; grind) (far x (by clear far product; grind))
      rw [product, ← absolute_mul] at this
      show 1 ≤ absolute (c s + x * eval (d :: rest) s x)
      generalize x * eval (d :: rest) s x = y at this
      clear far product; grind

theorem IsContinuous.bounded (h : p.IsContinuous) {lead : R → R} (isLead : p.getLast? = some lead)
    (nonzero : lead t ≠ 0) : ∃ bound, near t fun s => ∀ x, p.eval s x = 0 → absolute x ≤ bound :=
  let ⟨bound, _, _, far⟩ := h.far isLead nonzero
  ⟨bound, far.mono fun _ far x _ => by have := far x; grind⟩

theorem IsContinuous.isNonzero (h : p.IsContinuous) {lead : R → R} (isLead : p.getLast? = some lead)
    (nonzero : lead t ≠ 0) : IsNonzero (p.eval t) :=
  let ⟨bound, bounded⟩ := h.bounded isLead nonzero
  ⟨bound + 1, fun zero => by have := near_self bounded _ zero; grind⟩

theorem IsContinuous.separated (h : a.IsContinuous)
    (simple : ∀ t r, a.eval t r = 0 → horner (deflate (a.frozen t) r) r ≠ 0) :
    Separated a.eval := by
  intro t r root
  obtain ⟨_, _, time, ⟨_, _, first, second, both⟩, nonzero⟩ :=
    (h.tends_deflate (filter := (near t).prod ((near r).prod (near r))) Tends.id.first
      Tends.id.first.second Tends.id.second.second).ne_zero (simple t r root)
  refine ⟨_, first.and second, time.mono fun s isNear x y hx hy rootX rootY => ?_⟩
  have slope := nonzero s _ isNear (both x y hx.1 hy.2)
  have := horner_deflate (a.frozen s) x y
  clear nonzero both simple; grind [eval]

theorem IsContinuous.persist (h : a.IsContinuous) {r low high : R} (root : a.eval t r = 0)
    (simple : horner (deflate (a.frozen t) r) r ≠ 0) (below : low < r) (above : r < high) :
    near t fun s => ∃ x, low < x ∧ x < high ∧ a.eval s x = 0 := by
  obtain ⟨left, right, _, _, around⟩ := near_interval <|
    ((continuous_horner _ r).same_sign simple).and ((near_gt below).and (near_lt above))
  have less : left ≤ right := by clear around; grind
  have signs (x : R) (low : left ≤ x) (high : x ≤ right) (other : x ≠ r) :
      near t fun s =>
          sign (a.eval s x) = sign (x - r) * sign (horner (deflate (a.frozen t) r) r) := by
    have : sign (a.eval t x) = sign (x - r) * sign (horner (deflate (a.frozen t) r) r) := by
      rw [eval] at *
      rw [horner_deflate _ r x, root, AddCommMonoid.zero_add, sign_mul, (around x low high).1]
    rw [← this]
    refine (h.tends .id .const).same_sign (mt sign_eq_zero.mpr ?_)
    rw [this]
    exact Int.mul_ne_zero (by clear around this; grind) (by simpa)
  refine (near t).both (signs left (Std.le_refl _) less (Std.ne_of_lt ‹_›))
    (signs right less (Std.le_refl _) (Std.ne_of_lt ‹_›).symm) fun s first second => ?_
  obtain ⟨x, low, high, zero⟩ := (continuous_horner (a.frozen s)).exists_root less <| by
    rw [show sign (left - r) = -1 by clear around signs first second; grind] at first
    rw [show sign (right - r) = 1 by clear around signs first second; grind] at second
    have := mt sign_eq_zero.mp simple
    simp only [eval] at first second
    omega
  exact ⟨x, (around x low high).2.1, (around x low high).2.2, zero⟩

/-- At all times `p' / p` is `b / a` in lowest terms, so `a` has the roots of `p`, each once. -/
theorem stable (continuous : p.IsContinuous) (cofactor : a.IsContinuous) {lead : R → R}
    (isLead : p.getLast? = some lead) (nonzero : ∀ t, lead t ≠ 0)
    (coprime : ∀ t x, a.eval t x = 0 → b.eval t x ≠ 0)
    (h : ∀ t x, a.eval t x * derivative (p.frozen t) x = b.eval t x * p.eval t x) :
    Stable p.eval := by
  have simple (t r : R) (root : p.eval t r = 0) :=
    simple_root (continuous.isNonzero isLead (nonzero t)) root (coprime t r) (h t)
  have same (t x : R) : p.eval t x = 0 ↔ a.eval t x = 0 :=
    ⟨fun root => (simple t x root).1, fun root => by
      have := h t x; have := coprime t x root; clear h coprime simple; grind⟩
  exact {
    finite t := exists_roots _ (continuous.isNonzero isLead (nonzero t))
    separated := by
      simp only [Separated, same]
      exact cofactor.separated fun t r root => (simple t r ((same t r).mpr root)).2
    persist root := by
      simp only [same]
      exact cofactor.persist (simple _ _ root).1 (simple _ _ root).2
    absent := (continuous.tends Tends.id.first Tends.id.second).ne_zero
    bounded t := continuous.bounded isLead (nonzero t) }

end Family
end Checker.Analysis
