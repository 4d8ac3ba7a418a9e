import Formal.Base.Sums
import Formal.RoundingDefinitions

/-! # Means and outcomes of finite distributions -/
namespace Formal

/-- 1 or 0. -/
def indicator (b : Bool) : Rat := if b then 1 else 0

@[simp] theorem indicator_true : indicator true = 1 := rfl

@[simp] theorem indicator_false : indicator false = 0 := rfl

theorem indicator_mul (a b : Bool) : indicator a * indicator b = indicator (a && b) := by
  cases a <;> cases b <;> simp

theorem sum_const_rat {ι : Type} (l : List ι) (a : Rat) : (∑ _ ∈ l, a) = l.length * a := by
  induction l <;> simp [*]; grind

namespace Random
variable {α β : Type} {d : Random α} {p q : α → Prop} {f g : α → Rat}

@[simp] theorem mean_sure (x : α) (f : α → Rat) : (sure x).mean f = f x := by
  simp [mean, sure, Rat.add_zero]

@[simp] theorem mean_andThen (d : Random α) (next : α → Random β) (f : β → Rat) :
    (d.andThen next).mean f = d.mean fun x => (next x).mean f := by
  simp only [mean, andThen, sum_flatMap, sum_map, mul_sum, Rat.mul_assoc]

theorem mean_congr (h : ∀ x, f x = g x) : d.mean f = d.mean g := by rw [funext h]

theorem mean_add (d : Random α) (f g : α → Rat) :
    (d.mean fun x => f x + g x) = d.mean f + d.mean g := by
  simp only [mean, Rat.mul_add, sum_add]

theorem mean_mul (d : Random α) (a : Rat) (f : α → Rat) :
    (d.mean fun x => a * f x) = a * d.mean f := by
  simp only [mean, mul_sum]; exact sum_congr fun _ _ => by grind

theorem mean_sum (d : Random α) (l : List β) (f : α → β → Rat) :
    (d.mean fun x => ∑ v ∈ l, f x v) = ∑ v ∈ l, d.mean (f · v) := by
  simp only [mean, mul_sum]; exact sum_comm ..

theorem IsDistribution.mean_const (h : d.IsDistribution) (a : Rat) : (d.mean fun _ => a) = a := by
  rw [mean, ← sum_mul, h.2, Rat.one_mul]

theorem IsDistribution.mean_le (h : d.IsDistribution) (le : d.Always fun x => f x ≤ g x) :
    d.mean f ≤ d.mean g :=
  sum_le_sum fun entry mem => by
    by_cases positive : 0 < entry.1
    · exact Rat.mul_le_mul_of_nonneg_left (le entry mem positive) (h.1 entry mem)
    · have := h.1 entry mem
      rw [show entry.1 = 0 by grind, Rat.zero_mul, Rat.zero_mul]; exact Rat.le_refl

/-- A distribution, all of whose possible outcomes have the property. -/
structure Yields (d : Random α) (p : α → Prop) : Prop where
  isDistribution : d.IsDistribution
  always : d.Always p

theorem Yields.mono (h : d.Yields p) (imp : ∀ x, p x → q x) : d.Yields q :=
  ⟨h.1, fun entry mem positive => imp _ (h.2 entry mem positive)⟩

theorem Yields.and (h : d.Yields p) (other : d.Always q) : d.Yields fun x => p x ∧ q x :=
  ⟨h.1, fun entry mem positive => ⟨h.2 entry mem positive, other entry mem positive⟩⟩

theorem Yields.mean_le (h : d.Yields p) (le : ∀ x, p x → f x ≤ g x) : d.mean f ≤ d.mean g :=
  h.1.mean_le (h.mono le).2

theorem Yields.mean_eq (h : d.Yields p) (eq : ∀ x, p x → f x = g x) : d.mean f = d.mean g :=
  Rat.le_antisymm (h.mean_le (by grind)) (h.mean_le (by grind))

theorem Yields.exists_le_mean (h : d.Yields p) (f : α → Rat) : ∃ x, p x ∧ f x ≤ d.mean f := by
  refine Classical.byContradiction fun none => ?_
  have above : ∀ entry ∈ d, 0 < entry.1 → 0 < entry.1 * (f entry.2 - d.mean f) :=
    fun entry mem positive => Rat.mul_pos positive (by have := h.2 entry mem positive; grind)
  have total : (∑ entry ∈ d, entry.1 * (f entry.2 + -d.mean f)) = 0 := by
    refine (mean_add d f fun _ => -d.mean f).trans ?_
    rw [h.1.mean_const]; grind
  simp only [← Rat.sub_eq_add_neg] at total
  have empty : (∑ entry ∈ d, entry.1) ≤ 0 := sum_nonpos fun entry mem => by
    have := total ▸ single_le_sum (f := fun entry : Rat × α => entry.1 * (f entry.2 - d.mean f))
      (fun other mem => by
        by_cases zero : other.1 = 0
        · simp [zero]
        · exact Rat.le_of_lt (above other mem (by have := h.1.1 other mem; grind))) mem
    have := above entry mem; grind
  rw [h.1.2] at empty; exact absurd empty (by decide)

