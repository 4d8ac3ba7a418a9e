import Formal.Kernel.Assembly
import Formal.Text.ProofFile
import Lean.Elab.Command

/-!
# Rounding proofs, checked by Lean's kernel

`rounding_proof name "path"` reads a stored proof, whose path starts at the source file's directory.
It defines `name : Rule`, and proves `name_meets : name.IsWellFormed ∧ name.MeetsInequalities`.

Nothing here needs trust. It only writes terms, and each fact in them is a test that the kernel
evaluates to `true`, as with `decide +kernel`.
-/
namespace Formal.Bernstein
open Lean

/-! Bare literals and constructors spare the kernel the unfolding of instances at each use. -/

private local instance : ToExpr Nat := ⟨mkRawNatLit, mkConst ``Nat⟩

private local instance : ToExpr Int where
  toTypeExpr := mkConst ``Int
  toExpr
    | .ofNat n => .app (mkConst ``Int.ofNat) (toExpr n)
    | .negSucc n => .app (mkConst ``Int.negSucc) (toExpr n)

private local instance : ToExpr Rat where
  toTypeExpr := mkConst ``Rat
  toExpr a := mkApp2 (mkConst ``mkRat) (toExpr a.num) (toExpr a.den)

deriving instance ToExpr for Piece
deriving instance ToExpr for PivotRule
deriving instance ToExpr for SquareKind
deriving instance ToExpr for Square
deriving instance ToExpr for Rule
deriving instance ToExpr for Subdivision
deriving instance ToExpr for PieceProof
deriving instance ToExpr for Layout
deriving instance ToExpr for Frame
deriving instance ToExpr for Interval
deriving instance ToExpr for PackedTerm
deriving instance ToExpr for Column
deriving instance ToExpr for Table

private def define {α : Type} [ToExpr α] (name : Name) (value : α) : CoreM Expr := do
  addDecl <| .defnDecl
    { name, levelParams := [], type := toTypeExpr α, value := toExpr value, hints := .opaque,
      safety := .safe }
  modifyEnv (addNoncomputable · name)
  return mkConst name

/-- States, under a new name, what the lemma gives for these arguments. -/
private def conclude (name lemma : Name) (arguments : Array Expr) : CoreM Expr := do
  let type := (← getConstInfo lemma).type.getForallBodyMaxDepth arguments.size
  addDecl <| .thmDecl
    { name, levelParams := [], type := type.instantiateRev arguments,
      value := mkAppN (mkConst lemma) arguments }
  return mkConst name

/-- A proof of `Between p start stop`. -/
private def between (p : Expr) (start stop : Nat) (prove : Nat → CoreM Expr) : CoreM Expr := do
  let proofs ← (List.range' start (stop - start)).mapM fun i => return (i, ← prove i)
  return proofs.foldr (init := mkApp2 (mkConst ``Between.nil) p (toExpr stop)) fun (i, proof) =>
    mkApp5 (mkConst ``Between.cons) p (toExpr i) (toExpr stop) proof

private def declare (name : Name) (rule : Rule) (proof : RoundingProof) : CoreM Unit := do
  let count := rule.pieces.length
  let boxes := Std.HashMap.ofList ((sortedTriples count).zip proof.boxes)
  let table ← define (name ++ `table) (Table.of rule)
  let rule ← define name rule
  let n := toExpr count
  let pairs ← conclude (name ++ `pairs) ``isSoundOnPairs #[rule, toExpr proof.pieces, reflBoolTrue]
  let same ← conclude (name ++ `table_eq) ``isTableOf #[table, n, rule, reflBoolTrue]
  let planes ← between (mkApp2 (mkConst ``PlanePasses) table n) 0 count fun a =>
    between (mkApp3 (mkConst ``RowPasses) table n (toExpr a)) a count fun b =>
      between (mkApp3 (mkConst ``BoxPasses) table (toExpr a) (toExpr b)) b count fun c =>
        conclude (name.str s!"box_{a + 1}_{b + 1}_{c + 1}") ``boxPasses
          #[table, toExpr a, toExpr b, toExpr c, toExpr (boxes.getD (a, b, c) []), reflBoolTrue]
  discard <| conclude (name.appendAfter "_meets") ``meets_of_planes
    #[table, n, rule, pairs, same, planes]

elab "rounding_proof " name:ident path:str : command => do
  let directory := (System.FilePath.mk (← getFileName)).parent.getD "."
  match Text.readRoundingProof (← IO.FS.readBinFile (directory / path.getString)) with
  | .ok (rule, proof) =>
    Elab.Command.liftCoreM (declare ((← getCurrNamespace) ++ name.getId) rule proof)
  | .error (.rejected reason) | .error (.refused reason) => throwErrorAt path reason

end Formal.Bernstein
