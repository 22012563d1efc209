import Proof.Packing

/-! Step 3. Permuting the rows, and the cells within rows, turns a counterexample into a counterexample. -/

structure Symmetry (r : Nat) where
  map : Cell r → Cell r
  injective : ∀ a b, map a = map b → a = b
  keeps_rows : ∀ a b, (map a).row = (map b).row ↔ a.row = b.row

variable {r : Nat}

/-- The grid that says of each set what `M` says of its image. -/
def Grid.relabel (M : Grid r) (p : Symmetry r) : Grid r where
  toMatroid := M.pullBack p.map
  row_indep i := by
    refine M.subset (M.row_indep (p.map ⟨i, i⟩).row) ?_ ?_
    · exact (M.nodup (M.row_indep i)).map_of_injOn fun a _ b _ => p.injective a b
    · intro _ member
      obtain ⟨cell, inRow, rfl⟩ := List.mem_map.mp member
      simpa [p.keeps_rows] using inRow
  length_le indep := by simpa using M.length_le indep

theorem IsRainbow.image {s : List (Cell r)} (rainbow : IsRainbow s) (p : Symmetry r) : IsRainbow (s.map p.map) := by
  simpa [IsRainbow, List.Nodup, List.pairwise_map, p.keeps_rows] using rainbow

theorem IsPacking.image {sets : List (List (Cell r))} (packing : IsPacking sets) (p : Symmetry r) :
    IsPacking (sets.map (·.map p.map)) := by
  refine ⟨List.forall_mem_map.mpr fun s member => (packing.1 s member).image p, ?_⟩
  refine List.pairwise_map.mpr (packing.2.imp fun disjoint => ?_)
  have := p.injective
  grind

/-- Relabelling brings no new packing. -/
theorem Grid.HasPacking.of_relabel {M : Grid r} {p : Symmetry r} {k : Nat} (has : (M.relabel p).HasPacking k) :
    M.HasPacking k :=
  have ⟨sets, length, packing, indep⟩ := has
  ⟨sets.map (·.map p.map), by simpa using length, packing.image p, by rwa [List.forall_mem_map]⟩

/-- Some relabelling has `k` disjoint rainbow bases as its first `k` columns. -/
theorem Grid.HasPacking.columns_first {M : Grid r} {k : Nat} (has : M.HasPacking k) :
    ∃ p : Symmetry r, ∀ j : Fin r, j.val < k → (M.relabel p).Indep (columnCells j) := by
  obtain ⟨σ, injective, columns⟩ := has.as_columns
  refine ⟨⟨fun cell => ⟨cell.row, σ cell.row cell.column⟩, ?_, fun _ _ => Iff.rfl⟩, fun j early => ?_⟩
  · rintro ⟨i, j⟩ ⟨i', j'⟩ equal
    obtain ⟨rfl, same⟩ := Cell.mk.inj equal
    exact congrArg _ (injective i same)
  · simpa [Grid.relabel, Matroid.pullBack, columnCells, Function.comp_def] using columns j early
