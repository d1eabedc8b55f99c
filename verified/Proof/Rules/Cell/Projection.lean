import Proof.Algebra.Inference
import Proof.Rules.Cell.Path

/-! Collins's theorem: along a path on which the projection keeps its signs, the demands are met. -/

namespace Checker.Cell
open Spec Algebra Analysis Lean.Grind

variable {R : Type} [CompleteOrderedField R] {path : Path R} {oracle : Oracle} {x : Nat}

/-- All along the path, `p` is the function, and of its full degree. -/
structure IsReductum (path : Path R) (F : R → R → R) (p : Univariate) : Prop where
  eq : F = (path.lift p).eval
  lead : p ≠ [] → ∀ t, p.lead.eval (path t) ≠ 0

theorem IsReductum.constant {F : R → R → R} {p : Univariate} (h : IsReductum path F p)
    (fixed : isFixed p) (t : R) : F t = F 0 := by
  rw [h.eq, Path.eval_lift]
  exact Univariate.eval_congr fun c member =>
    Poly.eval_of_isConstant (List.all_eq_true.mp fixed c member)

theorem IsReductum.no_branch {F : R → R → R} {p : Univariate} (h : IsReductum path F p)
    (short : p.length ≤ 1) {ρ : R → R} : ¬Branch F ρ := by
  obtain ⟨rfl, lead⟩ := h
  intro ⟨_, root, _, nonzero⟩
  rcases p with _ | ⟨c, _ | _⟩
  · exact nonzero rfl
  · exact lead nofun 0
      (by simpa [Univariate.lead, Semiring.mul_zero, Semiring.add_zero] using root 0)
  · simp at short

variable (knows : oracle.Knows (path 0))
include knows

theorem reductum_ensures (p : Univariate) : Ensures (reductum oracle p) fun (q, deciding) =>
    (∀ c ∈ deciding, path.Keeps c) → IsReductum path (path.lift p).eval q := by
  induction p with
  | nil => exact .pure fun _ => ⟨rfl, nofun⟩
  | cons c p ih =>
    refine ih.bind fun (q, deciding) h => ?_
    have same (keeps : ∀ c ∈ deciding, path.Keeps c) (t v : R) :
        Univariate.eval (path t) p v = q.eval (path t) v := by
      simpa using congrFun (congrFun (h keeps).eq t) v
    cases q with
    | nil =>
      refine (knows.sign c).bind fun s isSign => .pure fun keeps => ?_
      obtain ⟨first, others⟩ := List.forall_mem_cons.mp keeps
      have zero (t : R) := isSign ▸ first.eq_zero t
      split
      next vanishes =>
        exact ⟨by funext t v; simp [same others, (zero t).mpr vanishes]; grind only, nofun⟩
      next stays => exact ⟨by funext t v; simp [same others], fun _ t => mt (zero t).mp stays⟩
    | cons =>
      exact .pure fun keeps => ⟨by funext t v; simp [same keeps],
        fun _ => by simpa [Univariate.lead] using (h keeps).lead nofun⟩

theorem keepGcd_ensures (f g : Univariate) : Ensures (keepGcd oracle f g) fun added =>
    (∀ c ∈ added, path.Keeps c) → ∃ a b : Univariate,
      (∀ t v, a.eval (path t) v = 0 → b.eval (path t) v ≠ 0) ∧
      ∀ t v, a.eval (path t) v * g.eval (path t) v = b.eval (path t) v * f.eval (path t) v := by
  refine Ensures.anything.bind fun ⟨a, b, u, w, unit, exponent, _, _⟩ _ => .ensure fun bezout =>
    (knows.sign unit).bind fun _ isSign => .ensure fun nonzero =>
    (Ensures.forM (P := fun c : Poly => sign (c.eval (path 0)) = 0) fun c _ =>
      (knows.sign c).bind fun _ h _ ok => by simpa [h] using ok).bind fun _ vanish =>
    .ensure fun inferred => .pure fun keeps => ?_
  obtain ⟨first, others⟩ := List.forall_mem_cons.mp keeps
  have isUnit (t : R) := mt (first.eq_zero t).mp (isSign ▸ decide_eq_true_iff.mp nonzero)
  refine ⟨a, b, fun t v rootA rootB => ?_, fun t v => ?_⟩
  · have := congrArg (Univariate.eval (path t) · v) (decide_eq_true_iff.mp bezout)
    simp [rootA, rootB, Semiring.mul_zero, Semiring.add_zero] at this
    exact isUnit t (Field.of_pow_eq_zero _ _ this.symm)
  · have zero (p : Univariate) (h : ∀ c ∈ p, c.eval (path t) = 0) : p.eval (path t) v = 0 := by
      induction p with
      | nil => rfl
      | cons c p ih =>
        rw [List.forall_mem_cons] at h
        simp [h.1, ih h.2, Semiring.mul_zero, Semiring.add_zero]
    have := zero _ fun c member =>
      List.foldlRecOn (motive := fun known : List Poly => ∀ p ∈ known, p.eval (path t) = 0) _ _
        (List.forall_mem_cons.mpr
          ⟨Poly.eval_zero, fun c member => ((others c member).eq_zero t).mpr (vanish c member)⟩)
        (fun _ known inference _ => inference.draw_sound (isUnit t) known) c
        (decide_eq_true_iff.mp inferred c member)
    simp only [Univariate.eval_add, Univariate.eval_neg, Univariate.eval_mul] at this
    clear zero keeps first others vanish bezout inferred isUnit; grind only

