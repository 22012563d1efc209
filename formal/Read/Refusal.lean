/-! How the checker says no. Nothing in `Read/` is proved or trusted: a fault there can only lead to a refusal. -/

/-- Work that gives a result, or the cause of a refusal. -/
abbrev Refusable := Except String

/-- Says where a refusal arose. -/
@[inline] def within {m : Type → Type} [MonadExcept String m] {α : Type} (place : Unit → String) (work : m α) : m α :=
  tryCatch work fun cause => throw s!"{place ()}: {cause}"

/-- The start of some text from the input. -/
def quoted (text : String) : String := (String.ofList (text.toList.take 60)).quote

/-- Digits as a program prints them: no plus sign, no leading zero. -/
def plainInteger? (word : String) : Option Int := word.toInt?.filter (toString · = word)

/-- Lines end with LF. -/
def linesOf (text : String) : List String :=
  let lines := text.splitOn "\n"
  if lines.getLast? = some "" then lines.dropLast else lines
