import Formal.Bernstein.Pieces

/-!
# D − V as a polynomial

Times the factors 2 − y, a pivot's term of D − V is a sum of products
`side(uv) * side(uw) * far(vw)` of polynomials in one variable, plus `t` times another such sum.
-/
namespace Formal.Bernstein
open Poly

/-- The factor 2 − y, which clears the denominator of the clock cost. -/
def cleared (p : Poly) : Poly := mul [2, -1] p

def muPoly (r : PivotRule) (place : Place) : Poly :=
  add (mul [1, -1] (place.part r.p0)) (0 :: place.part r.p1)

def gammaPoly (r : PivotRule) (place : Place) : Poly := sub (place.part r.p1) (place.part r.p0)

/-- (2 − y) * B -/
def budgetPoly (rule : Rule) (isPositive : Bool) : Poly :=
  scale (1 - rule.omega)⁻¹ <|
    sub (scale rule.alpha (cleared (if isPositive then [1, -1] else [0, 1])))
    (scale rule.omega (if isPositive then [2, -2] else [0, 1]))

/-- What multiplies the sum of the two M in D, times 2 − y. -/
def eitherPoly (rule : Rule) (isPositive : Bool) : Poly :=
  sub (budgetPoly rule isPositive) (cleared [if isPositive then 1 else 0])

/-- What multiplies J. -/
def bothPoly (rule : Rule) (isPositive : Bool) : Poly :=
  sub (cleared [if isPositive then 2 else -1]) (budgetPoly rule isPositive)

structure Term where
  side : Place → Poly
  far : Place → Poly

def Term.of (weight : Rat) (side : Place → Poly) (far : Bool → Poly) : Term :=
  ⟨fun place => cleared (side place), fun place => scale weight (far place.isPositive)⟩

/-- A sum μ + μ' is written as (μ + 1) * (μ' + 1) − μ * μ' − 1. -/
def baseTerms (rule : Rule) : List Term :=
  .of (-1) (fun _ => [1]) (eitherPoly rule) ::
  (rule.pivotRules.flatMap (fun r => [
    .of r.weight (fun place => add [1] (muPoly r place)) (eitherPoly rule),
    .of r.weight (muPoly r) fun sign => sub (bothPoly rule sign) (eitherPoly rule sign),
    .of (-r.weight) (fun place => 0 :: gammaPoly r place) (bothPoly rule)]) ++
  rule.squares.map fun s => match s.kind with
    | .cov => .of s.weight (fun place => 0 :: place.part s.f) fun _ => cleared [2]
    | .freq => .of s.weight (·.part s.f) fun _ => cleared [-2]
    | .out => .of s.weight (·.part s.f) fun _ => cleared [0, -2])

/-- The terms that `t` multiplies. -/
def slopeTerms (rule : Rule) : List Term :=
  rule.pivotRules.map (fun r => .of r.weight (gammaPoly r) (bothPoly rule)) ++
  rule.squares.flatMap fun s => match s.kind with
    | .cov => [.of s.weight (·.part s.f) fun _ => cleared [-2]]
    | .freq => []
    | .out => [.of s.weight (·.part s.f) fun _ => cleared [2]]

/-- (2 − y) * (D − V) of a pair. -/
def pairPoly (rule : Rule) (place : Place) : Poly :=
  let joins := sum rule.pivotRules fun r => scale r.weight (muPoly r place)
  let squares := sum rule.squares fun s =>
    mul (scale s.weight (place.part s.f)) <| mul (place.part s.f) <| match s.kind with
      | .cov => [0, 1, -1] | .freq => [1] | .out => [1, -1]
  scale 2 <| sub (budgetPoly rule place.isPositive) <|
    cleared (add (if place.isPositive then sub [1] joins else joins) squares)

/-- A value on a piece. -/
structure Site where
  place : Place
  y : Rat

def Term.at (term : Term) (a b c : Site) : Rat :=
  polynomialAt (term.side a.place) a.y * polynomialAt (term.side b.place) b.y *
    polynomialAt (term.far c.place) c.y

def allPivots (terms : List Term) (a b c : Site) : Rat :=
  ∑ term ∈ terms, (term.at a b c + term.at a c b + term.at b c a)

/-- D − V of a triangle, times the three factors 2 − y. -/
def expansion (rule : Rule) (a b c : Site) (t : Rat) : Rat :=
  allPivots (baseTerms rule) a b c + t * allPivots (slopeTerms rule) a b c

