import Formal.RoundingDefinitions

/-! # The conditions on a rule, and D and V, as `docs/theorem.md` has them -/
namespace Formal

/-- A pair's sign, and its value y. -/
structure Edge where
  isPositive : Bool
  y : Rat

namespace Edge

def IsFeasible (e : Edge) : Prop := 0 ≤ e.y ∧ e.y ≤ 1

/-- ℓ -/
def lpCost (e : Edge) : Rat := if e.isPositive then 1 - e.y else e.y

/-- κ -/
def clockCost (e : Edge) : Rat := (if e.isPositive then 2 * (1 - e.y) else e.y) / (2 - e.y)

end Edge

/-- `t` is the weight of the sets that hold all three vertices. -/
def IsFeasibleTriangle (a b c : Edge) (t : Rat) : Prop :=
  0 ≤ t ∧ a.y + b.y - 1 ≤ t ∧ a.y + c.y - 1 ≤ t ∧ b.y + c.y - 1 ≤ t ∧ t ≤ a.y ∧ t ≤ b.y ∧ t ≤ c.y

namespace Rule
variable (rule : Rule)

def on (f : Piecewise) (e : Edge) : Rat := rule.apply f e.isPositive e.y

/-- B -/
def budget (e : Edge) : Rat := (rule.alpha * e.lpCost - rule.omega * e.clockCost) / (1 - rule.omega)

def mu (r : PivotRule) (e : Edge) : Rat := (1 - e.y) * rule.on r.p0 e + e.y * rule.on r.p1 e

def gamma (r : PivotRule) (e : Edge) : Rat := rule.on r.p1 e - rule.on r.p0 e

/-- M: the chance that the other end of a pair at the pivot joins. -/
def joins (e : Edge) : Rat := ∑ r ∈ rule.pivotRules, r.weight * rule.mu r e

/-- J: the chance that the other ends of two such pairs both join. -/
def bothJoin (uv uw : Edge) (t : Rat) : Rat :=
  ∑ r ∈ rule.pivotRules, r.weight *
    (rule.mu r uv * rule.mu r uw + rule.gamma r uv * rule.gamma r uw * (t - uv.y * uw.y))

/-- The pivot u's term of D. -/
def surplusAt (uv uw vw : Edge) (t : Rat) : Rat :=
  let either := rule.joins uv + rule.joins uw
  let both := rule.bothJoin uv uw t
  (either - both) * rule.budget vw - if vw.isPositive then either - 2 * both else both

/-- The pivot u's term of V. -/
def squaresAt (uv uw vw : Edge) (t : Rat) : Rat :=
  ∑ s ∈ rule.squares, 2 * s.weight * rule.on s.f uv * rule.on s.f uw * match s.kind with
    | .cov => t - uv.y * uw.y
    | .freq => 1
    | .out => vw.y - t

/-- D − V of a triangle. -/
def triangleSlack (a b c : Edge) (t : Rat) : Rat :=
  (rule.surplusAt a b c t + rule.surplusAt a c b t + rule.surplusAt b c a t) -
    (rule.squaresAt a b c t + rule.squaresAt a c b t + rule.squaresAt b c a t)

/-- D − V of a pair. -/
def pairSlack (e : Edge) : Rat :=
  2 * (rule.budget e - if e.isPositive then 1 - rule.joins e else rule.joins e) -
    ∑ s ∈ rule.squares, 2 * s.weight * rule.on s.f e * rule.on s.f e * match s.kind with
      | .cov => e.y * (1 - e.y)
      | .freq => 1
      | .out => 1 - e.y

/-- The theorem needs no condition on the pieces, and no continuity. -/
structure IsWellFormed : Prop where
  omega : 0 ≤ rule.omega ∧ rule.omega < 1
  weights : (∀ r ∈ rule.pivotRules, 0 ≤ r.weight) ∧ (∑ r ∈ rule.pivotRules, r.weight) = 1
  squares : ∀ s ∈ rule.squares, 0 ≤ s.weight
  chances : ∀ r ∈ rule.pivotRules, ∀ e : Edge, e.IsFeasible →
    0 ≤ rule.on r.p0 e ∧ rule.on r.p0 e ≤ 1 ∧ 0 ≤ rule.on r.p1 e ∧ rule.on r.p1 e ≤ 1

/-- D ≥ V. -/
structure MeetsInequalities : Prop where
  pairs : ∀ e : Edge, e.IsFeasible → 0 ≤ rule.pairSlack e
  triangles : ∀ a b c t, a.IsFeasible → b.IsFeasible → c.IsFeasible → IsFeasibleTriangle a b c t →
    0 ≤ rule.triangleSlack a b c t

/-- A vertex outside the sampled set joins only if y > a, and one inside only if y ≥ b. -/
def RespectsSeeds : Prop :=
  ∀ r ∈ rule.pivotRules, ∃ a b : Rat, 1 / 2 ≤ a ∧ 1 ≤ a + b ∧ ∀ e : Edge, e.IsFeasible →
    (0 < rule.on r.p0 e → a < e.y) ∧ (0 < rule.on r.p1 e → b ≤ e.y)

end Rule
end Formal
