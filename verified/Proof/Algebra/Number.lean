import Checker.Algebra.Number
import Proof.Algebra.Oracle

/-! The real that an algebraic number stands for. Refining keeps it, and comparing is right. -/

namespace Checker.Algebra.Number
open Spec Analysis

variable {R : Type} [CompleteOrderedField R] {env : Nat → R} {oracle : Oracle}
  {a b : Number} {r s : R}

def Is (env : Nat → R) (r : R) : Number → Prop
  | exact q => r = ofRat q
  | root p low high => ofRat low < r ∧ r < ofRat high ∧
    ∀ x, ofRat low ≤ x → x ≤ ofRat high → sign (p.eval env x) = sign (x - r)

theorem Is.eq_of_root {p : Univariate} {low high : Rat} (h : (root p low high).Is env r)
    (above : ofRat low ≤ s) (below : s ≤ ofRat high) (zero : p.eval env s = 0) : s = r := by
  have := h.2.2 s above below; grind

theorem Is.isRoot {p : Univariate} {low high : Rat} (h : (root p low high).Is env r) :
    p.eval env r = 0 := by
  have := h.2.2 r (Std.le_of_lt h.1) (Std.le_of_lt h.2.1); grind

theorem Is.unique (first : a.Is env r) (second : a.Is env s) : s = r := by
  cases a
  · exact second.trans first.symm
  · exact first.eq_of_root (Std.le_of_lt second.1) (Std.le_of_lt second.2.1) second.isRoot

noncomputable def value (env : Nat → R) (a : Number) : R :=
  @Classical.epsilon R ⟨0⟩ (a.Is env ·)

abbrev Valid (env : Nat → R) (a : Number) : Prop := a.Is env (a.value env)

theorem Is.valid (h : a.Is env r) : a.Valid env := Classical.epsilon_spec (p := (a.Is env ·)) ⟨r, h⟩

theorem Is.value_eq (h : a.Is env r) : a.value env = r := h.unique h.valid

variable (knows : oracle.Knows env)
include knows

theorem locate_ensures (h : a.Is env r) (q : Rat) :
    Ensures (a.locate oracle q) (· = sign (ofRat q - r)) := by
  cases a with
  | exact => exact .pure (by rw [h, ← ofRat_sub, sign_ofRat])
  | root p low high =>
    obtain ⟨above, below, signs⟩ := h
    refine .ite (fun h => .pure ?_) fun first => .ite (fun h => .pure ?_) fun second => ?_
    · rw [← ofRat_le (R := R)] at h; grind
    · rw [← ofRat_le (R := R)] at h; grind
    · rw [← signs _ (ofRat_le.mpr (by grind)) (ofRat_le.mpr (by grind))]
      exact knows.signAt p q

theorem refine_ensures (h : a.Is env r) (times : Nat) :
    Ensures (a.refine oracle times) (·.Is env r) := by
  fun_induction refine oracle times a
  case case2 => exact .pure h
  rename_i p low high middle ih
  obtain ⟨above, below, signs⟩ := h
  have less : low < high := ofRat_lt.mp (Std.lt_trans above below)
  have first : (ofRat low : R) ≤ ofRat middle := ofRat_le.mpr (by clear ih signs; grind)
  have second : (ofRat middle : R) ≤ ofRat high := ofRat_le.mpr (by clear ih signs; grind)
  clear_value middle
  refine (knows.signAt p middle).bind fun side h => ?_
  rw [signs _ first second] at h
  refine .ite (fun _ => .pure (show r = _ by clear ih signs; grind)) fun _ => ih side ?_
  clear ih
  split
  · exact ⟨by clear signs; grind, below, fun x h => signs x (Std.le_trans first h)⟩
  · exact ⟨above, by clear signs; grind, fun x h k => signs x h (Std.le_trans k second)⟩

theorem compareFrom_ensures (first : a.Is env r) (second : b.Is env s) (fuel round : Nat) :
    Ensures (compareFrom oracle fuel round a b) (· = sign (r - s)) := by
  induction fuel using Nat.strongRecOn generalizing round a b with | _ fuel ih
  unfold compareFrom
  split
  · exact first ▸ locate_ensures knows second _
  · exact (locate_ensures knows first _).map fun _ _ => by have : s = _ := second; clear ih; grind
  · exact .error
  rename_i f lowA highA g lowB highB
  have := first.1; have := first.2.1; have := second.1; have := second.2.1
  refine .ite (fun h => .pure ?_) fun _ => .ite (fun h => .pure ?_) fun _ => ?_
  · rw [← ofRat_le (R := R)] at h; clear ih; grind
  · rw [← ofRat_le (R := R)] at h; clear ih; grind
  refine .bind (P := fun areEqual : Bool => areEqual → r = s)
    (.ite (fun _ => ?_) fun _ => .pure nofun)
    fun _ equal => .ite (fun h => .pure (by have := equal h; clear ih; grind)) fun _ =>
      (refine_ensures knows first 1).bind fun _ first => (refine_ensures knows second 1).bind
        fun _ second => ih _ (by omega) first second _
  refine (knows.haveCommonRoot f g _ _).mono fun _ h found => ?_
  obtain ⟨x, above, below, rootF, rootG⟩ := h found
  clear ih h
  have above (q : Rat) (h : q ≤ max lowA lowB) := Std.le_trans (ofRat_le.mpr h) above
  have below (q : Rat) (h : min highA highB ≤ q) := Std.le_trans below (ofRat_le.mpr h)
  rw [← first.eq_of_root (above _ (by grind)) (below _ (by grind)) rootF,
    second.eq_of_root (above _ (by grind)) (below _ (by grind)) rootG]

theorem compare_ensures (first : a.Is env r) (second : b.Is env s) :
    Ensures (a.compare oracle b) (· = sign (r - s)) :=
  .ite (fun same => .pure (by have := first.unique (same ▸ second); grind))
    fun _ => compareFrom_ensures knows first second _ _

end Checker.Algebra.Number
