import Checker.Source
import Proof.Result
import Proof.Source.Encoding
import Proof.Source.SExpr

/-! What was read from the start of a script is what is read from the whole of it. -/

namespace Checker
open Spec Spec.Reader

def IsPrefix (start whole : ByteArray) : Prop := ∃ rest, start ++ rest = whole

namespace Source
variable {source source' : Source} {done : List Command}

/-- These are the commands that have been read so far. Whatever bytes follow, decoding and reading
can go on from where they stand. -/
def HasRead (source : Source) (done : List Command) : Prop := ∀ rest,
  let script := source.bytes ++ rest
  fromUtf16 script 0 .empty = fromUtf16 script source.decoded.2 source.decoded.1 ∧
    commands script = done ++ commandsFrom (textOf script) source.position source.state

@[simp] theorem bytes_empty : empty.bytes = .empty := rfl

@[simp] theorem bytes_append (piece : ByteArray) :
    (source.append piece).bytes = source.bytes ++ piece := rfl

theorem bytes_next {more : Option (List Command)} (h : source.next = .ok (more, source')) :
    source'.bytes = source.bytes := by
  simp only [Source.next] at h
  repeat' split at h
  all_goals simp at h
  all_goals grind

theorem hasRead_empty : empty.HasRead [] := fun _ => ⟨rfl, rfl⟩

theorem HasRead.append (h : source.HasRead done) (piece : ByteArray) :
    (source.append piece).HasRead done := by
  intro rest
  have ⟨decodes, reads⟩ := h (piece ++ rest)
  simp only [← ByteArray.append_assoc] at decodes reads
  refine ⟨decodes.trans ?_, reads⟩
  simp only [Source.append]
  split
  · exact fromUtf16_append ..
  · rfl

/-- Two bytes settle the encoding, and no command is shorter. -/
theorem HasRead.textOf_eq (h : source.HasRead done) (isLong : 2 ≤ source.text.size)
    (rest : ByteArray) : ∃ more, textOf (source.bytes ++ rest) = source.text ++ more := by
  have settled : isUtf16 (source.bytes ++ rest) = isUtf16 source.bytes := by
    refine isUtf16_append ?_
    cases isMarked : isUtf16 source.bytes
    · simpa [text, isMarked] using isLong
    · exact two_le_size isMarked
  simp only [textOf, text, settled]
  split
  · exact (h rest).1 ▸ fromUtf16_extends ..
  · exact ⟨rest, rfl⟩

theorem HasRead.next {more : Option (List Command)} (read : source.HasRead done)
    (h : source.next = .ok (more, source')) : source'.HasRead (done ++ more.getD []) := by
  simp only [Source.next] at h
  split at h
  · cases h; simpa using read
  split at h
  · simp at h
  · simp at h
    obtain ⟨_, rfl, rfl⟩ := h
    simpa using read
  next isGoing _ items next parsed =>
    split at h <;> cases h
    next effects state executed =>
      intro rest
      obtain ⟨more, isStart⟩ := read.textOf_eq (parse_two_le_size parsed) rest
      refine ⟨(read rest).1, (read rest).2.trans ?_⟩
      have parsed := isStart ▸ parse_append more parsed
      rw [commandsFrom, if_neg isGoing]
      split <;> simp_all

/-- They are the first commands of every script that starts with the bytes so far. -/
theorem HasRead.isPrefix {script : ByteArray} (h : source.HasRead done)
    (starts : IsPrefix source.bytes script) : done <+: commands script := by
  obtain ⟨rest, rfl⟩ := starts
  exact ⟨_, (h rest).2.symm⟩

end Source
end Checker
