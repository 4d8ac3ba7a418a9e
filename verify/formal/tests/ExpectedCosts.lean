import Formal.Text.InstanceFile
import Formal.Text.RuleText

/-!
# expected-costs GRAPH QUESTION

Evaluates the two roundings of `RoundingDefinitions.lean`, for the solver's tests to compare with
its own. The question has a line `rule` as in a proof, `set` lines as in a certificate, and `end`.
-/
open Formal Formal.Text

def question : Parser (Rule × WeightedSets) := do
  let rule ← line (expect "rule" *> rule)
  let sets ← blocks "set" <| line do
    let (weight, members) := (← fraction, ← oneOrMore vertex)
    return (weight, members.contains)
  return (rule, sets.toList)

def main (arguments : List String) : IO Unit := do
  let [graph, asked] := arguments | throw (.userError "usage: expected-costs GRAPH QUESTION")
  let file ← IO.ofExcept (InstanceFile.read (← IO.FS.readBinFile graph))
  let .ok (rule, z) := question.readAll (← IO.FS.readBinFile asked)
    | throw (.userError "the question is malformed")
  let .listing listing := file.input | throw (.userError "the graph is a network")
  let G := listing.toInstance
  IO.println s!"{(clusterRounding G z).mean G.cost} {(pivotRounding rule G z).mean G.cost}"
