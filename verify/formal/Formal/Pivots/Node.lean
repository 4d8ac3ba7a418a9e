import Formal.Pivots.Suspect

/-!
# The nodes of a tree, and the rules that are plain sums

A universe numbers its vertices from 0, and has a dense matrix. A node is a list `I` of taken
vertices and a list `F` of free ones. Nothing else is kept: a link or a reach takes one pass over a
row, and so would keeping it up to date.
-/
namespace Formal.Pivots

section
variable {n v : Nat} {w : Nat → Nat → Int} {b : Prices} {I T : List Nat}

theorem IsSuspect.chosen_nodup (h : IsSuspect n w b (I ++ T)) : T.Nodup :=
  (List.nodup_append.1 h.nodup).2.1

theorem IsSuspect.need_le (h : IsSuspect n w b (I ++ T)) (mem : v ∈ I ++ T) :
    b.need v ≤ (∑ x ∈ I, w v x) + ∑ x ∈ T, w v x := by
  simpa using h.gains v mem

/-- Twice the excess, with each pair of chosen vertices shared between its ends. -/
theorem IsSuspect.excess_pos (h : IsSuspect n w b (I ++ T)) (weights : AreWeights w) {M : Int}
    (pos : 0 < M) : 0 < 2 * (M * gain w I - sumOver I (b.floor M)) +
      ∑ v ∈ T, (M * (2 * (∑ x ∈ I, w v x) + ∑ x ∈ T, w v x) - 2 * b.floor M v) := by
  have violated := h.violated.floor_lt pos
  rw [weights.gain_append, sum_append] at violated
  rw [sum_sub, ← mul_sum, ← mul_sum, sum_add, ← mul_sum, ← weights.two_mul_gain]
  simp only [Int.mul_add, Int.mul_left_comm M 2] at *; omega

end

