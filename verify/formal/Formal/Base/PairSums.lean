import Formal.Base.Sums

/-! # Sums over the pairs `u < v` -/
namespace Formal
variable {n : Nat} {f g : Nat → Nat → Rat}

theorem sumOverPairs_congr (h : ∀ u v, u < v → v < n → f u v = g u v) :
    sumOverPairs n f = sumOverPairs n g :=
  sum_range_congr fun v hv => sum_range_congr fun u hu => h u v hu hv

theorem sumOverPairs_le (h : ∀ u v, u < v → v < n → f u v ≤ g u v) :
    sumOverPairs n f ≤ sumOverPairs n g :=
  sum_range_le fun v hv => sum_range_le fun u hu => h u v hu hv

theorem add_sumOverPairs :
    sumOverPairs n f + sumOverPairs n g = sumOverPairs n fun u v => f u v + g u v := by
  simp only [sumOverPairs, sum_add]

theorem mul_sumOverPairs (a : Rat) :
    a * sumOverPairs n f = sumOverPairs n fun u v => a * f u v := by
  simp only [sumOverPairs, mul_sum]

theorem sumOverPairs_single {a b : Nat} (less : a < b) (hb : b < n) (f : Nat → Nat → Rat) :
    (sumOverPairs n fun u v => if u = a ∧ v = b then f u v else 0) = f a b := by
  rw [← sum_range_single hb (f a)]
  refine sum_congr fun v _ => ?_
  by_cases same : v = b
  · simp [same, sum_range_single less]
  · simp [same]

theorem le_sumOverPairs (nonneg : ∀ u v, 0 ≤ f u v) {u v : Nat}
    (less : u < v) (hv : v < n) : f u v ≤ sumOverPairs n f :=
  Rat.le_trans (single_le_sum (f := (f · v)) (fun _ _ => nonneg ..) (List.mem_range.2 less))
    (single_le_sum (f := fun v => ∑ u ∈ List.range v, f u v)
      (fun _ _ => sum_nonneg fun _ _ => nonneg ..) (List.mem_range.2 hv))

end Formal
