import Formal.Bounds.Regions
import Formal.Bounds.Upper
import Formal.Layers.Direct
import Formal.Networks.Modularity

/-! # The whole check of a certificate -/
namespace Formal

def checkLowerBounds (g : MassGraph) : LowerProof → Check g.Bounds
  | .direct ⟨none, none, []⟩ => pure g.zeroBounds
  | .direct proof => do
    let ⟨plain⟩ ← require (g.hasMasses = false)
      "a network is not integral, so a proof must be in a region"
    (g.withoutMasses plain).checkDirect proof
  | .byRegions regions => checkRegions g regions

def checkClaims {G : Instance} (reading : Reading G) (certificate : Certificate) :
    Check { claims : Claims // claims.Hold G } := do
  let cost ← checkClusters reading certificate.clusters
  let lpUpper ← checkPrimal reading certificate.sets
  let bounds ← checkLowerBounds reading.graph certificate.lower
  have scaled {bound y} (holds : bound ≤ reading.graph.cost y) :
      reading.unit * bound ≤ G.pointCost y :=
    reading.cost_eq y ▸ Rat.mul_le_mul_of_nonneg_left holds reading.unit_nonneg
  let claims : Claims :=
    { cost, lpUpper
      lowerBound := reading.unit * bounds.integer, lpLower := reading.unit * bounds.lp }
  return ⟨claims, {
    cost := cost.property
    lpUpper := lpUpper.property
    lowerBound := fun c legal => G.cost_eq c ▸
      scaled (bounds.integer_le c (reading.partsSeeds legal) (reading.clustering_obeys legal))
    lpLower := fun _ solves => solves.value_eq ▸
      scaled (bounds.lp_le _ (reading.isPoint solves) (reading.solution_obeys solves)) }⟩

def checkWithProof : (input : Input) → Certificate → Check { found : Findings // found.Hold input }
  | .listing file, certificate => do
    let ⟨claims, hold⟩ ← checkClaims (← file.read) certificate
    return ⟨⟨claims, none⟩, hold, rfl⟩
  | .network N, certificate => do
    let degrees ← N.degrees
    let reading := N.reading (← N.scale degrees)
    let ⟨claims, hold⟩ ← checkClaims reading certificate
    let modularity := N.modularityClaims degrees reading claims hold
    return ⟨⟨claims, modularity.val⟩, hold, _, rfl, modularity.property⟩

/-- The function that `clustercert-formal GRAPH CERT` runs. -/
def check (input : Input) (certificate : Certificate) : Check Findings :=
  (checkWithProof input certificate).map (·.val)

end Formal
