import Proof.Term.Rewrite

/-! The substitution lemma. -/

namespace Checker
open Spec Value

variable {D : Domains} {I : Interpretation D}

/-- The variables as they are outside the innermost `count` of them. -/
def Env.drop (env : Env D) (count : Nat) : Env D := fun i => env (count + i)

@[simp] theorem Env.drop_zero (env : Env D) : env.drop 0 = env := by funext i; simp [drop]

theorem Env.drop_bind (env : Env D) (values : List (Value D)) (count : Nat) :
    (env.bind values).drop (count + values.length) = env.drop count := by
  funext i; simp only [drop, bind]; rw [if_neg (by omega)]; congr 1; omega

@[simp] theorem Term.eval_variable {index : Nat} {sort : Srt} {env : Env D} :
    (Term.variable index sort).eval I env = (env index).coerce sort := by
  simp [Term.variable, eval_make, Head.apply]

/-- The original's free variables are a function of the image's. -/
def Transfer.ofVariables (free : {D : Domains} → Interpretation D → Env D → Env D) : Transfer where
  original I := I
  Links I depth env env' := (∀ i < depth, env' i = env i) ∧ env'.drop depth = free I (env.drop depth)
  bind values links := by
    refine ⟨fun i below => ?_, by simpa [Env.drop_bind] using links.2⟩
    simp only [Env.bind]
    split
    · rfl
    · exact links.1 _ (by omega)

theorem Rewriting.ofVariables_follows {free : {D : Domains} → Interpretation D → Env D → Env D}
    {replace : Nat → Nat → Srt → Store → Result (Term × Store)}
    (h : ∀ {index depth sort store image store'}, replace index depth sort store = .ok (image, store') →
      ∀ {D : Domains} (I : Interpretation D) (env : Env D),
        image.eval I env = (free I (env.drop depth) index).coerce sort) :
    (Rewriting.ofVariables replace).Follows (.ofVariables free) where
  replace {t image depth _ _} replaced D I env env' := by
    rintro ⟨bound, outer⟩
    simp only [Rewriting.ofVariables] at replaced
    split at replaced
    · cases replaced; exact Term.eval_congr fun i _ => (bound i (by omega)).symm
    repeat' split at replaced
    all_goals try simp at replaced; done
    rename_i index head reach
    dsimp only at outer
    rw [h replaced, ← outer, Term.eval_eq t, head]
    simp [Head.apply, Env.take, Env.drop, reach, show depth + (index - depth) = index by omega]
  passes {t _} goesOn := by
    cases head : t.head <;> simp_all [Rewriting.ofVariables, Transfer.ofVariables, Head.apply]

theorem Term.eval_shift {t shifted : Term} {count : Nat} {store store' : Store}
    (h : t.shift count store = .ok (shifted, store')) (env : Env D) :
    shifted.eval I env = t.eval I (env.drop count) := by
  unfold shift at h
  split at h
  next unchanged =>
    cases h
    rcases unchanged with rfl | closed
    · simp
    · simp [eval_closed closed]
  obtain ⟨_, walked, rfl, -⟩ := by simpa using h
  have follows : (Rewriting.shift count).Follows (.ofVariables fun _ env => env.drop count) :=
    Rewriting.ofVariables_follows fun h _ _ _ => by
      obtain rfl := congrArg Prod.fst (pure_eq_ok.mp h)
      simp [Env.drop, Nat.add_assoc]
  exact (follows.run (Transfer.allows_empty _) t walked).2 I env _ ⟨nofun, by simp⟩

noncomputable def Transfer.substitute (values : List Term) : Transfer :=
  .ofVariables fun I env => Env.empty.bind (values.map (·.eval I env))

theorem Rewriting.substitute_follows (values : List Term) :
    (Rewriting.substitute values).Follows (.substitute values) := by
  unfold Rewriting.substitute Transfer.substitute
  apply Rewriting.ofVariables_follows
  intro index depth _ _ _ _ h _ I env
  obtain ⟨value, found, rfl, shifted⟩ := by simpa using h
  have below : index < values.length := by simpa using (List.getElem?_eq_some_iff.mp found).1
  rw [Term.eval_shift shifted, Env.bind, if_pos (by simpa), ← List.map_reverse,
    List.getD_eq_getElem?_getD, List.getElem?_map, found]
  exact (coerce_eq Term.sort_eval).symm

theorem Transfer.eval_substitute {values : List Term} {body result : Term}
    (h : (Transfer.substitute values).IsImage 0 body result) (env : Env D) :
    result.eval I env = body.eval I (Env.empty.bind (values.map (·.eval I env))) :=
  h I env _ ⟨nofun, by simp⟩

theorem Term.value_substitute {values : List Term} {body result : Term} {store store' : Store}
    (h : body.substitute values store = .ok (result, store')) :
    result.value I = body.eval I (Env.empty.bind (values.map (value I))) := by
  obtain ⟨_, walked, rfl, -⟩ := by simpa [substitute] using h
  exact Transfer.eval_substitute
    ((Rewriting.substitute_follows values).run (Transfer.allows_empty _) body walked).2 .empty

end Checker
