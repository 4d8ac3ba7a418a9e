import Formal.Flows.Ledger

/-! # The `lend` lines -/
namespace Formal
variable {g : Graph} {y : Point}

def Mass.plus (a b : Mass) : Mass := ⟨a.outgoing + b.outgoing, a.incoming + b.incoming⟩

theorem Mass.room_plus (a b c : Mass) : (a.plus b).room c = a.room c + b.room c := by
  simp only [room, plus]; grind

namespace Masses
variable (masses : Masses g.n) {u v : Nat} (hu : u < g.n) (hv : v < g.n)

@[inline] def lend : Masses g.n :=
  let both := (masses.get u).plus (masses.get v)
  (masses.set u ⟨0, 0⟩).set v both

/-- What all vertices together have as room with `own`. -/
def roomWith (own : Mass) : Rat := ∑ t ∈ List.range g.n, (own.room (masses.get t) : Rat)

theorem roomWith_set (mass own : Mass) : roomWith (masses.set u mass) own =
    masses.roomWith own + (own.room mass - own.room (masses.get u)) := by
  refine (sum_range_update hu fun _ _ _ => by simp [get_set, *]).trans
    (congrArg (masses.roomWith own + ·) ?_)
  simp [get_set]

theorem roomWith_lend (differ : u ≠ v) (own : Mass) :
    (masses.lend hu hv).roomWith own = masses.roomWith own := by
  simp only [lend, roomWith_set, get_set, if_neg differ.symm, Mass.room, Mass.plus]; grind

/-- The triangle inequality, for the lender, the borrower and each other vertex. -/
theorem joined_lend (point : g.IsPoint y) (differ : u ≠ v) :
    (masses.get u).room (masses.get v) + (masses.lend hu hv).joined y ≤
      masses.joined y + masses.roomWith (masses.get u) * (1 - y u v) := by
  rw [lend, joined_set _ point, joined_clear _ point, get_set, if_neg differ.symm]
  refine (by grind : ∀ a b c d e f : Rat, a + (d - e) ≤ c + f → a + (b - c + (d - e)) ≤ b + f)
    _ _ _ _ _ _ ?_
  rw [← sum_range_single hv fun t => ((masses.get u).room (masses.get t) : Rat)]
  simp only [joinedAt, roomWith, sum_mul, ← sum_sub, ← sum_add]
  refine sum_range_le fun t ht => ?_
  simp only [get_set, Mass.room_plus, Rat.natCast_add]
  have nonneg : (0 : Rat) ≤ (masses.get u).room (masses.get t) := Rat.natCast_nonneg
  have near := Rat.mul_le_mul_of_nonneg_left (point.le_one hu hv) nonneg
  by_cases lender : t = u
  · have (own : Mass) : (own.room ⟨0, 0⟩ : Rat) = 0 := rfl
    grind
  · have := Rat.mul_le_mul_of_nonneg_left (point.triangle hu hv ht) nonneg
    simp only [if_neg lender]
    generalize ((masses.get u).room (masses.get t) : Rat) = room at *
    split
    · grind
    · exact (by grind : ∀ r s a b c : Rat, r * (a + b) ≤ r * (c + 1) →
        0 + ((r + s) * b - s * b) ≤ r * c + r * (1 - a)) _ _ _ _ _ this

end Masses

variable {links : Links g} {start : Masses g.n}

/-- `total` has the sums of the masses, which lending keeps. -/
abbrev LendingLedger (links : Links g) (start : Masses g.n) (total : Mass) :=
  { ledger : Ledger links start // ∀ own, ledger.masses.roomWith own = own.room total }

/-- `numbers` only suggests where a pair is. -/
def LendingLedger.lend {total : Mass} (numbers : Std.HashMap (Nat × Nat) Nat) :
    LendingLedger links start total → Nat × Nat → Check (LendingLedger links start total)
  | ⟨⟨masses, loads, served, holds⟩, keeps⟩, (u, v) => do
    let e := numbers.getD (min u v, max u v) 0
    let ⟨he, differ, ends⟩ ← require (e < links.ends.size ∧ u ≠ v ∧
      (links.first e = u ∧ links.second e = v ∨ links.first e = v ∧ links.second e = u))
      s!"{vertexName u} lends along a pair that the region does not list"
    have ⟨hu, hv⟩ : u < g.n ∧ v < g.n := by have := links.ends_lt he; omega
    let load := (masses.get u).room total
    let served := served + (masses.get u).room (masses.get v)
    return ⟨⟨masses.lend hu hv, loads.add e load he, served, fun y point => by
      have moved := masses.joined_lend hu hv point differ
      have same : y (links.first e) (links.second e) = y u v := by have := point.symm hu hv; grind
      rw [keeps] at moved
      rw [Links.Loads.parted_add, Rat.natCast_add, same]
      exact (by grind : ∀ s m j p r m' l : Rat, s + m ≤ j + p → r + m' ≤ m + l →
        s + r + m' ≤ j + (p + l)) _ _ _ _ _ _ _ (holds y point) moved⟩,
      fun own => (masses.roomWith_lend hu hv differ own).trans (keeps own)⟩

/-- The format's range for either sum of the masses. No proof needs it. -/
def greatestTotalMass : Nat := 2 ^ 30

def checkLoans (links : Links g) (start : Masses g.n) (loans : List (Nat × Nat)) :
    Check (Ledger links start) := do
  let total := Mass.total (List.range g.n) start.get
  let _ ← require (max total.outgoing total.incoming ≤ greatestTotalMass)
    "the masses of a region's flows are too great in all"
  let lenders := Std.HashSet.ofList (loans.map (·.1))
  let _ ← require (lenders.size = loans.length) "a vertex lends twice"
  let _ ← requireAll loans fun loan =>
    require (!lenders.contains loan.2) s!"{vertexName loan.2} both lends and borrows"
  let first : LendingLedger links start total :=
    ⟨.empty links start, fun own => (own.room_total ..).symm⟩
  return (← loans.foldlM (LendingLedger.lend (.ofList links.ends.toList.zipIdx)) first).val

end Formal
