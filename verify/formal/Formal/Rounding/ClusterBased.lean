import Formal.Rounding.Setting

/-! # Cluster-based rounding: step 1 of `docs/theorem.md` -/
namespace Formal.Rounding
open Random
variable {G : Instance} {z : WeightedSets} {alive : List Nat} {u : Nat}

/-- The weight of the sets that have an alive member. -/
def usefulWeight (z : WeightedSets) (alive : List Nat) : Rat :=
  ∑ entry ∈ z.filter (fun entry => alive.any entry.2), entry.1

theorem clusterRound_eq : clusterRound z alive = (z.filter fun entry => alive.any entry.2).map
    fun entry => (entry.1 / usefulWeight z alive, entry.2) := rfl

theorem one_le_usefulWeight (h : G.IsSolution z) (valid : AreAlive G alive) (mem : u ∈ alive) :
    1 ≤ usefulWeight z alive := by
  rw [usefulWeight, sum_filter, ← h.2 u (valid.lt u mem)]
  exact sum_le_sum fun entry memSet => by have := (h.1 entry memSet).1; grind

theorem yields_clusterRound (h : G.IsSolution z) (valid : AreAlive G alive)
    (nonempty : alive ≠ []) :
    (clusterRound z alive).Yields fun S => (∃ v ∈ alive, S v) ∧ G.IsLegalSet S := by
  have ⟨u, mem⟩ := List.exists_mem_of_ne_nil alive nonempty
  have large := one_le_usefulWeight h valid mem
  rw [clusterRound_eq]
  refine ⟨⟨List.forall_mem_map.2 fun entry mem => ?_, ?_⟩,
    List.forall_mem_map.2 fun entry mem _ => ?_⟩
  · exact Rat.mul_nonneg (h.1 entry (List.mem_filter.1 mem).1).1
      (Rat.le_of_lt (Rat.inv_pos.2 (by grind)))
  · rw [sum_map, ← sum_div, ← usefulWeight]; grind
  · have ⟨mem, useful⟩ := List.mem_filter.1 mem
    exact ⟨List.any_eq_true.1 useful, (h.1 entry mem).2⟩

theorem clusterRound_advances (h : G.IsSolution z) : Advances G (clusterRound z) :=
  fun _ valid nonempty => (yields_clusterRound h valid nonempty).mono fun _ => And.left

theorem together_clusterRound (mem : u ∈ alive) (v : Nat) :
    WeightedSets.together (clusterRound z alive) u v =
      z.together u v * (usefulWeight z alive)⁻¹ := by
  simp only [clusterRound_eq, WeightedSets.together, sum_map, sum_filter, sum_mul, Rat.div_def]
  generalize (usefulWeight z alive)⁻¹ = scale
  exact sum_congr (by grind)

theorem pairSurplus_clockCost {e : Edge} (feasible : e.IsFeasible) (scale : Rat) :
    pairSurplus e.isPositive e.clockCost (1 * scale + 1 * scale) (e.y * scale) = 0 := by
  have : 2 - e.y ≠ 0 := by have := feasible.2; grind
  simp only [pairSurplus, Edge.clockCost]; split <;> grind

theorem clusterRounding_mean_le (unweighted : G.IsUnweighted) (h : G.IsSolution z) :
    (clusterRounding G z).mean G.cost ≤ sumOverPairs G.n fun u v => (edge G z u v).clockCost := by
  refine (clusterRound_advances h).mean_cost_le unweighted fun alive valid => ?_
  rw [mean_surplus]
  refine pairSum_nonneg valid.distinct fun u hu v hv _ => ?_
  simp only [together_clusterRound hu, together_clusterRound hv, together_self h (valid.lt u hu),
    together_self h (valid.lt v hv)]
  exact Std.le_of_eq (pairSurplus_clockCost (edge_isFeasible h (valid.lt u hu) v) _).symm

end Formal.Rounding
