import Formal.Base.Sums

/-!
# What each vertex has received from a flow, less what it has sent

One table serves all flows. It notes which entries a flow has touched, so that reading and clearing
them takes no time for the other vertices.
-/
namespace Formal

structure Balances (n : Nat) where
  values : Vector Int n
  /-- It may have repeats. -/
  touched : List Nat
  untouched : ∀ v, v ∉ touched → values[v]?.getD 0 = 0

namespace Balances
variable {n : Nat} (balances : Balances n)

@[inline] def get (v : Nat) : Int := balances.values[v]?.getD 0

def empty (n : Nat) : Balances n := ⟨.replicate n 0, [], by grind⟩

@[inline] def add (v : Nat) (amount : Int) (h : v < n) : Balances n :=
  let ⟨values, touched, untouched⟩ := balances
  let before := values[v]
  ⟨values.set v (before + amount), if before = 0 then v :: touched else touched, by grind⟩

def weighed (x : Nat → Rat) : Rat := ∑ v ∈ List.range n, balances.get v * x v

theorem weighed_add {v : Nat} (amount : Int) (h : v < n) (x : Nat → Rat) :
    (balances.add v amount h).weighed x = balances.weighed x + amount * x v := by
  refine (sum_range_update h fun _ _ _ => by simp only [add, get]; grind).trans
    (congrArg (balances.weighed x + ·) ?_)
  simp [add, get, h]; grind

theorem weighed_eq_zero (clear : balances.touched = []) (x : Nat → Rat) : balances.weighed x = 0 :=
  sum_eq_zero fun v _ => by simp [get, balances.untouched v (by simp [clear])]

/-- Adds `f` of each vertex and its balance to `sum`, and clears the table. -/
@[specialize] def drain (f : Nat → Int → Nat) (sum : Nat) : Balances n → Nat × Balances n
  | ⟨values, [], untouched⟩ => (sum, ⟨values, [], untouched⟩)
  | ⟨values, v :: rest, untouched⟩ =>
    let sum := sum + f v (values[v]?.getD 0)
    drain f sum ⟨values.setIfInBounds v 0, rest, by grind⟩
termination_by balances => balances.touched

theorem drain_spec {f : Nat → Int → Nat} (zero : ∀ v, f v 0 = 0) (sum : Nat) :
    (drain f sum balances).2.touched = [] ∧ ((drain f sum balances).1 : Rat) =
      sum + ∑ v ∈ List.range n, (f v (balances.get v) : Rat) := by
  fun_induction drain f sum balances with
  | case1 sum values untouched =>
    exact ⟨rfl, by rw [sum_eq_zero fun v _ => by simp [get, untouched v, zero], Rat.add_zero]⟩
  | case2 sum values v rest untouched next ih =>
    refine ⟨ih.1, ih.2.trans ?_⟩
    simp only [next, get, Rat.natCast_add, Rat.add_assoc]
    refine congrArg _ ?_
    by_cases h : v < n
    · rw [sum_range_update h (g := fun v => (f v (values[v]?.getD 0) : Rat)) (by grind)]
      exact (by grind : ∀ a b c : Rat, c = 0 → a + (b + (c - a)) = b) _ _ _ (by simp [h, zero])
    · rw [show f v (values[v]?.getD 0) = 0 by grind]
      exact (Rat.zero_add _).trans (sum_range_congr (by grind))

end Balances
end Formal
