import Proof.Greatest

/-!
Step 5. If the conjecture fails, one of the certificate's cases keeps a grid.
The cases for `k` disjoint rainbow bases are the leaves of a tree that splits on the first positions of their orders.
-/

structure Case (r : Nat) where
  name : String
  /-- The largest number of disjoint rainbow bases. -/
  rainbow : Nat
  order : List (Literal r)
  /-- The values of the positions that follow the columns. The manifest calls them `prefix`. -/
  branches : List (Literal r)

variable {r : Nat}

/-- The first `k` columns are bases. -/
def firstColumns (r k : Nat) : List (Literal r) :=
  ((List.finRange r).take k).map fun j => ⟨sorted (columnCells j), true⟩

theorem mem_take_finRange {j : Fin r} {k : Nat} : j ∈ (List.finRange r).take k ↔ j.val < k := by
  simp only [List.mem_take_iff_getElem, List.getElem_finRange, List.length_finRange]
  exact ⟨fun ⟨_, _, equal⟩ => by subst equal; simp; omega, fun _ => ⟨j, by omega, rfl⟩⟩

theorem Grid.says_firstColumns {M : Grid r} {k : Nat} :
    (∀ l ∈ firstColumns r k, M.Says l) ↔ ∀ j : Fin r, j.val < k → M.Indep (columnCells j) := by
  simp only [firstColumns, List.forall_mem_map, mem_take_finRange, Grid.Says, Grid.indep_sorted, iff_true]

/-- The grids with at most `k` disjoint rainbow bases. -/
def atMost (k : Nat) : Class r := fun M => ¬ M.HasPacking (k + 1)

/-- All that a case assumes of a grid. -/
structure Case.Keeps (c : Case r) (M : Grid r) : Prop where
  greatest : (atMost c.rainbow).greatest c.order M
  columns : ∀ l ∈ firstColumns r c.rainbow, M.Says l
  branches : ∀ l ∈ c.branches, M.Says l

def Case.Refuted (c : Case r) : Prop := ∀ M, ¬ c.Keeps M

/-- The cases fill the tree for `k` below the node where the orders start with `shared`, and have these `branches`. -/
inductive Covers (cases : List (Case r)) (k : Nat) : (shared branches : List (Literal r)) → Prop
  | leaf {c shared} : c ∈ cases → c.rainbow = k → shared <+: c.order → Covers cases k shared c.branches
  | split {shared branches} (l : Literal r) :
    Covers cases k (shared ++ [l]) (branches ++ [l]) → Covers cases k (shared ++ [l]) (branches ++ [l.not]) →
    Covers cases k shared branches

/-- Go down the tree, each time into the branch that the greatest grids take. -/
theorem Covers.keeps {cases : List (Case r)} {k : Nat} {shared branches : List (Literal r)} {N : Grid r}
    (covers : Covers cases k shared branches) (member : atMost k N)
    (atNode : ∀ M, (atMost k).greatest shared M → ∀ l ∈ firstColumns r k ++ branches, M.Says l) :
    ∃ c ∈ cases, ∃ M, c.Keeps M := by
  induction covers with
  | @leaf c shared listed rainbow starts =>
    subst rainbow
    obtain ⟨rest, order⟩ := starts
    obtain ⟨M, greatest⟩ := Class.exists_greatest member c.order
    have says := atNode M (Class.mem_of_greatest (order := rest) (by rwa [← Class.greatest_append, order]))
    exact ⟨c, listed, M, greatest, (List.forall_mem_append.mp says).1, (List.forall_mem_append.mp says).2⟩
  | @split shared branches l _ _ whereTrue whereFalse =>
    have atBranch (value : Literal r) (decided : ∀ M, ((atMost k).greatest shared).prefer l M → M.Says value) :
        ∀ M, (atMost k).greatest (shared ++ [l]) M → ∀ l ∈ firstColumns r k ++ (branches ++ [value]), M.Says l := by
      rw [Class.greatest_append, ← List.append_assoc]
      exact fun M left => List.forall_mem_append.mpr ⟨atNode M left.1, by simpa using decided M left⟩
    obtain decided | decided := ((atMost k).greatest shared).prefer_decides l
    · exact whereTrue (atBranch l decided)
    · exact whereFalse (atBranch l.not decided)

/-- If the cases for `k` are refuted, a grid with `k` disjoint rainbow bases has `k + 1`. -/
theorem Grid.HasPacking.succ {cases : List (Case r)} {k : Nat} {M : Grid r} (has : M.HasPacking k)
    (covers : Covers cases k (firstColumns r k) []) (refuted : ∀ c ∈ cases, c.Refuted) : M.HasPacking (k + 1) := by
  refine Classical.byContradiction fun noMore => ?_
  obtain ⟨p, columns⟩ := has.columns_first
  have member : atMost k (M.relabel p) := fun more => noMore more.of_relabel
  obtain ⟨c, listed, N, keeps⟩ := covers.keeps member fun _ greatest => by
    simpa using Class.greatest_says_all member (says_firstColumns.mpr columns) greatest
  exact refuted c listed N keeps

/-- **The conjecture follows from refuted cases that cover every `k` below `r`.** -/
theorem rota_of_cases {cases : List (Case r)} (covers : ∀ k < r, Covers cases k (firstColumns r k) [])
    (refuted : ∀ c ∈ cases, c.Refuted) : Rota r := by
  suffices ∀ k ≤ r, ∀ M : Grid r, M.HasPacking k from rota_of_packings (this r (Nat.le_refl r))
  intro k bound M
  induction k with
  | zero => exact ⟨[], rfl, ⟨by simp, .nil⟩, by simp⟩
  | succ k ih => exact (ih (by omega)).succ (covers k bound) refuted
