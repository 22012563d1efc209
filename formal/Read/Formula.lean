import Read.Refusal

/-! `formula.cnf`: the header, then one clause a line, with single spaces and no comments. -/

private def notPlain (line : Nat) : String :=
  s!"formula.cnf:{line}: expected plain DIMACS, with one clause a line, no comment and no leading zero"

private def header? (line : String) : Option (Int × Int) :=
  match (line.dropEndWhile ' ').toString.splitOn " " with
  | ["p", "cnf", variables, clauses] => return (← plainInteger? variables, ← plainInteger? clauses)
  | _ => none

private def clause? (line : String) : Option (List Int) := do
  let numbers ← (line.splitOn " ").mapM plainInteger?
  guard (numbers.getLast? = some 0 && 0 ∉ numbers.dropLast)
  return numbers.dropLast

def readFormula (text : String) : Refusable (Array (List Int)) := do
  let lines := linesOf text
  let some (variables, count) := lines.head?.bind header? | throw (notPlain 1)
  let mut clauses := #[]
  for line in lines.tail do
    let some clause := clause? line | throw (notPlain (clauses.size + 2))
    if clause.any (·.natAbs > variables) then throw s!"formula.cnf:{clauses.size + 2}: a variable is past the header's"
    clauses := clauses.push clause
  unless text.endsWith "\n" do throw (notPlain (clauses.size + 1))
  unless clauses.size = count do throw s!"formula.cnf has {clauses.size} clauses, and its header says {count}"
  return clauses
