import Formal.Pivots.Culprit

/-!
# The sums of the local test

They are kept in one table with a cell for each vertex, which all pivots share. A cell needs only
to be at least its sum, and an empty sum is 0, so no proof has to show that the table was cleaned.
-/
namespace Formal.Pivots

/-- The positive pairs at each vertex. -/
structure Friends (g : Graph) where
  of : Nat → List (Nat × Int)
  of_eq : ∀ u, u < g.n → of u = (g.row u).filter (0 < ·.2)

def Friends.build (g : Graph) : Friends g :=
  let lists := tabulate g.n fun u => (g.row u).filter (0 < ·.2)
  ⟨fun u => lists[u]?.getD [], fun u hu => by simp [lists, tabulate_get, hu]⟩

namespace Friends
variable {g : Graph} (friends : Friends g) {u v : Nat}

theorem mem (hu : u < g.n) (hv : v < g.n) (pos : 0 < g.w u v) : (v, g.w u v) ∈ friends.of u := by
  have := g.row_covers u v hu hv; have := g.diag u; have := g.unlisted_nonpos
  rw [friends.of_eq u hu]; grind

theorem of_mem (hu : u < g.n) {entry : Nat × Int} (h : entry ∈ friends.of u) :
    entry.1 < g.n ∧ 0 < g.w u entry.1 := by
  rw [friends.of_eq u hu, List.mem_filter] at h
  exact ⟨(g.row_vertices u hu).lt _ (List.mem_map_of_mem h.1),
    by simpa [(g.row_weight u hu _ h.1).2] using h.2⟩

theorem nodup (hu : u < g.n) : ((friends.of u).map (·.1)).Nodup :=
  friends.of_eq u hu ▸ (g.row_vertices u hu).nodup.sublist (List.filter_sublist.map _)

theorem sum_eq (hu : u < g.n) (hv : v < g.n) (f : Int → Int) :
    (∑ entry ∈ friends.of u, if entry.1 = v then f entry.2 else 0) =
      if 0 < g.w u v then f (g.w u v) else 0 := by
  have := g.unlisted_nonpos
  rw [friends.of_eq u hu, sum_filter,
    ← sum_range_single hv fun x => if 0 < g.w u x then f (g.w u x) else 0,
    g.sum_row hu (fun x a => if x = v then (if 0 < a then f a else 0) else 0) (by grind) (by simp)]
  exact sum_congr (by grind)

end Friends

/-- What `x` adds to the sum of `v`, for the pivot `u`. -/
def share (g : Graph) (u v x : Nat) : Int := if 0 < g.w x v then g.w u x + g.w x v else 0

abbrev Scratch := Array Nat

/-- Each vertex has a cell, which is at least its sum. -/
def Covers (n : Nat) (table : Scratch) (sum : Nat → Int) : Prop :=
  n ≤ table.size ∧ ∀ v, v < n → sum v ≤ (table.getD v 0 : Nat)

theorem Covers.mono {n : Nat} {table : Scratch} {sum lower : Nat → Int} (h : Covers n table sum)
    (le : ∀ v, v < n → lower v ≤ sum v) : Covers n table lower :=
  ⟨h.1, fun v hv => Int.le_trans (le v hv) (h.2 v hv)⟩

def scatterRow (sign offset : Int) (table : Scratch) : List (Nat × Int) → Scratch
  | [] => table
  | (v, weight) :: rest =>
    scatterRow sign offset (table.modify v fun cell => (cell + sign * (offset + weight)).toNat) rest

private theorem Covers.scatterRow {n : Nat} {table : Scratch} {sum : Nat → Int}
    (h : Covers n table sum) (sign offset : Int) (row : List (Nat × Int)) :
    Covers n (scatterRow sign offset table row) fun v =>
      sum v + ∑ entry ∈ row, if entry.1 = v then sign * (offset + entry.2) else 0 := by
  induction row generalizing table sum with
  | nil => simpa [Pivots.scatterRow] using h
  | cons entry rest ih =>
    refine (ih (sum := fun v => sum v + if entry.1 = v then sign * (offset + entry.2) else 0)
      ⟨by simpa using h.1, fun v hv => ?_⟩).mono fun v _ => by rw [sum_cons]; omega
    have := h.1; have := h.2 v hv
    simp only [Array.getD_eq_getD_getElem?, Array.getElem?_modify] at *; grind

