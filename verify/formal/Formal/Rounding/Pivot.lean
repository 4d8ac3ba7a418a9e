import Formal.Rounding.Squares

/-! # A round of pivot rounding: steps 3 and 4 of `docs/theorem.md` -/
namespace Formal.Rounding
open Random
variable {G : Instance} {z : WeightedSets} {rule : Rule} {alive others : List Nat} {u v w : Nat}

def pivotRules (rule : Rule) : Random PivotRule := rule.pivotRules.map fun r => (r.weight, r)

theorem yields_pivotRules (wf : rule.IsWellFormed) :
    (pivotRules rule).Yields (· ∈ rule.pivotRules) :=
  ⟨⟨List.forall_mem_map.2 wf.weights.1, (sum_map ..).trans wf.weights.2⟩,
    List.forall_mem_map.2 fun _ mem _ => mem⟩

def chance (rule : Rule) (r : PivotRule) (isInside : Bool) (e : Edge) : Rat :=
  rule.on (if isInside then r.p1 else r.p0) e

theorem chance_eq (r : PivotRule) (isInside : Bool) (e : Edge) :
    chance rule r isInside e = rule.on r.p0 e + rule.gamma r e * indicator isInside := by
  cases isInside <;> simp [chance, Rule.gamma] <;> grind

/-- The rest of a round, once the pivot is drawn. -/
def roundAt (rule : Rule) (G : Instance) (z : WeightedSets) (u : Nat) (others : List Nat) :
    Random VertexSet :=
  (pivotRules rule).andThen fun r => (setsAt z u).andThen fun S =>
    (coins (fun v => chance rule r (S v) (edge G z u v)) others).andThen fun joins =>
      sure fun v => v = u ∨ joins v

theorem pivotRound_eq : pivotRound rule G z alive =
    (uniform alive).andThen fun u => roundAt rule G z u (alive.erase u) := rfl

/-- Under one pivot rule and one legal set, every member but the pivot had a chance to join. -/
def IsOutcomeAt (rule : Rule) (G : Instance) (z : WeightedSets) (u : Nat) (T : VertexSet) : Prop :=
  T u ∧ ∃ r ∈ rule.pivotRules, ∃ S : VertexSet, S u ∧ G.IsLegalSet S ∧
    ∀ v, T v → v ≠ u → 0 < chance rule r (S v) (edge G z u v)

theorem yields_roundAt (wf : rule.IsWellFormed) (h : G.IsSolution z) (hu : u < G.n) :
    (roundAt rule G z u others).Yields (IsOutcomeAt rule G z u) := by
  refine (yields_pivotRules wf).andThen fun r mem => (yields_setsAt h hu).andThen fun S hS =>
    (yields_coins fun v _ => ?_).andThen fun joins possible =>
      yields_sure ⟨by simp, r, mem, S, hS.1, hS.2, fun v member ne => ?_⟩
  · have := wf.chances r mem _ (edge_isFeasible h hu v)
    cases S v <;> simp [chance, this]
  · exact (possible v (by simpa [ne] using member)).2

theorem yields_pivotRound (wf : rule.IsWellFormed) (h : G.IsSolution z) (valid : AreAlive G alive)
    (nonempty : alive ≠ []) :
    (pivotRound rule G z alive).Yields fun T => ∃ u ∈ alive, IsOutcomeAt rule G z u T :=
  (yields_uniform nonempty).andThen fun u mem =>
    (yields_roundAt wf h (valid.lt u mem)).mono fun _ outcome => ⟨u, mem, outcome⟩

theorem pivotRound_advances (wf : rule.IsWellFormed) (h : G.IsSolution z) :
    Advances G (pivotRound rule G z) := fun _ valid nonempty =>
  (yields_pivotRound wf h valid nonempty).mono fun _ ⟨u, mem, outcome⟩ => ⟨u, mem, outcome.1⟩

/-! ## The chances M and J -/

theorem mean_joins (h : G.IsSolution z) (hu : u < G.n) (hv : v ∈ others) (ne : v ≠ u) :
    ((roundAt rule G z u others).mean fun T => indicator (T v)) = rule.joins (edge G z u v) := by
  simp only [roundAt, mean_andThen, mean_sure, ne, false_or, Bool.decide_eq_true, mean_coin hv]
  rw [mean, pivotRules, sum_map]
  refine sum_congr fun r _ => congrArg _ ?_
  have moments :=
    mean_setsAt h hu v v (rule.on r.p0 (edge G z u v)) (rule.gamma r (edge G z u v)) 1 0
  simp only [Rat.zero_mul, Rat.add_zero, Rat.mul_one, ← chance_eq] at moments
  rw [moments]; simp only [Rule.mu, Rule.gamma, edge]; grind

theorem mean_bothJoin (h : G.IsSolution z) (hu : u < G.n) (fresh : u ∉ others) (hv : v ∈ others)
    (hw : w ∈ others) (ne : v ≠ w) : WeightedSets.together (roundAt rule G z u others) v w =
      rule.bothJoin (edge G z u v) (edge G z u w) (triple z u v w) := by
  simp only [WeightedSets.together_eq_mean, roundAt, mean_andThen, mean_sure, false_or,
    show v ≠ u by grind, show w ≠ u by grind, Bool.decide_eq_true, mean_two_coins hv hw ne]
  rw [mean, pivotRules, sum_map]
  refine sum_congr fun r _ => congrArg _ ?_
  simp only [chance_eq, mean_setsAt h hu]
  simp only [Rule.mu, Rule.gamma, edge]; grind

