import Formal.Bounds.Meaning
import Formal.LineGraph.Definitions
import Formal.Rounding.ListPairs
import Formal.Rounding.Random

/-! # Counting the edges of a complete graph, and its pairs of adjacent edges -/
namespace Formal.LineGraph
variable {k u v x y : Nat}

def vertices (k : Nat) : List Nat := List.range (edges k).length

theorem ends_eq (hu : u < (edges k).length) : ends k u = (edges k)[u] := by simp [ends, hu]

theorem ends_lt (hu : u ∈ vertices k) : (ends k u).1 < (ends k u).2 ∧ (ends k u).2 < k := by
  have all : ∀ e ∈ edges k, e.1 < e.2 ∧ e.2 < k := by
    simp only [edges, List.mem_flatMap, List.mem_map, List.mem_range]; grind
  rw [ends_eq (List.mem_range.1 hu)]; exact all _ (List.getElem_mem _)

theorem ends_ne (less : u < v) (hv : v < (edges k).length) : ends k u ≠ ends k v := by
  have distinct : (edges k).Pairwise (· ≠ ·) := by
    refine List.pairwise_flatMap.2 ⟨fun b _ => ?_, List.pairwise_lt_range.imp (by grind)⟩
    exact List.pairwise_map.2 (List.pairwise_lt_range.imp (by grind))
  rw [ends_eq hv, ends_eq (by omega)]
  exact List.pairwise_iff_getElem.1 distinct u v _ _ less

theorem sum_ends (k : Nat) (f : Nat × Nat → Rat) :
    (∑ u ∈ vertices k, f (ends k u)) = sumOverPairs k fun a b => f (a, b) := by
  refine (sum_range_getD (edges k) (0, 0) f).trans ?_
  simp only [edges, sum_flatMap, sum_map, sumOverPairs]

/-- 1 if the point `x` is an end of the edge `u`, and else 0. -/
def incidence (k x u : Nat) : Rat := indicator (star k x u)

theorem incidence_mul_self : incidence k x u * incidence k x u = incidence k x u := by
  grind [incidence, indicator]

theorem sum_incidence_mul (hu : u ∈ vertices k) (f : Nat → Rat) :
    (∑ x ∈ List.range k, incidence k x u * f x) = f (ends k u).1 + f (ends k u).2 := by
  have ⟨less, high⟩ := ends_lt hu
  rw [← sum_range_single (Nat.lt_trans less high) f, ← sum_range_single high f, ← sum_add]
  exact sum_congr fun x _ => by grind [incidence, indicator, star]

theorem sum_incidence (hu : u ∈ vertices k) : (∑ x ∈ List.range k, incidence k x u) = 2 := by
  have := sum_incidence_mul hu fun _ => 1
  simp only [Rat.mul_one] at this; rw [this]; grind

/-- One edge joins two points. -/
theorem sum_two_incidences (hx : x < k) (hy : y < k) (ne : x ≠ y) :
    (∑ u ∈ vertices k, incidence k x u * incidence k y u) = 1 := by
  refine (sum_ends k fun e =>
    indicator (x = e.1 ∨ x = e.2) * indicator (y = e.1 ∨ y = e.2)).trans ?_
  rw [← sumOverPairs_single (n := k) (a := min x y) (b := max x y) (by omega) (by omega)
    fun _ _ => 1]
  exact sumOverPairs_congr fun a b _ _ => by grind [indicator]

theorem star_size (hx : x < k) : (∑ u ∈ vertices k, incidence k x u) = k - 1 := by
  have byEdges : (∑ y ∈ List.range k, ∑ u ∈ vertices k, incidence k x u * incidence k y u) =
      (∑ u ∈ vertices k, incidence k x u) * 2 := by
    rw [sum_comm, sum_mul]; exact sum_congr fun u hu => by rw [← mul_sum, sum_incidence hu]
  rw [sum_range_congr (g := fun y =>
      1 + if y = x then (∑ u ∈ vertices k, incidence k x u) - 1 else 0)
    fun y hy => ?_, sum_add, sum_range_single hx, sum_const_rat, List.length_range] at byEdges
  · revert byEdges; grind_sums
  · split
    · subst y; simp only [incidence_mul_self]; grind_sums
    · rw [sum_two_incidences hx hy (by omega), Rat.add_zero]

