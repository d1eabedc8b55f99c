import Checker.Term.Basic
import Proof.Term.Witness
import Proof.Value

/-! What the checker's terms mean.

A term's value is forced into its sort, and it sees only the variables within its `reach`. So every
term has a value of its sort and a closed one ignores the variables, with no invariant to keep. -/

namespace Checker
noncomputable section
open Spec Value Classical

variable {D : Domains} {I : Interpretation D}

/-- The values of the variables, by de Bruijn index. -/
abbrev Env (D : Domains) := Nat → Value D

namespace Env

def empty : Env D := fun _ => default

def take (env : Env D) (reach : Nat) : Env D := fun i => if i < reach then env i else default

/-- Binds values that are given in the written order, so that the last has the index 0. -/
def bind (env : Env D) (values : List (Value D)) : Env D :=
  fun i => if i < values.length then values.reverse.getD i default else env (i - values.length)

@[simp] theorem bind_nil (env : Env D) : env.bind [] = env := by funext i; simp [bind]
@[simp] theorem empty_take (reach : Nat) : (empty : Env D).take reach = empty := by
  funext i; simp [take, empty]

end Env

/-- `operands` gives the values of the arguments, for values of the variables that the head
binds. -/
def Head.apply (I : Interpretation D) (env : Env D) (sort : Srt)
    (operands : List (Value D) → List (Value D)) : Head → Value D
  | .op o => o.apply I sort (operands [])
  | .witness w => w.apply I sort (operands [])
  | .variable index => env index
  | .forall sorts => truth (∀ values, Fit values sorts → (operands values).all toBool)
  | .lambda index =>
    array sort fun i => (operands [i.coerce index]).headD default
  | .choice sorts position =>
    (epsilon fun values => Fit values sorts ∧ ¬(operands values).all toBool).getD position default
  | .unbound => default

def Term.eval (I : Interpretation D) (env : Env D) : Term → Value D
  | ⟨head, sort, arguments, _, reach⟩ =>
    (head.apply I (env.take reach) sort fun values =>
      arguments.map (·.eval I ((env.take reach).bind values))).coerce sort

/-- The value of a closed term. -/
def Term.value (I : Interpretation D) (t : Term) : Value D := t.eval I .empty

def Term.Holds (I : Interpretation D) (t : Term) : Prop := (t.value I).toBool

