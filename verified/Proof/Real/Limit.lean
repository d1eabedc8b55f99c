import Proof.Real.Sign

/-! Limits and continuity, and what follows because the line is connected. -/

namespace Checker.Analysis
open Spec Lean.Grind

/-- A way to approach something. `filter P` says that `P` holds close enough to it. -/
structure Filter (α : Type) where
  Eventually : (α → Prop) → Prop
  always {P : α → Prop} : (∀ a, P a) → Eventually P
  both {P Q S : α → Prop} : Eventually P → Eventually Q → (∀ a, P a → Q a → S a) → Eventually S

instance {α : Type} : CoeFun (Filter α) fun _ => (α → Prop) → Prop := ⟨Filter.Eventually⟩

variable {α β R : Type} [CompleteOrderedField R] {filter : Filter α} {P Q : α → Prop}

namespace Filter

theorem Eventually.mono (h : filter P) (implies : ∀ a, P a → Q a) : filter Q :=
  filter.both h h fun a _ => implies a

theorem Eventually.and (p : filter P) (q : filter Q) : filter fun a => P a ∧ Q a :=
  filter.both p q fun _ => .intro

theorem forall_mem {list : List β} {P : β → α → Prop} (h : ∀ b ∈ list, filter (P b)) :
    filter fun a => ∀ b ∈ list, P b a := by
  induction list with
  | nil => exact filter.always nofun
  | cons b rest ih =>
    simp only [List.forall_mem_cons] at *
    exact h.1.and (ih h.2)

def prod (first : Filter α) (second : Filter β) : Filter (α × β) where
  Eventually P := ∃ A B, first A ∧ second B ∧ ∀ a b, A a → B b → P (a, b)
  always h := ⟨_, _, first.always fun _ => trivial, second.always fun _ => trivial, by simp [h]⟩
  both := fun ⟨_, _, a, b, p⟩ ⟨_, _, c, d, q⟩ h =>
    ⟨_, _, a.and c, b.and d, fun x y hx hy => h _ (p x y hx.1 hy.1) (q x y hx.2 hy.2)⟩

end Filter

def near (x : R) : Filter R where
  Eventually P := ∃ δ, 0 < δ ∧ ∀ y, x - δ < y → y < x + δ → P y
  always h := ⟨1, by grind, fun y _ _ => h y⟩
  both := fun ⟨δ, _, p⟩ ⟨ε, _, q⟩ h =>
    let ⟨least, _⟩ := exists_min δ ε
    ⟨least, by grind, fun y _ _ => h y (p y (by grind) (by grind)) (q y (by grind) (by grind))⟩

variable {a b x : R} {f g : α → R}

theorem near_self {P : R → Prop} : near x P → P x
  | ⟨_, _, h⟩ => h x (by grind) (by grind)

theorem near_lt (h : x < a) : near x (· < a) := ⟨a - x, by grind⟩
theorem near_gt (h : a < x) : near x (a < ·) := ⟨x - a, by grind⟩

theorem near_interval {P : R → Prop} :
    near x P → ∃ low high, low < x ∧ x < high ∧ ∀ y, low ≤ y → y ≤ high → P y
  | ⟨δ, _, h⟩ => ⟨x - δ / 2, x + δ / 2, by grind, by grind, fun y _ _ => h y (by grind) (by grind)⟩

def Tends (filter : Filter α) (f : α → R) (limit : R) : Prop :=
  ∀ P, near limit P → filter fun a => P (f a)

namespace Tends

theorem close (h : Tends filter f a) {ε : R} (positive : 0 < ε) :
    filter fun i => absolute (f i - a) < ε :=
  h (fun y => absolute (y - a) < ε) ⟨ε, positive, by grind⟩

theorem of_close (h : ∀ ε, 0 < ε → filter fun i => absolute (f i - a) < ε) : Tends filter f a :=
  fun _ ⟨δ, positive, p⟩ => (h δ positive).mono fun i _ => p _ (by grind) (by grind)

theorem const : Tends filter (fun _ => a) a := fun _ h => filter.always fun _ => near_self h

theorem id : Tends (near a) (fun x => x) a := fun _ h => h

