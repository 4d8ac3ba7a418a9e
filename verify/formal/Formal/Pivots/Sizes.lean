import Formal.Base.Check
import Formal.Pivots.Node

/-!
# The rule on sizes

For any threshold θ, any j values sum to at most j·θ plus what all values have above θ. The j-th
greatest value makes that an equality, so the search for it needs no proof.

Values are held as *scores*: times 2³³, and shifted to be natural numbers, since those stay in
machine words up to 2⁶³.

The rule sees a node only through its *outline*, which a matrix or the listed pairs can give.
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

@[inline] def Profile.of (b : Prices) (v : Nat) (link reach friends : Int) : Profile :=
  { link, reach, friends, need := b.need v, price := 2 * (b.floor resolution v).toNat }

/-- What the rule needs to know of the node with the taken vertices `I` and the free ones `F`. -/
structure Outline (n : Nat) (w : Nat → Nat → Int) (b : Prices) (I F : List Nat) where
  hi : Int
  lo : Int
  profile : Nat → Profile
  weights : AreWeights w
  hi_nonneg : 0 ≤ hi
  lo_nonpos : lo ≤ 0
  bounds : ∀ u ∈ I ++ F, ∀ v ∈ F, u < n → v < n → u ≠ v → w u v ≤ hi ∧ (w u v ≤ 0 → w u v ≤ lo)
  profile_eq : ∀ v, v < n → profile v = .of b v (∑ x ∈ I, w v x) (∑ x ∈ F, max 0 (w v x))
    (∑ x ∈ F, if 0 < w v x then 1 else 0)

namespace Outline
variable {n : Nat} {w : Nat → Nat → Int} {b : Prices} {I F : List Nat} (U : Outline n w b I F)

@[inline] def top (p : Profile) (k : Nat) : Int :=
  min (k * U.hi) p.reach + max 0 (k - p.friends) * U.lo

@[inline] def canGain (p : Profile) (k : Nat) : Bool := p.need ≤ p.link + U.top p k

/-- If not, the vertex can gain neither from `k` others nor from more. -/
@[inline] def mayGainFrom (p : Profile) (k : Nat) : Bool :=
  p.need ≤ p.link + p.reach + max 0 (k - p.friends) * U.lo

private theorem mayGainFrom_of_canGain {p : Profile} {k later : Nat} (le : k ≤ later)
    (h : U.canGain p later) : U.mayGainFrom p k := by
  have := Int.mul_le_mul_of_nonpos_right (a := max 0 (later - p.friends))
    (b := max 0 (k - p.friends)) (by omega) U.lo_nonpos
  have : p.need ≤ p.link + U.top p later := of_decide_eq_true h
  exact decide_eq_true (by unfold top at this; omega)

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

/-- The case of `j` free vertices, if they leave it open. `base` is f(I), scaled like the scores. -/
def openCase (free : List Profile) (base shift : Int) (j : Nat) : Option OpenCase :=
  let scores := U.eligibleScores free shift (j - 1)
  if scores.size < j then none else
  let threshold := select scores.size scores (j - 1)
  let above : Nat := scores.foldl (fun sum s => sum + (s - threshold)) 0
  let bound := base + j * (threshold - shift * resolution) + above
  if bound ≤ 0 then none else some ⟨j, (threshold - bound + 1).toNat⟩

/-- The open cases from `j` on, or only the first. A vertex leaves `free` once it cannot be eligible
again, and no later case is open once fewer than `j` are left. -/
def openCases (onlyFirst : Bool) (taken : List Profile) (base shift : Int) :
    (fuel j : Nat) → (free : List Profile) → List OpenCase
  | 0, _, _ => []
  | fuel + 1, j, free =>
    if !taken.all (U.canGain · j) then openCases onlyFirst taken base shift fuel (j + 1) free else
    let free := free.filter (U.mayGainFrom · (j - 1))
    if free.length < j then [] else
    match U.openCase free base shift j with
    | none => openCases onlyFirst taken base shift fuel (j + 1) free
    | some case =>
      case :: if onlyFirst then [] else openCases onlyFirst taken base shift fuel (j + 1) free

