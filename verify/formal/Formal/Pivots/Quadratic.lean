import Formal.Base.Gram
import Formal.Pivots.Lists

/-!
# Quadratics in 0/1 variables

The variable x₀ is always 1, so a quadratic is a coefficient `c j i` of xⱼ·xᵢ for each i ≤ j.
-/
namespace Formal.Pivots

def evaluate (n : Nat) (c : Nat → Nat → Int) (x : Nat → Int) : Int :=
  ∑ j ∈ List.range n, ∑ i ∈ List.range (j + 1), c j i * (x j * x i)

structure IsCorner (x : Nat → Int) : Prop where
  one : x 0 = 1
  binary : ∀ i, x i = 0 ∨ x i = 1

variable {n m : Nat} {c d : Nat → Nat → Int} {x : Nat → Int}

theorem evaluate_congr (same : ∀ j i, j < n → i ≤ j → c j i = d j i) :
    evaluate n c x = evaluate n d x :=
  sum_range_congr fun j hj => sum_range_congr fun i hi => by rw [same j i hj (by omega)]

theorem evaluate_add :
    evaluate n (fun j i => c j i + d j i) x = evaluate n c x + evaluate n d x := by
  simp only [evaluate, Int.add_mul, sum_add]

/-! ## The bound at `sum`, with the variables x₁ … xₘ counted from 0 -/

@[inline] def linearPart (c : Nat → Nat → Int) (v : Nat) : Int := c (v + 1) 0 + c (v + 1) (v + 1)

@[inline] def pairPart (c : Nat → Nat → Int) (v u : Nat) : Int :=
  if u < v then c (v + 1) (u + 1) else if v < u then c (u + 1) (v + 1) else 0

theorem two_mul_evaluate (h : IsCorner x) : 2 * evaluate (m + 1) c x = 2 * c 0 0 +
    ∑ v ∈ List.range m,
      (2 * linearPart c v + ∑ u ∈ List.range m, pairPart c v u * x (u + 1)) * x (v + 1) := by
  have pairs := sum_symmetric m (f := fun v u => pairPart c v u * x (u + 1) * x (v + 1))
    (by unfold pairPart; grind)
  rw [sum_eq_zero (f := fun v => pairPart c v v * _ * _) (by simp [pairPart])] at pairs
  have row : ∀ v, (∑ i ∈ List.range (v + 1 + 1), c (v + 1) i * (x (v + 1) * x i)) =
      linearPart c v * x (v + 1) + ∑ u ∈ List.range v, pairPart c u v * x (v + 1) * x (u + 1) := by
    intro v
    rw [sum_range_succ, sum_range_shift, h.one, linearPart,
      sum_range_congr (g := fun u => pairPart c u v * x (v + 1) * x (u + 1))
        (by unfold pairPart; grind)]
    generalize sumOver (α := Int) (List.range v) _ = rest
    have := h.binary (v + 1); grind
  rw [evaluate, sum_range_shift]
  simp only [row, Int.add_mul, sum_add, sum_mul, pairs, Int.mul_assoc 2, ← mul_sum (2 : Int)]
  simp [h.one]; omega

@[specialize] def upperBound (m : Nat) (c : Nat → Nat → Int) : Int :=
  2 * c 0 0 + sumBelow m fun v =>
    max 0 (2 * linearPart c v + sumBelow m fun u => max 0 (pairPart c v u))

theorem le_upperBound (h : IsCorner x) : 2 * evaluate (m + 1) c x ≤ upperBound m c := by
  simp only [two_mul_evaluate h, upperBound, sumBelow_eq]
  refine Int.add_le_add_left (sum_le_sum fun v _ => ?_) _
  have : (∑ u ∈ List.range m, pairPart c v u * x (u + 1)) ≤
      ∑ u ∈ List.range m, max 0 (pairPart c v u) :=
    sum_le_sum fun u _ => by rcases h.binary (u + 1) with e | e <;> rw [e] <;> omega
  rcases h.binary (v + 1) with e | e <;> rw [e] <;> omega

/-! ## Squares -/

@[inline] def squaresPart {rows : Array (Array Int)} (products : Gram rows) (j i : Nat) : Int :=
  if i = j then products.entry i j else 2 * products.entry i j

theorem squaresPart_nonneg {rows : Array (Array Int)} (products : Gram rows) :
    0 ≤ evaluate n (squaresPart products) x := by
  have whole : evaluate n (squaresPart products) x =
      ∑ i ∈ List.range n, ∑ j ∈ List.range n, products.entry i j * (x i * x j) := by
    rw [sum_symmetric n fun _ _ _ _ => by simp only [products.entry_eq, Int.mul_comm],
      mul_sum, ← sum_add]
    refine sum_congr fun j _ => ?_
    rw [sum_range_succ, mul_sum, Int.add_comm, squaresPart, if_pos rfl]
    exact congrArg _ (sum_range_congr (by unfold squaresPart; grind))
  simp only [whole, products.entry_eq, sum_mul, sum_comm (List.range n) rows.toList]
  refine sum_nonneg fun row _ => ?_
  have square := Lean.Grind.OrderedRing.sq_nonneg (a := ∑ i ∈ List.range n, row[i]?.getD 0 * x i)
  rw [Int.pow_succ, Int.pow_one, sum_mul_sum] at square
  exact Int.le_trans square (sum_le_sum fun _ _ => sum_le_sum fun _ _ => by grind)

