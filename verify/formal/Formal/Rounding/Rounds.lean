import Formal.Base.PairSums
import Formal.Rounding.ListPairs
import Formal.Rounding.Random

/-!
# From one round to a whole rounding

Step 4 of `docs/theorem.md`, for any kind of round and any budgets, so that it gives step 1 too.
-/
namespace Formal
open Random

theorem WeightedSets.together_comm (z : WeightedSets) (u v : Nat) :
    z.together u v = z.together v u := by
  simp only [together, and_comm]

theorem WeightedSets.together_eq_mean (z : WeightedSets) (u v : Nat) :
    z.together u v = mean z fun S => indicator (S u) * indicator (S v) :=
  sum_congr fun _ _ => by grind [indicator]

theorem Instance.isPositive_comm (G : Instance) (u v : Nat) :
    G.isPositive u v = G.isPositive v u := by
  rw [isPositive, isPositive, Nat.min_comm, Nat.max_comm]

namespace Rounding
variable {G : Instance} {round : List Nat → Random VertexSet} {alive : List Nat} {left : Nat}

structure AreAlive (G : Instance) (alive : List Nat) : Prop where
  distinct : alive.Nodup
  lt : ∀ v ∈ alive, v < G.n

theorem areAlive_range (G : Instance) : AreAlive G (List.range G.n) :=
  ⟨List.nodup_range, fun _ => List.mem_range.1⟩

theorem AreAlive.filter (h : AreAlive G alive) (p : Nat → Bool) : AreAlive G (alive.filter p) :=
  ⟨h.distinct.filter p, fun v mem => h.lt v (List.mem_filter.1 mem).1⟩

theorem AreAlive.erase (h : AreAlive G alive) (u : Nat) : AreAlive G (alive.erase u) :=
  ⟨h.distinct.erase u, fun v mem => h.lt v (List.mem_of_mem_erase mem)⟩

/-- Each round is a distribution over sets that take an alive vertex. -/
def Advances (G : Instance) (round : List Nat → Random VertexSet) : Prop :=
  ∀ alive, AreAlive G alive → alive ≠ [] → (round alive).Yields fun S => ∃ v ∈ alive, S v

theorem length_survivors {S : VertexSet} (takes : ∃ v ∈ alive, S v)
    (enough : alive.length ≤ left + 1) : (alive.filter (!S ·)).length ≤ left := by
  have := (List.length_filter_lt_length_iff_exists (l := alive) (p := (!S ·))).2
    (by simpa using takes)
  omega

theorem inRounds_nil : inRounds round left [] = sure fun _ => 0 := by cases left <;> rfl

theorem inRounds_succ (nonempty : alive ≠ []) : inRounds round (left + 1) alive =
    (round alive).andThen fun S => (inRounds round left (alive.filter (!S ·))).andThen fun c =>
      sure fun v => if S v then left + 1 else c v := by
  cases alive with
  | nil => contradiction
  | cons => rfl

/-- Later rounds give lesser names, so two rounds never share one. -/
theorem Advances.yields (h : Advances G round) (left : Nat) (valid : AreAlive G alive) :
    (inRounds round left alive).Yields fun c => ∀ v, c v ≤ left := by
  induction left generalizing alive with
  | zero => exact yields_sure (by simp)
  | succ left ih =>
    by_cases empty : alive = []
    · rw [empty, inRounds_nil]; exact yields_sure (by simp)
    rw [inRounds_succ empty]
    exact (h alive valid empty).andThen fun _ _ => (ih (valid.filter _)).andThen fun _ _ =>
      yields_sure (by grind)

/-- What no round joins ends in two clusters. -/
theorem Advances.yields_apart (h : Advances G round) {apart : Nat → Nat → Prop}
    (parts : ∀ alive, AreAlive G alive → alive ≠ [] →
      (round alive).Always fun S => ∀ u v, apart u v → ¬(S u ∧ S v))
    (valid : AreAlive G alive) (enough : alive.length ≤ left) :
    (inRounds round left alive).Yields fun c =>
      ∀ u ∈ alive, ∀ v ∈ alive, apart u v → c u ≠ c v := by
  induction left generalizing alive with
  | zero => exact yields_sure (by simp_all)
  | succ left ih =>
    by_cases empty : alive = []
    · rw [empty, inRounds_nil]; exact yields_sure (by simp)
    rw [inRounds_succ empty]
    refine ((h alive valid empty).and (parts alive valid empty)).andThen fun S ⟨takes, now⟩ => ?_
    refine ((ih (valid.filter _) (length_survivors takes enough)).and
      (h.yields left (valid.filter _)).always).andThen fun c ⟨later, names⟩ => ?_
    refine yields_sure fun u hu v hv must => ?_
    have := now u v must; have := names u; have := names v
    have := fun hu hv => later u hu v hv must
    simp only [List.mem_filter] at this
    grind

