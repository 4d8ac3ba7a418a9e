import Formal.Bernstein.Faces
import Formal.Bernstein.Table

/-! # The test of one box -/
namespace Formal.Bernstein

/-- `Point.limit`, packed. -/
def Layout.limit (L : Layout) (face : Nat) : Int :=
  (Vertex.limit ⟨1, 1 <<< L.xWidth, 1 <<< L.yWidth, 1 <<< L.zWidth⟩ face : Nat) - 1

theorem Layout.packs_limit (L : Layout) (p : Point) (face : Nat) :
    Packs (L.Monomial p 2) 3 (L.limit face) (p.limit face) := by
  have monomial (i j k : Nat) (h : i < 2 ∧ j < 2 ∧ k < 2) :=
    Packs.single (A := L.Monomial p 2) 1 ⟨i, j, k, h.1, h.2.1, h.2.2, rfl, rfl⟩
  have one := monomial 0 0 0 (by omega)
  have x := monomial 1 0 0 (by omega)
  have y := monomial 0 1 0 (by omega)
  have z := monomial 0 0 1 (by omega)
  simp [Int.pow_one] at one x y z
  unfold Point.limit
  split <;> simp [limit, Vertex.limit, Nat.shiftLeft_eq]
  · exact .zero _
  · exact (y.add z).sub one
  · exact (x.add z).sub one
  · exact (x.add y).sub one
  all_goals exact Packs.congr ‹_› (by omega) rfl rfl

def Frame.facePasses (frame : Frame) (box : Box) (base slope : Int) (face : Nat) : FaceProof → Bool
  | [] => isOut face box.corners
  | trees =>
    let P := (frame.unpack (base + frame.limit face * slope)).measure
    -- The layout is wide enough for this to hold. A test is shorter than a proof.
    (frame.bound + P.norm).blt (1 <<< frame.bits) && coversAll P face trees box.tetrahedra

/-- The first face that fails, if any. -/
def Frame.failingFace (frame : Frame) (a b c : Column) (faces : List FaceProof) : Option Nat :=
  let box := ⟨frame.unit, a.interval, b.interval, c.interval⟩
  let base := packedPivots a.base b.base c.base
  let slope := packedPivots a.slope b.slope c.slope
  [0, 1, 2, 3, 4, 5, 6].find? fun face =>
    !frame.facePasses box base slope face (faces[face]?.getD [])

abbrev Triple := Nat × Nat × Nat

