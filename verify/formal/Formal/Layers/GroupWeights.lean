import Formal.Layers.Groups

/-! # The sums of the weights between groups, from the listed pairs alone -/
namespace Formal
open Graph

namespace RationalGraph.Grouping
variable {g : RationalGraph} (groups : g.Grouping)

/-- Over ordered pairs, so a pair within a group counts twice. It is never computed like this. -/
def between (i j : Nat) : Rat := ∑ u ∈ List.range g.n, ∑ v ∈ List.range g.n,
  if groups.image u = i ∧ groups.image v = j then g.w u v else 0

theorem between_symm (i j : Nat) : groups.between i j = groups.between j i := by
  rw [between, sum_comm]
  exact sum_congr fun u _ => sum_congr fun v _ => by simp only [g.symm v u, and_comm]

theorem sum_between (f : Nat → Nat → Rat) :
    (∑ i ∈ List.range groups.count, ∑ j ∈ List.range groups.count, groups.between i j * f i j) =
      ∑ u ∈ List.range g.n, ∑ v ∈ List.range g.n,
        g.w u v * f (groups.image u) (groups.image v) := by
  simp only [between, sum_mul]
  rw [sum_congr fun i _ => sum_comm .., sum_comm]
  refine sum_range_congr fun u hu => ?_
  rw [sum_congr fun i _ => sum_comm .., sum_comm]
  refine sum_range_congr fun v hv => ?_
  rw [← sum_range_single (groups.image_lt u hu) fun i => g.w u v * f i (groups.image v)]
  refine sum_congr fun i _ => ?_
  split
  · rw [← sum_range_single (groups.image_lt v hv) fun j => g.w u v * f i j]
    exact sum_congr fun j _ => by grind
  · exact sum_eq_zero fun j _ => by grind

/-- The size of each group, and by how much the weights between two exceed the unlisted weight. -/
structure Sums where
  sizes : Std.HashMap Nat Rat
  excess : Std.HashMap (Nat × Nat) Rat

def sums : Sums where
  sizes := tally ((List.range g.n).map fun v => (groups.image v, 1))
  excess := tally <| (List.range g.n).flatMap fun u =>
    (u :: (g.listed.row u).map (·.1)).map fun v =>
      ((groups.image u, groups.image v), g.w u v - g.unlisted)

def Sums.between (sums : Sums) (unlisted : Rat) (i j : Nat) : Rat :=
  unlisted * (sums.sizes.getD i 0 * sums.sizes.getD j 0) + sums.excess.getD (i, j) 0

private theorem sum_excess {u : Nat} (hu : u < g.n) (p : Nat → Prop) [DecidablePred p] :
    (∑ v ∈ u :: (g.listed.row u).map (·.1), if p v then g.w u v - g.unlisted else 0) =
      ∑ v ∈ List.range g.n, if p v then g.w u v - g.unlisted else 0 := by
  have valid := g.listed.row_vertices u hu
  refine (sum_support (List.nodup_cons.2 ⟨fun mem => ?_, valid.nodup⟩) List.nodup_range
    (List.forall_mem_cons.2 ⟨List.mem_range.2 hu, fun v h => List.mem_range.2 (valid.lt v h)⟩)
    fun v hv absent => ?_).symm
  · obtain ⟨entry, mem, same⟩ := List.mem_map.1 mem
    exact (g.listed.row_weight u hu entry mem).1 same
  · rw [List.mem_range] at hv
    rw [List.mem_cons, not_or] at absent
    have zero : g.listed.w u v = 0 := Decidable.by_contra fun listed => absent.2 <| List.mem_map.2
      ⟨_, g.listed.row_covers u v hu hv (Ne.symm absent.1) (g.listed_unlisted ▸ listed), rfl⟩
    rw [(g.of_unlisted u v hu hv (Ne.symm absent.1) zero).1]; grind

theorem sums_between (i j : Nat) : groups.sums.between g.unlisted i j = groups.between i j := by
  simp only [Sums.between, sums, tally_getD, sum_flatMap]
  rw [sum_map, sum_map, sum_mul_sum, mul_sum, ← sum_add]
  refine sum_range_congr fun u hu => ?_
  rw [sum_map, sum_excess hu fun v => (groups.image u, groups.image v) = (i, j), mul_sum, ← sum_add]
  exact sum_congr fun v _ => by grind

end RationalGraph.Grouping
end Formal
