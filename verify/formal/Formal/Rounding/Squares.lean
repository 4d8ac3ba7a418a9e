import Formal.Rounding.Setting

/-! # The squares at one pivot are not negative: step 2 of `docs/theorem.md` -/
namespace Formal.Rounding
open Random
variable {G : Instance} {z : WeightedSets} {rule : Rule} {others : List Nat} {u : Nat}

/-- k -/
def kernel (kind : SquareKind) (uv uw vw t : Rat) : Rat :=
  match kind with
  | .cov => t - uv * uw
  | .freq => 1
  | .out => vw - t

/-- Half of V of a pair. Its k₀ is the k of a triangle in which v and w coincide. -/
def squaresOfEnd (rule : Rule) (e : Edge) : Rat :=
  ∑ s ∈ rule.squares, s.weight * (rule.on s.f e * rule.on s.f e * kernel s.kind e.y e.y 1 e.y)

/-- Each k is a second moment, under weights that are not negative. -/
theorem kernel_eq_mean (h : G.IsSolution z) (hu : u < G.n) (kind : SquareKind) :
    ∃ (d : Random VertexSet) (g : VertexSet → Nat → Rat), (∀ entry ∈ d, 0 ≤ entry.1) ∧ ∀ v w,
      kernel kind (z.together u v) (z.together u w) (z.together v w) (triple z u v w) =
        d.mean fun S => g S v * g S w := by
  have sets := (yields_setsAt h hu).isDistribution
  cases kind with
  | cov =>
    refine ⟨setsAt z u, fun S v => -z.together u v + 1 * indicator (S v), sets.1, fun v w => ?_⟩
    rw [mean_setsAt h hu, kernel]; grind
  | freq =>
    exact ⟨setsAt z u, fun _ _ => 1, sets.1,
      fun _ _ => by rw [sets.mean_const, kernel, Rat.mul_one]⟩
  | out =>
    refine ⟨z, fun S v => indicator (!S u && S v), fun entry mem => (h.1 entry mem).1,
      fun v w => ?_⟩
    rw [kernel, WeightedSets.together, triple, ← sum_sub]
    exact sum_congr fun _ _ => by grind [indicator]

/-- Q(u) ≥ 0 -/
theorem square_nonneg (h : G.IsSolution z) (hu : u < G.n) (kind : SquareKind) (f : Nat → Rat) :
    let term v w :=
      f v * f w * kernel kind (z.together u v) (z.together u w) (z.together v w) (triple z u v w)
    0 ≤ (∑ v ∈ others, term v v) + pairSum others fun v w => 2 * term v w := by
  have ⟨d, g, nonneg, moment⟩ := kernel_eq_mean h hu kind
  have square : 0 ≤ ∑ entry ∈ d,
      entry.1 * ((∑ v ∈ others, f v * g entry.2 v) * ∑ v ∈ others, f v * g entry.2 v) :=
    sum_nonneg fun entry mem => Rat.mul_nonneg (nonneg entry mem)
      (Lean.Grind.OrderedRing.mul_nonneg_iff.2 (by simpa using Rat.le_total))
  simp only [sum_mul_self] at square
  simp only [Rat.mul_add, sum_add, mul_sum, mul_pairSum, sum_pairSum] at square
  rw [sum_comm] at square
  simp only [moment, mean, mul_sum]
  refine Rat.le_trans square (Std.le_of_eq ?_)
  congr 2
  · funext v; exact sum_congr fun _ _ => by grind
  · funext v w; exact sum_congr fun _ _ => by grind

/-- The terms of V that belong to the pivot `u`. -/
theorem squares_nonneg (wf : rule.IsWellFormed) (h : G.IsSolution z) (hu : u < G.n)
    (valid : AreAlive G others) :
    0 ≤ (∑ v ∈ others, squaresOfEnd rule (edge G z u v)) + pairSum others fun v w =>
      rule.squaresAt (edge G z u v) (edge G z u w) (edge G z v w) (triple z u v w) := by
  have total := sum_nonneg fun s mem => Rat.mul_nonneg (wf.squares s mem)
    (square_nonneg (others := others) h hu s.kind fun v => rule.on s.f (edge G z u v))
  simp only [Rat.mul_add, sum_add, mul_sum, mul_pairSum, sum_pairSum] at total
  rw [sum_comm] at total
  refine Rat.le_trans total (Std.le_of_eq ?_)
  congr 1
  · refine sum_congr fun v mem => ?_
    rw [triple_self, together_self h (valid.lt v mem)]; rfl
  · congr; funext v w
    refine sum_congr fun s _ => ?_
    cases s.kind <;> simp only [kernel, edge] <;> grind

end Formal.Rounding
