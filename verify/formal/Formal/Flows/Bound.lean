import Formal.Flows.Flow
import Formal.Flows.Lending

/-! # The bound that a region's flows give -/
namespace Formal.MassGraph
open Graph
variable (g : MassGraph) {y : Point}

/-- In whole multiples of `massUnit`, rounded down. -/
def coarseMasses (massUnit : Rat) : Masses g.n :=
  let coarse (mass : Nat) := mass * massUnit.den / massUnit.num.toNat
  .ofFn fun v => ⟨coarse (g.mass v).outgoing, coarse (g.mass v).incoming⟩

private theorem coarse_le {unit : Rat} (positive : 0 < unit) (mass : Nat) :
    (mass * unit.den / unit.num.toNat : Nat) * unit ≤ mass := by
  have whole : (unit.num.toNat : Rat) = unit * unit.den := by
    rw [← Rat.intCast_natCast, Int.toNat_of_nonneg (Rat.num_nonneg.2 (Rat.le_of_lt positive))]
    have quotient := unit.mkRat_self.symm.trans (Rat.mkRat_eq_div ..)
    exact (Rat.div_mul_cancel (Rat.ne_of_gt (Rat.natCast_pos.2 unit.den_pos))).symm.trans
      (congrArg (· * (unit.den : Rat)) quotient.symm)
  have := Rat.natCast_le_natCast.2 (Nat.div_mul_le_self (mass * unit.den) unit.num.toNat)
  rw [Rat.natCast_mul, Rat.natCast_mul, whole, ← Rat.mul_assoc] at this
  exact Rat.le_of_mul_le_mul_right this (Rat.natCast_pos.2 unit.den_pos)

theorem step_mul_room_le {unit : Rat} (positive : 0 < unit) {u v : Nat} (hu : u < g.n)
    (hv : v < g.n) : g.repulsion * (unit * unit) *
      ((g.coarseMasses unit).get u).room ((g.coarseMasses unit).get v) ≤ g.push u v := by
  have product (a b : Nat) := Rat.le_trans
    (Rat.mul_le_mul_of_nonneg_right (coarse_le positive a)
      (Rat.mul_nonneg (a := (b * unit.den / unit.num.toNat : Nat)) Rat.natCast_nonneg
        (Rat.le_of_lt positive)))
    (Rat.mul_le_mul_of_nonneg_left (coarse_le positive b) Rat.natCast_nonneg)
  have := product (g.mass u).outgoing (g.mass v).incoming
  have := product (g.mass u).incoming (g.mass v).outgoing
  rw [push, Rat.mul_assoc]
  refine Rat.mul_le_mul_of_nonneg_left ?_ g.repulsion_nonneg
  simp only [Masses.get, coarseMasses, Vector.getElem?_ofFn, hu, hv, dite_true, Option.getD_some,
    Mass.room, Rat.natCast_add, Rat.natCast_mul]
  grind

variable {links : Links g.listed} {start : Masses g.n}

def flowBound (step : Rat) (ledger : Ledger links start) : Rat :=
  step * ledger.served + sumBelow links.ends.size fun e =>
    let w := g.w (links.first e) (links.second e)
    let capacity := w + step * (start.get (links.first e)).room (start.get (links.second e))
    max 0 w - max capacity (step * (ledger.loads[e]?.getD 0 : Nat))

theorem flowBound_le {step : Rat} (nonneg : 0 ≤ step)
    (within : ∀ u v, u < g.n → v < g.n → step * (start.get u).room (start.get v) ≤ g.push u v)
    (ledger : Ledger links start) (point : g.listed.IsPoint y) :
    g.flowBound step ledger ≤ g.cost y := by
  let left (u v : Nat) : Rat :=
    pairCost (g.w u v) (y u v) - step * ((start.get u).room (start.get v) * y u v)
  have served : step * ledger.served ≤ step * (start.joined y + ledger.loads.parted y) :=
    Rat.mul_le_mul_of_nonneg_left
      (by have := ledger.holds y point; have := ledger.masses.joined_nonneg point; grind) nonneg
  have unlisted : step * start.joined y +
      (∑ e ∈ List.range links.ends.size, left (links.first e) (links.second e)) ≤ g.cost y := by
    rw [links.sum_eq, Masses.joined, mul_sumOverPairs, add_sumOverPairs]
    refine sumOverPairs_le fun u v less hv => ?_
    have hu := Nat.lt_trans less hv
    have := Rat.mul_le_mul_of_nonneg_right (within u v hu hv) (point.nonneg hu hv)
    split
    next => simp only [left]; grind
    next absent => simp only [(g.of_not_mem less hv absent).1, pairCost, Rat.neg_mul]; grind
  refine (by grind : ∀ s a j p l b c : Rat, s * a ≤ s * (j + p) → s * j + l ≤ c → s * p + b ≤ l →
    s * a + b ≤ c) _ _ _ _ _ _ _ served unlisted ?_
  rw [Links.Loads.parted, sumBelow_eq, mul_sum, ← sum_add]
  refine sum_range_le fun e he => ?_
  have ⟨hu, hv⟩ := links.ends_lt he
  have between : ∀ a b t : Rat, 0 ≤ t → t ≤ 1 → a * t + b * (1 - t) ≤ max a b := fun a b t _ _ => by
    have := @Rat.mul_nonneg (a - b) (1 - t); have := @Rat.mul_nonneg (b - a) t; grind
  exact (by grind : ∀ s l t w r m top : Rat, (w + s * r) * t + s * l * (1 - t) ≤ top →
    s * (l * (1 - t)) + (m - top) ≤ m - w * t - s * (r * t)) _ _ _ _ _ _ _
    (between _ _ _ (point.nonneg hu hv) (point.le_one hu hv))

def checkFlows (proof : Flows) : Check g.Bounds := do
  let ⟨positive⟩ ← require (0 < proof.massUnit) "the unit of the flows' masses must be positive"
  let step := g.repulsion * (proof.massUnit * proof.massUnit)
  let _ ← require (areDistinct (proof.flows.map (·.root))) "a vertex is the root of two flows"
  let lent ← checkLoans g.listed.links (g.coarseMasses proof.massUnit) proof.loans
  let (ledger, _) ← proof.flows.foldlM checkFlow (lent, ⟨.empty g.n, rfl⟩)
  return .ofBound (max 0 (g.flowBound step ledger)) fun y point _ => by
    have := g.flowBound_le (step := step) (Rat.mul_nonneg g.repulsion_nonneg
      (Rat.le_of_lt (Rat.mul_pos positive positive))) (fun _ _ => g.step_mul_room_le positive)
      ledger point
    have := g.cost_nonneg point; grind

end Formal.MassGraph
