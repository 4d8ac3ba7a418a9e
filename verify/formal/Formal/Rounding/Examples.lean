import Formal.RoundingDefinitions

/-!
# The two roundings on a small case with known values

The kernel evaluates each of these, so the rounding theorem's statement is not empty.
-/
namespace Formal.Rounding.Examples

/-- The pairs 01 and 12 are positive, and 02 is negative. -/
def path : Instance where
  n := 3
  weight u v := if v = u + 1 then 1 else -1
  mustJoin _ _ := False
  mustPart u v := u = 0 ∧ v = 2

/-- The sets 01, 12, 0 and 2, so y is 1/2 on the positive pairs and 0 on the negative one. -/
def halves : WeightedSets :=
  [(1 / 2, (· ≤ 1)), (1 / 2, (1 ≤ ·)), (1 / 2, (· = 0)), (1 / 2, (· = 2))]

example : path.IsUnweighted := fun u v _ _ => by simp only [path]; grind

example : path.IsSolution halves :=
  ⟨by simp [halves, Instance.IsLegalSet, path]; grind, by decide +kernel⟩

example : path.value halves = 1 := by decide +kernel

/-- Each positive pair is cut with the chance κ = 2/3. -/
example : (clusterRounding path halves).mean path.cost = 4 / 3 := by decide +kernel

def ruleOf (pivotRules : List PivotRule) : Rule :=
  { alpha := 2, omega := 0, pieces := [⟨true, 0, 1⟩, ⟨false, 0, 1⟩], pivotRules, squares := [] }

/-- A vertex joins with the chance y, whatever the set. -/
def independent : Rule := ruleOf [⟨1, [[0, 1], [0, 1]], [[0, 1], [0, 1]]⟩]

/-- The sampled set is the cluster. -/
def correlated : Rule := ruleOf [⟨1, [[], []], [[1], [1]]⟩]

/-- Either all positive neighbours join, or none. -/
def allOrNone : Rule := ruleOf [⟨1 / 2, [[1], []], [[1], []]⟩, ⟨1 / 2, [[], []], [[], []]⟩]

/-- The cost is 2 if all end alone, and else 1. From each pivot, all do with the chance 1/4. -/
example : (pivotRounding independent path halves).mean path.cost = 5 / 4 := by decide +kernel

/-- The middle pivot now always takes one end. -/
example : (pivotRounding correlated path halves).mean path.cost = (5 / 4 + 1 + 5 / 4) / 3 := by
  decide +kernel

/-- The middle pivot takes both ends or none, since one pivot rule serves the whole round. -/
example : (pivotRounding allOrNone path halves).mean path.cost = (5 / 4 + 3 / 2 + 5 / 4) / 3 := by
  decide +kernel

/-- Not every rule keeps pairs apart: here the middle pivot takes both ends with the chance 1/4. -/
example : (pivotRounding independent path halves).mean (fun c => if c 0 = c 2 then 1 else 0) =
    1 / 12 := by decide +kernel

end Formal.Rounding.Examples
