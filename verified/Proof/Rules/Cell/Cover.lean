import Checker.Rules.Cell.Cover
import Proof.Rules.Cell.Truth

/-! If the demands of a cover are met along a path, its literals are not all true at the end. -/

namespace Checker.Cell
open Spec Algebra Analysis

variable {R : Type} [CompleteOrderedField R] {env : Nat → R} {path : Path R} {x : Nat}
  {oracle : Oracle}
  {piece : Piece} {edge : Edge} {v : R}

theorem of_lowerEdge (h : lowerEdge piece = some edge) : (∃ limit ∈ piece, limit.1 = edge.cut) ∧
    ∀ v : R, piece.Contains env v → edge.threshold ≤ sign (v - edge.cut.value env) := by
  obtain ⟨limit, found, rfl⟩ := Option.map_eq_some_iff.mp h
  have member := List.mem_of_find?_eq_some found
  exact ⟨⟨limit, member, rfl⟩, fun _ contains => Int.le_of_eq (contains limit member).symm⟩

theorem of_upperEdge (h : upperEdge piece = some edge) : (∃ limit ∈ piece, limit.1 = edge.cut) ∧
    ∀ v : R, piece.Contains env v → sign (v - edge.cut.value env) < edge.threshold := by
  obtain ⟨limit, found, rfl⟩ := Option.map_eq_some_iff.mp h
  have member := List.mem_of_find?_eq_some found
  exact ⟨⟨limit, member, rfl⟩, fun _ contains => contains limit member ▸ Int.lt_succ _⟩

/-- Wherever the two cuts are, if they are in their order at the sample. -/
def Edge.Precedes (env : Nat → R) (a b : Edge) : Prop :=
  ∀ r s v : R, sign (r - s) = sign (a.cut.value env - b.cut.value env) →
    b.threshold ≤ sign (v - s) → a.threshold ≤ sign (v - r)

theorem ensurePrecedes_ensures (knows : oracle.Knows env) {a b : Option Edge}
    (first : ∀ e ∈ a, e.cut.number.Valid env) (second : ∀ e ∈ b, e.cut.number.Valid env) :
    Ensures (ensurePrecedes oracle a b) fun _ => ∃ d e, a = some d ∧ b = some e ∧
        d.Precedes env e := by
  refine .bind (P := (· = true → _)) ?_ fun _ h _ ok => h (ensure_eq_ok.mp ok)
  unfold precedes
  split
  case h_2 => exact .pure nofun
  refine (Number.compare_ensures knows (first _ rfl) (second _ rfl)).bind fun order isOrder =>
    .pure fun h => ⟨_, _, rfl, rfl, fun r s v same => ?_⟩
  rw [← isOrder] at same
  clear isOrder first second; grind (splits := 20)

/-- At the end of the path, `v` is beyond the branch of the edge. -/
def Edge.IsPassed (path : Path R) (x : Nat) (v : R) (edge : Edge) : Prop :=
  ∃ ρ, Branch (path.family x edge.cut.owner) ρ ∧ ρ 0 = edge.cut.value (path 0) ∧
    edge.threshold ≤ sign (v - ρ 1)

variable (knows : oracle.Knows (path 0)) {reached : Option Edge}
include knows

theorem leaveBehind_ensures {all : List Poly} {passed : List Piece}
    (valid : ∀ e ∈ reached, e.cut.number.Valid (path 0))
    (ends : ∀ piece ∈ passed, ∀ limit ∈ piece, IsRoot (path 0) x all limit.1) :
    Ensures (leaveBehind oracle reached passed) fun pairs => ∀ ξ : R → R,
      (Demands.together all ++ ⟨[], pairs⟩).Met path x → (∀ f ∈ all, Follows ξ (path.family x f)) →
      (∀ e ∈ reached, e.IsPassed path x (ξ 1)) → ∀ piece ∈ passed,
          ¬piece.Contains (path 0) (ξ 0) := by
  have isRoot {piece : Piece} (member : piece ∈ passed) (e : Edge) (h : upperEdge piece = some e) :
      IsRoot (path 0) x all e.cut :=
    let ⟨limit, isEnd, same⟩ := (of_upperEdge (env := path 0) h).1
    same ▸ ends piece member limit isEnd
  unfold leaveBehind
  split
  next none => exact .pure (by simp [List.getLast?_eq_none_iff.mp none])
  rename_i last
  refine .expect fun start isStart => .expect fun edge isEdge => ?_
  have root := isRoot (List.mem_of_getLast? last) start isStart
  have validStart : ∀ e ∈ some start, e.cut.number.Valid (path 0) := by simpa using root.valid
  refine (ensurePrecedes_ensures knows validStart (isEdge ▸ valid)).bind fun _ precedes =>
    (Ensures.forM fun piece member => ensurePrecedes_ensures knows
      (fun e h => (isRoot member e h).valid) validStart).bind fun _ before =>
    .pure fun ξ met follows beyond piece member contains => ?_
  obtain ⟨_, _, ⟨⟩, ⟨⟩, precedes⟩ := precedes
  obtain ⟨upper, _, isUpper, ⟨⟩, before⟩ := before piece member
  obtain ⟨ρ, f, atEdge, beyond⟩ := beyond edge isEdge
  obtain ⟨σ, g, atStart⟩ := root.exists_branch met.split.1
  have aligned := (met.split.2.parallel _ (.head _) ρ σ f g).symm 1
  have := precedes _ _ _ (atEdge ▸ atStart ▸ aligned) beyond
  rw [follows _ root.member σ g 1, atStart] at this
  exact Int.not_le.mpr ((of_upperEdge isUpper).2 _ contains) (before _ _ _ rfl this)

