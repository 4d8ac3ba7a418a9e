import Formal.LineGraph.OneSet

/-! # The stars are an optimal solution of a line graph's cluster LP -/
namespace Formal
open LineGraph
variable {k : Nat}

theorem lineGraph_isUnweighted (k : Nat) : (lineGraph k).IsUnweighted :=
  fun _ _ less hv => (weight_cases less hv).imp And.left And.left

theorem halfStars_isSolution (k : Nat) : (lineGraph k).IsSolution (halfStars k) := by
  refine ⟨List.forall_mem_map.2 fun _ _ => ⟨by grind, fun _ _ _ _ => ⟨nofun, nofun⟩⟩,
    fun v hv => ?_⟩
  rw [halfStars, sum_map,
    sum_congr (g := fun x => incidence k x v * (1 / 2)) fun _ _ => by grind [incidence, indicator],
    sum_incidence_mul (List.mem_range.2 hv)]
  grind

theorem halfStars_value (k : Nat) :
    (lineGraph k).value (halfStars k) = k * (k - 1) * (k - 2) / 4 := by
  have half : (lineGraph k).pointCost (halfStars k).point =
      1 / 2 * sumOverPairs (edges k).length (common k) := by
    rw [mul_sumOverPairs]
    refine sumOverPairs_congr fun u v less hv => ?_
    rw [WeightedSets.point, halfStars, sum_map,
      sum_congr (g := fun x => incidence k x u * (incidence k x v / 2))
        fun _ _ => by grind [incidence, indicator],
      sum_incidence_mul (List.mem_range.2 (Nat.lt_trans less hv)), Graph.pairCost]
    have := weight_cases less hv; grind [common]
  rw [(halfStars_isSolution k).value_eq, half, sum_common]; grind

/-- The gain is linear in the point. -/
theorem LineGraph.gain_sum {ι : Type} (l : List ι) (weight : ι → Rat) (S : ι → VertexSet) :
    gain k (fun u v => ∑ i ∈ l, if S i u ∧ S i v then weight i else 0) =
      ∑ i ∈ l, weight i * setGain k (S i) := by
  simp only [setGain, gain, mul_sum, sum_mul]
  rw [sum_comm l]; refine sum_congr fun u _ => ?_
  rw [sum_comm l]; exact sum_congr fun v _ => sum_congr fun i _ => by grind [indicator]

/-- No set gains more for each of its edges than a whole star does. -/
theorem LineGraph.setGain_le_size (large : 7 ≤ k) (S : VertexSet) :
    setGain k S ≤ size k S * (k - 1) := by
  have ⟨x, centre⟩ := exists_centre (k := k) (by omega) S
  have large : (7 : Rat) ≤ k := Rat.natCast_le_natCast.2 large
  have := setGain_le centre
  have := Rat.mul_le_mul_of_nonneg_left (degree_le (S := S) centre.1) (@degree_nonneg k x S)
  have := @Rat.mul_nonneg (size k S - degree k S x) (k - 7)
    (by have := @degree_le_size k x S; grind) (by grind)
  grind

theorem le_lineGraph_value (large : 7 ≤ k) {z : WeightedSets} (h : (lineGraph k).IsSolution z) :
    k * (k - 1) * (k - 2) / 4 ≤ (lineGraph k).value z := by
  have cover := fun u (hu : u ∈ vertices k) => h.2 u (List.mem_range.1 hu)
  have bound : gain k z.point ≤ ∑ _ ∈ vertices k, (1 * (k - 1) : Rat) := by
    refine Rat.le_trans (Std.le_of_eq (gain_sum z (·.1) (·.2))) (Rat.le_trans (sum_le_sum
      fun set mem => Rat.mul_le_mul_of_nonneg_left (setGain_le_size large _) (h.1 set mem).1) ?_)
    simp only [size, sum_mul, mul_sum]
    rw [sum_comm]; refine sum_le_sum fun u hu => ?_
    generalize (k : Rat) - 1 = most
    rw [← cover u hu, sum_mul]; exact sum_le_sum fun entry _ => by
      cases entry.2 u <;> simp
  rw [sum_vertices_const] at bound
  rw [h.value_eq, pointCost_eq (fun u v => by simp only [WeightedSets.point, and_comm])
    fun u hu => by simpa only [WeightedSets.point, and_self] using cover u hu]
  grind

end Formal
