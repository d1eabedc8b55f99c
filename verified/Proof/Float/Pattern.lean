import Checker.Float.Pattern

/-! A pattern is its three fields. -/

namespace Spec.Format

variable {format : Format} {s : Bool} {e m bits : Nat} {x : Extended Rat}

/-- `x` is a float of the format. -/
abbrev Has (format : Format) (x : Extended Rat) : Prop := ∃ bits, format.decode bits = x

/-- The float with a sign, an exponent's field and a fraction. -/
def ofFields (format : Format) (s : Bool) (e m : Nat) : Extended Rat :=
  if e = 2 ^ format.exponent - 1 then if m = 0 then .infinity s else .nan
  else if e = 0 then .finite s (m * 2 ^ format.leastUnit)
  else .finite s ((2 ^ format.fraction + m : Nat) * 2 ^ (e - format.maxExponent - format.fraction))

theorem decode_eq (format : Format) (bits : Nat) : format.decode bits =
    format.ofFields (bits.testBit (format.fraction + format.exponent))
      (bits / 2 ^ format.fraction % 2 ^ format.exponent) (bits % 2 ^ format.fraction) := rfl

theorem decode_pack (he : e < 2 ^ format.exponent) (hm : m < 2 ^ format.fraction) :
    format.decode (format.pack s e m) = format.ofFields s e m := by
  have high {a b n : Nat} (h : b < n) : (a * n + b) / n = a := by
    rw [Nat.add_comm, Nat.add_mul_div_right _ _ (by omega), Nat.div_eq_of_lt h, Nat.zero_add]
  rw [decode_eq, pack, Nat.testBit_eq_decide_div_mod_eq, Nat.pow_add, ← Nat.div_div_eq_div_mul,
    high hm, high he, Nat.mul_add_mod_of_lt hm, Nat.mul_add_mod_of_lt he]
  cases s <;> rfl

theorem two_pow_width (proper : format.IsProper) :
    2 ^ format.width = 2 * 2 ^ format.exponent * 2 ^ format.fraction := by
  rw [← Nat.pow_succ', ← Nat.pow_add, width, fraction]
  congr 1; omega

theorem pack_lt (proper : format.IsProper) (he : e < 2 ^ format.exponent)
    (hm : m < 2 ^ format.fraction) : format.pack s e m < 2 ^ format.width := by
  have : s.toNat * 2 ^ format.exponent + e + 1 ≤ 2 * 2 ^ format.exponent := by
    cases s <;> simp <;> omega
  have := Nat.mul_le_mul_right (2 ^ format.fraction) this
  rw [two_pow_width proper, pack]
  rw [Nat.add_mul] at this
  omega

theorem exists_fields (format : Format) (bits : Nat) :
    ∃ s e m, e < 2 ^ format.exponent ∧ m < 2 ^ format.fraction ∧
      format.decode bits = format.ofFields s e m ∧
      (format.IsProper → bits < 2 ^ format.width → bits = format.pack s e m) := by
  refine ⟨_, _, _, Nat.mod_lt _ (Nat.two_pow_pos _), Nat.mod_lt _ (Nat.two_pow_pos _),
    decode_eq .., fun proper fits => ?_⟩
  rw [two_pow_width proper, ← Nat.div_lt_iff_lt_mul (Nat.two_pow_pos _),
    ← Nat.div_lt_iff_lt_mul (Nat.two_pow_pos _)] at fits
  rw [pack, Nat.toNat_testBit, Nat.pow_add, ← Nat.div_div_eq_div_mul, Nat.mod_eq_of_lt fits,
    Nat.div_add_mod', Nat.div_add_mod']

theorem four_le (proper : format.IsProper) : 4 ≤ 2 ^ format.exponent :=
  Nat.pow_le_pow_right (n := 2) (by omega) proper.1

/-- `bits` is a pattern of `x`, within the width. -/
abbrev Spells (format : Format) (bits : Nat) (x : Extended Rat) : Prop :=
  format.decode bits = x ∧ bits < 2 ^ format.width

theorem spells_pack (proper : format.IsProper) (he : e < 2 ^ format.exponent)
    (hm : m < 2 ^ format.fraction) (h : format.ofFields s e m = x) :
    format.Spells (format.pack s e m) x :=
  ⟨(decode_pack he hm).trans h, pack_lt proper he hm⟩

theorem spells_nan (proper : format.IsProper) : format.Spells format.nanBits .nan :=
  spells_pack proper (by have := four_le proper; omega)
    (Nat.pow_lt_pow_right (by omega) (by unfold fraction; omega)) (by simp [ofFields])

theorem spells_infinity (proper : format.IsProper) :
    format.Spells (format.infinityBits s) (.infinity s) :=
  spells_pack proper (by have := four_le proper; omega) (Nat.two_pow_pos _) (by simp [ofFields])

theorem spells_zero (proper : format.IsProper) : format.Spells (format.pack s 0 0) (.finite s 0) :=
  spells_pack proper (Nat.two_pow_pos _) (Nat.two_pow_pos _) <| by
    rw [ofFields, if_neg (by have := four_le proper; omega)]; simp

theorem Has.withSign (h : format.Has x) (sign : Bool → Bool) : format.Has (x.withSign sign) := by
  obtain ⟨bits, rfl⟩ := h
  obtain ⟨s, e, m, he, hm, decodes, _⟩ := exists_fields format bits
  refine ⟨format.pack (sign s) e m, ?_⟩
  rw [decode_pack he hm, decodes, ofFields, ofFields]
  repeat' first | rfl | split

end Spec.Format
