import Formal.Pivots.Node

/-!
# The rule on sizes

For any threshold θ, any j values sum to at most j·θ plus what all values have above θ. The j-th
greatest value makes that an equality, so the search for it needs no proof.

Values are held as *scores*: times 2³³, and shifted to be natural numbers, since those stay in
machine words up to 2⁶³.
-/
namespace Formal.Pivots

/-- Prices are rounded down to multiples of its inverse. -/
@[noinline] def resolution : Nat := 2 ^ 32

@[inline] private def count (values : Array Nat) (test : Nat → Bool) : Nat :=
  values.foldl (fun sum value => if test value then sum + 1 else sum) 0

/-- The value with `skip` others before it in descending order, if `fuel` is at least the size. -/
def select : (fuel : Nat) → (values : Array Nat) → (skip : Nat) → Nat
  | 0, _, _ => 0
  | fuel + 1, values, skip =>
    let middle := values.getD (values.size / 2) 0
    if skip < count values (middle < ·) then select fuel (values.filter (middle < ·)) skip
    else
      let notBelow := count values (middle ≤ ·)
      if skip < notBelow then middle else select fuel (values.filter (· < middle)) (skip - notBelow)

/-- What the rule needs to know of a vertex at a node. -/
structure Profile where
  link : Int
  reach : Int
  friends : Int
  need : Int
  /-- Twice the rounded price, times the resolution. -/
  price : Nat

/-- An open case. A vertex with a score under `cutoff` is in no violated set of that size. -/
structure OpenCase where
  size : Nat
  cutoff : Nat

namespace Universe
variable (U : Universe)

def profile (I F : List Nat) (v : Nat) : Profile where
  link := U.link I v
  reach := U.reach F v
  friends := U.sumAt v F fun x => if 0 < x then 1 else 0
  need := U.prices.need v
  price := 2 * (U.prices.floor resolution v).toNat

@[inline] def top (p : Profile) (k : Nat) : Int :=
  min (k * U.hi) p.reach + max 0 (k - p.friends) * U.lo

@[inline] def canGain (p : Profile) (k : Nat) : Bool := p.need ≤ p.link + U.top p k

/-- Twice an eligible value is above minus the reach. So nothing is cut off at 0 if `shift` is at
least the reach, and a cut could only raise the score. -/
@[inline] def score (shift : Int) (p : Profile) (k : Nat) : Nat :=
  (2 * p.link + U.top p k + shift).toNat * resolution - p.price

/-- The scores of the vertices that can gain from `k` others. -/
def eligibleScores (free : List Profile) (shift : Int) (k : Nat) : Array Nat :=
  free.foldl (fun scores p => if U.canGain p k then scores.push (U.score shift p k) else scores) #[]

private theorem eligibleScores_eq (free : List Profile) (shift : Int) (k : Nat) :
    U.eligibleScores free shift k =
      ((free.filter (U.canGain · k)).map (U.score shift · k)).toArray := by
  rw [eligibleScores, ← List.foldl_filter]; simp

/-- The case of `j` free vertices, if it is open. `base` is f(I), scaled like the scores. -/
def openCase (taken free : List Profile) (base shift : Int) (j : Nat) : Option OpenCase :=
  if !taken.all (U.canGain · j) then none else
  let scores := U.eligibleScores free shift (j - 1)
  if scores.size < j then none else
  let threshold := select scores.size scores (j - 1)
  let above : Nat := scores.foldl (fun sum s => sum + (s - threshold)) 0
  let bound := base + j * (threshold - shift * resolution) + above
  if bound ≤ 0 then none else some ⟨j, (threshold - bound + 1).toNat⟩

variable {U} {I F T : List Nat} {v : Nat}

private theorem sum_le_top (nodup : T.Nodup) (sub : T ⊆ F) (hv : v < U.size)
    (others : ∀ x ∈ T, x < U.size ∧ v ≠ x) :
    (∑ x ∈ T, U.w v x) ≤ U.top (U.profile I F v) T.length := by
  let friend : Nat → Int := fun x => if 0 < U.w v x then 1 else 0
  have each : (∑ x ∈ T, U.w v x) ≤ ∑ x ∈ T, (max 0 (U.w v x) + (1 - friend x) * U.lo) :=
    sum_le_sum fun x hx => by
      have := U.le_lo v x hv (others x hx).1 (others x hx).2
      simp only [friend, w]; split <;> omega
  have byCount : (∑ x ∈ T, max 0 (U.w v x)) ≤ T.length * U.hi := sum_const T U.hi ▸
    sum_le_sum fun x hx => Int.max_le.2 ⟨U.hi_nonneg, U.le_hi v x hv (others x hx).1⟩
  have byReach : (∑ x ∈ T, max 0 (U.w v x)) ≤ (U.profile I F v).reach :=
    sum_le_of_covered nodup (fun x hx => .inr ⟨sub hx, Int.le_refl _⟩) fun _ _ => Int.le_max_left ..
  have friends : sumOver T friend ≤ (U.profile I F v).friends :=
    sum_le_of_covered (g := friend) nodup (fun x hx => .inr ⟨sub hx, Int.le_refl _⟩) (by grind)
  have few : sumOver T friend ≤ T.length * 1 := sum_const T 1 ▸ sum_le_sum (by grind)
  have := Int.mul_le_mul_of_nonpos_right (a := T.length * 1 - sumOver T friend)
    (b := max 0 (T.length - (U.profile I F v).friends)) (by omega) U.lo_nonpos
  rw [sum_add, ← sum_mul, sum_sub, sum_const] at each
  unfold top; omega

