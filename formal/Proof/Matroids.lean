import Statement
import Proof.Lists

/-! The little matroid theory that the argument needs. -/

namespace Matroid

variable {α β : Type} (M : Matroid α)

/-- The order of a list does not matter. -/
theorem indep_congr {s t : List α} (same : s.Perm t) : M.Indep s ↔ M.Indep t :=
  ⟨fun h => M.subset h (same.nodup (M.nodup h)) same.symm.subset,
    fun h => M.subset h (same.symm.nodup (M.nodup h)) same.subset⟩

variable {M}

theorem IsBasis.length_le {basis s : List α} (isBasis : M.IsBasis basis) (indep : M.Indep s) :
    s.length ≤ basis.length :=
  Nat.le_of_not_lt fun longer =>
    have ⟨x, _, extended⟩ := M.augment isBasis.1 indep longer
    isBasis.2 x extended

theorem IsBasis.of_length_eq {basis s : List α} (isBasis : M.IsBasis basis) (indep : M.Indep s)
    (length : s.length = basis.length) : M.IsBasis s :=
  ⟨indep, fun _ extended => by have := isBasis.length_le extended; grind⟩

/--
The matroid in which a set is independent if its images under `f` are different and independent in `M`.
Elements with one image become parallel.
-/
def pullBack (M : Matroid α) (f : β → α) : Matroid β where
  Indep s := M.Indep (s.map f)
  empty := M.empty
  nodup indep := (M.nodup indep).of_map
  subset indep nodup within :=
    have injective := (M.nodup indep).injOn_of_map
    M.subset indep (nodup.map_of_injOn fun a ha b hb => injective a (within ha) b (within hb))
      (List.map_subset f within)
  augment := fun small large less => by
    obtain ⟨_, member, extended⟩ := M.augment small large (by simpa using less)
    obtain ⟨x, hx, rfl⟩ := List.mem_map.mp member
    exact ⟨x, hx, extended⟩

end Matroid
