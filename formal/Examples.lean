import Statement
import Proof.Lists

/-! The definitions are not empty: there are matroids with bases, and a statement only a little stronger is false. -/

/-- The uniform matroid: any `k` different elements are a basis. -/
def uniform (α : Type) (k : Nat) : Matroid α where
  Indep s := s.Nodup ∧ s.length ≤ k
  empty := by simp
  nodup indep := indep.1
  subset indep nodup within := ⟨nodup, Nat.le_trans (nodup.length_le_of_subset within) indep.2⟩
  augment {s t} small large less := by
    have notWithin : ¬ t ⊆ s := fun within => Nat.not_le_of_lt less (large.1.length_le_of_subset within)
    obtain ⟨x, member, new⟩ : ∃ x ∈ t, x ∉ s := by simpa [List.subset_def] using notWithin
    exact ⟨x, member, List.nodup_cons.mpr ⟨new, small.1⟩, by simp; omega⟩

theorem uniform_isBasis {α : Type} {s : List α} (different : s.Nodup) : (uniform α s.length).IsBasis s := by
  simp [Matroid.IsBasis, uniform, different]

/-- So the hypothesis of `Rota r` can be met, for every `r`. -/
theorem exists_grid_of_bases (r : Nat) :
    ∃ (M : Matroid (Fin r × Fin r)) (grid : Fin r → Fin r → Fin r × Fin r), ∀ i, M.IsBasis (List.ofFn (grid i)) :=
  ⟨uniform _ r, Prod.mk, fun i => by
    have different := List.nodup_ofFn_of_injective (n := r) (f := Prod.mk i) fun _ _ equal => congrArg Prod.snd equal
    simpa using uniform_isBasis different⟩

/-- The edges of the complete graph on a, b, c and d. -/
inductive Edge | ab | ac | ad | bc | bd | cd
deriving DecidableEq

namespace Edge

def all : List Edge := [ab, ac, ad, bc, bd, cd]

/-- Four triangles and three squares. -/
def cycles : List (List Edge) :=
  [[ab, bc, ac], [ab, bd, ad], [ac, cd, ad], [bc, cd, bd], [ab, bc, cd, ad], [ab, bd, cd, ac], [ac, bc, bd, ad]]

def IsForest (s : List Edge) : Prop := s.Nodup ∧ ∀ cycle ∈ cycles, ¬ cycle ⊆ s
deriving Decidable

theorem mem_all (edge : Edge) : edge ∈ all := by cases edge <;> decide

def subsets : List Edge → List (List Edge)
  | [] => [[]]
  | edge :: rest => subsets rest ++ (subsets rest).map (edge :: ·)

theorem filter_mem_subsets (keep : Edge → Bool) (edges : List Edge) : edges.filter keep ∈ subsets edges := by
  induction edges <;> grind [subsets]

/-- Each set of edges is one of 64 lists, but for its order. -/
theorem exists_listed {s : List Edge} (nodup : s.Nodup) : ∃ listed ∈ subsets all, listed.Perm s :=
  ⟨all.filter (· ∈ s), filter_mem_subsets _ _,
    (List.perm_ext_iff_of_nodup (List.Pairwise.filter _ (by decide)) nodup).mpr (by simp [mem_all])⟩

theorem IsForest.perm {s t : List Edge} (forest : IsForest s) (same : s.Perm t) : IsForest t :=
  ⟨same.nodup forest.1, fun cycle member within => forest.2 cycle member (within.trans same.symm.subset)⟩

theorem augment_listed : ∀ s ∈ subsets all, IsForest s → ∀ t ∈ subsets all, s.length < t.length → IsForest t →
    ∃ x ∈ t, IsForest (x :: s) := by decide +kernel

end Edge

open Edge

/-- The cycle matroid of K4. -/
def K4 : Matroid Edge where
  Indep := IsForest
  empty := by decide
  nodup forest := forest.1
  subset forest nodup within := ⟨nodup, fun cycle member inside => forest.2 cycle member (inside.trans within)⟩
  augment small large less := by
    obtain ⟨s, sListed, sSame⟩ := exists_listed small.1
    obtain ⟨t, tListed, tSame⟩ := exists_listed large.1
    obtain ⟨x, member, forest⟩ := augment_listed s sListed (small.perm sSame.symm) t tListed
      (by rwa [sSame.length_eq, tSame.length_eq]) (large.perm tSame.symm)
    exact ⟨x, tSame.subset member, forest.perm (sSame.cons x)⟩

/-- The conclusion of `Rota`, for rows of any length. -/
def Matroid.CanArrange {α : Type} {r c : Nat} (M : Matroid α) (grid : Fin r → Fin c → α) : Prop :=
  ∃ σ : Fin r → Fin c → Fin c, (∀ i, Function.Injective (σ i)) ∧ ∀ j, M.IsBasis (List.ofFn fun i => grid i (σ i j))

theorem rota_iff (r : Nat) : Rota r ↔
    ∀ α (M : Matroid α) (grid : Fin r → Fin r → α), (∀ i, M.IsBasis (List.ofFn (grid i))) → M.CanArrange grid :=
  Iff.rfl

/-- Each row is a pair of opposite edges. -/
def oppositeEdges : Fin 3 → Fin 2 → Edge
  | 0, 0 => ab | 0, 1 => cd
  | 1, 0 => ac | 1, 1 => bd
  | 2, 0 => ad | 2, 1 => bc

/--
With two columns the statement is false. K4 has rank 3, as the first column is a basis, and the three rows are
independent. But of two columns one is always a triangle.
-/
theorem two_columns_fail :
    K4.IsBasis (List.ofFn fun i => oppositeEdges i 0) ∧ (∀ i, K4.Indep (List.ofFn (oppositeEdges i))) ∧
      ¬ K4.CanArrange oppositeEdges := by
  refine ⟨⟨show IsForest _ by decide, fun x => show ¬ IsForest _ by cases x <;> decide⟩,
    show ∀ i, IsForest _ by decide, fun ⟨σ, injective, bases⟩ => ?_⟩
  have triangle : ∀ x x' y y' z z', x ≠ x' → y ≠ y' → z ≠ z' →
      IsForest [oppositeEdges 0 x, oppositeEdges 1 y, oppositeEdges 2 z] →
      ¬ IsForest [oppositeEdges 0 x', oppositeEdges 1 y', oppositeEdges 2 z'] := by decide
  have different (i) : σ i 0 ≠ σ i 1 := (injective i).ne (by decide)
  exact triangle _ _ _ _ _ _ (different 0) (different 1) (different 2) (bases 0).1 (bases 1).1
