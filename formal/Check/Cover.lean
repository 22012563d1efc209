import Proof.Cases
import Read.Refusal

/-! Finds the tree of step 5 in the cases of a manifest, or says what is wrong with them. -/

variable {r : Nat}

/-- Each step of a check hands on a proof of what it has shown. Proofs cost nothing when the program runs. -/
def showForAll {m : Type → Type} [Monad m] {α : Type} {P : α → Prop} (check : (a : α) → m (PLift (P a))) :
    (items : List α) → m (PLift (∀ a ∈ items, P a))
  | [] => return ⟨by simp⟩
  | a :: rest => do
    let ⟨first⟩ ← check a
    let ⟨others⟩ ← showForAll check rest
    return ⟨List.forall_mem_cons.mpr ⟨first, others⟩⟩

/-- `depth` bounds the number of splits below this node. -/
private def checkTree (cases : List (Case r)) (k depth : Nat) (shared branches : List (Literal r)) :
    Refusable (PLift (Covers cases k shared branches)) := do
  let below := cases.filter fun c => c.rainbow = k && branches.isPrefixOf c.branches
  let some first := below.head? | throw s!"the sub-cases of rainbow {k} leave a gap at position {shared.length}"
  if isLeaf : ∃ c ∈ cases, c.rainbow = k ∧ shared <+: c.order ∧ c.branches = branches then
    if let _ :: second :: _ := below then throw s!"the prefixes of cases {first.name} and {second.name} overlap"
    return ⟨have ⟨_, listed, rainbow, starts, same⟩ := isLeaf; same ▸ .leaf listed rainbow starts⟩
  else
    match depth, first.order[shared.length]? with
    | depth + 1, some l =>
      if let some other := below.find? (·.order[shared.length]? ≠ l) then
        throw s!"the orders of cases {first.name} and {other.name} disagree at position {shared.length + 1}"
      let ⟨whereTrue⟩ ← checkTree cases k depth (shared ++ [l]) (branches ++ [l])
      let ⟨whereFalse⟩ ← checkTree cases k depth (shared ++ [l]) (branches ++ [l.not])
      return ⟨.split l whereTrue whereFalse⟩
    | _, _ => throw s!"the order of case {first.name} ends early"

def checkCover (cases : List (Case r)) : Refusable (PLift (∀ k < r, Covers cases k (firstColumns r k) [])) := do
  for c in cases do
    unless c.rainbow < r do throw s!"case {c.name} has rainbow {c.rainbow}, which is outside the claim"
    unless (firstColumns r c.rainbow).isPrefixOf c.order do
      throw s!"the order of case {c.name} does not start with its first {c.rainbow} columns"
    unless (c.branches.map (·.cells)).isPrefixOf ((c.order.drop c.rainbow).map (·.cells)) do
      throw s!"the prefix of case {c.name} does not follow its order"
  let depth := (cases.map (·.branches.length)).foldl max 0
  let ⟨covered⟩ ← showForAll (items := List.range r) fun k => do
    unless cases.any (·.rainbow = k) do throw s!"the case of exactly {k} disjoint rainbow bases is missing"
    checkTree cases k depth (firstColumns r k) []
  return ⟨fun k less => covered k (List.mem_range.mpr less)⟩
