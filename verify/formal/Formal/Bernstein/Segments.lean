import Formal.Bernstein.Leaf
import Formal.Bernstein.Terms

/-! # The `piece` blocks: the range of the chances, and D ≥ V for pairs -/
namespace Formal.Bernstein

/-- The piece, as a simplex on the z axis. -/
def Interval.segment (i : Interval) (unit : Nat) : Simplex :=
  ⟨⟨unit, 0, 0, i.start⟩, ⟨unit, 0, 0, i.stop⟩, .absent, .absent⟩

def Place.Nonneg (place : Place) (p : Poly) : Prop := ∀ y, place.Holds y → 0 ≤ polynomialAt p y

variable {rule : Rule}

def checkSegment (sound : HasSoundPieces rule) {place : Place} (mem : place ∈ places rule)
    (p : Poly) (tree : Subdivision) (what : String) : Check (Fact (place.Nonneg p)) := do
  let P : Trivariate := [[p.trim.map (scaled (commonDenominator p.trim))]]
  let root := (place.interval (unitOf rule)).segment (unitOf rule)
  let ⟨h⟩ ← require (covers P.measure.isOk (fun _ => false) tree root)
    s!"{place.name}: the tree does not show that {what}"
  return ⟨fun y holds => by
    obtain ⟨r, low, high, same⟩ := sound.locate mem holds
    have inverse : (unitOf rule : Rat)⁻¹ * unitOf rule = 1 :=
      Rat.inv_mul_cancel _ (Rat.ne_of_gt (commonDenominator_pos _))
    generalize (unitOf rule : Rat)⁻¹ = top at *
    obtain ⟨leaf, holds, ok | out⟩ := exists_leaf h (p := ⟨0, 0, y⟩) <| by
      refine ⟨fun i => if i = 0 then top - r else r, by grind, ?_, ?_, ?_, ?_⟩ <;>
        simp [root, Simplex.mix, Interval.segment, Vertex.absent] <;> grind
    · refine Rat.le_of_mul_le_mul_left ?_ (commonDenominator_pos p.trim)
      simpa [P, Trivariate.at, horner, horner_scaled (fun _ => id), Rat.add_zero] using
        nonneg_of_isOk ok holds
    · cases out⟩

/-- Checks each element with its own part of the proof. -/
def requirePaired {ι κ : Type} {p : ι → Prop} (list : List ι) (parts : List κ) (what : String)
    (check : (x : ι) → x ∈ list → κ → Check (Fact (p x))) : Check (Fact (∀ x ∈ list, p x)) := do
  let ⟨same⟩ ← require (parts.length = list.length)
    s!"{what}: expected {list.length}, found {parts.length}"
  let ⟨h⟩ ← requireAll (list.attach.zip parts) (p := fun entry => p entry.1.1) fun entry =>
    check entry.1.1 entry.1.2 entry.2
  return ⟨fun x mem => by
    have := List.mem_attach list ⟨x, mem⟩
    rw [← List.map_fst_zip (l₁ := list.attach) (l₂ := parts) (by simp [same])] at this
    obtain ⟨entry, inZip, first⟩ := List.mem_map.1 this
    simpa [first] using h entry inZip⟩

def Place.IsChance (place : Place) (f : Piecewise) : Prop :=
  place.Nonneg (place.part f) ∧ place.Nonneg (.sub [1] (place.part f))

structure Place.Passes (rule : Rule) (place : Place) : Prop where
  chances : ∀ r ∈ rule.pivotRules, place.IsChance r.p0 ∧ place.IsChance r.p1
  pair : place.Nonneg (pairPoly rule place)

def checkPlace (sound : HasSoundPieces rule) (place : Place) (mem : place ∈ places rule)
    (proof : PieceProof) : Check (Fact (place.Passes rule)) := do
  let check := checkSegment sound mem
  let ⟨chances⟩ ← requirePaired rule.pivotRules proof.chances s!"{place.name}: lines of chances"
    (p := fun r => place.IsChance r.p0 ∧ place.IsChance r.p1) fun r _ trees => do
    let [first, second, third, fourth] := trees | reject s!"{place.name}: chances need four trees"
    let ⟨low0⟩ ← check (place.part r.p0) first "p0 is at least 0"
    let ⟨high0⟩ ← check (.sub [1] (place.part r.p0)) second "p0 is at most 1"
    let ⟨low1⟩ ← check (place.part r.p1) third "p1 is at least 0"
    let ⟨high1⟩ ← check (.sub [1] (place.part r.p1)) fourth "p1 is at most 1"
    return ⟨⟨low0, high0⟩, low1, high1⟩
  let ⟨pair⟩ ← check (pairPoly rule place) proof.pair "D is at least V for a pair"
  return ⟨chances, pair⟩

/-- All that is checked before the boxes. -/
structure IsSoundOnPairs (rule : Rule) : Prop where
  pieces : HasSoundPieces rule
  wellFormed : rule.IsWellFormed
  pairs : ∀ e : Edge, e.IsFeasible → 0 ≤ rule.pairSlack e

theorem chances_in_range (sound : HasSoundPieces rule)
    (passes : ∀ place ∈ places rule, place.Passes rule)
    (r : PivotRule) (known : r ∈ rule.pivotRules) (e : Edge) (feasible : e.IsFeasible) :
    0 ≤ rule.on r.p0 e ∧ rule.on r.p0 e ≤ 1 ∧ 0 ≤ rule.on r.p1 e ∧ rule.on r.p1 e ≤ 1 := by
  obtain ⟨place, mem, sign, holds⟩ := sound.cover feasible
  have describes := sound.describes mem sign holds feasible
  have le_one {f} (h : place.IsChance f) : polynomialAt (place.part f) e.y ≤ 1 :=
    (Rat.le_iff_sub_nonneg ..).2 (by simpa [Rat.add_zero] using h.2 _ holds)
  obtain ⟨h0, h1⟩ := (passes place mem).chances r known
  rw [← describes.p0 known, ← describes.p1 known]
  exact ⟨h0.1 _ holds, le_one h0, h1.1 _ holds, le_one h1⟩

def checkPairs (rule : Rule) (proofs : List PieceProof) : Check (Fact (IsSoundOnPairs rule)) := do
  let ⟨omega⟩ ← require (0 ≤ rule.omega ∧ rule.omega < 1) "omega must be at least 0 and below 1"
  let ⟨weights⟩ ← require
    ((∀ r ∈ rule.pivotRules, 0 ≤ r.weight) ∧ (∑ r ∈ rule.pivotRules, r.weight) = 1)
    "the weights of the pivot rules must be at least 0 and sum to 1"
  let ⟨squares⟩ ← require (∀ s ∈ rule.squares, 0 ≤ s.weight) "a square has a negative weight"
  let ⟨sound⟩ ← checkPieces rule
  let ⟨passes⟩ ← requirePaired (places rule) proofs "piece blocks" (checkPlace sound)
  return ⟨sound, ⟨omega, weights, squares, chances_in_range sound passes⟩, fun e feasible => by
    obtain ⟨place, mem, sign, holds⟩ := sound.cover feasible
    have nonneg := (passes place mem).pair _ holds
    rw [(sound.describes mem sign holds feasible).pair] at nonneg
    exact Rat.le_of_mul_le_mul_left (by rwa [Rat.mul_zero]) (clearing_pos feasible)⟩

end Formal.Bernstein
