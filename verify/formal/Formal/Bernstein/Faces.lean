import Formal.Bernstein.Leaf
import Formal.Bernstein.Pieces

/-! # The seven faces of a box, numbered from 0, and their margins -/
namespace Formal.Bernstein

def faceCount : Nat := 7

/-- The faces below this one bound `t` from below. -/
def firstUpperFace : Nat := 4

/-- The face's bound on `t`. -/
def Point.limit (p : Point) : (face : Nat) → Rat
  | 0 => 0 | 1 => p.y + p.z - 1 | 2 => p.x + p.z - 1 | 3 => p.x + p.y - 1
  | 4 => p.x | 5 => p.y | _ => p.z

/-- One more than the bound, times the unit. -/
def Vertex.limit (v : Vertex) : (face : Nat) → Nat
  | 0 => v.unit | 1 => v.y.add v.z | 2 => v.x.add v.z | 3 => v.x.add v.y
  | 4 => v.x.add v.unit | 5 => v.y.add v.unit | _ => v.z.add v.unit

/-- All six margins are positive. -/
def Point.IsInside (p : Point) (face : Nat) : Prop :=
  ∀ other < faceCount, other ≠ face →
    if other < firstUpperFace then p.limit other < p.limit face else p.limit face < p.limit other

/-- Whether one margin is at most 0 at all the vertices. -/
def isOut (face : Nat) (vertices : List Vertex) : Bool :=
  [0, 1, 2, 3, 4, 5, 6].any fun other => !other.beq face &&
    bif other.blt firstUpperFace then vertices.all fun v => (v.limit face).ble (v.limit other)
    else vertices.all fun v => (v.limit other).ble (v.limit face)

theorem Simplex.Weighs.limit_le {S : Simplex} {weight : Nat → Rat} {p : Point}
    (h : S.Weighs weight p)
    {f g : Nat} (le : ∀ v ∈ S.vertices, v.limit f ≤ v.limit g) : p.limit f ≤ p.limit g := by
  have linear face : S.mix weight (·.limit face) = p.limit face + 1 := by
    obtain ⟨-, hUnit, hx, hy, hz⟩ := h
    simp only [mix] at *
    clear le
    unfold Point.limit
    split <;> simp only [Vertex.limit, Nat.add_eq, Rat.natCast_add] <;> grind
  have term i v mem :=
    Rat.mul_le_mul_of_nonneg_left (Rat.natCast_le_natCast.2 (le v mem)) (h.nonneg i)
  have add {a b c d : Rat} (_ : a ≤ b) (_ : c ≤ d) : a + c ≤ b + d := by clear term linear le; grind
  have : S.mix weight (·.limit f) ≤ S.mix weight (·.limit g) := by
    refine add (add (add ?_ ?_) ?_) ?_ <;> exact term _ _ (by simp [vertices])
  rw [linear, linear] at this
  exact Rat.add_le_add_right.1 this

