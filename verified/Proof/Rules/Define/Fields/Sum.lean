import Checker.Rules.Define.Fields.Sum
import Proof.Rules.Define.Fields.Round

/-! The circuit of `fp.add` rounds the exact sum. -/

namespace Checker.Fields
open Spec Bits Format Extended

variable {D : Domains} {V : Valuation D} {format : Format} {room w : Nat} {m : Rounding}
  {mode : Mode} {range : Range} {x y large small : Unpacked room w} {E F : Int} {p q : D.Real}

/-- The exact sum of two finite numbers, by the size of the larger plus or minus the other. -/
theorem add_ordered {s t : Bool} {size : D.Real} (isSize : size = if s ^^ t then p - q else p + q)
    (nonneg : 0 ≤ size) [Decidable (size = 0)] :
    Extended.add mode (finite s p) (finite t q) =
      finite (if (s ^^ t) ∧ size = 0 then mode = .towardNegative else s) size := by
  have sum : signed s p + signed t q = signed s size := by
    cases s <;> cases t <;> simp [signed] at isSize ⊢ <;> grind only
  rw [Extended.add, sum, ofReal]
  clear isSize sum
  congr 1
  · by_cases zero : size = 0
    · cases s <;> cases t <;> simp [signed, zero, Lean.Grind.AddCommGroup.neg_zero]
    · cases s <;> simp [signed, zero] <;> grind only
  · cases s <;> simp [signed, absolute_of_nonneg nonneg]

theorem add_finite_comm {s t : Bool} :
    Extended.add mode (finite s p) (finite t q) = Extended.add mode (finite t q) (finite s p) := by
  rw [Extended.add, Extended.add, Lean.Grind.Semiring.add_comm]
  cases s <;> cases t <;> rfl

theorem Unpacked.Denotes.choose (c : Truth) (hx : x.Denotes V format range E p)
    (hy : y.Denotes V format range F q) :
    (choose c x y).Denotes V format range (if V.test c then E else F)
      (if V.test c then p else q) := by
  refine ⟨.choose c hx.exponent hy.exponent, ?_, ?_, ?_⟩ <;>
    cases h : V.test c <;>
    simp only [Unpacked.choose, nat_choose, h, if_true, Bool.false_eq_true, if_false]
  all_goals cases hx; cases hy; assumption

/-- The second is zero, or else no larger than the first. -/
def Ordered (E : Int) (large : Nat) (F : Int) (small : Nat) : Prop :=
  small = 0 ∨ large ≠ 0 ∧ (F < E ∨ F = E ∧ small ≤ large)