theorem expansion_swap (rule : Rule) (a b c : Site) (t : Rat) :
    expansion rule a b c t = expansion rule b a c t ∧
      expansion rule a b c t = expansion rule a c b t := by
  have first terms : allPivots terms a b c = allPivots terms b a c := sum_congr (by grind [Term.at])
  have last terms : allPivots terms a b c = allPivots terms a c b := sum_congr (by grind [Term.at])
  exact ⟨by simp only [expansion, first], by simp only [expansion, last]⟩

/-- On this piece, the polynomials give the rule's values for the pair. -/
structure Describes (rule : Rule) (place : Place) (e : Edge) : Prop where
  sign : place.isPositive = e.isPositive
  le_one : e.y ≤ 1
  on : ∀ f ∈ functions rule, rule.on f e = polynomialAt (place.part f) e.y

theorem HasSoundPieces.describes {rule : Rule} (sound : HasSoundPieces rule) {place : Place}
    {e : Edge}
    (mem : place ∈ places rule) (sign : place.isPositive = e.isPositive) (holds : place.Holds e.y)
    (feasible : e.IsFeasible) : Describes rule place e :=
  ⟨sign, feasible.2, fun _ => sound.on_eq mem sign holds⟩

theorem clearing_pos {e : Edge} (feasible : e.IsFeasible) : 0 < 2 - e.y := by
  have := feasible.2; grind

theorem at_cleared (p : Poly) (y : Rat) :
    polynomialAt (cleared p) y = (2 - y) * polynomialAt p y := by
  simp [cleared]; grind

namespace Describes
variable {rule : Rule} {place : Place} {e : Edge} (h : Describes rule place e)
include h

theorem p0 {r : PivotRule} (mem : r ∈ rule.pivotRules) :
    polynomialAt (place.part r.p0) e.y = rule.on r.p0 e := (h.on _ (by grind [functions])).symm

theorem p1 {r : PivotRule} (mem : r ∈ rule.pivotRules) :
    polynomialAt (place.part r.p1) e.y = rule.on r.p1 e := (h.on _ (by grind [functions])).symm

theorem square {s : Square} (mem : s ∈ rule.squares) :
    polynomialAt (place.part s.f) e.y = rule.on s.f e := (h.on _ (by grind [functions])).symm

theorem mu {r : PivotRule} (mem : r ∈ rule.pivotRules) :
    polynomialAt (muPoly r place) e.y = rule.mu r e := by
  simp [muPoly, Rule.mu, h.p0 mem, h.p1 mem]; grind

theorem gamma {r : PivotRule} (mem : r ∈ rule.pivotRules) :
    polynomialAt (gammaPoly r place) e.y = rule.gamma r e := by
  simp [gammaPoly, Rule.gamma, h.p0 mem, h.p1 mem]

theorem budget : polynomialAt (budgetPoly rule e.isPositive) e.y = (2 - e.y) * rule.budget e := by
  have inverse := Rat.mul_inv_cancel (2 - e.y) (by have := h.le_one; grind)
  simp only [budgetPoly, Rule.budget, Edge.lpCost, Edge.clockCost, Rat.div_def, at_scale,
    at_sub, at_cleared]
  generalize (1 - rule.omega)⁻¹ = a, (2 - e.y)⁻¹ = b at *
  cases e.isPositive <;> simp <;> grind

theorem pair : polynomialAt (pairPoly rule place) e.y = (2 - e.y) * rule.pairSlack e := by
  unfold pairPoly
  extract_lets joins squares
  have hJoins : polynomialAt joins e.y = rule.joins e :=
    (at_sum ..).trans (sum_congr fun r mem => by rw [at_scale, h.mu mem])
  have hSquares : rule.pairSlack e = 2 * (rule.budget e - if e.isPositive then 1 - rule.joins e else
      rule.joins e) - 2 * polynomialAt squares e.y := by
    rw [at_sum, mul_sum]
    refine congrArg (_ - ·) (sum_congr fun s mem => ?_)
    cases s.kind <;> simp [h.square mem] <;> grind
  clear_value joins squares
  simp only [hSquares, at_scale, at_sub, at_cleared, at_add, h.sign, h.budget]
  cases e.isPositive <;> simp [hJoins] <;> grind

end Describes

variable {rule : Rule} {pa pb pc : Place} {a b c : Edge}