theorem yields_sure {x : α} (h : p x) : (sure x).Yields p :=
  ⟨⟨by simp [sure]; decide, by simp [sure, Rat.add_zero]⟩, by simp [Always, sure, h]⟩

theorem Yields.andThen {next : α → Random β} {q : β → Prop} (h : d.Yields p)
    (step : ∀ x, p x → (next x).Yields q) : (d.andThen next).Yields q := by
  have each : ∀ entry ∈ d.andThen next, 0 ≤ entry.1 ∧ (0 < entry.1 → q entry.2) := by
    simp only [Random.andThen, List.mem_flatMap, List.mem_map]
    rintro _ ⟨first, mem, second, memNext, rfl⟩
    have nonneg := h.1.1 first mem
    by_cases positive : 0 < first.1
    · have later := step _ (h.2 first mem positive)
      exact ⟨Rat.mul_nonneg nonneg (later.1.1 second memNext), fun both =>
        later.2 second memNext ((Rat.mul_pos_iff_of_pos_left positive).1 both)⟩
    · simp [show first.1 = 0 by grind]
  have total : ((d.andThen next).mean fun _ => 1) = 1 := by
    rw [mean_andThen, h.mean_eq fun x hx => (step x hx).1.mean_const 1, h.1.mean_const]
  exact ⟨⟨fun entry mem => (each entry mem).1, by simpa only [mean, Rat.mul_one] using total⟩,
    fun entry mem => (each entry mem).2⟩

theorem one_div_natCast_nonneg (n : Nat) : (0 : Rat) ≤ 1 / n := by
  rw [Rat.div_def, Rat.one_mul]
  exact Lean.Grind.Field.IsOrdered.inv_nonneg_iff.2 Rat.natCast_nonneg

theorem yields_uniform {l : List α} (nonempty : l ≠ []) : (uniform l).Yields (· ∈ l) := by
  refine ⟨⟨List.forall_mem_map.2 fun _ _ => one_div_natCast_nonneg _, ?_⟩,
    List.forall_mem_map.2 fun _ mem _ => mem⟩
  have : (l.length : Rat) ≠ 0 := by simpa using nonempty
  simp only [uniform, sum_map, sum_const_rat]; grind

theorem mean_uniform (l : List α) (f : α → Rat) :
    (uniform l).mean f = 1 / l.length * sumOver l f := by
  simp only [mean, uniform, sum_map, mul_sum]

/-! ## Coins -/
variable {chance : Nat → Rat} {l : List Nat} {v w : Nat}

theorem yields_coins (h : ∀ v ∈ l, 0 ≤ chance v ∧ chance v ≤ 1) :
    (coins chance l).Yields fun S => ∀ v, S v → v ∈ l ∧ 0 < chance v := by
  induction l with
  | nil => exact yields_sure (by simp)
  | cons a l ih =>
    have ⟨first, others⟩ := List.forall_mem_cons.1 h
    have coin : Yields [(chance a, true), (1 - chance a, false)] fun b => b → 0 < chance a :=
      ⟨⟨by simp; grind, by simp; grind⟩, by simp [Always]⟩
    exact coin.andThen fun _ _ => (ih others).andThen fun _ _ => yields_sure (by grind)

theorem mean_coins_cons (a : Nat) (f : VertexSet → Rat) : (coins chance (a :: l)).mean f =
    chance a * (coins chance l).mean (fun S => f fun x => if x = a then true else S x) +
    (1 - chance a) * (coins chance l).mean fun S => f fun x => if x = a then false else S x := by
  simp only [coins, mean_andThen, mean_sure]
  rw [mean, sum_cons, sum_cons, sum_nil, Rat.add_zero]

theorem mean_coins_const (a : Rat) : ((coins chance l).mean fun _ => a) = a := by
  induction l with
  | nil => exact mean_sure ..
  | cons _ _ ih => rw [mean_coins_cons, ih]; grind

theorem mean_coin (mem : v ∈ l) : ((coins chance l).mean fun S => indicator (S v)) = chance v := by
  induction l with
  | nil => simp at mem
  | cons a l ih =>
    rw [mean_coins_cons]
    by_cases same : v = a
    · simp [same, mean_coins_const, Rat.add_zero]
    · simp only [if_neg same, ih (by simpa [same] using mem)]; grind

theorem mean_two_coins (hv : v ∈ l) (hw : w ∈ l) (ne : v ≠ w) :
    ((coins chance l).mean fun S => indicator (S v) * indicator (S w)) = chance v * chance w := by
  induction l with
  | nil => simp at hv
  | cons a l ih =>
    rw [mean_coins_cons]
    by_cases first : v = a <;> by_cases second : w = a <;>
      simp only [List.mem_cons, first, second, false_or] at hv hw
    · omega
    · simp [first, second, mean_coins_const, mean_coin hw, Rat.add_zero]
    · simp [first, second, mean_coins_const, mean_coin hv, Rat.add_zero, Rat.mul_comm]
    · simp only [if_neg first, if_neg second, ih hv hw]; grind

end Random
end Formal
