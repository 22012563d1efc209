import Proof.Parts
import Read.Refusal

/-! The certificate's variables: the sets of `r` cells in colexicographic order, then each smaller size in turn. -/

/-- The items come last first, and so do those of each set. -/
def colexSets {α : Type} : List α → Nat → List (List α)
  | _, 0 => [[]]
  | [], _ => []
  | last :: earlier, size + 1 => colexSets earlier (size + 1) ++ (colexSets earlier size).map (last :: ·)

def numbering (r : Nat) : Numbering r :=
  ((List.range (r + 1)).reverse.flatMap (colexSets (sorted (allCells r)))).toArray

variable {r : Nat}

/-- DIMACS counts variables from 1, and Lean from 0. -/
def Numbering.index (sets : Numbering r) (literal : Int) : Refusable (Nat × Bool) :=
  if literal = 0 || literal.natAbs > sets.size then throw s!"literal {literal} is of no variable of the claim"
  else return (literal.natAbs - 1, literal > 0)

def Numbering.literals (sets : Numbering r) (literals : List Int) : Refusable (List (Literal r)) :=
  sets.meaning <$> literals.mapM sets.index
