import Formal.Base.Tables

/-! # A network's adjacencies and degrees, by hash tables -/
namespace Formal

structure Degrees (N : Network) where
  adjacency : Nat → Nat → Rat
  outgoing : Nat → Rat
  incoming : Nat → Rat
  volume : Rat
  adjacency_eq : ∀ u v, adjacency u v = N.adjacency u v
  outgoing_eq : ∀ v, outgoing v = N.outDegree v
  incoming_eq : ∀ v, incoming v = N.inDegree v
  volume_eq : volume = N.volume

private def Network.tabulate (N : Network)
    (valid : ∀ arc ∈ N.directedArcs, arc.source < N.n ∧ arc.target < N.n) : Degrees N :=
  let arcs := N.directedArcs
  let byPair := tally (arcs.map fun arc => ((arc.source, arc.target), arc.weight))
  let bySource := tally (arcs.map fun arc => (arc.source, arc.weight))
  let byTarget := tally (arcs.map fun arc => (arc.target, arc.weight))
  have outgoing_eq (u : Nat) : bySource.getD u 0 = N.outDegree u := by
    simp only [bySource, tally_getD, sum_map, outDegree, adjacency]
    rw [sum_comm]; refine sum_congr fun arc mem => ?_
    rw [← sum_range_single (valid arc mem).2 fun _ => if arc.source = u then arc.weight else 0]
    exact sum_congr (by grind)
  { adjacency := fun u v => byPair.getD (u, v) 0
    outgoing := (bySource.getD · 0)
    incoming := (byTarget.getD · 0)
    volume := sumBelow N.n (bySource.getD · 0)
    adjacency_eq := by simp [byPair, tally_getD, adjacency, arcs]
    outgoing_eq
    incoming_eq := fun v => by
      simp only [byTarget, tally_getD, sum_map, inDegree, adjacency]
      rw [sum_comm]; refine sum_congr fun arc mem => ?_
      rw [← sum_range_single (valid arc mem).1 fun _ => if arc.target = v then arc.weight else 0]
      exact sum_congr (by grind)
    volume_eq := by simp only [sumBelow_eq, outgoing_eq, volume] }

def Network.degrees (N : Network) : Check (Degrees N) :=
  if valid : ∀ arc ∈ N.directedArcs, arc.source < N.n ∧ arc.target < N.n then
    return N.tabulate valid
  else throw (.refused "the network is ill formed")

end Formal
