import Formal.Bernstein.Trivariate

/-! # Rational polynomials in one variable, and their multiples with integer coefficients -/
namespace Formal.Bernstein

/-- The constant term comes first. -/
abbrev Poly := List Rat

namespace Poly

@[simp] theorem at_nil (y : Rat) : polynomialAt [] y = 0 := rfl

@[simp] theorem at_cons (a : Rat) (p : Poly) (y : Rat) :
    polynomialAt (a :: p) y = a + y * polynomialAt p y := rfl

def add : Poly → Poly → Poly
  | [], q => q
  | p, [] => p
  | a :: p, b :: q => (a + b) :: add p q

def scale (c : Rat) (p : Poly) : Poly := p.map (c * ·)

def sub (p q : Poly) : Poly := add p (scale (-1) q)

def mul : Poly → Poly → Poly
  | [], _ => []
  | a :: p, q => add (scale a q) (0 :: mul p q)

def sum {ι : Type} (list : List ι) (f : ι → Poly) : Poly := list.foldr (fun x => add (f x)) []

/-- Drops the zeros at the end. -/
def trim : Poly → Poly
  | [] => []
  | a :: p => match trim p with
    | [] => if a = 0 then [] else [a]
    | rest => a :: rest

variable (p q : Poly) (y : Rat)

@[simp] theorem at_add : polynomialAt (add p q) y = polynomialAt p y + polynomialAt q y := by
  fun_induction add p q <;> simp only [at_nil, at_cons] <;> grind

@[simp] theorem at_scale (c : Rat) : polynomialAt (scale c p) y = c * polynomialAt p y := by
  induction p <;> simp_all [scale]; grind

@[simp] theorem at_sub : polynomialAt (sub p q) y = polynomialAt p y - polynomialAt q y := by
  simp only [sub, at_add, at_scale]; grind

@[simp] theorem at_mul : polynomialAt (mul p q) y = polynomialAt p y * polynomialAt q y := by
  induction p <;> simp [mul, *]; grind

@[simp] theorem at_sum {ι : Type} (list : List ι) (f : ι → Poly) :
    polynomialAt (sum list f) y = ∑ x ∈ list, polynomialAt (f x) y := by
  induction list <;> simp_all [sum]

@[simp] theorem at_trim : polynomialAt (trim p) y = polynomialAt p y := by
  induction p with
  | nil => rfl
  | cons a p ih => rw [at_cons, ← ih, trim]; grind [at_nil, at_cons]

end Poly

def commonDenominator (numbers : List Rat) : Nat := numbers.foldr (fun a => Nat.lcm a.den) 1

theorem commonDenominator_pos (numbers : List Rat) : (0 : Rat) < commonDenominator numbers := by
  refine Rat.natCast_pos.2 ?_
  induction numbers with
  | nil => decide
  | cons a _ ih => exact Nat.lcm_pos a.den_pos ih

/-- `scale * a`, if that is an integer. -/
def scaled (scale : Nat) (a : Rat) : Int := a.num * (scale / a.den : Nat)

theorem scaled_eq {numbers : List Rat} {a : Rat} (mem : a ∈ numbers) :
    (scaled (commonDenominator numbers) a : Rat) = commonDenominator numbers * a := by
  obtain ⟨k, h⟩ : a.den ∣ commonDenominator numbers := by
    induction mem with
    | head => exact Nat.dvd_lcm_left ..
    | tail _ _ ih => exact Nat.dvd_trans ih (Nat.dvd_lcm_right ..)
  have fraction : a = a.num / a.den := by rw [← Rat.mkRat_eq_div, Rat.mkRat_self]
  have pos : (0 : Rat) < a.den := Rat.natCast_pos.2 a.den_pos
  rw [scaled, h, Nat.mul_div_cancel_left _ a.den_pos, Rat.intCast_mul, Rat.natCast_mul,
    Rat.intCast_natCast]
  generalize (a.num : Rat) = num, (a.den : Rat) = den at *
  grind

theorem horner_scaled {numbers : List Rat} {p : Poly} (sub : ∀ a ∈ p, a ∈ numbers) (y : Rat) :
    horner Int.cast y (p.map (scaled (commonDenominator numbers))) =
      commonDenominator numbers * polynomialAt p y := by
  induction p with
  | nil => simp [horner]
  | cons a p ih =>
    rw [List.forall_mem_cons] at sub
    rw [List.map_cons, horner, scaled_eq sub.1, ih sub.2, Poly.at_cons]; grind

def pack (width : Nat) (coefficients : List Int) : Int :=
  coefficients.foldr (fun c rest => c + (1 <<< width : Nat) * rest) 0

theorem packs_pack (width : Nat) (y : Rat) (list : List Int) {count : Nat}
    (le : list.length ≤ count) :
    Packs (Extended IsOne (2 ^ width) y count) (total Int.natAbs list) (pack width list)
      (horner Int.cast y list) := by
  induction list generalizing count with
  | nil => exact .zero _
  | cons c rest ih =>
    obtain _ | count := count
    · simp at le
    exact ((Packs.constant c).cons (ih (Nat.le_of_succ_le_succ le))).congr (Nat.le_refl _)
      (by simp [pack, Nat.shiftLeft_eq]) rfl

/-- For some polynomials: a factor that makes them integral, and then their greatest norm and
length. -/
structure Extent where
  scale : Nat
  norm : Nat
  length : Nat

def Extent.of (family : List Poly) : Extent :=
  let scale := commonDenominator family.flatten
  ⟨scale, greatest (fun p => total Int.natAbs (p.map (scaled scale))) family,
    greatest List.length family⟩

def Extent.pack (extent : Extent) (width : Nat) (p : Poly) : Int :=
  Bernstein.pack width (p.map (scaled extent.scale))

theorem Extent.packs {family : List Poly} {p : Poly} (mem : p ∈ family) (width : Nat) (y : Rat)
    {count : Nat} (le : (of family).length ≤ count) :
    Packs (Extended IsOne (2 ^ width) y count) (of family).norm ((of family).pack width p)
      ((of family).scale * polynomialAt p y) :=
  (packs_pack width y _ (by simpa using Nat.le_trans (le_greatest List.length mem) le)).congr
    (le_greatest (fun p => total Int.natAbs (p.map (scaled (of family).scale))) mem) rfl
    (horner_scaled (fun _ h => List.mem_flatten_of_mem mem h) y)

end Formal.Bernstein
