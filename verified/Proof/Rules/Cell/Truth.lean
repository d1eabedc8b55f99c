import Checker.Rules.Cell.Truth
import Proof.Algebra.Isolate
import Proof.Rules.Cell.Literal

/-! The line of some literals is true where they are, and its cuts are roots of their factors. -/

namespace Checker.Cell
open Spec Algebra Analysis

variable {R : Type} [CompleteOrderedField R] {env : Nat → R} {x : Nat} {oracle : Oracle}

/-- The cut is a root of one of the polynomials, which is not zero everywhere. -/
structure IsRoot (env : Nat → R) (x : Nat) (polynomials : List Poly) (cut : Cut) : Prop where
  valid : cut.number.Valid env
  member : cut.owner ∈ polynomials
  root : fibre env x cut.owner (cut.value env) = 0
  nonzero : IsNonzero (fibre env x cut.owner)

theorem IsRoot.mono {some all : List Poly} {cut : Cut} (h : IsRoot env x some cut)
    (among : some ⊆ all) :
    IsRoot env x all cut := { h with member := among h.member }

theorem IsRoot.exists_branch {path : Path R} {all : List Poly} {cut : Cut}
    (h : IsRoot (path 0) x all cut)
    (met : (Demands.together all).Met path x) :
    ∃ ρ, Branch (path.family x cut.owner) ρ ∧ ρ 0 = cut.value (path 0) :=
  (met.delineable _ h.member).exists_branch h.nonzero h.root

variable (knows : oracle.Knows env)
include knows

theorem factorLine_ensures (f : Poly) : Ensures (factorLine oracle x f) fun line =>
    (∀ c ∈ line.cuts, IsRoot env x [f] c) ∧ ∀ v, line.eval env v = sign (fibre env x f v) := by
  refine .ensure fun below => (knows.signsWithin _ _).bind fun line h =>
    .ensure fun proper => .pure ?_
  rw [← fibre_eq below] at h
  have signs (v : R) := h.signs v ⟨nofun, nofun⟩
  refine ⟨fun c member => ?_, signs⟩
  obtain ⟨valid, rfl, root, _⟩ := h.cuts c member
  obtain ⟨a, first⟩ := line.exists_eq_first env
  refine ⟨valid, .head _, root, a - 1, fun zero => ?_⟩
  have := first (a - 1) (by grind only)
  rw [signs, zero, sign_zero] at this
  simp [← this, List.ne_nil_of_mem member] at proper

theorem productLine_ensures (factors : Factors) : Ensures (productLine oracle x factors) fun line =>
    (∀ c ∈ line.cuts, IsRoot env x factors.bases c ∧ fibre env x factors.product
    (c.value env) = 0) ∧
      ∀ v, line.eval env v = sign (fibre env x factors.product v) := by
  induction factors with
  | nil => exact .pure ⟨nofun, by simp [Line.eval, fibre, Factors.product]⟩
  | cons power rest ih =>
    refine .ensure fun counts => (factorLine_ensures knows _).bind fun a first =>
      ih.bind fun b second =>
      (Line.merge_ensures knows _ a b (fun c h => (first.1 c h).valid)
        fun c h => (second.1 c h).1.valid).mono fun line ⟨members, values⟩ =>
      ⟨fun c member => ?_, by simp [values, first.2, second.2, fibre, Factors.product]⟩
    obtain h | h := (members c member).imp (first.1 c) (second.1 c)
    · exact ⟨h.mono (by simp [Factors.bases]), Factors.eval_eq_zero.mpr
        ⟨power, .head _, decide_eq_true_iff.mp counts, List.mem_singleton.mp h.member ▸ h.root⟩⟩
    · exact ⟨h.1.mono (List.subset_cons_self ..), Factors.eval_eq_zero.mpr
        ((Factors.eval_eq_zero.mp h.2).imp fun _ => And.imp_left (.tail _))⟩

theorem ensureIncreasing_ensures {cuts : List Cut} (valid : ∀ c ∈ cuts, c.number.Valid env) :
    Ensures (ensureIncreasing oracle cuts) fun _ => (cuts.map (·.value env)).Pairwise (· < ·) := by
  induction cuts with
  | nil => exact .pure .nil
  | cons a rest ih =>
    obtain ⟨first, others⟩ := List.forall_mem_cons.mp valid
    cases rest with
    | nil => exact .pure (by simp)
    | cons b rest =>
      refine (Number.compare_ensures knows first (others b (.head _))).bind fun _ order =>
        .ensure fun less => (ih others).mono fun _ sorted => .cons ?_ sorted
      have less : a.value env < b.value env := by clear ih valid others sorted; grind
      exact List.forall_mem_cons.mpr
        ⟨less, fun _ member => Std.lt_trans less (List.rel_of_pairwise_cons sorted member)⟩

