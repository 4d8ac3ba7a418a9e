import Formal.Bounds.Lower
import Formal.Bounds.Upper

/-! # The whole check of a certificate -/
namespace Formal

def checkWithProof (file : Listing) (certificate : Certificate) :
    Check { claims : Claims // claims.Hold file.toInstance } := do
  let reading ← file.read
  let cost ← checkClusters reading certificate.clusters
  let lpUpper ← checkPrimal reading certificate.sets
  let bounds ← checkLowerBounds reading.capped.graph certificate
  have scaled {bound y} (point : reading.capped.graph.IsPoint y)
      (holds : bound ≤ reading.capped.graph.cost y) :
      file.unit * bound ≤ file.toInstance.pointCost y :=
    Rat.le_trans (Rat.mul_le_mul_of_nonneg_left holds reading.unit_nonneg) (reading.cost_le point)
  let claims : Claims :=
    { cost, lpUpper, lowerBound := file.unit * bounds.integer, lpLower := file.unit * bounds.lp }
  return ⟨claims, {
    cost := cost.property
    lpUpper := lpUpper.property
    lowerBound := fun c legal => file.toInstance.cost_eq c ▸
      scaled (reading.partsSeeds legal).isPoint (bounds.integer_le c (reading.partsSeeds legal))
    lpLower := fun _ solves => solves.value_eq ▸
      scaled (reading.isPoint solves) (bounds.lp_le _ (reading.isPoint solves)) }⟩

/-- The function that `clustercert-formal GRAPH CERT` runs. -/
def check (file : Listing) (certificate : Certificate) : Check Claims :=
  (checkWithProof file certificate).map (·.val)

end Formal
