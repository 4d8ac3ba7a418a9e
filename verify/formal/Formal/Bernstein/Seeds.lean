import Formal.Bernstein.Pieces

/-! # The condition on seeds -/
namespace Formal
open Bernstein

/-- The least start of a piece on which `f` is not identically 0, or 1 if there is none. -/
def Bernstein.onset (f : Piecewise) : List Place → Rat
  | [] => 1
  | place :: rest =>
    if (place.part f).trim = [] then onset f rest else min place.start (onset f rest)

theorem Bernstein.onset_le {f : Piecewise} {list : List Place} {place : Place} {y : Rat}
    (mem : place ∈ list) (pos : 0 < polynomialAt (place.part f) y) :
    onset f list ≤ place.start := by
  have : (place.part f).trim ≠ [] := fun zero => by
    rw [← Poly.at_trim, zero] at pos; exact Rat.lt_irrefl pos
  clear pos
  induction list <;> grind [onset]

/-- The condition of `docs/theorem.md`. It is only meant for a rule whose pieces are in order and
have no jumps, and any other rule fails. -/
def Rule.passesSeedTest (rule : Rule) : Bool :=
  (checkPieces rule).isOk && rule.pivotRules.all fun r =>
    1 / 2 ≤ onset r.p0 (places rule) ∧ 1 ≤ onset r.p0 (places rule) + onset r.p1 (places rule)

theorem Rule.respectsSeeds_of_test {rule : Rule} (h : rule.passesSeedTest = true) :
    rule.RespectsSeeds := by
  simp only [passesSeedTest, Bool.and_eq_true, List.all_eq_true, decide_eq_true_eq] at h
  have sound := fact_of_isOk _ h.1
  intro r known
  obtain ⟨half, sum⟩ := h.2 r known
  clear h
  refine ⟨_, _, half, sum, fun e feasible => ?_⟩
  have starts {f place} (known : f ∈ functions rule) (mem : place ∈ places rule) sign holds
      (pos : 0 < rule.on f e) : onset f (places rule) ≤ place.start :=
    onset_le mem (sound.on_eq mem sign holds known ▸ pos)
  have weak {f} (known : f ∈ functions rule) (pos : 0 < rule.on f e) :
      onset f (places rule) ≤ e.y :=
    let ⟨_, mem, sign, holds⟩ := sound.cover feasible
    Rat.le_trans (starts known mem sign holds pos) holds.1
  have ⟨known0, known1⟩ : r.p0 ∈ functions rule ∧ r.p1 ∈ functions rule := by
    clear starts weak; grind [functions]
  refine ⟨fun pos => ?_, weak known1⟩
  -- The value is positive, so it also lies on a piece that starts before it.
  obtain ⟨place, mem, sign, low, high⟩ := sound.below e.isPositive (y := e.y)
    (by have := weak known0 pos; clear starts weak; grind) feasible.2
  exact Std.lt_of_le_of_lt (starts known0 mem sign ⟨Rat.le_of_lt low, high⟩ pos) low

end Formal
