import Checker.Rules.Define.Fields.Remainder
import Proof.Rules.Define.Fields.Round

/-! The circuit of `fp.rem` gives the exact remainder. -/

namespace Checker.Fields
open Spec Bits Format

variable {D : Domains} {V : Valuation D} {format : Format} {room w v : Nat} {a b : Pattern format}
  {modulus power : Word w} {gap : Word room}

theorem nat_timesModulo {q : Word v} (short : v ≤ w + 1) (positive : 0 < V.nat modulus) :
    V.nat (timesModulo modulus power q) = V.nat power * V.nat q % V.nat modulus := by
  rw [timesModulo, nat_slice, nat_mod, nat_wide_mul (by omega), nat_resize (by omega), Nat.pow_zero,
    Nat.div_one]
  exact Nat.mod_eq_of_lt (Nat.lt_trans (Nat.mod_lt _ positive) (nat_lt V modulus))

theorem nat_powerModulo {count : Nat} (positive : 0 < V.nat modulus)
    (h : V.nat power % V.nat modulus = 2 ^ (V.nat gap / 2 ^ count) % V.nat modulus) :
    V.nat (powerModulo modulus gap power count) % V.nat modulus =
      2 ^ V.nat gap % V.nat modulus := by
  induction count generalizing power with
  | zero => simpa [powerModulo] using h
  | succ count ih =>
    refine ih ?_
    have factor : V.nat (choose (gap.isSet count) (power.pad 1) (power.resize _)) =
        V.nat power * 2 ^ (V.nat gap / 2 ^ count % 2) := by
      rcases Nat.mod_two_eq_zero_or_one (V.nat gap / 2 ^ count) with bit | bit <;> simp [bit]
    rw [Nat.pow_succ, ← Nat.div_div_eq_div_mul] at h
    have replace (n : Nat) : V.nat power * n % V.nat modulus =
        n * 2 ^ (V.nat gap / 2 ^ count / 2) % V.nat modulus := by
      rw [Nat.mul_mod, h, ← Nat.mul_mod, Nat.mul_comm]
    rw [nat_timesModulo (Nat.le_refl _) positive, Nat.mod_mod, factor, replace, Nat.mul_assoc,
      replace, ← Nat.pow_add, ← Nat.pow_add]
    congr 2; omega

/-- The nearest multiple of `d` lies so far above or below `n`. -/
def IsNearest (n d : Nat) (goesUp : Bool) (distance : Nat) : Prop :=
  let multiple := roundQuotient .nearestEven false n d * d
  if goesUp then multiple = n + distance ∧ distance ≠ 0 else n = multiple + distance

theorem nearest_sound {residue divisor : Word w} {n : Nat} (positive : 0 < V.nat divisor)
    (h : V.nat residue = n % (V.nat divisor * 2)) :
    V.nat (nearest residue divisor).2 < V.nat divisor ∧
      IsNearest n (V.nat divisor) (V.test (nearest residue divisor).1)
        (V.nat (nearest residue divisor).2) := by
  have less := Nat.mod_lt n positive; have parts := Nat.div_add_mod' n (V.nat divisor)
  simp only [nearest]
  generalize isBelow : choose (residue.ult divisor).not _ _ = below
  have ⟨value, odd⟩ : V.nat below = n % V.nat divisor ∧
      (V.nat residue < V.nat divisor ↔ ¬n / V.nat divisor % 2 = 1) := by
    rw [Nat.mod_mul] at h
    rw [← isBelow, nat_choose, test_not, test_ult_nat]
    rcases Nat.mod_two_eq_zero_or_one (n / V.nat divisor) with bit | bit <;> rw [bit] at h
    · simp [h, less, bit]
    · rw [nat_sub (by omega), decide_eq_false (by omega), Bool.not_false, if_pos rfl]; omega
  simp only [IsNearest, roundQuotient, nat_choose, test_any, test_all, List.any, List.all, test_not,
    test_ult_nat, test_equal_nat, nat_sub (value ▸ Nat.le_of_lt less), value, odd, Bool.or_false,
    Bool.and_true, Bool.or_eq_true, Bool.and_eq_true, Bool.not_eq_true', decide_eq_true_eq,
    decide_eq_false_iff_not, Nat.add_mul]
  clear h odd value isBelow
  generalize n / V.nat divisor = whole, n % V.nat divisor = part at *
  split
  · rw [decide_eq_true (by omega), Bool.toNat_true]; omega
  · rw [decide_eq_false (by omega), Bool.toNat_false]; omega

