import Formal.Bernstein.Trivariate

/-!
# The signs of the Bernstein coefficients

Write a polynomial as a form of its total degree in the four barycentric coordinates. The form's
coefficients are the Bernstein coefficients, up to positive factors. Horner's rule gives its packed
value, with 1 for the first coordinate and powers of two for the others.
-/
namespace Formal.Bernstein

/-- A packed linear form: `low + (middle + high * 2 ^ farShift) * 2 ^ nearShift`. -/
structure Linear where
  low : Nat
  middle : Nat
  high : Nat
  nearShift : Nat
  farShift : Nat

namespace Linear

/-- The packed form is mostly zeros, so this is much faster than one long multiplication. -/
def times (f : Linear) (n : Nat) : Nat :=
  (f.low.mul n).add
    (((f.middle.mul n).add ((f.high.mul n).shiftLeft f.farShift)).shiftLeft f.nearShift)

def timesInt (f : Linear) : Int → Int
  | .ofNat n => .ofNat (f.times n)
  | .negSucc n => -.ofNat (f.times (n.add 1))

def packed (f : Linear) : Int := f.low + (f.middle + f.high * 2 ^ f.farShift) * 2 ^ f.nearShift

theorem times_eq (f : Linear) (n : Nat) : (f.times n : Int) = f.packed * n := by
  simp [times, packed, Nat.shiftLeft_eq]; grind

theorem timesInt_eq (f : Linear) (V : Int) : f.timesInt V = f.packed * V := by
  cases V <;> simp [timesInt, times_eq, Int.negSucc_eq, Int.mul_neg]

end Linear

/-- For each degree `e` from the given one down to 0, the list of the `z ^ k * unit ^ (e - k)` with
`k ≤ e` and `k ≤ cap`. -/
def powers (unit z : Linear) (cap : Nat) : Nat → List (List Nat)
  | 0 => [[1]]
  | degree + 1 =>
    let lower := powers unit z cap degree
    let last := lower.headD []
    (unit.times (last.headD 0) :: (last.take cap).map z.times) :: lower

/-- `plus - minus`, and the dot product. -/
def dot : List Int → List Nat → (plus minus : Nat) → Int
  | .ofNat c :: cs, n :: ns, plus, minus => dot cs ns (plus.add (c.mul n)) minus
  | .negSucc c :: cs, n :: ns, plus, minus => dot cs ns plus (minus.add ((c.add 1).mul n))
  | _, _, plus, minus => .ofNat plus - .ofNat minus

/-- Horner's rule, in which each further coefficient has a degree that is lower by one. -/
def descend {α : Type} (inner : α → List (List Nat) → Int) (f : Linear) :
    List α → List (List Nat) → Int
  | [], _ => 0
  | c :: rest, table => inner c table + f.timesInt (descend inner f rest table.tail)

def Simplex.linear (S : Simplex) (width n : Nat) (f : Vertex → Nat) : Linear :=
  ⟨f S.v0 + f S.v1 <<< width, f S.v2, f S.v3, width * n, width * (n * (n - 1))⟩

def Simplex.sum (S : Simplex) (f : Vertex → Nat) : Nat := f S.v0 + f S.v1 + f S.v2 + f S.v3

/-- What all leaves need to know about a polynomial. -/
structure Measured where
  coefficients : Trivariate
  degree : Nat
  zDegree : Nat
  norm : Nat

def Trivariate.measure (P : Trivariate) : Measured :=
  ⟨P, order (order List.length) P - 1, greatest (greatest List.length) P - 1, P.norm⟩

/-- Whether no Bernstein coefficient on the simplex is negative. -/
def Measured.isOk (P : Measured) (S : Simplex) : Bool :=
  let size := max (max (S.sum (·.unit)) (S.sum (·.x))) (max (S.sum (·.y)) (S.sum (·.z)))
  -- No coefficient of the form is as large as `2 ^ bits`.
  let bits := (P.norm * size ^ P.degree).log2 + 1
  let n := P.degree + 1
  let linear := S.linear (bits + 1) n
  match descend (descend (fun row table => dot row (table.headD []) 0 0) (linear (·.y)))
    (linear (·.x))
    P.coefficients (powers (linear (·.unit)) (linear (·.z)) P.zDegree P.degree) with
  | .ofNat packed => (packed &&& signMask bits (n * (n * n))).beq 0
  | .negSucc _ => false

/-! ## Soundness -/

