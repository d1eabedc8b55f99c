import Checker.Verify
import Proof.Records

/-! However the bytes are cut into chunks and frames, the state stays true. -/

namespace Checker

theorem checkFrames_valid {bytes : ByteArray} {position records fuel : Nat} {state : State}
    {stream : Stream} (h : checkFrames bytes position state records fuel = .ok stream)
    (valid : state.Valid) : stream.state.Valid := by
  fun_induction checkFrames bytes position state records fuel
  case case5 checked ih =>
    obtain ⟨_, -, checked⟩ := bind_eq_ok.mp checked
    exact ih h (valid.check checked)
  all_goals cases h <;> exact valid

theorem Stream.feed_valid {stream stream' : Stream} {chunk : ByteArray}
    (h : stream.feed chunk = .ok stream') (valid : stream.state.Valid) : stream'.state.Valid := by
  simp only [feed] at h
  split at h
  · exact checkFrames_valid h valid
  obtain ⟨-, -, h⟩ := bind_eq_ok.mp h
  split at h
  · obtain ⟨-, -, h⟩ := bind_eq_ok.mp h
    exact checkFrames_valid h valid
  · cases h; exact valid

open MonadAttach

theorem eq_of_canReturn_pure {α : Type} {a b : α} : CanReturn (pure a : IO α) b → a = b
  | ⟨_, _, h⟩ => (EST.Out.ok.inj h).1

theorem canReturn_of_bind {α β : Type} {first : IO α} {rest : α → IO β} {b : β} :
    CanReturn (first >>= rest) b → ∃ a, CanReturn (rest a) b
  | ⟨before, after, (h : EST.bind first rest before = _)⟩ => by
    unfold EST.bind at h
    split at h
    · exact ⟨_, _, after, h⟩
    · cases h

theorem Stream.drain_valid {read : IO ByteArray} {stream : Stream} {fuel : Nat} {report : Report}
    (h : CanReturn (stream.drain read fuel) (.ok report)) (valid : stream.state.Valid) :
    ∃ last : Stream, last.state.Valid ∧ last.report = report := by
  induction fuel generalizing stream with
  | zero => cases eq_of_canReturn_pure h
  | succ fuel ih =>
    obtain ⟨chunk, h⟩ := canReturn_of_bind h
    repeat' split at h
    · obtain ⟨_, h⟩ := canReturn_of_bind h
      exact ⟨stream, valid, Except.ok.inj (eq_of_canReturn_pure h)⟩
    · exact ih h (feed_valid ‹_› valid)
    · cases eq_of_canReturn_pure h

end Checker
