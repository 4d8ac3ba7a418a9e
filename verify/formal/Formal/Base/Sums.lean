import Formal.Definitions

/-! # Finite sums in a commutative ring, which is `Int` or `Rat` -/
namespace Formal
open Lean.Grind

section Ring
variable {ι κ α : Type} [CommRing α]

@[simp] theorem sum_nil (f : ι → α) : sumOver [] f = 0 := rfl

@[simp] theorem sum_cons (x : ι) (l : List ι) (f : ι → α) :
    sumOver (x :: l) f = f x + sumOver l f := by
  have shift : ∀ (l : List ι) (a : α), l.foldl (fun s x => s + f x) a = a + sumOver l f := by
    intro l
    induction l with
    | nil => intro a; simp only [List.foldl_nil, sum_nil]; grind
    | cons y l ih => intro a; simp only [sumOver, List.foldl_cons]; rw [ih, ih (0 + f y)]; grind
  simp only [sumOver, List.foldl_cons]; rw [shift]; simp only [sumOver]; grind

@[simp] theorem sum_append (l m : List ι) (f : ι → α) :
    sumOver (l ++ m) f = sumOver l f + sumOver m f := by
  induction l <;> simp only [List.nil_append, List.cons_append, sum_nil, sum_cons, *] <;> grind

theorem sum_congr {l : List ι} {f g : ι → α} (h : ∀ x ∈ l, f x = g x) :
    sumOver l f = sumOver l g := by
  induction l <;> simp_all

theorem sum_range_congr {n : Nat} {f g : Nat → α} (h : ∀ v, v < n → f v = g v) :
    sumOver (List.range n) f = sumOver (List.range n) g :=
  sum_congr fun v hv => h v (List.mem_range.1 hv)

@[simp] theorem sum_zero (l : List ι) : (∑ _ ∈ l, (0 : α)) = 0 := by
  induction l <;> simp only [sum_nil, sum_cons, *]; grind

theorem sum_eq_zero {l : List ι} {f : ι → α} (h : ∀ x ∈ l, f x = 0) : sumOver l f = 0 := by
  rw [sum_congr h, sum_zero]

theorem sum_add (l : List ι) (f g : ι → α) :
    (∑ x ∈ l, (f x + g x)) = sumOver l f + sumOver l g := by
  induction l <;> simp only [sum_nil, sum_cons, *] <;> grind

theorem sum_sub (l : List ι) (f g : ι → α) :
    (∑ x ∈ l, (f x - g x)) = sumOver l f - sumOver l g := by
  induction l <;> simp only [sum_nil, sum_cons, *] <;> grind

theorem sum_neg (l : List ι) (f : ι → α) : (∑ x ∈ l, -f x) = -sumOver l f := by
  induction l <;> simp only [sum_nil, sum_cons, *] <;> grind

theorem mul_sum (a : α) (l : List ι) (f : ι → α) : a * sumOver l f = ∑ x ∈ l, a * f x := by
  induction l <;> simp only [sum_nil, sum_cons] <;> grind

theorem sum_mul (l : List ι) (f : ι → α) (a : α) : sumOver l f * a = ∑ x ∈ l, f x * a := by
  induction l <;> simp only [sum_nil, sum_cons] <;> grind

theorem sum_mul_sum (l : List ι) (m : List κ) (f : ι → α) (g : κ → α) :
    sumOver l f * sumOver m g = ∑ x ∈ l, ∑ y ∈ m, f x * g y := by
  rw [sum_mul]; exact sum_congr fun _ _ => mul_sum ..

theorem sum_comm (l : List ι) (m : List κ) (f : ι → κ → α) :
    (∑ x ∈ l, ∑ y ∈ m, f x y) = ∑ y ∈ m, ∑ x ∈ l, f x y := by
  induction l <;> simp only [sum_nil, sum_cons, sum_zero, sum_add, *]

@[simp] theorem sum_map (l : List ι) (g : ι → κ) (f : κ → α) :
    sumOver (l.map g) f = ∑ x ∈ l, f (g x) := by
  induction l <;> simp [*]

theorem sum_flatMap (l : List ι) (g : ι → List κ) (f : κ → α) :
    sumOver (l.flatMap g) f = ∑ x ∈ l, sumOver (g x) f := by
  induction l <;> simp [*]

theorem sum_filter (l : List ι) (p : ι → Bool) (f : ι → α) :
    sumOver (l.filter p) f = ∑ x ∈ l, if p x then f x else 0 := by
  induction l with
  | nil => rfl
  | cons x l ih => cases h : p x <;> simp [h, ih]; grind

theorem sum_perm {l m : List ι} (h : l.Perm m) (f : ι → α) : sumOver l f = sumOver m f := by
  induction h <;> (try simp only [sum_cons]) <;> grind

theorem sum_range_succ (n : Nat) (f : Nat → α) :
    sumOver (List.range (n + 1)) f = sumOver (List.range n) f + f n := by
  simp only [List.range_succ, sum_append, sum_cons, sum_nil]; grind

theorem sum_single [DecidableEq ι] {l : List ι} (h : l.Nodup) (a : ι) (f : ι → α) :
    (∑ x ∈ l, if x = a then f x else 0) = if a ∈ l then f a else 0 := by
  induction l with
  | nil => simp
  | cons x l ih => rw [sum_cons, ih (List.nodup_cons.1 h).2]; grind

theorem sum_range_single {n a : Nat} (h : a < n) (f : Nat → α) :
    (∑ v ∈ List.range n, if v = a then f v else 0) = f a := by
  simp [sum_single List.nodup_range, h]

