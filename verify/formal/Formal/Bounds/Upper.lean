import Formal.Bounds.Reading

/-! # The `cluster` and `set` lines -/
namespace Formal
open Graph

def setOf (members : List Nat) : VertexSet := fun v => v ∈ members

/-- `twiceCost` from the members' rows alone. -/
def Graph.twiceCostOf (g : Graph) (members : List Nat) (set : Std.HashSet Nat) : Int :=
  let unlisted := ((members.length : Int) - 1) * g.unlisted
  ∑ u ∈ members, ((∑ entry ∈ g.row u,
    (max 0 entry.2 - if set.contains entry.1 then entry.2 - g.unlisted else 0)) - unlisted)

theorem Graph.twiceCostOf_eq (g : Graph) {members : List Nat} (valid : AreVertices g.n members) :
    g.twiceCostOf members (.ofList members) = g.twiceCost (setOf members) := by
  rw [twiceCostOf, ← valid.sum_eq]
  refine sum_range_congr fun u hu => ?_
  split
  next inside =>
    have listed := g.sum_row hu
      (fun v x => if v = u then 0 else max 0 x - if v ∈ members then x - g.unlisted else 0)
      (fun v _ => by have := g.unlisted_nonpos; grind) (by simp)
    have others : ((members.length : Int) - 1) * g.unlisted = ∑ v ∈ List.range g.n,
        ((if v ∈ members then g.unlisted else 0) - if v = u then g.unlisted else 0) := by
      rw [sum_sub, valid.sum_eq, sum_const, sum_range_single hu]; grind
    rw [others,
      Eq.trans (sum_congr fun entry h => by simp [(g.row_weight u hu entry h).1]) listed.symm,
      ← sum_sub]
    exact sum_congr fun v _ => by have := g.diag u; simp only [setOf]; grind
  next outside => exact (sum_eq_zero fun _ _ => by simp [setOf, outside]).symm

variable {file : Listing} (reading : Reading file)

private theorem obeys {S : VertexSet} (free : reading.demands.graph.twiceCost S = 0) {u v : Nat}
    (less : u < v) (hv : v < file.n) {pair : ListedPair} (found : file.pairAt u v = some pair)
    (binds : pair.isConstraint) :
    (pair.weight > 0 → S u = S v) ∧ (pair.weight < 0 → ¬(S u ∧ S v)) := by
  have total := reading.demands.graph.cast_twiceCost S
  have own := le_sumOverPairs
    (f := fun u v => setPairCost (reading.demands.graph.w u v) (S u) (S v))
    (fun _ _ => by simp only [setPairCost]; grind) less (reading.demands.n_eq ▸ hv)
  generalize sumOverPairs _ _ = sum at total own
  simp only [reading.demands.w_eq u v less hv, found, Option.map_some, Option.getD_some,
    ListedPair.demand, binds, ↓reduceIte, setPairCost] at own
  rw [free, Rat.intCast_zero] at total
  have := @Rat.intCast_pos pair.weight; have := @Rat.intCast_neg_iff pair.weight
  grind

/-- A line's weight and vertices, with what has been checked of them. -/
structure CostedSet (G : Instance) where
  weight : Rat
  members : List Nat
  cost : Rat
  positive : 0 < weight
  nodup : members.Nodup
  legal : G.IsLegalSet (setOf members)
  cost_eq : G.setCost (setOf members) = cost

def checkSet (weight : Rat) (members : List Nat) : Check (CostedSet file.toInstance) := do
  let ⟨positive⟩ ← require (0 < weight) "the weight of a set must be positive"
  let ⟨valid⟩ ← requireVertices file.n members
  let seeds := members.filter reading.capped.graph.seed
  let ⟨oneSeed⟩ ← require (∀ u ∈ seeds, ∀ v ∈ seeds, u = v) "a set holds two seeds"
  let set := Std.HashSet.ofList members
  let ⟨free⟩ ← require (reading.demands.graph.twiceCostOf members set = 0)
    "a set breaks a constraint"
  return {
    weight, members, positive
    cost := reading.trueUnit * reading.truth.twiceCostOf members set / 2
    nodup := valid.nodup
    legal := fun u v less hv => by
      rw [twiceCostOf_eq _ (reading.demands.n_eq ▸ valid)] at free
      have obeyed := @obeys _ reading _ free u v less hv
      have := reading.capped.seed_iff u (Nat.lt_trans less hv); have := reading.capped.seed_iff v hv
      have := oneSeed u; simp only [seeds, List.mem_filter] at this
      simp only [Listing.toInstance, setOf] at obeyed ⊢; grind
    cost_eq := by
      rw [twiceCostOf_eq _ (reading.truth_n ▸ valid), cast_twiceCost, reading.truth_n]
      refine (by grind : ∀ a b c : Rat, a = b * c → a = b * (2 * c) / 2) _ _ _ ?_
      rw [mul_sumOverPairs]
      exact sumOverPairs_congr fun u v less hv => by
        rw [← setPairCost_mul reading.trueUnit_nonneg, ← reading.weight_eq u v less hv]; rfl }

def weighted {G : Instance} (sets : List (CostedSet G)) : WeightedSets :=
  sets.map fun set => (set.weight, setOf set.members)

/-- `kind` names the lines in a message. -/
def checkCover {G : Instance} (kind : String) (sets : List (CostedSet G)) :
    Check { value : Rat // G.IsSolution (weighted sets) ∧ G.value (weighted sets) = value } := do
  let weights := buckets G.n (sets.flatMap fun set => set.members.map (·, set.weight))
  let ⟨covered⟩ ← requireAll (List.range G.n) fun v =>
    require (sumOver (weights[v]?.getD []) id = 1)
      s!"the {kind} do not cover {vertexName v} exactly once"
  return ⟨∑ set ∈ sets, set.weight * set.cost, ⟨by
    simp only [weighted, List.forall_mem_map]
    exact fun set _ => ⟨Rat.le_of_lt set.positive, set.legal⟩, fun v hv => by
    rw [← covered v (List.mem_range.2 hv), buckets_get _ hv]
    simp only [weighted, Option.getD_some, sum_map, sum_filter, sum_flatMap]
    refine sum_congr fun set _ => ?_
    simpa [setOf] using (sum_single set.nodup v fun _ => set.weight).symm⟩, by
    simp only [Instance.value, weighted, sum_map, CostedSet.cost_eq]⟩

def checkPrimal (lines : List (Rat × List Nat)) :
    Check { value : Rat //
      ∃ z, file.toInstance.IsSolution z ∧ file.toInstance.value z = value } := do
  let sets ← lines.mapM fun (weight, members) => checkSet reading weight members
  let ⟨value, holds⟩ ← checkCover "sets" sets
  return ⟨value, _, holds⟩

def checkClusters (lines : List (List Nat)) :
    Check { cost : Rat // ∃ c, file.toInstance.IsLegal c ∧ file.toInstance.cost c = cost } := do
  let sets ← lines.mapM (checkSet reading 1)
  let whole := sets.map fun set => { set with weight := 1, positive := by decide }
  let ⟨cost, solves, same⟩ ← checkCover "clusters" whole
  return ⟨cost, same ▸ solves.exists_clustering (by
    simp only [weighted, whole, List.forall_mem_map, implies_true])⟩

end Formal