theorem ofReal_signed {s : Bool} {size : D.Real} {goesUp : Bool} (nonneg : 0 ≤ size)
    (nonzero : goesUp → size ≠ 0) :
    Extended.ofReal s (Extended.signed s (Extended.signed goesUp size)) =
      .finite (s ^^ goesUp) size := by
  rw [Extended.ofReal]
  congr 1 <;> cases s <;> cases goesUp <;>
    simp [Extended.signed, absolute_of_nonneg nonneg] at nonzero ⊢ <;> grind only

theorem IsNearest.rem {n d distance : Nat} {goesUp s t : Bool} {q : Int}
    (h : IsNearest n d goesUp distance) (positive : 0 < d) :
    Extended.rem (.finite s (scaled n q)) (.finite t (scaled d q)) =
      .finite (s ^^ goesUp) (scaled distance q : D.Real) := by
  have multiple (k : Nat) : (scaled d q : D.Real) * ((k : Int) : D.Real) = scaled (k * d) q := by
    simp only [scaled, Int.natCast_mul, intCast_mul]
    rw [Lean.Grind.CommSemiring.mul_comm, Lean.Grind.Semiring.mul_assoc]
  have ring (x y : D.Real) : x - (x + y) = -y ∧ x + y - x = y := by grind only
  rw [Extended.rem, if_neg (by rw [scaled_eq_zero]; omega), round_scaled positive, multiple]
  simp only [IsNearest] at h
  generalize roundQuotient .. * d = k at *
  rw [← ofReal_signed scaled_nonneg
    fun up => by rw [if_pos up] at h; simpa [scaled_eq_zero] using h.2]
  congr 2
  cases goesUp
  · rw [show n = _ from h, scaled_add, (ring ..).2]; rfl
  · rw [h.1, scaled_add, (ring ..).1]; rfl

theorem Unpacked.Denotes.remainder {x y : Unpacked room (format.fraction + 1)} {E F : Int}
    {p q : D.Real} {t : Bool} (hx : x.Denotes V format .any E p) (hy : y.Denotes V format .any F q)
    (nonzero : V.nat y.significand ≠ 0) (isGap : V.nat gap = E - F + 1)
    (short : V.nat gap < 2 ^ (room - 2)) :
    ∃ G size, F - 2 * format.fraction - 2 ≤ G ∧ G ≤ F ∧
      (x.remainder y gap).Denotes V format .any G size ∧
      Extended.rem (.finite (V.test x.sign) p) (.finite t q) =
        .finite (V.test (x.remainder y gap).sign) size := by
  have positive : 0 < V.nat (y.significand.pad 2) := by rw [nat_pad]; omega
  have divisor : V.nat ((y.significand.pad 1).resize (format.fraction + 1 + 2)) =
    V.nat y.significand * 2 := by rw [nat_resize (by omega), nat_pad]
  have power := nat_powerModulo (gap := gap) (power := number 1 _) (count := room - 2) positive
    (by rw [Nat.div_eq_of_lt short, nat_number, Nat.one_mod_two_pow (by omega)])
  have residue :=
    nat_timesModulo (power := powerModulo (y.significand.pad 2) gap (number 1 _) (room - 2))
    (q := x.significand) (by omega) positive
  rw [Nat.mul_mod, power, ← Nat.mul_mod, Nat.mul_comm, nat_pad, ← Nat.mul_assoc _ 2 2,
    ← divisor] at residue
  obtain ⟨less, isNearest⟩ := nearest_sound (by omega) residue
  simp only [Unpacked.remainder, sign_normalize, test_xor]
  generalize nearest (w := format.fraction + 1 + 2) _ _ = result at *
  obtain ⟨G, _, _, denotes⟩ := Unpacked.normalize_sound (V := V) format
    ⟨x.sign.xor result.1, _, result.2.slice 0 (format.fraction + 1 + 1)⟩ (format.fraction + 1) .any
    hy.exponent (by omega) nofun (.inl rfl)
  refine ⟨G, _, by omega, by omega, denotes, ?_⟩
  have := nat_lt V y.significand
  rw [nat_slice, Nat.pow_zero, Nat.div_one, Nat.mod_eq_of_lt (by rw [Nat.pow_succ]; omega),
    ← isNearest.rem (t := t) (by omega), divisor, hx.size_eq, hy.size_eq]
  congr 2
  · exact scaled_shift _ (by omega)
  · exact scaled_shift 1 (by omega)

