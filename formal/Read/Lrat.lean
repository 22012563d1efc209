import Std.Tactic.BVDecide.LRAT.Parser
import Std.Sat.CNF.RelabelFin
import Read.Refusal

/-! `proof.lrat`, read by Lean's own parser and made ready for Lean's own checker. -/

open Std.Sat Std.Tactic.BVDecide

private def newId? : LRAT.IntAction → Option Nat
  | .addEmpty id _ | .addRup id .. | .addRat id .. => id
  | .del _ => none

/-- The checker numbers the lemmas itself, and passes over the numbers that they have. -/
private def requireWhole (premises : Nat) (steps : Array LRAT.IntAction) : Refusable Unit := do
  let mut next := premises + 1
  for step in steps do
    if let .del ids := step then
      if let some id := ids.find? (· ≥ next) then throw s!"the proof deletes clause {id} before it is there"
    let some id := newId? step | continue
    unless id = next do throw s!"the proof has clause {id} where clause {next} should be"
    if step matches .addEmpty .. then return
    next := next + 1
  throw "the proof is cut off before the empty clause"

/-- The checker knows only the premises' variables. A lemma holds without any other, since no hint can need it. -/
private def dropSpareLiterals (variables : Nat) : LRAT.IntAction → LRAT.IntAction
  | .addRup id clause hints => .addRup id (clause.filter (·.natAbs ≤ variables)) hints
  | step => step

def readLrat (formula : CNF Nat) (bytes : ByteArray) : Refusable (Array LRAT.IntAction) := do
  let steps ← within (fun _ => "the proof is cut off or malformed") (LRAT.parseLRATProof bytes)
  requireWhole formula.clauses.size steps
  return steps.map (dropSpareLiterals formula.numLiterals)
