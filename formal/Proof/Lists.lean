/-! Facts about lists without repeats that Lean's own library lacks. -/

namespace List

variable {α β : Type}

theorem Nodup.of_map {f : α → β} {s : List α} (h : (s.map f).Nodup) : s.Nodup :=
  (pairwise_map.mp h).imp fun different equal => different (congrArg f equal)

theorem Nodup.map_of_injOn {f : α → β} {s : List α} (h : s.Nodup)
    (injective : ∀ a ∈ s, ∀ b ∈ s, f a = f b → a = b) : (s.map f).Nodup :=
  pairwise_map.mpr <| h.imp_of_mem fun ha hb different equal => different (injective _ ha _ hb equal)

theorem Nodup.injOn_of_map {f : α → β} {s : List α} (h : (s.map f).Nodup) :
    ∀ a ∈ s, ∀ b ∈ s, f a = f b → a = b := by
  induction s with
  | nil => simp
  | cons x s ih => grind

theorem nodup_ofFn_of_injective {n : Nat} {f : Fin n → α} (injective : Function.Injective f) : (ofFn f).Nodup := by
  refine pairwise_iff_getElem.mpr fun i j _ _ less equal => ?_
  simp only [List.getElem_ofFn] at equal
  have := Fin.mk.inj (injective equal)
  omega

/-- The pigeonhole principle: `n` different numbers below `n` are all of them. -/
theorem Nodup.mem_of_length_eq {n : Nat} {s : List (Fin n)} (h : s.Nodup) (length : s.length = n) (i : Fin n) :
    i ∈ s := by
  refine Decidable.byContradiction fun missing => ?_
  have := (nodup_cons.mpr ⟨missing, h⟩).length_le_of_subset (l₂ := finRange n) fun j _ => mem_finRange j
  simp only [length_cons, length_finRange] at this
  omega

/-- Different numbers below `n` are the first values of some permutation: list the others after them. -/
theorem Nodup.exists_permutation {n : Nat} {s : List (Fin n)} (h : s.Nodup) :
    ∃ σ : Fin n → Fin n, Function.Injective σ ∧ ∀ (j : Fin n) (_ : j.val < s.length), σ j = s[j.val] := by
  let all := s ++ (finRange n).filter (· ∉ s)
  have nodup : all.Nodup := nodup_append.mpr ⟨h, (nodup_finRange n).filter _, by grind⟩
  have long : n ≤ all.length := by
    simpa using (nodup_finRange n).length_le_of_subset (l₂ := all) fun j _ => by grind
  exact ⟨fun j => all[j.val], fun i j equal => Fin.ext ((getElem_inj nodup).mp equal),
    fun j early => getElem_append_left early⟩

end List
