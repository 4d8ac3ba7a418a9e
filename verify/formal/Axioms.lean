import Lean.Elab.Command
import Formal.Theorem

/-!
# What the main theorems assume

This prints the axioms of each, and fails on any but Lean's own three.
-/
open Lean

def mainTheorems : List Name := [
  ``Formal.check_sound]

def standardAxioms : List Name := [``propext, ``Classical.choice, ``Quot.sound]

run_cmd for name in mainTheorems do
  let used := (← collectAxioms name).toList
  IO.println s!"{name} assumes {used}"
  unless used.all standardAxioms.contains do throwError "{name} may assume only {standardAxioms}"
