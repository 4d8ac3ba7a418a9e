import Formal.Base.Sums

/-!
# The products of a matrix's columns

This is the only step that takes cubic time. An `Int` beyond 32 bits lives on the heap, so it uses
machine words wherever no sum can overflow.
-/
namespace Formal

/-- A row's missing entries are 0. -/
structure Gram (rows : Array (Array Int)) where
  /-- It takes a step for each row, so ask for each entry once. -/
  entry : Nat → Nat → Int
  entry_eq : ∀ i j, entry i j = ∑ row ∈ rows.toList, row[i]?.getD 0 * row[j]?.getD 0

namespace Gram

private def dot (a b : Array Int32) :
    (count : Nat) → count ≤ a.size → count ≤ b.size → Int64 → Int64
  | 0, _, _, sum => sum
  | k + 1, ha, hb, sum => dot a b k (by omega) (by omega) (sum + a[k].toInt64 * b[k].toInt64)

private theorem dot_eq (a b : Array Int32) (count ha hb sum) :
    dot a b count ha hb sum = sum +
      Int64.ofInt (∑ k ∈ List.range count, (a[k]?.getD 0).toInt * (b[k]?.getD 0).toInt) := by
  induction count generalizing sum with
  | zero => simp [dot]
  | succ k ih =>
    rw [dot, ih, sum_range_succ, Int64.ofInt_add, Int64.ofInt_mul, Array.getElem?_eq_getElem ha,
      Array.getElem?_eq_getElem hb]
    simp only [Option.getD_some, Int64.ofInt_int32ToInt]
    rw [Int64.add_assoc, Int64.add_comm (_ * _)]

private def cell (rows : Array (Array Int)) (k i : Nat) : Int := (rows[k]?.getD #[])[i]?.getD 0

/-- Without the zeros at its end, which are half of a triangular matrix. -/
private def column (rows : Array (Array Int)) (i : Nat) : Array Int32 :=
  Array.ofFn (n := height rows.size) fun k => Int32.ofInt (cell rows k i)
where
  height : Nat → Nat
    | 0 => 0
    | k + 1 => if cell rows k i = 0 then height k else k + 1

private theorem height_spec (rows : Array (Array Int)) (i count : Nat) :
    column.height rows i count ≤ count ∧
      ∀ k, column.height rows i count ≤ k → k < count → cell rows k i = 0 := by
  induction count <;> grind [column.height]

private def largest (row : Array Int) : Nat := row.toList.foldr (fun x most => max x.natAbs most) 0

private theorem le_largest (row : Array Int) (i : Nat) : (row[i]?.getD 0).natAbs ≤ largest row := by
  rw [largest, ← Array.getElem?_toList]
  generalize row.toList = list
  induction list generalizing i with
  | nil => simp
  | cons x rest ih => cases i with
    | zero => simp; omega
    | succ i => have := ih i; simp only [List.getElem?_cons_succ, List.foldr_cons]; omega

/-- No product of two columns is greater, in absolute value. -/
private def bound (rows : Array (Array Int)) : Int :=
  ∑ row ∈ rows.toList, let most := largest row; ((most * most : Nat) : Int)

private theorem product_le (row : Array Int) (i j : Nat) :
    (row[i]?.getD 0 * row[j]?.getD 0).natAbs ≤ largest row * largest row := by
  rw [Int.natAbs_mul]; exact Nat.mul_le_mul (le_largest ..) (le_largest ..)

private theorem cell_fits {rows : Array (Array Int)} (small : bound rows < 2 ^ 62) (k i : Nat) :
    (Int32.ofInt (cell rows k i)).toInt = cell rows k i := by
  suffices (cell rows k i).natAbs < 2 ^ 31 from Int32.toInt_ofInt_of_le (by omega) (by omega)
  cases found : rows[k]? with
  | none => simp [cell, found]
  | some row =>
    have own : ((largest row * largest row : Nat) : Int) ≤ bound rows :=
      single_le_sum (f := fun row => ((largest row * largest row : Nat) : Int))
        (fun _ _ => Int.natCast_nonneg _) (by simpa using Array.mem_of_getElem? found)
    have := @Nat.mul_le_mul (2 ^ 31) (2 ^ 31) (largest row) (largest row)
    have := le_largest row i
    simp only [cell, found, Option.getD_some]; omega

private def product (a b : Array Int32) : Int :=
  (dot a b (min a.size b.size) (by omega) (by omega) 0).toInt

private theorem product_eq {rows : Array (Array Int)} (small : bound rows < 2 ^ 62) (i j : Nat) :
    product (column rows i) (column rows j) =
      ∑ row ∈ rows.toList, row[i]?.getD 0 * row[j]?.getD 0 := by
  have high : (∑ row ∈ rows.toList, row[i]?.getD 0 * row[j]?.getD 0) ≤ bound rows :=
    sum_le_sum fun row _ => by have := product_le row i j; simp only; omega
  have low : (∑ row ∈ rows.toList, -(row[i]?.getD 0 * row[j]?.getD 0)) ≤ bound rows :=
    sum_le_sum fun row _ => by have := product_le row i j; simp only; omega
  rw [sum_neg] at low
  refine Eq.trans ?_ (Int64.toInt_ofInt_of_le (by omega) (by omega))
  have ⟨hi, zi⟩ := height_spec rows i rows.size
  have ⟨hj, zj⟩ := height_spec rows j rows.size
  rw [product, dot_eq, Int64.zero_add, ← sum_range_getD rows.toList #[]]
  congr 2
  simp only [column, Array.size_ofFn, Array.length_toList, Array.getElem?_toList]
  rw [sum_support (m := List.range rows.size)
    (l := List.range (min (column.height rows i rows.size) (column.height rows j rows.size)))
    List.nodup_range List.nodup_range (by simp only [List.mem_range]; omega)]
  · refine sum_range_congr fun k hk => ?_
    rw [Array.getElem?_ofFn, Array.getElem?_ofFn, dif_pos (by omega), dif_pos (by omega)]
    simp only [Option.getD_some, cell_fits small]; rfl
  · simp only [List.mem_range]
    intro k _ _
    change cell rows k i * cell rows k j = 0
    have := zi k; have := zj k; rw [Int.mul_eq_zero]; omega

end Gram

open Gram in
def gram (rows : Array (Array Int)) : Gram rows :=
  if small : bound rows < 2 ^ 62 then
    let columns := Array.ofFn (n := rows.foldl (max · ·.size) 0) fun i => column rows i
    let at_ := fun i => if h : i < columns.size then columns[i] else column rows i
    have at_eq : ∀ i, at_ i = column rows i := fun i => by simp [at_, columns]
    ⟨fun i j => product (at_ i) (at_ j), fun i j => by
      simp only [at_eq, product_eq small]⟩
  else
    let list := rows.toList
    ⟨fun i j => ∑ row ∈ list, row[i]?.getD 0 * row[j]?.getD 0, fun _ _ => rfl⟩

end Formal
