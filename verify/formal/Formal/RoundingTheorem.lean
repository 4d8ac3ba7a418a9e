import Formal.Rounding.Seeds
import Formal.RoundingChecker

/-! # The checker of rounding proofs is sound -/
namespace Formal

/-- If `checkRule` succeeds, the rule's rounding has the ratio α, which thus bounds the cluster LP's
integrality gap. If it returns `true`, the same holds where some pairs must be apart.
`RoundingDefinitions.lean` says what that means. -/
theorem checkRule_sound (rule : Rule) (proof : RoundingProof) (respectsSeeds : Bool)
    (verified : checkRule rule proof = .ok respectsSeeds) :
    rule.Guarantees ∧ GapIsAtMost rule.alpha ∧
      (respectsSeeds → rule.KeepsApart ∧ LegalGapIsAtMost rule.alpha) := by
  unfold checkRule at verified
  generalize checkInequalities rule proof = result at verified
  cases result with
  | error _ => cases verified
  | ok found =>
    cases verified
    have ⟨wellFormed, meets⟩ := found.down
    have guarantees := Rule.guarantees wellFormed meets
    refine ⟨guarantees, guarantees.gap, fun passes => ?_⟩
    have apart := Rule.keepsApart wellFormed (Rule.respectsSeeds_of_test passes)
    exact ⟨apart, guarantees.legalGap apart⟩

end Formal
