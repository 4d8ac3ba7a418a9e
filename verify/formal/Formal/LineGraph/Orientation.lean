import Formal.LineGraph.Edges

/-! # The squares of the outdegrees of an oriented graph sum to at most k³/3 -/
namespace Formal.LineGraph
variable {k : Nat}

/-- At most one point of a triangle has two outgoing edges. -/
private theorem triangle_le {arc : Nat → Nat → Rat} {x y z : Nat} (nonneg : ∀ x y, 0 ≤ arc x y)
    (xy : arc x y + arc y x ≤ 1) (yz : arc y z + arc z y ≤ 1) (zx : arc z x + arc x z ≤ 1) :
    arc x y * arc x z + arc y z * arc y x + arc z x * arc z y ≤ 1 := by
  have := nonneg y x; have := nonneg z y; have := nonneg x z
  have := @Rat.mul_nonneg (arc x y) (1 - arc z x - arc x z) (nonneg ..) (by grind)
  have := @Rat.mul_nonneg (arc y z) (1 - arc x y - arc y x) (nonneg ..) (by grind)
  have := @Rat.mul_nonneg (arc z x) (1 - arc y z - arc z y) (nonneg ..) (by grind)
  have := Rat.mul_nonneg (Rat.mul_nonneg (nonneg x y) (nonneg y z)) (nonneg z x)
  have := @Rat.mul_nonneg ((1 - arc x y) * (1 - arc y z)) (1 - arc z x)
    (Rat.mul_nonneg (by grind) (by grind)) (by grind)
  clear nonneg; grind

private theorem sum_rotate (l : List Nat) (f : Nat → Nat → Nat → Rat) :
    (∑ x ∈ l, ∑ y ∈ l, ∑ z ∈ l, f y z x) = ∑ x ∈ l, ∑ y ∈ l, ∑ z ∈ l, f x y z := by
  rw [sum_comm]; exact sum_congr fun _ _ => sum_comm ..

theorem sum_squares_le {arc : Nat → Nat → Rat} (nonneg : ∀ x y, 0 ≤ arc x y)
    (oneWay : ∀ x ∈ List.range k, ∀ y ∈ List.range k, arc x y + arc y x ≤ 1) :
    (∑ x ∈ List.range k, (∑ y ∈ List.range k, arc x y) * ∑ y ∈ List.range k, arc x y) ≤
      k * k * k / 3 := by
  have thrice := sum_le_sum fun x hx => sum_le_sum fun y hy => sum_le_sum fun z hz =>
    triangle_le nonneg (oneWay x hx y hy) (oneWay y hy z hz) (oneWay z hz x hx)
  simp only [sum_add, sum_const_rat, List.length_range] at thrice
  rw [sum_rotate _ fun x y z => arc x y * arc x z,
    ← sum_rotate _ fun x y z => arc z x * arc z y] at thrice
  simp only [sum_mul_sum]
  revert thrice; grind_sums

/-- The number of edges at `x` that `owner` gives to `x`. -/
def outdegree (k : Nat) (owner : Nat → Nat) (x : Nat) : Rat :=
  ∑ u ∈ vertices k, if owner u = x then incidence k x u else 0

theorem sum_outdegree_squares_le (k : Nat) (owner : Nat → Nat) :
    (∑ x ∈ List.range k, outdegree k owner x * outdegree k owner x) ≤ k * k * k / 3 := by
  let arc (x y : Nat) : Rat :=
    ∑ u ∈ vertices k, if owner u = x ∧ y ≠ x then incidence k x u * incidence k y u else 0
  have row (x : Nat) : outdegree k owner x = ∑ y ∈ List.range k, arc x y := by
    rw [sum_comm]; refine sum_congr fun u hu => ?_
    rw [sum_congr (g := fun y =>
        incidence k y u * if owner u = x ∧ y ≠ x then incidence k x u else 0)
      fun _ _ => by grind, sum_incidence_mul hu]
    have := ends_lt hu; grind [incidence, indicator, star]
  simp only [row]
  refine sum_squares_le (fun x y => sum_nonneg fun _ _ => by grind [incidence, indicator])
    fun x hx y hy => ?_
  by_cases same : x = y
  · simp [arc, same, Rat.add_zero]; decide
  · rw [← sum_two_incidences (List.mem_range.1 hx) (List.mem_range.1 hy) same, ← sum_add]
    exact sum_le_sum fun _ _ => by simp only [incidence, indicator_mul]; grind [indicator]

end Formal.LineGraph