/-- The monomials of one degree in the four weights. -/
def OfDegree (width n : Nat) (weight : Nat → Rat) (degree : Nat) (K : Int) (m : Rat) : Prop :=
  ∃ l i j k, l + i + j + k = degree ∧ K = 2 ^ (width * (i + n * (j + n * k))) ∧
    m = weight 0 ^ l * weight 1 ^ i * weight 2 ^ j * weight 3 ^ k

section
variable {width n size : Nat} {weight : Nat → Rat}

local notation "Form" => OfDegree width n weight

theorem packs_linear (S : Simplex) (f : Vertex → Nat) (le : S.sum f ≤ size) :
    Packs (Form 1) size (S.linear width n f).packed (S.mix weight f) := by
  have term (c l i j k : Nat) (h : l + i + j + k = 1) :=
    Packs.single (A := Form 1) c ⟨l, i, j, k, h, rfl, rfl⟩
  refine ((((term (f S.v0) 1 0 0 0 rfl).add (term (f S.v1) 0 1 0 0 rfl)).add
    (term (f S.v2) 0 0 1 0 rfl)).add (term (f S.v3) 0 0 0 1 rfl)).congr le ?_ ?_
  · have : width * (n * n) = width * (n * (n - 1)) + width * n := by cases n <;> grind
    simp [Simplex.linear, Linear.packed, Nat.shiftLeft_eq, this, Int.pow_add, Int.add_mul,
      Int.mul_assoc, Int.add_assoc]
  · simp [Simplex.mix, Rat.intCast_natCast, Rat.mul_comm]

