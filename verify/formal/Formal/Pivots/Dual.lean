import Formal.Pivots.Local
import Formal.Pivots.Prices
import Formal.Pivots.Universe

/-! # A `dual` and its pivots -/
namespace Formal
namespace Pivots

/-- What all pivots share. -/
structure Context (g : Graph) where
  prices : Prices
  friends : Friends g
  /-- The place of each vertex among the pivots. -/
  ranks : Array Nat
  /-- The greatest rank of a vertex with q > 0, or −1. -/
  lastPositive : Int
  isLocal : Bool
  exists_early : ∀ S, IsCulprit g prices S → ∃ v ∈ S, (ranks.getD v 0 : Nat) ≤ lastPositive
  of_isLocal : isLocal → IsLocal g

namespace Context
variable {g : Graph} (context : Context g)

@[inline] def rank (v : Nat) : Nat := context.ranks.getD v 0

/-- No two vertices share a rank, but the proof does not need that. -/
@[inline] def isLater (u v : Nat) : Bool := context.rank u ≤ context.rank v && v != u

/-- `S` is a culprit, and `u` is its first member. -/
structure IsFirst (u : Nat) (S : List Nat) : Prop where
  culprit : IsCulprit g context.prices S
  mem : u ∈ S
  least : ∀ v ∈ S, context.rank u ≤ context.rank v

/-- N, the later friends of `u`. -/
def near (u : Nat) : List Nat := ((context.friends.of u).map (·.1)).filter (context.isLater u)

/-- The second condition on a universe. -/
@[inline] def isClosed (vertices : List Nat) (isOutside : Nat → Bool) : Bool :=
  vertices.all fun x => (context.friends.of x).all fun entry => !isOutside entry.1

variable {context} {u : Nat} {S : List Nat}

theorem IsFirst.holdsFriends (h : context.IsFirst u S) : HoldsFriends g u S (context.near u) := by
  have hu := h.culprit.lt u h.mem
  refine ⟨(context.friends.nodup hu).filter _, fun x hx => ?_, fun x hx pos => ?_⟩
  · obtain ⟨entry, mem, rfl⟩ := List.mem_map.1 (List.mem_filter.1 hx).1
    exact context.friends.of_mem hu mem
  · refine List.mem_filter.2
      ⟨List.mem_map.2 ⟨_, context.friends.mem hu (h.culprit.lt x hx) pos, rfl⟩, ?_⟩
    have := h.least x hx; have := g.diag u
    unfold isLater; grind

theorem IsFirst.subset_of_isClosed (h : context.IsFirst u S) {others : List Nat}
    {isOutside : Nat → Bool} (inside : ∀ v ∈ S, ¬isOutside v → v ∈ u :: others)
    (closed : context.isClosed (u :: others) isOutside) : S ⊆ u :: others := by
  refine fun v hv => Classical.byContradiction fun absent => ?_
  obtain ⟨x, hx, y, hy, within, beyond, pos⟩ := h.culprit.connected (· ∈ u :: others)
    ⟨u, h.mem, by simp⟩ ⟨v, hv, by simpa using absent⟩
  have := List.all_eq_true.1 (List.all_eq_true.1 closed x (of_decide_eq_true within)) _
    (context.friends.mem (h.culprit.lt x hx) (h.culprit.lt y hy) pos)
  have := inside y hy
  grind

variable (context)

