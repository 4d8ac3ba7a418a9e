import Formal.Checker

/-! # The checker is sound -/
namespace Formal

/-- Whatever the certificate is, the figures that `check` returns are true of the file's instance or
network. `Definitions.lean` says what that means. -/
theorem check_sound (input : Input) (certificate : Certificate) (found : Findings)
    (verified : check input certificate = .ok found) : found.Hold input := by
  unfold check at verified
  generalize checkWithProof input certificate = result at verified
  cases result with
  | error _ => cases verified
  | ok proved => cases verified; exact proved.property

end Formal
