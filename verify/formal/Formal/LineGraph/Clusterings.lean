import Formal.LineGraph.Orientation
import Formal.LineGraph.Solutions

/-!
# The best clustering of a line graph costs about k³/3

Each cluster gains little more than its largest star. These stars have no edge in common, so they
orient a part of the complete graph.
-/
namespace Formal
open LineGraph
variable {k : Nat}

namespace LineGraph

theorem cost_eq_gain (k : Nat) (c : Clustering) : (lineGraph k).cost c =
    k * (k - 1) * (k - 2) / 2 + k * (k - 1) / 4 - gain k c.point / 2 := by
  rw [Instance.cost_eq, pointCost_eq (by grind [Clustering.point]) (by simp [Clustering.point])]

def cluster (c : Clustering) (name : Nat) : VertexSet := fun u => name = c u

theorem exists_names (c : Clustering) (l : List Nat) : ∃ names, ∀ u ∈ l, c u < names := by
  induction l with
  | nil => exact ⟨0, nofun⟩
  | cons a l ih => have ⟨names, _⟩ := ih; exact ⟨names + c a + 1, by grind⟩

variable {c : Clustering} {names : Nat}

/-- A sum over the edges, cluster by cluster. -/
theorem sum_clusters (named : ∀ u ∈ vertices k, c u < names) (f : Nat → Nat → Rat) :
    (∑ name ∈ List.range names, ∑ u ∈ vertices k, indicator (cluster c name u) * f name u) =
      ∑ u ∈ vertices k, f (c u) u := by
  rw [sum_comm]; refine sum_congr fun u hu => ?_
  rw [← sum_range_single (named u hu) (f · u)]
  exact sum_congr fun _ _ => by grind [cluster, indicator]

theorem gain_eq_sum_setGain (named : ∀ u ∈ vertices k, c u < names) :
    gain k c.point = ∑ name ∈ List.range names, setGain k (cluster c name) := by
  simp only [setGain, gain, Rat.mul_assoc, ← mul_sum, sum_clusters named]
  exact sum_congr fun _ _ => sum_congr fun _ _ => by grind [cluster, indicator, Clustering.point]

theorem sum_degree_squares_le (named : ∀ u ∈ vertices k, c u < names) {centre : Nat → Nat}
    (isPoint : ∀ name, centre name < k) :
    (∑ name ∈ List.range names,
      degree k (cluster c name) (centre name) * degree k (cluster c name) (centre name)) ≤
        k * k * k / 3 := by
  let out := outdegree k fun u => centre (c u)
  have within (name : Nat) : degree k (cluster c name) (centre name) ≤ out (centre name) :=
    sum_le_sum fun _ _ => by simp only [incidence, indicator_mul]; grind [cluster, indicator]
  refine Rat.le_trans (sum_le_sum fun name _ =>
    Rat.mul_le_mul_of_nonneg_left (within name) degree_nonneg)
    (Rat.le_trans (Std.le_of_eq ?_) (sum_outdegree_squares_le k fun u => centre (c u)))
  show _ = ∑ x ∈ List.range k, outdegree k _ x * out x
  simp only [degree, outdegree, sum_mul, Rat.mul_assoc, sum_clusters named]
  rw [sum_comm]; refine sum_congr fun u _ => ?_
  rw [← sum_range_single (isPoint (c u)) fun x => incidence k x u * out x]
  exact sum_congr fun _ _ => by grind

theorem gain_le (positive : 0 < k) (c : Clustering) :
    gain k c.point ≤ k * k * k / 3 + k * (k - 1) / 2 * 6 := by
  have ⟨names, named⟩ := exists_names c (vertices k)
  have ⟨centre, isCentre⟩ := Classical.axiomOfChoice fun name =>
    exists_centre positive (cluster c name)
  rw [gain_eq_sum_setGain named, ← sum_vertices_const, ← sum_clusters named fun _ _ => 6]
  refine Rat.le_trans ?_
    (Rat.add_le_add_right.2 (sum_degree_squares_le named fun name => (isCentre name).1))
  rw [← sum_add]; refine sum_le_sum fun name _ => ?_
  rw [← sum_mul, ← size]
  have := setGain_le (isCentre name); have := @degree_nonneg k (centre name) (cluster c name)
  grind

end LineGraph

theorem le_lineGraph_cost (large : 2 ≤ k) (c : Clustering) :
    k * (k - 1) * (k - 8) / 3 ≤ (lineGraph k).cost c := by
  have := gain_le (k := k) (by omega) c
  have large : (2 : Rat) ≤ k := Rat.natCast_le_natCast.2 large
  have := @Rat.mul_nonneg k (k - 2) (by grind) (by grind)
  rw [cost_eq_gain]; grind

/-- Each edge goes to its greater end. -/
theorem lineGraph_cost_ends (k : Nat) :
    (lineGraph k).cost (fun u => (ends k u).2) = k * (k - 1) * (k - 2) / 3 := by
  have row (u : Nat) (hu : u ∈ vertices k) :
      (∑ v ∈ vertices k, Clustering.point (fun u => (ends k u).2) u v * (lineGraph k).weight u v) =
        ((ends k u).2 : Nat) := by
    rw [sum_congr (g := fun v => if (ends k v).2 = (ends k u).2 then 1 else 0)
      fun v _ => by simp only [Clustering.point, lineGraph, star]; grind,
      sum_ends k fun e => if e.2 = (ends k u).2 then 1 else 0,
      ← sum_range_single (ends_lt hu).2 fun b => (b : Rat)]
    exact sum_congr fun b _ => by by_cases same : b = (ends k u).2 <;> simp [same, sum_const_rat]
  have squares (n : Nat) : (sumOverPairs n fun _ b => b) = n * (n - 1) * (2 * n - 1) / 6 := by
    induction n with
    | zero => decide +kernel
    | succ n ih =>
      rw [sumOverPairs, sum_range_succ, ← sumOverPairs, ih, sum_const_rat, List.length_range,
        Rat.natCast_add]
      grind
  rw [cost_eq_gain, gain, sum_congr row, sum_ends k fun e => (e.2 : Nat), squares]; grind

end Formal
