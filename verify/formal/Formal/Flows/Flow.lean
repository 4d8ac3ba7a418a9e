import Formal.Certificate
import Formal.Flows.Balances
import Formal.Flows.Ledger

/-! # One flow: its arcs, and what it serves -/
namespace Formal
variable {g : Graph} {y : Point} {links : Links g} {start : Masses g.n}

/-- The format's range for a multiplier, and for what an arc carries. No proof needs it. Inlined, it
would be made from its digits anew for each arc. -/
@[noinline] def greatestCarried : Nat := 2 ^ 62

/-- `passed` counts the pairs up to the last arc's. Balances leave out the multiplier, which keeps
them short. -/
def sendAlong (multiplier passed : Nat) (loads : links.Loads) (balances : Balances g.n) :
    List FlowArc → Check (links.Loads × Balances g.n)
  | [] => pure (loads, balances)
  | ⟨advance, amount⟩ :: rest =>
    let e := passed + advance.natAbs - 1
    let load := multiplier * amount.natAbs
    if h : 0 < advance ∧ e < links.ends.size then
      if load ≤ greatestCarried then
        sendAlong multiplier (e + 1) (loads.add e load h.2)
          ((balances.add (links.first e) (-amount) (links.ends_lt h.2).1).add (links.second e)
            amount (links.ends_lt h.2).2) rest
      else reject "what an arc carries is out of range"
    else reject "an arc must go on to a later pair of the region"

/-- Along an arc, the distance from the root changes by at most the arc's own. -/
private theorem carried_le (point : g.IsPoint y) {root u v : Nat} (hr : root < g.n) (hu : u < g.n)
    (hv : v < g.n) (amount : Int) :
    (-amount : Int) * (1 - y root u) + amount * (1 - y root v) ≤ amount.natAbs * (1 - y u v) := by
  have nonneg : (0 : Rat) ≤ amount.natAbs := Rat.natCast_nonneg
  have := Rat.mul_le_mul_of_nonneg_left (point.triangle hr hu hv) nonneg
  have := Rat.mul_le_mul_of_nonneg_left (point.triangle hr hv hu) nonneg
  rw [point.symm hv hu] at this
  obtain ⟨size, rfl | rfl⟩ := amount.eq_nat_or_neg <;>
    simp only [Int.natAbs_neg, Int.natAbs_natCast, Rat.intCast_neg, Rat.intCast_natCast] at * <;>
    grind

theorem sendAlong_spec (point : g.IsPoint y) {root multiplier passed : Nat} (hr : root < g.n)
    {loads : links.Loads} {balances : Balances g.n} {arcs : List FlowArc}
    {after : links.Loads × Balances g.n}
    (sent : sendAlong multiplier passed loads balances arcs = .ok after) :
    loads.parted y - multiplier * balances.weighed (1 - y root ·) ≤
      after.1.parted y - multiplier * after.2.weighed (1 - y root ·) := by
  fun_induction sendAlong multiplier passed loads balances arcs with
  | case1 => cases sent; exact Rat.le_refl
  | case2 _ _ _ _ amount _ e load h _ ih =>
    refine Rat.le_trans ?_ (ih sent)
    have := Rat.mul_le_mul_of_nonneg_left (c := multiplier)
      (carried_le point hr (links.ends_lt h.2).1 (links.ends_lt h.2).2 amount) Rat.natCast_nonneg
    simp only [Links.Loads.parted_add, Balances.weighed_add, load, Rat.natCast_mul]; grind
  | case3 | case4 => cases sent

@[inline] def servedAt (masses : Masses g.n) (root multiplier v : Nat) (balance : Int) : Nat :=
  if v = root then 0
  else min (multiplier * balance.natAbs) ((masses.get root).room (masses.get v))

/-- The room pays for what is served as far as the pair is joined, and the surplus for the rest. -/
private theorem served_le (point : g.IsPoint y) (masses : Masses g.n) {root : Nat} (hr : root < g.n)
    (multiplier : Nat) {balances : Balances g.n} (surplus : ∀ v, v = root ∨ 0 ≤ balances.get v) :
    (∑ v ∈ List.range g.n, (servedAt masses root multiplier v (balances.get v) : Rat)) ≤
      masses.joinedAt root (masses.get root) y + multiplier * balances.weighed (1 - y root ·) := by
  simp only [Masses.joinedAt, Balances.weighed, mul_sum, ← sum_add, servedAt]
  refine sum_range_le fun v hv => ?_
  split
  next same => rw [same, point.diag hr]; grind
  next other =>
    obtain ⟨size, same⟩ := Int.eq_ofNat_of_zero_le ((surplus v).resolve_left other)
    rw [same, Int.natAbs_natCast, Rat.intCast_natCast, ← Rat.mul_assoc, ← Rat.natCast_mul]
    generalize multiplier * size = received, (masses.get root).room (masses.get v) = room
    have := Rat.mul_le_mul_of_nonneg_right
      (Rat.natCast_le_natCast.2 (Nat.min_le_right received room)) (point.nonneg hr hv)
    have := Rat.mul_le_mul_of_nonneg_right (c := 1 - y root v)
      (Rat.natCast_le_natCast.2 (Nat.min_le_left received room))
      (by have := point.le_one hr hv; grind)
    grind

abbrev ClearBalances (n : Nat) := { balances : Balances n // balances.touched = [] }

def checkFlow : Ledger links start × ClearBalances g.n → Flow →
    Check (Ledger links start × ClearBalances g.n)
  | (⟨masses, loads, served, holds⟩, ⟨clear, isClear⟩), ⟨root, multiplier, readArcs⟩ => do
    let ⟨hr⟩ ← require (root < g.n) s!"the region has no {vertexName root}"
    let _ ← require (0 < multiplier ∧ multiplier.toNat ≤ greatestCarried)
      "a flow's multiplier is out of range"
    let multiplier := multiplier.toNat
    let arcs ← readArcs ()
    match sent : sendAlong multiplier 0 loads clear arcs with
    | .error failure => throw failure
    | .ok (after, balances) =>
      let ⟨surplus⟩ ← requireAll balances.touched fun v => require (v = root ∨ 0 ≤ balances.get v)
        s!"{vertexName v} sends more than it receives in the flow of {vertexName root}"
      let drained := balances.drain (servedAt masses root multiplier) served
      have spec := balances.drain_spec (f := servedAt masses root multiplier)
        (by simp [servedAt]) served
      return (⟨masses.set root ⟨0, 0⟩, after, drained.1, fun y point => by
        have gained := served_le point masses hr multiplier (balances := balances) fun v => by
          have := surplus v; have := balances.untouched v
          simp only [Balances.get] at *; grind
        have paid := sendAlong_spec point hr sent
        rw [clear.weighed_eq_zero isClear] at paid
        rw [spec.2, masses.joined_clear point]
        exact (by grind : ∀ s m j p p' a b k x : Rat, s + m ≤ j + p → a ≤ b + k * x →
          p - k * 0 ≤ p' - k * x → s + a + (m - b) ≤ j + p') _ _ _ _ _ _ _ _ _
          (holds y point) gained paid⟩, ⟨drained.2, spec.1⟩)

end Formal