omit knows in
/-- What `delineate` shows. -/
structure IsDelineated (path : Path R) (oracle : Oracle) (x : Nat) (f : Poly) : Prop where
  delineable : Delineable (path.family x f)
  reductum : Ensures (reductum oracle (f.coefficients x)) (IsReductum path (path.family x f) ·.1)

theorem delineate_ensures (f : Poly) : Ensures (delineate oracle x f) fun added =>
    (∀ c ∈ added, path.Keeps c) → IsDelineated path oracle x f := by
  refine .ensure fun below =>
    .bind (P := (_ = Except.ok ·)) (fun _ => id) fun (p, deciding) ok => ?_
  have isReductum := reductum_ensures knows _ _ ok
  rw [Path.eval_lift, ← funext fun t => fibre_eq (env := path t) below] at isReductum
  have conclude (keeps : ∀ c ∈ deciding, path.Keeps c)
      (stable : p ≠ [] → IsReductum path (path.lift p).eval p → Stable (path.lift p).eval) :
      IsDelineated path oracle x f := by
    have h : IsReductum path (path.family x f) p := isReductum keeps
    refine ⟨?_, fun _ same => by cases ok.symm.trans same; exact h⟩
    rw [h.eq]
    by_cases empty : p = []
    · exact .of_zero (by simp [empty])
    · exact .of_stable (Path.continuous_lift p)
        ((Path.continuous_lift p).isNonzero (Path.lead_lift empty) (h.lead empty 0))
        (stable empty ⟨rfl, h.lead⟩)
  refine .ite (fun simple => .pure fun keeps => conclude keeps fun nonempty h => ?_) fun _ =>
    (keepGcd_ensures knows _ _).bind fun _ gcd => .pure fun keeps => ?_
  · exact Family.stable_of_constant (Path.continuous_lift p) (Path.lead_lift nonempty)
      (h.lead nonempty) (h.constant (simple.resolve_left (by simpa)))
  rw [List.forall_mem_append] at keeps
  obtain ⟨a, b, coprime, identity⟩ := gcd keeps.2
  exact conclude keeps.1 fun nonempty h => Family.stable (b := path.lift b) (Path.continuous_lift p)
    (Path.continuous_lift a) (Path.lead_lift nonempty) (h.lead nonempty) (by simpa using coprime)
    (by simpa [Path.frozen_lift, Univariate.eval_derivative] using identity)

theorem pair_ensures {f g : Poly} (first : IsDelineated path oracle x f)
    (second : IsDelineated path oracle x g) : Ensures (pair oracle x f g) fun added =>
    (∀ c ∈ added, path.Keeps c) → Parallel (path.family x f) (path.family x g) := by
  have byGcd {F G : R → R → R} {p q : Univariate} (first : Delineable F) (second : Delineable G)
      (isP : IsReductum path F p) (isQ : IsReductum path G q) :
      Ensures (keepGcd oracle p q) fun added => (∀ c ∈ added, path.Keeps c) → Parallel F G :=
    (keepGcd_ensures knows p q).mono fun _ gcd keeps =>
      let ⟨a, b, coprime, identity⟩ := gcd keeps
      first.parallel second (Path.continuous_lift (path := path) a)
        (Path.continuous_lift (path := path) b)
        (by simpa using coprime) (by simpa [isP.eq, isQ.eq] using identity)
  refine .ite (fun same => .pure fun _ => same ▸ first.delineable.parallel_self) fun _ =>
    first.reductum.bind fun (p, _) isP => second.reductum.bind fun (q, _) isQ =>
    .ite (fun simple => .pure fun _ => ?_) fun _ => .ite
      (fun _ => (byGcd second.delineable first.delineable isQ isP).mono fun _ h keeps =>
        (h keeps).symm)
      fun _ => byGcd first.delineable second.delineable isP isQ
  obtain short | short | fixed := simple
  · exact fun _ _ branch _ => (isP.no_branch short branch).elim
  · exact fun _ _ _ branch => (isQ.no_branch short branch).elim
  · exact first.delineable.parallel_of_constant second.delineable (isP.constant fixed.1)
      (isQ.constant fixed.2)

theorem project_ensures (demands : Demands) : Ensures (project oracle x demands) fun added =>
    (∀ c ∈ added, path.Keeps c) → demands.Met path x := by
  refine .ensure fun among => (collect_ensures fun f _ => delineate_ensures knows f).bind
    fun _ delineated => .bind (P := (_ = Except.ok ·)) (fun _ => id) fun _ ok =>
      .pure fun keeps => ?_
  rw [List.forall_mem_append] at keeps
  have delineated := delineated keeps.1
  refine ⟨fun f member => (delineated f (List.mem_eraseDups.mpr member)).delineable, fun _ member =>
    collect_ensures (P := fun pair : Poly × Poly =>
      Parallel (path.family x pair.1) (path.family x pair.2))
      (fun (f, g) member => ?_) _ ok keeps.2 _ (List.mem_eraseDups.mpr member)⟩
  have := List.all_eq_true.mp among _ member
  simp only [Bool.and_eq_true, List.contains_iff_mem] at this
  exact pair_ensures knows (delineated f this.1) (delineated g this.2)

end Checker.Cell
