import Std.Tactic.BVDecide.LRAT.Checker
import Proof.Rules.Matroid
import Proof.Rules.Rainbow
import Proof.Rules.Lex

/-!
Step 7. A part shows that its case keeps no grid within its cube: such a grid would satisfy every premise, and an LRAT
proof refutes them. A part with the empty cube refutes the case.
-/

open Std.Sat Std.Tactic.BVDecide

variable {r : Nat}

/-- Literals that all hold. -/
abbrev Cube (r : Nat) := List (Literal r)

def Case.Excludes (c : Case r) (cube : Cube r) : Prop := ∀ M, c.Keeps M → ¬ ∀ l ∈ cube, M.Says l

theorem Case.Excludes.refuted {c : Case r} (excludes : c.Excludes []) : c.Refuted :=
  fun M keeps => excludes M keeps (by simp)

/-- A line of `reasons`. A `part` is one that has been checked before, so there can be no cycle. -/
inductive Reason (c : Case r)
  | empty | hereditary | augment | exchange | span | girth (least : Nat) | row
  | column | packing | branch | lex (witness : Symmetry r)
  | cube | part (other : Cube r) (excluded : c.Excludes other)

def Reason.accepts {c : Case r} (own : Cube r) (clause : Clause r) : Reason c → Bool
  | empty => Rules.empty clause
  | hereditary => Rules.hereditary clause
  | augment => Rules.augment clause
  | exchange => Rules.exchange clause
  | span => Rules.span clause
  | girth least => Rules.girth least clause
  | row => Rules.row clause
  | column => Rules.column c clause
  | packing => Rules.packing c clause
  | branch => clause.isUnitOf c.branches
  | lex witness => Rules.lex witness c.order clause
  | cube => clause.isUnitOf own
  | part other _ => clause.is (other.map Literal.not)

theorem Reason.accepts_sound {c : Case r} {M : Grid r} {own : Cube r} {clause : Clause r} (keeps : c.Keeps M)
    (inCube : ∀ l ∈ own, M.Says l) : (reason : Reason c) → reason.accepts own clause → M.Satisfies clause
  | empty, accepted => Rules.empty_sound accepted
  | hereditary, accepted => Rules.hereditary_sound accepted
  | augment, accepted | exchange, accepted => Rules.exchangeWhere_sound accepted
  | span, accepted => Rules.span_sound accepted
  | girth _, accepted => Rules.girth_sound accepted
  | row, accepted => Rules.row_sound accepted
  | column, accepted => Rules.column_sound keeps accepted
  | packing, accepted => Rules.packing_sound keeps accepted
  | branch, accepted => Clause.satisfied_of_isUnitOf accepted keeps.branches
  | lex _, accepted => Rules.lex_sound keeps accepted
  | cube, accepted => Clause.satisfied_of_isUnitOf accepted inCube
  | part other excluded, accepted => by
    obtain ⟨l, member, isFalse⟩ : ∃ l ∈ other, ¬ M.Says l := by simpa using excluded M keeps
    exact Clause.satisfied_of_is accepted ⟨_, List.mem_map_of_mem member, by simpa using isFalse⟩

/-- The set that each variable stands for. Any such table will do, so the numbering needs no proof. -/
abbrev Numbering (r : Nat) := Array (List (Cell r))

def Numbering.meaning (sets : Numbering r) (clause : CNF.Clause Nat) : Clause r :=
  clause.map fun (index, sign) => ⟨sets.getD index [], sign⟩

/-- A clause on numbered variables that some rule accepts. -/
structure Premise (sets : Numbering r) (c : Case r) (own : Cube r) where
  clause : CNF.Clause Nat
  justified : ∃ reason : Reason c, reason.accepts own (sets.meaning clause)

/-- **A part whose proof passes Lean's LRAT checker excludes its cube.** -/
theorem excludes_of_refutation {sets : Numbering r} {c : Case r} {own : Cube r} {proof : Array LRAT.IntAction}
    (premises : Array (Premise sets c own)) (checked : LRAT.check proof ⟨premises.map (·.clause)⟩) :
    c.Excludes own := by
  intro M keeps inCube
  classical
  let values (index : Nat) : Bool := M.Indep (sets.getD index [])
  have satisfied (premise : Premise sets c own) : premise.clause.eval values := by
    obtain ⟨reason, accepted⟩ := premise.justified
    obtain ⟨_, member, says⟩ := reason.accepts_sound keeps inCube accepted
    obtain ⟨⟨index, sign⟩, inClause, rfl⟩ := List.mem_map.mp member
    exact List.any_eq_true.mpr ⟨_, inClause, by cases sign <;> simpa [values, Grid.Says] using says⟩
  have unsatisfied := LRAT.check_sound _ _ checked values
  simp [CNF.eval, satisfied] at unsatisfied
