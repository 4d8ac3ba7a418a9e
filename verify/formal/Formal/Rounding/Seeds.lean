import Formal.Rounding.Ratio

/-! # Pairs that must be apart: the section Seeds of `docs/theorem.md` -/
namespace Formal
open Random Rounding

namespace Rounding
variable {G : Instance} {z : WeightedSets} {rule : Rule}

/-- No set of the solution holds both. -/
def MustPart (G : Instance) (v w : Nat) : Prop := v < w ∧ w < G.n ∧ G.mustPart v w

theorem MustPart.not_both {v w : Nat} (must : MustPart G v w) {S : VertexSet}
    (legal : G.IsLegalSet S) : ¬(S v ∧ S w) :=
  (legal v w must.1 must.2.1).2 must.2.2

theorem IsOutcomeAt.not_both {u v w : Nat} {T : VertexSet} (outcome : IsOutcomeAt rule G z u T)
    (respects : rule.RespectsSeeds) (h : G.IsSolution z) (hu : u < G.n) (must : MustPart G v w) :
    ¬(T v ∧ T w) := by
  have ⟨_, r, mem, S, holdsPivot, legal, possible⟩ := outcome
  have ⟨a, b, half, whole, thresholds⟩ := respects r mem
  have needs (x : Nat) (member : T x) (ne : x ≠ u) :
      if S x then b ≤ z.together u x else a < z.together u x := by
    have ⟨outside, inside⟩ := thresholds _ (edge_isFeasible h hu x)
    have positive := possible x member ne
    cases side : S x <;> rw [side] at positive
    · exact outside positive
    · exact inside positive
  have never := fun entry mem => must.not_both (h.1 entry mem).2
  have apart : z.together v w = 0 := sum_eq_zero fun entry mem => if_neg (never entry mem)
  have noTriple : triple z u v w = 0 :=
    sum_eq_zero fun entry mem => if_neg fun all => never entry mem all.2
  have := together_add_le h hu v w
  have := must.not_both legal
  have := must.1; have := z.together_comm v w; have := needs v; have := needs w
  clear never needs thresholds possible
  grind

theorem Advances.always_legal {round : List Nat → Random VertexSet} (h : Advances G round)
    (free : ∀ u v, ¬G.mustJoin u v) (parts : ∀ alive, AreAlive G alive → alive ≠ [] →
      (round alive).Always fun S => ∀ u v, MustPart G u v → ¬(S u ∧ S v)) :
    (inRounds round G.n (List.range G.n)).Always G.IsLegal :=
  Yields.always <| (h.yields_apart parts (areAlive_range G) (by simp)).mono
    fun _ apart u v less hv => ⟨fun joins => absurd joins (free u v), fun must =>
      apart u (List.mem_range.2 (by omega)) v (List.mem_range.2 hv) ⟨less, hv, must⟩⟩

end Rounding

theorem Rule.keepsApart {rule : Rule} (wf : rule.IsWellFormed) (h : rule.RespectsSeeds) :
    rule.KeepsApart := by
  refine fun G z free solution =>
    ⟨(clusterRound_advances solution).always_legal free fun alive valid nonempty => ?_,
      (pivotRound_advances wf solution).always_legal free fun alive valid nonempty => ?_⟩
  · exact Yields.always <| (yields_clusterRound solution valid nonempty).mono
      fun _ ⟨_, legal⟩ _ _ must => must.not_both legal
  · exact Yields.always <| (yields_pivotRound wf solution valid nonempty).mono
      fun _ ⟨u, mem, outcome⟩ _ _ => outcome.not_both h solution (valid.lt u mem)

theorem Rule.Guarantees.legalGap {rule : Rule} (h : rule.Guarantees) (apart : rule.KeepsApart) :
    LegalGapIsAtMost rule.alpha :=
  fun G z unweighted free solution => h.exists_outcome unweighted solution (apart G z free solution)

end Formal
