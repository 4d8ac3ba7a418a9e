import Formal.RoundingDefinitions

/-! # The line graphs of complete graphs -/
namespace Formal
namespace LineGraph

/-- The edges `a < b` of the complete graph on the points below `k`. -/
def edges (k : Nat) : List (Nat × Nat) :=
  (List.range k).flatMap fun b => (List.range b).map fun a => (a, b)

/-- The two points of the edge with the number `u`. -/
def ends (k u : Nat) : Nat × Nat := (edges k)[u]?.getD (0, 0)

/-- The edges at the point `x`. -/
def star (k x : Nat) : VertexSet := fun u => x = (ends k u).1 ∨ x = (ends k u).2

/-- Each star with the weight 1/2. -/
def halfStars (k : Nat) : WeightedSets := (List.range k).map fun x => (1 / 2, star k x)

end LineGraph
open LineGraph

/-- Its vertices are the edges. Two of them are a positive pair if they share a point. -/
def lineGraph (k : Nat) : Instance where
  n := (edges k).length
  weight u v := if star k (ends k u).1 v ∨ star k (ends k u).2 v then 1 else -1
  mustJoin _ _ := False
  mustPart _ _ := False

end Formal
