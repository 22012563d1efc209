import Proof.Clause

/-!
Step 4. Any class of grids has members whose truth values along an order are lexicographically greatest.
No group is listed: go down the order, and keep the members that make each literal true, if there are any.
-/

abbrev Class (r : Nat) := Grid r → Prop

namespace Class

variable {r : Nat} {K : Class r} {M : Grid r}

/-- The members that say `l`, or all members if none does. -/
def prefer (K : Class r) (l : Literal r) : Class r := fun M => K M ∧ ∀ N, K N → N.Says l → M.Says l

/-- The members that are greatest along the order. -/
def greatest (K : Class r) (order : List (Literal r)) : Class r := order.foldl prefer K

theorem greatest_append (first rest : List (Literal r)) :
    K.greatest (first ++ rest) = (K.greatest first).greatest rest :=
  List.foldl_append

theorem mem_of_greatest {order : List (Literal r)} (h : K.greatest order M) : K M := by
  induction order generalizing K with
  | nil => exact h
  | cons l _ ih => exact (ih (K := K.prefer l) h).1

theorem exists_prefer (member : K M) (l : Literal r) : ∃ N, K.prefer l N := by
  by_cases some : ∃ N, K N ∧ N.Says l
  · obtain ⟨N, inK, says⟩ := some
    exact ⟨N, inK, fun _ _ _ => says⟩
  · exact ⟨M, member, fun N inK says => absurd ⟨N, inK, says⟩ some⟩

theorem exists_greatest (member : K M) (order : List (Literal r)) : ∃ N, K.greatest order N := by
  induction order generalizing K M with
  | nil => exact ⟨M, member⟩
  | cons l _ ih =>
    obtain ⟨N, preferred⟩ := exists_prefer member l
    exact ih preferred

/-- If some member makes the whole order true, so does every greatest one. -/
theorem greatest_says_all {order : List (Literal r)} {N : Grid r} (member : K N) (all : ∀ l ∈ order, N.Says l)
    (h : K.greatest order M) : ∀ l ∈ order, M.Says l := by
  induction order generalizing K with
  | nil => simp
  | cons l _ ih =>
    obtain ⟨first, rest⟩ := List.forall_mem_cons.mp all
    exact List.forall_mem_cons.mpr
      ⟨(mem_of_greatest (K := K.prefer l) h).2 N member first, ih (K := K.prefer l) ⟨member, fun _ _ _ => first⟩ rest h⟩

/-- The members that are left agree on the literal. -/
theorem prefer_decides (K : Class r) (l : Literal r) :
    (∀ M, K.prefer l M → M.Says l) ∨ (∀ M, K.prefer l M → M.Says l.not) := by
  grind [prefer, Grid.says_not]

end Class
