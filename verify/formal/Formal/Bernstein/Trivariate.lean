import Formal.Bernstein.Packing
import Formal.Bernstein.Simplex

/-! # Integer polynomials in three variables, and how to read one from its packed value -/
namespace Formal.Bernstein
variable {α : Type}

/-- The coefficients by the exponents of x, y and z. No list ends in a zero. -/
abbrev Trivariate := List (List (List Int))

def horner (value : α → Rat) (y : Rat) : List α → Rat
  | [] => 0
  | c :: rest => value c + y * horner value y rest

def total (f : α → Nat) : List α → Nat
  | [] => 0
  | c :: rest => Nat.add (f c) (total f rest)

def greatest (f : α → Nat) : List α → Nat
  | [] => 0
  | c :: rest => max (f c) (greatest f rest)

theorem le_greatest (f : α → Nat) {l : List α} {c : α} (mem : c ∈ l) : f c ≤ greatest f l := by
  induction l <;> grind [greatest]

/-- One more than the total degree, given the same for the coefficients. -/
def order (inner : α → Nat) : List α → Nat
  | [] => 0
  | c :: rest => max (inner c) (order inner rest + 1)

def Trivariate.at (P : Trivariate) (p : Point) : Rat :=
  horner (horner (horner Int.cast p.z) p.y) p.x P

def Trivariate.norm (P : Trivariate) : Nat := total (total (total Int.natAbs)) P

/-- Cuts a number into at most `more + 1` signed digits of `width` bits. -/
def unpack (inner : Int → α) (width : Nat) : (more : Nat) → Int → List α
  | _, .ofNat 0 => []
  | 0, V => [inner V]
  | more + 1, V =>
    let high := (V + (1 <<< (width - 1) : Nat)) >>> width
    inner (V - high * (1 <<< width : Nat)) :: unpack inner width more high

/-- The monomials of `A`, times a power below `count` of one more variable. -/
def Extended (A : Int → Rat → Prop) (U : Int) (u : Rat) (count : Nat) (K : Int) (m : Rat) : Prop :=
  ∃ i < count, ∃ K' m', A K' m' ∧ K = U ^ i * K' ∧ m = u ^ i * m'

def IsOne (K : Int) (m : Rat) : Prop := K = 1 ∧ m = 1

theorem Packs.constant (c : Int) : Packs IsOne c.natAbs c c := by
  simpa using Packs.single (A := IsOne) c ⟨rfl, rfl⟩

/-- One step of Horner's rule. -/
theorem Packs.cons {A : Int → Rat → Prop} {a b count : Nat} {C U V : Int} {c u v : Rat}
    (head : Packs A a C c) (tail : Packs (Extended A U u count) b V v) :
    Packs (Extended A U u (count + 1)) (a + b) (C + U * V) (c + u * v) := by
  refine (head.weaken (Nat.le_refl _) fun K m h => ⟨0, by omega, K, m, h, by simp⟩).add ?_
  refine (tail.scale (V := U) (v := u) 1 ?_).congr (by simp) (by simp) (by simp)
  rintro _ _ ⟨i, hi, K, m, h, rfl, rfl⟩
  exact ⟨i + 1, by omega, K, m, h, by grind, by grind⟩

theorem packs_unpack {A : Int → Rat → Prop} {inner : Int → α} {norm : α → Nat} {value : α → Rat}
    (h : ∀ V, Packs A (norm (inner V)) V (value (inner V))) (width more : Nat) (u : Rat) (V : Int) :
    Packs (Extended A (2 ^ width) u (more + 1)) (total norm (unpack inner width more V)) V
      (horner value u (unpack inner width more V)) := by
  fun_induction unpack inner width more V with
  | case1 => exact .zero _
  | case2 V => exact ((h V).cons (.zero 0)).congr (Nat.le_refl _) (by simp) rfl
  | case3 more V _ high ih =>
    exact ((h _).cons ih).congr (Nat.le_refl _) (by simp [Nat.shiftLeft_eq]; grind) rfl

/-- Each variable has exponents up to `degree`, and each coefficient has `bits + 1` bits. -/
structure Layout where
  bits : Nat
  degree : Nat

namespace Layout
variable (L : Layout)

def zWidth : Nat := L.bits + 1
def yWidth : Nat := L.zWidth * (L.degree + 1)
def xWidth : Nat := L.yWidth * (L.degree + 1)

def unpack (V : Int) : Trivariate :=
  Bernstein.unpack (Bernstein.unpack (Bernstein.unpack id L.zWidth L.degree) L.yWidth L.degree)
    L.xWidth L.degree V

/-- The monomials whose exponents are all below `count`. -/
def Monomial (p : Point) (count : Nat) (K : Int) (m : Rat) : Prop :=
  ∃ i j k, i < count ∧ j < count ∧ k < count ∧
    K = (2 ^ L.xWidth) ^ i * (2 ^ L.yWidth) ^ j * (2 ^ L.zWidth) ^ k ∧
    m = p.x ^ i * p.y ^ j * p.z ^ k

/-- The difference packs to 0, so none of its coefficients is negative. -/
theorem unpack_le {p : Point} {bound : Nat} {V : Int} {v : Rat}
    (h : Packs (L.Monomial p (L.degree + 1)) bound V v) (hx : 0 ≤ p.x) (hy : 0 ≤ p.y) (hz : 0 ≤ p.z)
    (small : bound + (L.unpack V).norm < 2 ^ L.bits) : (L.unpack V).at p ≤ v := by
  have read : Packs (L.Monomial p (L.degree + 1)) (L.unpack V).norm V ((L.unpack V).at p) := by
    refine (packs_unpack (packs_unpack
      (packs_unpack (inner := id) Packs.constant L.zWidth L.degree p.z)
      L.yWidth L.degree p.y) L.xWidth L.degree p.x V).weaken (Nat.le_refl _) ?_
    rintro _ _ ⟨i, hi, _, _, ⟨j, hj, _, _, ⟨k, hk, _, _, ⟨rfl, rfl⟩, rfl, rfl⟩, rfl, rfl⟩, rfl, rfl⟩
    exact ⟨i, j, k, hi, hj, hk, by simp [Int.mul_assoc], by simp [Rat.mul_assoc]⟩
  have difference := h.sub read
  rw [Int.sub_self] at difference
  refine (Rat.le_iff_sub_nonneg ..).2 <| difference.nonneg (V := 0) (n := L.degree + 1) small
    (by simp) (fun k j i => p.x ^ i * p.y ^ j * p.z ^ k) (fun _ _ _ => Rat.mul_nonneg
      (Rat.mul_nonneg (Rat.pow_nonneg hx) (Rat.pow_nonneg hy)) (Rat.pow_nonneg hz)) ?_
  rintro _ _ ⟨i, j, k, hi, hj, hk, rfl, rfl⟩
  refine ⟨k, j, i, hk, hj, hi, ?_, rfl⟩
  simp only [← Int.pow_mul, ← Int.pow_add, xWidth, yWidth, zWidth]
  congr 1; grind

end Layout
end Formal.Bernstein
