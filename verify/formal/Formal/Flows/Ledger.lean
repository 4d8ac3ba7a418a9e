import Formal.Flows.Links

/-!
# What lending and flows have served so far

A vertex that has lent, or has been a root, has no masses left. So the room that is left is that of
the present masses, and nothing else has to be remembered of who was served.
-/
namespace Formal
variable {g : Graph} {y : Point}

abbrev Masses (n : Nat) := Vector Mass n

namespace Masses
variable {n : Nat} (masses : Masses n)

@[inline] def get (v : Nat) : Mass := masses[v]?.getD ⟨0, 0⟩

theorem get_set {a : Nat} (h : a < n) (mass : Mass) (v : Nat) :
    get (masses.set a mass) v = if v = a then mass else masses.get v := by
  simp only [get]; grind

/-- Each pair's room, times how much the point joins it. -/
def joined (y : Point) : Rat :=
  sumOverPairs n fun u v => (masses.get u).room (masses.get v) * y u v

/-- The same for the pairs at `a`, if it had the masses `own`. -/
def joinedAt (a : Nat) (own : Mass) (y : Point) : Rat :=
  ∑ v ∈ List.range n, if v = a then 0 else own.room (masses.get v) * y a v

theorem joined_set (masses : Masses g.n) (point : g.IsPoint y) {a : Nat} (h : a < g.n)
    (mass : Mass) : joined (masses.set a mass) y =
      masses.joined y + (masses.joinedAt a mass y - masses.joinedAt a (masses.get a) y) := by
  refine (sumOverPairs_update h (fun u v _ _ => by simp [get_set, *]) fun v hv => ?_).trans
    (congrArg (masses.joined y + ·) ?_)
  · rw [point.symm hv h, Mass.room_comm, Mass.room_comm (masses.get v)]; exact ⟨rfl, rfl⟩
  · rw [joinedAt, joinedAt, ← sum_sub]
    exact sum_congr fun v _ => by simp only [get_set]; grind

theorem joined_clear (masses : Masses g.n) (point : g.IsPoint y) {a : Nat} (h : a < g.n) :
    joined (masses.set a ⟨0, 0⟩) y = masses.joined y - masses.joinedAt a (masses.get a) y := by
  rw [masses.joined_set point, show masses.joinedAt a ⟨0, 0⟩ y = 0 by simp [joinedAt, Mass.room]]
  grind

theorem joined_nonneg (masses : Masses g.n) (point : g.IsPoint y) : 0 ≤ masses.joined y :=
  sum_nonneg fun v hv => sum_nonneg fun u hu => by
    rw [List.mem_range] at hu hv
    exact Rat.mul_nonneg Rat.natCast_nonneg (point.nonneg (Nat.lt_trans hu hv) hv)

end Masses

/-- `start` has the masses before any lending. -/
structure Ledger (links : Links g) (start : Masses g.n) where
  masses : Masses g.n
  loads : links.Loads
  served : Nat
  holds : ∀ y, g.IsPoint y → served + masses.joined y ≤ start.joined y + loads.parted y

def Ledger.empty (links : Links g) (start : Masses g.n) : Ledger links start where
  masses := start
  loads := .replicate _ 0
  served := 0
  holds y _ := by
    rw [Links.Loads.parted, sum_eq_zero fun e mem => by simp [List.mem_range.1 mem]]
    simp [Rat.add_comm]

end Formal
