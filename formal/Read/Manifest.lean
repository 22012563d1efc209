import Lean.Data.Json.Parser
import Read.Refusal

/-! `manifest.json`, as docs/certificates.md defines it. Only a claim of the whole conjecture is read. -/

open Lean (Json)

structure CaseEntry where
  name : String
  rainbow : Nat
  order : List Int
  branches : List Int

structure PartEntry where
  id : String
  case : String
  /-- The digest of its case's order. -/
  order : String
  cube : List Int
  needs : List String
  /-- By the file's name. -/
  digests : List (String × String)

structure Manifest where
  rank : Nat
  girth : Nat
  cases : List CaseEntry
  parts : List PartEntry

def partFiles : List String := ["formula.cnf", "reasons", "proof.lrat", "objects"]

private def requireFields (json : Json) (known : List String) : Refusable Unit := do
  if let some name := (← json.getObj?).keys.find? (· ∉ known) then throw s!"unknown field {quoted name}"

private def field {α : Type} (json : Json) (name : String) (read : Json → Refusable α) : Refusable α := do
  let .ok value := json.getObjVal? name | throw s!"the field {name} is missing"
  within (fun _ => s!"field {name}") (read value)

private def listOf {α : Type} (read : Json → Refusable α) (json : Json) : Refusable (List α) := do
  (← json.getArr?).toList.mapM read

private def has (json : Json) (name : String) : Bool := (json.getObjVal? name).isOk

/-- An id is the name of a folder. -/
private def readId (json : Json) : Refusable String := do
  let id ← json.getStr?
  unless id ≠ "" && id.length ≤ 200 && id.all fun (c : Char) => c.isAlphanum || c = '_' || c = '-' do
    throw "expected letters, digits, \"_\" and \"-\""
  return id

/-- Returns the rank and the girth. -/
private def readClaim (json : Json) : Refusable (Nat × Nat) := do
  let kind ← field json "kind" Json.getStr?
  unless kind = "rota" do throw s!"it is of the kind {quoted kind}, and not about Rota's conjecture"
  requireFields json ["kind", "rank", "columns", "girth", "rainbow", "all"]
  let rank ← field json "rank" Json.getNat?
  let columns ← field json "columns" Json.getNat?
  let girth ← field json "girth" Json.getNat?
  discard (field json "all" Json.getBool?)
  unless 1 ≤ rank && rank ≤ 6 do throw "the rank must be from 1 to 6"
  if girth = 0 then throw "the girth must be at least 1"
  if columns > rank then throw "there are more columns than the rank"
  let restricted (how : String) : Refusable Unit := throw s!"it is restricted to {how}, so it is not the conjecture"
  if columns < rank then restricted s!"{columns} of {rank} columns"
  if girth > 2 then restricted s!"girth at least {girth}"
  if has json "rainbow" then restricted s!"the case of {← field json "rainbow" Json.getNat?} disjoint rainbow bases"
  return (rank, girth)

private def readCase (json : Json) : Refusable CaseEntry := do
  requireFields json ["name", "parameters", "order"]
  let name ← field json "name" Json.getStr?
  let order ← field json "order" (listOf Json.getInt?)
  let parameters ← field json "parameters" pure
  within (fun _ => s!"the parameters of case {name}") do
    requireFields parameters ["rainbow", "prefix"]
    let branches ← if has parameters "prefix" then field parameters "prefix" (listOf Json.getInt?) else pure []
    return { name, order, branches, rainbow := ← field parameters "rainbow" Json.getNat? }

private def readPart (json : Json) : Refusable PartEntry := do
  requireFields json ["id", "case", "order", "cube", "needs", "digests"]
  return {
    id := ← field json "id" readId
    case := ← field json "case" Json.getStr?
    order := ← field json "order" Json.getStr?
    cube := ← field json "cube" (listOf Json.getInt?)
    needs := ← field json "needs" (listOf readId)
    digests := ← field json "digests" fun digests => do
      requireFields digests partFiles
      partFiles.mapM fun file => return (file, ← field digests file Json.getStr?) }

def readManifest (text : String) : Refusable Manifest := do
  let json ← within (fun _ => "manifest.json is not JSON") (Json.parse (text.dropPrefix "\uFEFF").toString)
  within (fun _ => "manifest.json") do
    unless (← field json "format" Json.getStr?) = "isofree-certificate" do throw "it is of another format"
    match ← field json "version" Json.getNat? with
    | 1 => throw "the certificate is not trimmed: run `isofree verify DIR --trim OUT`, and check OUT"
    | 2 => pure ()
    | other => throw s!"it has format version {other}, and check-rota reads version 2"
    requireFields json ["format", "version", "claim", "count", "cases", "parts"]
    let (rank, girth) ← within (fun _ => "the claim") (readClaim (← field json "claim" pure))
    let count ← field json "count" Json.getNat?
    unless count = 0 do throw s!"its count is {count}, but a proof of the conjecture lists no counterexample"
    let cases ← field json "cases" (listOf readCase)
    return { rank, girth, cases, parts := ← field json "parts" (listOf readPart) }
