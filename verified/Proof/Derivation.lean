import Checker.Derivation
import Proof.Rule
import Proof.Rules.Assume
import Proof.Rules.Permute
import Proof.Rules.Resolve

/-! Every stored clause follows from its context, step after step. -/

namespace Checker.Derivation
open Spec

variable {d d' : Derivation} {datatypes : Datatypes} {stack : Assertions}

structure Valid (d : Derivation) (datatypes : Datatypes) : Prop where
  clauses (atom : Nat → Term) : d.atoms.Start atom → d.clauses.Follow datatypes atom
  stamps : d.stamps.AtMost d.resolutions
  polynomials : d.caches.polynomials.Valid

theorem valid_of_store (store : Store) : Valid { caches := { store } } datatypes :=
  ⟨by simp [Clauses.Follow], by simp [Stamps.AtMost], PolynomialCache.valid_empty⟩

theorem Valid.addAtom (valid : d.Valid datatypes) (t : Term) : (d.addAtom t).2.Valid datatypes := by
  simp only [Derivation.addAtom]
  split
  · exact valid
  refine ⟨fun atom start => valid.clauses atom fun number _ found => start number _ ?_, ?_,
    valid.polynomials⟩
  · simp only [Atoms.push]; grind
  · have := valid.stamps; grind [Stamps.AtMost]

theorem Valid.derive (valid : d.Valid datatypes) {step : Step}
    (h : d.derive datatypes stack step = .ok d')
    (nested : stack.Nested) : d'.Valid datatypes := by
  obtain ⟨slot, literals, premises, inference⟩ := step
  cases inference <;> simp [Derivation.derive] at h
  case assume =>
    obtain ⟨_, assumed, _, stored, rfl⟩ := h
    exact { valid with
      clauses := fun atom start => (valid.clauses atom start).store stored (assume_sound assumed start) }
  case resolve =>
    obtain ⟨context, covers, _, resolved, _, stored, rfl⟩ := h
    obtain ⟨stamps, sound⟩ := resolve_sound (clause := ⟨literals, context⟩) resolved valid.stamps
    refine ⟨fun atom start => ?_, stamps, valid.polynomials⟩
    have follow := valid.clauses atom start
    exact follow.store stored fun D I respects asserted =>
      sound D I atom (follow.holdAt nested covers respects asserted)
  case refute rule =>
    obtain ⟨context, covers, _, listed, _, refuted, _, stored, rfl⟩ := h
    obtain ⟨polynomials, sound⟩ := Rule.refute_sound refuted valid.polynomials
    refine ⟨fun atom start => ?_, valid.stamps, polynomials⟩
    have follow := valid.clauses atom start
    exact follow.store stored fun D I respects asserted =>
      holds_of_not_hold listed start (follow.holdAt nested covers respects asserted) (sound D I respects)
  case permute a b =>
    obtain ⟨_, -, ⟨context, covers⟩, _, live, _, listed, _, permuted, _, stored, rfl⟩ := h
    refine ⟨fun atom start => ?_, valid.stamps, valid.polynomials⟩
    have follow := valid.clauses atom start
    have stands := (Clauses.context_covers nested covers).1
    refine follow.store stored fun D I respects asserted => holds_of_not_hold listed start ?_ ?_
    · exact follow.holdAt nested covers respects fun t member =>
        asserted t (nested.current _ _ (Assertions.stands_iff.mp stands) member)
    · exact permute_sound permuted (fun _ => follow.live nested start live) respects

end Checker.Derivation
