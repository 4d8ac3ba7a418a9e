import Formal.LineGraph.Edges

/-!
# A set of edges gains little more than its largest star

Let that star have Δ edges. Any other edge of the set has at most 2Δ neighbours in the set. But it
meets at most two edges of the star, and loses twice on each of the rest, once in each order.
-/
namespace Formal.LineGraph
variable {k x : Nat} {S : VertexSet}

def degree (k : Nat) (S : VertexSet) (x : Nat) : Rat :=
  ∑ u ∈ vertices k, indicator (S u) * incidence k x u

def size (k : Nat) (S : VertexSet) : Rat := ∑ u ∈ vertices k, indicator (S u)

def setGain (k : Nat) (S : VertexSet) : Rat := gain k fun u v => indicator (S u) * indicator (S v)

theorem degree_nonneg : 0 ≤ degree k S x :=
  sum_nonneg fun _ _ => by simp only [incidence, indicator_mul]; grind [indicator]

theorem degree_le_size : degree k S x ≤ size k S :=
  sum_le_sum fun _ _ => by simp only [incidence, indicator_mul]; grind [indicator]

theorem degree_le (hx : x < k) : degree k S x ≤ k - 1 := by
  rw [← star_size hx]
  exact sum_le_sum fun _ _ => by simp only [incidence, indicator_mul]; grind [indicator]

/-- A point of the greatest degree. -/
def IsCentre (k : Nat) (S : VertexSet) (x : Nat) : Prop :=
  x < k ∧ ∀ y, y < k → degree k S y ≤ degree k S x

theorem exists_centre (positive : 0 < k) (S : VertexSet) : ∃ x, IsCentre k S x := by
  have greatest (f : Nat → Rat) (n : Nat) : ∃ x, x < n + 1 ∧ ∀ y, y < n + 1 → f y ≤ f x := by
    induction n with
    | zero => exact ⟨0, by simp⟩
    | succ n ih =>
      have ⟨x, _, _⟩ := ih
      by_cases f x ≤ f (n + 1)
      · exact ⟨n + 1, by grind⟩
      · exact ⟨x, by grind⟩
  have := greatest (degree k S) (k - 1)
  rwa [Nat.sub_add_cancel positive] at this

/-- What an edge `u` outside the star at `x` is charged for its pair with `v`. -/
private def charge (k : Nat) (S : VertexSet) (x u v : Nat) : Rat :=
  indicator (S v) * common k u v + 3 * (incidence k x v * common k u v) -
    2 * (indicator (S v) * incidence k x v)

private theorem sum_charge_le (centre : IsCentre k S x) {u : Nat} (hu : u ∈ vertices k)
    (outside : star k x u = false) : (∑ v ∈ vertices k, charge k S x u v) ≤ 6 := by
  have ⟨less, high⟩ := ends_lt hu
  have low := Nat.lt_trans less high
  simp only [star, decide_eq_false_iff_not, not_or] at outside
  simp only [charge, common, Rat.mul_add, sum_add, sum_sub, ← mul_sum]
  rw [sum_two_incidences centre.1 low outside.1, sum_two_incidences centre.1 high outside.2,
    ← degree, ← degree, ← degree]
  have := centre.2 _ low; have := centre.2 _ high; grind

private theorem sum_sum_le {l : List Nat} {f g : Nat → Nat → Rat}
    (h : ∀ u ∈ l, ∀ v ∈ l, f u v + f v u ≤ g u v + g v u) :
    (∑ u ∈ l, ∑ v ∈ l, f u v) ≤ ∑ u ∈ l, ∑ v ∈ l, g u v := by
  have twice := sum_le_sum fun u hu => sum_le_sum (h u hu)
  simp only [sum_add] at twice
  rw [← sum_comm l l f, ← sum_comm l l g] at twice
  exact (by grind : ∀ a b : Rat, a + a ≤ b + b → a ≤ b) _ _ twice

theorem setGain_le (centre : IsCentre k S x) :
    setGain k S ≤ degree k S x * degree k S x + (size k S - degree k S x) * 6 := by
  refine Rat.le_trans (sum_sum_le (g := fun u v =>
    indicator (S u) * incidence k x u * (indicator (S v) * incidence k x v) +
      (indicator (S u) - indicator (S u) * incidence k x u) * charge k S x u v)
    fun u hu v hv => ?_) ?_
  · have := weight_le k u v
    simp only [charge, incidence, weight_comm k v u, common_comm hv hu]
    cases S u <;> cases S v <;> cases star k x u <;> cases star k x v <;>
      simp only [indicator_true, indicator_false] <;> grind
  · simp only [sum_add]
    rw [← sum_mul_sum, size, degree, ← sum_sub, Rat.add_le_add_left, sum_mul]
    refine sum_le_sum fun u hu => ?_
    rw [← mul_sum, incidence]
    cases inside : star k x u
    · exact Rat.mul_le_mul_of_nonneg_left (sum_charge_le centre hu inside)
        (by cases S u <;> decide +kernel)
    · simp [Rat.sub_self]

end Formal.LineGraph
