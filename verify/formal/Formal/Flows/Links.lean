import Formal.Bounds.MassGraph

/-! # A region's listed pairs in their order, and the loads on them -/
namespace Formal

structure Links (g : Graph) where
  ends : Array (Nat × Nat)
  perm : ends.toList.Perm g.pairs

def Graph.links (g : Graph) : Links g :=
  ⟨(g.pairs.mergeSort fun a b => a.1 < b.1 || (a.1 == b.1 && a.2 ≤ b.2)).toArray,
    List.mergeSort_perm ..⟩

namespace Links
variable {g : Graph} (links : Links g)

@[inline] def first (e : Nat) : Nat := (links.ends[e]?.getD (0, 0)).1
@[inline] def second (e : Nat) : Nat := (links.ends[e]?.getD (0, 0)).2

theorem ends_lt {e : Nat} (h : e < links.ends.size) :
    links.first e < g.n ∧ links.second e < g.n := by
  have := g.of_mem_pairs (links.perm.mem_iff.1 (Array.getElem_mem_toList h))
  simp only [first, second]; grind

theorem sum_eq (f : Nat → Nat → Rat) :
    (∑ e ∈ List.range links.ends.size, f (links.first e) (links.second e)) =
      sumOverPairs g.n fun u v => if (u, v) ∈ g.pairs then f u v else 0 := by
  rw [sumOverPairs_ite_mem g.nodup_pairs fun _ => g.of_mem_pairs, ← sum_perm links.perm,
    ← sum_range_getD links.ends.toList (0, 0)]
  simp [first, second]

abbrev Loads := Vector Nat links.ends.size

variable {links}

/-- Each load, times how much the point parts its pair. -/
def Loads.parted (loads : links.Loads) (y : Point) : Rat :=
  ∑ e ∈ List.range links.ends.size,
    (loads[e]?.getD 0 : Nat) * (1 - y (links.first e) (links.second e))

@[inline] def Loads.add (loads : links.Loads) (e load : Nat) (h : e < links.ends.size) :
    links.Loads :=
  let sum := loads[e] + load
  loads.set e sum

theorem Loads.parted_add (loads : links.Loads) {e : Nat} (load : Nat) (h : e < links.ends.size)
    (y : Point) : (loads.add e load h).parted y =
      loads.parted y + load * (1 - y (links.first e) (links.second e)) := by
  refine (sum_range_update h fun _ _ _ => by simp only [add]; grind).trans
    (congrArg (loads.parted y + ·) ?_)
  simp [add, h]; grind

end Links
end Formal
