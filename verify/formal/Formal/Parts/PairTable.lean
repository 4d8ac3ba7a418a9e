import Formal.Parts.Inequalities

/-! # Sparse tables on the pairs `u < v < n` -/
namespace Formal

/-- The pair `u < v` is filed under `v`. -/
structure PairTable (n : Nat) (α : Type) where
  rows : Array (Std.HashMap Nat α)
  size_eq : rows.size = n

namespace PairTable
variable {n : Nat} {α : Type}

def empty : PairTable n α := ⟨Array.replicate n ∅, by simp⟩

def row (table : PairTable n α) (v : Nat) : Std.HashMap Nat α := table.rows[v]?.getD ∅

def get? (table : PairTable n α) (u v : Nat) : Option α := (table.row v)[u]?

@[inline] def update (table : PairTable n α) (u v : Nat) (f : Option α → α) : PairTable n α :=
  ⟨table.rows.modify v (·.alter u fun old => some (f old)), by simp [table.size_eq]⟩

@[simp] theorem get?_empty (u v : Nat) : (empty : PairTable n α).get? u v = none := by
  simp only [get?, row, empty, Array.getElem?_replicate]; split <;> simp

theorem get?_update (table : PairTable n α) {a b : Nat} (hb : b < n) (f : Option α → α)
    (u v : Nat) : (table.update a b f).get? u v =
      if u = a ∧ v = b then some (f (table.get? a b)) else table.get? u v := by
  have inside : b < table.rows.size := table.size_eq.symm ▸ hb
  simp only [get?, row, update, Array.getElem?_modify]
  by_cases same : b = v
  · subst same; simp [inside, Std.HashMap.getElem?_alter, eq_comm (a := a)]
  · simp [same, Ne.symm same]

/-- `f` added up over the entries. -/
@[specialize] def sum (table : PairTable n α) (f : Nat → Nat → α → Int) : Int :=
  sumBelow n fun v => (table.row v).fold (fun sum u x => sum + if u < v then f u v x else 0) 0

private theorem sum_entries (row : Std.HashMap Nat α) (v : Nat) (f : Nat → α → Int) :
    (∑ entry ∈ row.toList, if entry.1 < v then f entry.1 entry.2 else 0) =
      ∑ u ∈ List.range v, row[u]?.elim 0 (f u) := by
  rw [sum_support (l := row.keys.filter (· < v)) (m := List.range v)
    (Std.HashMap.nodup_keys.filter _) List.nodup_range (by simp) (by grind),
    sum_filter, ← Std.HashMap.map_fst_toList_eq_keys, sum_map]
  exact sum_congr fun entry mem => by
    simp [Std.HashMap.mem_toList_iff_getElem?_eq_some.1 mem]

theorem sum_eq (table : PairTable n α) (f : Nat → Nat → α → Int) : (table.sum f : Rat) =
    sumOverPairs n fun u v => (((table.get? u v).elim 0 (f u v) : Int) : Rat) := by
  simp only [sum, sumBelow_eq, sumOverPairs, ← cast_sum, Std.HashMap.fold_eq_foldl_toList]
  exact congrArg _ (sum_congr fun v _ => sum_entries (table.row v) v (f · v))

/-! ## Tables of weights -/

def weight (table : PairTable n Int) (u v : Nat) : Int := (table.get? u v).getD 0

def together (table : PairTable n Int) (y : Point) : Rat := weightTogether n table.weight y

theorem together_empty (y : Point) : (empty : PairTable n Int).together y = 0 := by
  simp [together, weightTogether, sumOverPairs, weight]

/-- The ends may come in either order. -/
def subtract (table : PairTable n Int) (u v : Nat) (x : Int) : PairTable n Int :=
  table.update (min u v) (max u v) fun old => old.getD 0 - x

variable {g : Graph} {y : Point}

theorem together_subtract (h : g.IsPoint y) (table : PairTable g.n Int) {u v : Nat} (hu : u < g.n)
    (hv : v < g.n) (differ : u ≠ v) (x : Int) :
    (table.subtract u v x).together y = table.together y - x * y u v := by
  have sorted : y u v = y (min u v) (max u v) := by have := h.symm hu hv; grind
  have less : min u v < max u v := by omega
  have inside : max u v < g.n := by omega
  suffices (table.subtract u v x).together y + x * y u v = table.together y by grind
  rw [sorted, ← sumOverPairs_single less inside fun a b => x * y a b, together, weightTogether,
    add_sumOverPairs]
  refine sumOverPairs_congr fun a b _ _ => ?_
  simp only [weight, subtract, get?_update _ inside]
  split
  next same => simp only [same, Option.getD_some, Rat.intCast_sub]; grind
  next => exact Rat.add_zero _

