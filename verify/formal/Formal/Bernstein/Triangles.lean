import Formal.Bernstein.Boxes
import Formal.Bernstein.Limits

/-!
# From the faces of the sorted boxes to every feasible triangle

If no two of the seven bounds are equal, each end of the interval of `t` is inside a face. Any
feasible triangle becomes such a one when it moves a little toward a fixed one.
-/
namespace Formal.Bernstein

/-- `t` is strictly feasible, and no two bounds on it are equal. -/
def IsGeneric (x y z t : Rat) : Prop :=
  (0 < t ∧ x + y - 1 < t ∧ x + z - 1 < t ∧ y + z - 1 < t ∧ t < x ∧ t < y ∧ t < z) ∧
    x ≠ y ∧ x ≠ z ∧ y ≠ z ∧ x + y ≠ 1 ∧ x + z ≠ 1 ∧ y + z ≠ 1

theorem IsGeneric.swap {x y z t : Rat} (h : IsGeneric x y z t) :
    IsGeneric y x z t ∧ IsGeneric x z y t := by
  simp_all [IsGeneric, Rat.add_comm, eq_comm]

theorem lt_or_gt {a b : Rat} (h : a ≠ b) : a < b ∨ b < a := by grind

theorem IsGeneric.ends {p : Point} {t : Rat} (h : IsGeneric p.x p.y p.z t) :
    (∃ face < firstUpperFace, p.IsInside face ∧ p.limit face ≤ t) ∧
    ∃ face < faceCount, p.IsInside face ∧ t ≤ p.limit face := by
  obtain ⟨x, y, z⟩ := p
  obtain ⟨⟨_, _, _, _, _, _, _⟩, xy, xz, yz, sumXY, sumXZ, sumYZ⟩ : IsGeneric x y z t := h
  have least : (x < y ∧ x < z) ∨ (y < x ∧ y < z) ∨ (z < x ∧ z < y) := by
    rcases lt_or_gt xy with a | a <;> rcases lt_or_gt xz with b | b <;>
      rcases lt_or_gt yz with c | c <;> first | (simp [a, b, c]; done) | (exfalso; grind)
  replace sumXY := lt_or_gt sumXY
  replace sumXZ := lt_or_gt sumXZ
  replace sumYZ := lt_or_gt sumYZ
  clear xy xz yz
  -- The least value is the upper end. The other two give the lower one, unless that is 0.
  rcases least with ⟨_, _⟩ | ⟨_, _⟩ | ⟨_, _⟩
  case' inl =>
    clear sumXY sumXZ
    refine ⟨sumYZ.elim (fun _ => ⟨0, ?_⟩) fun _ => ⟨1, ?_⟩, 4, ?_⟩ <;> clear sumYZ
  case' inr.inl =>
    clear sumXY sumYZ
    refine ⟨sumXZ.elim (fun _ => ⟨0, ?_⟩) fun _ => ⟨2, ?_⟩, 5, ?_⟩ <;> clear sumXZ
  case' inr.inr =>
    clear sumXZ sumYZ
    refine ⟨sumXY.elim (fun _ => ⟨0, ?_⟩) fun _ => ⟨3, ?_⟩, 6, ?_⟩ <;> clear sumXY
  all_goals
    simp only [Point.IsInside, faceCount, firstUpperFace, Nat.forall_lt_succ_right]
    simp [Point.limit]
    and_intros <;> grind

