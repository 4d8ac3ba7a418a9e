import Formal.Bernstein.Terms

/-! # The terms of D − V, packed once for each piece and each axis -/
namespace Formal.Bernstein

structure PackedTerm where
  side : Int
  far : Int

/-- One piece, on one axis. -/
structure Column where
  interval : Interval
  base : List PackedTerm
  slope : List PackedTerm

/-- What all boxes share. `bound` is at least the norm of each face's polynomial. -/
structure Frame extends Layout where
  unit : Nat
  bound : Nat

structure Table extends Frame where
  xs : List Column
  ys : List Column
  zs : List Column

def family (rule : Rule) (part : Term → Place → Poly) : List Poly :=
  (places rule).flatMap fun place => (baseTerms rule ++ slopeTerms rule).map (part · place)

structure Extents where
  side : Extent
  far : Extent

def Extents.of (rule : Rule) : Extents := ⟨.of (family rule (·.side)), .of (family rule (·.far))⟩

namespace Extents
variable (extents : Extents) (rule : Rule)

def pack (width : Nat) (place : Place) (term : Term) : PackedTerm :=
  ⟨extents.side.pack width (term.side place), extents.far.pack width (term.far place)⟩

def column (width : Nat) (place : Place) : Column :=
  ⟨place.interval (unitOf rule), (baseTerms rule).map (extents.pack width place),
    (slopeTerms rule).map (extents.pack width place)⟩

/-- At least the norm of one term, summed over the three pivots. -/
def norm : Nat := 3 * (extents.side.norm * extents.side.norm * extents.far.norm)

/-- The factor by which the packed polynomials exceed the true ones. -/
def scale : Rat := extents.side.scale * extents.side.scale * extents.far.scale

/-- `t` has a norm of at most 3, and raises the exponents by at most 1. -/
def frame : Frame :=
  let bound :=
    (baseTerms rule).length * extents.norm + 3 * ((slopeTerms rule).length * extents.norm)
  { bits := bound.log2 + 2, degree := max extents.side.length extents.far.length,
    unit := unitOf rule, bound }

end Extents

def Table.of (rule : Rule) : Table :=
  let extents := Extents.of rule
  let frame := extents.frame rule
  let columns width := (places rule).map (extents.column rule width)
  ⟨frame, columns frame.xWidth, columns frame.yWidth, columns frame.zWidth⟩

/-- `allPivots`, packed. -/
def packedPivots : (xs ys zs : List PackedTerm) → Int
  | a :: xs, b :: ys, c :: zs =>
    (((a.side.mul ((b.side.mul c.far).add (b.far.mul c.side))).add
      (a.far.mul (b.side.mul c.side)))).add (packedPivots xs ys zs)
  | _, _, _ => 0

theorem Layout.packs_product (L : Layout) {p : Point} {n a b c : Nat} {U V W : Int} {u v w : Rat}
    (hx : Packs (Extended IsOne (2 ^ L.xWidth) p.x n) a U u)
    (hy : Packs (Extended IsOne (2 ^ L.yWidth) p.y n) b V v)
    (hz : Packs (Extended IsOne (2 ^ L.zWidth) p.z n) c W w) :
    Packs (L.Monomial p n) (a * b * c) (U * V * W) (u * v * w) := by
  refine (hx.mul hy (C := fun K m => ∃ i < n, ∃ j < n,
    K = (2 ^ L.xWidth) ^ i * (2 ^ L.yWidth) ^ j ∧ m = p.x ^ i * p.y ^ j) ?_).mul hz ?_
  · rintro _ _ _ _ ⟨i, hi, _, _, ⟨rfl, rfl⟩, rfl, rfl⟩ ⟨j, hj, _, _, ⟨rfl, rfl⟩, rfl, rfl⟩
    exact ⟨i, hi, j, hj, by simp, by simp⟩
  · rintro _ _ _ _ ⟨i, hi, j, hj, rfl, rfl⟩ ⟨k, hk, _, _, ⟨rfl, rfl⟩, rfl, rfl⟩
    exact ⟨i, j, k, hi, hj, hk, by simp, by simp⟩

theorem packs_pivots {rule : Rule} {a b c : Place} (ha : a ∈ places rule) (hb : b ∈ places rule)
    (hc : c ∈ places rule) (p : Point) (terms : List Term)
    (sub : ∀ term ∈ terms, term ∈ baseTerms rule ++ slopeTerms rule) :
    let E := Extents.of rule
    let L := (E.frame rule).toLayout
    Packs (L.Monomial p L.degree) (terms.length * E.norm)
      (packedPivots (terms.map (E.pack L.xWidth a)) (terms.map (E.pack L.yWidth b))
        (terms.map (E.pack L.zWidth c)))
      (E.scale * allPivots terms ⟨a, p.x⟩ ⟨b, p.y⟩ ⟨c, p.z⟩) := by
  intro E L
  induction terms with
  | nil => simpa [packedPivots, allPivots] using Packs.zero _
  | cons term rest ih =>
    rw [List.forall_mem_cons] at sub
    have mem {place} (h : place ∈ places rule) part : part term place ∈ family rule part :=
      List.mem_flatMap.2 ⟨place, h, List.mem_map.2 ⟨term, sub.1, rfl⟩⟩
    have side {place} (h : place ∈ places rule) width y :
        Packs (Extended IsOne (2 ^ width) y L.degree) E.side.norm (E.pack width place term).side
          (E.side.scale * polynomialAt (term.side place) y) :=
      Extent.packs (mem h (·.side)) width y (Nat.le_max_left ..)
    have far {place} (h : place ∈ places rule) width y :
        Packs (Extended IsOne (2 ^ width) y L.degree) E.far.norm (E.pack width place term).far
          (E.far.scale * polynomialAt (term.far place) y) :=
      Extent.packs (mem h (·.far)) width y (Nat.le_max_right ..)
    have sum := (((L.packs_product (side ha ..) (side hb ..) (far hc ..)).add
      (L.packs_product (side ha ..) (far hb ..) (side hc ..))).add
      (L.packs_product (far ha ..) (side hb ..) (side hc ..))).add (ih sub.2)
    clear_value L E
    refine sum.congr (Nat.le_of_eq ?_) ?_ ?_ <;> clear sum side far mem ih sub
    · simp only [Extents.norm, List.length_cons]; grind
    · simp only [List.map_cons, packedPivots, Int.add_def, Int.mul_def]; grind
    · rw [allPivots, allPivots, sum_cons, Rat.mul_add]
      exact congrArg (· + _) (by simp only [Term.at, Extents.scale]; grind)

end Formal.Bernstein
