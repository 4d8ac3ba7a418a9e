import Formal.Rounding.Inequalities
import Formal.Rounding.Rounds

/-! # The values y and t of a solution: the section Setting of `docs/theorem.md` -/
namespace Formal.Rounding
open Random
variable {G : Instance} {z : WeightedSets} {u v w : Nat}

def edge (G : Instance) (z : WeightedSets) (u v : Nat) : Edge := ⟨G.isPositive u v, z.together u v⟩

theorem edge_comm (G : Instance) (z : WeightedSets) (u v : Nat) : edge G z u v = edge G z v u := by
  rw [edge, edge, G.isPositive_comm, z.together_comm]

/-- t(uvw) -/
def triple (z : WeightedSets) (u v w : Nat) : Rat :=
  ∑ entry ∈ z, if entry.2 u ∧ entry.2 v ∧ entry.2 w then entry.1 else 0

theorem triple_swap (z : WeightedSets) (u v w : Nat) : triple z v u w = triple z u v w :=
  sum_congr (by grind)

theorem triple_rotate (z : WeightedSets) (u v w : Nat) : triple z w u v = triple z u v w :=
  sum_congr (by grind)

theorem triple_self (z : WeightedSets) (u v : Nat) : triple z u v v = z.together u v :=
  sum_congr (by grind)

theorem together_self (h : G.IsSolution z) (hv : v < G.n) : z.together v v = 1 := by
  simpa only [WeightedSets.together, and_self] using h.2 v hv

theorem edge_isFeasible (h : G.IsSolution z) (hu : u < G.n) (v : Nat) :
    (edge G z u v).IsFeasible := by
  have nonneg := fun entry mem => (h.1 entry mem).1
  refine ⟨sum_nonneg (by grind), ?_⟩
  rw [← h.2 u hu]; exact sum_le_sum (by grind)

theorem together_add_le (h : G.IsSolution z) (hu : u < G.n) (v w : Nat) :
    z.together u v + z.together u w - 1 ≤ triple z u v w := by
  have nonneg := fun entry mem => (h.1 entry mem).1
  rw [← h.2 u hu, WeightedSets.together, WeightedSets.together, ← sum_add, ← sum_sub]
  exact sum_le_sum (by grind)

theorem isFeasibleTriangle (h : G.IsSolution z) (hu : u < G.n) (hv : v < G.n) (hw : w < G.n) :
    IsFeasibleTriangle (edge G z u v) (edge G z u w) (edge G z v w) (triple z u v w) := by
  have nonneg := fun entry mem => (h.1 entry mem).1
  refine ⟨sum_nonneg (by grind), together_add_le h hu v w, ?_, ?_,
    sum_le_sum (by grind), sum_le_sum (by grind), sum_le_sum (by grind)⟩
  · rw [edge_comm, ← triple_swap]; exact together_add_le h hv u w
  · rw [edge_comm, edge_comm G z v, ← triple_rotate]; exact together_add_le h hw u v

/-- The sets that hold `u`. -/
def setsAt (z : WeightedSets) (u : Nat) : Random VertexSet := z.filter (·.2 u)

theorem yields_setsAt (h : G.IsSolution z) (hu : u < G.n) :
    (setsAt z u).Yields fun S => S u ∧ G.IsLegalSet S := by
  refine ⟨⟨fun entry mem => (h.1 entry (List.mem_filter.1 mem).1).1, ?_⟩, fun entry mem _ =>
    ⟨(List.mem_filter.1 mem).2, (h.1 entry (List.mem_filter.1 mem).1).2⟩⟩
  rw [setsAt, sum_filter, h.2 u hu]

/-- The first and second moments of the A_v give the mean of a product of affine functions. -/
theorem mean_setsAt (h : G.IsSolution z) (hu : u < G.n) (v w : Nat) (a b c d : Rat) :
    ((setsAt z u).mean fun S => (a + b * indicator (S v)) * (c + d * indicator (S w))) =
      a * c + b * c * z.together u v + a * d * z.together u w + b * d * triple z u v w := by
  rw [← Rat.mul_one (a * c), ← h.2 u hu]
  simp only [mean, setsAt, sum_filter, WeightedSets.together, triple, mul_sum, ← sum_add]
  refine sum_congr fun entry _ => ?_
  cases entry.2 u <;> cases entry.2 v <;> cases entry.2 w <;> simp <;> grind

end Formal.Rounding