/-- Two sums that differ in one term. -/
theorem sum_range_update {n a : Nat} (h : a < n) {f g : Nat → α}
    (same : ∀ v, v < n → v ≠ a → f v = g v) :
    sumOver (List.range n) f = sumOver (List.range n) g + (f a - g a) := by
  rw [← sum_range_single h fun v => f v - g v, ← sum_add]
  exact sum_range_congr (by grind)

/-- A sum over distinct elements, as a sum over any longer list of distinct ones. -/
theorem sum_ite_mem [DecidableEq ι] {l m : List ι} (hl : l.Nodup) (hm : m.Nodup)
    (sub : ∀ x ∈ l, x ∈ m) (f : ι → α) : (∑ x ∈ m, if x ∈ l then f x else 0) = sumOver l f := by
  have same : (m.filter (· ∈ l)).Perm l :=
    (List.perm_ext_iff_of_nodup (hm.filter _) hl).2 (by simpa using sub)
  simpa [sum_filter] using sum_perm same f

/-- A sum needs only the places where `f` is not 0. -/
theorem sum_support [DecidableEq ι] {l m : List ι} (hl : l.Nodup) (hm : m.Nodup)
    (sub : ∀ x ∈ l, x ∈ m) {f : ι → α} (zero : ∀ x ∈ m, x ∉ l → f x = 0) :
    sumOver m f = sumOver l f := by
  rw [← sum_ite_mem hl hm sub]; exact sum_congr (by grind)

/-- A sum over a list, as a sum over its places. -/
theorem sum_range_getD (l : List ι) (other : ι) (f : ι → α) :
    (∑ i ∈ List.range l.length, f (l[i]?.getD other)) = sumOver l f := by
  induction l <;> simp [List.range_succ_eq_map, *]

/-- A symmetric sum over ordered pairs is the diagonal, and twice the sum over `u < v`. -/
theorem sum_symmetric (n : Nat) {f : Nat → Nat → α} (symm : ∀ u v, u < n → v < n → f u v = f v u) :
    (∑ u ∈ List.range n, ∑ v ∈ List.range n, f u v) =
      (∑ v ∈ List.range n, f v v) + 2 * ∑ v ∈ List.range n, ∑ u ∈ List.range v, f u v := by
  induction n with
  | zero => simp only [List.range_zero, sum_nil]; grind
  | succ n ih =>
    have last : (∑ v ∈ List.range n, f n v) = ∑ u ∈ List.range n, f u n :=
      sum_range_congr fun v _ => symm n v (by omega) (by omega)
    simp only [sum_range_succ, sum_add, ih fun u v _ _ => symm u v (by omega) (by omega), last]
    grind

/-- `f` added up over the numbers below `n`, without making their list. -/
@[specialize] def sumBelow {α : Type} [Add α] [OfNat α 0] (n : Nat) (f : Nat → α) : α :=
  n.fold (fun i _ sum => sum + f i) 0

@[simp] theorem sumBelow_eq (n : Nat) (f : Nat → α) : sumBelow n f = sumOver (List.range n) f := by
  induction n with
  | zero => rfl
  | succ n ih => rw [sum_range_succ, ← ih]; simp [sumBelow]

end Ring

section Order
variable {ι α : Type} [CommRing α] [LE α] [LT α] [Std.LawfulOrderLT α] [Std.IsLinearOrder α]
  [OrderedRing α] {l : List ι} {f g : ι → α}

theorem sum_le_sum (h : ∀ x ∈ l, f x ≤ g x) : sumOver l f ≤ sumOver l g := by
  induction l <;> simp only [sum_nil, sum_cons] <;> grind

theorem sum_range_le {n : Nat} {f g : Nat → α} (h : ∀ v, v < n → f v ≤ g v) :
    sumOver (List.range n) f ≤ sumOver (List.range n) g :=
  sum_le_sum fun v hv => h v (List.mem_range.1 hv)

theorem sum_nonneg (h : ∀ x ∈ l, 0 ≤ f x) : 0 ≤ sumOver l f := by
  simpa using sum_le_sum h

theorem sum_nonpos (h : ∀ x ∈ l, f x ≤ 0) : sumOver l f ≤ 0 := by
  simpa using sum_le_sum h

theorem single_le_sum (h : ∀ x ∈ l, 0 ≤ f x) {a : ι} (mem : a ∈ l) : f a ≤ sumOver l f := by
  induction l with
  | nil => simp at mem
  | cons x l ih =>
    have := sum_nonneg fun y hy => h y (List.mem_cons_of_mem x hy)
    rw [sum_cons]; grind

theorem sum_le_of_subset [DecidableEq ι] {m : List ι} (hl : l.Nodup) (hm : m.Nodup)
    (sub : ∀ x ∈ l, x ∈ m) (h : ∀ x ∈ m, 0 ≤ f x) : sumOver l f ≤ sumOver m f := by
  rw [← sum_ite_mem hl hm sub]; exact sum_le_sum (by grind)

end Order

theorem cast_sum {ι : Type} (l : List ι) (f : ι → Int) :
    ((sumOver l f : Int) : Rat) = ∑ x ∈ l, (f x : Rat) := by
  induction l <;> simp [*]

theorem natCast_sum {ι : Type} (l : List ι) (f : ι → Nat) :
    ((sumOver l f : Nat) : Rat) = ∑ x ∈ l, (f x : Rat) :=
  (List.foldl_hom (Nat.cast : Nat → Rat) fun _ _ => (Rat.natCast_add ..).symm).symm

theorem sum_const {ι : Type} (l : List ι) (a : Int) : (∑ _ ∈ l, a) = l.length * a := by
  induction l <;> simp [*]; grind

theorem sum_div {ι : Type} (l : List ι) (f : ι → Rat) (a : Rat) :
    sumOver l f / a = ∑ x ∈ l, f x / a := by
  simp only [Rat.div_def, sum_mul]

end Formal