/-- Adds the shares of some vertices, times `sign`. -/
def scatter {g : Graph} (friends : Friends g) (u : Nat) (sign : Int) (table : Scratch) :
    List Nat → Scratch
  | [] => table
  | x :: rest => scatter friends u sign (scatterRow sign (g.w u x) table (friends.of x)) rest

theorem Covers.scatter {g : Graph} {table : Scratch} {sum : Nat → Int} (h : Covers g.n table sum)
    (friends : Friends g) (u : Nat) (sign : Int) {list : List Nat} (lt : ∀ x ∈ list, x < g.n) :
    Covers g.n (scatter friends u sign table list) fun v =>
      sum v + sign * sumOver list (share g u v) := by
  induction list generalizing table sum with
  | nil => simpa [Pivots.scatter] using h
  | cons x rest ih =>
    rw [List.forall_mem_cons] at lt
    refine (ih (h.scatterRow sign (g.w u x) (friends.of x)) lt.2).mono fun v hv => ?_
    rw [friends.sum_eq lt.1 hv fun a => sign * (g.w u x + a), sum_cons, share]
    split <;> simp only [Int.mul_add] <;> omega

/-- The table, and the cells that were taken out of it. -/
structure Drained where
  table : Scratch
  cells : List (Nat × Nat)

def drainRow (table : Scratch) (cells : List (Nat × Nat)) : List (Nat × Int) → Drained
  | [] => ⟨table, cells⟩
  | (v, _) :: rest =>
    let cell := table.getD v 0
    if cell = 0 then drainRow table cells rest
    else drainRow (table.setIfInBounds v 0) ((v, cell) :: cells) rest

/-- Takes out the cells of the friends of some vertices, each once, and leaves 0 there. -/
def drain {g : Graph} (friends : Friends g) (state : Drained) : List Nat → Drained
  | [] => state
  | x :: rest => drain friends (drainRow state.table state.cells (friends.of x)) rest

private theorem drainRow_keeps {v cell : Nat} (pos : cell ≠ 0) (table : Scratch)
    (cells : List (Nat × Nat)) (row : List (Nat × Int))
    (h : table.getD v 0 = cell ∨ (v, cell) ∈ cells) :
    (v, cell) ∈ (drainRow table cells row).cells ∨
      (drainRow table cells row).table.getD v 0 = cell ∧ (v, cell) ∉ cells ∧
        ∀ entry ∈ row, entry.1 ≠ v := by
  fun_induction drainRow table cells row with
  | case1 => grind
  | case2 table _ x _ _ old _ _ => have : old = table.getD x 0 := rfl; clear_value old; grind
  | case3 table _ x _ _ old _ ih =>
    have : old = table.getD x 0 := rfl
    clear_value old
    by_cases same : x = v
    · have : (table.setIfInBounds x 0).getD v 0 = 0 := by
        simp only [Array.getD_eq_getD_getElem?, same]; grind
      have := ih (by grind); grind
    · have : (table.setIfInBounds x 0).getD v 0 = table.getD v 0 := by simp [same]
      have := ih (by grind); grind

theorem mem_drain {g : Graph} (friends : Friends g) {v cell : Nat} (pos : cell ≠ 0)
    (state : Drained) (list : List Nat) (h : (v, cell) ∈ state.cells ∨
      state.table.getD v 0 = cell ∧ ∃ x ∈ list, ∃ entry ∈ friends.of x, entry.1 = v) :
    (v, cell) ∈ (drain friends state list).cells := by
  induction list generalizing state with
  | nil => simpa [drain] using h
  | cons x rest ih =>
    have := drainRow_keeps (v := v) pos state.table state.cells (friends.of x) (by grind)
    exact ih _ (by grind)

end Formal.Pivots