theorem together_foldl {ι : Type} {list : List ι} {step : PairTable n Int → ι → PairTable n Int}
    (f : ι → Rat) (each : ∀ i ∈ list, ∀ table, (step table i).together y = table.together y - f i)
    (table : PairTable n Int) :
    (list.foldl step table).together y = table.together y - sumOver list f := by
  induction list generalizing table with
  | nil => simp only [List.foldl_nil, sum_nil]; grind
  | cons i rest ih =>
    rw [List.forall_mem_cons] at each
    rw [List.foldl_cons, ih each.2, each.1, sum_cons]
    exact (by grind : ∀ a b c : Rat, a - b - c = a - (b + c)) _ _ _

/-- Subtracts `a i j` at the pair of `place i` and `place j`, for all `i < j < k`. -/
@[specialize] def subtractMatrix (table : PairTable n Int) (k : Nat) (place : Nat → Nat)
    (a : Nat → Nat → Int) : PairTable n Int :=
  (List.range k).foldl (init := table) fun table j =>
    (List.range j).foldl (fun table i => table.subtract (place i) (place j) (a i j)) table

theorem together_subtractMatrix (h : g.IsPoint y) (table : PairTable g.n Int) {k : Nat}
    {place : Nat → Nat} (lt : ∀ i, i < k → place i < g.n)
    (distinct : ∀ i j, i < j → j < k → place i ≠ place j) (a : Nat → Nat → Int) :
    (table.subtractMatrix k place a).together y =
      table.together y - weightTogether k a (y.among place) := by
  refine together_foldl _ (fun j hj => together_foldl _ fun i hi table => ?_) table
  rw [List.mem_range] at hi hj
  exact together_subtract h table (lt i (by omega)) (lt j hj) (distinct i j hi hj) _

/-- Subtracts `scale` times what the listed weights of `part` have above its unlisted weight. -/
def subtractListed (table : PairTable n Int) (part : Graph) (place : Nat → Nat) (scale : Int) :
    PairTable n Int :=
  (List.range part.n).foldl (init := table) fun table j =>
    (part.row j).foldl (init := table) fun table (i, x) =>
      if i < j then table.subtract (place i) (place j) (scale * (x - part.unlisted)) else table

private theorem sum_listed (part : Graph) (scale : Int) (y : Point) :
    (∑ j ∈ List.range part.n, ∑ entry ∈ part.row j,
      if entry.1 < j then (scale * (entry.2 - part.unlisted) : Int) * y entry.1 j else 0) =
    scale * (weightTogether part.n part.w y - part.unlisted * sumOverPairs part.n y) := by
  rw [Rat.sub_eq_add_neg, ← Rat.neg_mul, mul_sumOverPairs, weightTogether, add_sumOverPairs,
    mul_sumOverPairs]
  refine sum_range_congr fun j hj => ?_
  rw [← part.sum_row hj
      (fun i x => if i < j then (scale * (x - part.unlisted) : Int) * y i j else 0)
      (by simp) (by simp),
    sum_support (l := List.range j) List.nodup_range List.nodup_range (by grind) (by grind)]
  refine sum_range_congr fun i hi => ?_
  simp only [hi, if_true, Rat.intCast_mul, Rat.intCast_sub, part.symm j i]; grind

theorem together_subtractListed (h : g.IsPoint y) (table : PairTable g.n Int) {part : Graph}
    {place : Nat → Nat} (e : part.Embeds g place) (scale : Int) :
    (table.subtractListed part place scale).together y = table.together y - scale *
      (weightTogether part.n part.w (y.among place) -
        part.unlisted * sumOverPairs part.n (y.among place)) := by
  rw [← sum_listed]
  refine together_foldl _ (fun j hj => together_foldl _ fun (i, x) _ table => ?_) table
  rw [List.mem_range] at hj
  dsimp only; split
  · have := e.injective i j
    exact together_subtract h table (e.lt i (by omega)) (e.lt j hj) (by omega) _
  · grind

end PairTable
end Formal