theorem checkCover_ensures (cover : List Literal)
    (valid : ∀ e ∈ reached, e.cut.number.Valid (path 0)) :
    Ensures (checkCover oracle x reached cover) fun demands => demands.Met path x →
      (∀ e ∈ reached, e.IsPassed path x v) → ¬∀ l ∈ cover, l.Holds (path 1) x v := by
  induction cover generalizing reached with
  | nil => exact .error
  | cons literal rest ih =>
    have among : ∀ l ∈ [literal], l.factors.bases ⊆ literal.factors.bases := by simp
    refine (pieces_ensures knows among).bind fun line ⟨ends, contained⟩ =>
      Ensures.anything.bind fun behind _ => ?_
    dsimp only
    generalize behind.length = count
    refine (leaveBehind_ensures knows valid fun _ h => ends _ (List.mem_of_mem_take h)).bind
      fun pairs left => ?_
    have ahead (met : (Demands.together literal.factors.bases ++ ⟨[], pairs⟩).Met path x)
        (passed : ∀ e ∈ reached, e.IsPassed path x v) (holds : literal.Holds (path 1) x v) :
        ∃ ξ : R → R, ξ 1 = v ∧ (∀ f ∈ literal.factors.bases, Follows ξ (path.family x f)) ∧
          ∃ piece ∈ line.pieces.drop count, piece.Contains (path 0) (ξ 0) := by
      obtain ⟨ξ, _, rfl, follows, holds⟩ := exists_origin met.split.1 among (by simpa)
      obtain ⟨piece, member, contains⟩ := contained _ holds
      rw [← List.take_append_drop count line.pieces, List.mem_append] at member
      exact ⟨ξ, rfl, follows, piece,
        member.resolve_left fun h => left ξ met follows passed piece h contains, contains⟩
    have isRoot {piece : Piece} (member : piece ∈ line.pieces.drop count) (e : Edge)
        (h : lowerEdge piece = some e) : IsRoot (path 0) x literal.factors.bases e.cut :=
      let ⟨limit, isEnd, same⟩ := (of_lowerEdge (env := path 0) h).1
      same ▸ ends piece (List.mem_of_mem_drop member) limit isEnd
    generalize line.pieces.drop count = pieces at ahead isRoot
    cases pieces with
    | nil =>
      exact .ensure fun _ => .pure fun met passed hold => by
        simpa using ahead met passed (hold _ (.head _))
    | cons next later =>
      refine .expect fun stop isStop => Ensures.anything.bind fun _ _ => .ensure fun _ => ?_
      have root := isRoot (.head _) stop isStop
      have validStop : ∀ e ∈ some stop, e.cut.number.Valid (path 0) := by simpa using root.valid
      refine (Ensures.forM fun piece member => ensurePrecedes_ensures knows validStop
        fun e h => (isRoot member e h).valid).bind fun _ after =>
          (ih validStop).bind fun _ covered =>
        .pure fun met passed hold => covered met.split.2 ?_ (List.forall_mem_cons.mp hold).2
      rintro _ ⟨⟩
      obtain ⟨ξ, rfl, follows, piece, member, contains⟩ :=
        ahead met.split.1 passed (hold _ (.head _))
      obtain ⟨_, lower, ⟨⟩, isLower, precedes⟩ := after piece member
      obtain ⟨ρ, branch, start⟩ := root.exists_branch met.split.1.split.1
      refine ⟨ρ, branch, start, ?_⟩
      rw [follows _ root.member ρ branch 1, start]
      exact precedes _ _ _ rfl ((of_lowerEdge isLower).2 _ contains)

end Checker.Cell
