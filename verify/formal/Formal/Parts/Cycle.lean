import Formal.Parts.Share

/-! # The part `cycle` -/
namespace Formal

/-- The pairs of successive vertices. -/
def stepsFrom (first : Nat) (rest : List Nat) : List (Nat × Nat) := (first :: rest).zip rest

/-- The triangle inequality, once for each inner vertex of a path. -/
theorem Graph.IsPoint.path_le {g : Graph} {y : Point} (h : g.IsPoint y) (first : Nat)
    (rest : List Nat) (lt : ∀ v ∈ first :: rest, v < g.n) :
    (∑ step ∈ stepsFrom first rest, y step.1 step.2) + 1 ≤
      y first (rest.getLastD first) + (rest.length : Int) := by
  induction rest generalizing first with
  | nil => simp [stepsFrom, h.diag (lt first (by simp)), Rat.add_comm]
  | cons next rest ih =>
    rw [List.forall_mem_cons] at lt
    have shorter := ih next lt.2
    have := h.triangle lt.1 (lt.2 next (by simp)) (lt.2 _ List.getLastD_mem_cons)
    rw [show stepsFrom first (next :: rest) = (first, next) :: stepsFrom next rest from rfl,
      sum_cons, List.getLastD_cons, List.length_cons, Int.natCast_succ, Rat.intCast_add]
    generalize sumOver (α := Rat) (stepsFrom next rest) _ = steps at *
    grind

def checkCycle (g : Graph) (multiplier : Int) (vertices : List Nat) : Check (Share g) := do
  let ⟨positive⟩ ← requireMultiplier "a cycle's multiplier" multiplier
  let first :: rest := vertices | reject "a cycle has no vertex"
  let _ ← require (2 ≤ rest.length) "a cycle has fewer than three vertices"
  let ⟨lt⟩ ← requireAll (first :: rest) fun v => require (v < g.n) s!"there is no {vertexName v}"
  let steps := stepsFrom first rest
  let last := rest.getLastD first
  let ⟨moves⟩ ← requireAll steps fun step =>
    require (step.1 ≠ step.2) s!"a cycle steps from {vertexName step.1} to itself"
  let ⟨ends⟩ ← require (first ≠ last) s!"a cycle starts and ends at {vertexName first}"
  let takeFrom (table : PairTable g.n Int) :=
    (steps.foldl (fun table step => table.subtract step.1 step.2 multiplier) table).subtract
      first last (-multiplier)
  return .plain takeFrom (multiplier * (rest.length - 1)) fun table y h => by
    have path := Rat.mul_le_mul_of_nonneg_left (h.path_le first rest lt)
      (Rat.intCast_nonneg.2 (Int.le_of_lt positive))
    rw [PairTable.together_subtract h _ (lt _ (by simp)) (lt _ List.getLastD_mem_cons) ends,
      PairTable.together_foldl (list := steps) (fun step => multiplier * y step.1 step.2)
        fun step mem table => table.together_subtract h (lt _ (List.of_mem_zip mem).1)
          (lt _ (.tail _ (List.of_mem_zip mem).2)) (moves step mem) _,
      ← mul_sum, Rat.intCast_mul, Rat.intCast_sub, Rat.intCast_neg]
    generalize sumOver (α := Rat) (stepsFrom first rest) _ = along at *
    grind

end Formal
