import Formal.Pivots.Sizes
import Formal.Pivots.Terms

/-! # The walk through a pivot's tree -/
namespace Formal.Pivots

/-- The graph's number of each vertex of a universe, and the way back. No proof relies on them. -/
structure Names where
  vertices : Array Nat
  places : Std.HashMap Nat Nat

def Names.of (vertices : Array Nat) : Names :=
  ⟨vertices, vertices.size.fold (fun i _ places => places.insert vertices[i] i) ∅⟩

/-- The place of the graph's vertex `v`, which must be in `list`. -/
def Names.find (names : Names) (list : List Nat) (role : String) (v : Nat) :
    Check {i : Nat // i ∈ list} :=
  match names.places[v]? with
  | none => reject s!"{vertexName v} is not in the universe"
  | some i => do
    let ⟨found⟩ ← require (list.any (· == i)) s!"{vertexName v} is not {role}"
    return ⟨i, by simpa using found⟩

namespace Universe
variable (U : Universe) (names : Names)

/-- The free vertices that are left after some drops. -/
structure Narrowed (I F : List Nat) where
  free : List Nat
  within : free ⊆ F
  enough : U.Refutes I free → U.Refutes I F

/-- A drop is a branch whose first child, with the vertex taken, is closed by `test`. -/
@[specialize] def dropEach {I F : List Nat} (rule : String) (test : Nat → List Nat → Bool)
    (sound : ∀ v rest, v :: rest ⊆ F → test v rest → U.Refutes (v :: I) rest)
    (node : U.Narrowed I F) : List Nat → Check (U.Narrowed I F)
  | [] => pure node
  | vertex :: others => do
    let ⟨v, isFree⟩ ← names.find node.free "free" vertex
    let rest := node.free.erase v
    let ⟨passed⟩ ← require (test v rest) s!"`drop {rule}` does not hold for {vertexName vertex}"
    have within : rest ⊆ F := List.erase_subset.trans node.within
    have taken := sound v rest (List.cons_subset.2 ⟨node.within isFree, within⟩) passed
    dropEach rule test sound ⟨rest, within, node.enough ∘ taken.branch⟩ others

def checkDrop (I F : List Nat) (drop : Drop) : Check (U.Narrowed I F) :=
  let node : U.Narrowed I F := ⟨F, List.Subset.refl F, id⟩
  match drop with
  | .alone vertices => U.dropEach names "alone" (fun v rest => U.isLoser (v :: I) rest v)
    (fun _ _ _ => refutes_of_isLoser List.mem_cons_self) node vertices
  | .beside vertex vertices => do
    let ⟨u, taken⟩ ← names.find I "taken" vertex
    U.dropEach names "beside" (fun v rest => U.areRivals (v :: I) rest u v)
      (fun v _ _ => refutes_of_areRivals (.tail v taken) List.mem_cons_self) node vertices
  | .sizes vertices =>
    let rule := (U.outline I F).sizes false
    U.dropEach names "sizes" (fun v _ => rule.excludes v)
      (fun _ _ within passed => rule.refutes_taken passed within) node vertices

def checkLeaf (I F : List Nat) : Leaf → Check (Fact (U.Refutes I F))
  | .loser vertex => do
    let ⟨u, taken⟩ ← names.find I "taken" vertex
    let ⟨loses⟩ ← require (U.isLoser I F u) s!"`leaf loser` does not hold for {vertexName vertex}"
    return ⟨refutes_of_isLoser taken loses⟩
  | .split => do
    let ⟨bounded⟩ ← require (U.splitBound I F ≤ 0) "the bound of `leaf split` is positive"
    return ⟨refutes_of_splitBound bounded⟩
  | .sizes => (U.outline I F).checkSizes
  | .terms scale squares products =>
    U.checkTerms (names.vertices.getD · 0) I F scale squares products

/-- Each step removes a free vertex, so the depth is at most the size of the universe. -/
def checkTree (I F : List Nat) : PivotTree → Check (Fact (U.Refutes I F))
  | .leaf leaf => U.checkLeaf names I F leaf
  | .drop drop rest => do
    let node ← U.checkDrop names I F drop
    let ⟨refuted⟩ ← checkTree I node.free rest
    return ⟨node.enough refuted⟩
  | .branch vertex first second => do
    let ⟨v, _⟩ ← names.find F "free" vertex
    let rest := F.erase v
    let ⟨taken⟩ ← checkTree (v :: I) rest first
    let ⟨dropped⟩ ← checkTree I rest second
    return ⟨taken.branch dropped⟩

end Universe
end Formal.Pivots
