import Formal.Bernstein.Polynomials

/-! # Limits over the rationals: what holds for all small ε > 0 -/
namespace Formal.Bernstein

def Soon (p : Rat → Prop) : Prop := ∃ δ : Rat, 0 < δ ∧ ∀ ε, 0 < ε → ε < δ → p ε

namespace Soon
variable {p q : Rat → Prop}

theorem mono (h : Soon p) (imp : ∀ ε, 0 < ε → p ε → q ε) : Soon q :=
  let ⟨δ, pos, h⟩ := h
  ⟨δ, pos, fun ε low high => imp ε low (h ε low high)⟩

theorem and : Soon p → Soon q → Soon fun ε => p ε ∧ q ε
  | ⟨δ, _, hp⟩, ⟨δ', _, hq⟩ =>
    ⟨min δ δ', by grind, fun ε low _ => ⟨hp ε low (by grind), hq ε low (by grind)⟩⟩

theorem some : Soon p → ∃ ε, p ε
  | ⟨δ, _, h⟩ => ⟨δ / 2, h _ (by grind) (by grind)⟩

theorem below_one : Soon (· < 1) := ⟨1, by decide, fun _ _ => id⟩

end Soon

def IsPolynomial (f : Rat → Rat) : Prop := ∃ p : Poly, ∀ ε, f ε = polynomialAt p ε

namespace IsPolynomial
variable {f g : Rat → Rat}

theorem const (c : Rat) : IsPolynomial fun _ => c := ⟨[c], by simp [Rat.add_zero]⟩

theorem add : IsPolynomial f → IsPolynomial g → IsPolynomial fun ε => f ε + g ε
  | ⟨p, hp⟩, ⟨q, hq⟩ => ⟨p.add q, by simp [hp, hq]⟩

theorem mul : IsPolynomial f → IsPolynomial g → IsPolynomial fun ε => f ε * g ε
  | ⟨p, hp⟩, ⟨q, hq⟩ => ⟨p.mul q, by simp [hp, hq]⟩

theorem sum {ι : Type} {f : ι → Rat → Rat} (list : List ι) (h : ∀ x, IsPolynomial (f x)) :
    IsPolynomial fun ε => ∑ x ∈ list, f x ε := by
  induction list with
  | nil => exact const 0
  | cons x _ ih => simpa only [sum_cons] using (h x).add ih

theorem comp (h : IsPolynomial f) (p : Poly) : IsPolynomial fun ε => polynomialAt p (f ε) := by
  induction p with
  | nil => exact const 0
  | cons a _ ih => exact (const a).add (h.mul ih)

theorem soon_lt (h : IsPolynomial f) {c : Rat} (lt : f 0 < c) : Soon (f · < c) := by
  obtain ⟨p, h⟩ := h
  simp only [h] at lt ⊢
  clear h
  induction p generalizing c with
  | nil => exact Soon.below_one.mono fun _ _ _ => lt
  | cons a p ih =>
    obtain ⟨top, pos, above⟩ : ∃ top, 0 < top ∧ polynomialAt p 0 < top :=
      ⟨max 0 (polynomialAt p 0) + 1, by grind⟩
    rw [Poly.at_cons, Rat.zero_mul, Rat.add_zero] at lt
    have small : Soon fun ε => ε * top < c - a :=
      ⟨(c - a) / top, (Rat.lt_div_iff pos).2 (by grind), fun _ _ => (Rat.lt_div_iff pos).1⟩
    refine ((ih above).and small).mono fun ε pos h => ?_
    have := Rat.mul_lt_mul_of_pos_left h.1 pos
    rw [Poly.at_cons]; grind

theorem nonneg_of_soon (h : IsPolynomial f) (soon : Soon (0 ≤ f ·)) : 0 ≤ f 0 :=
  Rat.not_lt.1 fun negative =>
    let ⟨_, lt, le⟩ := ((h.soon_lt negative).and soon).some
    Rat.not_le.2 lt le

end IsPolynomial

/-- From `a`, the share `ε` of the way to `b`. -/
def move (a b ε : Rat) : Rat := a + ε * (b - a)

theorem move_zero (a b : Rat) : move a b 0 = a := by rw [move, Rat.zero_mul, Rat.add_zero]

theorem isPolynomial_move (a b : Rat) : IsPolynomial (move a b) :=
  ⟨[a, b - a], by simp [move, Rat.add_zero]⟩

theorem soon_move_lt {a c : Rat} (b : Rat) (lt : a < c) : Soon (move a b · < c) :=
  (isPolynomial_move a b).soon_lt (by rwa [move_zero])

theorem soon_lt_move {a c : Rat} (b : Rat) (lt : c < a) : Soon (c < move a b ·) :=
  (soon_move_lt (-b) (Rat.neg_lt_neg lt)).mono (by grind [move])

theorem soon_move_pos {a b : Rat} (ha : 0 ≤ a) (hb : 0 < b) : Soon (0 < move a b ·) :=
  Soon.below_one.mono fun ε pos lt => by
    have := Rat.mul_pos pos hb
    have := Rat.mul_nonneg (a := 1 - ε) (by grind) ha
    grind [move]

theorem soon_move_ne (a : Rat) {b : Rat} (hb : b ≠ 0) : Soon (move a b · ≠ 0) := by
  obtain h | rfl | h : a < 0 ∨ a = 0 ∨ 0 < a := by grind
  · exact (soon_move_lt b h).mono fun _ _ => Rat.ne_of_lt
  · exact Soon.below_one.mono fun ε pos _ => by
      have := mt Rat.mul_eq_zero.1 (not_or.2 ⟨Rat.ne_of_gt pos, hb⟩); grind [move]
  · exact (soon_lt_move b h).mono fun _ _ => Rat.ne_of_gt

end Formal.Bernstein