/-! ## A table of coefficients, to which products are added in place -/

structure Triangle (n : Nat) where
  rows : Array (Array Int)
  shape : ∀ j, j < n → ∃ row, rows[j]? = some row ∧ j < row.size

namespace Triangle

@[inline] def get (t : Triangle n) (j i : Nat) : Int := (t.rows.getD j #[]).getD i 0

@[inline] def ofFn (n : Nat) (c : Nat → Nat → Int) : Triangle n where
  rows := tabulate n fun j => tabulate (j + 1) (c j)
  shape j hj := ⟨tabulate (j + 1) (c j), by simp [tabulate_get, hj],
    (Array.getElem?_eq_some_iff.1 ((tabulate_get ..).trans (if_pos j.lt_succ_self))).1⟩

theorem evaluate_ofFn : evaluate n (ofFn n c).get x = evaluate n c x :=
  evaluate_congr fun j i hj hi => by simp [get, ofFn, tabulate_get, hj, Nat.lt_succ_of_le hi]

/-- Adds a·xᵢ·xⱼ. -/
def add (t : Triangle n) (i j : Fin n) (a : Int) : Triangle n where
  rows := t.rows.modify (max i.1 j.1) (·.modify (min i.1 j.1) (· + a))
  shape k hk := by
    obtain ⟨row, found, long⟩ := t.shape k hk
    rw [Array.getElem?_modify, found]; split <;> simpa

theorem evaluate_add (t : Triangle n) (i j : Fin n) (a : Int) :
    evaluate n (t.add i j a).get x = evaluate n t.get x + a * (x i * x j) := by
  rw [evaluate_congr (d := fun k l =>
    t.get k l + if k = max i.1 j.1 then (if l = min i.1 j.1 then a else 0) else 0),
    Pivots.evaluate_add]
  · congr 1
    rw [← sum_range_single (n := n) (a := max i.1 j.1) (by omega) fun _ => a * (x i * x j)]
    refine sum_congr fun k _ => ?_
    split
    · rw [← sum_range_single (n := k + 1) (a := min i.1 j.1) (by omega) fun _ => a * (x i * x j)]
      exact sum_congr (by grind)
    · exact sum_eq_zero (by grind)
  · intro k l hk hl
    obtain ⟨row, found, long⟩ := t.shape k hk
    simp only [get, add, Array.getD_eq_getD_getElem?, Array.getElem?_modify, found]
    grind

/-- Adds a·xᵢ·s, where s is the sum of the terms. -/
def addMultiple (t : Triangle n) (i : Fin n) (a : Int) : List (Fin n × Int) → Triangle n
  | [] => t
  | (j, b) :: rest => (t.add i j (a * b)).addMultiple i a rest

theorem evaluate_addMultiple (t : Triangle n) (i : Fin n) (a : Int) (terms : List (Fin n × Int)) :
    evaluate n (t.addMultiple i a terms).get x =
      evaluate n t.get x + a * x i * ∑ term ∈ terms, term.2 * x term.1 := by
  induction terms generalizing t with
  | nil => simp [addMultiple]
  | cons term rest ih => rw [addMultiple, ih, evaluate_add, sum_cons, Int.mul_add]; ac_rfl

/-- Adds c·s·(s − 1), where s is the sum of the terms. -/
def addProduct (t : Triangle n) (c : Int) : List (Fin n × Int) → Triangle n
  | [] => t
  | (i, a) :: rest =>
    ((t.add i i (c * (a * (a - 1)))).addMultiple i (c * (2 * a)) rest).addProduct c rest

theorem le_addProduct (h : IsCorner x) (t : Triangle n) {c : Int} (nonneg : 0 ≤ c)
    (terms : List (Fin n × Int)) :
    evaluate n t.get x ≤ evaluate n (t.addProduct c terms).get x := by
  have value : evaluate n (t.addProduct c terms).get x = evaluate n t.get x +
      c * ((∑ term ∈ terms, term.2 * x term.1) * ((∑ term ∈ terms, term.2 * x term.1) - 1)) := by
    induction terms generalizing t with
    | nil => simp [addProduct]
    | cons term rest ih =>
      rw [addProduct, ih, evaluate_addMultiple, evaluate_add, sum_cons]
      generalize sumOver (α := Int) rest _ = s
      rcases h.binary term.1 with e | e <;> rw [e] <;> grind
  have consecutive : ∀ s : Int, 0 ≤ s * (s - 1) := fun s =>
    if pos : 0 < s then Int.mul_nonneg (by omega) (by omega)
    else Int.mul_nonneg_of_nonpos_of_nonpos (by omega) (by omega)
  exact value ▸ Int.le_add_of_nonneg_right (Int.mul_nonneg nonneg (consecutive _))

end Triangle
end Formal.Pivots
