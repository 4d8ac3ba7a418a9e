import Formal.Bernstein.Seeds
import Formal.Bernstein.Segments
import Formal.Bernstein.Triangles

/-! # The checker of rounding proofs -/
namespace Formal
open Bernstein

theorem Bernstein.IsSoundOnPairs.meets {rule : Rule} (h : IsSoundOnPairs rule)
    (passes : (Table.of rule).Passes (sortedTriples rule.pieces.length)) :
    rule.IsWellFormed ∧ rule.MeetsInequalities :=
  ⟨h.wellFormed, h.pairs, triangleSlack_nonneg h.pieces passes h.wellFormed.weights.2⟩

def Bernstein.checkBox (table : Table) (box : Triple) (faces : List FaceProof) :
    Check (Fact (∃ faces, table.failingFace box faces = none)) := do
  let name := s!"box {box.1 + 1} {box.2.1 + 1} {box.2.2 + 1}"
  let _ ← require (faces.length = faceCount) s!"{name}: expected {faceCount} faces"
  match h : table.failingFace box faces with
  | none => return ⟨faces, h⟩
  | some face => reject <| s!"{name}, face {face + 1}: " ++
    if (faces[face]?.getD []).isEmpty then "it is not empty"
    else "a split or an 'out' is wrong, or a Bernstein coefficient is negative"

/-- The boxes are checked in parallel, and the first failure in their order is reported. -/
def Bernstein.checkBoxes (table : Table) (boxes : List Triple) (proofs : List (List FaceProof)) :
    Check (Fact (table.Passes boxes)) := do
  let ⟨same⟩ ← require (proofs.length = boxes.length)
    s!"boxes: expected {boxes.length}, found {proofs.length}"
  let jobs : List ((box : Triple) ×
      Task (Check (Fact (∃ faces, table.failingFace box faces = none)))) :=
    (boxes.zip proofs).map fun entry => ⟨entry.1, .spawn fun _ => checkBox table entry.1 entry.2⟩
  let ⟨h⟩ ← requireAll jobs fun job => job.2.get
  return ⟨fun box mem => by
    rw [← List.map_fst_zip (Nat.le_of_eq same.symm)] at mem
    obtain ⟨entry, inZip, rfl⟩ := List.mem_map.1 mem
    exact h _ (List.mem_map_of_mem inZip)⟩

def checkInequalities (rule : Rule) (proof : RoundingProof) :
    Check (Fact (rule.IsWellFormed ∧ rule.MeetsInequalities)) := do
  let ⟨pairs⟩ ← checkPairs rule proof.pieces
  let ⟨boxes⟩ ← checkBoxes (.of rule) (sortedTriples rule.pieces.length) proof.boxes
  return ⟨pairs.meets boxes⟩

end Formal
