import Formal.Base.Tables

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

/-- Two symmetric sums that differ only in the pairs at one vertex. -/
theorem sumOverPairs_update {a : Nat} (ha : a < n) (same : ∀ u v, u ≠ a → v ≠ a → f u v = g u v)
    (symm : ∀ v, v < n → f v a = f a v ∧ g v a = g a v) :
    sumOverPairs n f =
      sumOverPairs n g + ∑ v ∈ List.range n, if v = a then 0 else f a v - g a v := by
  induction n with
  | zero => omega
  | succ n ih =>
    simp only [sumOverPairs, sum_range_succ] at ih ⊢
    by_cases last : a = n
    · subst last
      have before : sumOverPairs a f = sumOverPairs a g :=
        sumOverPairs_congr fun u v _ _ => same u v (by omega) (by omega)
      rw [sum_range_congr (f := fun v => if v = a then 0 else f a v - g a v)
        (g := fun v => f v a - g v a) (by grind), sum_sub]
      rw [if_pos rfl]
      exact (by grind : ∀ a b c d : Rat, a = b → a + c = b + d + (c - d + 0)) _ _ _ _ before
    · rw [ih (by omega) fun v _ => symm v (by omega),
        sum_range_update (f := (f · n)) (g := (g · n)) (a := a) (by omega) (by grind),
        if_neg (Ne.symm last)]
      exact (by grind : ∀ a b c d : Rat, a + b + (c + d) = a + c + (b + d)) _ _ _ _

/-- A sum over distinct pairs, as a sum over all. -/
theorem sumOverPairs_ite_mem {pairs : List (Nat × Nat)} (distinct : pairs.Nodup)
    (valid : ∀ pair ∈ pairs, pair.1 < pair.2 ∧ pair.2 < n) (f : Nat → Nat → Rat) :
    (sumOverPairs n fun u v => if (u, v) ∈ pairs then f u v else 0) =
      ∑ pair ∈ pairs, f pair.1 pair.2 := by
  induction pairs with
  | nil => simp [sumOverPairs]
  | cons pair rest ih =>
    have ⟨first, others⟩ := List.forall_mem_cons.1 valid
    rw [List.nodup_cons] at distinct
    rw [sum_cons, ← ih distinct.2 others, ← sumOverPairs_single first.1 first.2 f, add_sumOverPairs]
    exact sumOverPairs_congr (by grind)

/-- `sumOverPairs` for an `f` that is 0 outside of `pairs`, which may have repeats. -/
@[specialize] def sumOverSome (n : Nat) (pairs : List (Nat × Nat)) (f : Nat → Nat → Rat) : Rat :=
  let firsts := buckets n (pairs.map Prod.swap)
  sumBelow n fun v => ∑ u ∈ (Std.HashSet.ofList (firsts[v]?.getD [])).toList.filter (· < v), f u v

theorem sumOverSome_eq {n : Nat} {pairs : List (Nat × Nat)} {f : Nat → Nat → Rat}
    (zero : ∀ u v, u < v → v < n → (u, v) ∉ pairs → f u v = 0) :
    sumOverSome n pairs f = sumOverPairs n f := by
  rw [sumOverSome, sumBelow_eq]
  refine sum_range_congr fun v hv => .symm ?_
  refine sum_support (List.Pairwise.filter _ (Std.HashSet.distinct_toList.imp (by simp)))
    List.nodup_range (by simp) fun u hu absent => ?_
  rw [List.mem_range] at hu
  refine zero u v hu hv fun mem => absent ?_
  simp only [buckets_get _ hv, List.mem_filter, Std.HashSet.mem_toList, Std.HashSet.mem_ofList,
    Option.getD_some, List.contains_iff_mem, List.mem_map]
  exact ⟨⟨(v, u), ⟨⟨(u, v), mem, rfl⟩, by simp⟩, rfl⟩, by simpa⟩

end Formal
