import Read.Formula
import Read.Lrat
import Read.Manifest
import Read.Reason
import Read.Sha256
import Read.Variables

/-! Runs the tests of steps 6 and 7 on the files of one part. Only the fact that its cube is excluded is kept. -/

open System (FilePath)
open Std.Tactic.BVDecide

variable {r : Nat} {c : Case r} {m : Type → Type} [Monad m]

/-- Reads a file of the certificate. The checks work in any monad, so they can do nothing else. -/
abbrev Files (m : Type → Type) := FilePath → m (Option ByteArray)

def Files.read (files : Files m) (folder : FilePath) (file : String) : ExceptT String m ByteArray := do
  let some bytes ← ExceptT.lift (files (folder / file)) | throw s!"{file} is missing"
  return bytes

def asText (file : String) (bytes : ByteArray) : Refusable String :=
  (String.fromUTF8? bytes).elim (throw s!"{file} is not text in UTF-8") pure

private def checkPremises (sets : Numbering r) (girth : Nat) (needs : Excluded c) (own : Cube r)
    (clauses : Array (List Int)) (reasons : Array String) : Refusable (Array (Premise sets c own)) := do
  if reasons.size > clauses.size then throw s!"there are more reasons than the {clauses.size} premises"
  clauses.mapIdxM fun i literals => within (fun _ => s!"premise {i + 1}") do
    let some line := reasons[i]? | throw "it has no reason"
    let clause ← literals.mapM sets.index
    let reason ← readReason girth needs line
    if accepted : reason.accepts own (sets.meaning clause) then return ⟨clause, reason, accepted⟩
    else match reason with
      | .lex _ => throw "the witness does not justify this lex-leader clause"
      | .part .. => throw s!"it is not the negated cube of {line}"
      | _ => throw s!"it is no instance of rule {quoted line} under this claim"

def checkPart (files : Files m) (sets : Numbering r) (girth : Nat) (earlier : Excluded c) (part : PartEntry) :
    ExceptT String m { cube : Cube r // c.Excludes cube } := within (fun _ => s!"part {part.id}") do
  let read (file : String) : ExceptT String m ByteArray := do
    let bytes ← files.read ("parts" / part.id) file
    unless part.digests.lookup file = sha256 bytes do throw s!"{file} does not match its digest in the manifest"
    return bytes
  unless (← read "objects").isEmpty do throw "the claim is that there is no counterexample, so none may be listed"
  let own ← sets.literals part.cube
  let needs : Excluded c := .ofList (part.needs.filterMap fun id => earlier[id]?.map (id, ·))
  let clauses ← readFormula (← asText "formula.cnf" (← read "formula.cnf"))
  let reasons := linesOf (← asText "reasons" (← read "reasons"))
  let premises ← checkPremises sets girth needs own clauses reasons.toArray
  let formula : Std.Sat.CNF Nat := ⟨premises.map (·.clause)⟩
  let proof ← readLrat formula (← read "proof.lrat")
  if checked : LRAT.check proof formula then return ⟨own, excludes_of_refutation premises checked⟩
  else throw "a step of the LRAT proof does not follow"