theorem first {other : Filter β} (h : Tends filter f a) : Tends (filter.prod other) (f ·.1) a :=
  fun P p => ⟨_, _, h P p, other.always fun _ => trivial, fun _ _ h _ => h⟩

theorem second {other : Filter β} (h : Tends filter f a) : Tends (other.prod filter) (f ·.2) a :=
  fun P p => ⟨_, _, other.always fun _ => trivial, h P p, fun _ _ _ h => h⟩

theorem add (hf : Tends filter f a) (hg : Tends filter g b) :
    Tends filter (fun i => f i + g i) (a + b) :=
  of_close fun ε _ => filter.both (hf.close (ε := ε / 2) (by grind))
    (hg.close (ε := ε / 2) (by grind)) (by grind)

theorem bounded (h : Tends filter f a) :
    ∃ bound, 0 < bound ∧ filter fun i => absolute (f i) ≤ bound :=
  ⟨absolute a + 1, by grind, (h.close (ε := 1) (by grind)).mono (by grind)⟩

theorem mul_small (hf : Tends filter f a) (hg : Tends filter g b) :
    Tends filter (fun i => (f i - a) * g i) 0 := of_close fun ε _ => by
  obtain ⟨bound, positive, bounded⟩ := hg.bounded
  obtain ⟨δ, product, _⟩ := exists_quotient (ε / 2) positive
  refine filter.both (hf.close (ε := δ) (by grind)) bounded fun i small below => ?_
  have := mul_le_mul (absolute_nonneg _) (absolute_nonneg _) (Std.le_of_lt small) below
  rw [← absolute_mul, product] at this
  generalize (f i - a) * g i = y at *
  clear small below product; grind

theorem mul (hf : Tends filter f a) (hg : Tends filter g b) :
    Tends filter (fun i => f i * g i) (a * b) := by
  have := ((hf.mul_small hg).add (hg.mul_small (const (a := a)))).add (const (a := a * b))
  rwa [show 0 + 0 + a * b = a * b by grind, funext fun i =>
    show (f i - a) * g i + (g i - b) * a + a * b = f i * g i by grind] at this

theorem sub (hf : Tends filter f a) (hg : Tends filter g b) :
    Tends filter (fun i => f i - g i) (a - b) := by
  simpa only [Ring.neg_mul, Semiring.one_mul, ← Ring.sub_eq_add_neg]
    using hf.add ((const (a := -1)).mul hg)

theorem same_sign (h : Tends filter f a) (nonzero : a ≠ 0) : filter fun i => sign (f i) = sign a :=
  (h.close (ε := absolute a) (by grind)).mono (by grind)

theorem ne_zero (h : Tends filter f a) (nonzero : a ≠ 0) : filter (f · ≠ 0) :=
  (h.same_sign nonzero).mono (by grind)

end Tends

def Continuous (f : R → R) : Prop := ∀ t, Tends (near t) f (f t)

namespace Continuous
variable {f g : R → R}

theorem tends {τ : α → R} (hf : Continuous f) (h : Tends filter τ a) :
    Tends filter (fun i => f (τ i)) (f a) := fun P p => h _ (hf a P p)

theorem const : Continuous fun _ : R => a := fun _ => .const
theorem id : Continuous fun t : R => t := fun _ => .id
theorem add (hf : Continuous f) (hg : Continuous g) : Continuous fun t => f t + g t :=
  fun t => (hf t).add (hg t)
theorem sub (hf : Continuous f) (hg : Continuous g) : Continuous fun t => f t - g t :=
  fun t => (hf t).sub (hg t)
theorem mul (hf : Continuous f) (hg : Continuous g) : Continuous fun t => f t * g t :=
  fun t => (hf t).mul (hg t)

theorem eq_at (hf : Continuous f) (hg : Continuous g) (h : ∀ x, x ≠ a → f x = g x) : f a = g a :=
  Classical.byContradiction fun _ => by
    obtain ⟨low, _, _, _, differ⟩ := near_interval ((hf.sub hg a).ne_zero (by grind))
    exact differ low (by grind) (by grind) (by have := h low (by grind); grind)

end Continuous

