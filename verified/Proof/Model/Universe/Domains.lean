import Proof.Model.Universe.Tree

/-! Domains that respect the datatypes, and in which each declared sort has a given size. -/

namespace Checker.Model
open Spec

/-- Trees whose indices are, up to a bijection, the trees themselves. -/
structure Forest (datatypes : Datatypes) where
  /-- For the sorts whose values have no parts. -/
  leaves : Domains
  Index : Srt → Type
  fixed (sort : Srt) : Bijection (Index sort) (Tree datatypes leaves.of Index sort)
  buildable (sort : Srt) : Buildable datatypes sort

namespace Forest
noncomputable section
variable {datatypes : Datatypes} (F : Forest datatypes) {sort : Srt}

abbrev Tree : Srt → Type := Model.Tree datatypes F.leaves.of F.Index

def domains : Domains where
  Real := F.leaves.Real
  Other := F.Tree
  nonempty sort := Tree.nonempty F.leaves.nonempty_of (F.buildable sort)

def values : (sort : Srt) → Bijection (F.Tree sort) (F.domains.of sort)
  | .bool | .int | .real | .bitVec _ | .float _ => Tree.leaves ⟨rfl, nofun⟩
  | .array index element =>
    Tree.arrays.trans (((F.fixed index).trans (values index)).functions (values element))
  | .declared .. | .datatype .. | .parameter _ => .refl

variable {F}

def valueOf (tree : F.Tree sort) : Value F.domains := ⟨sort, (F.values sort).forth tree⟩

def treeOf (v : Value F.domains) : F.Tree v.sort := (F.values v.sort).back v.element

theorem exists_tree (v : Value F.domains) (h : v.sort = sort) :
    ∃ tree : F.Tree sort, valueOf tree = v := by
  subst h
  exact ⟨treeOf v, by simp [valueOf, treeOf]⟩

theorem valueOf_injective {a b : F.Tree sort} (h : valueOf a = valueOf b) : a = b := by
  simpa [valueOf] using congrArg (fun v : Value F.domains => (F.values sort).back (v.as sort)) h

/-- The constructor and the fields of a tree. -/
def root : {sort : Srt} → F.Tree sort → Nat × List (Value F.domains)
  | _, .node constructor _ _ fields => (constructor, .ofFn fun k => valueOf (fields k))
  | _, .leaf .. | _, .array _ => (0, [])

@[simp] theorem root_treeOf {tree : F.Tree sort} : root (treeOf (valueOf tree)) = root tree :=
  congrArg root ((F.values sort).back_forth tree)

variable (F) in
def interpretation : Interpretation F.domains where
  function _ _ _ := Classical.ofNonempty
  unspecified _ _ _ := Classical.ofNonempty
  constructor v := (root (treeOf v)).1
  fields v := (root (treeOf v)).2
  wellFounded := .intro fun v => by
    obtain ⟨tree, h⟩ := exists_tree v rfl
    rw [← h]; clear h
    generalize v.sort = sort at tree
    induction tree <;> refine .intro _ fun part isPart => ?_ <;> rw [root_treeOf, root] at isPart
    case leaf isLeaf _ => simp [valueOf, isLeaf.2] at isPart
    case array ih =>
      obtain ⟨⟨⟩⟩ | ⟨_, i, rfl⟩ := isPart
      exact ih _
    case node declared _ ih =>
      obtain member | ⟨⟨_, _, ⟨⟩⟩, _⟩ := isPart
      · obtain ⟨k, rfl⟩ := List.mem_ofFn.mp member
        exact ih k
      · cases declared

section
variable {constructor : Nat} {sorts : List Srt}
  {declared : fieldSorts datatypes constructor sort = some sorts}
  {fields : (k : Fin sorts.length) → F.Tree sorts[k]}

theorem constructor_node :
    F.interpretation.constructor (valueOf (.node constructor sorts declared fields)) =
      constructor :=
  congrArg Prod.fst root_treeOf

theorem fields_node : F.interpretation.fields (valueOf (.node constructor sorts declared fields)) =
    .ofFn fun k => valueOf (fields k) :=
  congrArg Prod.snd root_treeOf

