import Proof.Source.Encoding
import Spec.Reader.SExpr

/-! More text does not change a command that is complete. -/

namespace Spec.Reader
variable {isVersion20 : Bool} {text : ByteArray} {position next : Nat} {items : List SExpr}

theorem takeUntil_append {ends : Char → Bool} {read : String} (more : ByteArray)
    (h : position + (takeUntil ends text position read).length < text.size + read.length) :
    takeUntil ends (text ++ more) position read = takeUntil ends text position read := by
  fun_induction takeUntil ends text position read with
  | case1 _ _ isInside _ isEnd =>
    rw [takeUntil, dif_pos (by simp; omega), ByteArray.getElem_append_left isInside]
    exact if_pos isEnd
  | case2 _ _ isInside _ goesOn ih =>
    rw [takeUntil, dif_pos (by simp; omega), ByteArray.getElem_append_left isInside]
    exact (if_neg goesOn).trans (ih (by rw [String.length_push]; omega))
  | case3 => omega

/-- A token is complete if a byte follows it, or if it is a closing parenthesis. -/
theorem token_append {first : Char} {kind : Token} {length : Nat} (more : ByteArray)
    (h : token isVersion20 text position first = (kind, length))
    (isComplete : position + 1 + length < text.size ∨ kind = .closing) :
    token isVersion20 (text ++ more) position first = (kind, length) := by
  have same (ends read) := @takeUntil_append text (position + 1) ends read more
  have before := @getElem?_append_of_lt text more (position - 1)
  have : "".length = 0 := rfl
  have : (String.singleton first).length = 1 := by simp
  rw [← h]
  obtain ⟨rfl, rfl⟩ : _ = kind ∧ _ = length := Prod.ext_iff.mp h
  clear h
  unfold token at *
  iterate 3
    refine ite_congr rfl (fun _ => rfl) fun no => ?_
    simp only [if_neg no] at isComplete
  iterate 3
    refine ite_congr rfl (fun yes => ?_) fun no => ?_
    · simp only [if_pos yes] at isComplete
      rw [same _ _ (by grind)] <;> rw [before (by grind)]
    simp only [if_neg no] at isComplete
  rw [same _ _ (by grind)]

theorem parse_append {lists : List (List SExpr)} (more : ByteArray)
    (h : parse isVersion20 text position lists = .ok (some (items, next))) :
    parse isVersion20 (text ++ more) position lists = .ok (some (items, next)) := by
  fun_induction parse isVersion20 text position lists
  all_goals try simp only [List.unattach_reverse, List.unattach_attach] at *
  all_goals first | cases h; done | skip
  all_goals
    rw [parse, dif_pos (by simp; omega), ByteArray.getElem_append_left ‹_›,
      token_append more ‹_› (by first | exact .inr rfl | exact .inl (parse_advances h).1)]
    solve_by_elim

theorem parse_two_le_size (h : parse isVersion20 text position [] = .ok (some (items, next))) :
    2 ≤ text.size := by
  rw [parse] at h
  repeat' first | contradiction | split at h
  all_goals first | cases h | have := parse_advances h; omega

end Spec.Reader