@[inline] def base (_ : Outline n w b I F) : Int :=
  2 * (resolution * gain w I - sumOver I (b.floor resolution))

variable {U} {T : List Nat} {v : Nat}

private theorem sum_le_top (nodup : T.Nodup) (sub : T ⊆ F) (mem : v ∈ I ++ F) (hv : v < n)
    (others : ∀ x ∈ T, x < n ∧ v ≠ x) : (∑ x ∈ T, w v x) ≤ U.top (U.profile v) T.length := by
  have bounds := fun x hx => U.bounds v mem x (sub hx) hv (others x hx).1 (others x hx).2
  let friend : Nat → Int := fun x => if 0 < w v x then 1 else 0
  have each : (∑ x ∈ T, w v x) ≤ ∑ x ∈ T, (max 0 (w v x) + (1 - friend x) * U.lo) :=
    sum_le_sum fun x hx => by
      have := (bounds x hx).2
      simp only [friend]; split <;> omega
  have byCount : (∑ x ∈ T, max 0 (w v x)) ≤ T.length * U.hi := sum_const T U.hi ▸
    sum_le_sum fun x hx => Int.max_le.2 ⟨U.hi_nonneg, (bounds x hx).1⟩
  have byReach : (∑ x ∈ T, max 0 (w v x)) ≤ (U.profile v).reach := by
    rw [U.profile_eq v hv]
    exact sum_le_of_covered nodup (fun x hx => .inr ⟨sub hx, Int.le_refl _⟩)
      fun _ _ => Int.le_max_left ..
  have friends : sumOver T friend ≤ (U.profile v).friends := by
    rw [U.profile_eq v hv]
    exact sum_le_of_covered (g := friend) nodup (fun x hx => .inr ⟨sub hx, Int.le_refl _⟩)
      fun x _ => by simp only [friend]; omega
  have few : sumOver T friend ≤ T.length * 1 := sum_const T 1 ▸
    sum_le_sum fun x _ => by simp only [friend]; omega
  have := Int.mul_le_mul_of_nonpos_right (a := T.length * 1 - sumOver T friend)
    (b := max 0 (T.length - (U.profile v).friends)) (by omega) U.lo_nonpos
  rw [sum_add, ← sum_mul, sum_sub, sum_const] at each
  unfold top; omega

private theorem canGain_of_le_top (h : IsSuspect n w b (I ++ T)) (mem : v ∈ I ++ T) {k : Nat}
    (le : (∑ x ∈ T, w v x) ≤ U.top (U.profile v) k) : U.canGain (U.profile v) k := by
  refine decide_eq_true (Int.le_trans ?_ (Int.add_le_add_left le _))
  rw [U.profile_eq v (h.lt v mem)]; exact h.need_le mem

private theorem taken_canGain (h : IsSuspect n w b (I ++ T)) (sub : T ⊆ F) (mem : v ∈ I) :
    U.canGain (U.profile v) T.length :=
  canGain_of_le_top h (by simp [mem]) <|
    sum_le_top h.chosen_nodup sub (by simp [mem]) (h.lt v (by simp [mem])) fun x hx =>
      ⟨h.lt x (by simp [hx]), (List.nodup_append.1 h.nodup).2.2 v mem x hx⟩

private theorem chosen_le_top (h : IsSuspect n w b (I ++ T)) (sub : T ⊆ F) (mem : v ∈ T) :
    (∑ x ∈ T, w v x) ≤ U.top (U.profile v) (T.length - 1) := by
  have nodup := h.chosen_nodup
  rw [sum_erase mem, U.weights.diag v, Int.zero_add, ← List.length_erase_of_mem mem]
  refine sum_le_top (nodup.erase v) (fun x hx => sub (List.mem_of_mem_erase hx))
    (by simp [sub mem]) (h.lt v (by simp [mem])) fun x hx => ?_
  have ⟨differ, chosen⟩ := nodup.mem_erase_iff.1 hx
  exact ⟨h.lt x (by simp [chosen]), differ.symm⟩

