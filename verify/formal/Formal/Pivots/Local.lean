import Formal.Pivots.Support

/-! # The local test, which is the fourth condition on a universe -/
namespace Formal.Pivots

/-- No weight outweighs a pair that is not positive. -/
def IsLocal (g : Graph) : Prop :=
  ∀ a b c d, a < g.n → b < g.n → c < g.n → d < g.n → c ≠ d → g.w c d ≤ 0 → g.w a b + g.w c d ≤ 0

def testLocal (g : Graph) : Bool :=
  let hi := maxOver (List.range g.n) 0 fun u => maxOver (g.row u) 0 (·.2)
  hi + g.unlisted ≤ 0 &&
    (List.range g.n).all fun u => (g.row u).all fun entry => 0 < entry.2 || hi + entry.2 ≤ 0

theorem isLocal_of_test {g : Graph} (h : testLocal g) : IsLocal g := by
  intro a b c d ha hb hc hd differ nonpos
  unfold testLocal at h
  generalize most : maxOver (List.range g.n) _ _ = hi at h
  have ⟨nonneg, rows⟩ := maxOver_le_iff.1 (Int.le_of_eq most)
  have := (maxOver_le_iff.1 (rows a (List.mem_range.2 ha))).2 (b, g.w a b)
  simp only [Bool.and_eq_true, List.all_eq_true, List.mem_range] at h
  have := h.2 c hc (d, g.w c d); have := h.1
  have := g.row_covers a b ha hb; have := g.row_covers c d hc hd
  have := g.diag a; have := g.unlisted_nonpos
  grind

/-- `N` holds distinct friends of `u`, and among them all that are in `S`. -/
structure HoldsFriends (g : Graph) (u : Nat) (S N : List Nat) : Prop where
  nodup : N.Nodup
  friend : ∀ x ∈ N, x < g.n ∧ 0 < g.w u x
  keeps : ∀ x ∈ S, 0 < g.w u x → x ∈ N

variable {g : Graph} {b : Prices} {u v : Nat} {S N : List Nat}

/-- The first condition on a universe. -/
def cannotGain (g : Graph) (b : Prices) (u : Nat) (N : List Nat) : Bool :=
  (∑ x ∈ N, g.w u x) < b.need u

theorem HoldsFriends.gains (h : HoldsFriends g u S N) (culprit : IsCulprit g b S) (mem : u ∈ S) :
    ¬cannotGain g b u N := by
  have : (∑ x ∈ S, g.w u x) ≤ ∑ x ∈ N, g.w u x := sum_le_of_covered culprit.nodup
    (fun x hx => by have := h.keeps x hx; grind) fun x hx => Int.le_of_lt (h.friend x hx).2
  simpa [cannotGain] using Int.le_trans (culprit.gains u mem) this

private theorem member_survives (isLocal : IsLocal g) (h : HoldsFriends g u S N)
    (culprit : IsCulprit g b S) (hu : u ∈ S) (hv : v ∈ S) :
    b.need u + b.need v ≤ 2 * g.w u v + sumOver N (share g u v) := by
  have rest : (∑ x ∈ S, (g.w u x + g.w v x - (if x = u then g.w u v else 0) -
      (if x = v then g.w u v else 0))) ≤ sumOver N (share g u v) := by
    refine sum_le_of_covered culprit.nodup (fun x hx => ?_)
      fun x hx => by have := h.friend x hx; unfold share; omega
    have lu := culprit.lt u hu; have lv := culprit.lt v hv; have lx := culprit.lt x hx
    have := isLocal u x v x lu lx lv lx; have := isLocal v x u x lv lx lu lx
    have := h.keeps x hx; have := g.symm v x; have := g.diag x
    unfold share; grind
  simp only [sum_sub, sum_add, sum_single culprit.nodup, hu, hv, if_true] at rest
  have : b.need u ≤ sumOver S (g.w u) := culprit.gains u hu
  have : b.need v ≤ sumOver S (g.w v) := culprit.gains v hv
  omega

def survives (g : Graph) (b : Prices) (u v cell : Nat) : Bool :=
  b.need u + b.need v ≤ 2 * g.w u v + cell

/-- N, and the table of its sums. -/
structure Thinning where
  near : List Nat
  table : Scratch

/-- Vertices that do not survive leave N, until all the rest do. Each round takes one at least. -/
def thin (friends : Friends g) (b : Prices) (u : Nat) : (rounds : Nat) → Thinning → Thinning
  | 0, state => state
  | rounds + 1, ⟨near, table⟩ =>
    let (stay, leave) := near.partition fun x => survives g b u x (table.getD x 0)
    if leave.isEmpty then ⟨near, table⟩
    else thin friends b u rounds ⟨stay, scatter friends u (-1) table leave⟩

