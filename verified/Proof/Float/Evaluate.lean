import Checker.Float.Evaluate
import Proof.Float.Exact
import Proof.Float.Value
import Proof.Result

/-! The evaluator of floating point agrees with the specification. -/

namespace Checker.Floats
open Spec

variable {D : Domains} {I : Interpretation D} {format : Format} {mode : Mode} {a b : Extended Rat}
  {c : Constant} {v unspecified : Value D} {free : Unit → Result Constant}

/-- The value that a constant stands for. -/
inductive Denotes (I : Interpretation D) : Constant → Value D → Prop
  | bool (b : Bool) : Denotes I (.bool b) (.bool b)
  | real (x : Rat) : Denotes I (.real x) (.real (ofRat x))
  | bitVec {width : Nat} (x : BitVec width) : Denotes I (.bitVec x) (.bitVec x)
  | float {format : Format} {x : Extended Rat} :
    format.Has x → Denotes I (.float format x) (.float format x)
  | mode (v : Value D) : v.sort = .roundingMode → Denotes I (.mode (I.constructor v)) v

/-- One for one. -/
def DenoteAll (I : Interpretation D) : List Constant → List (Value D) → Prop
  | [], values => values = []
  | c :: rest, values => ∃ v more, values = v :: more ∧ Denotes I c v ∧ DenoteAll I rest more

theorem denoteAll_of_mapM {α : Type} {read : α → Result Constant} {value : α → Value D}
    {items : List α} {operands : List Constant} (h : items.mapM read = .ok operands)
    (each : ∀ item ∈ items, ∀ c, read item = .ok c → Denotes I c (value item)) :
    DenoteAll I operands (items.map value) := by
  induction items generalizing operands with
  | nil => cases h; rfl
  | cons item rest ih =>
    obtain ⟨_, first, _, more, rfl⟩ := by simpa using h
    rw [List.forall_mem_cons] at each
    exact ⟨_, _, rfl, each.1 _ first, ih more each.2⟩

theorem denotes_float : Denotes I (.float format a) v ↔ v = .float format a ∧ format.Has a :=
  ⟨by rintro ⟨⟩; exact ⟨rfl, ‹_›⟩, fun ⟨h, has⟩ => h ▸ .float has⟩

theorem denotes_truth {b : Bool} {p : Prop} (h : b ↔ p) : Denotes I (.bool b) (.truth p) :=
  Value.bool_eq_truth_iff (D := D).mpr h ▸ .bool b

theorem proper_of_narrow {u : Unit} (h : ensureNarrow format = .ok u) : format.IsProper := by
  unfold ensureNarrow at h
  split at h <;> simp at h
  exact h

