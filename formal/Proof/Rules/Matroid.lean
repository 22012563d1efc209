import Proof.Clause

/-! Step 6a. The rules that hold in every grid. Each is a test on a clause, and a lemma that the test is sound. -/

namespace Rules

variable {r : Nat} {M : Grid r} {clause : Clause r}

/-- The empty set is independent. -/
def empty (clause : Clause r) : Bool := clause.is [⟨[], true⟩]

theorem empty_sound (accepted : empty clause) : M.Satisfies clause :=
  Clause.satisfied_of_is accepted (by simpa [Grid.Satisfies, Grid.Says] using M.empty)

/-- The rows are independent. -/
def row (clause : Clause r) : Bool := clause.isUnitOf ((List.finRange r).map fun i => ⟨sorted (rowCells i), true⟩)

theorem row_sound (accepted : row clause) : M.Satisfies clause :=
  Clause.satisfied_of_isUnitOf accepted (List.forall_mem_map.mpr fun i _ => by simpa [Grid.Says] using M.row_indep i)

/-- Sets smaller than the girth are independent. A girth of 2 is no restriction, since each cell lies in a row. -/
def girth (least : Nat) : Clause r → Bool
  | [⟨[], true⟩] => true
  | [⟨[_], true⟩] => least = 2
  | _ => false

theorem girth_sound {least : Nat} (accepted : girth least clause) : M.Satisfies clause := by
  unfold girth at accepted
  split at accepted
  · simpa [Grid.Satisfies, Grid.Says] using M.empty
  next cell => simpa [Grid.Satisfies, Grid.Says] using M.subset (s := [cell]) (M.row_indep cell.row) (by simp) (by simp)
  · contradiction

/-- An independent set stays so when it loses a cell. -/
def hereditary (clause : Clause r) : Bool :=
  clause.negated.any fun s => s.any fun cell => clause.is [⟨s, false⟩, ⟨s.erase cell, true⟩]

theorem hereditary_sound (accepted : hereditary clause) : M.Satisfies clause := by
  simp only [hereditary, List.any_eq_true] at accepted
  obtain ⟨s, _, cell, _, same⟩ := accepted
  refine Clause.satisfied_of_is same <| Grid.satisfies_of_imp fun indep => ?_
  simpa [Grid.Satisfies, Grid.Says] using M.subset indep ((M.nodup indep).erase cell) List.erase_subset

/-- `s` stays independent with some cell of `pool`. -/
def additions (s pool : List (Cell r)) : Clause r := (pool.filter (· ∉ s)).map fun cell => ⟨sorted (cell :: s), true⟩

theorem satisfies_additions {s t pool : List (Cell r)} (small : M.Indep s) (large : M.Indep t)
    (less : s.length < t.length) (within : t ⊆ pool) : M.Satisfies (additions s pool) := by
  obtain ⟨cell, member, extended⟩ := M.augment small large less
  have new : cell ∉ s := (List.nodup_cons.mp (M.nodup extended)).1
  exact ⟨_, List.mem_map_of_mem (a := cell) (by simp [within member, new]), by simpa [Grid.Says] using extended⟩

/-- An independent set takes a cell from any larger one. `fits` says which pairs of sets the rule is for. -/
def exchangeWhere (fits : List (Cell r) → List (Cell r) → Bool) (clause : Clause r) : Bool :=
  let sets := clause.negated
  sets.any fun s => sets.any fun t =>
    s.length < t.length && fits s t && clause.is (⟨s, false⟩ :: ⟨t, false⟩ :: additions s t)

theorem exchangeWhere_sound {fits} (accepted : exchangeWhere fits clause) : M.Satisfies clause := by
  simp only [exchangeWhere, List.any_eq_true, Bool.and_eq_true, decide_eq_true_eq] at accepted
  obtain ⟨s, _, t, _, ⟨less, _⟩, same⟩ := accepted
  exact Clause.satisfied_of_is same <| Grid.satisfies_of_imp fun small => Grid.satisfies_of_imp fun large =>
    satisfies_additions small large less (List.Subset.refl t)

def exchange (clause : Clause r) : Bool := exchangeWhere (fun _ _ => true) clause

/-- The exchange from X + b + c to X + a. -/
def augment (clause : Clause r) : Bool :=
  exchangeWhere (fun s t => t.length = s.length + 1 && clause.length = 4) clause

/-- An independent set of fewer than `r` cells takes another, for it takes one from a row. -/
def span (clause : Clause r) : Bool :=
  clause.negated.any fun s => s.length < r && clause.is (⟨s, false⟩ :: additions s (allCells r))

theorem span_sound (accepted : span clause) : M.Satisfies clause := by
  simp only [span, List.any_eq_true, Bool.and_eq_true, decide_eq_true_eq] at accepted
  obtain ⟨s, _, less, same⟩ := accepted
  exact Clause.satisfied_of_is same <| Grid.satisfies_of_imp fun small =>
    satisfies_additions small (M.row_indep ⟨0, by omega⟩) (by simpa [rowCells] using less)
      fun cell _ => mem_allCells cell

end Rules