/-- In lexicographic order. -/
def sortedTriples (count : Nat) : List Triple :=
  (List.range count).flatMap fun a => (List.range' a (count - a)).flatMap fun b =>
    (List.range' b (count - b)).map fun c => (a, b, c)

def Table.failingFace (table : Table) (box : Triple) (faces : List FaceProof) : Option Nat :=
  match table.xs[box.1]?, table.ys[box.2.1]?, table.zs[box.2.2]? with
  | some a, some b, some c => table.toFrame.failingFace a b c faces
  | _, _, _ => some 0

def Table.Passes (table : Table) (boxes : List Triple) : Prop :=
  ∀ box ∈ boxes, ∃ faces, table.failingFace box faces = none

variable {rule : Rule} {a b c : Place}

theorem packs_face (ha : a ∈ places rule) (hb : b ∈ places rule) (hc : c ∈ places rule) (p : Point)
    (face : Nat) :
    let E := Extents.of rule
    let F := E.frame rule
    let x := E.column rule F.xWidth a
    let y := E.column rule F.yWidth b
    let z := E.column rule F.zWidth c
    Packs (F.Monomial p (F.degree + 1)) F.bound
      (packedPivots x.base y.base z.base + F.limit face * packedPivots x.slope y.slope z.slope)
      (E.scale * expansion rule ⟨a, p.x⟩ ⟨b, p.y⟩ ⟨c, p.z⟩ (p.limit face)) := by
  intro E F x y z
  have base := packs_pivots ha hb hc p (baseTerms rule) fun _ => List.mem_append_left _
  have slope := packs_pivots ha hb hc p (slopeTerms rule) fun _ => List.mem_append_right _
  have distribute (s u t v : Rat) : s * u + t * (s * v) = s * (u + t * v) := by
    clear base slope; grind
  refine ((base.weaken (Nat.le_refl _) ?_).add ((F.packs_limit p face).mul slope ?_)).congr
    (Nat.le_refl _) rfl (distribute ..)
  · rintro _ _ ⟨i, j, k, hi, hj, hk, h⟩
    exact ⟨i, j, k, Nat.lt_succ_of_lt hi, Nat.lt_succ_of_lt hj, Nat.lt_succ_of_lt hk, h⟩
  · change ∀ K m K' m', _ → F.Monomial p F.degree K' m' → _
    rintro _ _ _ _ ⟨i, j, k, _, _, _, rfl, rfl⟩ ⟨i', j', k', _, _, _, rfl, rfl⟩
    refine ⟨i + i', j + j', k + k', by omega, by omega, by omega, ?_, ?_⟩ <;>
      simp only [Lean.Grind.Semiring.pow_add, Lean.Grind.Semiring.mul_assoc,
        Lean.Grind.CommSemiring.mul_left_comm]

theorem getElem?_places (mem : a ∈ places rule) : (places rule)[a.index]? = some a := by
  simp [places, mem_places.1 mem]

/-- In a box that passes, D ≥ V wherever all margins of a face are positive. -/
theorem nonneg_on_face (sound : HasSoundPieces rule)
    (passes : (Table.of rule).Passes (sortedTriples rule.pieces.length))
    (ha : a ∈ places rule) (hb : b ∈ places rule) (hc : c ∈ places rule)
    (sorted : a.index ≤ b.index ∧ b.index ≤ c.index) {p : Point}
    (hx : a.Holds p.x) (hy : b.Holds p.y) (hz : c.Holds p.z) {face : Nat} (lt : face < faceCount)
    (inside : p.IsInside face) : 0 ≤ expansion rule ⟨a, p.x⟩ ⟨b, p.y⟩ ⟨c, p.z⟩ (p.limit face) := by
  have inRange := (List.getElem?_eq_some_iff.1 (mem_places.1 hc)).1
  obtain ⟨faces, h⟩ := passes (a.index, b.index, c.index) <| by
    simp only [sortedTriples, List.mem_flatMap, List.mem_map, List.mem_range, List.mem_range'_1]
    exact ⟨_, by omega, _, by omega, _, by omega, rfl⟩
  simp only [Table.failingFace, Table.of, List.getElem?_map, getElem?_places, ha, hb, hc,
    Option.map_some, Frame.failingFace, List.find?_eq_none, Bool.not_eq_true',
    Bool.not_eq_false] at h
  have h := h face (List.mem_range.2 lt)
  obtain ⟨S, mem, holds⟩ := Box.exists_tetrahedron ⟨unitOf rule, _, _, _⟩ (p := p)
    ⟨commonDenominator_pos _, sound.locate ha hx, sound.locate hb hy, sound.locate hc hz⟩
  unfold Frame.facePasses at h
  split at h
  · exact absurd inside (not_inside h (Box.vertices_sub _ S mem) holds)
  rw [Bool.and_eq_true, Nat.blt_eq, Nat.one_shiftLeft] at h
  have le := Layout.unpack_le _ (packs_face ha hb hc p face) (Rat.le_trans (sound.bounds ha).1 hx.1)
    (Rat.le_trans (sound.bounds hb).1 hy.1) (Rat.le_trans (sound.bounds hc).1 hz.1) h.1
  have pos : 0 < (Extents.of rule).scale := Rat.mul_pos
    (Rat.mul_pos (commonDenominator_pos _) (commonDenominator_pos _)) (commonDenominator_pos _)
  refine Rat.le_of_mul_le_mul_left ?_ pos
  rw [Rat.mul_zero]
  exact Rat.le_trans (nonneg_of_coversAll h.2 mem holds inside) le

end Formal.Bernstein
