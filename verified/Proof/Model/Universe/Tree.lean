import Proof.Model.Universe.Depth
import Proof.Model.Universe.Inhabited

/-! The values of all sorts, as trees. An array branches once for each index, and an index is itself
a tree, which no inductive type can say. So the types of indices are a parameter, and a fixed point
is reached by iteration: the trees of a sort depend only on the indices that are less deep. -/

namespace Checker.Model
open Spec

structure Bijection (α β : Type) where
  forth : α → β
  back : β → α
  back_forth (a : α) : back (forth a) = a
  forth_back (b : β) : forth (back b) = b

namespace Bijection
variable {α β γ δ : Type}

attribute [simp] back_forth forth_back

def refl : Bijection α α := ⟨id, id, fun _ => rfl, fun _ => rfl⟩

def trans (f : Bijection α β) (g : Bijection β γ) : Bijection α γ :=
  ⟨g.forth ∘ f.forth, f.back ∘ g.back, by simp, by simp⟩

def functions (f : Bijection α β) (g : Bijection γ δ) : Bijection (α → γ) (β → δ) :=
  ⟨(g.forth ∘ · ∘ f.back), (g.back ∘ · ∘ f.forth), by simp [Function.comp_def],
    by simp [Function.comp_def]⟩

end Bijection

inductive Tree (datatypes : Datatypes) (Leaf Index : Srt → Type) : Srt → Type
  | leaf {sort : Srt} (isLeaf : IsLeaf datatypes sort) (x : Leaf sort) :
    Tree datatypes Leaf Index sort
  | array {index element : Srt} (elements : Index index → Tree datatypes Leaf Index element) :
    Tree datatypes Leaf Index (.array index element)
  | node {sort : Srt} (constructor : Nat) (sorts : List Srt)
    (declared : fieldSorts datatypes constructor sort = some sorts)
    (fields : (k : Fin sorts.length) → Tree datatypes Leaf Index sorts[k]) :
    Tree datatypes Leaf Index sort

namespace Tree
variable {datatypes : Datatypes} {Leaf A B : Srt → Type} {sort index element : Srt}

theorem nonempty (leaves : ∀ sort, Nonempty (Leaf sort)) (h : Buildable datatypes sort) :
    Nonempty (Tree datatypes Leaf A sort) := by
  induction h with
  | leaf isLeaf => exact ⟨.leaf isLeaf Classical.ofNonempty⟩
  | array _ ih => exact ⟨.array fun _ => Classical.choice ih⟩
  | node declared _ ih =>
    exact ⟨.node _ _ declared fun _ => Classical.choice (ih _ (List.getElem_mem _))⟩

def label : {sort : Srt} → Tree datatypes Leaf A sort → IsLeaf datatypes sort → Leaf sort
  | _, .leaf _ x, _ => x
  | _, .array _, h => (h.2 _ _ rfl).elim
  | _, .node _ _ declared _, h => by simp [fieldSorts_eq, h.1] at declared

def leaves (h : IsLeaf datatypes sort) : Bijection (Tree datatypes Leaf A sort) (Leaf sort) where
  forth := (·.label h)
  back := .leaf h
  forth_back _ := by rw [label]
  back_forth tree := by
    cases tree with
    | leaf => rw [label]
    | array => exact (h.2 _ _ rfl).elim
    | node _ _ declared => simp [fieldSorts_eq, h.1] at declared

def elements :
    Tree datatypes Leaf A (.array index element) → A index → Tree datatypes Leaf A element
  | .array elements => elements
  | .leaf h _ => (h.2 _ _ rfl).elim

def arrays : Bijection (Tree datatypes Leaf A (.array index element))
    (A index → Tree datatypes Leaf A element) where
  forth := elements
  back := .array
  forth_back _ := rfl
  back_forth
    | .array _ => rfl
    | .leaf h _ => (h.2 _ _ rfl).elim

variable {depth : Srt → Nat} (isDepth : IsDepth datatypes depth) {bound : Nat}

def reindex (f : ∀ sort, depth sort < bound → B sort → A sort) :
    {sort : Srt} → Tree datatypes Leaf A sort → depth sort ≤ bound → Tree datatypes Leaf B sort
  | _, .leaf isLeaf x, _ => .leaf isLeaf x
  | _, .array elements, h => .array fun i =>
    reindex f (elements (f _ (Nat.lt_of_lt_of_le (isDepth.index ..) h) i))
      (Nat.le_trans (isDepth.element ..) h)
  | _, .node constructor sorts declared fields, h => .node constructor sorts declared fun k =>
    reindex f (fields k) (Nat.le_trans (isDepth.field declared _ (List.getElem_mem _)) h)

theorem reindex_reindex {f : ∀ sort, depth sort < bound → B sort → A sort}
    {g : ∀ sort, depth sort < bound → A sort → B sort}
    (inverse : ∀ sort h x, f sort h (g sort h x) = x)
    (tree : Tree datatypes Leaf A sort) (h : depth sort ≤ bound) :
    (tree.reindex isDepth f h).reindex isDepth g h = tree := by
  induction tree <;> simp [reindex, *]

/-- The trees of a sort depend only on the indices that are less deep. -/
def congr (same : ∀ index, depth index < depth sort → Bijection (A index) (B index)) :
    Bijection (Tree datatypes Leaf A sort) (Tree datatypes Leaf B sort) where
  forth tree := tree.reindex isDepth (fun index h => (same index h).back) (Nat.le_refl _)
  back tree := tree.reindex isDepth (fun index h => (same index h).forth) (Nat.le_refl _)
  back_forth _ := reindex_reindex isDepth (by simp) ..
  forth_back _ := reindex_reindex isDepth (by simp) ..

def Stage (datatypes : Datatypes) (Leaf : Srt → Type) : Nat → Srt → Type
  | 0 => Leaf
  | stage + 1 => Tree datatypes Leaf (Stage datatypes Leaf stage)

/-- From the stage after its depth on, the trees of a sort stay the same. -/
def settled : (m n : Nat) → (sort : Srt) → depth sort < m → depth sort < n →
    Bijection (Stage datatypes Leaf m sort) (Stage datatypes Leaf n sort)
  | m + 1, n + 1, _, _, _ => congr isDepth fun index _ => settled m n index (by omega) (by omega)

include isDepth in
theorem exists_fixedPoint (Leaf : Srt → Type) :
    ∃ Index : Srt → Type,
      Nonempty (∀ sort, Bijection (Index sort) (Tree datatypes Leaf Index sort)) :=
  ⟨fun sort => Stage datatypes Leaf (depth sort + 1) sort, ⟨fun _ =>
    congr isDepth fun index h => settled isDepth _ _ index h (Nat.lt_succ_self _)⟩⟩

end Tree
end Checker.Model
