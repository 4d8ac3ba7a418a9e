import Formal.Bounds.Meaning

/-! # Three graphs from a file's listing: its capped weights, its true ones, and its constraints -/
namespace Formal
open Graph

/-- `Listing.pairAt` by a hash table. -/
structure ListingIndex (file : Listing) where
  find : Nat → Nat → Option ListedPair
  find_eq : ∀ u v, find u v = file.pairAt u v
  isSeed : Nat → Bool
  isSeed_iff : ∀ v, isSeed v ↔ v ∈ file.seeds

private def hashed (pairs : List ListedPair) : Std.HashMap (Nat × Nat) ListedPair :=
  pairs.foldr (fun pair table => table.insert (pair.u, pair.v) pair) ∅

def Listing.index (file : Listing) : ListingIndex file :=
  let table := hashed file.pairs
  let seeds := Std.HashSet.ofList file.seeds
  { find := fun u v => table[(u, v)]?
    find_eq := fun u v => by
      simp only [table, hashed, Listing.pairAt]
      induction file.pairs <;> grind
    isSeed := seeds.contains
    isSeed_iff := by simp [seeds] }

theorem Listing.pairAt_mem {file : Listing} {u v : Nat} {pair : ListedPair}
    (h : file.pairAt u v = some pair) : pair ∈ file.pairs ∧ pair.u = u ∧ pair.v = v :=
  ⟨List.mem_of_find?_eq_some h, by simpa using List.find?_some h⟩

/-- A graph on the file's vertices and seeds, with these weights. -/
structure Weighing (file : Listing) (weight : ListedPair → Int) (unlisted : Int) where
  graph : Graph
  n_eq : graph.n = file.n
  seed_iff : ∀ v, v < file.n → (graph.seed v ↔ v ∈ file.seeds)
  w_eq : ∀ u v, u < v → v < file.n → graph.w u v = ((file.pairAt u v).map weight).getD unlisted

def ListingIndex.weigh {file : Listing} (table : ListingIndex file) (weight : ListedPair → Int)
    (unlisted : Int) (nonpos : unlisted ≤ 0) : Weighing file weight unlisted where
  graph := Plan.build
    { n := file.n
      unlisted
      w := fun u v => ((table.find (min u v) (max u v)).map weight).getD unlisted
      pairs := (file.pairs.filter (weight · ≠ unlisted)).map fun pair => (pair.u, pair.v)
      seed := table.isSeed
      unlisted_nonpos := nonpos
      symm := fun u v _ _ _ => by rw [Nat.min_comm, Nat.max_comm]
      covers := fun u v less _ listed => by
        rw [table.find_eq, Nat.min_eq_left (by omega), Nat.max_eq_right (by omega)] at listed
        cases found : file.pairAt u v with
        | none => simp [found] at listed
        | some pair =>
          have ⟨mem, first, second⟩ := Listing.pairAt_mem found
          exact .inl (List.mem_map.2
            ⟨pair, by simpa [mem, found] using listed, by rw [first, second]⟩) }
  n_eq := rfl
  seed_iff v hv := by rw [Plan.build_seed _ hv]; exact table.isSeed_iff v
  w_eq u v less hv := by
    rw [Plan.build_w _ (Nat.lt_trans less hv) hv, if_neg (by omega)]
    simp only [table.find_eq, Nat.min_eq_left (Nat.le_of_lt less),
      Nat.max_eq_right (Nat.le_of_lt less)]

def ListedPair.trueWeight (pair : ListedPair) : Rat := pair.weight + pair.weight.sign * pair.excess

def ListedPair.demand (pair : ListedPair) : Int := if pair.isConstraint then pair.weight else 0

structure Reading (file : Listing) where
  /-- What every rule for the lower bounds sees. -/
  capped : Weighing file (·.weight) file.unlisted
  /-- A set obeys the constraints if it costs nothing here. -/
  demands : Weighing file (·.demand) 0
  /-- The true weights are these times `trueUnit`. -/
  truth : Graph
  trueUnit : Rat
  truth_n : truth.n = file.n
  trueUnit_nonneg : 0 ≤ trueUnit
  weight_eq : ∀ u v, u < v → v < file.n → file.toInstance.weight u v = trueUnit * truth.w u v
  unit_nonneg : 0 ≤ file.unit
  excess_nonneg : ∀ pair ∈ file.pairs, 0 ≤ pair.excess