@[inline] def entryOf (rows : Array (Array Int)) (u v : Nat) : Int := (rows.getD u #[]).getD v 0

structure Universe where
  size : Nat
  rows : Array (Array Int)
  prices : Prices
  hi : Int
  lo : Int
  weights : AreWeights (entryOf rows)
  hi_nonneg : 0 ≤ hi
  lo_nonpos : lo ≤ 0
  le_hi : ∀ u v, u < size → v < size → entryOf rows u v ≤ hi
  le_lo : ∀ u v, u < size → v < size → u ≠ v → entryOf rows u v ≤ 0 → entryOf rows u v ≤ lo

namespace Universe
variable (U : Universe)

abbrev w : Nat → Nat → Int := entryOf U.rows

/-- `f` added up over the weights from `v` to a list. -/
@[inline] def sumAt (v : Nat) (list : List Nat) (f : Int → Int) : Int :=
  let row := U.rows.getD v #[]
  ∑ x ∈ list, f (row.getD x 0)

theorem sumAt_eq (v : Nat) (list : List Nat) (f : Int → Int) :
    U.sumAt v list f = ∑ x ∈ list, f (U.w v x) := rfl

/-- w(v,I). -/
def link (I : List Nat) (v : Nat) : Int := U.sumAt v I fun x => x

def reach (F : List Nat) (v : Nat) : Int := U.sumAt v F (max 0 ·)

abbrev Suspects (S : List Nat) : Prop := IsSuspect U.size U.w U.prices S

/-- The node cannot hold S*. -/
def Refutes (I F : List Nat) : Prop := ∀ T, T ⊆ F → ¬U.Suspects (I ++ T)

/-- M·f(I), with M times each price rounded down. -/
def excess (M : Int) (I : List Nat) : Int := M * gain U.w I - sumOver I (U.prices.floor M)

variable {U} {I F T : List Nat} {u v : Nat}

theorem need_le (h : U.Suspects (I ++ T)) (mem : v ∈ I ++ T) :
    U.prices.need v ≤ U.link I v + ∑ x ∈ T, U.w v x := h.need_le mem

theorem excess_pos (h : U.Suspects (I ++ T)) {M : Int} (pos : 0 < M) : 0 < 2 * U.excess M I +
    ∑ v ∈ T, (M * (2 * U.link I v + ∑ x ∈ T, U.w v x) - 2 * U.prices.floor M v) :=
  h.excess_pos U.weights pos

theorem Refutes.branch (taken : U.Refutes (v :: I) (F.erase v))
    (dropped : U.Refutes I (F.erase v)) : U.Refutes I F := by
  intro T sub suspect
  by_cases mem : v ∈ T
  · refine taken (T.erase v) (fun x hx => ?_) (suspect.perm U.weights
      (((List.perm_cons_erase mem).append_left I).trans List.perm_middle))
    have ⟨differ, chosen⟩ := suspect.chosen_nodup.mem_erase_iff.1 hx
    exact (List.mem_erase_of_ne differ).2 (sub chosen)
  · exact dropped T (fun x hx => (List.mem_erase_of_ne (by grind)).2 (sub hx)) suspect

/-- The test of `leaf loser`, and of `drop alone` once its vertex is taken. -/
def isLoser (U : Universe) (I F : List Nat) (u : Nat) : Bool :=
  U.link I u + U.reach F u < U.prices.need u

theorem refutes_of_isLoser (taken : u ∈ I) (h : U.isLoser I F u) : U.Refutes I F := by
  intro T sub suspect
  have := need_le suspect (List.mem_append_left T taken)
  have : (∑ x ∈ T, U.w u x) ≤ U.reach F u := sum_le_positive_part suspect.chosen_nodup sub _
  have := of_decide_eq_true h
  omega

/-- The test of `drop beside`, once its vertex is taken. -/
def areRivals (U : Universe) (I F : List Nat) (u v : Nat) : Bool :=
  let first := U.rows.getD u #[]
  let second := U.rows.getD v #[]
  U.link I u + U.link I v + (∑ x ∈ F, max 0 (first.getD x 0 + second.getD x 0)) <
    U.prices.need u + U.prices.need v

theorem refutes_of_areRivals (hu : u ∈ I) (hv : v ∈ I) (h : U.areRivals I F u v) :
    U.Refutes I F := by
  intro T sub suspect
  have := need_le suspect (List.mem_append_left T hu)
  have := need_le suspect (List.mem_append_left T hv)
  have both := sum_le_positive_part suspect.chosen_nodup sub fun x => U.w u x + U.w v x
  have : U.link I u + U.link I v + (∑ x ∈ F, max 0 (U.w u x + U.w v x)) <
    U.prices.need u + U.prices.need v := of_decide_eq_true h
  have : (∑ x ∈ T, (U.w u x + U.w v x)) = (∑ x ∈ T, U.w u x) + ∑ x ∈ T, U.w v x := sum_add ..
  omega

/-- The bound of `leaf split`, times twice the scale of the prices, at which none is rounded. -/
def splitBound (U : Universe) (I F : List Nat) : Int :=
  let M := U.prices.scale
  2 * U.excess M I + ∑ v ∈ F, max 0 (M * (2 * U.link I v + U.reach F v) - 2 * U.prices.floor M v)

theorem refutes_of_splitBound (h : U.splitBound I F ≤ 0) : U.Refutes I F := by
  intro T sub suspect
  refine Int.not_le.2 (excess_pos suspect U.prices.scale_pos) (Int.le_trans ?_ h)
  refine Int.add_le_add_left (Int.le_trans (sum_le_sum fun v _ => ?_)
    (sum_le_positive_part suspect.chosen_nodup sub _)) _
  have : (∑ x ∈ T, U.w v x) ≤ U.reach F v := sum_le_positive_part suspect.chosen_nodup sub _
  exact Int.sub_le_sub_right
    (Int.mul_le_mul_of_nonneg_left (by omega) (Int.le_of_lt U.prices.scale_pos)) _

end Universe
end Formal.Pivots
