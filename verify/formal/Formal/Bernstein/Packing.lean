import Formal.Base.Sums

/-!
# Polynomials packed into one integer

With a large power of two for each variable, a polynomial's value has its coefficients as digits.
So arithmetic on polynomials is arithmetic on big integers, which is fast both compiled and in
Lean's kernel, and one mask shows that no coefficient is negative.
-/
namespace Formal.Bernstein

/-- One integer combination of monomials has the values `packed` at the powers of two and `value`
at some rational point. `monomial` relates the two values of each monomial that may occur, and
`bound` is at least the sum of the coefficients' absolute values. -/
inductive Packs (monomial : Int → Rat → Prop) :
    (bound : Nat) → (packed : Int) → (value : Rat) → Prop
  | zero (bound : Nat) : Packs monomial bound 0 0
  | term {b b' : Nat} {K V : Int} {m v : Rat} (c : Int) : monomial K m → Packs monomial b V v →
    c.natAbs + b ≤ b' → Packs monomial b' (c * K + V) (c * m + v)

namespace Packs
variable {A B C : Int → Rat → Prop} {a b : Nat} {U V : Int} {u v : Rat}

theorem weaken (h : Packs A a U u) (le : a ≤ b) (sub : ∀ K m, A K m → B K m) : Packs B b U u := by
  induction h generalizing b with
  | zero => exact .zero _
  | term c hK _ hb ih => exact .term c (sub _ _ hK) (ih (Nat.le_refl _)) (by omega)

theorem congr (h : Packs A a U u) (le : a ≤ b) (packed : U = V) (value : u = v) : Packs A b V v :=
  packed ▸ value ▸ h.weaken le fun _ _ => id

theorem single (c : Int) (h : A U u) : Packs A c.natAbs (c * U) (c * u) :=
  (term c h (.zero 0) (Nat.le_refl _)).congr (by omega) (by omega) (by grind)

theorem add (h : Packs A a U u) (h' : Packs A b V v) : Packs A (a + b) (U + V) (u + v) := by
  induction h with
  | zero => exact h'.congr (by omega) (by omega) (by grind)
  | term c hK _ hb ih => exact (term c hK ih (Nat.le_refl _)).congr (by omega) (by omega) (by grind)

theorem scale (c : Int) (h : Packs A a U u) (sub : ∀ K m, A K m → B (V * K) (v * m)) :
    Packs B (c.natAbs * a) (c * V * U) (c * v * u) := by
  induction h with
  | zero => exact (zero 0).congr (by omega) (by simp) (by simp)
  | term d hK _ hb ih =>
    refine (term (c * d) (sub _ _ hK) ih (Nat.le_refl _)).congr ?_ (by grind) ?_
    · rw [Int.natAbs_mul, ← Nat.mul_add]; exact Nat.mul_le_mul_left _ hb
    · rw [Rat.intCast_mul]; grind

theorem smul (c : Int) (h : Packs A a U u) : Packs A (c.natAbs * a) (c * U) (c * u) := by
  simpa using h.scale (B := A) (V := 1) (v := 1) c (by simp)

theorem sub (h : Packs A a U u) (h' : Packs A b V v) : Packs A (a + b) (U - V) (u - v) :=
  (h.add (h'.smul (-1))).congr (by simp) (by omega) (by simp; grind)

theorem mul (h : Packs A a U u) (h' : Packs B b V v)
    (product : ∀ K m K' m', A K m → B K' m' → C (K * K') (m * m')) :
    Packs C (a * b) (U * V) (u * v) := by
  induction h with
  | zero => exact (zero 0).congr (by omega) (by simp) (by simp)
  | term c hK _ hb ih =>
    refine ((h'.scale c fun _ _ => product _ _ _ _ hK).add ih).congr ?_ (by grind) (by grind)
    rw [← Nat.add_mul]; exact Nat.mul_le_mul_right _ hb

/-- Collects the terms by their digit. -/
theorem digits {X : Int} {count : Nat} {weight : Nat → Rat} (h : Packs A a U u)
    (slots : ∀ K m, A K m → ∃ e < count, K = X ^ e ∧ m = weight e) :
    ∃ digit : Nat → Int, (∀ e, (digit e).natAbs ≤ a) ∧
      U = (∑ e ∈ List.range count, digit e * X ^ e) ∧
      u = ∑ e ∈ List.range count, (digit e : Rat) * weight e := by
  induction h with
  | zero => exact ⟨fun _ => 0, by simp, by simp, by simp⟩
  | term c hK _ hb ih =>
    obtain ⟨digit, small, rfl, rfl⟩ := ih
    obtain ⟨e, he, rfl, rfl⟩ := slots _ _ hK
    refine ⟨fun i => (if i = e then c else 0) + digit i, fun i => by grind, ?_, ?_⟩
    · rw [← sum_range_single he fun i => c * X ^ i, ← sum_add]; exact sum_congr (by grind)
    · rw [← sum_range_single he fun i => c * weight i, ← sum_add]
      exact sum_congr fun i _ => by by_cases h : i = e <;> simp [h] <;> grind

end Packs

/-- The top bit of each of `count` digits, which have `bits + 1` bits. -/
def signMask (bits count : Nat) : Nat :=
  ((1 <<< ((bits + 1) * count) - 1) / (1 <<< (bits + 1) - 1)) <<< bits

theorem signMask_succ (bits count : Nat) :
    signMask bits (count + 1) = 2 ^ bits + 2 ^ (bits + 1) * signMask bits count := by
  simp only [signMask, Nat.shiftLeft_eq, Nat.one_mul, Nat.pow_mul]
  obtain ⟨x, pos, hx⟩ : ∃ x, 0 < x ∧ 2 ^ (bits + 1) = x + 1 :=
    ⟨2 ^ (bits + 1) - 1, by have := Nat.two_pow_pos bits; omega⟩
  obtain ⟨ones, h⟩ : ∃ ones, (x + 1) ^ count = x * ones + 1 := by
    induction count with
    | zero => exact ⟨0, rfl⟩
    | succ n ih => obtain ⟨k, h⟩ := ih; exact ⟨1 + (x + 1) * k, by rw [Nat.pow_succ, h]; grind⟩
  have next : (x + 1) ^ (count + 1) = x * (1 + (x + 1) * ones) + 1 := by rw [Nat.pow_succ, h]; grind
  simp only [hx, h, next, Nat.add_sub_cancel, Nat.mul_div_cancel_left _ pos]
  grind

/-- The lowest negative digit would borrow from the next, and so set its top bit. -/
theorem digits_nonneg {bits count V : Nat} {digit : Nat → Int}
    (small : ∀ e, (digit e).natAbs < 2 ^ bits) (clear : V &&& signMask bits count = 0)
    (sum : (V : Int) = ∑ e ∈ List.range count, digit e * ((2 ^ (bits + 1) : Nat) : Int) ^ e) :
    ∀ e < count, 0 ≤ digit e := by
  induction count generalizing V digit with
  | zero => simp
  | succ count ih =>
    have half : 2 ^ bits < 2 ^ (bits + 1) := Nat.pow_lt_pow_succ (by omega)
    rw [signMask_succ] at clear
    have low : V % 2 ^ (bits + 1) < 2 ^ bits := by
      have bit := congrArg (fun n => (n % 2 ^ (bits + 1)).testBit bits) clear
      simp only [Nat.and_mod_two_pow, Nat.add_mul_mod_self_left, Nat.mod_eq_of_lt half,
        Nat.testBit_and, Nat.testBit_two_pow_self, Bool.and_true, Nat.zero_mod,
        Nat.zero_testBit] at bit
      refine Nat.lt_of_not_le fun le => ?_
      rw [Nat.testBit_of_two_pow_le_and_two_pow_add_one_gt le (Nat.mod_lt _ (by omega))] at bit
      cases bit
    have high : V / 2 ^ (bits + 1) &&& signMask bits count = 0 := by
      have shifted : _ / 2 ^ (bits + 1) = 0 / _ := congrArg (· / 2 ^ (bits + 1)) clear
      rwa [Nat.and_div_two_pow, Nat.add_mul_div_left _ _ (Nat.two_pow_pos _),
        Nat.div_eq_of_lt half, Nat.zero_add, Nat.zero_div] at shifted
    have rest := ih (digit := fun e => digit (e + 1)) (fun _ => small _) high
    have double : 2 ^ (bits + 1) = 2 * 2 ^ bits := by omega
    generalize 2 ^ (bits + 1) = X at *
    have peel : (V : Int) =
        digit 0 + X * ∑ e ∈ List.range count, digit (e + 1) * (X : Int) ^ e := by
      rw [sum, List.range_succ_eq_map, sum_cons, sum_map, mul_sum, Int.pow_zero, Int.mul_one]
      exact congrArg _ (sum_congr fun e _ => by rw [Int.pow_succ]; grind)
    generalize (∑ e ∈ List.range count, digit (e + 1) * (X : Int) ^ e) = R at peel rest
    have first := small 0
    have divides : (X : Int) ∣ (V % X : Nat) - digit 0 :=
      ⟨R - (V / X : Nat), by have := congrArg Int.ofNat (Nat.div_add_mod V X); grind⟩
    have same := Int.eq_zero_of_dvd_of_natAbs_lt_natAbs divides (by omega)
    have quotient : ((V / X : Nat) : Int) = R := by
      rw [Int.natCast_ediv, peel, Int.add_mul_ediv_left _ _ (by omega),
        Int.ediv_eq_zero_of_lt (by omega) (by omega), Int.zero_add]
    intro e he
    match e with
    | 0 => omega
    | e + 1 => exact rest quotient e (by omega)

/-- For three variables with exponents below `n`, packed at `X`, `X ^ n` and `X ^ n ^ 2`. -/
theorem Packs.nonneg {A : Int → Rat → Prop} {bound bits n V : Nat} {v : Rat}
    (h : Packs A bound V v) (small : bound < 2 ^ bits)
    (clear : V &&& signMask bits (n * (n * n)) = 0)
    (weight : Nat → Nat → Nat → Rat) (nonneg : ∀ i j k, 0 ≤ weight i j k)
    (slots : ∀ K m, A K m → ∃ i j k, i < n ∧ j < n ∧ k < n ∧
      K = 2 ^ ((bits + 1) * (i + n * (j + n * k))) ∧ m = weight i j k) : 0 ≤ v := by
  have below {i j m : Nat} (hi : i < n) (hj : j < m) : i + n * j < n * m := by
    have := Nat.mul_le_mul_left n (Nat.succ_le_of_lt hj); rw [Nat.mul_succ] at this; omega
  obtain ⟨digit, le, sum, rfl⟩ := h.digits (X := (2 ^ (bits + 1) : Nat)) (count := n * (n * n))
    (weight := fun e => weight (e % n) (e / n % n) (e / n / n)) fun K m hK => by
      obtain ⟨i, j, k, hi, hj, hk, rfl, rfl⟩ := slots K m hK
      refine ⟨_, below hi (below hj hk), by simp [Int.pow_mul], ?_⟩
      simp [Nat.add_mul_div_left _ _ (Nat.zero_lt_of_lt hi), Nat.div_eq_of_lt, Nat.mod_eq_of_lt, *]
  have := digits_nonneg (fun e => Nat.lt_of_le_of_lt (le e) small) clear sum
  exact sum_nonneg fun e he =>
    Rat.mul_nonneg (Rat.intCast_nonneg.2 (this e (List.mem_range.1 he))) (nonneg ..)

end Formal.Bernstein
