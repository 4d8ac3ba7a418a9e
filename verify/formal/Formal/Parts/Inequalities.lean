import Formal.Base.PairSums
import Formal.Base.Points

/-! # What a sum over the pairs is at most, for a point -/
namespace Formal

/-- The weight that is together at a point, with each pair counted once. -/
def weightTogether (n : Nat) (a : Nat → Nat → Int) (y : Point) : Rat :=
  sumOverPairs n fun u v => a u v * y u v

/-- A point as it looks from the vertices `place 0`, `place 1` and so on. -/
def Point.among (y : Point) (place : Nat → Nat) : Point := fun i j => y (place i) (place j)

namespace Graph
variable {g part : Graph} {y : Point} {place : Nat → Nat}

theorem IsPoint.cost_eq (h : g.IsPoint y) : g.cost y = g.total - weightTogether g.n g.w y := by
  rw [cost, pairing, sum_symmetric _ fun u v hu hv => by rw [g.symm u v, h.symm hu hv]]
  simp only [g.diag, Rat.intCast_zero, Rat.zero_mul, sum_zero]
  exact (by grind : ∀ a b : Rat, a - (0 + 2 * b) / 2 = a - b) _ _

theorem IsPoint.triangle (h : g.IsPoint y) {u v x : Nat} (hu : u < g.n) (hv : v < g.n)
    (hx : x < g.n) : y u v + y v x ≤ y u x + 1 := by
  obtain ⟨z, legal, same, one⟩ := h
  rw [← one v hv, same u v hu hv, same v x hv hx, same u x hu hx, same v v hv hv]
  simp only [WeightedSets.point, ← sum_add]
  exact sum_le_sum fun entry mem => by have := (legal entry mem).1; grind

/-- A symmetric matrix on `k` vertices that no set gains from, with its diagonal as the prices. -/
theorem IsPoint.matrix_le (h : g.IsPoint y) {k : Nat} {a : Nat → Nat → Int}
    (lt : ∀ i, i < k → place i < g.n) (symm : ∀ i j, a i j = a j i)
    (sets : ∀ S, within k a S ≤ 0) :
    (∑ i ∈ List.range k, (a i i : Rat)) + 2 * weightTogether k a (y.among place) ≤ 0 := by
  have whole : pairing k a (y.among place) ≤ 0 := by
    obtain ⟨z, legal, same, _⟩ := h
    let seen : WeightedSets := z.map fun entry => (entry.1, fun i => entry.2 (place i))
    have : pairing k a (y.among place) = pairing k a seen.point :=
      sum_range_congr fun i hi => sum_range_congr fun j hj => by
        simp [Point.among, same _ _ (lt i hi) (lt j hj), WeightedSets.point, seen]
    rw [this, seen.pairing_point, sum_map]
    exact sum_nonpos fun entry mem => Lean.Grind.OrderedRing.mul_nonpos_of_nonneg_of_nonpos
      (legal entry mem).1 (Rat.intCast_nonpos.2 (sets _))
  rwa [pairing, sum_symmetric _ fun i j hi hj => by
      simp only [Point.among, symm i j, h.symm (lt i hi) (lt j hj)],
    sum_range_congr fun i hi => by rw [Point.among, h.diag (lt i hi), Rat.mul_one]] at whole

theorem Embeds.sum_among_le (e : Embeds part g place) {f : Nat → Rat}
    (nonneg : ∀ v, v < g.n → 0 ≤ f v) :
    (∑ i ∈ List.range part.n, f (place i)) ≤ sumOver (List.range g.n) f := by
  rw [← sum_map _ place f]
  refine sum_le_of_subset ?_ List.nodup_range (by simpa using e.lt) (by simpa using nonneg)
  refine List.pairwise_map.2 (List.nodup_range.imp_of_mem fun hi hj differ same => ?_)
  exact differ (e.injective _ _ (List.mem_range.1 hi) (List.mem_range.1 hj) same)

private theorem IsPoint.sum_offDiagonal (h : g.IsPoint y) :
    (∑ u ∈ List.range g.n, ∑ v ∈ List.range g.n, if u = v then 0 else y u v) =
      2 * sumOverPairs g.n y := by
  rw [sum_symmetric _ fun u v hu hv => by simp only [h.symm hu hv, eq_comm]]
  simp only [if_true, sum_zero, Rat.zero_add]
  exact congrArg _ (sumOverPairs_congr fun u v less _ => if_neg (Nat.ne_of_lt less))

/-- Some of the vertices have no more pairs together than all of them have. -/
theorem Embeds.pairs_among_le (e : Embeds part g place) (h : g.IsPoint y) :
    sumOverPairs part.n (y.among place) ≤ sumOverPairs g.n y := by
  suffices 2 * sumOverPairs part.n (y.among place) ≤ 2 * sumOverPairs g.n y by grind
  have inner : part.IsPoint (y.among place) := e.isPoint h
  have nonneg : ∀ u, u < g.n → ∀ v, v < g.n → 0 ≤ if u = v then 0 else y u v :=
    fun u hu v hv => by have := h.nonneg hu hv; grind
  rw [← h.sum_offDiagonal, ← inner.sum_offDiagonal]
  refine Rat.le_trans (sum_range_le fun i hi => ?_)
    (e.sum_among_le fun u hu => sum_nonneg fun v hv => nonneg u hu v (List.mem_range.1 hv))
  refine Rat.le_trans (sum_range_le fun j hj => ?_) (e.sum_among_le (nonneg _ (e.lt i hi)))
  have := e.injective i j hi hj
  simp only [Point.among]; grind

end Graph
end Formal
