import Proof.Result

/-! What a check has found if it succeeds, line by line. -/

namespace Checker.Algebra
variable {α β : Type} {P Q : α → Prop} {x : Result α}

def Ensures (x : Result α) (P : α → Prop) : Prop := ∀ a, x = .ok a → P a

namespace Ensures

protected theorem pure {a : α} (h : P a) : Ensures (pure a) P := by rintro _ ⟨⟩; exact h

theorem error {flaw : Flaw} : Ensures (.error flaw) P := nofun

theorem anything : Ensures x fun _ => True := fun _ _ => trivial

theorem mono (h : Ensures x P) (implies : ∀ a, P a → Q a) : Ensures x Q :=
  fun a ok => implies a (h a ok)

protected theorem bind {f : α → Result β} {Q : β → Prop} (first : Ensures x P)
    (second : ∀ a, P a → Ensures (f a) Q) : Ensures (x >>= f) Q := fun b ok =>
  let ⟨a, one, two⟩ := bind_eq_ok.mp ok
  second a (first a one) b two

protected theorem map {f : α → β} {Q : β → Prop} (h : Ensures x P) (implies : ∀ a, P a → Q (f a)) :
    Ensures (f <$> x) Q := fun _ ok =>
  let ⟨a, one, eq⟩ := map_eq_ok.mp ok
  eq ▸ implies a (h a one)

protected theorem ensure {condition : Bool} {reason : String} {f : Unit → Result α}
    (h : condition → Ensures (f ()) P) : Ensures (ensure condition reason >>= f) P :=
  Ensures.bind (fun _ => ensure_eq_ok.mp) fun _ => h

protected theorem expect {option : Option β} {reason : String} {f : β → Result α}
    (h : ∀ b, option = some b → Ensures (f b) P) : Ensures (expect option reason >>= f) P :=
  Ensures.bind (fun _ => expect_eq_ok.mp) h

protected theorem ite {c : Prop} [Decidable c] {y : Result α} (yes : c → Ensures x P)
    (no : ¬c → Ensures y P) : Ensures (if c then x else y) P := by
  split
  · exact yes ‹_›
  · exact no ‹_›

protected theorem forM {f : α → Result Unit} {list : List α}
    (h : ∀ a ∈ list, Ensures (f a) fun _ => P a) : Ensures (list.forM f) fun _ =>
    ∀ a ∈ list, P a := by
  induction list with
  | nil => exact .pure nofun
  | cons a rest ih =>
    obtain ⟨first, others⟩ := List.forall_mem_cons.mp h
    exact first.bind fun _ p => (ih others).mono fun _ ps => List.forall_mem_cons.mpr ⟨p, ps⟩

protected theorem mapM {f : α → Result β} {P : α → β → Prop} (h : ∀ a, Ensures (f a) (P a))
    (list : List α) : Ensures (list.mapM f) fun results =>
      results.length = list.length ∧ ∀ (i : Nat) a b, list[i]? = some a → results[i]? =
          some b → P a b := by
  induction list with
  | nil => exact .pure (by simp)
  | cons a rest ih =>
    rw [List.mapM_cons]
    refine (h a).bind fun _ p => ih.bind fun _ ps => .pure ⟨by simp [ps.1], ?_⟩
    rintro (_ | i)
    · simp_all
    · exact ps.2 i

theorem mapM_all {f : α → Result β} {Q : β → Prop} (h : ∀ a, Ensures (f a) Q) (list : List α) :
    Ensures (list.mapM f) (∀ b ∈ ·, Q b) :=
  (Ensures.mapM h list).mono fun _ ⟨_, each⟩ _ member =>
    let ⟨i, within, found⟩ := List.getElem_of_mem member
    found ▸ each i _ _ (List.getElem?_eq_getElem (by omega)) (List.getElem?_eq_getElem within)

theorem mapM_eq {f : α → Result β} {g : α → β} (h : ∀ a, Ensures (f a) (· = g a)) (list : List α) :
    Ensures (list.mapM f) (· = list.map g) :=
  (Ensures.mapM h list).mono fun _ ⟨length, each⟩ => List.ext_getElem (by simpa) fun i _ _ => by
    simpa using each i _ _ (List.getElem?_eq_getElem (by omega)) (List.getElem?_eq_getElem ‹_›)

end Ensures
end Checker.Algebra
