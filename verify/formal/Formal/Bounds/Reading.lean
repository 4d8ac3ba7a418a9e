import Formal.Bounds.MassGraph
import Formal.Bounds.Meaning

/-! # A file's listing as a sparse graph, in the file's unit -/
namespace Formal
open Graph

structure Reading (G : Instance) where
  graph : MassGraph
  unit : Rat
  /-- Its rows have the constraints alone. -/
  constrained : Graph
  n_eq : graph.n = G.n
  unit_nonneg : 0 ≤ unit
  weight_eq : ∀ u v, u < v → v < G.n → G.weight u v = unit * graph.w u v
  mustJoin_iff : ∀ u v, u < v → (G.mustJoin u v ↔ graph.constraint u v = some .together)
  mustPart_iff : ∀ u v, u < v → v < G.n → (G.mustPart u v ↔
    graph.constraint u v = some .apart ∨ (graph.listed.seed u ∧ graph.listed.seed v))
  constraint_symm : ∀ u v, graph.constraint u v = graph.constraint v u
  mem_constrained : ∀ u v, u < G.n → v < G.n → u ≠ v → graph.constraint u v ≠ none →
    (v, constrained.w u v) ∈ constrained.row u

/-- `Listing`'s look-ups by hash tables. -/
structure ListingIndex (file : Listing) where
  find : Nat → Nat → Option ListedPair
  find_eq : ∀ u v, find u v = file.pairs.find? fun pair => pair.u = u ∧ pair.v = v
  isSeed : Nat → Bool
  isSeed_iff : ∀ v, isSeed v ↔ v ∈ file.seeds

private def hashed (pairs : List ListedPair) : Std.HashMap (Nat × Nat) ListedPair :=
  pairs.foldr (fun pair table => table.insert (pair.u, pair.v) pair) ∅

def Listing.index (file : Listing) : ListingIndex file :=
  let table := hashed file.pairs
  let seeds := Std.HashSet.ofList file.seeds
  { find := fun u v => table[(u, v)]?
    find_eq := fun u v => by
      simp only [table, hashed]
      induction file.pairs <;> grind
    isSeed := seeds.contains
    isSeed_iff := by simp [seeds] }

namespace ListingIndex
variable {file : Listing} (index : ListingIndex file)

/-- The ends may come in either order. -/
@[inline] def line (u v : Nat) : Option ListedPair := index.find (min u v) (max u v)

theorem line_symm (u v : Nat) : index.line u v = index.line v u := by
  rw [line, Nat.min_comm, Nat.max_comm]; rfl

theorem line_eq {u v : Nat} (less : u < v) :
    index.line u v = file.pairs.find? fun pair => pair.u = u ∧ pair.v = v := by
  rw [line, Nat.min_eq_left (by omega), Nat.max_eq_right (by omega), index.find_eq]

/-- The weight 1 on each listed pair that passes the test, and 0 on all others. -/
def marking (test : ListedPair → Bool) : Graph := Plan.build
  { n := file.n
    unlisted := 0
    w := fun u v => if (index.line u v).any test then 1 else 0
    pairs := (file.pairs.filter test).map fun pair => (pair.u, pair.v)
    seed := index.isSeed
    unlisted_nonpos := Int.le_refl 0
    symm := fun u v _ _ _ => by rw [index.line_symm]
    covers := fun u v less _ listed => by
      rw [index.line_eq less] at listed
      obtain ⟨pair, found, passes⟩ := (Option.any_eq_true ..).1 (Decidable.by_contra fun no =>
        listed (if_neg no))
      have ends := List.find?_some found
      exact .inl (List.mem_map.2 ⟨pair,
        List.mem_filter.2 ⟨List.mem_of_find?_eq_some found, passes⟩, by simpa using ends⟩) }

theorem marking_eq_zero (test : ListedPair → Bool) {u v : Nat} (hu : u < file.n) (hv : v < file.n)
    (differ : u ≠ v) (zero : (index.marking test).w u v = 0) : ¬(index.line u v).any test := by
  rw [marking, Plan.build_w _ hu hv, if_neg differ] at zero
  exact fun passes => by simp [passes] at zero

def graph (nonpos : file.unlisted ≤ 0) : MassGraph where
  listed := index.marking fun _ => true
  w u v := if u = v then 0 else (index.line u v).elim file.unlisted (·.weight)
  constraint u v := (index.line u v).bind (·.constraint)
  repulsion := -file.unlisted / 2
  mass _ := ⟨1, 1⟩
  hasMasses := false
  listed_unlisted := rfl
  symm u v := by simp only [index.line_symm u v, eq_comm]
  diag _ := if_pos rfl
  repulsion_nonneg := by grind
  mass_eq _ _ := rfl
  of_unlisted u v hu hv differ zero := by
    have := index.marking_eq_zero _ hu hv differ zero
    cases found : index.line u v <;> simp_all [Mass.room]; grind

theorem constraint_eq (nonpos : file.unlisted ≤ 0) {u v : Nat} (less : u < v) :
    (file.pairAt u v).constraint = (index.graph nonpos).constraint u v := by
  simp only [Listing.pairAt, graph, ← index.line_eq less]
  cases index.line u v <;> rfl

