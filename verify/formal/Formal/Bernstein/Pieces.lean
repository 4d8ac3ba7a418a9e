import Formal.Base.Check
import Formal.Bernstein.Polynomials
import Formal.Rounding.Inequalities

/-! # The pieces cover [0, 1], and any piece that holds a value can stand for the first one -/
namespace Formal.Bernstein

theorem fact_of_isOk {p : Prop} : (check : Check (Fact p)) → check.isOk = true → p
  | .ok ⟨h⟩, _ => h

/-- A piece, and its number from 0. -/
structure Place extends Piece where
  index : Nat

def Place.part (place : Place) (f : Piecewise) : Poly := f[place.index]?.getD []

def Place.Holds (place : Place) (y : Rat) : Prop := place.start ≤ y ∧ y ≤ place.stop

def Place.name (place : Place) : String := s!"piece {place.index + 1}"

def places (rule : Rule) : List Place := rule.pieces.zipIdx.map fun entry => ⟨entry.1, entry.2⟩

theorem mem_places {rule : Rule} {place : Place} :
    place ∈ places rule ↔ rule.pieces[place.index]? = some place.toPiece := by
  cases place; simp [places, List.mem_zipIdx_iff_getElem?]

def functions (rule : Rule) : List Piecewise :=
  rule.pivotRules.map (·.p0) ++ rule.pivotRules.map (·.p1) ++ rule.squares.map (·.f)

def runsToOne (start : Rat) : List Place → Bool
  | [] => start = 1
  | place :: rest => place.start = start && place.start < place.stop && runsToOne place.stop rest

variable {rule : Rule}

theorem exists_place {start y : Rat} {list : List Place} (h : runsToOne start list = true) :
    (start ≤ y → y < 1 → ∃ place ∈ list, place.start ≤ y ∧ y < place.stop) ∧
    (start < y → y ≤ 1 → ∃ place ∈ list, place.start < y ∧ y ≤ place.stop) := by
  induction list generalizing start with
  | nil => grind [runsToOne]
  | cons place rest ih =>
    simp only [runsToOne, Bool.and_eq_true, decide_eq_true_eq] at h
    have := ih h.2
    simp only [List.mem_cons, exists_eq_or_imp]; grind

theorem runsToOne_bounds {start : Rat} {list : List Place} (h : runsToOne start list = true) :
    ∀ place ∈ list, start ≤ place.start ∧ place.start < place.stop := by
  induction list generalizing start <;> grind [runsToOne]

/-- Two pieces of a sign are in order, and no function jumps where they meet. -/
abbrev Joins (rule : Rule) (a b : Place) : Prop :=
  a.index < b.index ∧ a.isPositive = b.isPositive → a.stop ≤ b.start ∧
    (a.stop = b.start → ∀ f ∈ functions rule,
      polynomialAt (a.part f) a.stop = polynomialAt (b.part f) a.stop)

structure HasSoundPieces (rule : Rule) : Prop where
  runs : ∀ sign, runsToOne 0 ((places rule).filter (·.isPositive = sign)) = true
  joins : ∀ a ∈ places rule, ∀ b ∈ places rule, Joins rule a b

def checkPieces (rule : Rule) : Check (Fact (HasSoundPieces rule)) := do
  let _ ← require (∀ f ∈ functions rule, f.length = rule.pieces.length)
    "a function does not have one polynomial for each piece"
  let ⟨runs⟩ ← require (∀ sign, runsToOne 0 ((places rule).filter (·.isPositive = sign)) = true)
    "the pieces of each sign must run from 0 to 1 in order"
  let ⟨joins⟩ ← requireAll (places rule) fun a => requireAll (places rule) fun b =>
    require (Joins rule a b) s!"a function jumps between {a.name} and {b.name}"
  return ⟨runs, joins⟩

namespace HasSoundPieces
variable (sound : HasSoundPieces rule)
include sound

theorem bounds {place : Place} (mem : place ∈ places rule) :
    0 ≤ place.start ∧ place.start < place.stop :=
  runsToOne_bounds (sound.runs place.isPositive) place (by simpa)

theorem above (sign : Bool) {y : Rat} (low : 0 ≤ y) (high : y < 1) :
    ∃ place ∈ places rule, place.isPositive = sign ∧ place.start ≤ y ∧ y < place.stop := by
  simpa [and_assoc] using (exists_place (sound.runs sign)).1 low high

theorem below (sign : Bool) {y : Rat} (low : 0 < y) (high : y ≤ 1) :
    ∃ place ∈ places rule, place.isPositive = sign ∧ place.start < y ∧ y ≤ place.stop := by
  simpa [and_assoc] using (exists_place (sound.runs sign)).2 low high

