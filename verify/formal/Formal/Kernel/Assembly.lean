import Formal.Bernstein.Checker
import Formal.Kernel.Fast

/-!
# One theorem from many small ones

The kernel keeps all that it computes until a declaration ends. So each box gets a theorem of its
own, and these lemmas join them.
-/
namespace Formal.Bernstein

deriving instance DecidableEq for Layout, Frame, Interval, PackedTerm, Column, Table

def Between (p : Nat → Prop) (start stop : Nat) : Prop := ∀ i, start ≤ i → i < stop → p i

theorem Between.nil (p : Nat → Prop) (stop : Nat) : Between p stop stop := fun _ _ _ => by omega

theorem Between.cons (p : Nat → Prop) (start stop : Nat) (first : p start)
    (rest : Between p (start + 1) stop) : Between p start stop := by
  grind [Between]

variable (table : Table) (count : Nat)

def BoxPasses (a b c : Nat) : Prop := ∃ faces, table.failingFace (a, b, c) faces = none

def RowPasses (a b : Nat) : Prop := Between (BoxPasses table a b) b count

def PlanePasses (a : Nat) : Prop := Between (RowPasses table count a) a count

noncomputable def testBox (a b c : Nat) (faces : List FaceProof) : Bool :=
  match table.xs[a]?, table.ys[b]?, table.zs[c]? with
  | some a, some b, some c => Fast.boxPasses table.toFrame a b c faces
  | _, _, _ => false

theorem boxPasses (a b c : Nat) (faces : List FaceProof) (h : testBox table a b c faces = true) :
    BoxPasses table a b c := by
  unfold testBox at h
  split at h
  · exact ⟨faces, by simp only [Table.failingFace, *, Fast.failingFace_eq_none h]⟩
  · cases h

def IsTableOf (rule : Rule) : Prop := Table.of rule = table ∧ rule.pieces.length = count

theorem isTableOf (rule : Rule)
    (h : decide (Table.of rule = table ∧ rule.pieces.length = count) = true) :
    IsTableOf table count rule := of_decide_eq_true (p := _ ∧ _) h

theorem isSoundOnPairs (rule : Rule) (proofs : List PieceProof)
    (h : (checkPairs rule proofs).isOk = true) : IsSoundOnPairs rule := fact_of_isOk _ h

theorem meets_of_planes (rule : Rule) (pairs : IsSoundOnPairs rule)
    (same : IsTableOf table count rule)
    (planes : Between (PlanePasses table count) 0 count) :
    rule.IsWellFormed ∧ rule.MeetsInequalities := by
  obtain ⟨rfl, rfl⟩ := same
  refine pairs.meets fun box mem => ?_
  simp only [sortedTriples, List.mem_flatMap, List.mem_map, List.mem_range,
    List.mem_range'_1] at mem
  obtain ⟨a, ha, b, hb, c, hc, rfl⟩ := mem
  exact planes a (by omega) ha b hb.1 (by omega) c hc.1 (by omega)

end Formal.Bernstein