private theorem chosen_canGain (h : IsSuspect n w b (I ++ T)) (sub : T ⊆ F) (mem : v ∈ T) :
    U.canGain (U.profile v) (T.length - 1) :=
  canGain_of_le_top h (List.mem_append_right I mem) (chosen_le_top h sub mem)

private theorem scores_pos (h : IsSuspect n w b (I ++ T)) (sub : T ⊆ F) (shift : Int) :
    0 < U.base +
      ∑ v ∈ T, ((U.score shift (U.profile v) (T.length - 1) : Int) - shift * resolution) := by
  have pos : (0 : Int) < resolution := by decide
  refine Int.lt_of_lt_of_le (h.excess_pos U.weights pos)
    (Int.add_le_add_left (sum_le_sum fun v hv => ?_) _)
  have := chosen_le_top (U := U) h sub hv
  have : 0 ≤ b.floor resolution v := Int.ediv_nonneg
    (Int.mul_nonneg (by decide) (b.price_nonneg v)) (Int.le_of_lt b.scale_pos)
  have same := U.profile_eq v (h.lt v (by simp [hv]))
  have : (U.profile v).link = ∑ x ∈ I, w v x := congrArg (·.link) same
  have : (U.profile v).price = 2 * (b.floor resolution v).toNat := congrArg (·.price) same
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

/-- The case has the size of `T`, and rules out none of its vertices. -/
def Admits (U : Outline n w b I F) (shift : Int) (case : OpenCase) (T : List Nat) : Prop :=
  case.size = T.length ∧ ∀ v ∈ T, case.cutoff ≤ U.score shift (U.profile v) (T.length - 1)

