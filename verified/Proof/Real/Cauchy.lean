/-! Cauchy sequences of rationals. A limit here is taken over two indices at once, so that being
Cauchy and being equivalent are both cases of `Vanishes`. -/

namespace Checker.Cauchy
open Lean.Grind

def Eventually (P : Nat → Nat → Prop) : Prop := ∃ start, ∀ m n, start ≤ m → start ≤ n → P m n

variable {P Q : Nat → Nat → Prop} {F G : Nat → Nat → Rat}

theorem Eventually.always (h : ∀ m n, P m n) : Eventually P := ⟨0, fun m n _ _ => h m n⟩

theorem Eventually.mono (h : Eventually P) (implies : ∀ m n, P m n → Q m n) : Eventually Q :=
  h.imp fun _ h m n hm hn => implies m n (h m n hm hn)

theorem Eventually.and : Eventually P → Eventually Q → Eventually fun m n => P m n ∧ Q m n
  | ⟨i, p⟩, ⟨j, q⟩ =>
    ⟨i + j, fun m n _ _ => ⟨p m n (by omega) (by omega), q m n (by omega) (by omega)⟩⟩

theorem Eventually.swap (h : Eventually P) : Eventually fun m n => P n m :=
  h.imp fun _ h m n hm hn => h n m hn hm

theorem Eventually.exists : Eventually P → ∃ n, P n n
  | ⟨n, h⟩ => ⟨n, h n n n.le_refl n.le_refl⟩

abbrev Within (bound x : Rat) : Prop := -bound ≤ x ∧ x ≤ bound

theorem Within.mul {a b x y : Rat} (hx : Within a x) (hy : Within b y) :
    Within (a * b) (x * y) := by
  have := Rat.mul_nonneg (a := a - x) (b := b - y) (by grind) (by grind)
  have := Rat.mul_nonneg (a := a - x) (b := b + y) (by grind) (by grind)
  have := Rat.mul_nonneg (a := a + x) (b := b - y) (by grind) (by grind)
  have := Rat.mul_nonneg (a := a + x) (b := b + y) (by grind) (by grind)
  grind

def Vanishes (F : Nat → Nat → Rat) : Prop := ∀ ε > 0, Eventually fun m n => Within ε (F m n)

def Bounded (F : Nat → Nat → Rat) : Prop := ∃ bound > 0, Eventually fun m n => Within bound (F m n)

theorem Vanishes.of_zero (h : ∀ m n, F m n = 0) : Vanishes F := fun _ _ => .always (by grind)

theorem Vanishes.congr (h : Vanishes F) (same : Eventually fun m n => F m n = G m n) : Vanishes G :=
  fun ε positive => ((h ε positive).and same).mono (by grind)

theorem Vanishes.add (f : Vanishes F) (g : Vanishes G) : Vanishes fun m n => F m n + G m n :=
  fun ε _ => ((f (ε / 2) (by grind)).and (g (ε / 2) (by grind))).mono (by grind)

theorem Vanishes.neg (f : Vanishes F) : Vanishes fun m n => -F m n :=
  fun ε positive => (f ε positive).mono (by grind)

theorem Vanishes.mul (f : Vanishes F) : Bounded G → Vanishes fun m n => F m n * G m n
  | ⟨bound, positive, g⟩ => fun ε small =>
    ((f (ε * bound⁻¹) (Rat.mul_pos small (Rat.inv_pos.mpr positive))).and g).mono fun _ _ h => by
      have : ε * bound⁻¹ * bound = ε := by grind
      exact this ▸ h.1.mul h.2

theorem Bounded.swap (h : Bounded F) : Bounded fun m n => F n m :=
  h.imp fun _ h => h.imp_right .swap

structure Sequence where
  term : Nat → Rat
  isCauchy : Vanishes fun m n => term m - term n

instance : CoeFun Sequence fun _ => Nat → Rat := ⟨Sequence.term⟩

namespace Sequence

theorem settles (f : Sequence) {ε : Rat} (positive : 0 < ε) :
    ∃ q, Eventually fun _ n => Within ε (f n - q) :=
  let ⟨start, h⟩ := f.isCauchy ε positive
  ⟨f start, start, fun _ n _ late => h n start late start.le_refl⟩

theorem bounded (f : Sequence) : Bounded fun _ n => f n :=
  let ⟨q, h⟩ := f.settles (ε := 1) (by decide)
  ⟨max q (-q) + 1, by grind, h.mono (by grind)⟩

@[simp] def constant (q : Rat) : Sequence := ⟨fun _ => q, .of_zero (by grind)⟩

@[simp] def add (f g : Sequence) : Sequence :=
  ⟨fun n => f n + g n, (f.isCauchy.add g.isCauchy).congr (.always (by grind))⟩

@[simp] def mul (f g : Sequence) : Sequence :=
  ⟨fun n => f n * g n,
    ((f.isCauchy.mul g.bounded).add (g.isCauchy.mul f.bounded.swap)).congr (.always (by grind))⟩

instance setoid : Setoid Sequence where
  r f g := Vanishes fun _ n => f n - g n
  iseqv.refl _ := .of_zero (by grind)
  iseqv.symm h := h.neg.congr (.always (by grind))
  iseqv.trans h k := (h.add k).congr (.always (by grind))

/-- The limit of `f` is less than that of `g`. -/
def Below (f g : Sequence) : Prop := ∃ gap > 0, Eventually fun _ n => f n + gap ≤ g n

variable {f g f' g' : Sequence}

