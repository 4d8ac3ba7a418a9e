import Std.Data.HashMap
import Formal.Base.Tables
import Formal.Certificate
import Formal.Pivots.Node
import Formal.Pivots.Quadratic

/-! # `leaf terms`: a sum of squares and products -/
namespace Formal.Pivots

def maxScale : Int := 2 ^ 62
/-- The squares of each line's greatest coefficient sum to less than this. -/
def squaresLimit : Int := 2 ^ 62
def maxMultiplier : Int := 2 ^ 56
/-- For the sum of a product's absolute coefficients. -/
def maxProductNorm : Nat := 2 ^ 16
def maxProducts : Nat := 2 ^ 24

def checkSquareRanges (variableCount : Nat) (squares : Array (Array Int)) : Check Unit := do
  let _ ← require (squares.all fun row => 0 < row.size ∧ row.size ≤ variableCount + 1)
    "a square has no coefficient, or too many"
  let greatest (row : Array Int) : Int := (row.foldl (fun most a => max most a.natAbs) 0 : Nat)
  let _ ← require ((∑ row ∈ squares.toList, greatest row ^ 2) < squaresLimit)
    "the coefficients of the squares are out of range"

/-- The terms of a product's s. `variables` has the variable of each free vertex. -/
def productTerms {m : Nat} (variables : Std.HashMap Nat (Fin (m + 1))) (product : Product) :
    Check (List (Fin (m + 1) × Int)) := do
  let _ ← require (areDistinct (product.terms.map (·.1))) "a product repeats a vertex"
  let _ ← require (product.constant.natAbs + (∑ term ∈ product.terms, term.2.natAbs) ≤
    maxProductNorm) "the coefficients of a product are out of range"
  let terms ← product.terms.mapM fun (v, a) => match variables[v]? with
    | some i => pure (i, a)
    | none => reject s!"a product has {vertexName v}, which is not free"
  return if product.constant = 0 then terms else (0, product.constant) :: terms

/-- A quadratic that is at least `P` at every 0/1 point. -/
abbrev Majorant (n : Nat) (P : Nat → Nat → Int) :=
  {t : Triangle n // ∀ x, IsCorner x → evaluate n P x ≤ evaluate n t.get x}

def addProducts {m : Nat} {P : Nat → Nat → Int} (variables : Std.HashMap Nat (Fin (m + 1)))
    (sum : Majorant (m + 1) P) : List Product → Check (Majorant (m + 1) P)
  | [] => pure sum
  | product :: rest => do
    let ⟨range⟩ ← require (1 ≤ product.multiplier ∧ product.multiplier ≤ maxMultiplier)
      "the multiplier of a product is out of range"
    let terms ← productTerms variables product
    addProducts variables ⟨sum.1.addProduct product.multiplier terms, fun x corner =>
      Int.le_trans (sum.2 x corner) (sum.1.le_addProduct corner (by omega) terms)⟩ rest

namespace Universe

/-- The coefficients of P(x). -/
def objective (U : Universe) (M : Int) (I : List Nat) (F : Array Nat) (j i : Nat) : Int :=
  if j = 0 then U.excess M I
  else if i = 0 then M * U.link I (F.getD (j - 1) 0) - U.prices.floor M (F.getD (j - 1) 0)
  else M * U.w (F.getD (j - 1) 0) (F.getD (i - 1) 0)

theorem objective_pos {U : Universe} {I F T : List Nat} (h : U.Suspects (I ++ T)) (sub : T ⊆ F)
    {M : Int} (pos : 0 < M) :
    ∃ x, IsCorner x ∧ 0 < evaluate (F.length + 1) (U.objective M I F.toArray) x := by
  obtain ⟨y, binary, sums⟩ := exists_indicator h.chosen_nodup sub
  let x : Nat → Int := fun | 0 => 1 | i + 1 => y i
  have corner : IsCorner x := ⟨rfl, fun | 0 => .inr rfl | i + 1 => binary i⟩
  refine ⟨x, corner, Int.pos_of_mul_pos_right (a := 2) ?_ (by decide)⟩
  have pair : ∀ v u, pairPart (U.objective M I F.toArray) v u * x (u + 1) =
      M * (U.w (F[v]?.getD 0) (F[u]?.getD 0) * y u) := by
    intro v u
    have := U.weights.symm (F[v]?.getD 0) (F[u]?.getD 0); have := U.weights.diag (F[v]?.getD 0)
    simp [pairPart, objective, x, w]; grind
  have linear : ∀ v, linearPart (U.objective M I F.toArray) v =
      M * U.link I (F[v]?.getD 0) - U.prices.floor M (F[v]?.getD 0) := by
    simp [linearPart, objective, U.weights.diag]
  rw [two_mul_evaluate corner]
  refine Int.lt_of_lt_of_le (excess_pos h pos) (Int.add_le_add_left ?_ _)
  rw [sums]
  refine sum_le_sum fun v _ => Int.le_of_eq (congrArg (· * y v) ?_)
  simp only [pair, linear, ← mul_sum]
  rw [sums, Int.mul_add, Int.mul_left_comm M 2]; omega

/-- `name` gives the number by which the certificate knows a vertex of the universe. -/
def checkTerms (U : Universe) (name : Nat → Nat) (I F : List Nat) (M : Int)
    (squares : Array (Array Int)) (products : List Product) : Check (Fact (U.Refutes I F)) := do
  let ⟨range⟩ ← require (1 ≤ M ∧ M ≤ maxScale) "the scale of a leaf is out of range"
  let _ ← require (products.length ≤ maxProducts) "a leaf has too many products"
  let m := F.length
  checkSquareRanges m squares
  let free := F.toArray
  let variables : Std.HashMap Nat (Fin (m + 1)) :=
    m.fold (fun i _ table => table.insert (name (free.getD i 0)) ⟨i + 1, by omega⟩) ∅
  let columns := gram squares
  let start : Majorant (m + 1) (U.objective M I free) :=
    ⟨.ofFn (m + 1) fun j i => U.objective M I free j i + squaresPart columns j i, fun x _ => by
      rw [Triangle.evaluate_ofFn, evaluate_add]
      exact Int.le_add_of_nonneg_right (squaresPart_nonneg columns)⟩
  let ⟨sum, above⟩ ← addProducts variables start products
  let ⟨bounded⟩ ← require (upperBound m sum.get ≤ 0) "the sum of a leaf's terms can be positive"
  return ⟨fun T sub suspect => by
    obtain ⟨x, corner, pos⟩ := objective_pos suspect sub (M := M) (by omega)
    have := Int.lt_of_lt_of_le pos (above x corner)
    have := le_upperBound (m := m) (c := sum.get) corner
    omega⟩

end Universe
end Formal.Pivots
