import Formal.RoundingDefinitions
import Formal.Text.Words

/-!
# A rule, from its JSON

The theorem that is printed holds for whichever rule this returns. It is trusted only for the claim
that this rule is the file's. A rule's JSON has only strings, lists and objects.
-/
namespace Formal.Text

inductive Json where
  | text (value : ByteArray)
  | list (items : Array Json)
  | object (members : Array (String × Json))

/-- A rule nests five deep. -/
def mostJsonDepth : Nat := 16

private def acceptMark (mark : Char) : Parser Bool := do
  let (bytes, position) := (← read, ← get)
  unless byteAt bytes position == mark.toUInt8 do return false
  set (skip isBlank bytes (position + 1))
  return true

private def expectMark (mark : Char) : Parser Unit := do
  unless ← acceptMark mark do expected s!"'{mark}' in the rule's JSON"

/-- The character of `\u00NN`, from its four digits. No other escape spells a part of a rule. -/
private def escaped (bytes : ByteArray) (start : Nat) : Option UInt8 := do
  let digit (i : Nat) := "0123456789abcdef".toList.idxOf? (Char.ofUInt8 (byteAt bytes i)).toLower
  guard (hasTextAt bytes start "\\u00")
  return (16 * (← digit (start + 4)) + (← digit (start + 5))).toUInt8

private partial def restOfString (done : ByteArray) : Parser ByteArray := do
  let (bytes, position) := (← read, ← get)
  let byte := byteAt bytes position
  if ← acceptMark '"' then return done
  let (next, length) ←
    if hasTextAt bytes position "\\/" then pure ('/'.toUInt8, 2)
    else if let some code := escaped bytes position then pure (code, 6)
    else if byte < ' '.toUInt8 || byte == '\\'.toUInt8 then expected "the rest of a JSON string"
    else pure (byte, 1)
  set (position + length)
  restOfString (done.push next)

private def jsonString : Parser ByteArray := do
  unless byteAt (← read) (← get) == '"'.toUInt8 do expected "a string in the rule's JSON"
  modify (· + 1)
  restOfString .empty

private def itemsUntil {α : Type} (closer : Char) (item : Parser α) : Parser (Array α) := do
  if ← acceptMark closer then return #[]
  repeatWhile (acceptMark ',') item #[← item] <* expectMark closer

private def json : (depthLeft : Nat) → Parser Json
  | 0 => failWith .rejected "the rule's JSON is nested too deeply"
  | depth + 1 => do
    if ← acceptMark '[' then .list <$> itemsUntil ']' (json depth)
    else if ← acceptMark '{' then .object <$> itemsUntil '}' do
      return (printable (← jsonString), ← expectMark ':' *> json depth)
    else .text <$> jsonString

/-! ## From JSON to a rule. A `place` names a value in messages. -/

private def faulty {α : Type} (place fault : String) : Parser α :=
  failWith .rejected s!"the rule's {place} {fault}"

private def Json.asText (place : String) : Json → Parser ByteArray
  | .text value => pure value
  | _ => faulty place "must be a string"

private def Json.asNumber (place : String) (value : Json) : Parser Rat := do
  let text ← value.asText place
  match fraction text 0 with
  | .ok number stop =>
    if stop = text.size && !isBlank (byteAt text (stop - 1)) then return number
    else faulty place "must be an integer or a fraction"
  | .error (.refused reason) _ => throw (.refused reason)
  | .error _ _ => faulty place "must be an integer or a fraction"

private def Json.asList {α : Type} (place : String) (item : String → Json → Parser α) :
    Json → Parser (List α)
  | .list items => items.toList.mapIdxM fun index => item s!"{place}[{index}]"
  | _ => faulty place "must be a list"

/-- The values of exactly these keys. -/
private def Json.fields (place : String) (keys : List String) : Json → Parser (String → Json)
  | .object members => do
    let given := members.toList.map (·.1)
    unless given.isPerm keys do
      faulty place s!"must have each of the keys {keys} once, and no other"
    return fun key => (members.toList.lookup key).getD (.list #[])
  | _ => faulty place "must be an object"

def mostDegree : Nat := 32

private def piecewise (place : String) : Json → Parser Piecewise :=
  Json.asList place fun place value => do
    let coefficients ← value.asList place Json.asNumber
    if coefficients.length > mostDegree + 1 then
      failWith .refused s!"the rule's {place} has a degree above {mostDegree}"
    return coefficients

private def piece (place : String) : Json → Parser Piece
  | .list #[sign, start, stop] => do
    let sign := printable (← sign.asText place)
    unless sign = "+" ∨ sign = "-" do faulty place "must start with + or -"
    return ⟨sign = "+", ← start.asNumber place, ← stop.asNumber place⟩
  | _ => faulty place "must be a sign and two numbers"

private def pivotRule (place : String) (value : Json) : Parser PivotRule := do
  let field ← value.fields place ["weight", "p0", "p1"]
  return ⟨← (field "weight").asNumber s!"{place}.weight", ← piecewise s!"{place}.p0" (field "p0"),
    ← piecewise s!"{place}.p1" (field "p1")⟩

private def square (place : String) (value : Json) : Parser Square := do
  let field ← value.fields place ["weight", "kind", "f"]
  let kind : SquareKind ← match printable (← (field "kind").asText s!"{place}.kind") with
    | "cov" => pure .cov
    | "freq" => pure .freq
    | "out" => pure .out
    | _ => faulty s!"{place}.kind" "must be cov, freq or out"
  return ⟨← (field "weight").asNumber s!"{place}.weight", kind,
    ← piecewise s!"{place}.f" (field "f")⟩

/-- The rest of a line. -/
def rule : Parser Rule := do
  let field ← (← json mostJsonDepth).fields "JSON" ["alpha", "omega", "pieces", "rules", "squares"]
  return {
    alpha := ← (field "alpha").asNumber "alpha"
    omega := ← (field "omega").asNumber "omega"
    pieces := ← (field "pieces").asList "pieces" piece
    pivotRules := ← (field "rules").asList "rules" pivotRule
    squares := ← (field "squares").asList "squares" square }

end Formal.Text