def Listing.read (file : Listing) : Check (Reading file) := do
  let scale : Nat := file.pairs.foldl (fun scale pair => scale.lcm pair.excess.den) 1
  let scaled (pair : ListedPair) : Int := (scale * pair.trueWeight).num
  if h : 0 < file.unit ∧ file.unlisted ≤ 0 ∧ 0 < scale ∧ ∀ pair ∈ file.pairs,
      pair.u < pair.v ∧ pair.v < file.n ∧ 0 ≤ pair.excess ∧
        scaled pair = scale * pair.trueWeight then
    have ⟨unit_pos, nonpos, scale_pos, pairs⟩ := h
    have scale_pos : (0 : Rat) < scale := Rat.natCast_pos.2 scale_pos
    let table := file.index
    let truth := table.weigh scaled (scale * file.unlisted)
      (Int.mul_nonpos_of_nonneg_of_nonpos (Int.natCast_nonneg _) nonpos)
    return {
      capped := table.weigh _ _ nonpos
      demands := table.weigh _ _ (Int.le_refl 0)
      truth := truth.graph
      trueUnit := file.unit / scale
      truth_n := truth.n_eq
      trueUnit_nonneg := Rat.le_of_lt ((Rat.lt_div_iff scale_pos).2 (by grind))
      weight_eq := fun u v less hv => by
        rw [truth.w_eq u v less hv]
        simp only [Listing.toInstance]
        cases found : file.pairAt u v with
        | none =>
          simp only [Option.map_none, Option.getD_none, Rat.intCast_mul, Rat.intCast_natCast]; grind
        | some pair =>
          have whole := (pairs pair (Listing.pairAt_mem found).1).2.2.2
          simp only [Option.map_some, Option.getD_some, whole]
          change _ * pair.trueWeight = _; grind
      unit_nonneg := Rat.le_of_lt unit_pos
      excess_nonneg := fun pair mem => (pairs pair mem).2.2.1 }
  else throw (.refused "the instance is ill formed")

namespace Reading
variable {file : Listing} (reading : Reading file)

/-- A cap only lowers costs. -/
theorem cost_le {y : Point} (point : reading.capped.graph.IsPoint y) :
    file.unit * reading.capped.graph.cost y ≤ file.toInstance.pointCost y := by
  rw [point.cost_by_pairs, mul_sumOverPairs, reading.capped.n_eq]
  refine sumOverPairs_le fun u v less hv => ?_
  have low := point.nonneg (u := u) (v := v) (by rw [reading.capped.n_eq]; omega)
    (reading.capped.n_eq ▸ hv)
  have high := point.le_one (u := u) (v := v) (by rw [reading.capped.n_eq]; omega)
    (reading.capped.n_eq ▸ hv)
  have scales : ∀ w, pairCost (file.unit * w) (y u v) = file.unit * pairCost w (y u v) :=
    fun w => by simp only [pairCost, max_mul reading.unit_nonneg]; grind
  simp only [Listing.toInstance, scales, reading.capped.w_eq u v less hv]
  refine Rat.mul_le_mul_of_nonneg_left ?_ reading.unit_nonneg
  cases found : file.pairAt u v with
  | none => exact Rat.le_refl
  | some pair =>
    have excess := reading.excess_nonneg pair (Listing.pairAt_mem found).1
    have := Rat.mul_nonneg excess low; have := @Rat.mul_nonneg pair.excess (1 - y u v)
    simp only [Option.map_some, Option.getD_some, pairCost]
    rcases Int.lt_trichotomy pair.weight 0 with sign | sign | sign
    · have := Rat.intCast_neg_iff.2 sign
      simp only [Int.sign_eq_neg_one_of_neg sign, Rat.intCast_neg, Rat.intCast_one]; grind
    · simp only [sign, Int.sign_zero, Rat.intCast_zero]; grind
    · have := Rat.intCast_pos.2 sign
      simp only [Int.sign_eq_one_of_pos sign, Rat.intCast_one]; grind

private theorem mustPart_of_seeds {u v : Nat} (less : u < v) (hv : v < reading.capped.graph.n)
    (su : reading.capped.graph.seed u) (sv : reading.capped.graph.seed v) :
    v < file.n ∧ file.toInstance.mustPart u v := by
  rw [reading.capped.n_eq] at hv
  exact ⟨hv,
    .inl ⟨(reading.capped.seed_iff u (by omega)).1 su, (reading.capped.seed_iff v hv).1 sv⟩⟩

theorem partsSeeds {c : Clustering} (legal : file.toInstance.IsLegal c) :
    reading.capped.graph.PartsSeeds c := fun u v hu hv su sv same => by
  have ordered := fun a b less hb sa sb =>
    have h := reading.mustPart_of_seeds (u := a) (v := b) less hb sa sb
    (legal a b less h.1).2 h.2
  have := ordered u v; have := ordered v u; grind

theorem isPoint {z : WeightedSets} (solves : file.toInstance.IsSolution z) :
    reading.capped.graph.IsPoint z.point := by
  refine ⟨z, fun entry mem => ⟨(solves.1 entry mem).1, fun u v hu hv su sv _ _ => ?_⟩,
    fun _ _ _ _ => rfl, fun v hv => ?_⟩
  · have ordered := fun a b less hb sa sb =>
      have h := reading.mustPart_of_seeds (u := a) (v := b) less hb sa sb
      ((solves.1 entry mem).2 a b less h.1).2 h.2
    have := ordered u v; have := ordered v u; grind
  · simpa only [WeightedSets.point, and_self] using
      solves.2 v (show v < file.n from reading.capped.n_eq ▸ hv)

end Reading
end Formal