theorem soon_generic {a b c : Edge} {t : Rat} (h : IsFeasibleTriangle a b c t) :
    Soon fun ε => IsGeneric (move a.y (2 / 10) ε) (move b.y (3 / 10) ε) (move c.y (4 / 10) ε)
      (move t (1 / 10) ε) := by
  have lt {u v : Rat} (u' v' : Rat) (le : u ≤ v) (lt : u' < v') :
      Soon fun ε => move u u' ε < move v v' ε := by
    clear h
    exact (soon_move_pos (a := v - u) (b := v' - u') (by grind) (by grind)).mono (by grind [move])
  have ne (u v u' v' : Rat) (ne : u' ≠ v') : Soon fun ε => move u u' ε ≠ move v v' ε := by
    clear h lt
    exact (soon_move_ne (u - v) (b := u' - v') (by grind)).mono (by grind [move])
  have add (u v u' v' ε : Rat) : move u u' ε + move v v' ε = move (u + v) (u' + v') ε := by
    clear h lt ne; grind [move]
  have sub (u u' ε : Rat) : move u u' ε - 1 = move (u - 1) (u' - 1) ε := by
    clear h lt ne add; grind [move]
  have stay (u ε : Rat) : move u u ε = u := by clear h lt ne add sub; grind [move]
  have ne_one (u u' : Rat) (h : u' ≠ 1) : Soon fun ε => move u u' ε ≠ 1 := by
    simpa only [stay] using ne u 1 u' 1 h
  obtain ⟨_, _, _, _, _, _, _⟩ := h
  simp only [IsGeneric, add, sub]
  repeat' apply Soon.and
  all_goals first
    | exact soon_move_pos ‹_› (by decide +kernel)
    | exact lt _ _ ‹_› (by decide +kernel)
    | exact ne_one _ _ (by decide +kernel)
    | exact ne _ _ _ _ (by decide +kernel)

variable {rule : Rule} (sound : HasSoundPieces rule)
  (passes : (Table.of rule).Passes (sortedTriples rule.pieces.length))

def Site.IsIn (site : Site) (rule : Rule) : Prop :=
  site.place ∈ places rule ∧ site.place.Holds site.y

include sound passes in
theorem nonneg_of_generic {a b c : Site} {t : Rat} (ha : a.IsIn rule) (hb : b.IsIn rule)
    (hc : c.IsIn rule) (h : IsGeneric a.y b.y c.y t) : 0 ≤ expansion rule a b c t := by
  have sorted {a b c : Site} (ha : a.IsIn rule) (hb : b.IsIn rule) (hc : c.IsIn rule)
      (h : IsGeneric a.y b.y c.y t) (ab : a.place.index ≤ b.place.index)
      (bc : b.place.index ≤ c.place.index) : 0 ≤ expansion rule a b c t := by
    have onFace {face} := nonneg_on_face (face := face) (p := ⟨a.y, b.y, c.y⟩) sound passes
      ha.1 hb.1 hc.1 ⟨ab, bc⟩ ha.2 hb.2 hc.2
    obtain ⟨⟨low, lt, lowInside, lowLe⟩, high, lt', highInside, leHigh⟩ :=
      h.ends (p := ⟨a.y, b.y, c.y⟩)
    obtain rising | falling := Rat.le_total (a := 0) (b := allPivots (slopeTerms rule) a b c)
    · exact Rat.le_trans (onFace (Nat.lt_trans lt (by decide)) lowInside)
        (Rat.add_le_add_left.2 (Rat.mul_le_mul_of_nonneg_right lowLe rising))
    · exact Rat.le_trans (onFace lt' highInside)
        (Rat.add_le_add_left.2 (Lean.Grind.OrderedRing.mul_le_mul_of_nonpos_right leHigh falling))
  have ordered {a b c : Site} (ha : a.IsIn rule) (hb : b.IsIn rule) (hc : c.IsIn rule)
      (h : IsGeneric a.y b.y c.y t) (ab : a.place.index ≤ b.place.index) :
      0 ≤ expansion rule a b c t := by
    obtain bc | cb := Nat.le_total b.place.index c.place.index
    · exact sorted ha hb hc h ab bc
    rw [(expansion_swap ..).2]
    obtain ac | ca := Nat.le_total a.place.index c.place.index
    · exact sorted ha hc hb h.swap.2 ac cb
    · rw [(expansion_swap ..).1]; exact sorted hc ha hb h.swap.2.swap.1 ca ab
  obtain ab | ba := Nat.le_total a.place.index b.place.index
  · exact ordered ha hb hc h ab
  · rw [(expansion_swap ..).1]; exact ordered hb ha hc h.swap.1 ba

include sound in
/-- One piece holds the value, and goes on holding it as it starts to move. -/
theorem HasSoundPieces.follow {e : Edge} (feasible : e.IsFeasible) (goal : Rat)
    (inside : 0 < goal ∧ goal < 1) :
    ∃ place, Describes rule place e ∧ Soon fun ε => Site.IsIn ⟨place, move e.y goal ε⟩ rule := by
  obtain le | le := Rat.le_total (a := e.y) (b := goal)
  · obtain ⟨place, mem, sign, low, high⟩ := sound.above e.isPositive feasible.1 (by grind)
    refine ⟨place, sound.describes mem sign ⟨low, Rat.le_of_lt high⟩ feasible,
      (soon_move_lt goal high).mono fun ε pos lt => ⟨mem, ?_, Rat.le_of_lt lt⟩⟩
    have := Rat.mul_le_mul_of_nonneg_left le (Rat.le_of_lt pos); grind [move]
  · obtain ⟨place, mem, sign, low, high⟩ := sound.below e.isPositive (by grind) feasible.2
    refine ⟨place, sound.describes mem sign ⟨Rat.le_of_lt low, high⟩ feasible,
      (soon_lt_move goal low).mono fun ε pos lt => ⟨mem, Rat.le_of_lt lt, ?_⟩⟩
    have := Rat.mul_le_mul_of_nonneg_left le (Rat.le_of_lt pos); grind [move]

theorem isPolynomial_expansion (rule : Rule) (a b c : Place) {x y z t : Rat → Rat}
    (hx : IsPolynomial x) (hy : IsPolynomial y) (hz : IsPolynomial z) (ht : IsPolynomial t) :
    IsPolynomial fun ε => expansion rule ⟨a, x ε⟩ ⟨b, y ε⟩ ⟨c, z ε⟩ (t ε) := by
  have product {x y z} (hx : IsPolynomial x) (hy : IsPolynomial y) (hz : IsPolynomial z) (a b c)
      (term : Term) : IsPolynomial fun ε => term.at ⟨a, x ε⟩ ⟨b, y ε⟩ ⟨c, z ε⟩ :=
    ((hx.comp (term.side a)).mul (hy.comp (term.side b))).mul (hz.comp (term.far c))
  have pivots (terms : List Term) := IsPolynomial.sum terms fun term =>
    ((product hx hy hz a b c term).add (product hx hz hy a c b term)).add
      (product hy hz hx b c a term)
  exact (pivots _).add (ht.mul (pivots _))

include sound passes in
theorem triangleSlack_nonneg (weights : (∑ r ∈ rule.pivotRules, r.weight) = 1)
    (a b c : Edge) (t : Rat)
    (ha : a.IsFeasible) (hb : b.IsFeasible) (hc : c.IsFeasible) (h : IsFeasibleTriangle a b c t) :
    0 ≤ rule.triangleSlack a b c t := by
  obtain ⟨pa, da, sa⟩ := sound.follow ha (2 / 10) (by decide +kernel)
  obtain ⟨pb, db, sb⟩ := sound.follow hb (3 / 10) (by decide +kernel)
  obtain ⟨pc, dc, sc⟩ := sound.follow hc (4 / 10) (by decide +kernel)
  have limit := (isPolynomial_expansion rule pa pb pc (isPolynomial_move ..) (isPolynomial_move ..)
    (isPolynomial_move ..) (isPolynomial_move ..)).nonneg_of_soon <|
    (sa.and (sb.and (sc.and (soon_generic h)))).mono fun _ _ ⟨ha, hb, hc, generic⟩ =>
      nonneg_of_generic sound passes ha hb hc generic
  simp only [move_zero, expansion_eq da db dc weights] at limit
  exact Rat.le_of_mul_le_mul_left (by rwa [Rat.mul_zero])
    (Rat.mul_pos (Rat.mul_pos (clearing_pos ha) (clearing_pos hb)) (clearing_pos hc))

end Formal.Bernstein
