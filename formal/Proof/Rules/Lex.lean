import Proof.Cases

/-! Step 6c. The rule that breaks symmetry: a grid that made the clause false would have a greater relabelling. -/

namespace Rules

variable {r : Nat}

/--
Takes the clause as false, and walks along the order while the grid and its relabelling are tied. There a false literal
has a false image, and a true image comes from a true literal. What is thus found to be false joins the clause.
It accepts at a false literal with a true image.
-/
def lex (p : Symmetry r) : (order : List (Literal r)) → Clause r → Bool
  | [], _ => false
  | l :: order, clause =>
    let image := l.image p
    if image = l then lex p order clause
    else if l ∈ clause then image.not ∈ clause || lex p order (image :: clause)
    else image.not ∈ clause && lex p order (l.not :: clause)

/-- `K` is what is left of the class at this position. As long as the two are tied, it holds the relabelling. -/
theorem lex_walk {p : Symmetry r} {M : Grid r} {K : Class r} {order : List (Literal r)} {clause : Clause r}
    (greatest : K.greatest order M) (rival : K (M.relabel p)) (allFalse : ∀ l ∈ clause, ¬ M.Says l) :
    lex p order clause = false := by
  induction order generalizing K clause with
  | nil => rfl
  | cons l order ih =>
    have best := (Class.mem_of_greatest (K := K.prefer l) greatest).2
    have notBeaten : M.Says (l.image p) → M.Says l := fun says => best _ rival (Grid.says_image.mp says)
    have tied (tie : M.Says l → M.Says (l.image p)) {clause} := ih (K := K.prefer l) (clause := clause) greatest
      ⟨rival, fun N member says => Grid.says_image.mp (tie (best N member says))⟩
    have imageTrue : (l.image p).not ∈ clause → M.Says (l.image p) := fun member => by simpa using allFalse _ member
    simp only [lex]
    split
    next fixed => exact tied (by simp [fixed]) allFalse
    split
    next member =>
      have isFalse := allFalse l member
      rw [tied (absurd · isFalse) (List.forall_mem_cons.mpr ⟨mt notBeaten isFalse, allFalse⟩)]
      simpa using mt (notBeaten ∘ imageTrue) isFalse
    next =>
      simp only [Bool.and_eq_false_imp, decide_eq_true_eq]
      exact fun member => tied (fun _ => imageTrue member)
        (List.forall_mem_cons.mpr ⟨by simpa using notBeaten (imageTrue member), allFalse⟩)

theorem lex_sound {c : Case r} {M : Grid r} {p : Symmetry r} {clause : Clause r} (keeps : c.Keeps M)
    (accepted : lex p c.order clause) : M.Satisfies clause := by
  refine Classical.byContradiction fun unsatisfied => ?_
  have rival : atMost c.rainbow (M.relabel p) := fun more => Class.mem_of_greatest keeps.greatest more.of_relabel
  simp [lex_walk keeps.greatest rival fun l member says => unsatisfied ⟨l, member, says⟩] at accepted

end Rules
