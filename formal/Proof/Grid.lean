import Proof.Matroids

/-! Step 1. Any `r` bases give a matroid on the cells of an `r` by `r` grid, so only those need be searched. -/

structure Cell (r : Nat) where
  row : Fin r
  column : Fin r
deriving DecidableEq

variable {r : Nat}

def rowCells (i : Fin r) : List (Cell r) := List.ofFn fun j => ⟨i, j⟩

def columnCells (j : Fin r) : List (Cell r) := List.ofFn fun i => ⟨i, j⟩

def allCells (r : Nat) : List (Cell r) := (List.finRange r).flatMap rowCells

@[simp] theorem mem_rowCells {i : Fin r} {cell : Cell r} : cell ∈ rowCells i ↔ cell.row = i := by
  cases cell; simp [rowCells, eq_comm]

@[simp] theorem mem_columnCells {j : Fin r} {cell : Cell r} : cell ∈ columnCells j ↔ cell.column = j := by
  cases cell; simp [columnCells, eq_comm]

theorem mem_allCells (cell : Cell r) : cell ∈ allCells r := by simp [allCells]

/-- A matroid of rank `r` on the cells, whose rows are bases. -/
structure Grid (r : Nat) extends Matroid (Cell r) where
  row_indep : ∀ i, Indep (rowCells i)
  length_le : ∀ {s}, Indep s → s.length ≤ r

/-- Each cell stands for its entry. An element in no row is dropped, and one in several rows has a copy in each. -/
def Grid.ofBases {α : Type} (M : Matroid α) (entry : Fin r → Fin r → α)
    (bases : ∀ i, M.IsBasis (List.ofFn (entry i))) : Grid r where
  toMatroid := M.pullBack fun cell => entry cell.row cell.column
  row_indep i := by simpa [Matroid.pullBack, rowCells, Function.comp_def] using (bases i).1
  length_le {s} indep := by
    cases s with
    | nil => simp
    | cons cell _ => simpa using (bases cell.row).length_le indep
