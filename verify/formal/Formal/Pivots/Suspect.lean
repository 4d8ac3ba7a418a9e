import Formal.Pivots.Lists

/-!
# Violated sets

A set is a list of distinct vertices here. The same notions serve the whole graph and a universe.
-/
namespace Formal.Pivots

/-- Symmetric weights, with 0 on the diagonal. -/
structure AreWeights (w : Nat → Nat → Int) : Prop where
  symm : ∀ u v, w u v = w v u
  diag : ∀ v, w v v = 0

/-- g(S), the weight of the pairs within a set. -/
@[specialize] def gain (w : Nat → Nat → Int) (S : List Nat) : Int := go S 0
where
  @[specialize] go : List Nat → Int → Int
    | [], sum => sum
    | v :: rest, sum => go rest (sum + ∑ x ∈ rest, w v x)

namespace AreWeights
variable {w : Nat → Nat → Int} (h : AreWeights w)
include h

theorem two_mul_gain (S : List Nat) : 2 * gain w S = ∑ u ∈ S, ∑ v ∈ S, w u v := by
  suffices ∀ sum, 2 * gain.go w S sum = 2 * sum + ∑ u ∈ S, ∑ v ∈ S, w u v by
    simpa [gain] using this 0
  induction S with
  | nil => simp [gain.go]
  | cons a S ih =>
    intro sum
    have : (∑ x ∈ S, w a x) = sumOver S (w a) := rfl
    simp only [gain.go, ih, sum_cons, sum_add, h.diag, h.symm _ a]; omega

theorem gain_perm {S T : List Nat} (same : S.Perm T) : gain w S = gain w T := by
  have left := h.two_mul_gain S
  simp only [sum_perm same, ← h.two_mul_gain] at left; omega

theorem gain_append (A B : List Nat) :
    gain w (A ++ B) = gain w A + gain w B + ∑ v ∈ B, ∑ u ∈ A, w v u := by
  have whole := h.two_mul_gain (A ++ B)
  have across : (∑ u ∈ A, ∑ v ∈ B, w u v) = ∑ v ∈ B, ∑ u ∈ A, w v u := by
    rw [sum_comm]; exact sum_congr fun _ _ => sum_congr fun _ _ => h.symm ..
  simp only [sum_append, sum_add, ← h.two_mul_gain, across] at whole; omega

end AreWeights

/-- The price b(v) is `price v / scale`, and `need v` is t(v). -/
structure Prices where
  scale : Int
  price : Nat → Int
  need : Nat → Int
  scale_pos : 0 < scale
  price_nonneg : ∀ v, 0 ≤ price v
  need_eq : ∀ v, need v = price v / scale + 1

namespace Prices

def IsViolated (b : Prices) (w : Nat → Nat → Int) (S : List Nat) : Prop :=
  sumOver S b.price < b.scale * gain w S

theorem need_pos (b : Prices) (v : Nat) : 0 < b.need v := by
  have := Int.ediv_nonneg (b.price_nonneg v) (Int.le_of_lt b.scale_pos)
  rw [b.need_eq]; omega

/-- ⌊M·b(v)⌋. -/
def floor (b : Prices) (M : Int) (v : Nat) : Int := M * b.price v / b.scale

theorem IsViolated.floor_lt {b : Prices} {w : Nat → Nat → Int} {S : List Nat}
    (h : b.IsViolated w S) {M : Int} (pos : 0 < M) : sumOver S (b.floor M) < M * gain w S := by
  have lower : b.scale * sumOver S (b.floor M) ≤ M * sumOver S b.price := by
    rw [mul_sum, mul_sum]
    exact sum_le_sum fun v _ => Int.mul_ediv_self_le (Int.ne_of_gt b.scale_pos)
  have := Int.mul_lt_mul_of_pos_left h pos
  exact Int.lt_of_mul_lt_mul_left (a := b.scale) (by grind) (Int.le_of_lt b.scale_pos)

end Prices

/-- A violated set of vertices below `n`, whose members all gain. -/
structure IsSuspect (n : Nat) (w : Nat → Nat → Int) (b : Prices) (S : List Nat) : Prop where
  nodup : S.Nodup
  lt : ∀ v ∈ S, v < n
  violated : b.IsViolated w S
  gains : ∀ v ∈ S, b.need v ≤ ∑ x ∈ S, w v x

theorem IsSuspect.perm {n : Nat} {w : Nat → Nat → Int} {b : Prices} {S T : List Nat}
    (h : IsSuspect n w b S) (weights : AreWeights w) (same : S.Perm T) : IsSuspect n w b T where
  nodup := same.nodup h.nodup
  lt v mem := h.lt v (same.mem_iff.2 mem)
  violated := by rw [Prices.IsViolated, ← sum_perm same, ← weights.gain_perm same]; exact h.violated
  gains v mem := sum_perm same (w v) ▸ h.gains v (same.mem_iff.2 mem)

end Formal.Pivots
