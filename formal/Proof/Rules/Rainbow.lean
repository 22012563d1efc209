import Proof.Cases

/-! Step 6b. The rules that hold because a case has no `k + 1` disjoint rainbow bases. -/

namespace Rules

variable {r : Nat} {c : Case r} {M : Grid r} {clause : Clause r}

/-- Of `k + 1` disjoint rainbow sets, one is dependent. -/
def packing (c : Case r) (clause : Clause r) : Bool :=
  let sets := clause.negated
  sets.length = c.rainbow + 1 && IsPacking sets && clause.is (sets.map fun s => ⟨s, false⟩)

theorem packing_sound (keeps : c.Keeps M) (accepted : packing c clause) : M.Satisfies clause := by
  simp only [packing, Bool.and_eq_true, decide_eq_true_eq] at accepted
  obtain ⟨⟨length, isPacking⟩, same⟩ := accepted
  have notAll : ¬ ∀ s ∈ clause.negated, M.Indep s := fun all =>
    Class.mem_of_greatest keeps.greatest ⟨_, length, isPacking, all⟩
  obtain ⟨s, member, dependent⟩ : ∃ s ∈ clause.negated, ¬ M.Indep s := by simpa using notAll
  exact Clause.satisfied_of_is same ⟨_, List.mem_map_of_mem member, by simpa [Grid.Says] using dependent⟩

theorem isPacking_columns {columns : List (Fin r)} (different : columns.Nodup) :
    IsPacking (columns.map columnCells) := by
  refine ⟨List.forall_mem_map.mpr fun j _ => ⟨by simp [columnCells], ?_⟩, ?_⟩
  · simpa [columnCells, Function.comp_def] using List.nodup_ofFn_of_injective (f := fun i : Fin r => i) fun _ _ => id
  · exact List.pairwise_map.mpr (different.imp fun _ => by grind [mem_columnCells])

/-- The first `k` columns are bases. Another would make `k + 1` disjoint ones. -/
theorem indep_column_iff (keeps : c.Keeps M) (j : Fin r) : M.Indep (columnCells j) ↔ j.val < c.rainbow := by
  have first := Grid.says_firstColumns.mp keeps.columns
  refine ⟨fun indep => Decidable.byContradiction fun late => ?_, first j⟩
  let columns := j :: (List.finRange r).take c.rainbow
  have different : columns.Nodup :=
    List.nodup_cons.mpr ⟨by rwa [mem_take_finRange], (List.nodup_finRange r).sublist (List.take_sublist ..)⟩
  refine Class.mem_of_greatest keeps.greatest ⟨_, ?_, isPacking_columns different, List.forall_mem_map.mpr ?_⟩
  · simp [columns]; omega
  · exact List.forall_mem_cons.mpr ⟨indep, fun i early => first i (mem_take_finRange.mp early)⟩

def column (c : Case r) (clause : Clause r) : Bool :=
  clause.isUnitOf ((List.finRange r).map fun j => ⟨sorted (columnCells j), j.val < c.rainbow⟩)

theorem column_sound (keeps : c.Keeps M) (accepted : column c clause) : M.Satisfies clause :=
  Clause.satisfied_of_isUnitOf accepted <| List.forall_mem_map.mpr fun j _ => by
    simpa [Grid.Says] using indep_column_iff keeps j

end Rules
