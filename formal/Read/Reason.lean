import Proof.Parts
import Read.Refusal

/-! A line of `reasons`: a rule's name, then its arguments. -/

variable {r : Nat} {c : Case r}

/-- The cubes that a case is known to exclude, by the ids of their parts. -/
abbrev Excluded (c : Case r) := Std.HashMap String { cube : Cube r // c.Excludes cube }

/-- The cells are numbered row by row. -/
private def cell? (word : String) : Option (Cell r) := do
  let n ← (← plainInteger? word).toNat?
  if inGrid : n / r < r ∧ n % r < r then return ⟨⟨n / r, inGrid.1⟩, ⟨n % r, inGrid.2⟩⟩ else none

private def readWitness (words : List String) : Refusable (Symmetry r) := do
  let images : Array (Cell r) := (words.filterMap cell?).toArray
  let map (cell : Cell r) := images.getD (cell.row * r + cell.column) cell
  let cells := allCells r
  if injective : words.length = r * r ∧ images.size = r * r ∧ (cells.map map).Nodup then
    if keepsRows : ∀ a ∈ cells, ∀ b ∈ cells, (map a).row = (map b).row ↔ a.row = b.row then
      return ⟨map, fun a b => injective.2.2.injOn_of_map a (mem_allCells a) b (mem_allCells b),
        fun a b => keepsRows a (mem_allCells a) b (mem_allCells b)⟩
    else throw "the witness is no symmetry of the claim"
  else throw s!"the witness is no permutation of the {r * r} points"

def readReason (girth : Nat) (needs : Excluded c) (line : String) : Refusable (Reason c) := do
  match line.splitOn " " with
  | ["augment"] => return .augment
  | ["hereditary"] => return .hereditary
  | ["empty"] => return .empty
  | ["exchange"] => return .exchange
  | ["span"] => return .span
  | ["girth"] => return .girth girth
  | ["row"] => return .row
  | ["column"] => return .column
  | ["packing"] => return .packing
  | ["prefix"] => return .branch
  | ["cube"] => return .cube
  | "lex" :: images => return .lex (← readWitness images)
  | ["part", id] =>
    let some ⟨cube, excluded⟩ := needs[id]? | throw s!"part {id} is missing from the parts that this one needs"
    return .part cube excluded
  | _ => throw s!"the claim has no rule {quoted line}"