/-- A head looks at its operands only for as many values as it binds, and at one variable at
most. -/
theorem Head.apply_congr {head : Head} {sort : Srt} {env env' : Env D}
    {operands operands' : List (Value D) → List (Value D)}
    (variables : ∀ index, head = .variable index → env index = env' index)
    (same : (∀ index, head ≠ .variable index) →
      ∀ values, values.length = head.binds → operands values = operands' values) :
    head.apply I env sort operands = head.apply I env' sort operands' := by
  cases head <;> simp only [Head.apply, Head.binds] at *
  case «variable» => exact variables _ rfl
  all_goals replace same := same (by simp)
  case lambda => simp only [fun v => same [v] rfl]
  case «forall» =>
    congr 1; exact propext <| forall₂_congr fun values fit => by rw [same _ (by simp [← fit])]
  case choice =>
    congr 2; funext values
    exact propext <| and_congr_right fun fit => by rw [same _ (by simp [← fit])]
  all_goals rw [same [] rfl]

namespace Term
variable {env : Env D} {t a b : Term} {sort : Srt} {arguments : List Term} {hash : UInt64}
    {reach : Nat}

theorem eval_eq (t : Term) (env : Env D) : t.eval I env =
    (t.head.apply I (env.take t.reach) t.sort fun values =>
      t.arguments.map (·.eval I ((env.take t.reach).bind values))).coerce t.sort := by
  cases t; rw [eval]

@[simp] theorem sort_eval : (t.eval I env).sort = t.sort := by rw [eval_eq]; rfl
@[simp] theorem sort_value : (t.value I).sort = t.sort := sort_eval

@[simp] theorem eval_empty : t.eval I .empty = t.value I := rfl

theorem eval_congr {env' : Env D} (h : ∀ i < t.reach, env i = env' i) :
    t.eval I env = t.eval I env' := by
  have : env.take t.reach = env'.take t.reach := by funext i; simp +contextual [Env.take, h]
  rw [eval_eq, eval_eq t env', this]

theorem eval_closed (h : t.reach = 0) : t.eval I env = t.value I := eval_congr (by simp [h])

/-! ### Closed terms that are taken apart -/

@[simp] theorem value_op {op : Op} : value I ⟨.op op, sort, arguments, hash, reach⟩ =
    (op.apply I sort (arguments.map (value I))).coerce sort := by
  rw [value, eval]; simp [Head.apply]

@[simp] theorem value_of_witness {witness : Witness} :
    value I ⟨.witness witness, sort, arguments, hash, reach⟩ =
      (witness.apply I sort (arguments.map (value I))).coerce sort := by
  rw [value, eval]; simp [Head.apply]

/-! ### Terms that are built -/

theorem le_reachAll {least : Nat} :
    least ≤ reachAll least arguments ∧ ∀ a ∈ arguments, a.reach ≤ reachAll least arguments := by
  induction arguments generalizing least with
  | nil => simp [reachAll]
  | cons a rest ih => have := @ih (max least a.reach); simp only [reachAll]; grind

@[simp] theorem sort_make {head : Head} : (make head sort arguments).sort = sort := rfl
@[simp] theorem sort_apply {op : Op} : (apply op sort arguments).sort = sort := rfl
@[simp] theorem sort_witness {w : Witness} : (witness w sort arguments).sort = sort := rfl
@[simp] theorem sort_equal : (a.equal b).sort = .bool := rfl
@[simp] theorem sort_true : Term.true.sort = .bool := rfl
@[simp] theorem sort_integer {n : Int} : (integer n).sort = .int := rfl
@[simp] theorem sort_rational {q : Rat} : (rational q).sort = .real := rfl
@[simp] theorem sort_bitVec {width n : Nat} : (bitVec width n).sort = .bitVec width := rfl
@[simp] theorem sort_le : (a.le b).sort = .bool := rfl
@[simp] theorem sort_ite : (t.ite a b).sort = a.sort := rfl

theorem eval_make {head : Head} : (make head sort arguments).eval I env =
    (head.apply I env sort fun values => arguments.map (·.eval I (env.bind values))).coerce sort := by
  rw [eval_eq]; congr 1
  apply Head.apply_congr
  · rintro index (rfl : head = _); simp [make, Env.take]
  · intro isOther values length
    have reach : (make head sort arguments).reach = reachAll 0 arguments - head.binds := by
      cases head <;> first | rfl | exact absurd rfl (isOther _)
    refine List.map_congr_left fun a member => eval_congr fun i below => ?_
    have := (le_reachAll (least := 0)).2 a member
    have length : values.length = head.binds := length
    simp only [Env.bind, Env.take, reach]
    split
    · rfl
    · rw [if_pos (by simp only [make] at this; omega)]

@[simp] theorem eval_apply {op : Op} : (apply op sort arguments).eval I env =
    (op.apply I sort (arguments.map (eval I env))).coerce sort := by
  simp [apply, eval_make, Head.apply]

@[simp] theorem value_apply {op : Op} : (apply op sort arguments).value I =
    (op.apply I sort (arguments.map (value I))).coerce sort := value_op

@[simp] theorem value_witness {w : Witness} : (witness w sort arguments).value I =
    (w.apply I sort (arguments.map (value I))).coerce sort := value_of_witness

theorem eval_of_negated (h : t.negated? = some a) :
    a.sort = .bool ∧ t.eval I env = bool !(a.eval I env).toBool := by
  unfold negated? at h
  split at h <;> simp at h
  obtain ⟨⟨isBool, within⟩, rfl⟩ := h
  rename_i a _ reach
  have : a.eval I (env.take reach) = a.eval I env := eval_congr fun i _ => if_pos (by omega)
  exact ⟨by split at isBool <;> simp_all, by rw [eval]; simp [Head.apply, Op.apply, this]⟩

@[simp] theorem eval_neg : t.neg.eval I env = bool !(t.eval I env).toBool := by
  unfold neg
  split
  next a h =>
    obtain ⟨isBool, value⟩ := eval_of_negated (I := I) (env := env) h
    simpa [value] using eq_bool (by simpa)
  next => simp [Op.apply]

@[simp] theorem sort_neg : t.neg.sort = .bool := by
  unfold neg negated?; grind [sort_apply]

@[simp] theorem eval_equal : (a.equal b).eval I env = truth (a.eval I env = b.eval I env) := by
  unfold equal; split <;> simp [Op.apply, Chain, eq_comm]

@[simp] theorem eval_true : Term.true.eval I env = bool true := by simp [Term.true, Op.apply]
@[simp] theorem eval_false : Term.false.eval I env = bool false := by simp [Term.false]
@[simp] theorem eval_integer {n : Int} : (integer n).eval I env = int n := by
  simp [integer, Op.apply]
@[simp] theorem eval_rational {q : Rat} : (rational q).eval I env = real (ofRat q) := by
  simp [rational, Op.apply]
@[simp] theorem eval_bitVec {width n : Nat} :
    (bitVec width n).eval I env = .bitVec (.ofNat width n) := by
  simp [bitVec, Op.apply, BitVecOp.apply, Srt.width]
@[simp] theorem eval_le :
    (a.le b).eval I env = truth ((a.eval I env).number ≤ (b.eval I env).number) := by
  simp [le, Op.apply, Chain]
theorem eval_ite (h : b.sort = a.sort) : (t.ite a b).eval I env =
    if (t.eval I env).toBool then a.eval I env else b.eval I env := by
  simp only [Term.ite, eval_apply, List.map, Op.apply]
  split <;> exact coerce_eq (by simp [h])

theorem eval_build {head : Head} :
    (build head sort arguments).eval I env = (make head sort arguments).eval I env := by
  unfold build; split <;> simp [eval_make, Head.apply, Op.apply, Chain]

@[simp] theorem value_neg : t.neg.value I = bool !(t.value I).toBool := eval_neg
@[simp] theorem value_equal : (a.equal b).value I = truth (a.value I = b.value I) := eval_equal
@[simp] theorem value_true : Term.true.value I = bool true := eval_true
@[simp] theorem value_false : Term.false.value I = bool false := eval_false
@[simp] theorem value_integer {n : Int} : (integer n).value I = int n := eval_integer
@[simp] theorem value_rational {q : Rat} : (rational q).value I = real (ofRat q) := eval_rational
@[simp] theorem value_bitVec {width n : Nat} :
    (bitVec width n).value I = .bitVec (.ofNat width n) :=
  eval_bitVec
@[simp] theorem value_le : (a.le b).value I = truth ((a.value I).number ≤ (b.value I).number) :=
  eval_le
theorem value_ite (h : b.sort = a.sort) :
    (t.ite a b).value I = if (t.value I).toBool then a.value I else b.value I := eval_ite h

@[simp] theorem holds_neg : t.neg.Holds I ↔ ¬t.Holds I := by simp [Holds]
@[simp] theorem holds_equal : (a.equal b).Holds I ↔ a.value I = b.value I := by simp [Holds]
@[simp] theorem holds_le : (a.le b).Holds I ↔ (a.value I).number ≤ (b.value I).number := by
  simp [Holds]
@[simp] theorem holds_true : Term.true.Holds I := by simp [Holds]
@[simp] theorem not_holds_false : ¬Term.false.Holds I := by simp [Holds]

theorem holds_of_negated (h : t.negated? = some a) : t.Holds I ↔ ¬a.Holds I := by
  simp [Holds, value, (eval_of_negated (I := I) (env := .empty) h).2, -eval_empty]

end Term
end
end Checker
