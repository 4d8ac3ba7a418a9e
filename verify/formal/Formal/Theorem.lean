import Formal.Checker

/-! # The checker is sound -/
namespace Formal

/-- Whatever the certificate is, the figures that `check` returns are true of the file's instance.
`Definitions.lean` says what that means. -/
theorem check_sound (file : Listing) (certificate : Certificate) (claims : Claims)
    (verified : check file certificate = .ok claims) : claims.Hold file.toInstance := by
  unfold check at verified
  generalize checkWithProof file certificate = result at verified
  cases result with
  | error _ => cases verified
  | ok found => cases verified; exact found.property

end Formal
