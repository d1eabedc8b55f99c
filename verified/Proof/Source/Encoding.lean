import Spec.Reader.Encoding

/-! More bytes only add to the text. -/

namespace Spec.Reader
variable {bytes rest : ByteArray} {position : Nat}

theorem getElem?_append_of_lt (h : position < bytes.size) :
    (bytes ++ rest)[position]? = bytes[position]? := by
  rw [getElem?_pos (bytes ++ rest) _ (by simp; omega), getElem?_pos bytes _ h,
    ByteArray.getElem_append_left]

theorem two_le_size (h : isUtf16 bytes) : 2 ≤ bytes.size := by
  refine Nat.le_of_not_lt fun isShort => ?_
  simp [isUtf16, isBigEndian, getElem?_neg bytes 1 (by omega)] at h

theorem isBigEndian_append (h : 2 ≤ bytes.size) :
    isBigEndian (bytes ++ rest) = isBigEndian bytes := by
  simp (disch := omega) only [isBigEndian, getElem?_append_of_lt]

theorem isUtf16_append (h : 2 ≤ bytes.size) : isUtf16 (bytes ++ rest) = isUtf16 bytes := by
  simp (disch := omega) only [isUtf16, isBigEndian_append, getElem?_append_of_lt]

theorem codeUnit_append {unit : Nat} (h : codeUnit bytes position = some unit) :
    codeUnit (bytes ++ rest) position = some unit := by
  by_cases isInside : position + 1 < bytes.size
  · simpa (disch := omega) only [codeUnit, isBigEndian_append, getElem?_append_of_lt] using h
  · simp [codeUnit, getElem?_neg bytes (position + 1) isInside] at h

theorem character_append {c : Char} (h : character bytes position = some c) :
    character (bytes ++ rest) position = some c := by
  obtain ⟨high, first, h⟩ := Option.bind_eq_some_iff.mp h
  refine Option.bind_eq_some_iff.mpr ⟨high, codeUnit_append first, ?_⟩
  split at h
  next isSingle => rwa [if_pos isSingle]
  next isPair =>
    obtain ⟨low, second, h⟩ := Option.bind_eq_some_iff.mp h
    rw [if_neg isPair]
    exact Option.bind_eq_some_iff.mpr ⟨low, codeUnit_append second, h⟩

/-- Decoding can go on from where it stopped. -/
theorem fromUtf16_append (bytes rest : ByteArray) (position : Nat) (text : ByteArray) :
    fromUtf16 (bytes ++ rest) position text =
      fromUtf16 (bytes ++ rest) (fromUtf16 bytes position text).2
        (fromUtf16 bytes position text).1 := by
  fun_induction fromUtf16 bytes position text with
  | case1 _ _ _ _ found ih =>
    rw [fromUtf16, if_pos (by simp; omega), character_append found]
    exact ih
  | case2 | case3 => rfl

theorem fromUtf16_extends (bytes : ByteArray) (position : Nat) (text : ByteArray) :
    ∃ more, (fromUtf16 bytes position text).1 = text ++ more := by
  fun_induction fromUtf16 bytes position text with
  | case1 _ _ _ _ _ ih => exact ih.elim fun _ h => ⟨_, h.trans ByteArray.append_assoc⟩
  | case2 | case3 => exact ⟨.empty, by simp⟩

end Spec.Reader
