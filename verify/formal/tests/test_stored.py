"""The certificates that the project stores give the verifier's four figures."""

import json
import operator
import re
import subprocess
import tempfile
import unittest
from fractions import Fraction
from pathlib import Path

from graphs import Graph
from listings import Listing
from programs import FIGURES, MODULARITY_FIGURES, ROOT, Programs, answer_of

SAMPLES = ROOT / "verify/tests/samples"
# A manifest's keys that change the instance, with the option of each.
FILE_KEYS = {"seeds": "--seeds", "vertices-file": "--vertices", "together": "--together",
             "apart": "--apart"}
VALUE_KEYS = ("format", "missing", "threshold", "repeats", "separator", "resolution")
FLAG_KEYS = {"distances": "--distances", "two-tables": "--two-tables",
             "for-modularity": "--modularity"}
RELATIONS = {">=": operator.ge, "<=": operator.le}


def entries_of(manifest):
    text = manifest.read_text()
    version = int(re.match(r"clustercert-manifest (\d+)", text)[1])
    implied = {"release": "0.1"} if version < 3 else {}
    blocks = re.findall(r"^certificate .*\n(?:  .*\n)*", text, re.MULTILINE)
    return [implied | dict(line.split(maxsplit=1) for line in block.splitlines())
            for block in blocks]


def is_multicut(entry, folder):
    if "format" in entry:
        return entry["format"] == "multicut"
    return (folder / entry["graph"]).read_bytes().split(maxsplit=1)[:1] == [b"MULTICUT"]


def holds(claim, figure):
    if claim[:2] in RELATIONS:
        return RELATIONS[claim[:2]](Fraction(figure), Fraction(claim[2:]))
    return Fraction(figure) == Fraction(claim)


def options_of(entry, folder):
    options = [f"{FILE_KEYS[key]}={folder / entry[key]}" for key in FILE_KEYS if key in entry]
    options += [f"--{key}={entry[key]}" for key in VALUE_KEYS if key in entry]
    if entry.get("release") == "0.1" and not entry.keys() & {"missing", "for-modularity"}:
        options.append("--missing=0" if is_multicut(entry, folder) else "--missing=-1")
    return options + [FLAG_KEYS[key] for key in FLAG_KEYS if entry.get(key) == "true"]