end

theorem exists_node {constructors : List (List Srt)}
    (h : datatypes.constructors sort = some constructors)
    (v : Value F.domains) (hasSort : v.sort = sort) :
    ∃ constructor sorts declared fields,
      valueOf (.node (sort := sort) constructor sorts declared fields) = v := by
  obtain ⟨tree, rfl⟩ := exists_tree v hasSort
  cases tree with
  | leaf isLeaf => cases isLeaf.1.symm.trans h
  | array => cases h
  | node => exact ⟨_, _, _, _, rfl⟩

theorem respects : F.interpretation.Respects datatypes := fun sort constructors h => {
  constructed v hasSort := by
    obtain ⟨constructor, sorts, declared, fields, rfl⟩ := exists_node h v hasSort
    rw [constructor_node, fields_node]
    rw [fieldSorts_eq, h] at declared
    exact declared.trans (congrArg some (List.ext_getElem (by simp) (by simp [valueOf])))
  injective v w hv hw sameConstructor sameFields := by
    obtain ⟨constructor, sorts, declared, fields, rfl⟩ := exists_node h v hv
    obtain ⟨_, _, otherDeclared, others, rfl⟩ := exists_node h w hw
    simp only [constructor_node, fields_node] at sameConstructor sameFields
    subst sameConstructor
    cases declared.symm.trans otherDeclared
    obtain rfl : fields = others := funext fun k =>
      valueOf_injective (by simpa using congrArg (·[k.val]?) sameFields)
    rfl
  surjective constructor fields listed := by
    have trees (k : Fin (fields.map (·.sort)).length) :=
      exists_tree (sort := (fields.map (·.sort))[k]) (fields[k.val]'(by simpa using k.isLt))
        (by simp)
    refine ⟨valueOf (.node (sort := sort) constructor _ (by rwa [fieldSorts_eq, h])
      fun k => (trees k).choose), rfl, ?_⟩
    simp only [constructor_node, fields_node, (trees _).choose_spec, true_and]
    exact List.ext_getElem (by simp) (by simp) }

end
end Forest

open Classical in
/-- A declared sort gets exactly the elements below its count. -/
theorem exists_world (R : Type) [CompleteOrderedField R] {sorts : Sorts}
    (depths : ∃ depth, IsDepth sorts.datatypes depth)
    (buildable : ∀ sort, Buildable sorts.datatypes sort)
    (positive : ∀ sort, 0 < (sorts.extent sort).count) : ∃ D, Nonempty (World sorts D) := by
  let leaves : Domains :=
    ⟨R, fun sort => Fin (sorts.extent sort).count, fun sort => ⟨0, positive sort⟩⟩
  obtain ⟨_, isDepth⟩ := depths
  obtain ⟨Index, ⟨fixed⟩⟩ := Tree.exists_fixedPoint isDepth leaves.of
  let F : Forest sorts.datatypes := ⟨leaves, Index, fixed, buildable⟩
  have numbering (sort : Srt) (h : IsDeclared sort) :
      Bijection (F.domains.of sort) (Fin (sorts.extent sort).count) := choice <| by
    obtain ⟨number, arguments, rfl⟩ := h
    exact ⟨Tree.leaves (Leaf := leaves.of) (sort := .declared number arguments) ⟨rfl, nofun⟩⟩
  exact ⟨F.domains, ⟨{
    base := F.interpretation
    respects := Forest.respects
    element sort k :=
      if h : IsDeclared sort ∧ k < (sorts.extent sort).count then (numbering sort h.1).back ⟨k, h.2⟩
      else ofNonempty
    number v := if h : IsDeclared v.sort then (numbering v.sort h).forth v.element else 0
    number_element isDeclared below := by
      simp only [dif_pos isDeclared, dif_pos (And.intro isDeclared below), Bijection.forth_back]
    exhausted x isDeclared _ := by
      have below := ((numbering _ isDeclared).forth x).isLt
      exact ⟨_, below, (dif_pos ⟨isDeclared, below⟩).trans (Bijection.back_forth ..)⟩ }⟩⟩

end Checker.Model
