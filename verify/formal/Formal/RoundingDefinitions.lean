import Formal.Definitions

/-!
# What the rounding theorem is about

With `Definitions.lean`, this file holds every definition that its statement needs: a rule, and the
two roundings of `docs/rounding.md` as finite distributions over clusterings.
-/
namespace Formal

/-! ## Finite distributions -/

/-- Outcomes with their probabilities. An outcome may occur several times. -/
abbrev Random (α : Type) := List (Rat × α)

namespace Random
variable {α β : Type}

def IsDistribution (d : Random α) : Prop := (∀ entry ∈ d, 0 ≤ entry.1) ∧ (∑ entry ∈ d, entry.1) = 1

def mean (d : Random α) (f : α → Rat) : Rat := ∑ entry ∈ d, entry.1 * f entry.2

/-- Every outcome of positive probability has the property. -/
def Always (d : Random α) (p : α → Prop) : Prop := ∀ entry ∈ d, 0 < entry.1 → p entry.2

def sure (x : α) : Random α := [(1, x)]

/-- Draws from `d`, and then from what `next` makes of the outcome. -/
def andThen (d : Random α) (next : α → Random β) : Random β :=
  d.flatMap fun (p, x) => (next x).map fun (q, y) => (p * q, y)

def uniform (list : List α) : Random α := list.map fun x => (1 / list.length, x)

/-- Holds each of the vertices independently, with its own chance. -/
def coins (chance : Nat → Rat) : List Nat → Random VertexSet
  | [] => sure fun _ => false
  | v :: rest => andThen [(chance v, true), (1 - chance v, false)] fun joins =>
    (coins chance rest).andThen fun others => sure fun x => if x = v then joins else others x

end Random

/-! ## Rules -/

/-- An interval of values, for the pairs of one sign. -/
structure Piece where
  isPositive : Bool
  start : Rat
  stop : Rat

/-- For each piece, the coefficients of a polynomial, with the constant term first. -/
abbrev Piecewise := List (List Rat)

structure PivotRule where
  weight : Rat
  /-- The chance to join of a vertex outside the sampled set, and of one inside. -/
  p0 : Piecewise
  p1 : Piecewise

inductive SquareKind where
  | cov | freq | out
  deriving DecidableEq

/-- Squares serve only the analysis. -/
structure Square where
  weight : Rat
  kind : SquareKind
  f : Piecewise

structure Rule where
  alpha : Rat
  omega : Rat
  pieces : List Piece
  pivotRules : List PivotRule
  squares : List Square

def polynomialAt (coefficients : List Rat) (y : Rat) : Rat :=
  coefficients.foldr (fun a rest => a + y * rest) 0

/-- The function's value on the first piece of that sign that holds `y`. -/
def Rule.apply (rule : Rule) (f : Piecewise) (isPositive : Bool) (y : Rat) : Rat :=
  let index := rule.pieces.findIdx fun p => p.isPositive = isPositive ∧ p.start ≤ y ∧ y ≤ p.stop
  polynomialAt (f[index]?.getD []) y

/-! ## The two roundings -/

def Instance.IsUnweighted (G : Instance) : Prop :=
  ∀ u v, u < v → v < G.n → G.weight u v = 1 ∨ G.weight u v = -1

def Instance.isPositive (G : Instance) (u v : Nat) : Bool := 0 < G.weight (min u v) (max u v)

/-- y(uv): the weight of the sets that hold both. -/
def WeightedSets.together (z : WeightedSets) (u v : Nat) : Rat :=
  ∑ entry ∈ z, if entry.2 u ∧ entry.2 v then entry.1 else 0

/-- Each round draws a set, whose members that are still `alive` become a cluster. The count of
rounds that are left names it. -/
def inRounds (round : List Nat → Random VertexSet) : Nat → (alive : List Nat) → Random Clustering
  | 0, _ | _, [] => .sure fun _ => 0
  | left + 1, alive => (round alive).andThen fun S =>
    (inRounds round left (alive.filter (!S ·))).andThen fun c =>
      .sure fun v => if S v then left + 1 else c v

/-- A set by its weight. Sets with no alive member would change nothing, so they are not drawn. -/
def clusterRound (z : WeightedSets) (alive : List Nat) : Random VertexSet :=
  let useful := z.filter fun entry => alive.any entry.2
  useful.map fun (weight, S) => (weight / ∑ entry ∈ useful, entry.1, S)

/-- A pivot, a pivot rule for the whole round, a set that holds the pivot, and a coin for each other
alive vertex. -/
def pivotRound (rule : Rule) (G : Instance) (z : WeightedSets) (alive : List Nat) :
    Random VertexSet :=
  (Random.uniform alive).andThen fun u =>
  Random.andThen (rule.pivotRules.map fun r => (r.weight, r)) fun r =>
  Random.andThen (α := VertexSet) (z.filter (·.2 u)) fun S =>
  let chance v := rule.apply (if S v then r.p1 else r.p0) (G.isPositive u v) (z.together u v)
  (Random.coins chance (alive.erase u)).andThen fun joins => .sure fun v => v = u ∨ joins v

def clusterRounding (G : Instance) (z : WeightedSets) : Random Clustering :=
  inRounds (clusterRound z) G.n (List.range G.n)

def pivotRounding (rule : Rule) (G : Instance) (z : WeightedSets) : Random Clustering :=
  inRounds (pivotRound rule G z) G.n (List.range G.n)

/-! ## What a rule can achieve -/

/-- The mixture of the two roundings costs at most α times the LP solution's value, on average. -/
def Rule.Guarantees (rule : Rule) : Prop :=
  0 ≤ rule.omega ∧ rule.omega ≤ 1 ∧
  ∀ (G : Instance) (z : WeightedSets), G.IsUnweighted → G.IsSolution z →
    (clusterRounding G z).IsDistribution ∧ (pivotRounding rule G z).IsDistribution ∧
    rule.omega * (clusterRounding G z).mean G.cost +
      (1 - rule.omega) * (pivotRounding rule G z).mean G.cost ≤ rule.alpha * G.value z

/-- Neither rounding joins a pair that must be apart. Seeds are such pairs. -/
def Rule.KeepsApart (rule : Rule) : Prop :=
  ∀ (G : Instance) (z : WeightedSets), (∀ u v, ¬G.mustJoin u v) → G.IsSolution z →
    (clusterRounding G z).Always G.IsLegal ∧ (pivotRounding rule G z).Always G.IsLegal

/-- The cluster LP's integrality gap is at most `ratio`, on complete graphs with weights ±1. -/
def GapIsAtMost (ratio : Rat) : Prop :=
  ∀ (G : Instance) (z : WeightedSets), G.IsUnweighted → G.IsSolution z →
    ∃ c, G.cost c ≤ ratio * G.value z

/-- The same where some pairs must be apart. -/
def LegalGapIsAtMost (ratio : Rat) : Prop :=
  ∀ (G : Instance) (z : WeightedSets), G.IsUnweighted → (∀ u v, ¬G.mustJoin u v) → G.IsSolution z →
    ∃ c, G.IsLegal c ∧ G.cost c ≤ ratio * G.value z

end Formal