class Stored(unittest.TestCase):
    def setUp(self):
        scratch = tempfile.TemporaryDirectory()
        self.addCleanup(scratch.cleanup)
        self.folder, self.programs = Path(scratch.name), Programs()

    def figures(self, graph, certificate):
        verifier, formal = self.programs.both(graph, certificate)
        self.assertEqual(verifier.verdict, "verified", verifier.reason)
        self.assertEqual(formal, verifier)
        return formal.figures

    def check_entry(self, entry, folder):
        graph, certificate = folder / entry["graph"], folder / entry["certificate"]
        options, canonical = options_of(entry, folder), self.folder / "instance"
        self.programs.dump(graph, options, canonical)
        if entry.keys() & {"covering", "dual", "start"}:
            answer = answer_of([self.programs.formal, canonical, certificate])
            self.assertEqual(answer.verdict, "error")
            self.assertIn("only the claim 'bounds'", answer.reason)
            return
        figures = self.figures(canonical, certificate)
        for key, figure in zip(FIGURES + MODULARITY_FIGURES, figures):
            self.assertTrue(holds(entry[key], figure), f"{key} is {figure}, not {entry[key]}")
        # These options only say how a PACE file is read anyway.
        if graph.suffix == ".gr" and set(options) <= {"--missing=-1", "--format=pace"}:
            self.assertEqual(self.figures(graph, certificate), figures)

    def test_only_entries_of_the_first_release_have_its_default(self):
        (self.folder / "scores").write_text("a b 0.9\n")
        (self.folder / "cut").write_text("MULTICUT\n0 1 2\n")
        for version, keys, missing in (
                (1, ["graph scores"], ["--missing=-1"]),
                (2, ["graph scores", "missing 0"], ["--missing=0"]),
                (2, ["graph scores", "for-modularity true"], []),
                (2, ["graph cut"], ["--missing=0"]),
                (3, ["graph scores", "threshold 0.5"], []),
                (3, ["graph scores", "release 0.1"], ["--missing=-1"])):
            with self.subTest(version=version, keys=keys):
                (self.folder / "MANIFEST").write_text(
                    f"clustercert-manifest {version}\n\ncertificate c\n"
                    + "".join(f"  {key}\n" for key in keys))
                options = options_of(entries_of(self.folder / "MANIFEST")[0], self.folder)
                self.assertEqual([word for word in options if "--missing" in word], missing)

    def test_a_claim_may_be_a_bound(self):
        entry = {"graph": "instances/five-cycle.gr", "certificate": "proofs/five-cycle.cert",
                 "cost": "<=3", "lower_bound": ">=3", "lp_lower": ">=2.4", "lp_upper": "2.5"}
        self.check_entry(entry, ROOT)
        for wrong in ({"cost": "<=5/2"}, {"lp_lower": ">=3"}, {"lp_upper": "3"}):
            with self.subTest(wrong), self.assertRaises(AssertionError):
                self.check_entry(entry | wrong, ROOT)

    def test_manifests(self):
        for manifest in (ROOT / "proofs/MANIFEST", *sorted(SAMPLES.glob("*.manifest"))):
            entries = [entry for entry in entries_of(manifest) if "graph" in entry]
            self.assertTrue(entries, manifest)
            for entry in entries:
                with self.subTest(entry["certificate"]):
                    self.check_entry(entry, manifest.parent)

    def test_networks_of_the_first_release(self):
        manifest = SAMPLES / "release-0.1/NETWORKS"
        for entry in entries_of(manifest):
            # The one without this key has a text of version 1, which holds no network.
            if "for-modularity" in entry:
                with self.subTest(entry["certificate"]):
                    self.check_entry(entry, manifest.parent)

    def test_frozen_samples(self):
        for graph in ("format-1.gr", "format-1-tree.gr", "format-2.gr"):
            with self.subTest(graph):
                self.figures(SAMPLES / graph, (SAMPLES / graph).with_suffix(".cert"))

    def test_only_a_wide_encoding_has_a_mark_beside_its_first_line(self):
        graph, marked = ROOT / "instances/five-cycle.gr", self.folder / "marked.cert"
        text = "\ufeff" + (ROOT / "proofs/five-cycle.cert").read_text()
        for encoding, verdict in (("utf-8", "verified"), ("utf-16", "verified"),
                                  ("utf-32", "verified"), ("utf-8-sig", "rejected")):
            with self.subTest(encoding):
                marked.write_bytes(text.encode(encoding))
                answers = self.programs.both(graph, marked)
                self.assertEqual([answer.verdict for answer in answers], [verdict, verdict])

    def test_only_an_old_text_has_a_rounding_error(self):
        listing, integers = Listing(Graph(2, {(0, 1): 3}, -1, set())), {(0, 1): 3}
        text, proof, old = self.folder / "text", self.folder / "cert", listing.text(integers)
        proof.write_text("\n".join(listing.certificate([], [0, 0])) + "\n")
        for content, error in ((old.replace("error 0", "error 1/1000"), "1/1000"), (old, None),
                               (listing.text(), None)):
            text.write_text(content)
            for program in (self.programs.verifier, self.programs.formal):
                with self.subTest(program.name, error=error):
                    found = json.loads(subprocess.check_output([program, text, proof, "--json"]))
                    self.assertEqual(found.get("rounding_error"), error)

    def test_the_smallest_rounding_proofs(self):
        for name, alpha in (("paper-1.3865", "2773/2000"), ("simple-1.3499", "13499/10000"),
                            ("mixture-1.345", "269/200")):
            with self.subTest(name):
                found = json.loads(subprocess.check_output(
                    [self.programs.formal, ROOT / f"proofs/{name}.proof", "--json"]))
                self.assertEqual((found["verdict"], found["alpha"], found["respects_seeds"]),
                                 ("verified", alpha, False))
                self.assertIn(f"at most {alpha} times", found["theorem"])

    def test_worked_examples(self):
        document = (ROOT / "docs/certificate.md").read_text(encoding="utf-8")
        found = []
        for example in re.findall(r"```\n(clustercert-certificate .*?)```", document, re.DOTALL):
            (self.folder / "example").write_text(example)
            found.append(self.figures(ROOT / "instances/five-cycle.gr", self.folder / "example"))
        self.assertEqual(found, [("3", "3", "5/2", "5/2"), ("3", "3", "2", "3")])
