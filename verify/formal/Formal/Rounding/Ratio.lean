import Formal.Bounds.Meaning
import Formal.Rounding.ClusterBased
import Formal.Rounding.Pivot

/-! # The inequalities imply the ratio: step 5 of `docs/theorem.md` -/
namespace Formal
open Random Rounding
variable {G : Instance} {z : WeightedSets}

theorem Rounding.value_eq_lpCost (unweighted : G.IsUnweighted) (h : G.IsSolution z) :
    G.value z = sumOverPairs G.n fun u v => (edge G z u v).lpCost := by
  rw [h.value_eq]
  refine sumOverPairs_congr fun u v less hv => ?_
  rw [show z.point u v = z.together u v from rfl, Edge.lpCost, edge, Instance.isPositive,
    Nat.min_eq_left (by omega), Nat.max_eq_right (by omega), Graph.pairCost]
  cases unweighted u v less hv <;> grind

theorem Rule.guarantees {rule : Rule} (wf : rule.IsWellFormed) (h : rule.MeetsInequalities) :
    rule.Guarantees := by
  have ⟨low, high⟩ := wf.omega
  refine ⟨low, Rat.le_of_lt high, fun G z unweighted solution =>
    ⟨((clusterRound_advances solution).yields _ (areAlive_range G)).isDistribution,
      ((pivotRound_advances wf solution).yields _ (areAlive_range G)).isDistribution, ?_⟩⟩
  refine (by grind : ∀ a b c d e : Rat, a ≤ c → b ≤ d → c + d = e → a + b ≤ e) _ _ _ _ _
    (Rat.mul_le_mul_of_nonneg_left (clusterRounding_mean_le unweighted solution) low)
    (Rat.mul_le_mul_of_nonneg_left (pivotRounding_mean_le wf h unweighted solution) (by grind)) ?_
  simp only [value_eq_lpCost unweighted solution, mul_sumOverPairs, add_sumOverPairs]
  exact sumOverPairs_congr fun u v _ _ => by rw [Rule.budget]; grind

/-- One of the roundings has an outcome within the ratio, with whatever both always achieve. -/
theorem Rule.Guarantees.exists_outcome {rule : Rule} (h : rule.Guarantees)
    (unweighted : G.IsUnweighted) (solution : G.IsSolution z) {p : Clustering → Prop}
    (always : (clusterRounding G z).Always p ∧ (pivotRounding rule G z).Always p) :
    ∃ c, p c ∧ G.cost c ≤ rule.alpha * G.value z := by
  have ⟨low, high, bound⟩ := h
  have ⟨first, second, mixture⟩ := bound G z unweighted solution
  have ⟨c, hc, cheap⟩ := Yields.exists_le_mean ⟨first, always.1⟩ G.cost
  have ⟨d, hd, alsoCheap⟩ := Yields.exists_le_mean ⟨second, always.2⟩ G.cost
  have lesser (cost : Rat) (a : cost ≤ (clusterRounding G z).mean G.cost)
      (b : cost ≤ (pivotRounding rule G z).mean G.cost) : cost ≤ rule.alpha * G.value z := by
    have := Rat.mul_le_mul_of_nonneg_left a low
    have := Rat.mul_le_mul_of_nonneg_left b (c := 1 - rule.omega) (by grind)
    grind
  cases Rat.le_total (a := G.cost c) (b := G.cost d) with
  | inl le => exact ⟨c, hc, lesser _ cheap (Rat.le_trans le alsoCheap)⟩
  | inr le => exact ⟨d, hd, lesser _ (Rat.le_trans le cheap) alsoCheap⟩

theorem Rule.Guarantees.gap {rule : Rule} (h : rule.Guarantees) : GapIsAtMost rule.alpha :=
  fun _ _ unweighted solution =>
    (h.exists_outcome unweighted solution (p := fun _ => True)
      ⟨fun _ _ _ => trivial, fun _ _ _ => trivial⟩).imp fun _ => And.right

end Formal