/-- The line is connected. -/
theorem eq_of_locally {f : R → β} (h : ∀ t, near t (f · = f t)) (a b : R) : f a = f b := by
  suffices ∀ a b, a ≤ b → f b = f a by
    obtain less | less := Std.le_total (a := a) (b := b) <;> simp [this _ _ less]
  intro a b less
  obtain ⟨c, isLeast⟩ := CompleteOrderedField.complete (fun x => x ≤ b ∧ f x = f a)
    ⟨a, less, rfl⟩ ⟨b, fun _ h => h.1⟩
  obtain ⟨low, high, below, above, same⟩ := near_interval (h c)
  have upper := (isLeast c).mp (Std.le_refl c)
  have within : c ≤ b := (isLeast b).mpr fun _ h => h.1
  have reached : f c = f a := Classical.byContradiction fun differs =>
    Std.not_le.mpr below <| (isLeast low).mpr fun x member => Std.le_of_not_ge fun beyond =>
      differs ((same x beyond (by have := upper x member; grind)).symm.trans member.2)
  obtain ⟨next, _⟩ := exists_min b high
  have := upper next ⟨by grind, (same next (by grind) (by grind)).trans reached⟩
  rwa [show b = c by grind]

theorem Continuous.same_sign {f : R → R} (hf : Continuous f) (nonzero : ∀ t, f t ≠ 0) (a b : R) :
    sign (f a) = sign (f b) :=
  eq_of_locally (fun t => (hf t).same_sign (nonzero t)) a b

theorem exists_clamp (less : a ≤ b) :
    ∃ f : R → R, Continuous f ∧ f a = a ∧ f b = b ∧ ∀ t, a ≤ f t ∧ f t ≤ b := by
  classical
  exact ⟨fun t => if t < a then a else if b < t then b else t,
    fun t => .of_close fun ε positive => ⟨ε, positive, by grind (splits := 30)⟩,
    by grind, by grind, by grind⟩

/-- The intermediate value theorem. -/
theorem Continuous.exists_root {f : R → R} (hf : Continuous f) (less : a ≤ b)
    (differ : sign (f a) ≠ sign (f b)) : ∃ x, a ≤ x ∧ x ≤ b ∧ f x = 0 := by
  obtain ⟨clamp, continuous, first, last, within⟩ := exists_clamp less
  refine Classical.byContradiction fun none => differ ?_
  have := Continuous.same_sign (fun t => hf.tends (continuous t))
    (fun t zero => none ⟨_, (within t).1, (within t).2, zero⟩) a b
  rwa [first, last] at this

/-- A closed interval is compact. -/
theorem eventually_on_interval {P : α → R → Prop}
    (h : ∀ x, a ≤ x → x ≤ b → filter.prod (near x) fun (i, y) => P i y) :
    filter fun i => ∀ x, a ≤ x → x ≤ b → P i x := by
  let Upto (c : R) := filter fun i => ∀ x ≤ c, a ≤ x → x ≤ b → P i x
  have around (c : R) : filter.prod (near c) fun (i, x) => a ≤ x → x ≤ b → P i x := by
    by_cases below : c < a
    · exact ⟨_, _, filter.always fun _ => trivial, near_lt below, by grind⟩
    by_cases above : b < c
    · exact ⟨_, _, filter.always fun _ => trivial, near_gt above, by grind⟩
    exact (h c (by grind) (by grind)).mono fun _ p _ _ => p
  have : Upto (a - 1) = Upto b := eq_of_locally (fun c => by
    obtain ⟨_, _, eventually, ⟨δ, positive, inside⟩, holds⟩ := around c
    have extend (x y : R) (_ : c - δ < x) (_ : y < c + δ) (h : Upto x) : Upto y :=
      filter.both h eventually fun i before good z _ => by
        by_cases passed : z ≤ x
        · exact before z passed
        · exact holds i z good (inside z (by grind) (by grind))
    exact ⟨δ, positive, fun y low high =>
      propext ⟨extend y c low (by grind), extend c y (by grind) high⟩⟩) _ _
  exact (this.mp (filter.always (by grind))).mono fun _ h x low high => h x high low high

end Checker.Analysis
