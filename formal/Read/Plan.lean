import Std.Data.HashSet
import Read.Manifest
import Read.Sha256

/-! The order in which to check the parts. A fault in how they fit together shows here, before the long work. -/

private def requireDifferent (what : String) (names : List String) : Refusable Unit :=
  discard <| names.foldlM (init := (∅ : Std.HashSet String)) fun seen name =>
    if name ∈ seen then throw s!"{what} {name} is listed twice" else return seen.insert name

def orderDigest (order : List Int) : String := sha256 (" ".intercalate (order.map toString)).toUTF8

private def requireFit (manifest : Manifest) : Refusable Unit := do
  requireDifferent "case" (manifest.cases.map (·.name))
  requireDifferent "part" (manifest.parts.map (·.id))
  let orders := Std.HashMap.ofList (manifest.cases.map fun c => (c.name, orderDigest c.order))
  let caseOf := Std.HashMap.ofList (manifest.parts.map fun part => (part.id, part.case))
  for part in manifest.parts do
    let some order := orders[part.case]? | throw s!"case {part.case}, of part {part.id}, is missing"
    unless part.order = order do throw s!"part {part.id} has a different order from its case {part.case}"
    for need in part.needs do
      let some case := caseOf[need]? | throw s!"part {need}, which part {part.id} needs, is missing"
      unless case = part.case do throw s!"part {part.id} needs part {need}, which is of another case"
  for c in manifest.cases do
    match manifest.parts.filter fun part => part.case = c.name && part.cube.isEmpty with
    | [] => throw s!"the root part of case {c.name}, with the empty cube, is missing"
    | [_] => pure ()
    | first :: second :: _ => throw s!"parts {first.id} and {second.id} are both the root of case {c.name}"

/-- Each part comes after those that it needs. A search lists them the other way round, so one pass mostly does. -/
def Manifest.plan (manifest : Manifest) : Refusable (Array PartEntry) := do
  requireFit manifest
  let mut planned := #[]
  let mut placed : Std.HashSet String := ∅
  for _ in manifest.parts do
    let before := planned.size
    for part in manifest.parts.reverse do
      if part.id ∈ placed || part.needs.any (· ∉ placed) then continue
      planned := planned.push part
      placed := placed.insert part.id
    if planned.size = before then break
  if let some part := manifest.parts.find? (·.id ∉ placed) then
    throw s!"the parts form a cycle, which part {part.id} depends on"
  return planned
