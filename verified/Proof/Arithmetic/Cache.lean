import Checker.Arithmetic.Cache
import Proof.Arithmetic.Constraint
import Proof.Result
import Std.Data.HashMap.Lemmas

/-! What the cache must satisfy, and how to reason about a check that uses it. -/

namespace Checker
open Spec Arithmetic

variable {D : Domains} {I : Interpretation D}

structure PolynomialCache.ValidIn (I : Interpretation D) (cache : PolynomialCache) : Prop where
  products {t : Term} {p : Polynomial} : cache.products[t]? = some p → p.value I = valueOf I t
  constraints {literal : Term} {c : Constraint} :
    cache.constraints[literal]? = some c → (c.Holds I ↔ literal.Holds I)

def PolynomialCache.Valid (cache : PolynomialCache) : Prop :=
  ∀ (D : Domains) (I : Interpretation D), cache.ValidIn I

theorem PolynomialCache.valid_empty : PolynomialCache.empty.Valid :=
  fun _ _ => ⟨by simp [empty], by simp [empty]⟩

namespace Arithmetic
variable {α β : Type} {P Q : α → Prop} {x : Reading α}

/-- If the reading succeeds, its result has the property and the cache is still valid. -/
def Yields (I : Interpretation D) (x : Reading α) (P : α → Prop) : Prop :=
  ∀ cache a cache', x cache = .ok (a, cache') → cache.ValidIn I → cache'.ValidIn I ∧ P a

namespace Yields

protected theorem pure {a : α} (h : P a) : Yields I (pure a) P := by
  rintro _ _ _ ⟨⟩ valid; exact ⟨valid, h⟩

protected theorem bind {f : α → Reading β} {Q : β → Prop} (first : Yields I x P)
    (second : ∀ a, P a → Yields I (f a) Q) : Yields I (x >>= f) Q := by
  intro cache b cache' h valid
  obtain ⟨⟨a, middle⟩, one, two⟩ := bind_eq_ok.mp h
  obtain ⟨valid, property⟩ := first _ _ _ one valid
  exact second a property _ _ _ two valid

theorem mono (h : Yields I x P) (implies : ∀ a, P a → Q a) : Yields I x Q :=
  fun _ a _ ok valid => (h _ _ _ ok valid).imp_right (implies a)

theorem lift {x : Result α} (h : ∀ a, x = .ok a → P a) : Yields I (liftM x) P := by
  intro cache a cache' ok valid
  obtain ⟨_, result, ⟨⟩⟩ := bind_eq_ok.mp ok
  exact ⟨valid, h _ result⟩

protected theorem ensure {condition : Bool} {reason : String} {f : Unit → Reading α}
    (h : condition → Yields I (f ()) P) : Yields I (liftM (ensure condition reason) >>= f) P :=
  (lift fun _ => ensure_eq_ok.mp).bind fun _ => h

protected theorem expect {option : Option β} {reason : String} {f : β → Reading α}
    (h : ∀ b, option = some b → Yields I (f b) P) :
    Yields I (liftM (expect option reason) >>= f) P :=
  (lift fun _ => expect_eq_ok.mp).bind h

protected theorem mapM {γ : Type} {f : α → Reading β} {before : α → γ} {after : β → γ}
    (h : ∀ a, Yields I (f a) (after · = before a)) (list : List α) :
    Yields I (list.mapM f) (·.map after = list.map before) := by
  induction list with
  | nil => exact .pure rfl
  | cons a rest ih =>
    rw [List.mapM_cons]
    exact (h a).bind fun _ _ => ih.bind fun _ _ => .pure (by simp [*])

theorem mapM_all {f : α → Reading β} {Q : β → Prop} (h : ∀ a, Yields I (f a) Q) (list : List α) :
    Yields I (list.mapM f) (∀ b ∈ ·, Q b) := by
  induction list with
  | nil => exact .pure nofun
  | cons a rest ih =>
    rw [List.mapM_cons]
    exact (h a).bind fun _ q => ih.bind fun _ qs => .pure (List.forall_mem_cons.mpr ⟨q, qs⟩)

/-- A line that does not use the cache. -/
theorem result {x : Result β} {f : β → Reading α} (h : ∀ b, x = .ok b → Yields I (f b) P) :
    Yields I (liftM x >>= f) P :=
  (lift fun _ ok => ok).bind h

end Yields

theorem Reading.check_sound {x : Reading Unit} {cache cache' : PolynomialCache}
    {P : (D : Domains) → Interpretation D → Prop} (h : x.check cache = .ok cache')
    (valid : cache.Valid) (yields : ∀ D I, Yields I x fun _ => P D I) :
    cache'.Valid ∧ ∀ D I, P D I := by
  obtain ⟨_, ok, rfl⟩ := map_eq_ok.mp h
  have := fun D I => yields D I _ _ _ ok (valid D I)
  exact ⟨fun D I => (this D I).1, fun D I => (this D I).2⟩

end Arithmetic
end Checker
