import Formal.RoundingProof

/-! # Simplices, and why the leaves of a subdivision cover its root -/
namespace Formal.Bernstein

structure Point where
  x : Rat
  y : Rat
  z : Rat

/-- The point `(x, y, z) / unit`. -/
structure Vertex where
  unit : Nat
  x : Nat
  y : Nat
  z : Nat

/-- It fills the places that a segment does not need. -/
def Vertex.absent : Vertex := ⟨0, 0, 0, 0⟩

structure Simplex where
  v0 : Vertex
  v1 : Vertex
  v2 : Vertex
  v3 : Vertex

namespace Simplex

def get (S : Simplex) : Nat → Vertex
  | 0 => S.v0 | 1 => S.v1 | 2 => S.v2 | 3 => S.v3 | _ => .absent

def set (S : Simplex) (v : Vertex) : Nat → Simplex
  | 0 => { S with v0 := v } | 1 => { S with v1 := v } | 2 => { S with v2 := v }
  | _ => { S with v3 := v }

def vertices (S : Simplex) : List Vertex := [S.v0, S.v1, S.v2, S.v3]

def mix (S : Simplex) (weight : Nat → Rat) (f : Vertex → Nat) : Rat :=
  weight 0 * f S.v0 + weight 1 * f S.v1 + weight 2 * f S.v2 + weight 3 * f S.v3

/-- Barycentric coordinates, each divided by its vertex's unit. -/
structure Weighs (S : Simplex) (weight : Nat → Rat) (p : Point) : Prop where
  nonneg : ∀ i, 0 ≤ weight i
  unit : S.mix weight (·.unit) = 1
  x : S.mix weight (·.x) = p.x
  y : S.mix weight (·.y) = p.y
  z : S.mix weight (·.z) = p.z

def Holds (S : Simplex) (p : Point) : Prop := ∃ weight, S.Weighs weight p

theorem lt_of_unit_pos {S : Simplex} {i : Nat} (h : 0 < (S.get i).unit) : i < 4 := by
  unfold get at h; split at h <;> simp_all [Vertex.absent]

theorem mix_set (S : Simplex) (weight : Nat → Rat) (f : Vertex → Nat) (v : Vertex) (a b : Rat)
    {i j : Nat} (hi : i < 4) (hj : j < 4) (ne : i ≠ j) :
    (S.set v j).mix (fun k => if k = i then a else if k = j then b else weight k) f =
      S.mix weight f + (a - weight i) * f (S.get i) + b * f v - weight j * f (S.get j) := by
  have cases {k : Nat} (_ : k < 4) : k = 0 ∨ k = 1 ∨ k = 2 ∨ k = 3 := by omega
  rcases cases hi with rfl | rfl | rfl | rfl <;> rcases cases hj with rfl | rfl | rfl | rfl <;>
    first | contradiction | (simp [mix, set, get]; grind)

end Simplex

/-- `a * u + b * v`, in lowest terms. -/
def Vertex.between (a b : Nat) (u v : Vertex) : Vertex :=
  let unit := a * u.unit + b * v.unit
  let x := a * u.x + b * v.x
  let y := a * u.y + b * v.y
  let z := a * u.z + b * v.z
  let common := (unit.gcd x).gcd (y.gcd z)
  ⟨unit / common, x / common, y / common, z / common⟩

theorem Vertex.between_comm (a b : Nat) (u v : Vertex) : between a b u v = between b a v u := by
  simp only [between, Nat.add_comm]

theorem Vertex.between_spec (a b : Nat) (u v : Vertex) :
    ∃ common : Nat, ∀ f ∈ [Vertex.unit, Vertex.x, Vertex.y, Vertex.z],
      common * f (between a b u v) = a * f u + b * f v := by
  refine ⟨((a * u.unit + b * v.unit).gcd (a * u.x + b * v.x)).gcd
    ((a * u.y + b * v.y).gcd (a * u.z + b * v.z)), ?_⟩
  simp only [List.forall_mem_cons, between]
  refine ⟨?_, ?_, ?_, ?_, by simp⟩ <;> apply Nat.mul_div_cancel'
  · exact Nat.dvd_trans (Nat.gcd_dvd_left ..) (Nat.gcd_dvd_left ..)
  · exact Nat.dvd_trans (Nat.gcd_dvd_left ..) (Nat.gcd_dvd_right ..)
  · exact Nat.dvd_trans (Nat.gcd_dvd_right ..) (Nat.gcd_dvd_left ..)
  · exact Nat.dvd_trans (Nat.gcd_dvd_right ..) (Nat.gcd_dvd_right ..)

