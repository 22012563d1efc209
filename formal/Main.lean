import Check

/-!
`lake exe check-rota OUT`. All input and output is in this file.
Only `announce` prints the word VERIFIED, and it takes a proof.
-/

def announce (r : Nat) (_proof : Rota r) : IO Unit := IO.println s!"VERIFIED Rota {r}"

/-- For text that holds names from the input: they can start no line, and hold no word of a verdict. -/
def harmless (text : String) : String :=
  let printable := text.map fun c => if ' ' ≤ c ∧ c ≤ '~' then c else '?'
  (printable.replace "VERIFIED" "verified").replace "REJECTED" "rejected"

def complain (problem : String) : IO UInt32 := do
  IO.eprintln s!"check-rota: {harmless problem}"
  return 2

def report (name : String) : IO Unit := do
  IO.println s!"case {harmless (quoted name)}: refuted"
  (← IO.getStdout).flush

def filesIn (certificate : System.FilePath) : Files IO := fun path => do
  let found ← (certificate / path).metadata.toBaseIO
  if found.toOption.any (·.type == .file) then IO.FS.readBinFile (certificate / path) else return none

def main (arguments : List String) : IO UInt32 := do
  let [certificate] := arguments | complain "usage: check-rota OUT, where `isofree verify DIR --trim OUT` wrote OUT"
  unless ← System.FilePath.isDir certificate do
    return ← complain s!"cannot read {certificate}: there is no such directory"
  match ← (checkCertificate (filesIn certificate) report).run.toBaseIO with
  | .ok (.ok ⟨r, proof⟩) => announce r proof; return 0
  | .ok (.error cause) => IO.println s!"REJECTED {harmless cause}"; return 1
  | .error failure => complain (toString failure)