/-- A dividend below half the divisor is its own remainder. -/
theorem Unpacked.Denotes.rem_small {x y : Unpacked room (format.fraction + 1)} {E F : Int}
    {p q : D.Real} {s t : Bool} (hx : x.Denotes V format .any E p)
    (hy : y.Denotes V format .any F q) (nonzero : V.nat y.significand ≠ 0) (below : E - F + 1 < 0) :
    Extended.rem (.finite s p) (.finite t q) = .finite s p := by
  obtain ⟨k, far⟩ := Int.le.dest (show E ≤ F by omega)
  have := nat_lt V x.significand
  have := Nat.mul_le_mul (hy.leading.resolve_left nonzero) (two_pow_le (w := 2) (v := k) (by omega))
  rw [hx.size_eq,
    hy.size_eq.trans (scaled_shift (q := E - format.maxExponent + 1 - (format.fraction + 1 : Nat))
    k (by omega))]
  generalize V.nat y.significand * 2 ^ k = d at *
  have small : 2 * V.nat x.significand < d := by omega
  have : IsNearest (V.nat x.significand) d false (V.nat x.significand) := by
    have less : V.nat x.significand < d := by omega
    simp [IsNearest, roundQuotient, Nat.div_eq_of_lt less, Nat.mod_eq_of_lt less,
      Nat.lt_asymm small]
  rw [this.rem (by omega), Bool.xor_false]

theorem value_remainder (roomy : Roomy format room)
    (means : (Rounding.constant .nearestEven).Means V .nearestEven) :
    (remainder room a b).value V =
      format.round .nearestEven (.rem (a.value V).exact (b.value V).exact : Extended D.Real) := by
  have bounds := roomy.bounds
  obtain ⟨E, _, _, x⟩ := a.denotes_normalized V roomy
  obtain ⟨F, _, _, y⟩ := b.denotes_normalized V roomy
  have isGap := (x.exponent.sub y.exponent).add (.number 1)
  have own := round_exact (R := D.Real) (mode := .nearestEven) roomy.proper (a.has_value (V := V))
  simp only [remainder, Pattern.value_choose, Pattern.value_nan roomy.proper, Pattern.value_of,
    test_any, List.any, Pattern.test_isSpecial, isGap.topBit (by omega), b.exact_value]
  rw [a.exact_value] at own ⊢
  revert own
  cases V.test a.isNaN
  case true => exact fun _ => rfl
  cases V.test a.isInfinite
  case true => cases V.test b.isNaN <;> cases V.test b.isInfinite <;> exact fun _ => rfl
  intro own
  cases V.test b.isNaN
  case true => rfl
  cases infinite : V.test b.isInfinite
  case true => rw [Pattern.not_isZero roomy.proper infinite]; exact own.symm
  simp only [Bool.false_eq_true, if_false, Bool.false_or, Bool.or_false, decide_eq_true_eq] at own ⊢
  split
  next zero => rw [Extended.rem, if_pos (b.size_eq_zero.mpr zero)]; rfl
  next nonzero =>
  rw [← Pattern.size_eq_zero, y.size_eq, scaled_eq_zero] at nonzero
  split
  next below => rw [x.rem_small y nonzero below, own]
  have value := isGap.nat (by omega)
  have quarter : span room = (2 ^ (room - 2) * 2 ^ 2 : Nat) := by
    rw [Nat.pow_sub_mul_pow 2 (Nat.le_trans roomy.proper.1 roomy.wide), span]
  obtain ⟨G, size, _, _, denotes, exact⟩ := x.remainder (t := V.test b.sign)
    (gap := (a.normalized room).exponent - (b.normalized room).exponent + number 1 room) y nonzero
    (by omega) (by omega)
  rw [denotes.round roomy means (by omega), ← exact, Pattern.sign_normalized]

end Checker.Fields