/-- The new vertex takes all the weight of `j`, and as much as goes with it from `i`. -/
theorem Simplex.Weighs.half {S : Simplex} {weight : Nat → Rat} {p : Point} (h : S.Weighs weight p)
    {i j a b : Nat} (hi : i < 4) (hj : j < 4) (ne : i ≠ j) (pos : 0 < b)
    (le : weight j * a ≤ weight i * b) :
    (S.set (.between a b (S.get i) (S.get j)) j).Holds p := by
  obtain ⟨common, spec⟩ := Vertex.between_spec a b (S.get i) (S.get j)
  generalize Vertex.between a b (S.get i) (S.get j) = v at spec
  have pos : (0 : Rat) < b := Rat.natCast_pos.2 pos
  obtain ⟨r, hr⟩ : ∃ r, weight j = r * b := ⟨weight j / b, by grind⟩
  have nonneg : 0 ≤ r := Rat.le_of_mul_le_mul_right (by have := h.nonneg j; grind) pos
  have left : r * a ≤ weight i :=
    Rat.le_of_mul_le_mul_right
      (by rwa [hr, Rat.mul_assoc, Rat.mul_comm b, ← Rat.mul_assoc] at le) pos
  have same (f) (mem : f ∈ [Vertex.unit, Vertex.x, Vertex.y, Vertex.z]) :
      (S.set v j).mix (fun k => if k = i then weight i - r * a else
        if k = j then r * common else weight k) f = S.mix weight f := by
    have := congrArg (fun n : Nat => (n : Rat)) (spec f mem)
    simp only [Rat.natCast_mul, Rat.natCast_add] at this
    rw [mix_set _ _ _ _ _ _ hi hj ne, hr]; clear spec le left; grind
  refine ⟨_, fun k => ?_, (same _ (by simp)).trans h.unit, (same _ (by simp)).trans h.x,
    (same _ (by simp)).trans h.y, (same _ (by simp)).trans h.z⟩
  split
  · exact (Rat.le_iff_sub_nonneg ..).1 left
  · split
    · exact Rat.mul_nonneg nonneg Rat.natCast_nonneg
    · exact h.nonneg k

/-- Whether the splits are legal, and each leaf passes its test. -/
def covers (isOk isOut : Simplex → Bool) : Subdivision → Simplex → Bool
  | .ok, S => isOk S
  | .out, S => isOut S
  | .split i j share first second, S =>
    -- Both are positive exactly if the two vertices exist, and 0 < share < 1.
    let a := (share.den - share.num.toNat) * (S.get j).unit
    let b := share.num.toNat * (S.get i).unit
    let v := Vertex.between a b (S.get i) (S.get j)
    !i.beq j && Nat.blt 0 a && Nat.blt 0 b &&
      covers isOk isOut first (S.set v j) && covers isOk isOut second (S.set v i)

theorem exists_leaf {isOk isOut : Simplex → Bool} {tree : Subdivision} {S : Simplex} {p : Point}
    (h : covers isOk isOut tree S = true) (holds : S.Holds p) :
    ∃ leaf : Simplex, leaf.Holds p ∧ (isOk leaf = true ∨ isOut leaf = true) := by
  induction tree generalizing S with
  | ok => exact ⟨S, holds, .inl h⟩
  | out => exact ⟨S, holds, .inr h⟩
  | split i j share first second ihFirst ihSecond =>
    simp only [covers, Bool.and_eq_true, Nat.blt_eq, Bool.not_eq_true'] at h
    obtain ⟨⟨⟨⟨ne, ha⟩, hb⟩, hFirst⟩, hSecond⟩ := h
    have ne : i ≠ j := Nat.ne_of_beq_eq_false ne
    have hi := Simplex.lt_of_unit_pos (Nat.pos_of_mul_pos_left hb)
    have hj := Simplex.lt_of_unit_pos (Nat.pos_of_mul_pos_left ha)
    obtain ⟨weight, weighs⟩ := holds
    rw [Vertex.between_comm] at hSecond
    exact Rat.le_total.elim (fun le => ihFirst hFirst (weighs.half hi hj ne hb le))
      fun le => ihSecond hSecond (weighs.half hj hi ne.symm ha le)

end Formal.Bernstein