def reading (unit_nonneg : 0 ≤ file.unit) (nonpos : file.unlisted ≤ 0) :
    Reading file.toInstance where
  graph := index.graph nonpos
  unit := file.unit
  constrained := index.marking (·.constraint.isSome)
  n_eq := rfl
  unit_nonneg
  weight_eq u v less _ := by
    simp only [Listing.toInstance, Listing.pairAt, graph, ← index.line_eq less,
      if_neg (Nat.ne_of_lt less)]
    cases index.line u v <;> rfl
  mustJoin_iff u v less := by rw [← index.constraint_eq nonpos less]; rfl
  mustPart_iff u v less hv := by
    have seed (x : Nat) (hx : x < file.n) :
        (index.graph nonpos).listed.seed x ↔ x ∈ file.seeds := by
      rw [← index.isSeed_iff]; exact Bool.eq_iff_iff.1 (Plan.build_seed _ hx)
    rw [← index.constraint_eq nonpos less, seed u (Nat.lt_trans less hv), seed v hv]; rfl
  constraint_symm u v := by simp only [graph, index.line_symm u v]
  mem_constrained u v hu hv differ binds := Graph.row_covers _ u v hu hv differ fun zero => by
    have := index.marking_eq_zero _ hu hv differ zero
    simp only [graph] at binds
    cases found : index.line u v <;> simp_all

end ListingIndex

def Listing.read (file : Listing) : Check (Reading file.toInstance) :=
  if h : 0 < file.unit ∧ file.unlisted ≤ 0 ∧
      file.pairs.all fun pair => pair.u < pair.v ∧ pair.v < file.n then
    return file.index.reading (Rat.le_of_lt h.1) h.2.1
  else throw (.refused "the instance is ill formed")

namespace Reading
variable {G : Instance} (reading : Reading G)

theorem cost_eq (y : Point) : G.pointCost y = reading.unit * reading.graph.cost y := by
  rw [WeightedGraph.cost, mul_sumOverPairs, reading.n_eq]
  refine sumOverPairs_congr fun u v less hv => ?_
  simp only [reading.weight_eq u v less hv, pairCost, max_mul reading.unit_nonneg]; grind

private theorem mustPart_of_seeds {u v : Nat} (less : u < v) (hv : v < reading.graph.n)
    (su : reading.graph.listed.seed u) (sv : reading.graph.listed.seed v) :
    v < G.n ∧ G.mustPart u v := by
  rw [reading.n_eq] at hv
  exact ⟨hv, (reading.mustPart_iff u v less hv).2 (.inr ⟨su, sv⟩)⟩

theorem partsSeeds {c : Clustering} (legal : G.IsLegal c) :
    reading.graph.listed.PartsSeeds c := fun u v hu hv su sv same => by
  have ordered := fun a b less hb sa sb =>
    have h := reading.mustPart_of_seeds (u := a) (v := b) less hb sa sb
    (legal a b less h.1).2 h.2
  have := ordered u v; have := ordered v u; grind

theorem isPoint {z : WeightedSets} (solves : G.IsSolution z) :
    reading.graph.listed.IsPoint z.point := by
  refine ⟨z, fun entry mem => ⟨(solves.1 entry mem).1, fun u v hu hv su sv _ _ => ?_⟩,
    fun _ _ _ _ => rfl, fun v hv => ?_⟩
  · have ordered := fun a b less hb sa sb =>
      have h := reading.mustPart_of_seeds (u := a) (v := b) less hb sa sb
      ((solves.1 entry mem).2 a b less h.1).2 h.2
    have := ordered u v; have := ordered v u; grind
  · simpa only [WeightedSets.point, and_self] using
      solves.2 v (show v < G.n from reading.n_eq ▸ hv)

private theorem obeys_of_ordered {y : Point} (point : reading.graph.listed.IsPoint y)
    (ordered : ∀ u v, u < v → v < G.n →
      (G.mustJoin u v → y u v = 1) ∧ (G.mustPart u v → y u v = 0)) :
    reading.graph.Obeys y := fun u v hu hv differ => by
  have := point.symm hu hv; have := reading.constraint_symm u v
  have := reading.mustJoin_iff u v; have := reading.mustJoin_iff v u
  have := reading.mustPart_iff u v; have := reading.mustPart_iff v u
  have := ordered u v; have := ordered v u
  rw [reading.n_eq] at hu hv; grind

theorem clustering_obeys {c : Clustering} (legal : G.IsLegal c) :
    reading.graph.Obeys c.point :=
  reading.obeys_of_ordered (reading.partsSeeds legal).isPoint fun u v less hv =>
    ⟨fun joins => if_pos ((legal u v less hv).1 joins),
      fun parts => if_neg ((legal u v less hv).2 parts)⟩

theorem solution_obeys {z : WeightedSets} (solves : G.IsSolution z) :
    reading.graph.Obeys z.point := by
  refine reading.obeys_of_ordered (reading.isPoint solves) fun u v less hv =>
    ⟨fun joins => ?_, fun parts =>
      sum_eq_zero fun entry mem => if_neg (((solves.1 entry mem).2 u v less hv).2 parts)⟩
  rw [← solves.2 v hv]
  exact sum_congr fun entry mem => by simp [((solves.1 entry mem).2 u v less hv).1 joins]

end Reading
end Formal