/-! ## The surplus -/

/-- Half of D of a pair. -/
def surplusOfEnd (rule : Rule) (e : Edge) : Rat :=
  rule.budget e - if e.isPositive then 1 - rule.joins e else rule.joins e

/-- Given the pivot, the expected surplus is the sum of its terms of D. -/
theorem mean_surplus_roundAt (wf : rule.IsWellFormed) (h : G.IsSolution z)
    (valid : AreAlive G alive) (mem : u ∈ alive) :
    (roundAt rule G z u (alive.erase u)).mean
        (surplus G (fun v w => rule.budget (edge G z v w)) alive) =
      (∑ v ∈ alive.erase u, surplusOfEnd rule (edge G z u v)) + pairSum (alive.erase u) fun v w =>
        rule.surplusAt (edge G z u v) (edge G z u w) (edge G z v w) (triple z u v w) := by
  have hu := valid.lt u mem
  have fresh : u ∉ alive.erase u := valid.distinct.not_mem_erase
  have round := yields_roundAt (others := alive.erase u) wf h hu
  have withPivot (v : Nat) : WeightedSets.together (roundAt rule G z u (alive.erase u)) u v =
      (roundAt rule G z u (alive.erase u)).mean fun T => indicator (T v) := by
    rw [WeightedSets.together_eq_mean]; exact round.mean_eq fun T outcome => by simp [outcome.1]
  have pivot := (withPivot u).trans
    ((round.mean_eq fun T outcome => by simp [outcome.1]).trans (round.1.mean_const 1))
  have single (v : Nat) (hv : v ∈ alive.erase u) :
      WeightedSets.together (roundAt rule G z u (alive.erase u)) v v =
        rule.joins (edge G z u v) := by
    rw [WeightedSets.together_eq_mean, ← mean_joins h hu hv (fun same => fresh (same ▸ hv))]
    exact mean_congr fun T => by cases T v <;> simp
  rw [mean_surplus, pairSum_erase (fun v w => by
    rw [G.isPositive_comm, edge_comm, Rat.add_comm, WeightedSets.together_comm _ v w]) mem]
  congr 1
  · refine sum_congr fun v hv => ?_
    rw [pivot, single v hv, withPivot, mean_joins h hu hv (fun same => fresh (same ▸ hv))]
    simp only [pairSurplus, surplusOfEnd, edge]; grind
  · refine pairSum_congr (valid.distinct.erase u) fun v hv w hw ne => ?_
    rw [single v hv, single w hw, mean_bothJoin h hu fresh hv hw ne]; rfl

theorem pairSlack_eq (e : Edge) :
    rule.pairSlack e = 2 * surplusOfEnd rule e - 2 * squaresOfEnd rule e := by
  rw [Rule.pairSlack, squaresOfEnd, mul_sum]
  refine congrArg _ (sum_congr fun s _ => ?_)
  cases s.kind <;> simp only [kernel] <;> grind

/-- D − V, added up over the pairs and triangles of the alive vertices. -/
theorem slack_nonneg (meets : rule.MeetsInequalities) (h : G.IsSolution z)
    (valid : AreAlive G alive) :
    0 ≤ ∑ u ∈ alive,
      ((∑ v ∈ alive.erase u,
        (surplusOfEnd rule (edge G z u v) - squaresOfEnd rule (edge G z u v))) +
      pairSum (alive.erase u) fun v w =>
        rule.surplusAt (edge G z u v) (edge G z u w) (edge G z v w) (triple z u v w) +
        -1 * rule.squaresAt (edge G z u v) (edge G z u w) (edge G z v w) (triple z u v w)) := by
  have feasible := fun u mem => edge_isFeasible h (valid.lt u mem)
  rw [sum_add]
  refine Rat.add_nonneg (sum_nonneg fun u hu => sum_nonneg fun v _ => ?_)
    (sum_pairSum_erase_nonneg valid.distinct fun u hu v hv w hw => ?_)
  · have := pairSlack_eq _ ▸ meets.pairs _ (feasible u hu v); grind
  · have := meets.triangles _ _ _ _ (feasible u hu v) (feasible u hu w) (feasible v hv w)
      (isFeasibleTriangle h (valid.lt u hu) (valid.lt v hv) (valid.lt w hw))
    rw [Rule.triangleSlack] at this
    rw [triple_swap z u v w, triple_rotate z u v w, edge_comm G z v u, edge_comm G z w u,
      edge_comm G z w v]
    grind

theorem pivotRounding_mean_le (wf : rule.IsWellFormed) (meets : rule.MeetsInequalities)
    (unweighted : G.IsUnweighted) (h : G.IsSolution z) :
    (pivotRounding rule G z).mean G.cost ≤
      sumOverPairs G.n fun u v => rule.budget (edge G z u v) := by
  refine (pivotRound_advances wf h).mean_cost_le unweighted fun alive valid => ?_
  rw [pivotRound_eq, mean_andThen, mean_uniform]
  refine Rat.mul_nonneg (one_div_natCast_nonneg _)
    (Rat.le_trans (slack_nonneg meets h valid) (sum_le_sum fun u mem => ?_))
  rw [mean_surplus_roundAt wf h valid mem, sum_sub, pairSum_add, ← mul_pairSum]
  exact (by grind : ∀ a b c d : Rat, 0 ≤ b + d → a - b + (c + -1 * d) ≤ a + c) _ _ _ _
    (squares_nonneg wf h (valid.lt u mem) (valid.erase u))

end Formal.Rounding
