import Std.Data.HashMap
import Std.Data.HashSet
import Formal.Base.Check
import Formal.Base.Sums

/-! # Fast ways to group a list, and to test it for repeats -/
namespace Formal

/-- For each number below `n`, the values that are listed with it. -/
def buckets {α : Type} (n : Nat) (entries : List (Nat × α)) : Array (List α) :=
  entries.foldr (fun entry table => table.modify entry.1 (entry.2 :: ·)) (Array.replicate n [])

theorem buckets_get {α : Type} {n key : Nat} (entries : List (Nat × α)) (h : key < n) :
    (buckets n entries)[key]? = some ((entries.filter (·.1 = key)).map (·.2)) := by
  induction entries with
  | nil => simp [buckets, h]
  | cons entry rest ih =>
    simp only [buckets, List.foldr_cons, Array.getElem?_modify] at *
    by_cases same : entry.1 = key <;> simp [same, ih]

/-- For each key, the sum of the values that are listed with it. -/
def tally {κ : Type} [BEq κ] [Hashable κ] (entries : List (κ × Rat)) : Std.HashMap κ Rat :=
  entries.foldr (init := ∅) fun entry table =>
    table.insert entry.1 (entry.2 + table.getD entry.1 0)

theorem tally_getD {κ : Type} [BEq κ] [LawfulBEq κ] [DecidableEq κ] [Hashable κ]
    (entries : List (κ × Rat)) (key : κ) :
    (tally entries).getD key 0 = ∑ entry ∈ entries, if entry.1 = key then entry.2 else 0 := by
  induction entries with
  | nil => simp [tally]
  | cons entry rest ih =>
    rw [sum_cons, ← ih, tally, List.foldr_cons, Std.HashMap.getD_insert]
    by_cases same : entry.1 = key <;> simp [same, tally, Rat.zero_add]

/-- Whether no element is repeated. -/
def areDistinct (list : List Nat) : Bool := go list ∅
where
  go : List Nat → Std.HashSet Nat → Bool
    | [], _ => true
    | x :: rest, seen => !seen.contains x && go rest (seen.insert x)

theorem nodup_of_areDistinct {list : List Nat} (h : areDistinct list) : list.Nodup := by
  suffices ∀ seen, areDistinct.go list seen → list.Nodup ∧ ∀ x ∈ list, x ∉ seen from (this _ h).1
  clear h
  induction list with
  | nil => simp
  | cons x rest ih =>
    intro seen h
    simp only [areDistinct.go, Bool.and_eq_true] at h
    have := ih _ h.2
    grind

/-- Distinct vertices of a graph with `n` of them. -/
structure AreVertices (n : Nat) (list : List Nat) : Prop where
  nodup : list.Nodup
  lt : ∀ v ∈ list, v < n

def requireVertices (n : Nat) (list : List Nat) : Check (Fact (AreVertices n list)) := do
  let ⟨lt⟩ ← requireAll list fun v => require (v < n) s!"there is no {vertexName v}"
  let ⟨distinct⟩ ← require (areDistinct list) "a vertex is repeated"
  return ⟨nodup_of_areDistinct distinct, lt⟩

theorem AreVertices.sum_eq {α : Type} [Lean.Grind.CommRing α] {n : Nat} {list : List Nat}
    (h : AreVertices n list) (f : Nat → α) :
    (∑ v ∈ List.range n, if v ∈ list then f v else 0) = sumOver list f :=
  sum_ite_mem h.nodup List.nodup_range (by simpa using h.lt) f

end Formal
