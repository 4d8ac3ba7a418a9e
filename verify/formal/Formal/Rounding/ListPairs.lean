import Formal.Base.Sums

/-! # Sums over the pairs and triangles of a list of vertices -/
namespace Formal
variable {l : List Nat} {f g : Nat → Nat → Rat}

/-- `grind`, with each sum taken as an unknown. Left alone, it may fail to match equal sums. -/
macro "grind_sums" : tactic =>
  `(tactic| (
    repeat (generalize sumOver (α := Rat) _ _ = sum; fail_if_success clear sum)
    grind))

/-- `f u v` added up over the pairs in which `u` comes before `v`. -/
def pairSum : List Nat → (Nat → Nat → Rat) → Rat
  | [], _ => 0
  | u :: rest, f => (∑ v ∈ rest, f u v) + pairSum rest f

theorem pairSum_le (distinct : l.Nodup) (h : ∀ u ∈ l, ∀ v ∈ l, u ≠ v → f u v ≤ g u v) :
    pairSum l f ≤ pairSum l g := by
  induction l with
  | nil => exact Rat.le_refl
  | cons a l ih =>
    have ⟨fresh, others⟩ := List.nodup_cons.1 distinct
    have first : sumOver l (f a) ≤ sumOver l (g a) :=
      sum_le_sum fun v hv => h a (by simp) v (by simp [hv]) (by grind)
    have rest := ih others fun u hu v hv => h u (by simp [hu]) v (by simp [hv])
    rw [pairSum, pairSum]; revert first rest; grind_sums

theorem pairSum_congr (distinct : l.Nodup) (h : ∀ u ∈ l, ∀ v ∈ l, u ≠ v → f u v = g u v) :
    pairSum l f = pairSum l g :=
  Rat.le_antisymm (pairSum_le distinct (by grind)) (pairSum_le distinct (by grind))

theorem pairSum_zero (l : List Nat) : (pairSum l fun _ _ => 0) = 0 := by
  induction l <;> simp [pairSum, Rat.add_zero, *]

theorem pairSum_nonneg (distinct : l.Nodup) (h : ∀ u ∈ l, ∀ v ∈ l, u ≠ v → 0 ≤ f u v) :
    0 ≤ pairSum l f :=
  pairSum_zero l ▸ pairSum_le distinct h

theorem pairSum_add (l : List Nat) (f g : Nat → Nat → Rat) :
    (pairSum l fun u v => f u v + g u v) = pairSum l f + pairSum l g := by
  induction l <;> simp only [pairSum, sum_add, *] <;> grind_sums

theorem mul_pairSum (a : Rat) (l : List Nat) (f : Nat → Nat → Rat) :
    a * pairSum l f = pairSum l fun u v => a * f u v := by
  induction l <;> simp only [pairSum, Rat.mul_add, Rat.mul_zero, mul_sum, *]

theorem sum_pairSum {ι : Type} (m : List ι) (l : List Nat) (f : ι → Nat → Nat → Rat) :
    (∑ x ∈ m, pairSum l (f x)) = pairSum l fun u v => ∑ x ∈ m, f x u v := by
  induction m <;> simp only [sum_nil, sum_cons, pairSum_zero, pairSum_add, *]

theorem pairSum_filter (l : List Nat) (p : Nat → Bool) (f : Nat → Nat → Rat) :
    pairSum (l.filter p) f = pairSum l fun u v => if p u ∧ p v then f u v else 0 := by
  induction l with
  | nil => rfl
  | cons a l ih => cases h : p a <;> simp [pairSum, h, ih, sum_filter, Rat.zero_add]

theorem pairSum_range (n : Nat) (f : Nat → Nat → Rat) :
    pairSum (List.range n) f = sumOverPairs n f := by
  have last (a : Nat) (l : List Nat) : pairSum (l ++ [a]) f = pairSum l f + ∑ u ∈ l, f u a := by
    induction l <;>
      simp only [List.nil_append, List.cons_append, pairSum, sum_append, sum_cons, sum_nil, *]
    grind_sums
  induction n with
  | zero => rfl
  | succ n ih => rw [sumOverPairs, sum_range_succ, List.range_succ, last, ih, sumOverPairs]

theorem pairSum_erase (symm : ∀ u v, f u v = f v u) {u : Nat} (mem : u ∈ l) :
    pairSum l f = (∑ v ∈ l.erase u, f u v) + pairSum (l.erase u) f := by
  induction l with
  | nil => simp at mem
  | cons a l ih =>
    by_cases same : a = u
    · simp [same, pairSum]
    · have later : u ∈ l := by grind
      rw [List.erase_cons_tail (by simpa using same), pairSum, pairSum, ih later,
        sum_perm (List.perm_cons_erase later), sum_cons, sum_cons, symm a u]
      grind_sums

theorem sum_mul_self (l : List Nat) (a : Nat → Rat) :
    sumOver l a * sumOver l a = (∑ v ∈ l, a v * a v) + pairSum l fun v w => 2 * (a v * a w) := by
  induction l with
  | nil => simp [pairSum, Rat.add_zero]
  | cons x l ih => simp only [pairSum, sum_cons, ← mul_sum]; revert ih; grind_sums

private theorem sum_erase_cons {a : Nat} (fresh : a ∉ l) (f : Nat → List Nat → Rat) :
    (∑ u ∈ a :: l, f u ((a :: l).erase u)) = f a l + ∑ u ∈ l, f u (a :: l.erase u) := by
  rw [sum_cons, List.erase_cons_head]
  exact congrArg _ (sum_congr fun u _ => by rw [List.erase_cons_tail (by grind)])

/-- Each pair appears once for each end. -/
theorem sum_sum_erase (distinct : l.Nodup) (f : Nat → Nat → Rat) :
    (∑ u ∈ l, ∑ v ∈ l.erase u, f u v) = pairSum l fun u v => f u v + f v u := by
  induction l with
  | nil => rfl
  | cons a l ih =>
    have ⟨fresh, others⟩ := List.nodup_cons.1 distinct
    rw [sum_erase_cons fresh fun u rest => ∑ v ∈ rest, f u v]
    simp only [sum_cons, sum_add, ih others, pairSum, Rat.add_assoc]

/-- Each triangle appears once for each pivot. -/
theorem sum_pairSum_erase_nonneg (distinct : l.Nodup) {f : Nat → Nat → Nat → Rat}
    (h : ∀ u ∈ l, ∀ v ∈ l, ∀ w ∈ l, 0 ≤ f u v w + (f v u w + f w u v)) :
    0 ≤ ∑ u ∈ l, pairSum (l.erase u) (f u) := by
  induction l with
  | nil => exact Rat.le_refl
  | cons a l ih =>
    have ⟨fresh, others⟩ := List.nodup_cons.1 distinct
    have old := ih others fun u hu v hv w hw =>
      h u (by simp [hu]) v (by simp [hv]) w (by simp [hw])
    have new := pairSum_nonneg others fun v hv w hw _ =>
      h a (by simp) v (by simp [hv]) w (by simp [hw])
    rw [sum_erase_cons fresh fun u rest => pairSum rest (f u)]
    simp only [pairSum, sum_add, sum_sum_erase others]
    rw [← Rat.add_assoc, ← pairSum_add]
    exact Rat.add_nonneg new old

end Formal
