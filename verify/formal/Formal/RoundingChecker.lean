import Formal.Bernstein.Checker

/-! # The whole check of a rounding proof -/
namespace Formal

/-- The function that `clustercert-formal PROOF` runs. It returns whether the rule respects
seeds. -/
def checkRule (rule : Rule) (proof : RoundingProof) : Check Bool :=
  (checkInequalities rule proof).map fun _ => rule.passesSeedTest

end Formal
