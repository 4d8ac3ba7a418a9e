import Formal.Base.Sums

/-! # Sums over subsets, maxima and tables -/
namespace Formal

theorem sum_erase {l : List Nat} {a : Nat} (h : a ∈ l) (f : Nat → Int) :
    sumOver l f = f a + sumOver (l.erase a) f := by
  rw [sum_perm (List.perm_cons_erase h), sum_cons]

/-- Distinct elements are paid for by those of `m`, or need no payment. -/
theorem sum_le_of_covered {l m : List Nat} {f g : Nat → Int} (nodup : l.Nodup)
    (covered : ∀ x ∈ l, f x ≤ 0 ∨ x ∈ m ∧ f x ≤ g x) (nonneg : ∀ x ∈ m, 0 ≤ g x) :
    sumOver l f ≤ sumOver m g := by
  induction l generalizing m with
  | nil => exact sum_nonneg nonneg
  | cons a l ih =>
    rw [List.nodup_cons] at nodup
    rw [List.forall_mem_cons] at covered
    rw [sum_cons]
    rcases covered.1 with free | ⟨mem, paid⟩
    · have := ih nodup.2 covered.2 nonneg; omega
    · have := @ih (m.erase a) nodup.2 (by grind) fun x h => nonneg x (List.mem_of_mem_erase h)
      rw [sum_erase mem]; omega

theorem sum_le_positive_part {l m : List Nat} (nodup : l.Nodup) (sub : l ⊆ m) (f : Nat → Int) :
    sumOver l f ≤ ∑ x ∈ m, max 0 (f x) :=
  sum_le_of_covered nodup (fun _ h => .inr ⟨sub h, by omega⟩) (by omega)

theorem sum_split (l : List Nat) (p : Nat → Bool) (f : Nat → Int) :
    sumOver l f = sumOver (l.filter p) f + sumOver (l.filter (!p ·)) f := by
  rw [← sum_append, sum_perm (List.filter_append_perm p l)]

theorem sum_range_shift (n : Nat) (f : Nat → Int) :
    sumOver (List.range (n + 1)) f = f 0 + ∑ i ∈ List.range n, f (i + 1) := by
  simp [List.range_succ_eq_map]

/-- A subset of a list is a 0/1 vector on its places. -/
theorem exists_indicator {l m : List Nat} (nodup : l.Nodup) (sub : l ⊆ m) :
    ∃ x : Nat → Int, (∀ i, x i = 0 ∨ x i = 1) ∧
      ∀ f : Nat → Int, sumOver l f = ∑ i ∈ List.range m.length, f (m[i]?.getD 0) * x i := by
  induction m generalizing l with
  | nil => exact ⟨fun _ => 0, by simp, by simp [List.subset_nil.1 sub]⟩
  | cons a m ih =>
    obtain ⟨x, binary, sums⟩ := ih (nodup.erase a) fun y h => by
      have := nodup.mem_erase_iff.1 h; have := sub this.2; grind
    refine ⟨fun | 0 => if a ∈ l then 1 else 0 | i + 1 => x i, by grind, fun f => ?_⟩
    simp only [List.length_cons, sum_range_shift, List.getElem?_cons_succ, ← sums]
    by_cases mem : a ∈ l
    · simp [sum_erase mem, mem]
    · simp [List.erase_of_not_mem mem, mem]

theorem exists_least (rank : Nat → Nat) {l : List Nat} {a : Nat} (mem : a ∈ l) :
    ∃ u ∈ l, ∀ x ∈ l, rank u ≤ rank x := by
  induction h : rank a using Nat.strongRecOn generalizing a with
  | ind r ih =>
    by_cases lower : ∃ x ∈ l, rank x < r
    · obtain ⟨x, hx, less⟩ := lower; exact ih _ less hx rfl
    · exact ⟨a, mem, by grind⟩

/-- The greatest of `start` and the values of `f`. -/
@[specialize] def maxOver {ι : Type} (list : List ι) (start : Int) (f : ι → Int) : Int :=
  list.foldl (fun most x => max most (f x)) start

theorem maxOver_le_iff {ι : Type} {list : List ι} {start limit : Int} {f : ι → Int} :
    maxOver list start f ≤ limit ↔ start ≤ limit ∧ ∀ x ∈ list, f x ≤ limit := by
  induction list generalizing start with
  | nil => simp [maxOver]
  | cons a l ih => simp only [maxOver, List.foldl_cons] at *; rw [ih]; grind

theorem le_maxOver {ι : Type} {list : List ι} {x : ι} (mem : x ∈ list) (start : Int)
    (f : ι → Int) : f x ≤ maxOver list start f :=
  (maxOver_le_iff.1 (Int.le_refl _)).2 x mem

theorem start_le_maxOver {ι : Type} (list : List ι) (start : Int) (f : ι → Int) :
    start ≤ maxOver list start f :=
  (maxOver_le_iff.1 (Int.le_refl _)).1

/-- The same over the numbers below `n`, without making their list. -/
@[specialize] def maxBelow (n : Nat) (start : Int) (f : Nat → Int) : Int :=
  n.fold (fun i _ most => max most (f i)) start

theorem maxBelow_eq (n : Nat) (start : Int) (f : Nat → Int) :
    maxBelow n start f = maxOver (List.range n) start f := by
  induction n <;> simp_all [maxBelow, maxOver, List.range_succ]

/-- The values of `f` below `n`. Unlike `Array.ofFn`, it is compiled anew for each `f`. -/
@[specialize] def tabulate {α : Type} (n : Nat) (f : Nat → α) : Array α :=
  n.fold (fun i _ table => table.push (f i)) (Array.emptyWithCapacity n)

theorem tabulate_get {α : Type} (n : Nat) (f : Nat → α) (i : Nat) :
    (tabulate n f)[i]? = if i < n then some (f i) else none := by
  have : tabulate n f = ((List.range n).map f).toArray := by
    induction n with
    | zero => rfl
    | succ n ih => simp_all [tabulate, List.range_succ]
  grind

end Formal
