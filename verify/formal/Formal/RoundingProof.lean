import Formal.RoundingDefinitions

/-!
# A rounding proof, as a tree

It follows the grammar of `docs/rounding-proof.md`. The numbers of pieces, boxes and faces only
confirm their order, so they are not kept.
-/
namespace Formal

inductive Subdivision where
  | ok
  | out
  | split (i j : Nat) (share : Rat) (first second : Subdivision)

structure PieceProof where
  /-- For each pivot rule, the four trees of a `chances` line. -/
  chances : List (List Subdivision)
  pair : Subdivision

/-- No trees for `empty`, and else six. -/
abbrev FaceProof := List Subdivision

structure RoundingProof where
  pieces : List PieceProof
  /-- For each sorted triple of pieces, in lexicographic order, its seven faces. -/
  boxes : List (List FaceProof)

end Formal