/-- Takes apart a hypothesis that a list of constants, written out, denotes some values. -/
local macro "name_operands " h:ident : tactic =>
  `(tactic| (repeat (obtain ⟨_, _, same, denotes, $h:ident⟩ := $h; cases same; cases denotes)
             try cases $h:ident))

theorem exact_sound {op : FloatOp} {operands : List Constant} {values : List (Value D)}
    (h : exact format mode op operands = some a) (all : DenoteAll I operands values) (result : Srt)
    (m : Value D) :
    format.round mode (op.exact mode values) = format.round mode (a.exact : Extended D.Real) ∧
      op.apply I result (m :: values) = .float result.format (result.format.round
        (.numbered (I.constructor m)) (op.exact (.numbered (I.constructor m)) values)) := by
  unfold exact at h
  split at h <;> try contradiction
  all_goals name_operands all
  all_goals refine ⟨?_, rfl⟩
  case h_9 => simpa only [FloatOp.exact, Value.exact_float ‹_›] using sqrt_sound h
  all_goals
    cases h
    simp (disch := assumption) [FloatOp.exact, Value.source, Value.exact_float, Value.sort_float,
      exact_ofNumber, exact_add, exact_mul, exact_div, exact_roundToIntegral]

theorem round_sound {x : Option (Extended Rat)} (h : round format mode x = .ok c) :
    ∃ a, x = some a ∧
      Denotes I c (.float format (format.round mode (a.exact : Extended D.Real))) := by
  simp only [round, bind_eq_ok, map_eq_ok, expect_eq_ok, Option.bind_eq_some_iff] at h
  obtain ⟨_, narrow, b, ⟨a, rfl, rounds⟩, rfl⟩ := h
  obtain ⟨rfl, has⟩ := roundRat_sound (R := D.Real) (proper_of_narrow narrow) rounds
  exact ⟨a, rfl, .float has⟩

theorem extremum_sound {wins : Extended D.Real → Extended D.Real → Prop} {first second : Bool}
    (h : extremum free format a b first second = .ok c)
    (isFree : ∀ c, free () = .ok c → Denotes I c unspecified)
    (ha : format.Has a) (hb : format.Has b)
    (firstWins : wins a.exact b.exact ↔ first) (secondWins : wins b.exact a.exact ↔ second) :
    Denotes I c (Spec.extremum wins unspecified (.float format a) (.float format b)) := by
  have := Denotes.float (I := I) ha
  have := Denotes.float (I := I) hb
  simp only [Spec.extremum, Value.exact_float, Value.toFloat_float, ha, hb, firstWins, secondWins]
  unfold extremum at h
  split at h
  · cases h; rwa [if_pos ‹_›]
  rw [if_neg ‹_›]
  split at h
  · cases h; grind only
  simp at h
  obtain ⟨chosen, rfl | rfl⟩ := h <;> have := (denotes_float.mp (isFree _ chosen)).1 <;> grind only

theorem toInteger_sound {width : Nat} {fits : Int → Bool} {Fits : Int → Prop}
    (h : toInteger free width fits mode a = .ok c)
    (isFree : ∀ c, free () = .ok c → Denotes I c unspecified) (has : format.Has a)
    (same : ∀ n, Fits n ↔ fits n) :
    Denotes I c (Spec.toInteger width Fits mode unspecified (.float format a)) := by
  rw [Spec.toInteger, Value.exact_float has]
  cases a <;> try exact isFree _ h
  simp only [exact_finite, round_ofRat, same]
  simp only [toInteger] at h
  generalize (if _ = true then _ else _ : Int) = n at h ⊢
  split at h
  · cases h; rw [if_pos ‹_›]; exact .bitVec _
  · rw [if_neg ‹_›]; exact isFree _ h

theorem toBits_sound (h : toBits free format a = .ok c) (has : format.Has a)
    (isFree : ∀ c, free () = .ok c → Denotes I c
      ⟨.bitVec format.width, I.unspecified (.float .toBits) _ [.float format a]⟩) :
    Denotes I c (FloatOp.toBits.apply I (.bitVec format.width) [.float format a]) := by
  obtain ⟨bits, rfl, proper, rfl, isOpen⟩ : ∃ bits : BitVec format.width, c = .bitVec bits ∧
      format.IsProper ∧ format.decode bits.toNat = a ∧ (a = .nan → free () = .ok c) := by
    simp only [toBits, bind_eq_ok] at h
    obtain ⟨_, narrow, h⟩ := h
    have := proper_of_narrow narrow
    split at h <;> obtain ⟨chosen, isChosen, h⟩ := bind_eq_ok.mp h <;> split at h <;>
      simp [illSorted] at h <;> obtain ⟨⟨rfl, _⟩, rfl⟩ := h <;> exact ⟨_, rfl, this, by simp_all⟩
  generalize hv : (⟨_, _⟩ : Value D) = unspecified at isFree
  have : FloatOp.toBits.apply I (.bitVec format.width) [.float format (format.decode bits.toNat)] =
      if format.decode (unspecified.toBitVec format.width).toNat = format.decode bits.toNat
      then unspecified
      else .bitVec (Classical.epsilon fun other : BitVec format.width =>
        format.decode other.toNat = format.decode bits.toNat) := by
    simp only [FloatOp.apply, Value.sort_float has, Value.toFloat_float has, hv]
    rfl
  rw [this]
  by_cases isNaN : format.decode bits.toNat = .nan
  · cases isFree _ (isOpen isNaN)
    simpa using .bitVec bits
  have unique (other : BitVec format.width)
    (h : format.decode other.toNat = format.decode bits.toNat) :
      other = bits :=
    BitVec.eq_of_toNat_eq
      (Format.Spells.unique D.Real proper ⟨h, other.isLt⟩ ⟨rfl, bits.isLt⟩ isNaN)
  split
  next isPattern =>
    rw [Value.eq_bitVec (v := unspecified) (n := format.width) (hv ▸ rfl), unique _ isPattern]
    exact .bitVec _
  next =>
    rw [unique _ (Classical.epsilon_spec (p := fun other : BitVec format.width =>
      format.decode other.toNat = format.decode bits.toNat) ⟨bits, rfl⟩)]
    exact .bitVec _

theorem isOfClass_sound {op : FloatOp} (has : format.Has a)
    (isClass : op ∈ [.isNormal, .isSubnormal, .isZero, .isInfinite, .isNaN, .isNegative]) :
    op.apply I .bool [.float format a] = .bool (isOfClass format op a) := by
  simp only [List.mem_cons, List.not_mem_nil, or_false] at isClass
  symm
  rcases isClass with rfl | rfl | rfl | rfl | rfl | rfl <;>
    simp only [FloatOp.apply, Value.toFloat_float has, Value.sort_float has, Srt.format] <;>
    cases a <;> simp [isOfClass, Value.bool_eq_truth_iff, and_assoc, -Bool.exists_bool]

theorem evaluate_sound {op : FloatOp} {result : Srt} {operands : List Constant}
    {values : List (Value D)} (h : evaluate free op result operands = .ok c)
    (all : DenoteAll I operands values)
    (isFree : ∀ c, free () = .ok c →
      Denotes I c ⟨result, I.unspecified (.float op) result values⟩) :
    Denotes I c (op.apply I result values) := by
  unfold evaluate at h
  split at h
  case h_14 =>
    obtain ⟨m, values, rfl, ⟨⟩, all⟩ := all
    obtain ⟨a, found, denotes⟩ := round_sound (I := I) h
    obtain ⟨same, applies⟩ := exact_sound found all (.float _) m
    rw [applies]
    exact same ▸ denotes
  case h_15 => cases h
  all_goals name_operands all
  case h_1 =>
    obtain ⟨_, _, ⟨⟩⟩ := bind_eq_ok.mp h
    simpa [FloatOp.apply, Srt.format] using .float ⟨_, rfl⟩
  case h_2 has | h_3 has =>
    split at h <;> cases h
    subst_vars
    simpa only [FloatOp.apply, Value.toFloat_float has, Srt.format] using .float (has.withSign _)
  case h_4 ha hb =>
    obtain ⟨_, ⟨⟩, denotes⟩ := round_sound (I := I) h
    rwa [exact_rem, ← Value.exact_float ha, ← Value.exact_float hb] at denotes
  case h_5 ha hb | h_6 ha hb =>
    split at h <;> try contradiction
    subst_vars
    dsimp only [FloatOp.apply]
    refine extremum_sound h isFree ha hb ?_ ?_ <;> exact less_exact
  case h_7 ha hb | h_8 ha hb =>
    cases h
    exact denotes_truth (by simp [Chain, Value.exact_float, ha, hb, lessEqual_exact, less_exact])
  case h_9 has | h_10 has => exact toInteger_sound h isFree has fun _ => decide_eq_true_iff.symm
  case h_11 a has =>
    simp only [FloatOp.apply, Value.exact_float has]
    cases a <;> try exact isFree _ h
    cases h
    simpa using Denotes.real (I := I) (signed _ _)
  case h_12 has =>
    split at h <;> try contradiction
    subst_vars
    exact toBits_sound h has isFree
  case h_13 has =>
    split at h <;> cases h
    exact isOfClass_sound (I := I) has ‹_› ▸ .bool _

end Checker.Floats