private def Thinning.Fits (state : Thinning) (g : Graph) (u : Nat) (S : List Nat) : Prop :=
  HoldsFriends g u S state.near ∧ Covers g.n state.table fun v => sumOver state.near (share g u v)

private theorem Thinning.Fits.survives {state : Thinning} (h : state.Fits g u S)
    (isLocal : IsLocal g) (culprit : IsCulprit g b S) (hu : u ∈ S) (hv : v ∈ S) :
    survives g b u v (state.table.getD v 0) :=
  decide_eq_true (Int.le_trans (member_survives isLocal h.1 culprit hu hv)
    (Int.add_le_add_left (h.2.2 v (culprit.lt v hv)) _))

private theorem thin_fits (friends : Friends g) (isLocal : IsLocal g) (culprit : IsCulprit g b S)
    (hu : u ∈ S) (rounds : Nat) (state : Thinning) (h : state.Fits g u S) :
    (thin friends b u rounds state).Fits g u S ∧
      (thin friends b u rounds state).near ⊆ state.near := by
  induction rounds generalizing state with
  | zero => exact ⟨h, List.Subset.refl _⟩
  | succ rounds ih =>
    simp only [thin, List.partition_eq_filter_filter]
    split
    · exact ⟨h, List.Subset.refl _⟩
    refine (ih _ ⟨?_, ?_⟩).imp_right (·.trans List.filter_sublist.subset)
    · exact ⟨h.1.nodup.filter _, fun x hx => h.1.friend x (List.mem_filter.1 hx).1,
        fun x hx pos => List.mem_filter.2 ⟨h.1.keeps x hx pos, h.survives isLocal culprit hu hx⟩⟩
    refine (h.2.scatter friends u (-1) fun x hx => (h.1.friend x (List.mem_filter.1 hx).1).1).mono
      fun v _ => ?_
    rw [sum_split state.near fun x => survives g b u x (state.table.getD x 0)]
    simp only [Function.comp_def]; omega

/-- Whether the test succeeds, and the table for the next pivot. `isOutside` tells the later
vertices that are not in the universe. -/
def localTest (friends : Friends g) (b : Prices) (u : Nat) (N : List Nat) (isOutside : Nat → Bool)
    (table : Scratch) : Bool × Scratch :=
  let ⟨near, table⟩ := thin friends b u N.length ⟨N, scatter friends u 1 table N⟩
  let ⟨table, cells⟩ := drain friends ⟨table, []⟩ N
  let passed := cannotGain g b u near ||
    !near.any isOutside && cells.all fun (v, cell) => !(isOutside v && survives g b u v cell)
  (passed, table)

theorem localTest_sound {friends : Friends g} {isOutside : Nat → Bool} {table : Scratch}
    (passed : (localTest friends b u N isOutside table).1) (size : g.n ≤ table.size)
    (isLocal : IsLocal g) (h : HoldsFriends g u S N) (culprit : IsCulprit g b S) (hu : u ∈ S)
    (hv : v ∈ S) : ¬isOutside v := by
  have empty : Covers g.n table fun _ => 0 := ⟨size, fun _ _ => Int.natCast_nonneg _⟩
  have ⟨fits, sub⟩ := thin_fits friends isLocal culprit hu N.length
    ⟨N, scatter friends u 1 table N⟩
    ⟨h, (empty.scatter friends u 1 fun x hx => (h.friend x hx).1).mono (by simp)⟩
  simp only [localTest] at passed
  generalize thin friends b u _ _ = state at *
  simp only [fits.1.gains culprit hu, Bool.false_or, Bool.and_eq_true, List.all_eq_true] at passed
  by_cases pos : 0 < g.w u v
  · have := fits.1.keeps v hv pos; have := passed.1; grind
  have gains := member_survives isLocal fits.1 culprit hu hv
  have := b.need_pos u; have := b.need_pos v; have := fits.2.2 v (culprit.lt v hv)
  have ⟨x, near, friend⟩ : ∃ x ∈ state.near, 0 < g.w x v := Classical.byContradiction fun none => by
    rw [sum_eq_zero (f := share g u v) fun x hx => if_neg (none ⟨x, hx, ·⟩)] at gains; omega
  have listed := mem_drain friends (v := v) (by grind) ⟨state.table, []⟩ N
    (.inr ⟨rfl, x, sub near, _, friends.mem (fits.1.friend x near).1 (culprit.lt v hv) friend, rfl⟩)
  simpa only [fits.survives isLocal culprit hu hv, Bool.and_true, Bool.not_eq_true',
    Bool.not_eq_true] using passed.2 _ listed

end Formal.Pivots