/-- One of the four conditions on a universe. It returns the local test's table. -/
def checkUniverse (u : Nat) (others : List Nat) (table : Scratch) :
    Check {_table : Scratch // ∀ S, context.IsFirst u S → S ⊆ u :: others} := do
  if late : context.lastPositive < context.rank u then
    return ⟨table, fun S first => by
      obtain ⟨v, mem, early⟩ := context.exists_early S first.culprit
      have := first.least v mem
      unfold rank at *; omega⟩
  else
  let near := context.near u
  if loses : cannotGain g context.prices u near then
    return ⟨table, fun S first => (first.holdsFriends.gains first.culprit first.mem loses).elim⟩
  else
  let members := Std.HashSet.ofList others
  let isOutside v := context.isLater u v && !members.contains v
  have inside : ∀ S, context.IsFirst u S → ∀ v ∈ S, ¬isOutside v → v ∈ u :: others :=
    fun S first v hv => by have := first.least v hv; simp [isOutside, members, isLater]; grind
  if closed : context.isClosed (u :: others) isOutside then
    return ⟨table, fun S first => first.subset_of_isClosed (inside S first) closed⟩
  else
  let ⟨usable⟩ ← require (context.isLocal ∧ g.n ≤ table.size) "the universe is not closed"
  let result := localTest context.friends context.prices u near isOutside table
  let ⟨passed⟩ ← require result.1 "the universe misses a vertex that survives the local test"
  return ⟨result.2, fun S first v hv => inside S first v hv (localTest_sound passed usable.2
    (context.of_isLocal usable.1) first.holdsFriends first.culprit first.mem hv)⟩

def checkPivot (pivot : Pivot) (table : Scratch) :
    Check {_table : Scratch // ∀ S, ¬context.IsFirst pivot.vertex S} := do
  let u := pivot.vertex
  let ⟨vertices⟩ ← requireVertices g.n (u :: pivot.others)
  let _ ← requireAll pivot.others fun v =>
    require (context.isLater u v) s!"{vertexName v} has been a pivot"
  let ⟨table, within⟩ ← context.checkUniverse u pivot.others table
  let ⟨cleared⟩ ← checkWithinUniverse g context.prices u pivot.others vertices pivot.tree
  return ⟨table, fun S first => cleared S first.culprit first.mem (within S first)⟩

/-- `goal` is what follows once the pivots that are left have been checked. -/
def checkPivots {goal : Prop} (table : Scratch) : (pivots : List Pivot) →
    ((∀ pivot ∈ pivots, ∀ S, ¬context.IsFirst pivot.vertex S) → goal) → Check (Fact goal)
  | [], enough => pure ⟨enough (by simp)⟩
  | pivot :: rest, enough =>
    match context.checkPivot pivot table with
    | .ok ⟨table, h⟩ =>
      checkPivots table rest fun others => enough (List.forall_mem_cons.2 ⟨h, others⟩)
    | .error (.rejected reason) => reject s!"pivot {pivot.vertex + 1}: {reason}"
    | .error failure => .error failure

end Context

/-- The rank of each vertex, if each is the first of exactly one block. -/
def checkOrder (n : Nat) (pivots : List Pivot) :
    Check {_ranks : Array Nat // ∀ v, v < n → ∃ pivot ∈ pivots, pivot.vertex = v} := do
  let blocks := pivots.toArray
  let _ ← require (blocks.size = n) s!"there are {blocks.size} pivots for {n} vertices"
  let ranks := blocks.size.fold (fun i _ ranks => ranks.setIfInBounds blocks[i].vertex i)
    (Array.replicate n 0)
  let ⟨found⟩ ← requireAll (List.range n) fun v =>
    require (blocks[ranks.getD v 0]?.map (·.vertex) = some v) s!"{vertexName v} is never a pivot"
  return ⟨ranks, fun v hv => by
    obtain ⟨pivot, block, same⟩ := Option.map_eq_some_iff.1 (found v (List.mem_range.2 hv))
    exact ⟨pivot, List.mem_toArray.1 (Array.mem_of_getElem? block), same⟩⟩

end Pivots

open Pivots in
/-- Checks the prices and every pivot. The dual's bounds follow from its result alone. -/
def checkDual (g : Graph) (dual : Dual) : Check (Fact (0 < dual.denominator ∧
    g.IsFeasibleDual dual.denominator fun v => dual.numerators[v]?.getD 0)) := do
  let q v := dual.numerators[v]?.getD 0
  let ⟨pos⟩ ← require (0 < dual.denominator) "the dual's denominator is not positive"
  let _ ← require (dual.numerators.size = g.n) "the dual needs one value for each vertex"
  let ⟨prices, priced⟩ ← checkPrices g dual.denominator q pos
  let ⟨ranks, complete⟩ ← checkOrder g.n dual.pivots
  let context : Context g := {
    prices, ranks
    friends := .build g
    lastPositive := maxOver ((List.range g.n).filter (0 < q ·)) (-1) fun v => (ranks.getD v 0 : Nat)
    isLocal := testLocal g
    of_isLocal := isLocal_of_test
    exists_early := fun S culprit =>
      have ⟨v, mem, positive⟩ := priced.exists_positive culprit
      ⟨v, mem, le_maxOver (by simpa using ⟨culprit.lt v mem, positive⟩) (-1)
        fun v => (ranks.getD v 0 : Nat)⟩ }
  context.checkPivots (.replicate g.n 0) dual.pivots fun cleared =>
    ⟨pos, priced.isFeasible fun S culprit => by
      obtain ⟨u, mem, least⟩ := culprit.exists_mem.elim fun _ => exists_least context.rank
      obtain ⟨pivot, listed, rfl⟩ := complete u (culprit.lt u mem)
      exact cleared pivot listed S ⟨culprit, mem, least⟩⟩

end Formal
