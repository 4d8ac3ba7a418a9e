import Formal.LineGraph.Clusterings

/-! # The line graphs' ratio tends to 4/3, so the integrality gap is at least that -/
namespace Formal
open LineGraph

theorem halfStars_value_pos {k : Nat} (large : 3 ≤ k) : 0 < (lineGraph k).value (halfStars k) := by
  have large : (3 : Rat) ≤ k := Rat.natCast_le_natCast.2 large
  have := @Rat.mul_pos (k * (k - 1)) (k - 2) (Rat.mul_pos (by grind) (by grind)) (by grind)
  rw [halfStars_value]; grind

theorem lineGraph_ratio_ge {ε : Rat} (positive : 0 < ε) : ∃ least, ∀ k, least ≤ k → ∀ c,
    (4 / 3 - ε) * (lineGraph k).value (halfStars k) ≤ (lineGraph k).cost c := by
  refine ⟨(8 / ε).ceil.toNat + 2, fun k large c => ?_⟩
  have two : (2 : Rat) ≤ k := Rat.natCast_le_natCast.2 (show 2 ≤ k by omega)
  have enough : 8 / ε ≤ k - 2 := by
    simpa [Rat.intCast_natCast] using (Rat.ceil_le_iff (x := 8 / ε) (y := k - 2)).1 (by omega)
  have scaled := Rat.mul_le_mul_of_nonneg_right enough (Rat.le_of_lt positive)
  rw [Rat.div_mul_cancel (by grind)] at scaled
  have := Rat.mul_le_mul_of_nonneg_left scaled (@Rat.mul_nonneg k (k - 1) (by grind) (by grind))
  refine Rat.le_trans ?_ (le_lineGraph_cost (by omega) c)
  rw [halfStars_value]; clear enough scaled large; grind

theorem lineGraph_ratio_le {k : Nat} (large : 7 ≤ k) :
    ∃ c, ∀ z, (lineGraph k).IsSolution z → (lineGraph k).cost c ≤ 4 / 3 * (lineGraph k).value z :=
  ⟨fun u => (ends k u).2, fun _ solution => by
    have := le_lineGraph_value large solution
    rw [lineGraph_cost_ends]; grind⟩

theorem not_gapIsAtMost {ratio : Rat} (h : ratio < 4 / 3) : ¬GapIsAtMost ratio := fun gap => by
  have ⟨least, costly⟩ := lineGraph_ratio_ge (ε := (4 / 3 - ratio) / 2) (by grind)
  have ⟨c, cheap⟩ := gap _ _ (lineGraph_isUnweighted _) (halfStars_isSolution (least + 3))
  have := Rat.le_of_mul_le_mul_right (Rat.le_trans (costly _ (by omega) c) cheap)
    (halfStars_value_pos (by omega))
  grind

/-! The kernel evaluates the definitions on a small case: the octahedron. -/

example : (lineGraph 4).n = 6 := by decide +kernel
example : (lineGraph 4).cost id = 12 := by decide +kernel
example : (lineGraph 4).cost (fun _ => 0) = 3 := by decide +kernel
example : (lineGraph 4).value (halfStars 4) = 6 := by decide +kernel

end Formal
