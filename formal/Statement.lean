/-! Rota's basis conjecture. This file is all that you need to read to know what is proved. -/

/-- A matroid on the elements `α`, given by its finite independent sets. A set is a list without repeats. -/
structure Matroid (α : Type) where
  Indep : List α → Prop
  empty : Indep []
  nodup : ∀ {s}, Indep s → s.Nodup
  subset : ∀ {s t}, Indep t → s.Nodup → s ⊆ t → Indep s
  augment : ∀ {s t}, Indep s → Indep t → s.length < t.length → ∃ x ∈ t, Indep (x :: s)

/-- A basis is an independent set that no element extends. -/
def Matroid.IsBasis {α} (M : Matroid α) (s : List α) : Prop :=
  M.Indep s ∧ ∀ x, ¬ M.Indep (x :: s)

/--
Write `r` bases of a matroid of rank `r` as the rows of a grid. They may share elements.
Then each row `i` can be rearranged, by a permutation `σ i`, so that every column is a basis too.
-/
def Rota (r : Nat) : Prop :=
  ∀ (α : Type) (M : Matroid α) (grid : Fin r → Fin r → α),
    (∀ i, M.IsBasis (List.ofFn (grid i))) →
    ∃ σ : Fin r → Fin r → Fin r, (∀ i, Function.Injective (σ i)) ∧
      ∀ j, M.IsBasis (List.ofFn fun i => grid i (σ i j))