private theorem openCase_of_suspect (h : IsSuspect n w b (I ++ T)) (sub : T ⊆ F) (shift : Int)
    {left : List Nat} (kept : T ⊆ left) : ∃ case,
      U.openCase (left.map U.profile) U.base shift T.length = some case ∧
        U.Admits shift case T := by
  let E := left.filter fun v => U.canGain (U.profile v) (T.length - 1)
  let s := fun v => U.score shift (U.profile v) (T.length - 1)
  have eligible : T ⊆ E := fun v hv => List.mem_filter.2 ⟨kept hv, chosen_canGain h sub hv⟩
  have enough : T.length ≤ E.length := h.chosen_nodup.length_le_of_subset eligible
  have scores : U.eligibleScores (left.map U.profile) shift (T.length - 1) =
      (E.map s).toArray := by rw [eligibleScores_eq, List.filter_map, List.map_map]; rfl
  have pos : 0 < U.base + ∑ v ∈ T, (s v - shift * resolution) := scores_pos h sub shift
  simp only [openCase, scores, List.foldl_toArray']
  generalize select _ _ _ = threshold
  obtain ⟨lack, _, each, bounded⟩ :=
    sum_le_threshold h.chosen_nodup eligible s threshold (shift * resolution)
  rw [sumOver.eq_1 (E.map s)] at bounded
  rw [if_neg (by simpa using enough), if_neg (by omega)]
  exact ⟨_, rfl, rfl, fun v hv => by have := each v hv; change Int.toNat _ ≤ s v; omega⟩

private theorem openCases_of_suspect (h : IsSuspect n w b (I ++ T)) (sub : T ⊆ F) (onlyFirst : Bool)
    (shift : Int) (fuel j : Nat) (left : List Nat) (kept : T ⊆ left) (early : j ≤ T.length)
    (enough : T.length < j + fuel) :
    ∃ case ∈ U.openCases onlyFirst (I.map U.profile) U.base shift fuel j (left.map U.profile),
      onlyFirst = false → U.Admits shift case T := by
  induction fuel generalizing j left with
  | zero => omega
  | succ fuel ih =>
    have taken : (I.map U.profile).all (U.canGain · T.length) := by
      simpa using fun v => taken_canGain h sub
    simp only [openCases, List.filter_map]
    split
    next loses =>
      have : j ≠ T.length := fun same => by rw [same, taken] at loses; contradiction
      exact ih _ _ kept (by omega) (by omega)
    generalize rest_eq : left.filter _ = rest
    have stay : T ⊆ rest := rest_eq ▸ fun v hv => List.mem_filter.2
      ⟨kept hv, U.mayGainFrom_of_canGain (by omega) (chosen_canGain h sub hv)⟩
    have := h.chosen_nodup.length_le_of_subset stay
    rw [if_neg (by rw [List.length_map]; omega)]
    by_cases same : j = T.length
    · obtain ⟨case, found, admits⟩ := openCase_of_suspect (U := U) h sub shift stay
      rw [same, found]; exact ⟨case, List.mem_cons_self, fun _ => admits⟩
    have later := ih (j + 1) rest stay (by omega) (by omega)
    split
    · exact later
    cases onlyFirst
    · exact later.imp fun _ => .imp_left (List.mem_cons_of_mem _)
    · exact ⟨_, List.mem_cons_self, nofun⟩

/-- The rule, evaluated at a node. -/
structure Sizes (U : Outline n w b I F) (onlyFirst : Bool) where
  shift : Int
  cases : List OpenCase
  covers : ∀ T, T ⊆ F → IsSuspect n w b (I ++ T) →
    ∃ case ∈ cases, onlyFirst = false → U.Admits shift case T

def sizes (U : Outline n w b I F) (onlyFirst : Bool) : U.Sizes onlyFirst :=
  let free := F.map U.profile
  let shift := maxOver free 0 (·.reach)
  { shift
    cases := U.openCases onlyFirst (I.map U.profile) U.base shift (F.length + 1) 0 free
    covers := fun T sub suspect => openCases_of_suspect suspect sub onlyFirst shift _ 0 F sub
      (Nat.zero_le _) (by have := suspect.chosen_nodup.length_le_of_subset sub; omega) }

/-- `leaf sizes`. -/
def checkSizes (U : Outline n w b I F) : Check (Fact (∀ T, T ⊆ F → ¬IsSuspect n w b (I ++ T))) := do
  let rule := U.sizes true
  let ⟨closed⟩ ← require rule.cases.isEmpty "`leaf sizes` leaves a case open"
  return ⟨fun T sub suspect => by simpa [List.isEmpty_iff.1 closed] using rule.covers T sub suspect⟩

/-- The test of `drop sizes`. -/
def Sizes.excludes (rule : U.Sizes false) (v : Nat) : Bool :=
  let p := U.profile v
  rule.cases.all fun case => case.size = 0 || !U.canGain p (case.size - 1) ||
    U.score rule.shift p (case.size - 1) < case.cutoff

theorem Sizes.refutes_taken (rule : U.Sizes false) (h : rule.excludes v) {rest : List Nat}
    (within : v :: rest ⊆ F) : ∀ T, T ⊆ rest → ¬IsSuspect n w b (v :: I ++ T) := by
  intro T sub suspect
  have suspect : IsSuspect n w b (I ++ v :: T) := suspect.perm U.weights List.perm_middle.symm
  have sub : v :: T ⊆ F := (List.cons_subset_cons v sub).trans within
  obtain ⟨case, mem, admits⟩ := rule.covers _ sub suspect
  have ⟨size, above⟩ := admits rfl
  have := above v List.mem_cons_self
  have := chosen_canGain (U := U) suspect sub List.mem_cons_self
  have := List.all_eq_true.1 h case mem
  grind

end Outline

def Universe.outline (U : Universe) (I F : List Nat) : Outline U.size U.w U.prices I F where
  hi := U.hi
  lo := U.lo
  profile v :=
    .of U.prices v (U.link I v) (U.reach F v) (U.sumAt v F fun x => if 0 < x then 1 else 0)
  weights := U.weights
  hi_nonneg := U.hi_nonneg
  lo_nonpos := U.lo_nonpos
  bounds u _ v _ hu hv differ := ⟨U.le_hi u v hu hv, U.le_lo u v hu hv differ⟩
  profile_eq _ _ := rfl

end Formal.Pivots
