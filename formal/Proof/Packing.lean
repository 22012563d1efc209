import Proof.Grid

/-! Step 2. The conjecture holds if every grid has `r` disjoint rainbow bases. -/

variable {r : Nat}

/-- A rainbow set has one cell of each row. -/
def IsRainbow (s : List (Cell r)) : Prop := s.length = r ∧ (s.map Cell.row).Nodup
deriving Decidable

/-- A packing is a list of disjoint rainbow sets. -/
def IsPacking (sets : List (List (Cell r))) : Prop :=
  (∀ s ∈ sets, IsRainbow s) ∧ sets.Pairwise fun s t => ∀ cell ∈ s, cell ∉ t
deriving Decidable

/-- `M` has `k` disjoint rainbow bases. -/
def Grid.HasPacking (M : Grid r) (k : Nat) : Prop :=
  ∃ sets, sets.length = k ∧ IsPacking sets ∧ ∀ s ∈ sets, M.Indep s

theorem IsRainbow.meets_row {s : List (Cell r)} (rainbow : IsRainbow s) (i : Fin r) : ∃ j, ⟨i, j⟩ ∈ s := by
  obtain ⟨cell, member, rfl⟩ := List.mem_map.mp (rainbow.2.mem_of_length_eq (by simpa using rainbow.1) i)
  exact ⟨cell.column, member⟩

/-- In each row, some permutation takes the first columns to the cells of the packing. -/
theorem IsPacking.exists_permutation {sets : List (List (Cell r))} (packing : IsPacking sets) (i : Fin r) :
    ∃ σ : Fin r → Fin r, Function.Injective σ ∧ ∀ (j : Fin r) (_ : j.val < sets.length), ⟨i, σ j⟩ ∈ sets[j.val] := by
  obtain ⟨place, member⟩ := Classical.skolem.mp fun n : Fin sets.length =>
    (packing.1 sets[n.val] (List.getElem_mem _)).meets_row i
  have disjoint := List.pairwise_iff_getElem.mp packing.2
  have injective : Function.Injective place := fun m n equal => Fin.ext <| by
    have := disjoint m n m.isLt n.isLt
    have := disjoint n m n.isLt m.isLt
    have := member m
    have := member n
    grind
  obtain ⟨σ, permutation, values⟩ := (List.nodup_ofFn_of_injective injective).exists_permutation
  exact ⟨σ, permutation, fun j early => by simpa [values j (by simpa using early)] using member ⟨j, early⟩⟩

/-- The rows can be rearranged so that `k` disjoint rainbow bases become the first `k` columns. -/
theorem Grid.HasPacking.as_columns {M : Grid r} {k : Nat} (has : M.HasPacking k) :
    ∃ σ : Fin r → Fin r → Fin r, (∀ i, Function.Injective (σ i)) ∧
      ∀ j : Fin r, j.val < k → M.Indep (List.ofFn fun i => ⟨i, σ i j⟩) := by
  obtain ⟨sets, rfl, packing, indep⟩ := has
  obtain ⟨σ, spec⟩ := Classical.skolem.mp packing.exists_permutation
  refine ⟨σ, fun i => (spec i).1, fun j early => M.subset (indep sets[j.val] (List.getElem_mem _)) ?_ ?_⟩
  · exact List.nodup_ofFn_of_injective fun _ _ equal => congrArg Cell.row equal
  · intro _ member
    obtain ⟨i, rfl⟩ := List.mem_ofFn.mp member
    exact (spec i).2 j early

theorem rota_of_packings (packings : ∀ M : Grid r, M.HasPacking r) : Rota r := by
  intro α M entry bases
  obtain ⟨σ, injective, columns⟩ := (packings (Grid.ofBases M entry bases)).as_columns
  refine ⟨σ, injective, fun j => (bases j).of_length_eq ?_ (by simp)⟩
  simpa [Grid.ofBases, Matroid.pullBack, Function.comp_def] using columns j j.isLt
