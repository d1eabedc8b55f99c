import Checker.Flaw

/-! `simp at h` turns `h : program = .ok x` into what each line of the program has found. -/

namespace Checker
variable {ε α β : Type}

@[simp] theorem bind_eq_ok {x : Except ε α} {f : α → Except ε β} {b : β} :
    x >>= f = .ok b ↔ ∃ a, x = .ok a ∧ f a = .ok b := by
  cases x <;> simp [bind, Except.bind]

@[simp] theorem map_eq_ok {x : Except ε α} {f : α → β} {b : β} :
    f <$> x = .ok b ↔ ∃ a, x = .ok a ∧ f a = b := by
  cases x <;> simp [Functor.map, Except.map]

@[simp] theorem pure_eq_ok {a b : α} : (pure a : Except ε α) = .ok b ↔ a = b := by
  simp [pure, Except.pure]

@[simp] theorem throw_ne_ok {e : ε} {a : α} : (throw e : Except ε α) ≠ .ok a := nofun

@[simp] theorem reject_ne_ok {reason : String} {a : α} : reject reason ≠ .ok a := nofun

@[simp] theorem notCovered_ne_ok {feature : String} {a : α} : notCovered feature ≠ .ok a := nofun

@[simp] theorem ensure_eq_ok {condition : Bool} {reason : String} {u : Unit} :
    ensure condition reason = .ok u ↔ condition := by
  cases condition <;> simp [ensure]

@[simp] theorem expect_eq_ok {option : Option α} {reason : String} {a : α} :
    expect option reason = .ok a ↔ option = some a := by
  cases option <;> simp [expect]

@[simp] theorem exists_unit {p : Unit → Prop} : (∃ u, p u) ↔ p () :=
  ⟨fun ⟨_, h⟩ => h, fun h => ⟨_, h⟩⟩

end Checker