theorem sum_vertices_const (k : Nat) (a : Rat) : (∑ _ ∈ vertices k, a) = k * (k - 1) / 2 * a := by
  have twice := sum_comm (List.range k) (vertices k) (incidence k)
  rw [sum_range_congr fun _ => star_size, sum_congr fun _ => sum_incidence] at twice
  simp only [sum_const_rat, List.length_range] at twice ⊢; grind

/-- The number of points that two edges share. -/
def common (k u v : Nat) : Rat := incidence k (ends k u).1 v + incidence k (ends k u).2 v

theorem common_comm (hu : u ∈ vertices k) (hv : v ∈ vertices k) : common k u v = common k v u := by
  rw [common, common, ← sum_incidence_mul hu (incidence k · v),
    ← sum_incidence_mul hv (incidence k · u)]
  exact sum_congr fun _ _ => Rat.mul_comm ..

theorem weight_comm (k u v : Nat) : (lineGraph k).weight u v = (lineGraph k).weight v u := by
  simp only [lineGraph, star]; grind

theorem weight_self (k u : Nat) : (lineGraph k).weight u u = 1 := by simp [lineGraph, star]

theorem weight_le (k u v : Nat) : (lineGraph k).weight u v ≤ 1 ∧
    (lineGraph k).weight u v ≤ 2 * common k u v - 1 ∧ 0 ≤ common k u v := by
  simp only [lineGraph, common, incidence, indicator]; grind

theorem weight_cases (less : u < v) (hv : v < (edges k).length) :
    (lineGraph k).weight u v = 1 ∧ common k u v = 1 ∨
      (lineGraph k).weight u v = -1 ∧ common k u v = 0 := by
  have first := ends_lt (List.mem_range.2 (Nat.lt_trans less hv))
  have second := ends_lt (List.mem_range.2 hv)
  have ne := mt Prod.ext_iff.2 (ends_ne less hv)
  have : ¬(star k (ends k u).1 v ∧ star k (ends k u).2 v) := by
    simp only [star, decide_eq_true_eq]; omega
  simp only [lineGraph, common, incidence, indicator]; grind

/-- The number of positive pairs. -/
theorem sum_common (k : Nat) :
    sumOverPairs (edges k).length (common k) = k * (k - 1) * (k - 2) / 2 := by
  have ordered := sum_symmetric (edges k).length (f := common k) fun u v hu hv =>
    common_comm (List.mem_range.2 hu) (List.mem_range.2 hv)
  have row (u : Nat) (hu : u ∈ vertices k) :
      (∑ v ∈ vertices k, common k u v) = k - 1 + (k - 1) := by
    have := ends_lt hu
    simp only [common, sum_add]; rw [star_size (by omega), star_size this.2]
  have diagonal (u : Nat) : common k u u = 1 + 1 := by simp [common, incidence, star]
  rw [← sumOverPairs, ← vertices, sum_congr row] at ordered
  simp only [diagonal, sum_vertices_const] at ordered; grind

/-- The weights times `y`, over all ordered pairs and the diagonal. -/
def gain (k : Nat) (y : Point) : Rat :=
  ∑ u ∈ vertices k, ∑ v ∈ vertices k, y u v * (lineGraph k).weight u v

theorem pointCost_eq {y : Point} (symm : ∀ u v, y u v = y v u) (one : ∀ u ∈ vertices k, y u u = 1) :
    (lineGraph k).pointCost y = k * (k - 1) * (k - 2) / 2 + k * (k - 1) / 4 - gain k y / 2 := by
  have ordered := sum_symmetric (edges k).length (f := fun u v => y u v * (lineGraph k).weight u v)
    fun u v _ _ => by rw [symm, weight_comm]
  rw [← sumOverPairs, ← vertices, ← gain,
    sum_congr (g := fun _ => 1) fun u hu => by rw [one u hu, weight_self, Rat.mul_one],
    sum_vertices_const] at ordered
  have total : (lineGraph k).pointCost y +
      sumOverPairs (edges k).length (fun u v => y u v * (lineGraph k).weight u v) =
        k * (k - 1) * (k - 2) / 2 := by
    rw [← sum_common]
    refine add_sumOverPairs.trans (sumOverPairs_congr fun u v less hv => ?_)
    have := weight_cases less hv; rw [Graph.pairCost]; grind
  generalize sumOverPairs _ _ = joined at ordered total
  grind

end Formal.LineGraph