/-- The number of disagreements among the alive vertices. -/
def disagreements (G : Instance) (alive : List Nat) (c : Clustering) : Rat :=
  pairSum alive fun u v => if G.isPositive u v = decide (c u = c v) then 0 else 1

theorem cost_eq_disagreements (unweighted : G.IsUnweighted) :
    G.cost = disagreements G (List.range G.n) := by
  funext c
  rw [disagreements, pairSum_range]
  refine sumOverPairs_congr fun u v less hv => ?_
  rw [Instance.isPositive, Nat.min_eq_left (by omega), Nat.max_eq_right (by omega)]
  have := unweighted u v less hv; grind

/-- A pair's surplus, from the number of its ends that a round takes, and whether it takes both.
It is linear in these two, so their means give its mean. -/
def pairSurplus (isPositive : Bool) (budget ends both : Rat) : Rat :=
  (ends - both) * budget - if isPositive then ends - 2 * both else both

def surplus (G : Instance) (budget : Nat → Nat → Rat) (alive : List Nat) (S : VertexSet) : Rat :=
  pairSum alive fun u v => pairSurplus (G.isPositive u v) (budget u v)
    (indicator (S u) + indicator (S v)) (indicator (S u) * indicator (S v))

theorem mean_surplus (budget : Nat → Nat → Rat) (d : WeightedSets) :
    mean d (surplus G budget alive) = pairSum alive fun u v =>
      pairSurplus (G.isPositive u v) (budget u v) (d.together u u + d.together v v)
        (d.together u v) := by
  simp only [mean, surplus, mul_pairSum, sum_pairSum]
  congr; funext u v
  simp only [WeightedSets.together]
  induction d with
  | nil => simp only [sum_nil, pairSurplus]; grind
  | cons entry rest ih =>
    simp only [sum_cons, ih]; clear ih
    cases entry.2 u <;> cases entry.2 v <;> simp [pairSurplus] <;> grind_sums

/-- A round spends the budgets of the pairs that it decides, less its surplus. -/
theorem disagreements_succ (budget : Nat → Nat → Rat) (S : VertexSet) {c : Clustering}
    (names : ∀ v, c v ≤ left) :
    disagreements G alive (fun v => if S v then left + 1 else c v) +
        (surplus G budget alive S + pairSum (alive.filter (!S ·)) budget) =
      pairSum alive budget + disagreements G (alive.filter (!S ·)) c := by
  simp only [disagreements, surplus, pairSum_filter, ← pairSum_add]
  congr; funext u v
  have : c u ≠ left + 1 := by have := names u; omega
  have : left + 1 ≠ c v := by have := names v; omega
  by_cases first : S u <;> by_cases second : S v <;> cases sign : G.isPositive u v <;>
    simp [pairSurplus, *] <;> grind

theorem Advances.mean_disagreements_le (h : Advances G round) {budget : Nat → Nat → Rat}
    (pays : ∀ alive, AreAlive G alive → 0 ≤ (round alive).mean (surplus G budget alive))
    (valid : AreAlive G alive) (enough : alive.length ≤ left) :
    (inRounds round left alive).mean (disagreements G alive) ≤ pairSum alive budget := by
  induction left generalizing alive with
  | zero =>
    rw [show alive = [] by simpa using enough, inRounds_nil, mean_sure]; exact Rat.le_refl
  | succ left ih =>
    by_cases empty : alive = []
    · rw [empty, inRounds_nil, mean_sure]; exact Rat.le_refl
    have first := h alive valid empty
    simp only [inRounds_succ empty, mean_andThen, mean_sure]
    refine Rat.le_trans (first.mean_le
      (g := fun S => pairSum alive budget + -1 * surplus G budget alive S) fun S takes => ?_) ?_
    · have later := h.yields left (valid.filter (!S ·))
      have split := later.mean_eq fun _ => disagreements_succ (G := G) (alive := alive) budget S
      rw [mean_add, mean_add _ fun _ => pairSum alive budget, later.1.mean_const,
        later.1.mean_const] at split
      exact (by grind : ∀ a s r b m : Rat, a + (s + r) = b + m → m ≤ r → a ≤ b + -1 * s)
        _ _ _ _ _ split (ih (valid.filter _) (length_survivors takes enough))
    · rw [mean_add, mean_mul, first.1.mean_const]
      have := pays alive valid; grind

/-- If no round has a negative expected surplus, the budgets cover the expected cost. -/
theorem Advances.mean_cost_le (h : Advances G round) (unweighted : G.IsUnweighted)
    {budget : Nat → Nat → Rat}
    (pays : ∀ alive, AreAlive G alive → 0 ≤ (round alive).mean (surplus G budget alive)) :
    (inRounds round G.n (List.range G.n)).mean G.cost ≤ sumOverPairs G.n budget := by
  rw [cost_eq_disagreements unweighted, ← pairSum_range]
  exact h.mean_disagreements_le pays (areAlive_range G) (by simp)

end Rounding
end Formal
