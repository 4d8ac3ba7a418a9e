/-!
# Checks that return their proofs

A check either fails or returns a value together with a proof of what the value means. The compiler
erases the proofs. So a test that is weakened no longer yields its fact, and the build fails.
-/
namespace Formal

inductive Failure where
  /-- The certificate is wrong: exit code 1. -/
  | rejected (reason : String)
  /-- The instance is ill formed, or past a limit: exit code 2. -/
  | refused (reason : String)

abbrev Check := Except Failure

/-- The fact `p`, as a value that a check can return. -/
abbrev Fact (p : Prop) := PLift p

@[inline] def reject {α : Type} (reason : String) : Check α := .error (.rejected reason)

/-- The reason is only computed if `p` is false. -/
@[macro_inline] def require (p : Prop) [Decidable p] (reason : String) : Check (Fact p) :=
  if h : p then .ok ⟨h⟩ else .error (.rejected reason)

/-- Runs a check on each element, in constant stack. -/
@[specialize] def requireAll {ι : Type} {p : ι → Prop} (list : List ι)
    (check : (x : ι) → Check (Fact (p x))) : Check (Fact (∀ x ∈ list, p x)) :=
  go list id
where
  @[specialize] go (rest : List ι) (enough : (∀ x ∈ rest, p x) → ∀ x ∈ list, p x) :
      Check (Fact (∀ x ∈ list, p x)) :=
    match rest with
    | [] => .ok ⟨enough (by simp)⟩
    | x :: rest => do
      let ⟨h⟩ ← check x
      go rest fun others => enough (List.forall_mem_cons.2 ⟨h, others⟩)

/-- As the certificate spells it. -/
def vertexName (v : Nat) : String := s!"vertex {v + 1}"

end Formal
