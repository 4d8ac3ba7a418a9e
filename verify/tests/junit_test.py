"""Reads an audit's JUnit XML as a CI server does: junit_test.py BUILD_FOLDER"""

import shutil
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path
from xml.etree import ElementTree

ROOT = Path(__file__).resolve().parents[2]
VERIFIER = Path(sys.argv.pop(1)).resolve() / "bin/clustercert-verify"


def cases_of(*entries):
    """Each entry is a certificate's name and the cost that it claims for the karate club."""
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        shutil.copy(ROOT / "proofs/karate.cert", folder)
        # The loop leaves the instance as it is, and gets a note.
        graph = (ROOT / "instances/karate.gr").read_text().replace(" 34 78\n", " 34 79\n1 1\n")
        (folder / "<&>.gr").write_text(graph)
        (folder / "MANIFEST").write_text("clustercert-manifest 1\n" + "".join(
            f'certificate "{file}"\ngraph <&>.gr\ncost {cost}\n' for file, cost in entries))
        subprocess.run([VERIFIER, "--audit", "MANIFEST", "--junit", "audit.xml"], cwd=folder,
                       capture_output=True)
        return list(ElementTree.parse(folder / "audit.xml").iter("testcase"))


class JUnit(unittest.TestCase):
    def test_a_failure_has_its_reason_as_text(self):
        wrong, missing = (case.find("failure")
                          for case in cases_of(("karate.cert", 51), ("<]]>&", 50)))
        self.assertEqual(wrong.text, "cost is '50', but the manifest lists '51'")
        self.assertIn("<]]>&", missing.text)
        self.assertEqual(missing.text, missing.get("message"))

    def test_no_two_cases_share_a_name(self):
        files = ("karate.cert", "karate.cert", "karate.cert (2)", "karate.cert")
        self.assertEqual([case.get("name") for case in cases_of(*((file, 50) for file in files))],
                         ["karate.cert", "karate.cert (3)", "karate.cert (2)", "karate.cert (4)"])

    def test_the_notes_on_the_reading_are_the_output(self):
        holding, failing = cases_of(("karate.cert", 50), ("karate.cert", 51))
        self.assertIsNone(holding.find("failure"))
        for case in (holding, failing):
            self.assertRegex(case.findtext("system-out", ""), r"<&>\.gr.*loop")


unittest.main()