theorem pivot_eq (ha : Describes rule pa a) (hb : Describes rule pb b) (hc : Describes rule pc c)
    (weights : (∑ r ∈ rule.pivotRules, r.weight) = 1) (t : Rat) :
    (∑ term ∈ baseTerms rule, term.at ⟨pa, a.y⟩ ⟨pb, b.y⟩ ⟨pc, c.y⟩) +
      t * (∑ term ∈ slopeTerms rule, term.at ⟨pa, a.y⟩ ⟨pb, b.y⟩ ⟨pc, c.y⟩) =
    (2 - a.y) * (2 - b.y) * (2 - c.y) * (rule.surplusAt a b c t - rule.squaresAt a b c t) := by
  generalize hF : (2 - a.y) * (2 - b.y) * (2 - c.y) = F
  obtain ⟨E, hE⟩ : ∃ E, E = rule.budget c - if c.isPositive then 1 else 0 := ⟨_, rfl⟩
  obtain ⟨J, hJ⟩ : ∃ J, J = (if c.isPositive then 2 else -1) - rule.budget c := ⟨_, rfl⟩
  have either : polynomialAt (eitherPoly rule c.isPositive) c.y = (2 - c.y) * E := by
    simp only [eitherPoly, at_sub, hc.budget, at_cleared, at_cons, at_nil]; grind
  have both : polynomialAt (bothPoly rule c.isPositive) c.y = (2 - c.y) * J := by
    simp only [bothPoly, at_sub, hc.budget, at_cleared, at_cons, at_nil]; grind
  have surplus : rule.surplusAt a b c t = E * (∑ r ∈ rule.pivotRules, r.weight) - E +
      E * rule.joins a + E * rule.joins b + J * rule.bothJoin a b t := by
    rw [weights]; clear weights either both hF; unfold Rule.surplusAt; grind
  have regroup {k r r' s s' w m m' j v : Rat} (h1 : k = -(F * E))
      (h2 : r + t * r' = F * (E * w + E * m + E * m' + J * j)) (h3 : s + t * s' = -F * v) :
      k + (r + s) + t * (r' + s') = F * (E * w - E + E * m + E * m' + J * j - v) := by
    clear surplus either both hE hJ hF weights; grind
  rw [surplus, baseTerms, slopeTerms, sum_cons, sum_append, sum_append]
  clear surplus hE hJ weights
  apply regroup <;> clear regroup <;> subst hF
  · simp only [Term.at, Term.of, at_cleared, at_scale, at_cons, at_nil, hc.sign, either]; grind
  · simp only [sum_flatMap, sum_map, Rule.joins, Rule.bothJoin, mul_sum, ← sum_add]
    refine sum_congr fun r mem => ?_
    simp only [sum_cons, sum_nil, Term.at, Term.of, at_cleared, at_scale, at_cons, at_nil, at_add,
      at_sub, hc.sign, either, both, ha.mu mem, hb.mu mem, ha.gamma mem, hb.gamma mem]
    grind
  · simp only [sum_flatMap, sum_map, Rule.squaresAt, mul_sum, ← sum_add]
    refine sum_congr fun s mem => ?_
    cases s.kind <;> simp only [sum_cons, sum_nil, Term.at, Term.of, at_cleared, at_scale, at_cons,
      at_nil, ha.square mem, hb.square mem] <;> grind

theorem expansion_eq (ha : Describes rule pa a) (hb : Describes rule pb b)
    (hc : Describes rule pc c)
    (weights : (∑ r ∈ rule.pivotRules, r.weight) = 1) (t : Rat) :
    expansion rule ⟨pa, a.y⟩ ⟨pb, b.y⟩ ⟨pc, c.y⟩ t =
      (2 - a.y) * (2 - b.y) * (2 - c.y) * rule.triangleSlack a b c t := by
  have regroup {b1 b2 b3 s1 s2 s3 d1 d2 d3 v1 v2 v3 x y z : Rat}
      (h1 : b1 + t * s1 = x * y * z * (d1 - v1)) (h2 : b2 + t * s2 = x * z * y * (d2 - v2))
      (h3 : b3 + t * s3 = y * z * x * (d3 - v3)) :
      b1 + b2 + b3 + t * (s1 + s2 + s3) = x * y * z * (d1 + d2 + d3 - (v1 + v2 + v3)) := by grind
  simp only [expansion, allPivots, sum_add]
  exact regroup (pivot_eq ha hb hc weights t) (pivot_eq ha hc hb weights t)
    (pivot_eq hb hc ha weights t)

end Formal.Bernstein
