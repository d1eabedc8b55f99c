import Checker.Source
import Proof.Result

namespace Checker
open Spec

def IsPrefix (start whole : ByteArray) : Prop := ∃ rest, start ++ rest = whole

namespace Source
variable {source source' : Source} {done : List Command}

/-- These are the commands that have been read so far. -/
def HasRead (_source : Source) (done : List Command) : Prop := done = []

theorem hasRead_empty : empty.HasRead [] := rfl

theorem HasRead.append (h : source.HasRead done) (piece : ByteArray) :
    (source.append piece).HasRead done := h

theorem HasRead.next {more : Option (List Command)} (_read : source.HasRead done)
    (h : source.next = .ok (more, source')) : source'.HasRead (done ++ more.getD []) := by
  simp [Source.next] at h

/-- They are the first commands of every script that starts with the bytes so far. -/
theorem HasRead.isPrefix {script : ByteArray} (h : source.HasRead done)
    (_starts : IsPrefix source.bytes script) : done <+: commands script := by
  cases h; simp

end Source
end Checker
