import Proof.Symmetry

/-! The language of the certificate: literals say that a set of cells is independent, or that it is not. -/

structure Literal (r : Nat) where
  cells : List (Cell r)
  isIndep : Bool
deriving DecidableEq

/-- Literals of which one must hold. -/
abbrev Clause (r : Nat) := List (Literal r)

variable {r : Nat}

def Literal.not (l : Literal r) : Literal r := ⟨l.cells, !l.isIndep⟩

def Grid.Says (M : Grid r) (l : Literal r) : Prop := M.Indep l.cells ↔ l.isIndep

def Grid.Satisfies (M : Grid r) (clause : Clause r) : Prop := ∃ l ∈ clause, M.Says l

@[simp] theorem Grid.says_not {M : Grid r} {l : Literal r} : M.Says l.not ↔ ¬ M.Says l := by
  grind [Grid.Says, Literal.not]

/-- A negative literal is a hypothesis. -/
theorem Grid.satisfies_of_imp {M : Grid r} {s : List (Cell r)} {rest : Clause r} (h : M.Indep s → M.Satisfies rest) :
    M.Satisfies (⟨s, false⟩ :: rest) := by
  by_cases indep : M.Indep s
  · exact (h indep).imp fun _ => And.imp_left (List.mem_cons_of_mem _)
  · exact ⟨_, List.mem_cons_self, by simpa [Grid.Says] using indep⟩

/-- One spelling for each set, with the last cell first, so that sets can be compared as lists. -/
def sorted (s : List (Cell r)) : List (Cell r) :=
  s.mergeSort fun a b => b.row < a.row || b.row = a.row && b.column ≤ a.column

@[simp] theorem Grid.indep_sorted {M : Grid r} {s : List (Cell r)} : M.Indep (sorted s) ↔ M.Indep s :=
  M.indep_congr (List.mergeSort_perm _ _)

def Literal.image (l : Literal r) (p : Symmetry r) : Literal r := ⟨sorted (l.cells.map p.map), l.isIndep⟩

theorem Grid.says_image {M : Grid r} {l : Literal r} {p : Symmetry r} :
    M.Says (l.image p) ↔ (M.relabel p).Says l := by
  simp only [Grid.Says, Literal.image, Grid.indep_sorted]
  rfl

/-- The sets that the clause has as dependent. -/
def Clause.negated (clause : Clause r) : List (List (Cell r)) := (clause.filter (!·.isIndep)).map (·.cells)

/-- The two have the same literals, in any order. -/
def Clause.is (clause expected : Clause r) : Bool := expected ⊆ clause ∧ clause ⊆ expected

theorem Clause.satisfied_of_is {M : Grid r} {clause expected : Clause r} (same : clause.is expected)
    (satisfied : M.Satisfies expected) : M.Satisfies clause :=
  have ⟨l, member, says⟩ := satisfied
  ⟨l, (of_decide_eq_true same).1 member, says⟩

/-- The clause is one of these literals alone. -/
def Clause.isUnitOf (clause : Clause r) (literals : List (Literal r)) : Bool := literals.any fun l => clause.is [l]

theorem Clause.satisfied_of_isUnitOf {M : Grid r} {clause : Clause r} {literals : List (Literal r)}
    (unit : clause.isUnitOf literals) (says : ∀ l ∈ literals, M.Says l) : M.Satisfies clause :=
  have ⟨l, member, same⟩ := List.any_eq_true.mp unit
  satisfied_of_is same ⟨l, by simp, says l member⟩
