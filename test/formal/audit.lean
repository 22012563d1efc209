import Lean
import Examples
import Main

/-! Fails unless all that formal/ declares rests on Lean's three standard axioms, and runs as it is written.
Run it from there. -/

open Lean

-- A control's declarations go here.

run_meta do
  let env ← getEnv
  for path in ← System.FilePath.walkDir "." (pure <| ·.fileName ≠ ".lake") do
    let module := (path.withExtension "").components.tail.foldl Name.str .anonymous
    if path.extension = "lean" && module ∉ env.header.moduleNames then throwError "{path} is not imported"
  let mut ours := env.constants.map₂.toArray.map (·.2)
  for module in env.header.moduleNames, data in env.header.moduleData do
    if module.getRoot ∉ [`Init, `Std, `Lean] then ours := ours ++ data.constants
  for info in ours do
    for used in ← collectAxioms info.name do
      unless used ∈ [``propext, ``Classical.choice, ``Quot.sound] do throwError "{info.name} uses the axiom {used}"
    if info.isUnsafe then throwError "{info.name} is unsafe"
    if isExtern env info.name then throwError "{info.name} is extern"
    if (Compiler.getImplementedBy? env info.name).isSome then throwError "{info.name} is implemented by other code"
  IO.println s!"{ours.size} declarations pass"

/-- The checker's type, which is the whole guarantee. -/
example {m} [Monad m] : (System.FilePath → m (Option ByteArray)) → (String → m Unit) → ExceptT String m { r // Rota r } :=
  checkCertificate
example : (r : Nat) → Rota r → IO Unit := announce
