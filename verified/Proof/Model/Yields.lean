/-! A Hoare logic for programs with a state that outlives an error. -/

namespace Checker.Model
variable {ε σ α β : Type} {invariant : σ → Prop} {program : EStateM ε σ α} {P Q : α → Prop}

/-- The program keeps the invariant, and any result has the property. -/
def Yields (invariant : σ → Prop) (program : EStateM ε σ α) (P : α → Prop) : Prop :=
  ∀ state, invariant state →
    match program state with
    | .ok a state => invariant state ∧ P a
    | .error _ state => invariant state

namespace Yields

theorem pure {a : α} (h : P a) : Yields invariant (pure a : EStateM ε σ α) P :=
  fun _ kept => ⟨kept, h⟩

theorem throw {error : ε} : Yields invariant (throw error : EStateM ε σ α) P := fun _ kept => kept

theorem get : Yields invariant (get : EStateM ε σ σ) invariant := fun _ kept => ⟨kept, kept⟩

theorem modifyGet {f : σ → α × σ}
    (h : ∀ state, invariant state → invariant (f state).2 ∧ P (f state).1) :
    Yields invariant (modifyGet f : EStateM ε σ α) P := h

theorem bind {next : α → EStateM ε σ β} {R : β → Prop} (first : Yields invariant program Q)
    (second : ∀ a, Q a → Yields invariant (next a) R) : Yields invariant (program >>= next) R := by
  intro state kept
  have := first state kept
  simp only [Bind.bind, EStateM.bind]
  generalize program state = outcome at this
  cases outcome with
  | ok a state => exact second a this.2 state this.1
  | error => exact this

theorem map {f : α → β} {R : β → Prop} (h : Yields invariant program Q)
    (implies : ∀ a, Q a → R (f a)) :
    Yields invariant (f <$> program) R :=
  map_eq_pure_bind f program ▸ h.bind fun a holds => pure (implies a holds)

theorem weaken (h : Yields invariant program Q) (implies : ∀ a, Q a → P a) :
    Yields invariant program P :=
  id_map program ▸ h.map (f := id) implies

theorem of_ok (h : Yields invariant program P) {before after : σ} {a : α} (kept : invariant before)
    (ran : program before = .ok a after) : P a := by
  have := h before kept
  rw [ran] at this
  exact this.2

end Yields
end Checker.Model
