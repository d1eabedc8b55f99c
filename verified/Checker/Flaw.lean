/-! Why a check stops. -/

namespace Checker

inductive Flaw where
  | rejected (reason : String)
  /-- The certificate may be right, but it uses something whose proof is not written. -/
  | notCovered (feature : String)
  deriving Inhabited

abbrev Result := Except Flaw

@[inline] def reject {α : Type} (reason : String) : Result α := .error (.rejected reason)

@[inline] def notCovered {α : Type} (feature : String) : Result α := .error (.notCovered feature)

@[macro_inline] def ensure (condition : Bool) (reason : String) : Result Unit :=
  if condition then .ok () else .error (.rejected reason)

@[macro_inline] def expect {α : Type} (option : Option α) (reason : String) : Result α :=
  match option with
  | some value => .ok value
  | none => .error (.rejected reason)

end Checker