theorem cover {e : Edge} (feasible : e.IsFeasible) :
    ∃ place ∈ places rule, place.isPositive = e.isPositive ∧ place.Holds e.y := by
  have := sound.above e.isPositive feasible.1
  have := fun pos => sound.below e.isPositive pos feasible.2
  unfold Place.Holds; grind

theorem on_eq {place : Place} {e : Edge} {f : Piecewise} (mem : place ∈ places rule)
    (sign : place.isPositive = e.isPositive) (holds : place.Holds e.y)
    (known : f ∈ functions rule) :
    rule.on f e = polynomialAt (place.part f) e.y := by
  unfold Rule.on Rule.apply
  extract_lets index
  obtain ⟨inRange, same⟩ := List.getElem?_eq_some_iff.1 (mem_places.1 mem)
  have le : index ≤ place.index := Nat.le_of_not_lt fun lt =>
    of_decide_eq_false (List.not_of_lt_findIdx lt) (same ▸ ⟨sign, holds⟩)
  have found : index < rule.pieces.length := by omega
  have first : rule.pieces[index].isPositive = e.isPositive ∧ _ ∧ e.y ≤ rule.pieces[index].stop :=
    of_decide_eq_true (List.findIdx_getElem (w := found))
  obtain equal | lt := Nat.eq_or_lt_of_le le
  · rw [equal]; rfl
  obtain ⟨ordered, agree⟩ :=
    sound.joins ⟨rule.pieces[index], index⟩ (mem_places.2 (by simp)) place mem
    ⟨lt, first.1.trans sign.symm⟩
  have meet := Rat.le_antisymm (Rat.le_trans ordered holds.1) first.2.2
  exact meet ▸ agree (Rat.le_antisymm ordered (meet ▸ holds.1)) f known

end HasSoundPieces

/-- The multiple of the ends of all pieces that the vertices use. -/
def unitOf (rule : Rule) : Nat :=
  commonDenominator ((places rule).flatMap fun p => [p.start, p.stop])

/-- A piece, in multiples of one over the unit. -/
structure Interval where
  start : Nat
  stop : Nat

def Place.interval (place : Place) (unit : Nat) : Interval :=
  ⟨(scaled unit place.start).toNat, (scaled unit place.stop).toNat⟩

/-- `y` is `start * (1 / unit - r) + stop * r`. -/
def Interval.Locates (i : Interval) (unit : Nat) (y r : Rat) : Prop :=
  0 ≤ r ∧ r ≤ (unit : Rat)⁻¹ ∧ y = i.start * ((unit : Rat)⁻¹ - r) + i.stop * r

theorem HasSoundPieces.locate (sound : HasSoundPieces rule) {place : Place} {y : Rat}
    (mem : place ∈ places rule) (holds : place.Holds y) :
    ∃ r, (place.interval (unitOf rule)).Locates (unitOf rule) y r := by
  have pos : (0 : Rat) < unitOf rule := commonDenominator_pos _
  obtain ⟨nonneg, lt⟩ := sound.bounds mem
  have value {a : Rat} (isEnd : a ∈ [place.start, place.stop]) (nonneg : 0 ≤ a) :
      ((scaled (unitOf rule) a).toNat : Rat) = unitOf rule * a := by
    have same : (scaled (unitOf rule) a : Rat) = unitOf rule * a :=
      scaled_eq (List.mem_flatMap.2 ⟨place, mem, isEnd⟩)
    rw [← Rat.intCast_natCast, Int.toNat_of_nonneg, same]
    exact Rat.intCast_nonneg.1 (same ▸ Rat.mul_nonneg (Rat.le_of_lt pos) nonneg)
  simp only [Interval.Locates, Place.interval, value (by simp) nonneg,
    value (a := place.stop) (by simp) (by grind)]
  clear value
  generalize (unitOf rule : Rat) = unit at pos
  have width : 0 < unit * (place.stop - place.start) := Rat.mul_pos pos (by grind)
  obtain ⟨r, hr⟩ : ∃ r, r * (unit * (place.stop - place.start)) = y - place.start :=
    ⟨_, Rat.div_mul_cancel (Rat.ne_of_gt width)⟩
  have inverse := Rat.inv_mul_cancel unit (Rat.ne_of_gt pos)
  refine ⟨r, Rat.le_of_mul_le_mul_right ?_ width, Rat.le_of_mul_le_mul_right ?_ width, by grind⟩
  · rw [hr]; have := holds.1; grind
  · rw [hr, ← Rat.mul_assoc, inverse]; have := holds.2; grind

end Formal.Bernstein
