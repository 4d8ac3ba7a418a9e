import Formal.Base.Check

/-!
# The program's answer

The verdict, its figures and the exit code, spelled as `clustercert-verify` spells them. This is
trusted.
-/
namespace Formal.Program

structure Figure where
  key : String
  /-- For the summary. -/
  name : String
  /-- In JSON, where exact numbers are strings. -/
  json : String
  text : String

def Figure.ofNumber (key name : String) (value : Rat) : Figure :=
  { key, name, json := s!"\"{value}\"", text := toString value }

/-- The width of the summary's first column. -/
def nameWidth : Nat := 13

/-- With `\xNN` for control characters, which a terminal would obey. -/
def harmless (text : String) : String :=
  text.foldl (init := "") fun done c =>
    if c < ' ' || ('\x7f' ≤ c && c < '\xa0') then done ++ "\\x" ++ c.toUInt8.toBitVec.toHex
    else done.push c

def jsonString (text : String) : String :=
  "\"" ++ ((harmless text).replace "\\" "\\\\").replace "\"" "\\\"" ++ "\""

def printVerified (asJson : Bool) (figures : List Figure) : IO UInt32 := do
  let all := ⟨"verdict", "verdict", jsonString "verified", "verified"⟩ :: figures
  if asJson then
    IO.println ("{" ++ ", ".intercalate (all.map fun f => s!"\"{f.key}\": {f.json}") ++ "}")
  else
    for f in all do IO.println (f.name.pushn ' ' (nameWidth - f.name.length) ++ f.text)
  return 0

def printFailure (asJson : Bool) (failure : Failure) : IO UInt32 := do
  let (verdict, reason, code) : String × String × UInt32 := match failure with
    | .rejected reason => ("rejected", reason, 1)
    | .refused reason => ("error", reason, 2)
  IO.eprintln s!"clustercert-formal: {verdict}: {harmless reason}"
  if asJson then IO.println s!"\{\"verdict\": \"{verdict}\", \"reason\": {jsonString reason}}"
  return code

end Formal.Program