theorem Unpacked.ordered_yields (hx : Is V x.exponent E) (hy : Is V y.exponent F) (wide : 0 < room)
    (fits : (-span room ≤ 2 * E ∧ 2 * E < span room) ∧ -span room ≤ 2 * F ∧ 2 * F < span room) :
    if V.test (x.yields y) then Ordered F (V.nat y.significand) E (V.nat x.significand)
    else Ordered E (V.nat x.significand) F (V.nat y.significand) := by
  have key {z : Unpacked room w} {G : Int} (h : (V.bits z.exponent).toInt = G) :
      (V.bits (z.exponent ++ z.significand)).toInt = (2 ^ w : Nat) * G + V.nat z.significand := by
    simp [BitVec.toInt_append, Nat.ne_of_gt wide, h, Valuation.nat]
  have step {G H : Int} (h : G < H) : (2 ^ w : Nat) * G + (2 ^ w : Nat) ≤ (2 ^ w : Nat) * H := by
    simpa only [Int.mul_add, Int.mul_one] using
      Int.mul_le_mul_of_nonneg_left (Int.add_one_le_of_lt h) (Int.natCast_nonneg (2 ^ w))
  have := @step E F; have := @step F E
  have : E = F → (2 ^ w : Nat) * E = (2 ^ w : Nat) * F := congrArg _
  have := nat_lt V x.significand; have := nat_lt V y.significand
  simp only [yields, test_any, test_all, List.any, List.all, test_not, test_isZero_nat, test_slt,
    key (hx.toInt fits.1), key (hy.toInt fits.2), Bool.or_false, Bool.and_true, Bool.or_eq_true,
    Bool.and_eq_true, Bool.not_eq_true', decide_eq_true_eq, decide_eq_false_iff_not, Ordered]
  clear key step fits
  split <;> omega

/-- The smaller is shifted exactly, or else far enough that the result keeps its top bits. -/
theorem Unpacked.Denotes.aligned (hl : large.Denotes V format range E p)
    (hs : small.Denotes V format range F q)
    (ordered : Ordered E (V.nat large.significand) F (V.nat small.significand))
    (fits : E - F < span room) {aligned : Nat}
    (h : aligned = jam (V.nat small.significand * 2 ^ 3)
      (V.nat (large.exponent - small.exponent))) :
    aligned ≤ V.nat large.significand * 2 ^ 3 ∧
      (scaled aligned (E - format.maxExponent - w - 2) = q ∨
        Agree (E - format.maxExponent - w - 1) (scaled aligned (E - format.maxExponent - w - 2)) q ∧
          2 ^ (w + 1) + aligned ≤ V.nat large.significand * 2 ^ 3) := by
  by_cases zero : V.nat small.significand = 0
  · simp [h, hs.size_eq, zero, scaled_zero]
  obtain ⟨nonzero, ordered⟩ := ordered.resolve_left zero
  obtain ⟨d, rfl⟩ := Int.le.dest (show F ≤ E by omega)
  rw [(hl.exponent.sub hs.exponent).nat (by omega), show (F + d - F).toNat = d by omega] at h
  have size := hs.size_eq.trans (scaled_shift (q := F - format.maxExponent - w - 2) 3 (by omega))
  have short := nat_lt V small.significand; have := doublings w
  have normal : 0 < d → 2 ^ w ≤ 2 * V.nat large.significand := fun _ =>
    (hl.normal.resolve_left nonzero).resolve_right fun h => by have := hs.positive h.1; omega
  by_cases near : d ≤ 1
  · obtain rfl | rfl : d = 0 ∨ d = 1 := by omega
    · obtain rfl : aligned = V.nat small.significand * 2 ^ 3 := by
        rw [h]; simpa using @jam_mul_two_pow (V.nat small.significand * 2 ^ 3) 0
      exact ⟨by omega, .inl (by simp [size])⟩
    · obtain rfl : aligned = V.nat small.significand * 2 ^ 2 := by
        rw [h, ← @jam_mul_two_pow (V.nat small.significand * 2 ^ 2) 1, Nat.mul_assoc]
      exact ⟨by omega,
        .inl (by rw [size, scaled_shift (q := F - format.maxExponent - w - 2) 1 (by omega),
          Nat.mul_assoc])⟩
  · have : aligned < 2 ^ (w + 1) := h ▸ jam_lt_two_pow.mpr
      (Nat.lt_of_lt_of_le (m := 2 ^ (w + 3)) (by omega) (two_pow_le (by omega)))
    exact ⟨by omega, .inr ⟨size ▸ h ▸ (Agree.jam (by omega)).coarsen (by omega), by omega⟩⟩

theorem nat_add_negatedIf {a b : Word w} {c : Truth} (le : V.nat b ≤ V.nat a)
    (fits : V.nat a + V.nat b < 2 ^ w) :
    V.nat (a + b.negatedIf c) = if V.test c then V.nat a - V.nat b else V.nat a + V.nat b := by
  rw [← nat_sub le, ← nat_add fits]
  cases h : V.test c <;> simp [Valuation.nat, h, BitVec.sub_eq_add_neg]

/-- `x` stands for the exact result: it has its sign, and rounds as it does. -/
def Unpacked.StandsFor (x : Unpacked room w) (V : Valuation D) (format : Format) (mode : Mode)
    (size : D.Real) (exact : Extended D.Real) : Prop :=
  ∃ exactSize, exact = finite (V.test x.sign) exactSize ∧
    format.round mode (finite (V.test x.sign) size) = format.round mode exact

theorem Unpacked.Denotes.addSmaller {subtracts : Truth} (hl : large.Denotes V format range E p)
    (hs : small.Denotes V format range F q) (means : m.Means V mode) (long : format.fraction < w)
    (ordered : Ordered E (V.nat large.significand) F (V.nat small.significand))
    (fits : E - F < span room ∧ (w + 4 : Nat) < span room)
    (differ : V.test subtracts = (V.test large.sign ^^ V.test small.sign)) :
    let sum := large.addSmaller small m subtracts
    sum.StandsFor V format mode (scaled (V.nat sum.significand) (E - format.maxExponent - w - 2))
      (Extended.add mode (finite (V.test large.sign) p) (finite (V.test small.sign) q)) := by
  intro sum
  have widen (z : Unpacked room w) : V.nat (Word.pad (number 0 1 ++ z.significand) 3) =
    V.nat z.significand * 2 ^ 3 := by simp
  obtain ⟨aligned, isAligned⟩ : ∃ n, n = jam (V.nat small.significand * 2 ^ 3)
    (V.nat (large.exponent - small.exponent)) := ⟨_, rfl⟩
  obtain ⟨le, close⟩ := hl.aligned hs ordered fits.1 isAligned
  have total : V.nat sum.significand =
      if V.test subtracts then V.nat large.significand * 2 ^ 3 - aligned
      else V.nat large.significand * 2 ^ 3 + aligned := by
    have shifted := nat_shiftSticky (V := V) (a := Word.pad (number 0 1 ++ small.significand) 3)
      (distance := large.exponent - small.exponent) (by omega) (by unfold span at fits; omega)
    rw [widen, ← isAligned] at shifted
    have := nat_lt V large.significand
    have : 2 ^ (1 + w + 3) = 2 ^ w * 16 := by rw [Nat.add_comm 1]; exact Nat.pow_add 2 w 4
    exact (nat_add_negatedIf (by rwa [widen, shifted]) (by rw [widen, shifted]; omega)).trans
      (by rw [widen, shifted])
  have sign : V.test sum.sign =
      if V.test subtracts ∧ V.nat sum.significand = 0 then decide (mode = .towardNegative)
      else V.test large.sign := by
    simp [sum, Unpacked.addSmaller, means _]
  clear_value sum
  generalize isUnit : E - format.maxExponent - w - 2 = unit at *
  have larger := hl.size_eq.trans (scaled_shift (q := unit) 3 (by omega))
  have value : (scaled (V.nat sum.significand) unit : D.Real) =
      if V.test subtracts then p - scaled aligned unit else p + scaled aligned unit := by
    rw [total, larger]; split
    · exact scaled_sub le
    · exact scaled_add
  generalize isSize : (if V.test subtracts then p - q else p + q) = size
  have both : Agree (E - format.maxExponent - w - 1) (scaled (V.nat sum.significand) unit) size ∧
      ∀ s, format.round mode (finite s (scaled (V.nat sum.significand) unit : D.Real)) =
        format.round mode (finite s size) := by
    obtain exact | ⟨agree, leading⟩ := close
    · rw [value, exact, isSize]; exact ⟨.refl, fun _ => rfl⟩
    have multiple : IsMultiple (E - format.maxExponent - w - 1) p :=
      hl.size_eq ▸ isMultiple_scaled.of_le (by omega)
    have agree : Agree (E - format.maxExponent - w - 1)
        (scaled (V.nat sum.significand) unit) size := by
      rw [value, ← isSize]; split
      · exact (agree.add_left multiple).2
      · exact (agree.add_left multiple).1
    exact ⟨agree, fun _ => agree.round scaled_nonneg <| .inr <| .inr <|
      twoTo_le_scaled (k := w + 1) (by rw [total]; split <;> omega) (by omega)⟩
  have exact := open Classical in add_ordered (mode := mode) (differ ▸ isSize.symm)
    ((both.1 0 .zero).1.mp scaled_nonneg)
  simp only [← differ, ← both.1.eq_zero, scaled_eq_zero, ← sign] at exact
  exact ⟨size, exact, exact ▸ both.2 _⟩

theorem Unpacked.Denotes.add (hx : x.Denotes V format range E p) (hy : y.Denotes V format range F q)
    (roomy : Roomy format room) (means : m.Means V mode)
    (long : format.fraction < w ∧ w ≤ 2 * format.fraction + 2)
    (low : -format.maxExponent - 4 * format.fraction ≤ min E F)
    (high : max E F ≤ 3 * format.maxExponent + 3) :
    let exact := Extended.add mode (finite (V.test x.sign) p) (finite (V.test y.sign) q)
    let sum := x.add y m range
    (∃ size, exact = finite (V.test sum.sign) size) ∧
      ofMagnitude format (V.test sum.sign) (V.nat (sum.round format m range)) =
        format.round mode exact := by
  have := roomy.bounds
  have ordered := ordered_yields hx.exponent hy.exponent
    (by have := roomy.wide; have := roomy.proper; omega) (by omega)
  simp only [Unpacked.add, sign_normalize]
  generalize x.yields y = swaps at *
  have hl := hy.choose swaps hx
  have stands := hl.addSmaller (m := m) (subtracts := x.sign.xor y.sign) (hx.choose swaps hy)
    means long.1 (by cases h : V.test swaps <;> simpa [Unpacked.choose, h] using ordered)
    (by split <;> omega) (by cases h : V.test swaps <;> simp [Unpacked.choose, h, Bool.xor_comm])
  have commutes : Extended.add mode
      (finite (V.test (Unpacked.choose swaps y x).sign) (if V.test swaps then q else p))
      (finite (V.test (Unpacked.choose swaps x y).sign) (if V.test swaps then p else q)) =
        Extended.add mode (finite (V.test x.sign) p) (finite (V.test y.sign) q) := by
    cases h : V.test swaps <;> simp only [Unpacked.choose, test_choose, h]
    · rfl
    · exact add_finite_comm
  rw [commutes] at stands
  obtain ⟨size, exact, rounds⟩ := stands
  have between :
      min E F ≤ (if V.test swaps then F else E) ∧ (if V.test swaps then F else E) ≤ max E F := by
    split <;> omega
  generalize (if V.test swaps then F else E) = G at *
  obtain ⟨H, _, _, denotes⟩ := ((Unpacked.choose swaps y x).addSmaller (.choose swaps x y) m
    (x.sign.xor y.sign)).normalize_sound format (w + 3) range (hl.exponent.add (.number 1))
    (by omega) (fun h => by have := hl.positive h; omega) (.inl (by omega))
  have := denotes.round roomy means (by omega)
  rw [sign_normalize] at this
  exact ⟨⟨size, exact⟩, by rw [this, ← rounds]; congr 3; omega⟩

/-- A sum has the sign of an operand that is larger than the other, or has the other's sign. -/
theorem sign_of_larger {s t sign : Bool} {size : D.Real}
    (h : Extended.add mode (finite s p) (finite t q) = finite sign size) (first : 0 ≤ p)
    (second : 0 ≤ q) (larger : s = t ∨ q < p) : sign = s := by
  open Classical in
  rw [add_ordered rfl (by cases s <;> cases t <;> simp at larger ⊢ <;> grind only)] at h
  rw [← (finite.inj h).1, if_neg]
  cases s <;> cases t <;> simp at larger ⊢ <;> grind only

theorem value_add {a b : Pattern format} (roomy : Roomy format room) (means : m.Means V mode) :
    (add room m a b).value V =
      format.round mode (.add mode (a.value V).exact (b.value V).exact : Extended D.Real) := by
  have := a.power_bounds V roomy; have := b.power_bounds V roomy
  obtain ⟨⟨size, exact⟩, rounds⟩ := (a.denotes_unpack V roomy).add (b.denotes_unpack V roomy)
    roomy means (by omega) (by omega) (by omega)
  simp only [add, Pattern.value_pack roomy.proper, Pattern.exact_value, rounds]
  generalize V.test (Unpacked.add ..).sign = sign at *
  have first := sign_of_larger exact a.size_nonneg b.size_nonneg
  have second := sign_of_larger (add_finite_comm.trans exact) b.size_nonneg a.size_nonneg
  have above := Pattern.size_infinite (V := V) (a := b) (b := a)
  have below := Pattern.size_infinite (V := V) (a := a) (b := b)
  simp only [Pattern.unpack] at first second ⊢
  simp only [test_any, test_all, List.any, List.all, test_xor]
  clear exact rounds
  cases nan : V.test a.isNaN
  case true => rfl
  cases nan' : V.test b.isNaN
  case true => cases V.test a.isInfinite <;> rfl
  cases infinite : V.test a.isInfinite <;> cases infinite' : V.test b.isInfinite
  · rfl
  · rw [second (.inr (by simpa [infinite] using below infinite' nan))]; rfl
  · rw [first (.inr (by simpa [infinite'] using above infinite nan'))]; rfl
  · by_cases same : V.test a.sign = V.test b.sign <;> simp [Extended.add, Format.round, same, first]

end Checker.Fields