theorem Below.congr (first : f ≈ f') (second : g ≈ g') : f.Below g → f'.Below g'
  | ⟨gap, _, h⟩ => ⟨gap / 2, by grind,
    (h.and ((first (gap / 4) (by grind)).and (second (gap / 4) (by grind)))).mono (by grind)⟩

theorem equivalent_of_not_below (first : ¬f.Below g) (second : ¬g.Below f) : f ≈ g := by
  intro ε _
  obtain ⟨p, nearP⟩ := f.settles (ε := ε / 8) (by grind)
  obtain ⟨q, nearQ⟩ := g.settles (ε := ε / 8) (by grind)
  have near := nearP.and nearQ
  have : ¬p + ε / 2 ≤ q := fun _ => first ⟨ε / 4, by grind, near.mono (by grind)⟩
  have : ¬q + ε / 2 ≤ p := fun _ => second ⟨ε / 4, by grind, near.mono (by grind)⟩
  exact near.mono (by grind)

theorem Below.exists_between : f.Below g → ∃ q, f.Below (constant q) ∧ (constant q).Below g
  | ⟨gap, _, h⟩ =>
    let ⟨q, near⟩ := f.settles (ε := gap / 4) (by grind)
    ⟨q + gap / 2, ⟨gap / 4, by grind, near.mono (by grind [constant])⟩,
      ⟨gap / 4, by grind, (near.and h).mono (by grind [constant])⟩⟩

theorem Below.exists_inverse : (constant 0).Below f → ∃ g, f.mul g ≈ constant 1
  | ⟨gap, positive, above⟩ => by
    simp only [constant, Rat.zero_add] at above
    have bounded : Bounded fun _ n => (f n)⁻¹ :=
      ⟨gap⁻¹, Rat.inv_pos.mpr positive, above.mono fun _ n h => by
        have small := Rat.inv_pos.mpr (Std.lt_of_lt_of_le positive h)
        have := Rat.mul_le_mul_of_nonneg_right h
          (Rat.le_of_lt (Rat.mul_pos small (Rat.inv_pos.mpr positive)))
        have : gap * ((f n)⁻¹ * gap⁻¹) = (f n)⁻¹ := by grind
        have : f n * ((f n)⁻¹ * gap⁻¹) = gap⁻¹ := by grind
        grind⟩
    refine ⟨⟨fun n => (f n)⁻¹, ((f.isCauchy.neg.mul bounded).mul bounded.swap).congr
      ((above.and above.swap).mono fun m n h => ?_)⟩,
      (Vanishes.of_zero fun _ _ => rfl).congr (above.mono fun _ n h => ?_)⟩
    · have := Rat.mul_inv_cancel (f m) (by grind)
      have := Rat.mul_inv_cancel (f n) (by grind)
      grind
    · simp only [mul, constant, Rat.mul_inv_cancel (f n) (by grind), Rat.sub_self]

end Sequence

theorem exists_nat_gt (q : Rat) : ∃ n : Nat, q < n :=
  ⟨(q.floor + 1).toNat, Std.lt_of_lt_of_le q.lt_floor_add_one
    (Rat.intCast_le_intCast.mpr (Int.self_le_toNat _))⟩

theorem exists_steps {ε : Rat} (positive : 0 < ε) (q : Rat) : ∃ n : Nat, q < n * ε :=
  (exists_nat_gt (q / ε)).imp fun _ => (Rat.div_lt_iff positive).mp

/-- A sequence runs along the edge of any upper set of rationals that is neither empty nor all. -/
theorem exists_edge {Upper : Rat → Prop} {low high : Rat} (outside : ¬Upper low)
    (inside : Upper high) (upward : ∀ p q, Upper p → ¬Upper q → q < p) :
    ∃ f : Sequence, (∀ n, Upper (f n)) ∧ ∀ ε > 0, Eventually fun _ n => ¬Upper (f n - ε) := by
  have edge (ε : Rat) (positive : 0 < ε) : ∃ q, Upper q ∧ ¬Upper (q - ε) := by
    refine Classical.byContradiction fun none => ?_
    have all (n : Nat) : Upper (high - n * ε) := by
      induction n with
      | zero => simpa [Rat.sub_eq_add_neg, Rat.add_zero]
      | succ n ih =>
        rw [show high - (n + 1 : Nat) * ε = high - n * ε - ε by grind]
        exact Classical.byContradiction fun h => none ⟨_, ih, h⟩
    obtain ⟨n, far⟩ := exists_steps positive (high - low)
    have := upward _ _ (all n) outside
    grind
  have positive (n : Nat) : 0 < (n + 1 : Rat) := by have := Rat.natCast_nonneg (a := n); grind
  obtain ⟨f, h⟩ := Classical.axiomOfChoice fun n => edge _ (Rat.inv_pos.mpr (positive n))
  have near (ε : Rat) (small : 0 < ε) : Eventually fun _ n => ¬Upper (f n - ε) := by
    obtain ⟨start, far⟩ := exists_steps small 1
    refine ⟨start, fun _ n _ late upper => ?_⟩
    have := Rat.mul_le_mul_of_nonneg_right (Rat.natCast_le_natCast.mpr late) (Rat.le_of_lt small)
    have : 1 / (n + 1 : Rat) < ε := (Rat.div_lt_iff (positive n)).mpr (by grind)
    have := upward _ _ upper (h n).2
    grind
  refine ⟨⟨f, fun ε small => ?_⟩, fun n => (h n).1, near⟩
  refine ((near ε small).and (near ε small).swap).mono fun m n outside => ?_
  have := upward _ _ (h m).1 outside.1
  have := upward _ _ (h n).1 outside.2
  grind

end Checker.Cauchy