private theorem taken_canGain (h : U.Suspects (I ++ T)) (sub : T ⊆ F) (mem : v ∈ I) :
    U.canGain (U.profile I F v) T.length := by
  have := sum_le_top (I := I) (chosen_nodup h) sub (h.lt v (by simp [mem])) fun x hx =>
    ⟨h.lt x (by simp [hx]), (List.nodup_append.1 h.nodup).2.2 v mem x hx⟩
  exact decide_eq_true
    (Int.le_trans (need_le h (List.mem_append_left T mem)) (Int.add_le_add_left this _))

private theorem chosen_le_top (h : U.Suspects (I ++ T)) (sub : T ⊆ F) (mem : v ∈ T) :
    (∑ x ∈ T, U.w v x) ≤ U.top (U.profile I F v) (T.length - 1) := by
  have nodup := chosen_nodup h
  rw [sum_erase mem, show U.w v v = 0 from U.weights.diag v, Int.zero_add,
    ← List.length_erase_of_mem mem]
  refine sum_le_top (nodup.erase v) (fun x hx => sub (List.mem_of_mem_erase hx))
    (h.lt v (by simp [mem])) fun x hx => ?_
  have ⟨differ, chosen⟩ := nodup.mem_erase_iff.1 hx
  exact ⟨h.lt x (by simp [chosen]), differ.symm⟩

private theorem chosen_canGain (h : U.Suspects (I ++ T)) (sub : T ⊆ F) (mem : v ∈ T) :
    U.canGain (U.profile I F v) (T.length - 1) :=
  decide_eq_true (Int.le_trans (need_le h (List.mem_append_right I mem))
    (Int.add_le_add_left (chosen_le_top h sub mem) _))

private theorem scores_pos (h : U.Suspects (I ++ T)) (sub : T ⊆ F) (shift : Int) :
    0 < 2 * U.excess resolution I +
      ∑ v ∈ T, ((U.score shift (U.profile I F v) (T.length - 1) : Int) - shift * resolution) := by
  have pos : (0 : Int) < resolution := by decide
  refine Int.lt_of_lt_of_le (excess_pos h pos) (Int.add_le_add_left (sum_le_sum fun v hv => ?_) _)
  have := chosen_le_top h sub hv
  have : 0 ≤ U.prices.floor resolution v := Int.ediv_nonneg
    (Int.mul_nonneg (by decide) (U.prices.price_nonneg v)) (Int.le_of_lt U.prices.scale_pos)
  have : (U.profile I F v).link = U.link I v := rfl
  have : (U.profile I F v).price = 2 * (U.prices.floor resolution v).toNat := rfl
  simp only [score, resolution] at *; omega

private theorem natCast_sum (l : List Nat) (f : Nat → Nat) :
    ((sumOver l f : Nat) : Int) = ∑ x ∈ l, (f x : Int) :=
  (List.foldl_hom (fun n : Nat => (n : Int)) (by simp)).symm

/-- The threshold bounds a sum of scores, less what any one of them lacks to it. -/
private theorem sum_le_threshold {E : List Nat} (nodup : T.Nodup) (sub : T ⊆ E) (s : Nat → Nat)
    (threshold : Nat) (offset : Int) : ∃ lack : Int, 0 ≤ lack ∧ (∀ v ∈ T, threshold - s v ≤ lack) ∧
      (∑ v ∈ T, (s v - offset)) + lack ≤
        T.length * (threshold - offset) + ((∑ x ∈ E.map s, (x - threshold) : Nat) : Int) := by
  refine ⟨∑ v ∈ T, max 0 ((threshold : Int) - s v), sum_nonneg (by omega), fun v hv => ?_, ?_⟩
  · have := single_le_sum (f := fun v => max 0 ((threshold : Int) - s v)) (by omega) hv; omega
  · have above : (∑ v ∈ T, ((s v - threshold : Nat) : Int)) ≤
        ∑ v ∈ E, ((s v - threshold : Nat) : Int) :=
      sum_le_of_covered nodup (fun x hx => .inr ⟨sub hx, Int.le_refl _⟩) (by omega)
    rw [natCast_sum, sum_map]
    refine Int.le_trans ?_ (Int.add_le_add_left above _)
    rw [← sum_const, ← sum_add, ← sum_add]
    exact sum_le_sum (by omega)

