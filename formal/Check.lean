import Check.Cover
import Check.Part
import Read.Plan

/-! The checker. Its type is the guarantee: whatever the files hold, it returns a rank only with a proof. -/

variable {r : Nat} {m : Type → Type} [Monad m]

private def readCase (sets : Numbering r) (entry : CaseEntry) : Refusable (Case r) :=
  within (fun _ => s!"case {entry.name}") do
    return { entry with order := ← sets.literals entry.order, branches := ← sets.literals entry.branches }

private def refuteCase (files : Files m) (sets : Numbering r) (girth : Nat) (parts : Array PartEntry)
    (c : Case r) : ExceptT String m (PLift c.Refuted) := do
  let mut excluded : Excluded c := ∅
  for part in parts do
    excluded := excluded.insert part.id (← checkPart files sets girth excluded part)
  for result in excluded.values do
    if let ⟨[], excludes⟩ := result then return ⟨excludes.refuted⟩
  throw s!"case {c.name} has no root part"

/-- `onRefuted` is told the name of each case as it ends. -/
def checkCertificate (files : Files m) (onRefuted : String → m Unit) : ExceptT String m { r : Nat // Rota r } := do
  let manifest ← readManifest (← asText "manifest.json" (← files.read "." "manifest.json"))
  let sets := numbering manifest.rank
  let cases ← (manifest.cases.mapM (readCase sets) : Refusable _)
  let ⟨covered⟩ ← checkCover cases
  let parts ← manifest.plan
  let ⟨refuted⟩ ← showForAll (items := cases) fun c =>
    refuteCase files sets manifest.girth (parts.filter (·.case = c.name)) c <* ExceptT.lift (onRefuted c.name)
  return ⟨manifest.rank, rota_of_cases covered refuted⟩
