import Formal.Base.Sums

/-! # The products of a matrix's columns -/
namespace Formal

/-- A row's missing entries are 0. -/
structure Gram (rows : Array (Array Int)) where
  /-- The number of rows. -/
  height : Nat
  /-- It takes a step for each row, so ask for each entry once. -/
  entry : Nat → Nat → Int
  entry_eq : ∀ i j, entry i j = ∑ row ∈ rows.toList, row[i]?.getD 0 * row[j]?.getD 0

def gram (rows : Array (Array Int)) : Gram rows :=
  ⟨rows.size, fun i j => ∑ row ∈ rows.toList, row[i]?.getD 0 * row[j]?.getD 0, fun _ _ => rfl⟩

end Formal