private theorem openCase_of_suspect (h : U.Suspects (I ++ T)) (sub : T ⊆ F) (shift : Int) :
    T.length ≤ F.length ∧ ∃ cutoff,
      U.openCase (I.map (U.profile I F)) (F.map (U.profile I F)) (2 * U.excess resolution I) shift
        T.length = some ⟨T.length, cutoff⟩ ∧
      ∀ v ∈ T, cutoff ≤ U.score shift (U.profile I F v) (T.length - 1) := by
  let E := F.filter fun v => U.canGain (U.profile I F v) (T.length - 1)
  let s := fun v => U.score shift (U.profile I F v) (T.length - 1)
  have eligible : T ⊆ E := fun v hv => List.mem_filter.2 ⟨sub hv, chosen_canGain h sub hv⟩
  have enough : T.length ≤ E.length := (chosen_nodup h).length_le_of_subset eligible
  have taken : (I.map (U.profile I F)).all (U.canGain · T.length) := by
    simpa using fun v => taken_canGain h sub
  have scores : U.eligibleScores (F.map (U.profile I F)) shift (T.length - 1) =
      (E.map s).toArray := by rw [eligibleScores_eq, List.filter_map, List.map_map]; rfl
  have pos : 0 < _ + ∑ v ∈ T, (s v - shift * resolution) := scores_pos h sub shift
  refine ⟨Nat.le_trans enough (List.length_filter_le ..), ?_⟩
  simp only [openCase, taken, scores, List.foldl_toArray']
  generalize select _ _ _ = threshold
  obtain ⟨lack, _, each, bounded⟩ :=
    sum_le_threshold (chosen_nodup h) eligible s threshold (shift * resolution)
  rw [sumOver.eq_1 (E.map s)] at bounded
  rw [if_neg (by decide), if_neg (by simpa using enough), if_neg (by omega)]
  exact ⟨_, rfl, fun v hv => by have := each v hv; change _ ≤ s v; omega⟩

/-- The rule, evaluated at a node. -/
structure Sizes (U : Universe) (I F : List Nat) where
  shift : Int
  cases : List OpenCase
  covers : ∀ T, T ⊆ F → U.Suspects (I ++ T) → ∃ case ∈ cases, case.size = T.length ∧
    ∀ v ∈ T, case.cutoff ≤ U.score shift (U.profile I F v) (T.length - 1)

def sizes (U : Universe) (I F : List Nat) : Sizes U I F :=
  let taken := I.map (U.profile I F)
  let free := F.map (U.profile I F)
  let base := 2 * U.excess resolution I
  let shift := maxOver free 0 (·.reach)
  { shift
    cases := (List.range (F.length + 1)).filterMap (U.openCase taken free base shift)
    covers := fun T sub suspect => by
      obtain ⟨small, cutoff, found, above⟩ := openCase_of_suspect suspect sub shift
      exact ⟨_, List.mem_filterMap.2 ⟨T.length, List.mem_range.2 (by omega), found⟩, rfl, above⟩ }

theorem Sizes.refutes (rule : Sizes U I F) (closed : rule.cases.isEmpty) : U.Refutes I F :=
  fun T sub suspect => by simpa [List.isEmpty_iff.1 closed] using rule.covers T sub suspect

/-- The test of `drop sizes`. -/
def Sizes.excludes (rule : Sizes U I F) (v : Nat) : Bool :=
  let p := U.profile I F v
  rule.cases.all fun case => case.size = 0 || !U.canGain p (case.size - 1) ||
    U.score rule.shift p (case.size - 1) < case.cutoff

theorem Sizes.refutes_taken (rule : Sizes U I F) (h : rule.excludes v) {rest : List Nat}
    (within : v :: rest ⊆ F) : U.Refutes (v :: I) rest := by
  intro T sub suspect
  have suspect : U.Suspects (I ++ v :: T) := suspect.perm U.weights List.perm_middle.symm
  have sub : v :: T ⊆ F := (List.cons_subset_cons v sub).trans within
  obtain ⟨case, mem, size, above⟩ := rule.covers _ sub suspect
  have := above v List.mem_cons_self
  have := chosen_canGain suspect sub List.mem_cons_self
  have := List.all_eq_true.1 h case mem
  grind

end Universe
end Formal.Pivots