theorem not_inside {face : Nat} {vertices : List Vertex} {S : Simplex} {p : Point}
    (out : isOut face vertices = true) (sub : ∀ v ∈ S.vertices, v ∈ vertices) (holds : S.Holds p) :
    ¬p.IsInside face := by
  intro inside
  obtain ⟨weight, weighs⟩ := holds
  obtain ⟨other, mem, h⟩ := List.any_eq_true.1 out
  rw [Bool.and_eq_true, Bool.not_eq_true', cond_eq_ite] at h
  have strict := inside other (List.mem_range.1 mem) (Nat.ne_of_beq_eq_false h.1)
  have h := h.2
  split at strict <;>
    simp only [Nat.blt_eq, *, if_true, if_false, List.all_eq_true, Nat.ble_eq] at h <;>
    exact Rat.not_le.2 strict (weighs.limit_le fun v mem => h v (sub v mem))

structure Box where
  unit : Nat
  x : Interval
  y : Interval
  z : Interval

namespace Box
variable (box : Box)

def corner (x y z : Interval → Nat) : Vertex := ⟨box.unit, x box.x, y box.y, z box.z⟩

local notation "lo" => Interval.start
local notation "hi" => Interval.stop

/-- Opposite corners come first, since a test that fails at all mostly fails at one of them. -/
def corners : List Vertex :=
  [box.corner lo lo lo, box.corner hi hi hi, box.corner hi lo lo, box.corner lo hi hi,
    box.corner lo hi lo, box.corner hi lo hi, box.corner lo lo hi, box.corner hi hi lo]

/-- For the orders of the axes 123, 132, 213, 231, 312 and 321. -/
def tetrahedra : List Simplex :=
  let through second third : Simplex := ⟨box.corner lo lo lo, second, third, box.corner hi hi hi⟩
  [through (box.corner hi lo lo) (box.corner hi hi lo),
    through (box.corner hi lo lo) (box.corner hi lo hi),
    through (box.corner lo hi lo) (box.corner hi hi lo),
    through (box.corner lo hi lo) (box.corner lo hi hi),
    through (box.corner lo lo hi) (box.corner hi lo hi),
    through (box.corner lo lo hi) (box.corner lo hi hi)]

theorem vertices_sub : ∀ S ∈ box.tetrahedra, ∀ v ∈ S.vertices, v ∈ box.corners := by
  simp [tetrahedra, Simplex.vertices, corners]

def Holds (p : Point) : Prop :=
  (0 : Rat) < box.unit ∧ (∃ r, box.x.Locates box.unit p.x r) ∧ (∃ r, box.y.Locates box.unit p.y r) ∧
    ∃ r, box.z.Locates box.unit p.z r

theorem exists_tetrahedron {p : Point} (h : box.Holds p) : ∃ S ∈ box.tetrahedra, S.Holds p := by
  obtain ⟨pos, ⟨a, a0, a1, ha⟩, ⟨b, b0, b1, hb⟩, c, c0, c1, hc⟩ := h
  have inverse := Rat.inv_mul_cancel _ (Rat.ne_of_gt pos)
  generalize (box.unit : Rat)⁻¹ = top at *
  let weight (r s t : Rat) : Nat → Rat | 0 => top - r | 1 => r - s | 2 => s - t | _ => t
  have sorted {r s t : Rat} (h : r ≤ top ∧ s ≤ r ∧ t ≤ s ∧ 0 ≤ t) (i) : 0 ≤ weight r s t i := by
    clear ha hb hc inverse; simp only [weight]; grind
  have order : (b ≤ a ∧ c ≤ b) ∨ (c ≤ a ∧ b ≤ c) ∨ (a ≤ b ∧ c ≤ a) ∨ (c ≤ b ∧ a ≤ c) ∨
      (a ≤ c ∧ b ≤ a) ∨ (b ≤ c ∧ a ≤ b) := by clear ha hb hc inverse sorted; grind
  simp only [tetrahedra, List.mem_cons, exists_eq_or_imp]
  refine order.imp ?_ (.imp ?_ (.imp ?_ (.imp ?_ (.imp ?_ (.inl ∘ ?_))))) <;> clear order <;>
    refine fun h => ⟨_, sorted ⟨‹_›, h.1, h.2, ‹_›⟩, ?_, ?_, ?_, ?_⟩ <;>
    clear sorted h a0 a1 b0 b1 c0 c1 pos <;> simp only [Simplex.mix, weight, corner] <;> grind

end Box

/-- One tree for each simplex. -/
def coversAll (P : Measured) (face : Nat) : List Subdivision → List Simplex → Bool
  | [], [] => true
  | tree :: trees, S :: rest =>
    covers P.isOk (isOut face ·.vertices) tree S && coversAll P face trees rest
  | _, _ => false

theorem nonneg_of_coversAll {P : Trivariate} {face : Nat} {trees : List Subdivision}
    {list : List Simplex} {S : Simplex} {p : Point} (h : coversAll P.measure face trees list = true)
    (mem : S ∈ list) (holds : S.Holds p) (inside : p.IsInside face) : 0 ≤ P.at p := by
  fun_induction coversAll P.measure face trees list with
  | case1 => cases mem
  | case2 tree trees first rest ih =>
    rw [Bool.and_eq_true] at h
    obtain rfl | mem := List.mem_cons.1 mem
    · obtain ⟨leaf, holds, ok | out⟩ := exists_leaf h.1 holds
      · exact nonneg_of_isOk ok holds
      · exact absurd inside (not_inside out (fun _ => id) holds)
    · exact ih h.2 mem
  | case3 => cases h

end Formal.Bernstein
