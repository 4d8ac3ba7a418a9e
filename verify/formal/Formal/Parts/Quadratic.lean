import Formal.Base.Gram
import Formal.Parts.Share

/-!
# The parts `form` and `squares`

Each is a symmetric matrix that sums to at most 0 within every set. It has the part's weights off
its diagonal, and −2 times the prices on it.
-/
namespace Formal

def greatestCoefficient : Nat := 2 ^ 31

def mostQuadraticVertices : Nat := 4096

/-- It asks for each entry once, and only on and above the diagonal. -/
@[inline] def checkMatrix (g : Graph) (vertices : List Nat) (a : Nat → Nat → Int)
    (symm : ∀ i j, a i j = a j i) (sets : ∀ k S, within k a S ≤ 0) : Check (Share g) := do
  let places := vertices.toArray
  let _ ← require (0 < places.size ∧ places.size ≤ mostQuadraticVertices)
    s!"a part has {places.size} vertices, which is out of range"
  let ⟨valid⟩ ← requireVertices g.n vertices
  -- The trace of either part is even, so nothing is lost in halving it.
  let trace := sumBelow places.size fun i => a i i
  return .plain (·.subtractMatrix places.size (vertexAt places) a) (-(trace / 2))
    fun table y h => by
      have bound := h.matrix_le valid.vertexAt_lt symm (sets _)
      have half := Rat.intCast_le_intCast.2 (show 2 * (trace / 2) ≤ trace by omega)
      rw [← cast_sum, ← sumBelow_eq] at bound
      change (trace : Rat) + _ ≤ 0 at bound
      rw [table.together_subtractMatrix h valid.vertexAt_lt valid.vertexAt_ne, Rat.intCast_neg]
      rw [Rat.intCast_mul] at half
      generalize ((trace / 2 : Int) : Rat) = halved, (trace : Rat) = whole at *
      grind

def requireCoefficients (coefficients : Array Int) : Check Unit := do
  let _ ← require (coefficients.all (·.natAbs ≤ greatestCoefficient))
    "a part's coefficient is out of range"

/-- c(S). -/
private def sumWithin (k : Nat) (c : Nat → Int) (S : VertexSet) : Int :=
  ∑ i ∈ List.range k, if S i then c i else 0

private theorem within_form (k : Nat) (scale : Int) (c : Nat → Int) (S : VertexSet) :
    within k (fun i j => scale * c i * if i = j then c j - 1 else c j) S =
      scale * (sumWithin k c S * (sumWithin k c S - 1)) := by
  rw [sumWithin, sum_mul, mul_sum]
  refine sum_range_congr fun i hi => ?_
  conv => rhs; rw [← sum_range_single hi fun _ => (1 : Int), ← sum_sub, mul_sum, mul_sum]
  exact sum_congr fun j _ => by grind

private theorem mul_pred_nonneg (t : Int) : 0 ≤ t * (t - 1) := by
  by_cases h : t ≤ 0
  · exact Int.mul_nonneg_of_nonpos_of_nonpos h (by omega)
  · exact Int.mul_nonneg (by omega) (by omega)

def checkForm (g : Graph) (multiplier : Int) (terms : List (Nat × Int)) : Check (Share g) := do
  let ⟨positive⟩ ← requireMultiplier "a form's multiplier" multiplier
  let c := (terms.map (·.2)).toArray
  requireCoefficients c
  let scaled := c.map (-multiplier * ·)
  have scaled_eq : ∀ i : Nat, scaled[i]?.getD 0 = -multiplier * c[i]?.getD 0 := fun i => by
    simp only [scaled, Array.getElem?_map]; cases c[i]? <;> simp
  checkMatrix g (terms.map (·.1))
    (fun i j => scaled[i]?.getD 0 * if i = j then c[j]?.getD 0 - 1 else c[j]?.getD 0)
    (fun i j => by
      by_cases same : i = j
      · rw [same]
      · simp only [scaled_eq, same, Ne.symm same, if_false, Int.mul_right_comm])
    (fun k S => by
      simp only [scaled_eq]
      rw [within_form k (-multiplier) fun i => c[i]?.getD 0]
      exact Int.mul_nonpos_of_nonpos_of_nonneg (by omega) (mul_pred_nonneg _))

private theorem within_squares {ι : Type} (k : Nat) (scale : Int) (rows : List ι)
    (c : ι → Nat → Int) (S : VertexSet) :
    within k (fun i j => scale * ∑ row ∈ rows, c row i * c row j) S =
      scale * ∑ row ∈ rows, sumWithin k (c row) S * sumWithin k (c row) S := by
  simp only [sumWithin, sum_mul_sum]
  rw [sum_comm rows, mul_sum]; refine sum_congr fun i _ => ?_
  rw [sum_comm rows]; conv => rhs; rw [mul_sum]
  refine sum_congr fun j _ => ?_
  cases S i <;> cases S j <;> simp

def checkSquares (g : Graph) (multiplier : Int) (vertices : List Nat) (rows : Array (Array Int)) :
    Check (Share g) := do
  let ⟨positive⟩ ← requireMultiplier "the multiplier of squares" multiplier
  let _ ← require (0 < rows.size) "squares have no row"
  let width := vertices.length
  for row in rows do
    let _ ← require (0 < row.size ∧ row.size ≤ width)
      s!"a row has {row.size} entries, for {width} vertices"
    requireCoefficients row
  let products := gram rows
  let scale := -2 * multiplier
  checkMatrix g vertices (fun i j => scale * products.entry i j)
    (fun i j => by simp only [products.entry_eq, Int.mul_comm])
    (fun k S => by
      simp only [products.entry_eq]
      rw [within_squares k scale rows.toList fun row i => row[i]?.getD 0]
      refine Int.mul_nonpos_of_nonpos_of_nonneg (by omega) (sum_nonneg fun row _ => ?_)
      rw [← Int.natAbs_mul_self]; exact Int.natCast_nonneg _)

end Formal
