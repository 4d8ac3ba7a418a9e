import Formal.RoundingProof
import Formal.Text.RuleText

/-! # The parser of `docs/rounding-proof.md`. It is not trusted. -/
namespace Formal.Text

def mostSubdivisionDepth : Nat := 150
def facesOfBox : Nat := 7

private def index : Parser Nat := wordAs (digits · · "a vertex of a simplex")

private def subdivision : (depthLeft : Nat) → Parser Subdivision
  | 0 => failWith .refused s!"a subdivision is more than {mostSubdivisionDepth} deep"
  | depth + 1 => do
    if ← accept "ok" then return .ok
    if ← accept "out" then return .out
    unless ← accept "split" do expected "'ok', 'out' or 'split'"
    return .split (← index) (← index) (← fraction) (← subdivision depth) (← subdivision depth)

private def tree : Parser Subdivision := subdivision (mostSubdivisionDepth + 1)

private def trees (count : Nat) : Parser (List Subdivision) := (List.range count).mapM fun _ => tree

/-- A keyword, and numbers that must be these when counted from 0. -/
private def numbered (keyword : String) (numbers : List Nat) : Parser Unit := do
  expect keyword
  for number in numbers do
    if (← integer) ≠ number + 1 then
      failWith .rejected s!"the next {keyword} must be {numbers.map (· + 1)}"

private def pieceProof (rule : Rule) (number : Nat) : Parser PieceProof := do
  line (numbered "piece" [number])
  let chances ← rule.pivotRules.mapM fun _ => line (expect "chances" *> trees 4)
  return ⟨chances, ← line (expect "pair" *> tree)⟩

private def boxProof (pieces : List Nat) : Parser (List FaceProof) := do
  line (numbered "box" pieces)
  (List.range facesOfBox).mapM fun face => line do
    numbered "face" [face]
    if ← accept "empty" then return [] else trees 6

private def proofFile : Parser (Rule × RoundingProof) := do
  expect "clustercert-certificate"
  let version ← line word
  expect "claim"
  unless ← accept "rounding" do
    failWith .refused "without a graph, this program checks only the claim 'rounding'"
  if version ≠ "1" then failWith .rejected "a rounding proof has only the format version 1"
  endLine
  let rule ← line (expect "rule" *> rule)
  let count := rule.pieces.length
  let pieces ← (List.range count).mapM (pieceProof rule)
  let mut boxes := #[]
  for a in [0:count] do
    for b in [a:count] do
      for c in [b:count] do boxes := boxes.push (← boxProof [a, b, c])
  return (rule, ⟨pieces, boxes.toList⟩)

def readRoundingProof (bytes : ByteArray) : Check (Rule × RoundingProof) := proofFile.readAll bytes

end Formal.Text