theorem Packs.raise {U V : Int} {u v : Rat} {b e : Nat} (h : Packs (Form 1) size U u)
    (h' : Packs (Form e) (b * size ^ e) V v) :
    Packs (Form (e + 1)) (b * size ^ (e + 1)) (U * V) (u * v) := by
  refine (h.mul h' ?_).congr (Nat.le_of_eq (by grind)) rfl rfl
  rintro _ _ _ _ ⟨l, i, j, k, h, rfl, rfl⟩ ⟨l', i', j', k', h', rfl, rfl⟩
  refine ⟨l + l', i + i', j + j', k + k', by omega, ?_, ?_⟩
  · rw [← Int.pow_add]; congr 1; clear h h'; grind
  · simp only [Lean.Grind.Semiring.pow_add, Rat.mul_assoc, Lean.Grind.CommSemiring.mul_left_comm]

variable {unit z : Linear} {pz : Rat} {cap : Nat}

theorem packs_powers (hUnit : Packs (Form 1) size unit.packed 1)
    (hz : Packs (Form 1) size z.packed pz) (e k : Nat) (le : k ≤ e) (capped : k ≤ cap) :
    ∃ V : Nat, ((powers unit z cap e).headD [])[k]? = some V ∧
      Packs (Form e) (1 * size ^ e) V (pz ^ k) := by
  induction e generalizing k with
  | zero =>
    obtain rfl : k = 0 := by omega
    exact ⟨1, rfl, by simpa using Packs.single (A := Form 0) 1 ⟨0, 0, 0, 0, rfl, rfl, rfl⟩⟩
  | succ e ih =>
    obtain ⟨V, found, h⟩ := ih (k - 1) (by omega) (by omega)
    simp only [powers, List.headD_cons]
    generalize (powers unit z cap e).headD [] = last at found
    cases k with
    | zero =>
      exact ⟨unit.times V, by simp [List.head?_eq_getElem?, found],
        (hUnit.raise h).congr (Nat.le_refl _) (unit.times_eq V).symm (by simp)⟩
    | succ k =>
      exact ⟨z.times V, by simp_all [show k < cap from capped],
        (hz.raise h).congr (Nat.le_refl _) (z.times_eq V).symm (by simp; grind)⟩

theorem packs_dot {A : Int → Rat → Prop} {b : Nat} (row : List Int) (list : List Nat) (u : Rat)
    (plus minus : Nat)
    (h : ∀ k < row.length, ∃ V : Nat, list[k]? = some V ∧ Packs A b V (u * pz ^ k)) :
    Packs A (total Int.natAbs row * b) (dot row list plus minus - (plus - minus))
      (u * horner Int.cast pz row) := by
  induction row generalizing list u plus minus with
  | nil => simpa [dot, horner] using Packs.zero _
  | cons c row ih =>
    obtain ⟨V, found, first⟩ := h 0 (by simp)
    obtain _ | ⟨W, list⟩ := list <;> cases found
    have rest plus minus := (first.smul c).add <| ih list (u * pz) plus minus fun k hk => by
      simpa [Rat.pow_succ, Rat.mul_assoc, Rat.mul_comm pz] using h (k + 1) (by simpa)
    clear ih h
    cases c with
    | ofNat c =>
      exact (rest (plus + c * V) minus).congr (by simp [total, Nat.add_mul])
        (by simp [dot]; omega) (by simp only [horner]; grind)
    | negSucc c =>
      exact (rest plus (minus + (c + 1) * V)).congr (by simp [total, Nat.add_mul])
        (by simp only [dot, Nat.add_eq, Nat.mul_eq]; grind) (by simp only [horner]; grind)

theorem packs_descend {α : Type} {inner : α → List (List Nat) → Int} {norm measure : α → Nat}
    {value : α → Rat} {f : Linear} {u : Rat} (hf : Packs (Form 1) size f.packed u) (list : List α)
    (h : ∀ c ∈ list, ∀ e, measure c ≤ e + 1 →
      Packs (Form e) (norm c * size ^ e) (inner c (powers unit z cap e)) (value c))
    (e : Nat) (fits : order measure list ≤ e + 1) :
    Packs (Form e) (total norm list * size ^ e) (descend inner f list (powers unit z cap e))
      (horner value u list) := by
  induction list generalizing e with
  | nil => exact .zero _
  | cons c rest ih =>
    rw [order] at fits
    rw [total, descend, horner, Nat.add_eq, Nat.add_mul, Linear.timesInt_eq]
    refine (h c (by simp) e (by omega)).add ?_
    match e, rest with
    | e + 1, rest => exact hf.raise (ih (fun c mem => h c (by simp [mem])) e (by omega))
    | 0, [] => simpa [descend, horner] using Packs.zero _
    | 0, _ :: _ => rw [order] at fits; omega

end

theorem nonneg_of_isOk {P : Trivariate} {S : Simplex} {p : Point} (h : P.measure.isOk S = true)
    (holds : S.Holds p) : 0 ≤ P.at p := by
  obtain ⟨weight, weighs⟩ := holds
  unfold Measured.isOk at h
  extract_lets size bits n linear at h
  have form (f) (le : S.sum f ≤ size) :=
    packs_linear (width := bits + 1) (n := n) (weight := weight) S f le
  have table := packs_powers (cap := P.measure.zDegree) (weighs.unit ▸ form (·.unit) (by omega))
    (weighs.z ▸ form (·.z) (by omega))
  have packs := packs_descend (weighs.x ▸ form (·.x) (by omega)) P
    (fun plane inP => packs_descend (weighs.y ▸ form (·.y) (by omega)) plane
      (inner := fun row table => dot row (table.headD []) 0 0) (measure := List.length)
      (norm := total Int.natAbs) (value := horner Int.cast p.z) (unit := linear (·.unit))
      (z := linear (·.z)) (cap := P.measure.zDegree) fun row inPlane e fits => by
        have := Nat.le_trans (le_greatest List.length inPlane)
          (le_greatest (greatest List.length) inP)
        refine (packs_dot (pz := p.z) (b := size ^ e) row _ 1 0 0 fun k hk => ?_).congr
          (Nat.le_refl _) (Int.sub_zero _) (Rat.one_mul _)
        simpa only [Nat.one_mul, Rat.one_mul] using
          table e k (by omega) (by simp only [Trivariate.measure]; omega))
    P.measure.degree (by simp only [Trivariate.measure]; omega)
  split at h
  next packed same =>
    have power i k := Rat.pow_nonneg (n := k) (weighs.nonneg i)
    refine (packs.congr (Nat.le_refl _) same rfl).nonneg (bits := bits) Nat.lt_log2_self
      (Nat.eq_of_beq_eq_true h) (fun i j k =>
        weight 0 ^ (P.measure.degree - (i + j + k)) * weight 1 ^ i * weight 2 ^ j * weight 3 ^ k)
      (fun i j k => Rat.mul_nonneg (Rat.mul_nonneg (Rat.mul_nonneg (power 0 _) (power 1 i))
        (power 2 j)) (power 3 k)) ?_
    rintro _ _ ⟨l, i, j, k, sum, rfl, rfl⟩
    exact ⟨i, j, k, by omega, by omega, by omega, rfl, by congr; omega⟩
  next => cases h

end Formal.Bernstein