variable {f : R → R} {signs : Line Int}

theorem nthRoot_ensures (roots : ∀ c ∈ signs.cuts, c.number.Valid env ∧ f (c.value env) = 0)
    (values : ∀ v, signs.eval env v = sign (f v)) (index : Nat) :
    Ensures (nthRoot oracle signs index) fun found => (∀ c ∈ found, c ∈ signs.cuts) ∧
      ∀ r, IsNth f index r ↔ found.map (·.value env) = some r := by
  cases index with
  | zero => exact .pure (by simp [IsNth])
  | succ index =>
    refine .ite (fun zero => .pure ⟨nofun, fun r => ?_⟩) fun _ => .ensure fun nonzero =>
      (ensureIncreasing_ensures knows fun c h => (roots c h).1).bind fun _ sorted =>
      .pure ⟨fun _ => List.mem_of_getElem?, fun r => ?_⟩
    · obtain ⟨a, first⟩ := signs.exists_eq_first env
      simpa using not_isNth fun z below => sign_eq_zero.mp (by rw [← values, first z below, zero])
    rw [← List.getElem?_map]
    refine Lists.isNth ⟨sorted, fun v => List.mem_map.trans
      ⟨fun ⟨c, member, same⟩ => same ▸ (roots c member).2, fun root => ?_⟩⟩
    exact (signs.eval_cases env v).resolve_left fun member => by
      simpa [values, root] using List.all_eq_true.mp nonzero _ member

theorem Condition.line_ensures (roots : ∀ c ∈ signs.cuts, c.number.Valid env ∧ f (c.value env) = 0)
    (values : ∀ v, signs.eval env v = sign (f v)) (condition : Condition) :
    Ensures (condition.line oracle signs) fun line => (∀ c ∈ line.cuts, c ∈ signs.cuts) ∧
      ∀ v, line.eval env v = true ↔ condition.Holds f v := by
  cases condition with
  | atMostZero | zero => exact .pure (by simp [values, Holds])
  | root relation index =>
    refine (nthRoot_ensures knows roots values index).bind fun found ⟨member, isNth⟩ => ?_
    cases found with
    | none => exact .pure (by simp [Line.cuts, Line.eval, Holds, isNth])
    | some place =>
      refine .pure ⟨by simpa [Line.cuts] using member, fun v => ?_⟩
      simp only [Line.eval, Holds, isNth, Option.map_some, Option.some.injEq, exists_eq_left']
      clear roots values member isNth
      cases relation <;> simp only [side] <;> grind

theorem truthLine_ensures {all : List Poly} {literals : List Literal}
    (among : ∀ l ∈ literals, l.factors.bases ⊆ all) :
    Ensures (truthLine oracle x literals) fun line => (∀ c ∈ line.cuts, IsRoot env x all c) ∧
      ∀ v, (∀ l ∈ literals, l.Holds env x v) → line.eval env v = true := by
  induction literals with
  | nil => exact .pure ⟨nofun, fun _ _ => rfl⟩
  | cons literal rest ih =>
    obtain ⟨among, others⟩ := List.forall_mem_cons.mp among
    refine (productLine_ensures knows _).bind fun signs ⟨roots, values⟩ =>
      (Condition.line_ensures knows (fun c h => (roots c h).imp_left (·.valid)) values _).bind
      fun a first => (ih others).bind fun b second => ?_
    have own (c : Cut) (h : c ∈ a.cuts) := (roots c (first.1 c h)).1.mono among
    refine (Line.merge_ensures knows _ a b (fun c h => (own c h).valid)
      fun c h => (second.1 c h).valid).mono fun line ⟨members, values⟩ =>
      ⟨fun c member => (members c member).elim (own c) (second.1 c), fun v hold => ?_⟩
    rw [List.forall_mem_cons] at hold
    simp [values, second.2 v hold.2, Bool.eq_iff_iff.mpr ((first.2 v).trans hold.1)]

/-- The pieces have roots as their ends, and each value at which the literals hold is in one. -/
theorem pieces_ensures {all : List Poly} {literals : List Literal}
    (among : ∀ l ∈ literals, l.factors.bases ⊆ all) :
    Ensures (truthLine oracle x literals) fun line =>
      (∀ piece ∈ line.pieces, ∀ limit ∈ piece, IsRoot env x all limit.1) ∧
      ∀ v, (∀ l ∈ literals, l.Holds env x v) → ∃ piece ∈ line.pieces, piece.Contains env v :=
  (truthLine_ensures knows among).mono fun _ ⟨roots, holds⟩ =>
    ⟨fun _ piece _ limit =>
      roots _ ((Line.ends_of_pieces piece limit).resolve_left List.not_mem_nil),
      fun v hold => Line.exists_piece (holds v hold) nofun⟩

end Checker.Cell
